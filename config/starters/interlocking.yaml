title: A junction that you work from the tower
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

lines:
  Main:
    - end: West
    - track: WA                    # a track is a mile long unless it says otherwise
    - {signal: 2R, governs: east, heads: 3}
    - track: 1T
    - {switch: SW1, speed: 30mph}  # a power switch, in the track written before it
    - {signal: 2LA, governs: west}
    - track: EA
    - end: East
  Branch:
    - switch: SW1                  # a branch starts or ends with its switch
    - {signal: 2LB, governs: west, heads: 3}
    - track: BA
    - end: Quarry

plants:
  Tower:
    kind: interlocking
    signals: [2R, 2LA, 2LB]        # it works the switches in their routes
    time: 2min                     # after a signal is taken away from a train
