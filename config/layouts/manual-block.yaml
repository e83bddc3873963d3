# Manual block from SA to Jamesburg, after the Pennsylvania's 1937 New York Division timetable (S23, S23A).
# It gives the stations, that East End is closed unless opened by train order, and that OB is unattended
# and worked from SA. Absolute and permissive working follow the New York Central's rule 305.
# The passing siding, the short track circuits and the lengths are filled in.
version: 1
title: Manual block, SA to Jamesburg (PRR)
rulebook: prr-1937
signal-type: position-light

lines:
  # Each spring switch lies normal for the train that faces it.
  From Jamesburg:
    speed: 40mph
    traffic: east
    row: 1
    along:
      - end: From Bordentown
      - {track: JG_IN, length: 3000ft}
      - station: JG
      - {signal: JG_E, governs: east}
      - switch: JG_SW
  West block:
    speed: 40mph
    row: 0
    along:
      - end: To Bordentown
      - {track: JG_OUT, length: 3000ft, traffic: west}
      - track: JG_OS
      - {switch: JG_SW, type: spring, speed: 40mph}
      - {track: JG_OB, length: 2mi}
      - track: OB_WOS
      - {switch: OB_WSW, type: spring, speed: 40mph}
      - {track: OB_ET, length: 4000ft, traffic: east}
      - station: OB
      - {signal: OB_E, governs: east, type: board}
      - switch: OB_ESW
  East blocks:
    speed: 40mph
    row: -1
    along:
      - switch: OB_WSW
      - {signal: OB_W, governs: west, type: board}
      - {track: OB_WT, length: 4000ft, traffic: west}
      - track: OB_EOS
      - {switch: OB_ESW, type: spring, speed: 40mph}
      - {track: OB_EE, length: 2mi}
      - {track: EE_WOS, length: 400ft}
      - {signal: EE_W, governs: west}
      - {track: EE_T, length: 2000ft}
      - station: East End
      - {signal: EE_E, governs: east}
      - {track: EE_EOS, length: 400ft}
      - {track: EE_SA, length: 2mi}
      - track: SA_OS
      - {switch: SA_SW, type: spring, speed: 40mph}
      - {track: SA_OUT, length: 3000ft, traffic: east}
      - end: To South Amboy
  From SA:
    speed: 40mph
    traffic: west
    row: -2
    along:
      - switch: SA_SW
      - {signal: SA_W, governs: west}
      - {track: SA_IN, length: 3000ft}
      - station: SA
      - end: From South Amboy

plants:
  Blocks:
    kind: manual-block
    stations:
      JG: {signals: JG_E}
      OB: {signals: [OB_E, OB_W], worked-from: SA}
      East End: {signals: [EE_E, EE_W], closes: yes}
      SA: {signals: SA_W}

simulation:
  flows:
    - {from: From Bordentown, every: 1h, kind: passenger}
    - {from: From Bordentown, every: 80min, kind: freight}
    - {from: From South Amboy, every: 1h, kind: passenger}
    - {from: From South Amboy, every: 80min, kind: freight}
