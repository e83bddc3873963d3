# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2R.route, none -> 2R-4RA: delete East Alder.restart=over"
layout: ctc
field: manual
state:
  SW1.block: on
  East Alder.restart: held
  ALDER_M.traffic: west
steps:
  - set: {SW1: reverse}
  - set: {2R-4RA: on}
  - set: {SW1.block: off}
  - expect: {SW1.motor: off}
