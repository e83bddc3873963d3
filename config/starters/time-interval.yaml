title: Trains spaced by the clock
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
  Spacing:
    kind: time-interval
    signals: LEAVE
    passenger: 10min               # behind a passenger train
    freight: 5min
