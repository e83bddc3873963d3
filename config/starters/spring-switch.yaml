title: The end of a siding, with a spring switch and a key
rulebook: erie

lines:
  Main:
    traffic: east
    along:
      - end: West
      - track: APPROACH
      - {signal: S1, governs: east, plate: yes}
      - track: OS
      - {switch: SW, type: spring} # trains leave the siding by trailing through it
      - track: BLOCK
      - end: East
  Siding:
    traffic: east
    speed: 15mph
    along:
      - end: Yard
      - track: SIDING
      - {signal: DWARF, governs: east, dwarf: yes}
      - switch: SW

plants:
  Siding end:
    kind: spring-switch
    switch: SW
    dwarf: DWARF
    time: 4min                     # the wait with a train on the approach
    key: KEY                       # asks for the dwarf
    restore: RESTORE               # cancels that
    switch-signal: SWSIG           # green with the points closed
