# Single track under centralized traffic control, after NYC rule D-261 and PRR instructions D2504 and D1614.
# The rules give how it is worked. The places, distances and times are made up.
version: 1
title: Centralized traffic control (NYC and PRR)
rulebook: aar-1946
signal-type: searchlight

lines:
  Main:
    - end: West
    - track: WA
    - {signal: 2R, governs: east, heads: 3}
    - track: 1T
    - {switch: SW1, speed: 30mph}
    - {signal: 2LA, governs: west}
    - track: ALDER_M
    - {signal: 4RA, governs: east}
    - track: 3T
    - {switch: SW3, speed: 30mph}
    - {signal: 4L, governs: west, heads: 3}
    - track: A
    - {signal: 11W, governs: west, plate: yes}
    - {signal: 12E, governs: east, plate: yes}
    - {track: B, length: 1mi}
    - {switch: MILL, type: hand, speed: 10mph}
    - {signal: 21W, governs: west, plate: yes}
    - {signal: 22E, governs: east, plate: yes}
    - track: C
    - {signal: 6R, governs: east, heads: 3}
    - track: 5T
    - {switch: SW5, speed: 30mph}
    - {signal: 6LA, governs: west}
    - track: BIRCH_M
    - {signal: 8RA, governs: east}
    - track: 7T
    - {switch: SW7, speed: 30mph}
    - {signal: 8L, governs: west, heads: 3}
    - track: EA
    - end: East
  Alder siding:
    speed: 30mph
    along:
      - switch: SW1
      - {signal: 2LB, governs: west, heads: 3}
      - track: ALDER_S
      - {signal: 4RB, governs: east, heads: 3}
      - switch: SW3
  Birch siding:
    speed: 30mph
    along:
      - switch: SW5
      - {signal: 6LB, governs: west, heads: 3}
      - track: BIRCH_S
      - {signal: 8RB, governs: east, heads: 3}
      - switch: SW7
  Mill spur:
    speed: 10mph
    along:
      - switch: MILL
      - {track: SPUR, length: 1500ft}
      - {derail: MILL_DERAIL, type: hand, at: 100ft}
      - bumper: Mill dock

plants:
  West Alder: {kind: interlocking, signals: [2R, 2LA, 2LB], levers: {2: [2R, 2LA, 2LB]}}
  East Alder: {kind: interlocking, signals: [4L, 4RA, 4RB], levers: {4: [4L, 4RA, 4RB]}}
  West Birch: {kind: interlocking, signals: [6R, 6LA, 6LB], levers: {6: [6R, 6LA, 6LB]}}
  East Birch: {kind: interlocking, signals: [8L, 8RA, 8RB], levers: {8: [8L, 8RA, 8RB]}}
  Dispatcher: {kind: ctc, traffic: {TRAFFIC: B}}
  Mill:
    kind: electric-lock
    switch: MILL
    derails: MILL_DERAIL
    released-by: operator
    lock: LOCK
    padlock: PADLOCK
    indicator: IND
    lever: UNLOCK
