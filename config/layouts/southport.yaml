# "JF", Southport Junction, worked from "FS" in Elmira, from the Erie's 1952 Susquehanna Division timetable.
# The timetable gives the five power switches, the maintainer's call and the speeds through them.
# Their order, the signals, the derail, the lengths and the time are filled in.
version: 1
title: Southport Junction remote interlocking (Erie)
rulebook: erie
signal-type: searchlight

lines:
  LaFrance lead:
    speed: 10mph
    along:
      - bumper: LaFrance
      - {track: LF, length: 1200ft}
      - {signal: 2RB, governs: east, dwarf: yes}
      - {track: 9T, length: 200ft}
      - {derail: D9, type: power}
      - switch: SW9
  Westward main:
    along:
      - end: To Elmira
      - {track: WM_W, traffic: west}
      - {signal: W2, governs: west, plate: yes}
      - {track: WM_WA, traffic: west}
      - {signal: 2RA, governs: east, dwarf: yes}
      - track: 9T
      - {switch: SW9, speed: 10mph}
      - track: 1WT
      - {crossover: X1, speed: 25mph}
      - {signal: 2L, governs: west, heads: 3}
      - {track: WM_EA, traffic: west}
      - {signal: W1, governs: west, plate: yes}
      - {track: WM_E, traffic: west}
      - end: From Waverly
  Eastward main:
    along:
      - end: From Elmira
      - {track: EM_W, traffic: east}
      - {signal: E1, governs: east, plate: yes}
      - {track: EM_WA, traffic: east}
      - {signal: 4R, governs: east, heads: 3}
      - track: 1ET
      - {crossover: X1, facing: east}
      - track: 5T
      - switch: SW7
      - switch: SW5
      - track: 3T
      - switch: SW3
      - {signal: 4LA, governs: west, dwarf: yes}
      - {track: EM_EA, traffic: east}
      - {signal: E2, governs: east, plate: yes}
      - {track: EM_E, traffic: east}
      - end: To Waverly
  Eastward siding:
    speed: 15mph
    along:
      - switch: SW3
      - {signal: 4LB, governs: west, dwarf: yes}
      - track: SIDING
      - {end: MJ, beyond: stop}
  PRR main:
    speed: 40mph
    along:
      - switch: SW5
      - {signal: 4LC, governs: west, heads: 3}
      - track: PRR_M
      - end: Williamsport
  PRR siding:
    speed: 15mph
    along:
      - switch: SW7
      - {signal: 4LD, governs: west, dwarf: yes}
      - track: PRR_S
      - {end: Yard, beyond: stop}

plants:
  JF:
    kind: interlocking
    signals: [2L, 2RA, 2RB, 4R, 4LA, 4LB, 4LC, 4LD]
    time: 2min
    levers: {2: [2L, 2RA, 2RB], 4: [4R, 4LA, 4LB, 4LC, 4LD]}
