title: Train stops that trip a train passing a signal at Stop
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
  Train stops:
    kind: trippers
    signals: [S2, S3]              # each gets an arm, SIGNAL.trip, and a key that holds it down
