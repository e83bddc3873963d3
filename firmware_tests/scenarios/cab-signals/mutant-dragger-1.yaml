# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAGGER, tripped -> reset: delete DRAGGER.bar=whole"
layout: cab-signals
field: manual
steps:
  - set: {DRAGGER.reset: on}
  - set: {DRAGGER.bar: struck}
  - set: {DRAGGER.bar: unknown}
  - expect: {DRAGGER: tripped}
