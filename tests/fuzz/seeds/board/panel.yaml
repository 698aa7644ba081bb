title: t
chip: VK1629
color: "#102030"
panel:
  - row:
      - {digits: GRID1..2, colon: GRID1..2/SEG8, colon-after: 1, points: [none, GRID1/SEG9]}
      - {digits: GRID3, segments: SEG1..15, apart: yes, at: [1, 2], size: 2}
      - column: [digit: {a: GRID4/SEG1, g2: GRID4/SEG2}, colon: GRID4/SEG3]
    gap: 1
  - matrix: {columns: GRID5..6, rows: SEG1..4}
  - {lamps: GRID7/SEG1..2, names: L1..2, colours: [red, blue], columns: 1}
  - {icons: {A: GRID7/SEG3}, chip: U1}
  - bar: GRID8/SEG1..3
  - {keys: K0..1/KS1, shortcuts: [a, none]}
