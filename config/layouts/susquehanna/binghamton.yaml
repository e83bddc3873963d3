# Endicott to Susquehanna. The number after an entry is the milepost of its west end.
lines:
  Westward main:
    - {signal: 219-1, governs: west, plate: yes}  # 219.00
    - {track: 217-1T, length: 1.5mi}
    - {signal: 217-1, governs: west, plate: yes}  # 217.50
    - {track: 216-1T, length: 1.4mi}
    - {crossover: JB_X, type: hand, speed: 10mph, facing: east, at: 4673ft}
    - {signal: 216-1, governs: west, plate: yes}  # 216.10
    - {track: 214-1T, length: 0.95mi}
    - {track: 214-1T, length: 0.71mi, speed: 60mph}  # 215.15
    - {track: 214-1T, length: 0.24mi}
    - {signal: 214-1, governs: west, plate: yes}  # 214.20
    - {track: 212-1T, length: 1.81mi}
    - {station: Binghamton, at: 528ft}
    - {track: 212-1T, length: 0.29mi, speed: 60mph}  # 212.39
    - {signal: 212-1, governs: west, plate: yes}  # 212.10
    - {track: 210-1T, length: 0.4mi, speed: 60mph}  # 212.10
    - {crossover: DH_X, type: hand, speed: 10mph, facing: east, at: 1505ft}
    - {track: 210-1T, length: 1.6mi}
    - {signal: 210-1, governs: west, plate: yes}  # 210.10
    - repeat: [{mp: 208, long: 1.9mi}, {mp: 206, long: 2mi}]
      each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
    - {track: 204-1T, length: 2mi}
    - {switch: GY_WW, type: hand, speed: 10mph, at: 3432ft}
    - {switch: GY_WE, type: hand, speed: 10mph, at: 10053ft}
    - {signal: 204-1, governs: west, plate: yes}  # 204.20
    - repeat: [{mp: 202, long: 1.6mi}, {mp: 201, long: 1.6mi}]
      each: [{track: <mp>-1T, length: <long>}, {signal: <mp>-1, governs: west, plate: yes}]
    - {track: 199-1T, length: 1.6mi}
    - {crossover: K_X, type: hand, speed: 10mph, facing: east, at: 4937ft}
    - {station: Great Bend, at: 6336ft}
    - {signal: 199-1, governs: west, plate: yes}  # 199.40
    - {track: 197-1T, length: 0.56mi}
    - {track: 197-1T, length: 475ft, speed: 60mph}  # 198.84
    - {track: 197-1T, length: 0.18mi}
    - {track: 197-1T, length: 1.07mi, speed: 45mph}  # 198.57
    - {signal: 197-1, governs: west, plate: yes}  # 197.50
    - {track: 195-1T, length: 0.49mi, speed: 45mph}  # 197.50
    - {track: 195-1T, length: 370ft}
    - {track: 195-1T, length: 1.34mi, speed: 60mph}  # 196.94
    - {signal: 195-1, governs: west, plate: yes}  # 195.60
    - {track: SR_2LT, length: 0.5mi, speed: 60mph}  # 195.60
    - {track: SR_2LT, length: 0.41mi}
    - {track: SR_2LT, length: 0.52mi, speed: 60mph}  # 194.69
    - {track: SR_2LT, length: 0.32mi}
    - {track: SR_2LT, length: 53ft, speed: 50mph}  # 193.85
    - {signal: SR_2R, governs: east, dwarf: yes}  # 193.84
    - {track: SR_WT, length: 0.18mi, speed: 50mph}  # 193.84
    - {crossover: SR_1, speed: 10mph, facing: east, at: 185ft}
    - {station: SR Tower, at: 739ft}
    - {signal: SR_2L, governs: west, heads: 3}  # 193.66
    - {track: 192-1T, length: 0.66mi, speed: 50mph}  # 193.66
    - {track: B1_OS, length: 0.15mi, speed: 50mph}  # 193.00
    - {switch: B1_SW, type: spring, speed: 10mph, at: 264ft}
    - {signal: 192-1, governs: west, plate: yes}  # 192.85
    - {track: 191-1T, length: 264ft, speed: 50mph}  # 192.85
    - {track: 191-1T, length: 0.2mi, speed: 30mph}  # 192.80
    - {track: 191-1T, length: 0.5mi}
    - {track: 191-1T, length: 0.22mi, speed: 30mph}  # 192.10
    - {track: 191-1T, length: 422ft}
    - {signal: 191-1, governs: west, plate: yes}  # 191.80
    - {track: SUSQ_T, length: 0.45mi}
    - {station: Susquehanna, at: 1056ft}
    - end: From Port Jervis
  Eastward main:
    - {signal: 218-2, governs: east, plate: yes}  # 218.30
    - {track: 218-2T, length: 1.4mi}
    - {signal: 216-2, governs: east, plate: yes}  # 216.90
    - {track: 216-2T, length: 1.6mi}
    - {crossover: JB_X, at: 1663ft}
    - {signal: 215-2, governs: east, plate: yes}  # 215.30
    - {track: 215-2T, length: 0.15mi}
    - {track: 215-2T, length: 0.71mi, speed: 60mph}  # 215.15
    - {track: 215-2T, length: 0.84mi}
    - {station: Binghamton, at: 1795ft}
    - {switch: BD_EW, type: hand, speed: 10mph, at: 3115ft}
    - {signal: 213-2, governs: east, plate: yes}  # 213.60
    - {track: 213-2T, length: 6004ft}
    - {track: BD_OS, length: 400ft}
    - {switch: BD_EE, type: spring, speed: 10mph, at: 200ft}
    - {track: 213-2TB, length: 2044ft, speed: 60mph}  # 212.39
    - {signal: 212-2, governs: east, plate: yes}  # 212.00
    - {track: 212-2T, length: 0.3mi, speed: 60mph}  # 212.00
    - {crossover: DH_X, at: 1135ft}
    - {track: 212-2T, length: 317ft}
    - {track: 212-2T, length: 0.3mi, speed: 60mph}  # 211.64
    - {track: 212-2T, length: 1.24mi}
    - repeat: [{mp: 210, long: 2mi}, {mp: 208, long: 1.9mi}, {mp: 206, long: 2mi}, {mp: 204, long: 2mi}, {mp: 202, long: 1.9mi}]
      each: [{signal: <mp>-2, governs: east, plate: yes}, {track: <mp>-2T, length: <long>}]
    - {signal: 200-2, governs: east, plate: yes}  # 200.30
    - {track: 200-2T, length: 1.46mi}
    - {crossover: K_X, at: 1399ft}
    - {station: Great Bend, at: 2640ft}
    - {track: 200-2T, length: 475ft, speed: 60mph}  # 198.84
    - {track: 200-2T, length: 264ft}
    - {signal: 198-2, governs: east, plate: yes}  # 198.70
    - {track: 198-2T, length: 0.13mi}
    - {track: 198-2T, length: 1.47mi, speed: 45mph}  # 198.57
    - {signal: 197-2, governs: east, plate: yes}  # 197.10
    - {track: 197-2T, length: 475ft, speed: 45mph}  # 197.10
    - {track: 197-2T, length: 370ft}
    - {track: 197-2T, length: 1.44mi, speed: 60mph}  # 196.94
    - {signal: 195-2, governs: east, plate: yes}  # 195.50
    - {track: 195-2T, length: 0.4mi, speed: 60mph}  # 195.50
    - {track: 195-2T, length: 0.41mi}
    - {track: 195-2T, length: 0.52mi, speed: 60mph}  # 194.69
    - {track: 195-2T, length: 0.32mi}
    - {track: 195-2T, length: 53ft, speed: 50mph}  # 193.85
    - {signal: SR_4R, governs: east, heads: 3}  # 193.84
    - {track: SR_ET, length: 0.18mi, speed: 50mph}  # 193.84
    - {crossover: SR_1, at: 343ft}
    - {switch: SR_3, speed: 10mph, at: 581ft}
    - {station: SR Tower, at: 739ft}
    - {signal: SR_4L, governs: west, dwarf: yes}  # 193.66
    - {track: SR_4RT, length: 0.86mi, speed: 50mph}  # 193.66
    - {track: SR_4RT, length: 0.2mi, speed: 30mph}  # 192.80
    - {track: SR_4RT, length: 0.3mi}
    - {signal: 192-2, governs: east, plate: yes}  # 192.30
    - {track: 192-2T, length: 0.2mi}
    - {track: 192-2T, length: 0.22mi, speed: 30mph}  # 192.10
    - {track: 192-2T, length: 0.53mi}
    - {station: Susquehanna, at: 1478ft}
    - end: To Port Jervis
  BD Binghamton, eastward siding:
    speed: 10mph
    traffic: east
    along:
      - switch: BD_EW
      - {track: BD_ES, length: 7224ft}
      - {signal: BD_DWARF, governs: east, dwarf: yes}
      - switch: BD_EE
  GY Kirkwood, westward siding:
    speed: 10mph
    traffic: west
    along:
      - switch: GY_WW
      - {track: GY_WS, length: 6321ft}
      - switch: GY_WE
  No. 1 yard track:
    speed: 10mph
    along:
      - switch: SR_3
      - {signal: SR_4LB, governs: west, dwarf: yes}
      - {track: SR_YARD, length: 3000ft}
      - {end: Eastward yard, beyond: stop}
  Westward yard lead:
    speed: 10mph
    traffic: west
    along:
      - switch: B1_SW
      - {track: B1_LEAD, length: 300ft}
      - {track: B1_YARD, length: 3000ft}
      - {end: Westward yard, beyond: stop}

plants:
  BD spring switch:
    kind: spring-switch
    switch: BD_EE
    dwarf: BD_DWARF
  SR:
    kind: interlocking
    signals: [SR_2L, SR_2R, SR_4R, SR_4L, SR_4LB]
  Bridge No. 1:
    kind: spring-switch
    switch: B1_SW
    lead: B1_LEAD
  Endicott to Susquehanna:
    kind: block-signals
    switches: [JB_X, BD_EW, DH_X, GY_WW, GY_WE, K_X]
    train-orders: [216-2, 216-1, 212-2, 204-1, 200-2, 199-1]
