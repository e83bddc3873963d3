title: A diamond governed by a tilting target
signal-type: board                 # stop boards, which show what the target allows

lines:
  Main:
    - end: West
    - track: WA                    # the approach: a track is a mile long unless it says otherwise
    - {signal: E, governs: east, heads: 1}
    - track: MAIN_X                # between the home signals
    - diamond: Crossing
    - {signal: W, governs: west, heads: 1}
    - track: EA
    - end: East
  Branch:
    runs: north                    # written from south to north
    speed: 30mph
    along:
      - end: South
      - track: SA
      - {signal: N, governs: north, heads: 1}
      - track: BRANCH_X
      - diamond: Crossing          # the same name on both lines
      - {signal: S, governs: south, heads: 1}
      - track: NA
      - end: North

plants:
  Junction:
    kind: target
    targets:
      TARGET: {normal: vertical, at: Crossing}
    roads:                         # what each position means here; any other stops all trains
      Main: {signals: [E, W], proceed: {TARGET: vertical}}
      Branch: {signals: [N, S], proceed: {TARGET: diagonal}, wait: 2min}
