title: A spur whose hand switch has an electric lock
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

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
  Mill spur:
    kind: electric-lock
    switch: SW
    release: OS                    # an engine standing here is let in at once
    time: 4min                     # otherwise, with a train coming, the key runs this time
    lock: LOCK
    padlock: PADLOCK
    indicator: IND
    key: KEY
