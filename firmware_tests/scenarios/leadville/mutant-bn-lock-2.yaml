# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with BN.lock, timing -> locked: invert NK=lowered"
layout: leadville
field: manual
steps:
  - occupy: BH_S
  - set: {NK.halyard: up}
  - set: {NK.halyard: down}
  - expect: {BN: clear}
