format: 1
name: every step
source: [main.c, driver.c]
map: {stb: 1, clk: 2, dio: 3}
allow: [PWSTB]
define: {N: 3}
for: 2s
steps:
  - wait: 100ms
  - until: 200ms
  - press: {keys: [K1/KS1, K1/KS2], for: 30ms}
  - hold: K1/KS3
  - release: all
  - reset
  - power-cycle: {at: 1s}
  - expect: {text: "12.3", brightness: 7, display-on: true, within: 5ms, for: 1ms, chip: U1}
  - expect: {segments: [bc, abdeg, 0x4F, "?"], leds: {digit1.a: on}, ram: [6, null, any]}
  - expect: {keys: [1, 0], keys-recorded: [K1/KS1], finding: Twait, ram: {2: 0x5B}, at: end}
  - expect: {picture: {text: "1", leds: [GRID1/SEG2], ignore: [GRID2]}}
