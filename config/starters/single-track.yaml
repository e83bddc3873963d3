title: Single track under absolute permissive block
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

lines:
  # A spring switch lies normal for the line that it stands on; trains from the other line trail through it.
  Main:
    speed: 40mph
    along:
      - end: To the west
      - {track: WEST_OUT, traffic: west}
      - track: WEST_OS
      - {switch: WEST_SW, type: spring, speed: 40mph}
      - track: A
      - {signal: E1, governs: east, plate: yes}  # it needs an intermediate signal each way
      - {signal: W1, governs: west, plate: yes}
      - track: B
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
  Single track:
    kind: single-track
    head-blocks: [E, W]            # the signals that lead on to it
