title: A flashing light that tells a train to pick up orders
rulebook: prr-1937
signal-type: position-light

lines:
  Main:
    traffic: east
    along:
      - end: West
      - track: T1
      - {signal: S2, governs: east, plate: yes}  # a number plate makes its worst aspect Stop and Proceed
      - track: T2
      - {signal: S3, governs: east, plate: yes}
      - track: T3
      - end: East

plants:
  Orders:
    kind: train-order-light
    signals: S2                    # the operator gets a lever, SIGNAL.orders
