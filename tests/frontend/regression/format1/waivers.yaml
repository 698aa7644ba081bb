# Recorded by vksim; check it with 'vksim test'.
format: 1
source: ../../../traces/rtl_bgm_tm1638_50mhz.vcd
board: board.yaml
for: 100ms
tolerance: 10ms

allow:  # what the recording itself does wrong; take each out once it is fixed
  - tCLK-STB  # error: last CLK rise to STB rise was 660 ns; it must be at least 1 us

timeline:  # all that a person sees, in order
  - {at: 200us, text: "50941638", leds: [LED1, LED3, LED8], brightness: 7}
