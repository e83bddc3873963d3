# The Erie's double track across the DL&W at Owego, N.Y., from the 1952 Susquehanna Division timetable.
# The timetable gives the signals' behaviour, the keys, the Erie's buttons and the minute.
# Lengths, outer blocks, the DL&W's side and the second dwarf on the oil spur are filled in.
version: 1
title: Owego automatic interlocking (Erie and DL&W)
rulebook: erie
signal-type: searchlight

lines:
  Oil spur:
    speed: 10mph
    along:
      - bumper: Oil depot
      - {track: OIL_W, length: 900ft}
      - {signal: OE, governs: east, dwarf: yes}
      - {track: OIL_X, length: 200ft}
      - diamond: Spur crossing
      - {signal: OW, governs: west, dwarf: yes}
      - {track: OIL_E, length: 900ft}
      - {end: Spur lead, beyond: stop}
  Westward main:
    traffic: west
    along:
      - end: To Hornell
      - track: WM_W
      - {signal: W2, governs: west, plate: yes}
      - track: WM_WA
      - {signal: ED, governs: east, dwarf: yes}
      - track: WM_X
      - diamond: Westward crossing
      - {signal: WH, governs: west}
      - track: WM_EA
      - {signal: W1, governs: west, plate: yes}
      - {track: WM_E, length: 1500ft}
      - end: From Binghamton
  Eastward main:
    traffic: east
    along:
      - end: From Hornell
      - {track: EM_W, length: 1500ft}
      - {signal: E1, governs: east, plate: yes}
      - track: EM_WA
      - {signal: EH, governs: east}
      - track: EM_X
      - diamond: Eastward crossing
      - {signal: WD, governs: west, dwarf: yes}
      - track: EM_EA
      - {signal: E2, governs: east, plate: yes}
      - track: EM_E
      - end: To Binghamton
  DL&W:
    runs: north
    speed: 25mph
    along:
      - end: DL&W south
      - {track: DL_SA, length: 3000ft}
      - {signal: DN, governs: north}
      - track: DL_X
      - diamond: Eastward crossing
      - diamond: Westward crossing
      - diamond: Spur crossing
      - {signal: DS, governs: south}
      - {track: DL_NA, length: 3000ft}
      - end: DL&W north

plants:
  Owego:
    kind: automatic
    signals: [EH, WH, WD, ED, DN, DS, OW, OE]
    time: 1min
    buttons: {EH_PB: EH, WH_PB: WH, ED_PB: ED, WD_PB: WD}
    keys: {ERIE_KEY: [EH, WH, ED, WD], OIL_KEY: [OW, OE]}
    key-only: [OW, OE]
    indicators:
      DLW_IND: {watches: [DN, DS], at: EM_X}
      OIL_IND: {watches: [DN, DS], at: OW}
