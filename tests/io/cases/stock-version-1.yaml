format: nestwright-stock
version: 1
stock:
  - name: "Steel, 3 mm"
    outer: [[0, 0], [400, 0], [400, 150], [250, 300], [0, 300]]
    holes: []
    count: 2
    cost: 12.5
    zones:
      - quality: 1
        outer: [[10, 10], [60, 10], [60, 60]]
        holes: []
