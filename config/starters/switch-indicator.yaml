title: A distant indicator for a facing switch
rulebook: prr-1937
signal-type: position-light

lines:
  Main:
    traffic: east
    along:
      - end: West
      - track: APPROACH
      - {signal: S1, governs: east, plate: yes}
      - {track: OS, length: 300ft}
      - {switch: SW, type: hand}   # it lies in the track written before it
      - track: BLOCK
      - end: East
  Spur:
    speed: 10mph
    along:
      - switch: SW                 # a branch starts or ends with its switch
      - {track: SPUR, length: 1500ft}
      - bumper: Mill

plants:
  Indicator:
    kind: switch-indicator
    indicators:
      IND: {switches: SW, at: APPROACH}  # it tells of these switches, and nothing of the block
