source: bus.vcd
tolerance: 10ms
font: {"7": abcf}
timeline:
  - {at: 0, anything: true}
  - &lit {at: 3ms, leds: [GRID1/SEG1], brightness: {U1: 3}}
  - after: 20ms  # block style
    ignore:
      - SEG2
  - {text: ""}
  - {dots: []}
