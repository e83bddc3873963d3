# The 0.59 mile of single track at East Corning, "QO", from the Erie's 1952 Susquehanna Division timetable.
# The timetable gives its length and speed, the spring switches and the operator's control of WH.
# The outer blocks, the other speeds and the four minutes are filled in.
version: 1
title: QO automatic single track (Erie, East Corning)
rulebook: erie
signal-type: searchlight

lines:
  # Each switch lies normal for the train that faces it, so this line is the way out at both ends.
  Main:
    speed: 50mph
    along:
      - end: To Hornell
      - {track: WM_WW, traffic: west}
      - {signal: W2, governs: west, plate: yes}
      - {track: WM_W, traffic: west}
      - {track: ST, length: 0.59mi, speed: 20mph}
      - {switch: W_SW, type: spring, speed: 50mph, at: 100ft}
      - {switch: E_SW, type: spring, speed: 50mph, at: 3015ft}
      - {track: EM_E, traffic: east}
      - {signal: E2, governs: east, plate: yes}
      - {track: EM_EE, traffic: east}
      - end: To Elmira
  Eastward approach:
    speed: 50mph
    traffic: east
    row: 1
    along:
      - end: From Hornell
      - track: EM_WW
      - {signal: E1, governs: east, plate: yes}
      - track: EM_W
      - {signal: EH, governs: east}
      - switch: W_SW
  Westward approach:
    speed: 50mph
    traffic: west
    row: -1
    along:
      - switch: E_SW
      - {signal: WH, governs: west}
      - track: WM_E
      - {signal: W1, governs: west, plate: yes}
      - track: WM_EE
      - end: From Elmira

plants:
  QO:
    kind: automatic-single-track
    signals: [EH, WH]
    time: 4min
    levers: {AQ: WH}
