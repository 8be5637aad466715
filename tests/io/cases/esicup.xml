<?xml version="1.0" encoding="UTF-8"?>
<nesting>
  <problem>
    <boards>
      <piece id="strip" quantity="1"><component idPolygon="strip-shape"/></piece>
    </boards>
    <lot>
      <piece id="wedge" quantity="4">
        <orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
        <component idPolygon="wedge-shape" xOffset="1" yOffset="0"/>
      </piece>
    </lot>
  </problem>
  <polygons>
    <polygon id="strip-shape"><lines>
      <segment x0="0" y0="0"/><segment x0="90" y0="0"/><segment x0="90" y0="15"/><segment x0="0" y0="15"/>
    </lines></polygon>
    <polygon id="wedge-shape"><lines>
      <segment x0=" 0.0" y0="0"/><segment x0="4" y0="0"/><segment x0="0" y0="3"/>
    </lines></polygon>
  </polygons>
</nesting>
