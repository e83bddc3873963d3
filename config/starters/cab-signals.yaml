title: Cab signals that follow the block signals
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
  Cabs:
    kind: cab-signals
    signals: [S2, S3]              # each track beyond these gets an output, TRACK.cab
