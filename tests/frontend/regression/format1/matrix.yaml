# Recorded by vksim; check it with 'vksim test'.
format: 1
source: ../../../traces/avr_maxint_tm1640.vcd
board: tm1640-matrix
tolerance: 10ms

steps:
  - until: 12.8ms  # the end of the recording

timeline:  # all that a person sees, in order
  - {dots: [
      ".#.########.##.#",
      "#.####.########.",
      "####.#######.###",
      ".#.####.###.##.#",
      ".#.##...#.#.#...",
      ".###..#####...##",
      ".##.###.##..####",
      "................"], brightness: 4}
