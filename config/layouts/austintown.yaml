# Two places where Erie crews worked their own way over the B&O at Youngstown, Ohio, from the special rules.
# They give the order of work at each. The plans, the B&O's signals and the two minutes are filled in.
version: 1
title: Austintown Branch and the B&O crossovers (Erie, Youngstown)
rulebook: erie

lines:
  Austintown Branch, west:
    speed: 10mph
    row: -1
    along:
      - end: Austintown
      - {track: AU_W, length: 2000ft}
      - {signal: AE, governs: east, dwarf: yes, type: board}
      - track: WM_X
      - {derail: W_DERAIL, type: hand}
      - switch: W_SW
  PRR eastward:
    speed: 15mph
    row: -1
    along:
      - end: PRR yard
      - {track: PRR, length: 2000ft}
      - {signal: DE, governs: east, dwarf: yes}
      - switch: PRR_SW
  B&O westward:
    traffic: west
    speed: 40mph
    row: 0
    along:
      - end: To Akron
      - track: WM_W
      - track: WM_X
      - {switch: W_SW, type: hand}
      - {crossover: XO, type: hand, facing: east}
      - {signal: W2, governs: west}
      - track: WM_M
      - {signal: W3, governs: west, plate: yes}
      - track: WM_N
      - track: WM_Y
      - {switch: PRR_SW, type: hand}
      - {crossover: BO_XO, type: hand, facing: east}
      - {signal: W4, governs: west}
      - track: WM_E
      - end: From New Castle
  B&O eastward:
    traffic: east
    speed: 40mph
    row: 1
    along:
      - end: From Akron
      - track: EM_W
      - {signal: E1, governs: east}
      - track: EM_X
      - crossover: XO
      - {switch: E_SW, type: hand}
      - track: EM_M
      - {signal: E2, governs: east, plate: yes}
      - track: EM_N
      - {signal: E3, governs: east}
      - track: EM_Y
      - crossover: BO_XO
      - {switch: WABASH_SW, type: hand}
      - track: EM_E
      - end: To New Castle
  Austintown Branch, east:
    speed: 10mph
    row: 2
    along:
      - switch: E_SW
      - {derail: E_DERAIL, type: hand}
      - {signal: AW, governs: west, dwarf: yes, type: board}
      - {track: AU_E, length: 2000ft}
      - end: Leadville
  Wabash track:
    speed: 15mph
    row: 2
    along:
      - switch: WABASH_SW
      - {signal: DW, governs: west, dwarf: yes}
      - {track: WABASH, length: 2000ft}
      - end: Wabash yard

plants:
  Ohio Works:
    kind: bolt-lock
    signals: [AE, AW]
    switches: [W_SW, XO, E_SW]
    derails: {W_DERAIL: W_SW, E_DERAIL: E_SW}
  Crossovers:
    kind: hand-crossovers
    first: BO_XO
    then: {DE: PRR_SW, DW: WABASH_SW}

simulation:
  flows:
    - {from: From Akron, to: To New Castle, every: 40min}
    - {from: From New Castle, to: To Akron, every: 40min}
    - {from: Austintown, to: Leadville, every: 2h, kind: freight, length: 800ft}
    - {from: Leadville, to: Austintown, every: 2h, kind: freight, length: 800ft}
    - {from: PRR yard, to: Wabash yard, every: 2h, kind: freight, length: 800ft}
    - {from: Wabash yard, to: PRR yard, every: 2h, kind: freight, length: 800ft}
