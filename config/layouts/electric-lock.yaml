# The electric locks at Owego, from the Erie's 1952 Susquehanna Division timetable: the crossover from the
# westward main to the Lehigh Valley, and the oil spur's derail. The timetable gives the indicators, the keys,
# the release circuits and the times. Lengths, the signals and the place of the spur are filled in.
version: 1
title: Owego electric locks (Erie and Lehigh Valley)
rulebook: erie
signal-type: searchlight

lines:
  Lehigh Valley:
    speed: 15mph
    along:
      - {end: To Sayre, beyond: stop}
      - {track: LV_W, length: 2000ft}
      - track: LV_X
      - {crossover: SW, type: hand}
      - {track: LV_E, length: 2000ft}
      - {end: To Auburn, beyond: stop}
  Westward main:
    traffic: west
    along:
      - end: To Hornell
      - track: WM_WW
      - {signal: W2, governs: west, plate: yes}
      - track: WM_W
      - {track: WM_R, length: 300ft}
      - {crossover: SW, facing: west}
      - {signal: W1, governs: west, plate: yes}
      - track: WM_A
      - {signal: W0, governs: west, plate: yes}
      - track: WM_E
      - end: From Binghamton
  Eastward main:
    traffic: east
    along:
      - end: From Hornell
      - track: EM_W
      - {signal: E1, governs: east, plate: yes}
      - track: EM_A
      - {signal: E2, governs: east, plate: yes}
      - {track: EM_R, length: 300ft}
      - {switch: OIL_SW, type: hand}
      - track: EM_E
      - end: To Binghamton
  Oil spur:
    speed: 10mph
    along:
      - switch: OIL_SW
      - {track: OIL, length: 1500ft}
      - {derail: OIL_DERAIL, type: hand, at: 100ft}
      - bumper: Oil depot

plants:
  LV crossover:
    kind: electric-lock
    switch: SW
    release: WM_R
    time: 4min
    lock: LOCK
    padlock: PADLOCK
    indicator: IND
    key: KEY
  Oil spur:
    kind: electric-lock
    switch: OIL_SW
    derails: OIL_DERAIL
    release: EM_R
    lock: OIL_LOCK
    padlock: OIL_PADLOCK
    indicator: OIL_IND
    key: OIL_KEY

simulation:
  flows:
    - {from: From Binghamton, to: To Hornell, every: 20min}
    - {from: From Hornell, to: To Binghamton, every: 20min}
    - {from: From Binghamton, to: To Sayre, every: 1h, kind: freight, length: 1200ft}
    - {from: From Hornell, to: Oil depot, every: 90min, kind: freight, length: 500ft}
    - {from: To Auburn, to: To Sayre, every: 2h, kind: freight}
