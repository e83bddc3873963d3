title: A button or key with no train there changes nothing
layout: owego
steps:
  - press: [EH_PB, WD_PB]
  - expect: {EH: stop, WD: stop}
  - occupy: DL_SA
  - press: ERIE_KEY
  - {expect: {DN: clear}, for: 2min}
