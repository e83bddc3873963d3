# The Pennsylvania's Perth Amboy Branch across the Lehigh Valley, from the 1937 New York Division timetable
# (D1609). It gives the signals' normal aspects, the buttons, the two minutes and Caution-Slow-Speed.
# The Lehigh Valley's two tracks and their aspects, the lengths and the speeds are filled in.
version: 1
title: Perth Amboy Branch crossing (PRR and Lehigh Valley)
rulebook: prr-1937
signal-type: position-light

lines:
  L.V. westward:
    traffic: west
    speed: 30mph
    along:
      - end: To South Plainfield
      - track: LW_W
      - track: LW_X
      - diamond: Westward crossing
      - {signal: LW, governs: west, heads: 1, type: semaphore}
      - track: LW_A
      - end: From the docks
  L.V. eastward:
    traffic: east
    speed: 30mph
    along:
      - end: From South Plainfield
      - track: LE_A
      - {signal: LE, governs: east, heads: 1, type: semaphore}
      - track: LE_X
      - diamond: Eastward crossing
      - track: LE_E
      - end: To the docks
  Perth Amboy Branch:
    runs: north
    speed: 15mph
    along:
      - end: PRR south
      - {track: P_S, length: 2000ft}
      - {signal: PN, governs: north}
      - track: P_X
      - diamond: Eastward crossing
      - diamond: Westward crossing
      - {signal: PS, governs: south}
      - {track: P_N, length: 2000ft}
      - end: PRR north

plants:
  Perth Amboy:
    kind: automatic
    signals: [LE, LW, PN, PS]
    time: 2min
    rests-clear: [LE, LW]
    keys: {PN_PB: PN, PS_PB: PS}
    key-only: [PN, PS]
    restricting: [PN, PS]
