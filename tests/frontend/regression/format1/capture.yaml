# Recorded by vksim; check it with 'vksim test'.
format: 1
source: ../../../../docs/examples/regression/counter.sr
chip: VK1668
warm: true
tolerance: 10ms

steps:
  - press: {key: K1/KS1, at: 194ms, for: 80ms}
  - press: {key: K1/KS1, at: 402ms, for: 72ms}
  - until: 600ms  # the end of the recording

timeline:  # all that a person sees, in order
  - {at: 3.1ms, text: "1234", brightness: 7}
  - {at: 210.3ms, text: "1235", brightness: 7}
  - {at: 417.5ms, text: "1236", brightness: 7}
