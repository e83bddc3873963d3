# Welland, Ontario, from the Michigan Central's 1894 timetable. Rule 17 gives the interlocked drawbridge and
# Grand Trunk crossing, the arms and the 12 mph; rule 10 the station semaphores; rule 95 the intervals.
# The plan and the lever numbers are filled in, and the two interlockings are brought into one frame.
version: 1
title: Welland drawbridge and crossing (Michigan Central, 1894)
rulebook: michigan-central-1894
signal-type: lower-quadrant

lines:
  Westward main:
    traffic: west
    speed: 40mph
    along:
      - end: To St. Thomas
      - track: W_W
      - {signal: WB, governs: west, heads: 1}
      - {track: W_STN, length: 2500ft}
      - station: Welland
      - {signal: WS, governs: west, heads: 1}
      - {track: W_B, length: 3000ft}
      - {track: W_X, length: 1200ft, speed: 12mph}
      - {bridge: DRAW, travel: 30s}
      - diamond: Westward crossing
      - derail: W_DERAIL
      - {signal: WH, governs: west, heads: 1}
      - track: W_A
      - end: From Montrose
  Eastward main:
    traffic: east
    speed: 40mph
    along:
      - end: From St. Thomas
      - track: E_W
      - {signal: ES, governs: east, heads: 1}
      - {track: E_STN, length: 2500ft}
      - station: Welland
      - {signal: EB, governs: east, heads: 1}
      - {track: E_A, length: 3000ft}
      - {signal: EH, governs: east, heads: 1}
      - {track: E_X, length: 1200ft, speed: 12mph}
      - derail: E_DERAIL
      - bridge: DRAW
      - diamond: Eastward crossing
      - track: E_E
      - end: To Montrose
  Grand Trunk:
    runs: north
    speed: 25mph
    along:
      - end: Port Colborne
      - {track: GT_S, length: 3000ft}
      - {signal: GN, governs: north, heads: 1}
      - {track: GT_X, length: 800ft, speed: 12mph}
      - derail: S_DERAIL
      - diamond: Eastward crossing
      - diamond: Westward crossing
      - derail: N_DERAIL
      - {signal: GS, governs: south, heads: 1}
      - {track: GT_N, length: 3000ft}
      - end: Port Dalhousie

plants:
  Tower:
    kind: lever-frame
    boats: 3h
    levers:
      1: {distant: {name: ED, repeats: EH}}
      2: {signal: EH}
      3: {throws: E_DERAIL}
      4: {signal: GN}
      5: {throws: [S_DERAIL, N_DERAIL]}
      6: {signal: GS}
      7: {locks: DRAW}
      8: {throws: DRAW}
      9: {throws: W_DERAIL}
      10: {signal: WH}
      11: {distant: {name: WD, repeats: WH}}
  Semaphores:
    kind: station-semaphore
    levers: {ES_LEVER: ES, WS_LEVER: WS}
  Spacing:
    kind: time-interval
    signals: [EB, WB]
