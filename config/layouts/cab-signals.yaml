# One eastward track that gathers the devices of the Pennsylvania's 1937 New York Division timetable: cab
# signals (S25B), a dragging-equipment detector (D1645), a grade signal (S25D), a distant switch indicator,
# a train order light (D1706), and a tunnel's trippers (D1646-D1649) and third-rail bells (D3094).
# On the railroad they stood many miles apart. The plan and the names are filled in.
version: 1
title: Cab signals and position lights (PRR)
rulebook: prr-1937
signal-type: position-light

lines:
  Track 2:
    traffic: east
    along:
      - end: From Trenton
      - track: 1T
      - {signal: 506, governs: east, plate: yes, grade: yes, heads: 2}
      - track: 2T
      - {track: 2AT, length: 1000ft}
      - {switch: SPUR, type: hand}
      - {signal: 496, governs: east, plate: yes, heads: 2}
      - track: 3T
      - {signal: 488, governs: east, plate: yes, heads: 2}
      - track: 4T
      - {signal: 2R, governs: east}
      - track: 5T
      - {switch: 1, speed: 30mph}
      - track: 6T
      - {signal: T10, governs: east, plate: yes, heads: 2}
      - {track: 7T, length: 1600ft}
      - {track: 7AT, length: 2000ft}
      - {signal: T20, governs: east, plate: yes, heads: 2}
      - {track: 8T, length: 1600ft}
      - {track: 8AT, length: 2000ft}
      - end: To New York
  Spur:
    speed: 10mph
    along:
      - switch: SPUR
      - {track: SPUR_T, length: 600ft}
      - bumper: Edingers
  Branch:
    traffic: east
    speed: 45mph
    along:
      - switch: 1
      - track: 9T
      - end: To Jersey City

plants:
  Nassau:
    kind: interlocking
    signals: 2R
  Cabs:
    kind: cab-signals
    signals: [506, 496, 488, 2R, T10, T20]
    draggers:
      DRAGGER: {at: 3T, home: 2R}
  Switch indicator:
    kind: switch-indicator
    indicators:
      SPUR_IND: {switches: SPUR, at: 2T}
  Orders:
    kind: train-order-light
    signals: 2R
  Trippers:
    kind: trippers
    signals: [T10, T20]
    distance: 1503ft
  Third rail:
    kind: third-rail
    sections: {RAIL_7: T10, RAIL_8: T20}

simulation:
  flows:
    - {from: From Trenton, to: To New York, every: 15min, kind: passenger}
    - {from: From Trenton, to: To Jersey City, every: 40min, kind: freight}
