title: A road crossing with flashers, bell and gates

lines:
  Main:
    speed: 40mph
    along:
      - end: West
      - {track: WA, length: 1500ft}   # each approach must take a train 25 s, or the next track is used too
      - {track: ISLAND, length: 100ft}
      - road: Main St                 # it lies in the track written before it
      - {track: EA, length: 1500ft}
      - end: East

plants:
  Crossing:
    kind: highway-crossing
    road: Main St
    gated: yes                     # no, for flashers and a bell alone
    lights: LIGHTS
    bell: BELL
    gates: GATES
