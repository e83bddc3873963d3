# One crossing with the features of several. From the Erie's 1952 Susquehanna Division timetable: the gates with
# fast and slow approaches, the cut-out by switch, and the island-only siding of Hayes Ave., Endicott.
# From the PRR's of 1937: the cut-out key, the power light and the traffic lights. The track plan is made up.
version: 1
title: Highway crossing with gates (Erie and PRR)
rulebook: erie
signal-type: searchlight

lines:
  Westward main:
    traffic: west
    along:
      - end: To Hornell
      - track: WM_W
      - {signal: W2, governs: west, plate: yes}
      - {track: WM_WA, length: 2250ft}
      - {track: WM_X, length: 100ft}
      - road: Main St
      - {track: WM_EA, length: 1450ft}
      - {track: WM_EF, length: 800ft}
      - {track: WM_ET, length: 880ft}
      - {signal: W1, governs: west, plate: yes}
      - track: WM_E
      - end: From Binghamton
  Eastward main:
    traffic: east
    along:
      - end: From Hornell
      - track: EM_W
      - {signal: E1, governs: east, plate: yes}
      - {track: EM_WT, length: 880ft}
      - {track: EM_WF, length: 800ft}
      - {track: EM_WA, length: 1450ft}
      - {switch: SW, type: hand, at: 300ft}
      - {track: EM_X, length: 100ft}
      - road: Main St
      - {track: EM_EA, length: 2250ft}
      - {signal: E2, governs: east, plate: yes}
      - track: EM_E
      - end: To Binghamton
  Siding:
    speed: 5mph
    along:
      - switch: SW
      - {track: SIDING_W, length: 1000ft, detected: no}
      - {track: SIDING_X, length: 100ft}
      - road: Main St
      - {track: SIDING_E, length: 1000ft, detected: no}
      - bumper: Coal trestle

plants:
  Crossing:
    kind: highway-crossing
    road: Main St
    island-only: SIDING_X
    timed: [EM_WT, WM_ET]
    slow-speed: 30mph
    cut-out-switches: SW
    cut-out-keys: {WM_KEY: [WM_EA, WM_EF]}
    restore: RESTORE
    lights: LIGHTS
    bell: BELL
    gates: GATES
    power: POWER
    power-light: POWER_LIGHT
    traffic-lights: STREET
    traffic-key: STREET_KEY

simulation:
  flows:
    - {from: From Binghamton, to: To Hornell, every: 15min}
    - {from: From Hornell, to: To Binghamton, every: 15min}
    - {from: From Hornell, to: To Binghamton, every: 1h, kind: freight, speed: 25mph}
