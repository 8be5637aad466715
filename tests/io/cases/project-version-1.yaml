format: nestwright-project
version: 1
units: mm
spacing: 2
margin: 1
use_holes: true
stock:
  - {strip_width: 100, count: 1}
settings:
  time: 5
parts:
  - name: "plate"
    quantity: 2
    angles: [0, 180]
    mirror: true
    priority: 1
    cuts:
      - layer: "CUT"
        colour: 1
        points: [[0, 0], [60, 0, 0.5], [60, 40], {handle: [40, 45]}, {handle: [20, 30, 2]}, [0, 40]]
      - colour: "#123456"
        circle: [10, 10, 4]
    marks:
      - layer: "BEND"
        open: true
        points: [[30, 0], [30, 30]]
    texts:
      - {text: "A1", x: 40, y: 10, height: 5, angle: 0, align: centre}
  - name: wedge
    cuts:
      - points: [[0, 0], [30, 0], [0, 20]]
layout:
  sheets:
    - stock: 0
      placements:
        - {part: 0, x: 1, y: 1, angle: 0, mirrored: false, pinned: true}
        - {part: 0, x: 1, y: 95, angle: 180, mirrored: true, pinned: false}
        - {part: 1, x: 81, y: 1, angle: 0, mirrored: false, pinned: false}
  unplaced: []
