title: Two control points, and a dispatcher for the track between them
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

lines:
  Main:
    - end: West
    - track: WA
    - {signal: 2RA, governs: east}
    - track: 1T
    - {switch: SW1, speed: 30mph}
    - {signal: 2L, governs: west, heads: 3}
    - track: A
    - {signal: 11W, governs: west, plate: yes}  # intermediate signals follow the direction of traffic
    - {signal: 12E, governs: east, plate: yes}
    - track: B
    - {signal: 4R, governs: east, heads: 3}
    - track: 3T
    - {switch: SW3, speed: 30mph}
    - {signal: 4LA, governs: west}
    - track: EA
    - end: East
  West siding:
    - end: West yard
    - track: WS
    - {signal: 2RB, governs: east, heads: 3}
    - switch: SW1
  East siding:
    - switch: SW3
    - {signal: 4LB, governs: west, heads: 3}
    - track: ES
    - end: East yard

plants:
  Alder: {kind: interlocking, signals: [2RA, 2RB, 2L]}
  Birch: {kind: interlocking, signals: [4LA, 4LB, 4R]}
  Dispatcher:
    kind: ctc                      # it finds the track between the interlockings
    traffic: {TRAFFIC: A}          # a name for the arrow that shows its direction
