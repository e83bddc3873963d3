title: A semaphore that the conductor raises behind his train
rulebook: michigan-central-1894    # white is clear
signal-type: lower-quadrant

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
  Semaphore:
    kind: station-semaphore
    levers: {LEVER: ENTER}         # each lever, and the semaphores that it raises
