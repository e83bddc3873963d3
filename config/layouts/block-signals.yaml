# Double track under automatic block signals: three aspects eastward, four westward. The train order signals
# and inductors follow the Erie's 1952 timetable, and the bolt lock NYC rule 513. The track plan is made up.
version: 1
title: Automatic block signals (Erie and NYC)
rulebook: erie
signal-type: searchlight

lines:
  Westward main:
    traffic: west
    along:
      - end: To Hornell
      - track: W5T
      - {signal: W4, governs: west, plate: yes, four-aspect: yes}
      - {track: W4T, length: 1mi}
      - {crossover: X1, type: hand, facing: east, at: 2640ft}
      - {signal: W3, governs: west, plate: yes, four-aspect: yes}
      - track: W3T
      - {signal: W2, governs: west, plate: yes, four-aspect: yes}
      - {track: W2T, length: 1mi}
      - {crossover: X2, type: hand, facing: east, at: 2540ft}
      - {signal: W1, governs: west, plate: yes, four-aspect: yes}
      - track: W1T
      - end: From Binghamton
  Eastward main:
    traffic: east
    along:
      - end: From Hornell
      - track: E1T
      - {signal: E1, governs: east, plate: yes}
      - {track: E2T, length: 1mi}
      - {crossover: X1, at: 2790ft}
      - {signal: E2, governs: east, plate: yes}
      - {track: E3T, length: 1mi}
      - {switch: SPUR_SW, type: hand}
      - {signal: E3, governs: east, plate: yes}
      - {track: E4T, length: 1mi}
      - {crossover: X2, at: 2690ft}
      - {signal: E4, governs: east, plate: yes}
      - track: E5T
      - end: To Binghamton
  Spur:
    speed: 10mph
    along:
      - switch: SPUR_SW
      - {track: SPUR, length: 1500ft}
      - bumper: Feed mill

plants:
  Erie:
    kind: block-signals
    switches: [X1, SPUR_SW]
    wait: 4min
    train-orders: [E2, W2]
    inductors: [E1, E2, E3, E4, W1, W2, W3, W4]
  NYC:
    kind: block-signals
    bolt-locked: X2
    wait: 5min

simulation:
  flows:
    - {from: From Binghamton, to: To Hornell, every: 12min}
    - {from: From Hornell, to: To Binghamton, every: 15min}
    - {from: From Hornell, to: Feed mill, every: 2h, kind: freight, length: 500ft}
