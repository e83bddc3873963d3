title: Signals that drop when the third rail is dead
rulebook: prr-1937
signal-type: position-light

lines:
  Main:
    traffic: east
    along:
      - end: West
      - track: T1
      - {signal: S2, governs: east, plate: yes}  # a number plate makes its worst aspect Stop and Proceed
      - track: T2
      - {signal: S3, governs: east, plate: yes}
      - track: T3
      - end: East

plants:
  Power:
    kind: third-rail
    sections: {RAIL: S3}           # an input for each section, and the signals that lead into it
