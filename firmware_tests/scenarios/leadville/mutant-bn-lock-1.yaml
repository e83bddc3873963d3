# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with BN.lock, locked -> dropping: delete NK=lowered"
layout: leadville
field: manual
steps:
  - occupy: BH_S
  - set: {NK.halyard: up}
  - occupy: BH_N
  - wait: 2min
  - set: {NK.halyard: down}
  - vacate: BH_S
  - wait: 5.001s
  - expect: {BS: clear}
