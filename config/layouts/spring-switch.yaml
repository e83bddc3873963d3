# The west end of the westward siding at "VO", Elmira, from the Erie's 1952 Susquehanna Division timetable.
# The timetable gives the switch signals, the dwarf, its key and button, and the four minutes.
# Lengths, the outer blocks and the siding's east end are filled in.
version: 1
title: VO spring switch (Erie, Elmira)
rulebook: erie
signal-type: searchlight

lines:
  Siding:
    speed: 15mph
    traffic: west
    along:
      - switch: SW
      - {signal: DWARF, governs: west, dwarf: yes}
      - track: SIDING
      - {end: From the yard, beyond: stop}
  Westward main:
    traffic: west
    along:
      - end: To Hornell
      - track: WM_WW
      - {signal: W2, governs: west, plate: yes}
      - track: WM_W
      - track: WM_OS
      - {switch: SW, type: spring}
      - {signal: W1, governs: west, plate: yes}
      - track: WM_A
      - {signal: W0, governs: west, plate: yes}
      - track: WM_E
      - end: From Binghamton

plants:
  VO:
    kind: spring-switch
    switch: SW
    dwarf: DWARF
    time: 4min
    key: KEY
    restore: RESTORE
    switch-signal: SWSIG
    distant: DISTANT
    distant-at: WM_W

simulation:
  flows:
    - {from: From Binghamton, every: 15min}
    - {from: From the yard, every: 30min, kind: freight}
