# The Michigan Central in 1894: two-position lower-quadrant arms. White is clear, and green is caution.
# Aspects are listed from best to worst. A home signal says nothing of the next one.
# The timetable gives the colours and what each blade governs. The names and speeds are filled in.
version: 1
title: Michigan Central 1894
speeds: {restricted: 8mph, slow: 12mph}
aspects:
  clear:           {rule: 17, speed: normal, high: [W, WR, WRR]}
  # Only a distant signal shows this.
  caution:         {rule: 17, speed: normal, special: yes, high: G}
  diverging-clear: {rule: 17, speed: slow, high: [RW, RWR]}
  restricting:     {rule: 17, title: Dwarf Clear, speed: restricted, dwarf: W}
  # Rule 11: a train that has stopped at a station semaphore may go on behind a flagman.
  stop-and-proceed: {rule: 11, title: Stop and Flag, speed: stop, plate: yes, high: R}
  stop:            {rule: 17, title: Danger, speed: stop, high: [R, RR, RRR], dwarf: R}
