title: TM1637 clock
description: 4 digits and a colon, without points
chip: TM1637
nets:
  CLK: {pullup: 10k}
  DIO: {pullup: 10k}
panel:
  - digits: GRID1..4
    colon: GRID2/SEG8
