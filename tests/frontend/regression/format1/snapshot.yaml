source: ../../../traces/avr_gavin_tm1638.vcd
board: ./board.yaml
steps:
  - expect: {at: end, picture: pi.leds}
