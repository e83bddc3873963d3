title: A diamond where trains call their own signals
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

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
  Junction:
    kind: automatic
    signals: [E, W, N, S]          # first come, first served
    time: 1min                     # after a signal is taken away from a train
    keys: {MAIN_KEY: [E, W]}       # a main-line crew can take the crossing from a train that stands
