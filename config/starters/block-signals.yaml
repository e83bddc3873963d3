title: Automatic block signals, with a spur and a train order signal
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
  # Any signal that no plant works is automatic. This plant adds what goes with such signals.
  Block:
    kind: block-signals
    switches: SW                   # shows the crew's wait after opening it
    wait: 4min
    train-orders: S1               # the dispatcher can stop trains here
    inductors: S1                  # automatic train stop
