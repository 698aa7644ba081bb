title: TM1637 6-digit
description: 6 digits with points, wired in the order 321654
chip: TM1637
nets:
  CLK: {pullup: 10k}
  DIO: {pullup: 10k}
panel:
  - digits: GRID3..1, GRID6..4
