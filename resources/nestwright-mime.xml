<?xml version="1.0" encoding="UTF-8"?>
<!-- The extensions are everybody's, so the globs are weak and the first lines of a file decide. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nestwright-project">
    <comment>Nestwright project</comment>
    <sub-class-of type="application/x-yaml"/>
    <icon name="nestwright"/>
    <glob pattern="*.yaml" weight="40"/>
    <glob pattern="*.yml" weight="40"/>
    <magic priority="80">
      <match type="string" offset="0:256" value="format: nestwright-project"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-nestwright-layout">
    <comment>Nestwright layout</comment>
    <sub-class-of type="application/json"/>
    <icon name="nestwright"/>
    <glob pattern="*.json" weight="40"/>
    <magic priority="80">
      <match type="string" offset="0:256" value="&quot;format&quot;: &quot;nestwright-layout&quot;"/>
    </magic>
  </mime-type>
</mime-info>
