title: Hand switches that clear a dwarf when thrown in order
rulebook: erie

lines:
  Branch, west:
    speed: 10mph
    along:
      - end: Quarry
      - {track: BW, length: 2000ft}
      - {signal: BE, governs: east, dwarf: yes}
      - switch: IN
  Main:
    traffic: east
    speed: 40mph
    along:
      - end: West
      - track: WA
      - {signal: HOME, governs: east}
      - track: OS
      - {switch: IN, type: hand}   # branch trains come on to the main line here,
      - {switch: OUT, type: hand}  # and leave it here
      - track: EA
      - end: East
  Branch, east:
    speed: 10mph
    along:
      - switch: OUT
      - {track: BX, length: 2000ft}
      - end: Yard

plants:
  Crossing:
    kind: hand-crossovers
    first: OUT                     # thrown first: it puts the main line's signals to Stop
    then: {BE: IN}                 # each dwarf, and the switch that then clears it

simulation:
  flows:
    - {from: West, to: East, every: 30min}
    - {from: Quarry, to: Yard, every: 1h, kind: freight, length: 800ft}
