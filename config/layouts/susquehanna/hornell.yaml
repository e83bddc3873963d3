# Hornell to QO. The number after an entry is the milepost of its west end.
lines:
  Westward main, west of QO:
    traffic: west
    speed: 70mph
    along:
      - end: To Salamanca
      - {track: 331-1T, length: 0.5mi, speed: 15mph}  # 331.55
      - {station: Hornell, at: 1320ft}
      - {signal: 331-1, governs: west, plate: yes}  # 331.05
      - {track: 330-1T, length: 0.14mi, speed: 15mph}  # 331.05
      - {track: 330-1T, length: 0.69mi, speed: 30mph}  # 330.91
      - {track: 330-1T, length: 0.12mi}
      - {signal: 330-1, governs: west, plate: yes}  # 330.10
      - {track: ZY_2LT, length: 158ft}
      - {track: ZY_2LT, length: 370ft, speed: 50mph}  # 330.07
      - {track: ZY_2LT, length: 0.48mi}
      - {track: ZY_2LT, length: 0.17mi, speed: 55mph}  # 329.52
      - {track: ZY_2LT, length: 0.85mi}
      - {signal: ZY_2R, governs: east, dwarf: yes}  # 328.50
      - {track: ZY_WT, length: 0.17mi}
      - {crossover: ZY_1, speed: 25mph, facing: east, at: 185ft}
      - {station: ZY Tower, at: 528ft}
      - {signal: ZY_2L, governs: west, heads: 3}  # 328.33
      - {track: 326-1T, length: 1.71mi}
      - {track: 326-1T, length: 0.12mi, speed: 60mph}  # 326.62
      - {signal: 326-1, governs: west, plate: yes}  # 326.50
      - {track: 324-1T, length: 0.43mi, speed: 60mph}  # 326.50
      - {track: 324-1T, length: 0.24mi, speed: 50mph}  # 326.07
      - {track: 324-1T, length: 1.03mi}
      - {signal: 324-1, governs: west, plate: yes}  # 324.80
      - {track: 323-1T, length: 1.8mi}
      - {signal: 323-1, governs: west, plate: yes}  # 323.00
      - {track: 321-1T, length: 1.57mi}
      - {crossover: AP_X, type: hand, speed: 10mph, facing: east, at: 6785ft}
      - {track: 321-1T, length: 0.23mi, speed: 65mph}  # 321.43
      - {signal: 321-1, governs: west, plate: yes}  # 321.20
      - {track: 319-1T, length: 317ft, speed: 65mph}  # 321.20
      - {track: 319-1T, length: 1.94mi}
      - {signal: 319-1, governs: west, plate: yes}  # 319.20
      - {track: 317-1T, length: 1.03mi}
      - {track: 317-1T, length: 0.38mi, speed: 55mph}  # 318.17
      - {track: 317-1T, length: 0.37mi}
      - {track: 317-1T, length: 0.22mi, speed: 60mph}  # 317.42
      - {signal: 317-1, governs: west, plate: yes}  # 317.20
      - {track: 315-1T, length: 422ft, speed: 60mph}  # 317.20
      - {track: 315-1T, length: 0.99mi}
      - {track: 315-1T, length: 0.24mi, speed: 55mph}  # 316.13
      - {track: 315-1T, length: 0.69mi}
      - {signal: 315-1, governs: west, plate: yes}  # 315.20
      - {track: 313-1T, length: 0.33mi}
      - {track: 313-1T, length: 0.95mi, speed: 60mph}  # 314.87
      - {track: 313-1T, length: 0.72mi}
      - {signal: 313-1, governs: west, plate: yes}  # 313.20
      - {track: 311-1T, length: 0.84mi}
      - {track: 311-1T, length: 0.36mi, speed: 65mph}  # 312.36
      - {track: 311-1T, length: 0.5mi}
      - {signal: 311-1, governs: west, plate: yes}  # 311.50
      - {track: 309-1T, length: 1.8mi}
      - {signal: 309-1, governs: west, plate: yes}  # 309.70
      - {track: 308-1T, length: 0.65mi, speed: 50mph}  # 309.70
      - {track: 308-1T, length: 1.05mi}
      - {crossover: UO_X, type: hand, speed: 10mph, facing: east, at: 3353ft}
      - {signal: 308-1, governs: west, plate: yes}  # 308.00
      - {track: 306-1T, length: 106ft}
      - {track: 306-1T, length: 0.31mi, speed: 55mph}  # 307.98
      - {track: 306-1T, length: 1.33mi}
      - {track: 306-1T, length: 0.24mi, speed: 65mph}  # 306.34
      - {signal: 306-1, governs: west, plate: yes}  # 306.10
      - {track: 304-1T, length: 0.29mi, speed: 65mph}  # 306.10
      - {track: 304-1T, length: 1.71mi}
      - {signal: 304-1, governs: west, plate: yes}  # 304.10
      - {track: 302-1T, length: 1.9mi}
      - {switch: QZ_WW, type: hand, speed: 10mph, at: 3960ft}
      - {switch: QZ_WE, type: hand, speed: 10mph, at: 9636ft}
      - {signal: 302-1, governs: west, plate: yes}  # 302.20
      - {track: 301-1T, length: 0.48mi}
      - {crossover: DI_X, type: hand, speed: 10mph, facing: east, at: 1769ft}
      - {track: 301-1T, length: 0.22mi, speed: 60mph}  # 301.72
      - {track: 301-1TB, length: 0.33mi}
      - {station: Addison, at: 1056ft}
      - {track: 301-1TB, length: 0.14mi, speed: 65mph}  # 301.17
      - {signal: 301-1, governs: west, plate: yes}  # 301.03
      - {track: 299-1T, length: 108ft, speed: 65mph}  # 301.03
      - {track: AD_WX, length: 100ft, speed: 65mph}  # 301.01
      - {road: Main St Addison, at: 50ft}
      - {track: 299-1TB, length: 1450ft, speed: 65mph}  # 300.99
      - {track: 299-1TC, length: 1140ft, speed: 65mph}  # 300.72
      - {track: AD_WT, length: 880ft, speed: 65mph}  # 300.50
      - {track: 299-1TD, length: 1021ft, speed: 65mph}  # 300.33
      - {track: 299-1TD, length: 0.74mi}
      - {signal: 299-1, governs: west, plate: yes}  # 299.40
      - {track: 297-1T, length: 1.7mi}
      - {signal: 297-1, governs: west, plate: yes}  # 297.70
      - {track: 296-3T, length: 1.6mi}
      - {crossover: IX_X, type: hand, speed: 10mph, facing: east, at: 5993ft}
      - {signal: 296-3, governs: west, plate: yes}  # 296.10
      - repeat: [{mp: 294, long: 1.6mi}, {mp: 292, long: 1.7mi}]
        each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
      - {track: 291-1T, length: 0.39mi}
      - {track: 291-1T, length: 0.31mi, speed: 40mph}  # 292.41
      - {station: Painted Post, at: 1373ft}
      - {track: 291-1T, length: 0.44mi}
      - {crossover: S_X, type: hand, speed: 10mph, facing: east, at: 1769ft}
      - {track: 291-1T, length: 0.28mi, speed: 45mph}  # 291.66
      - {track: 291-1T, length: 0.18mi}
      - {signal: 291-1, governs: west, plate: yes}  # 291.20
      - {track: 289-1T, length: 528ft}
      - {track: 289-1T, length: 0.12mi, speed: 35mph}  # 291.10
      - {track: 289-1T, length: 0.6mi}
      - {track: 289-1T, length: 0.89mi, speed: 40mph}  # 290.38
      - {station: Corning, at: 950ft}
      - {track: 289-1T, length: 0.19mi}
      - {signal: 289-1, governs: west, plate: yes}  # 289.30
      - {track: 288-1T, length: 1mi}
      - {switch: RX_WW, type: hand, speed: 10mph, at: 1056ft}
      - {signal: 288-1, governs: west, plate: yes}  # 288.30
      - {track: QO_WHT, length: 1.08mi}
      - {switch: RX_WE, type: hand, speed: 10mph, at: 1410ft}
      - join: West QO
  Eastward main, west of QO:
    traffic: east
    speed: 70mph
    along:
      - end: From Salamanca
      - {track: HORNELL_T, length: 0.1mi, speed: 15mph}  # 331.55
      - {signal: 331-2, governs: east, plate: yes}  # 331.45
      - {track: 331-2T, length: 0.54mi, speed: 15mph}  # 331.45
      - {station: Hornell, at: 792ft}
      - {track: 331-2T, length: 0.31mi, speed: 35mph}  # 330.91
      - {signal: 330-2, governs: east, plate: yes}  # 330.60
      - {track: 330-2T, length: 0.38mi, speed: 35mph}  # 330.60
      - {track: 330-2T, length: 0.15mi}
      - {track: 330-2T, length: 370ft, speed: 50mph}  # 330.07
      - {track: 330-2T, length: 0.4mi}
      - {signal: 329-2, governs: east, plate: yes}  # 329.60
      - {track: 329-2T, length: 422ft}
      - {track: 329-2T, length: 0.17mi, speed: 55mph}  # 329.52
      - {track: 329-2T, length: 0.85mi}
      - {signal: ZY_4R, governs: east, heads: 3}  # 328.50
      - {track: ZY_ET, length: 0.17mi}
      - {crossover: ZY_1, at: 343ft}
      - {station: ZY Tower, at: 528ft}
      - {signal: ZY_4L, governs: west, dwarf: yes}  # 328.33
      - {track: ZY_4RT, length: 1.43mi}
      - {signal: 326-2, governs: east, plate: yes}  # 326.90
      - {track: 326-2T, length: 0.28mi}
      - {track: 326-2T, length: 0.55mi, speed: 60mph}  # 326.62
      - {track: 326-2T, length: 0.24mi, speed: 50mph}  # 326.07
      - {track: 326-2T, length: 0.53mi}
      - repeat: [{mp: 325, long: 1.6mi}, {mp: 323, long: 1.65mi}]
        each: [{signal: <mp>-2, governs: east, plate: yes}, {track: <mp>-2T, length: <long>}]
      - {signal: 322-2, governs: east, plate: yes}  # 322.05
      - {track: 322-2T, length: 0.62mi}
      - {crossover: AP_X, at: 1927ft}
      - {track: 322-2T, length: 0.29mi, speed: 65mph}  # 321.43
      - {track: 322-2T, length: 1.04mi}
      - {signal: 320-2, governs: east, plate: yes}  # 320.10
      - {track: 320-2T, length: 1.8mi}
      - {signal: 318-2, governs: east, plate: yes}  # 318.30
      - {track: 318-2T, length: 0.13mi}
      - {track: 318-2T, length: 0.38mi, speed: 55mph}  # 318.17
      - {track: 318-2T, length: 0.37mi}
      - {track: 318-2T, length: 0.3mi, speed: 60mph}  # 317.42
      - {track: 318-2T, length: 0.82mi}
      - {signal: 316-2, governs: east, plate: yes}  # 316.30
      - {track: 316-2T, length: 0.17mi}
      - {track: 316-2T, length: 0.24mi, speed: 55mph}  # 316.13
      - {track: 316-2T, length: 1.02mi}
      - {track: 316-2T, length: 0.47mi, speed: 60mph}  # 314.87
      - {signal: 314-2, governs: east, plate: yes}  # 314.40
      - {track: 314-2T, length: 0.48mi, speed: 60mph}  # 314.40
      - {switch: CN_EW, type: hand, speed: 10mph, at: 528ft}
      - {track: 314-2T, length: 1.42mi}
      - {switch: CN_EE, type: hand, speed: 10mph, at: 3495ft}
      - {signal: 312-2, governs: east, plate: yes}  # 312.50
      - {track: 312-2T, length: 0.14mi}
      - {track: 312-2T, length: 0.36mi, speed: 65mph}  # 312.36
      - {track: 312-2T, length: 1.4mi}
      - {signal: 310-2, governs: east, plate: yes}  # 310.60
      - {track: 310-2T, length: 0.9mi}
      - {track: 310-2T, length: 0.65mi, speed: 50mph}  # 309.70
      - {track: 310-2T, length: 0.35mi}
      - {signal: 308-2, governs: east, plate: yes}  # 308.70
      - {track: 308-2T, length: 0.72mi}
      - {crossover: UO_X, at: 1663ft}
      - {track: 308-2T, length: 0.31mi, speed: 55mph}  # 307.98
      - {track: 308-2T, length: 0.77mi}
      - {signal: 306-2, governs: east, plate: yes}  # 306.90
      - {track: 306-2T, length: 0.56mi}
      - {track: 306-2T, length: 0.53mi, speed: 65mph}  # 306.34
      - {track: 306-2T, length: 0.61mi}
      - {signal: 305-2, governs: east, plate: yes}  # 305.20
      - {track: 305-2T, length: 1.8mi}
      - {signal: 303-2, governs: east, plate: yes}  # 303.40
      - {track: 303-2T, length: 1.45mi}
      - {switch: QZ_EW, type: hand, speed: 10mph, at: 528ft}
      - {switch: QZ_EE, type: hand, speed: 10mph, at: 6246ft}
      - {signal: 301-2, governs: east, plate: yes}  # 301.95
      - {track: 301-2T, length: 0.23mi}
      - {crossover: DI_X, at: 607ft}
      - {track: 301-2T, length: 281ft, speed: 60mph}  # 301.72
      - {track: AD_ET, length: 880ft, speed: 60mph}  # 301.67
      - {track: 301-2TB, length: 0.15mi}
      - {track: 301-2TB, length: 348ft, speed: 45mph}  # 301.35
      - {station: Addison, at: 264ft}
      - {track: 301-2TC, length: 180ft, speed: 45mph}  # 301.28
      - {track: 301-2TC, length: 422ft}
      - {track: 301-2TC, length: 847ft, speed: 60mph}  # 301.17
      - {track: AD_EX, length: 100ft, speed: 60mph}  # 301.01
      - {road: Main St Addison, at: 50ft}
      - {track: 301-2TD, length: 2590ft, speed: 60mph}  # 300.99
      - {track: 301-2TE, length: 0.2mi, speed: 60mph}  # 300.50
      - {signal: 300-2, governs: east, plate: yes}  # 300.30
      - {track: 300-2T, length: 0.16mi, speed: 60mph}  # 300.30
      - {track: 300-2T, length: 1.54mi}
      - {signal: 298-2, governs: east, plate: yes}  # 298.60
      - {track: 298-2T, length: 1.7mi}
      - {signal: 296-2, governs: east, plate: yes}  # 296.90
      - {track: 296-2T, length: 1.7mi}
      - {crossover: IX_X, at: 1927ft}
      - {signal: 295-2, governs: east, plate: yes}  # 295.20
      - {track: 295-2T, length: 1.6mi}
      - {signal: 293-2, governs: east, plate: yes}  # 293.60
      - {track: 293-2T, length: 1.19mi}
      - {track: 293-2T, length: 0.31mi, speed: 45mph}  # 292.41
      - {station: Painted Post, at: 1373ft}
      - {track: 293-2T, length: 0.2mi}
      - {signal: 291-2, governs: east, plate: yes}  # 291.90
      - {track: 291-2T, length: 0.24mi}
      - {crossover: S_X, at: 871ft}
      - {track: 291-2T, length: 0.28mi, speed: 45mph}  # 291.66
      - {track: 291-2T, length: 0.28mi}
      - {track: 291-2T, length: 0.12mi, speed: 35mph}  # 291.10
      - {track: 291-2T, length: 0.48mi}
      - {signal: 290-2, governs: east, plate: yes}  # 290.50
      - {track: 290-2T, length: 0.12mi}
      - {track: 290-2T, length: 0.89mi, speed: 40mph}  # 290.38
      - {station: Corning, at: 950ft}
      - {track: 290-2T, length: 0.29mi}
      - {signal: 289-2, governs: east, plate: yes}  # 289.20
      - {track: 289-2T, length: 1.98mi}
      - {switch: RX_EW, type: hand, speed: 10mph, at: 528ft}
      - {switch: RX_EE, type: hand, speed: 10mph, at: 6204ft}
      - {signal: QO_EH, governs: east}  # 287.22
      - switch: QO_W
  # Each spring switch lies normal for the train that faces it, so this line is the way out at both ends.
  QO single track:
    speed: 20mph
    along:
      - join: West QO
      - {track: QO_ST, length: 0.63mi}  # 287.22
      - {switch: QO_W, type: spring, speed: 70mph, at: 106ft}
      - {switch: QO_E, type: spring, speed: 70mph, at: 3220ft}
      - join: East QO
  CN Cameron, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: CN_EW
      - {track: CN_ES, length: 5203ft}
      - switch: CN_EE
  QZ Addison, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: QZ_WW
      - {track: QZ_WS, length: 5375ft}
      - switch: QZ_WE
  QZ Addison, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: QZ_EW
      - {track: QZ_ES, length: 5418ft}
      - switch: QZ_EE
  RX Magees, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: RX_EW
      - {track: RX_ES, length: 5375ft}
      - switch: RX_EE
  RX Magees, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: RX_WW
      - {track: RX_WS, length: 5332ft}
      - switch: RX_WE

plants:
  ZY:
    kind: interlocking
    signals: [ZY_2L, ZY_2R, ZY_4R, ZY_4L]
  Main St Addison gates:
    kind: highway-crossing
    road: Main St Addison
    timed: [AD_ET, AD_WT]
  Hornell to QO:
    kind: block-signals
    switches: [AP_X, CN_EW, CN_EE, UO_X, QZ_WW, QZ_EW, QZ_WE, QZ_EE, DI_X, IX_X, S_X, RX_WW, RX_EW, RX_WE,
      RX_EE]
    train-orders: [331-2, 331-1, 330-2, 330-1, 322-2, 321-1, 314-2, 313-1, 308-2, 308-1, 303-2, 302-1, 301-2,
      301-1, 296-2, 296-3, 291-2, 291-1, 289-1, 289-2]
