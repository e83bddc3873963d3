title: Lights between the conductor, the tower and the ticket gate
rulebook: prr-1937
signal-type: position-light

lines:
  Main:
    traffic: east
    speed: 40mph
    along:
      - end: West
      - track: WA
      - {signal: ENTER, governs: east, heads: 1}
      - {track: DEPOT, length: 2500ft}
      - station: Hometown
      - {signal: LEAVE, governs: east, heads: 1}
      - track: EA
      - end: East

plants:
  Starting:
    kind: train-starting
    signals: LEAVE                 # at the leaving end of each platform track
    holds: yes                     # it stays at Stop until the tower has acknowledged
