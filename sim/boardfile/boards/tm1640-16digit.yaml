title: TM1640 16-digit
description: 16 digits with points
chip: TM1640
panel:
  - digits: GRID1..16
