# The Pennsylvania's position lights in 1937. Aspects are listed from best to worst.
# V is a vertical row, D one rising to the right, B one rising to the left, H a horizontal one, M a marker.
# The displays are those of the 1956 book, matched by meaning. Unconfirmed: Clear-Block, Caution,
# Permissive-Block and its number, Caution-Slow-Speed, Stop-and-Proceed, and the dwarf's Slow-Speed.
version: 1
title: Pennsylvania 1937
speeds: {restricted: 15mph, slow: 15mph, medium: 30mph}
aspects:
  clear:                {rule: 286, speed: normal, next: normal, second: medium, high: [V, V-]}
  approach-restricting: {rule: 284, title: Approach-Restricting, speed: normal, next: medium, high: DV}
  # Manual block: it tells of the block, and nothing of the next signal.
  clear-block:          {rule: 287, title: Clear-Block, speed: normal, special: yes, high: VM}
  approach:             {rule: 283, speed: normal, next: stop, high: [D, D-]}
  caution:              {rule: 282, speed: normal, special: yes, high: BM}
  clear-restricting:    {rule: 285, title: Clear-Restricting, speed: medium, next: medium, high: HV}
  clear-slow-speed:     {rule: 281, title: Clear-Slow-Speed, speed: slow, next: slow, dwarf: V}
  slow-speed:           {rule: 279, title: Slow-Speed, speed: slow, next: stop, high: HD, dwarf: D}
  permissive-block:     {rule: 280, title: Permissive-Block, speed: restricted, special: yes, high: [B, B-]}
  caution-slow-speed:   {rule: 278, title: Caution-Slow-Speed, speed: restricted, high: HB, dwarf: B}
  # With a G plate it is rule 277, the grade signal.
  stop-and-proceed:     {rule: 276, title: Stop-and-Proceed, speed: stop, plate: yes, high: [HM, H]}
  stop:                 {rule: 275, speed: stop, high: [H, H-], dwarf: H}
