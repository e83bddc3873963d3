# Train-starting lights at Pennsylvania Station, New York, from the 1937 New York Division timetable (D3409).
# It gives the key, the buttons and the lights. The plan of two platform tracks is filled in, and so is
# holding each dwarf until the tower has acknowledged.
version: 1
title: Train-starting lights (PRR, New York)
rulebook: prr-1937
signal-type: position-light

lines:
  Track 11:
    traffic: west
    speed: 15mph
    along:
      - end: To the North River
      - {track: TUBE, length: 3000ft}
      - track: LADDER
      - switch: 1
      - {signal: 11W, governs: west, dwarf: yes}
      - {track: TK11, length: 1500ft}
      - station: New York
      - {signal: 11A, governs: west, dwarf: yes}
      - {track: YARD11, length: 2000ft}
      - end: Sunnyside 1
  Track 12:
    traffic: west
    speed: 15mph
    along:
      - switch: 1
      - {signal: 12W, governs: west, dwarf: yes}
      - {track: TK12, length: 1500ft}
      - station: New York
      - {signal: 12A, governs: west, dwarf: yes}
      - {track: YARD12, length: 2000ft}
      - end: Sunnyside 3

plants:
  A:
    kind: interlocking
    signals: [11W, 12W]
  Starting:
    kind: train-starting
    signals: [11W, 12W]
    holds: yes

simulation:
  flows:
    - {from: Sunnyside 1, every: 25min, kind: passenger, length: 1000ft}
    - {from: Sunnyside 3, every: 25min, kind: passenger, length: 1000ft}
