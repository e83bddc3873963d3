# Absolute permissive block, as under NYC rule S-231: two stretches of single track, and a passing siding between
# them. Spring switches keep each train to its right-hand track. The places and distances are made up.
version: 1
title: Single track under absolute permissive block (NYC)
rulebook: nyc-1937
signal-type: searchlight

lines:
  # Each switch lies normal for the train that faces it, so the line that it stands on is the way in.
  West:
    speed: 40mph
    along:
      - end: To Gridley
      - {track: ASH_W, traffic: west}
      - track: ASH_OS
      - {switch: ASH_SW, type: spring, speed: 40mph}
      - {signal: A3W, governs: west, plate: yes}
      - track: A1
      - {signal: A1E, governs: east, plate: yes}
      - {signal: A2W, governs: west, plate: yes}
      - track: A2
      - {signal: A2E, governs: east, plate: yes}
      - {signal: A1W, governs: west, plate: yes}
      - track: A3
      - {signal: A3E, governs: east, plate: yes}
      - track: BAY_WOS
      - {switch: BAY_WSW, type: spring, speed: 40mph}
      - {track: BAY_E, traffic: east}
      - {signal: BE, governs: east}
      - switch: BAY_ESW
  East:
    speed: 40mph
    along:
      - switch: BAY_WSW
      - {signal: AW, governs: west}
      - {track: BAY_W, traffic: west}
      - track: BAY_EOS
      - {switch: BAY_ESW, type: spring, speed: 40mph}
      - {signal: B3W, governs: west, plate: yes}
      - track: B1
      - {signal: B1E, governs: east, plate: yes}
      - {signal: B2W, governs: west, plate: yes}
      - track: B2
      - {signal: B2E, governs: east, plate: yes}
      - {signal: B1W, governs: west, plate: yes}
      - track: B3
      - {signal: B3E, governs: east, plate: yes}
      - track: COE_OS
      - {switch: COE_SW, type: spring, speed: 40mph}
      - {track: COE_E, traffic: east}
      - end: To Taft
  From the west:
    speed: 40mph
    traffic: east
    along:
      - end: From Gridley
      - track: ASH_E
      - {signal: AE, governs: east}
      - switch: ASH_SW
  From the east:
    speed: 40mph
    traffic: west
    along:
      - switch: COE_SW
      - {signal: BW, governs: west}
      - track: COE_W
      - end: From Taft

plants:
  Ash to Bay: {kind: single-track, head-blocks: [AE, AW]}
  Bay to Coe: {kind: single-track, head-blocks: [BE, BW]}
