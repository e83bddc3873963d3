title: Relay equations of your own, added to block signals
rulebook: aar-1946                 # or erie, nyc-1937, prr-1937, or a file of your own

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
  Slide fence:
    kind: relay-logic
    equations: |
      # & is and, | is or, ! is not. SLIDE sticks up until the fence is whole and the button is pressed.
      input  BROKEN, RESET
      output SLIDE
      SLIDE = BROKEN | SLIDE & !RESET
      hold S2 while SLIDE
