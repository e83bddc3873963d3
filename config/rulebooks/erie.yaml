# The Erie in 1952, under its 1930 book. Aspects are listed from best to worst.
# Confirmed displays: Clear, Approach Medium, Approach, Medium Approach, Stop and Proceed.
# The rest are unconfirmed, and follow the standard code.
version: 1
title: Erie 1952
speeds: {restricted: 15mph, slow: 15mph, medium: 30mph}
aspects:
  # There is no Advance Approach: in four-aspect territory, Approach Medium comes before Approach.
  clear:            {rule: 281, speed: normal, next: normal, second: medium, high: [G, GR, GRR]}
  approach-medium:  {rule: 282, speed: normal, next: medium, high: [YG, YGR]}
  approach:         {rule: 285, speed: normal, next: stop,   high: [Y, YR, YRR]}
  medium-clear:     {rule: 283, title: Clear Medium, speed: medium, next: limited, high: [RG, RGR]}
  medium-approach:  {rule: 286, speed: medium, next: stop,   high: RYR}
  # A dwarf shows this whenever the block ahead is vacant.
  slow-clear:       {rule: 287, speed: slow,   next: stop,   high: RRG, dwarf: [G, GR]}
  restricting:      {rule: 290, speed: restricted, high: [RY, RRY], dwarf: [Y, RY]}
  stop-and-proceed: {rule: 291, speed: stop, plate: yes, high: [R, RR]}
  stop:             {rule: 292, speed: stop, high: [R, RR, RRR], dwarf: [R, RR]}
