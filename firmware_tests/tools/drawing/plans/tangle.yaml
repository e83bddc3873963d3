# A wye, a reversing loop, an oval, a siding, a slip, a derail, a bridge, a road and a station.
title: Every sort of trackwork
lines:
  Main:
    - end: West
    - track: M1
    - station: Depot
    - {signal: S1, governs: east, heads: 3}
    - track: M2
    - {switch: A, type: hand}
    - track: M3
    - {switch: B, type: hand, facing: west}
    - track: M4
    - {bridge: BR, type: hand}
    - {signal: S2, governs: east, type: semaphore}
    - {signal: S3, governs: west, type: position-light}
    - track: M5
    - road: High St
    - {switch: P1, type: spring}
    - track: M6
    - {switch: P2, type: hand}
    - {signal: S4, governs: west, type: lower-quadrant}
    - track: M7
    - {switch: LOOP, type: hand, facing: east}
    - track: L1
    - track: L2
    - track: L3
    - switch: LOOP
  West leg:
    - switch: A
    - track: W1
    - {switch: C, type: hand, facing: west}
    - track: TAIL
    - bumper: Tail end
  East leg:
    - switch: B
    - track: W2
    - switch: C
  Siding:
    - switch: P1
    - track: SDG
    - {derail: D1, type: hand}
    - switch: P2
  Oval:
    - join: Round
    - track: O1
    - {crossover: X1, type: hand, facing: east}
    - {crossover: X2, type: hand, facing: west}
    - track: O2
    - {slip: DS, type: hand}
    - track: O3
    - join: Round
  Inner:
    - bumper: I west
    - track: I1
    - crossover: X2
    - crossover: X1
    - track: I2
    - bumper: I east
  Lead:
    - bumper: Lead west
    - track: LD1
    - track: O2
    - slip: DS
    - track: LD2
    - bumper: Lead east
