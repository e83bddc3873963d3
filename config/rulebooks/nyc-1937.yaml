# The New York Central's book. It differs from the standard code in having no limited speed (those aspects
# came after 1941), and in red over green on a two-head home signal, which is Slow Clear.
version: 1
title: New York Central 1937
based-on: aar-1946
aspects:
  approach-limited: {high: []}
  limited-clear: {high: []}
  medium-clear: {high: RGR}
  slow-clear: {high: [RG, RRG]}
