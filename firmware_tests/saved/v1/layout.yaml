title: Mill Creek siding
lines:
  Main:
    - end: West
    - track: WA
    - {signal: 2R, governs: east, heads: 3}
    - track: 1T
    - {switch: SW1, speed: 30mph}
    - {signal: 2LA, governs: west}
    - track: MAIN
    - {signal: 4RA, governs: east}
    - track: 3T
    - {switch: SW3, speed: 30mph}
    - {signal: 4L, governs: west, heads: 3}
    - track: EA
    - end: East
  Siding:
    - switch: SW1
    - {signal: 2LB, governs: west, dwarf: yes}
    - track: SIDE
    - {signal: 4RB, governs: east, dwarf: yes}
    - switch: SW3
plants:
  West end: {kind: interlocking, signals: [2R, 2LA, 2LB], time: 30s}
  East end: {kind: interlocking, signals: [4L, 4RA, 4RB], time: 30s}
