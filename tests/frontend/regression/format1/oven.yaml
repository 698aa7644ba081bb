# Recorded by vksim; check it with 'vksim test'.
format: 1
source: ../../../../frontend/demo/oven.c
board: appliance
map: {stb: 1, clk: 2, dio: 3}
for: 500ms
tolerance: 10ms

steps:
  - press: {key: UP, at: 100ms, for: 100ms}

timeline:  # all that a person sees, in order
  - {segments: [bc, abdeg, abcdg, abcdef, bc, abcdefg, abcdef], leds: [BAKE, READY, "°C", LEVEL1, LEVEL2, LEVEL3, LEVEL4, GRID2/SEG8], brightness: 7}
  - {after: 122ms, segments: [bc, abdeg, abcdg, abcdef, bc, abcdfg, abcdef], leds: [BAKE, READY, "°C", LEVEL1, LEVEL2, LEVEL3, LEVEL4, LEVEL5, GRID2/SEG8], brightness: 7}
