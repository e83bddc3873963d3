title: A diamond worked by a frame of levers
rulebook: michigan-central-1894    # white is clear
signal-type: lower-quadrant

lines:
  Main:
    - end: West
    - track: WA                    # the approach: a track is a mile long unless it says otherwise
    - {signal: E, governs: east}
    - track: MAIN_X                # between the home signals
    - diamond: Crossing
    - {signal: W, governs: west}
    - track: EA
    - end: East
  Branch:
    runs: north                    # written from south to north
    speed: 30mph
    along:
      - end: South
      - track: SA
      - {signal: N, governs: north}
      - track: BRANCH_X
      - diamond: Crossing          # the same name on both lines
      - {signal: S, governs: south}
      - track: NA
      - end: North

plants:
  Tower:
    kind: lever-frame              # the locking between the levers is derived from the plan
    levers:
      1: {signal: E}
      2: {signal: W}
      3: {signal: N}
      4: {signal: S}
