# Waverly to Endicott. The number after an entry is the milepost of its west end.
lines:
  Westward main:
    - {track: 249-1T, length: 158ft}
    - {track: 249-1T, length: 0.4mi, speed: 65mph}  # 249.80
    - {signal: 249-1, governs: west, plate: yes}  # 249.40
    - {track: 247-1T, length: 1.64mi, speed: 65mph}  # 249.40
    - {track: 247-1T, length: 0.26mi}
    - {signal: 247-1, governs: west, plate: yes}  # 247.50
    - {track: 245-1T, length: 1.9mi}
    - {signal: 245-1, governs: west, plate: yes}  # 245.60
    - {track: 243-1T, length: 0.66mi}
    - {track: 243-1T, length: 0.31mi, speed: 65mph}  # 244.94
    - {track: 243-1T, length: 0.93mi}
    - {signal: 243-1, governs: west, plate: yes}  # 243.70
    - repeat: [{mp: 241, long: 1.9mi}, {mp: 239, long: 1.9mi}, {mp: 238, long: 1.9mi}]
      each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
    - {track: OG_WHT, length: 1170ft}
    - {track: LV_R, length: 300ft}
    - {crossover: LV_SW, type: hand, speed: 10mph, facing: west, at: 150ft}
    - {track: OG_WHTB, length: 1170ft}
    - {track: OG_WHTC, length: 2590ft}
    - {track: MM_WX, length: 100ft}
    - {road: McMasters St, at: 50ft}
    - {track: OG_WHTD, length: 1450ft}
    - {track: OG_WHTE, length: 1140ft}
    - {track: MM_WT, length: 880ft}
    - {track: OG_WHTF, length: 809ft}
    - {signal: OG_ED, governs: east, dwarf: yes}  # 236.18
    - {track: OG_WX, length: 422ft}
    - {diamond: Westward crossing, at: 211ft}
    - {signal: OG_WH, governs: west}  # 236.10
    - {track: 234-1T, length: 0.3mi}
    - {station: Owego, at: 528ft}
    - {track: 234-1TB, length: 2590ft}
    - {track: OW_WX, length: 100ft}
    - {road: Main St Owego, at: 50ft}
    - {track: 234-1TC, length: 1450ft}
    - {track: 234-1TD, length: 1140ft}
    - {track: OW_WT, length: 880ft}
    - {track: 234-1TE, length: 176ft}
    - {signal: 234-1, governs: west, plate: yes}  # 234.60
    - repeat: [{mp: 232, long: 2mi}, {mp: 230, long: 1.9mi}]
      each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
    - {track: 228-1T, length: 0.54mi}
    - {track: 228-1T, length: 0.32mi, speed: 65mph}  # 230.16
    - {track: 228-1T, length: 1.14mi}
    - {switch: VR_WW, type: hand, speed: 10mph, at: 1267ft}
    - {signal: 228-1, governs: west, plate: yes}  # 228.70
    - {track: 226-1T, length: 1mi}
    - {switch: VR_WE, type: hand, speed: 10mph, at: 1093ft}
    - {track: 226-1T, length: 0.68mi, speed: 65mph}  # 227.70
    - {track: 226-1T, length: 0.32mi}
    - {signal: 226-1, governs: west, plate: yes}  # 226.70
    - {track: 224-1T, length: 0.44mi}
    - {track: 224-1T, length: 1.46mi, speed: 60mph}  # 226.26
    - {signal: 224-1, governs: west, plate: yes}  # 224.80
    - {track: 222-1T, length: 0.47mi, speed: 60mph}  # 224.80
    - {track: 222-1T, length: 1.51mi}
    - {switch: KZ_WW, type: hand, speed: 10mph, at: 3854ft}
    - {switch: KZ_WE, type: hand, speed: 10mph, at: 7593ft}
    - {signal: 222-1, governs: west, plate: yes}  # 222.82
    - {track: 221-1T, length: 0.62mi}
    - {station: Endicott, at: 634ft}
    - {track: 221-1TB, length: 2590ft}
    - {track: HA_WX, length: 100ft}
    - {road: Hayes Ave, at: 50ft}
    - {track: 221-1TC, length: 1006ft}
    - {signal: 221-1, governs: west, plate: yes}  # 221.50
    - {track: 220-1T, length: 0.3mi}
    - {track: 220-1TB, length: 0.8mi}
    - {crossover: EQ_X, type: hand, speed: 10mph, facing: east, at: 2033ft}
    - {signal: 220-1, governs: west, plate: yes}  # 220.40
    - {track: 219-1T, length: 0.34mi}
    - {track: 219-1T, length: 0.3mi, speed: 55mph}  # 220.06
    - {track: 219-1T, length: 0.76mi}
  Eastward main:
    - {track: 251-2T, length: 158ft}
    - {track: 251-2T, length: 0.4mi, speed: 65mph}  # 249.80
    - {signal: 249-2, governs: east, plate: yes}  # 249.40
    - {track: 249-2T, length: 1.64mi, speed: 65mph}  # 249.40
    - {track: 249-2T, length: 0.26mi}
    - {signal: 247-2, governs: east, plate: yes}  # 247.50
    - {track: 247-2T, length: 1.9mi}
    - {signal: 245-2, governs: east, plate: yes}  # 245.60
    - {track: 245-2T, length: 0.66mi}
    - {track: 245-2T, length: 0.31mi, speed: 65mph}  # 244.94
    - {track: 245-2T, length: 0.93mi}
    - repeat: [{mp: 243, long: 1.8mi}, {mp: 241, long: 1.9mi}, {mp: 240, long: 1.9mi}]
      each: [{signal: <mp>-2, governs: east, plate: yes}, {track: <mp>-2T, length: <long>}]
    - {signal: 238-2, governs: east, plate: yes}  # 238.10
    - {track: 238-2T, length: 2288ft}
    - {track: MM_ET, length: 880ft}
    - {track: 238-2TB, length: 1140ft}
    - {track: 238-2TC, length: 1450ft}
    - {track: MM_EX, length: 100ft}
    - {road: McMasters St, at: 50ft}
    - {track: 238-2TD, length: 2590ft}
    - {track: 238-2TE, length: 0.32mi}
    - {signal: OG_EH, governs: east}  # 236.18
    - {track: OG_EX, length: 422ft}
    - {diamond: Eastward crossing, at: 211ft}
    - {signal: OG_WD, governs: west, dwarf: yes}  # 236.10
    - {track: OG_EHT, length: 704ft}
    - {station: Owego, at: 528ft}
    - {track: OW_ET, length: 880ft}
    - {track: OG_EHTB, length: 1140ft}
    - {track: OG_EHTC, length: 1450ft}
    - {track: OW_EX, length: 100ft}
    - {road: Main St Owego, at: 50ft}
    - {track: OG_EHTD, length: 2590ft}
    - {track: OG_EHTE, length: 1434ft}
    - {track: OIL_R, length: 300ft}
    - {switch: OIL_SW, type: hand, speed: 10mph, at: 150ft}
    - {track: OG_EHTF, length: 1434ft}
    - {switch: LR_EW, type: hand, speed: 10mph, at: 906ft}
    - {signal: 234-2, governs: east, plate: yes}  # 234.20
    - {track: 234-2T, length: 4948ft}
    - {track: LR_OS, length: 400ft}
    - {switch: LR_EE, type: spring, speed: 10mph, at: 200ft}
    - {track: 234-2TB, length: 4156ft}
    - {signal: 232-2, governs: east, plate: yes}  # 232.40
    - {track: 232-2T, length: 1.9mi}
    - {signal: 230-2, governs: east, plate: yes}  # 230.50
    - {track: 230-2T, length: 0.34mi}
    - {track: 230-2T, length: 0.32mi, speed: 65mph}  # 230.16
    - {track: 230-2T, length: 1.24mi}
    - {signal: 228-2, governs: east, plate: yes}  # 228.60
    - {track: 228-2T, length: 0.9mi}
    - {track: 228-2T, length: 0.68mi, speed: 65mph}  # 227.70
    - {track: 228-2T, length: 0.32mi}
    - {signal: 226-2, governs: east, plate: yes}  # 226.70
    - {track: 226-2T, length: 0.44mi}
    - {track: 226-2T, length: 1.46mi, speed: 60mph}  # 226.26
    - {signal: 224-2, governs: east, plate: yes}  # 224.80
    - {track: 224-2T, length: 0.47mi, speed: 60mph}  # 224.80
    - {track: 224-2T, length: 1.33mi}
    - {switch: KZ_EW, type: hand, speed: 10mph, at: 2006ft}
    - {signal: 223-2, governs: east, plate: yes}  # 223.00
    - {track: 223-2T, length: 0.8mi}
    - {switch: KZ_EE, type: hand, speed: 10mph, at: 829ft}
    - {station: Endicott, at: 1584ft}
    - {track: 223-2TB, length: 2590ft}
    - {track: HA_EX, length: 100ft}
    - {road: Hayes Ave, at: 50ft}
    - {track: 223-2TC, length: 2590ft}
    - {track: 223-2TD, length: 0.15mi}
    - {signal: 221-2, governs: east, plate: yes}  # 221.05
    - {track: 221-2T, length: 0.99mi}
    - {crossover: EQ_X, at: 1399ft}
    - {track: 221-2T, length: 0.3mi, speed: 55mph}  # 220.06
    - {track: 221-2T, length: 317ft}
    - {signal: 219-2, governs: east, plate: yes}  # 219.70
    - {track: 219-2T, length: 1.4mi}
  Lehigh Valley:
    speed: 15mph
    along:
      - {end: Sayre, beyond: stop}
      - {track: LV_W, length: 1500ft}
      - track: LV_X
      - crossover: LV_SW
      - {track: LV_E, length: 1500ft}
      - {end: Auburn, beyond: stop}
  DL&W:
    speed: 25mph
    runs: north
    along:
      - end: DL&W south
      - {track: DL_SA, length: 3000ft}
      - {signal: OG_DN, governs: north}
      - track: DL_X
      - diamond: Eastward crossing
      - diamond: Westward crossing
      - {signal: OG_DS, governs: south}
      - {track: DL_NA, length: 3000ft}
      - end: DL&W north
  Oil spur:
    speed: 10mph
    along:
      - bumper: Oil depot
      - {track: OIL, length: 1000ft}
      - {derail: OIL_DERAIL, type: hand, at: 900ft}
      - switch: OIL_SW
  LR Owego, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: LR_EW
      - {track: LR_ES, length: 5375ft}
      - {signal: LR_DWARF, governs: east, dwarf: yes}
      - switch: LR_EE
  VR Campville, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: VR_WW
      - {track: VR_WS, length: 5547ft}
      - switch: VR_WE
  KZ Endicott, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: KZ_EW
      - {track: KZ_ES, length: 5547ft}
      - switch: KZ_EE
  KZ Endicott, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: KZ_WW
      - {track: KZ_WS, length: 3440ft}
      - switch: KZ_WE

plants:
  LV crossover:
    kind: electric-lock
    switch: LV_SW
    release: LV_R
  McMasters St gates:
    kind: highway-crossing
    road: McMasters St
    timed: [MM_ET, MM_WT]
  Owego crossing:
    kind: automatic
    signals: [OG_EH, OG_WH, OG_WD, OG_ED, OG_DN, OG_DS]
    buttons: {OG_EH_PB: OG_EH, OG_WH_PB: OG_WH, OG_ED_PB: OG_ED, OG_WD_PB: OG_WD}
    keys: {ERIE_KEY: [OG_EH, OG_WH, OG_ED, OG_WD]}
    indicators: {DLW_IND: {watches: [OG_DN, OG_DS], at: OG_EX}}
  Main St Owego gates:
    kind: highway-crossing
    road: Main St Owego
    timed: [OW_ET, OW_WT]
  Oil spur:
    kind: electric-lock
    switch: OIL_SW
    derails: OIL_DERAIL
    release: OIL_R
  LR spring switch:
    kind: spring-switch
    switch: LR_EE
    dwarf: LR_DWARF
  Hayes Ave flashers:
    kind: highway-crossing
    road: Hayes Ave
    gated: no
  Waverly to Endicott:
    kind: block-signals
    switches: [LR_EW, VR_WW, VR_WE, KZ_EW, KZ_WW, KZ_WE, KZ_EE, EQ_X]
    train-orders: [222-1, 221-2, 220-1]
