# QO to Waverly. The number after an entry is the milepost of its west end.
lines:
  Westward main:
    traffic: west
    speed: 70mph
    along:
      - switch: QO_E
      - {signal: QO_WH, governs: west}  # 286.59
      - repeat: [{mp: 284, long: 1.99mi}, {mp: 282, long: 1.9mi}, {mp: 280, long: 2mi}]
        each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
      - {track: 278-1T, length: 0.41mi}
      - {track: 278-1T, length: 0.25mi, speed: 65mph}  # 280.29
      - {track: 278-1T, length: 1.34mi}
      - {signal: 278-1, governs: west, plate: yes}  # 278.70
      - {track: HO_2LT, length: 1.77mi}
      - {signal: HO_2R, governs: east, dwarf: yes}  # 276.93
      - {track: HO_WT, length: 0.18mi}
      - {switch: HO_3, at: 158ft}
      - {crossover: HO_1, speed: 15mph, facing: east, at: 396ft}
      - {station: HO Tower, at: 686ft}
      - {signal: HO_2L, governs: west, heads: 3}  # 276.75
      - {track: 275-1T, length: 0.9mi}
      - {track: 275-1TB, length: 0.4mi}
      - {signal: 275-1, governs: west, plate: yes}  # 275.45
      - {track: 274-1T, length: 478ft}
      - {track: EH_WX, length: 100ft}
      - {road: 14th St, at: 50ft}
      - {track: 274-1TB, length: 1450ft}
      - {track: 274-1TC, length: 1140ft}
      - {track: EH_WT, length: 880ft}
      - {track: 274-1TD, length: 240ft}
      - {track: VO_OS, length: 400ft}
      - {switch: VO_WW, type: spring, speed: 10mph, at: 200ft}
      - {track: 274-1TE, length: 1912ft}
      - {signal: 274-1, governs: west, plate: yes}  # 274.20
      - {track: FS_2LT, length: 0.97mi}
      - {switch: VO_WE, type: hand, speed: 10mph, at: 3390ft}
      - {track: FS_2LT, length: 53ft, speed: 40mph}  # 273.23
      - {signal: FS_2R, governs: east, dwarf: yes}  # 273.22
      - {track: FS_WT, length: 0.18mi, speed: 40mph}  # 273.22
      - {crossover: FS_1, speed: 25mph, facing: east, at: 185ft}
      - {crossover: FS_3, speed: 25mph, facing: west, at: 766ft}
      - {signal: FS_2L, governs: west, heads: 3}  # 273.04
      - {track: JF_2LT, length: 1.02mi, speed: 40mph}  # 273.04
      - {station: Elmira, at: 1267ft}
      - {signal: JF_2R, governs: east, dwarf: yes}  # 272.02
      - {track: JF_WT, length: 0.14mi, speed: 40mph}  # 272.02
      - {switch: JF_9, speed: 10mph, at: 158ft}
      - {crossover: JF_1, speed: 25mph, facing: east, at: 343ft}
      - {station: Southport Junction, at: 634ft}
      - {track: JF_WT, length: 0.1mi}
      - {signal: JF_2L, governs: west, heads: 3}  # 271.78
      - {track: 269-1T, length: 1.98mi}
      - {switch: MJ_WW, type: hand, speed: 10mph, at: 4118ft}
      - {switch: MJ_WE, type: hand, speed: 10mph, at: 10011ft}
      - {signal: 269-1, governs: west, plate: yes}  # 269.80
      - repeat: [{mp: 267, long: 1.9mi}, {mp: 266, long: 1.8mi}, {mp: 264, long: 1.9mi}, {mp: 262, long: 1.9mi}]
        each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
      - {track: 260-1T, length: 1.85mi}
      - {crossover: JT_X, type: hand, speed: 10mph, facing: east, at: 7577ft}
      - {signal: 260-1, governs: west, plate: yes}  # 260.45
      - {track: 258-1T, length: 106ft}
      - {track: 258-1T, length: 0.22mi, speed: 60mph}  # 260.43
      - {track: 258-1T, length: 0.69mi, speed: 65mph}  # 260.21
      - {track: 258-1T, length: 0.82mi}
      - {signal: 258-1, governs: west, plate: yes}  # 258.70
      - {track: 257-1T, length: 1.53mi}
      - {track: 257-1T, length: 0.17mi, speed: 65mph}  # 257.17
      - {signal: 257-1, governs: west, plate: yes}  # 257.00
      - {track: 255-1T, length: 0.57mi, speed: 65mph}  # 257.00
      - {track: 255-1T, length: 0.13mi}
      - {track: 255-1T, length: 0.82mi, speed: 60mph}  # 256.30
      - {crossover: W_X, type: hand, speed: 10mph, facing: east, at: 3089ft}
      - {track: 255-1T, length: 0.18mi}
      - {signal: 255-1, governs: west, plate: yes}  # 255.30
      - {track: 254-1T, length: 1.1mi}
      - {station: Waverly, at: 528ft}
      - {signal: 254-1, governs: west, plate: yes}  # 254.20
      - {track: 253-1T, length: 422ft}
      - {track: 253-1T, length: 0.15mi, speed: 60mph}  # 254.12
      - {track: 253-1T, length: 0.77mi}
      - {switch: XY_WW, type: hand, speed: 10mph, at: 106ft}
      - {switch: XY_WE, type: hand, speed: 10mph, at: 3844ft}
      - {signal: 253-1, governs: west, plate: yes}  # 253.20
      - {track: 251-1T, length: 1.7mi}
      - {track: 251-1T, length: 0.2mi, speed: 60mph}  # 251.50
      - {signal: 251-1, governs: west, plate: yes}  # 251.30
      - {track: 249-1T, length: 0.46mi, speed: 60mph}  # 251.30
      - {track: 249-1T, length: 0.66mi}
      - {track: 249-1T, length: 0.35mi, speed: 60mph}  # 250.18
  Eastward main:
    traffic: east
    speed: 70mph
    along:
      - join: East QO
      - {track: QO_EHT, length: 1.89mi}
      - repeat: [{mp: 284, long: 2mi}, {mp: 282, long: 1.9mi}]
        each: [{signal: <mp>-2, governs: east, plate: yes}, {track: <mp>-2T, length: <long>}]
      - {signal: 280-2, governs: east, plate: yes}  # 280.80
      - {track: 280-2T, length: 0.51mi}
      - {track: 280-2T, length: 0.25mi, speed: 65mph}  # 280.29
      - {track: 280-2T, length: 1.14mi}
      - {signal: 278-2, governs: east, plate: yes}  # 278.90
      - {track: 278-2T, length: 1.97mi}
      - {signal: HO_4R, governs: east, heads: 3}  # 276.93
      - {track: HO_ET, length: 0.18mi}
      - {crossover: HO_1, at: 554ft}
      - {station: HO Tower, at: 686ft}
      - {signal: HO_4L, governs: west, dwarf: yes}  # 276.75
      - {track: HO_4RT, length: 3872ft}
      - {track: EH_ET, length: 880ft}
      - {track: HO_4RTB, length: 0.15mi}
      - {signal: 275-2, governs: east, plate: yes}  # 275.70
      - {track: 275-2T, length: 348ft}
      - {track: 275-2TB, length: 1450ft}
      - {track: EH_EX, length: 100ft}
      - {road: 14th St, at: 50ft}
      - {track: 275-2TC, length: 2590ft}
      - {track: 275-2TD, length: 0.15mi}
      - {signal: 274-2, governs: east, plate: yes}  # 274.70
      - {track: 274-2T, length: 1.47mi}
      - {switch: VO_EW, type: hand, speed: 10mph, at: 528ft}
      - {switch: VO_EE, type: hand, speed: 10mph, at: 6120ft}
      - {track: 274-2T, length: 53ft, speed: 40mph}  # 273.23
      - {signal: FS_4R, governs: east, heads: 3}  # 273.22
      - {track: FS_ET, length: 0.18mi, speed: 40mph}  # 273.22
      - {crossover: FS_1, at: 343ft}
      - {crossover: FS_3, at: 607ft}
      - {signal: FS_4L, governs: west, dwarf: yes}  # 273.04
      - {track: FS_4RT, length: 1.02mi, speed: 40mph}  # 273.04
      - {station: Elmira, at: 1267ft}
      - {signal: JF_4R, governs: east, heads: 3}  # 272.02
      - {track: JF_ET, length: 0.14mi, speed: 40mph}  # 272.02
      - {crossover: JF_1, at: 502ft}
      - {station: Southport Junction, at: 634ft}
      - {track: JF_ET, length: 0.1mi}
      - {switch: JF_7, at: 53ft}
      - {switch: JF_5, at: 185ft}
      - {switch: JF_3, at: 317ft}
      - {signal: JF_4L, governs: west, dwarf: yes}  # 271.78
      - {track: JF_4RT, length: 1.58mi}
      - {switch: MJ_EE, type: hand, speed: 10mph, at: 4604ft}
      - repeat: [{mp: 270, long: 1.8mi}, {mp: 268, long: 1.8mi}, {mp: 266, long: 1.8mi}, {mp: 264, long: 1.8mi}, {mp: 263, long: 1.85mi}]
        each: [{signal: <mp>-2, governs: east, plate: yes}, {track: <mp>-2T, length: <long>}]
      - {signal: 261-2, governs: east, plate: yes}  # 261.15
      - {track: 261-2T, length: 0.72mi}
      - {crossover: JT_X, at: 1663ft}
      - {track: 261-2T, length: 0.22mi, speed: 60mph}  # 260.43
      - {track: 261-2T, length: 0.69mi, speed: 65mph}  # 260.21
      - {track: 261-2T, length: 0.12mi}
      - {signal: 259-2, governs: east, plate: yes}  # 259.40
      - {track: 259-2T, length: 1.7mi}
      - {signal: 257-2, governs: east, plate: yes}  # 257.70
      - {track: 257-2T, length: 0.53mi}
      - {track: 257-2T, length: 0.74mi, speed: 65mph}  # 257.17
      - {track: 257-2T, length: 0.13mi}
      - {track: 257-2T, length: 0.35mi, speed: 60mph}  # 256.30
      - {signal: 255-2, governs: east, plate: yes}  # 255.95
      - {track: 255-2T, length: 0.47mi, speed: 60mph}  # 255.95
      - {crossover: W_X, at: 1399ft}
      - {track: 255-2T, length: 0.88mi}
      - {station: Waverly, at: 1478ft}
      - {signal: 254-2, governs: east, plate: yes}  # 254.60
      - {track: 254-2T, length: 1.4mi}
      - {signal: 253-2, governs: east, plate: yes}  # 253.20
      - {track: 253-2T, length: 1.06mi}
      - {switch: XY_EW, type: hand, speed: 10mph, at: 528ft}
      - {track: 253-2T, length: 0.13mi, speed: 55mph}  # 252.14
      - {switch: XY_EE, type: hand, speed: 10mph, at: 348ft}
      - {track: 253-2T, length: 0.18mi}
      - {track: 253-2T, length: 0.53mi, speed: 55mph}  # 251.83
      - {signal: 251-2, governs: east, plate: yes}  # 251.30
      - {track: 251-2T, length: 0.46mi, speed: 55mph}  # 251.30
      - {track: 251-2T, length: 0.66mi}
      - {track: 251-2T, length: 0.35mi, speed: 60mph}  # 250.18
  PRR Watkins Branch:
    speed: 40mph
    along:
      - end: Watkins
      - track: HO_PRR
      - {signal: HO_2RB, governs: east, heads: 3}
      - switch: HO_3
  VO Elmira, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: VO_EW
      - {track: VO_ES, length: 5289ft}
      - switch: VO_EE
  VO Elmira, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: VO_WW
      - {signal: VO_DWARF, governs: west, dwarf: yes}
      - {track: VO_WS, length: 5203ft}
      - switch: VO_WE
  LaFrance lead:
    speed: 10mph
    along:
      - bumper: LaFrance
      - {track: JF_LF, length: 1200ft}
      - {signal: JF_2RB, governs: east, dwarf: yes}
      - switch: JF_9
  MJ Southport, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: JF_3
      - {signal: JF_4LB, governs: west, dwarf: yes}
      - {track: MJ_ES, length: 4515ft}
      - switch: MJ_EE
  PRR main:
    speed: 40mph
    along:
      - switch: JF_5
      - {signal: JF_4LC, governs: west, heads: 3}
      - track: JF_PRR
      - end: Williamsport
  PRR siding:
    speed: 15mph
    along:
      - switch: JF_7
      - {signal: JF_4LD, governs: west, dwarf: yes}
      - {track: JF_PRS, length: 3000ft}
      - {end: Southport yard, beyond: stop}
  MJ Southport, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: MJ_WW
      - {track: MJ_WS, length: 5590ft}
      - switch: MJ_WE
  XY Waverly, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: XY_WW
      - {track: XY_WS, length: 3440ft}
      - switch: XY_WE
  XY Waverly, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: XY_EW
      - {track: XY_ES, length: 5117ft}
      - switch: XY_EE

plants:
  QO:
    kind: automatic-single-track
    signals: [QO_EH, QO_WH]
    time: 4min
    levers: {AQ: QO_WH}
  HO:
    kind: interlocking
    signals: [HO_2L, HO_2R, HO_4R, HO_4L, HO_2RB]
  14th St gates:
    kind: highway-crossing
    road: 14th St
    timed: [EH_ET, EH_WT]
  VO spring switch:
    kind: spring-switch
    switch: VO_WW
    dwarf: VO_DWARF
  FS:
    kind: interlocking
    signals: [FS_2L, FS_2R, FS_4R, FS_4L]
  JF:
    kind: interlocking
    signals: [JF_2L, JF_2R, JF_4R, JF_4L, JF_2RB, JF_4LB, JF_4LC, JF_4LD]
  QO to Waverly:
    kind: block-signals
    switches: [VO_EW, VO_WE, VO_EE, MJ_WW, MJ_EE, MJ_WE, JT_X, W_X, XY_WW, XY_WE, XY_EW, XY_EE]
    train-orders: [274-2, 269-1, 261-2, 260-1, 255-2, 255-1, 253-2, 253-1]
