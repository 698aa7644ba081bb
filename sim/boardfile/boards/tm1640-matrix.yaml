title: TM1640 matrix
description: 8 rows of 16 dots; each address is a column, with bit 0 at the top
chip: TM1640
panel:
  - matrix: {columns: GRID1..16, rows: SEG1..8}
