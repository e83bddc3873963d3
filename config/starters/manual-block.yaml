title: Two block stations that ask each other for the block
rulebook: prr-1937
signal-type: position-light

lines:
  # A spring switch lies normal for the line that it stands on; trains from the other line trail through it.
  Main:
    speed: 40mph
    along:
      - end: To the west
      - {track: WEST_OUT, traffic: west}
      - track: WEST_OS
      - {switch: WEST_SW, type: spring, speed: 40mph}
      - {track: BLOCK, length: 3mi}
      - track: EAST_OS
      - {switch: EAST_SW, type: spring, speed: 40mph}
      - {track: EAST_OUT, traffic: east}
      - end: To the east
  Eastward:
    traffic: east
    speed: 40mph
    along:
      - end: From the west
      - track: WEST_IN
      - {signal: E, governs: east}
      - switch: WEST_SW
  Westward:
    traffic: west
    speed: 40mph
    along:
      - switch: EAST_SW
      - {signal: W, governs: west}
      - track: EAST_IN
      - end: From the east

plants:
  Blocks:
    kind: manual-block
    stations:                      # each station, and the block signals that it works
      Alder: {signals: E}
      Birch: {signals: W}
