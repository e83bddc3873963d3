# The standard code of the Association of American Railroads. Aspects are listed from best to worst.
# Medium Clear, Medium Approach Slow and Slow Clear warn of nothing at the next signal, so they are
# shown only when that signal can be passed faster than the route itself.
version: 1
title: AAR 1946
speeds: {restricted: 15mph, slow: 15mph, medium: 30mph, limited: 45mph}
aspects:
  clear:                   {rule: 281,  speed: normal,  next: normal, second: normal, high: [G, GR, GRR], dwarf: GG}
  advance-approach-medium: {rule: 281A, speed: normal,  next: normal, second: medium, high: [GY, GYR]}
  advance-approach:        {rule: 282A, speed: normal,  next: normal,  high: [YY, YYR], dwarf: YY}
  approach-limited:        {rule: 281B, speed: normal,  next: limited, high: YGG}
  approach-medium:         {rule: 282,  speed: normal,  next: medium,  high: [YG, YGR], dwarf: YG}
  approach-slow:           {rule: 284,  speed: normal,  next: slow,    high: YRG}
  approach:                {rule: 285,  speed: normal,  next: stop,    high: [Y, YR, YRR]}
  limited-clear:           {rule: 281C, speed: limited, next: limited, high: RGG}
  medium-clear:            {rule: 283,  speed: medium,  next: limited, second: slow, high: [RG, RGR]}
  medium-advance-approach: {rule: 283A, speed: medium,  next: limited, high: RYY}
  medium-approach-slow:    {rule: 283B, speed: medium,  next: slow,    high: RYG}
  medium-approach:         {rule: 286,  speed: medium,  next: stop,    high: RYR}
  slow-clear:              {rule: 287,  speed: slow,    next: limited, high: RRG, dwarf: [G, GR]}
  slow-approach:           {rule: 288,  speed: slow,    next: stop,    dwarf: YR}
  restricting:             {rule: 290,  speed: restricted, high: [RY, RRY], dwarf: [Y, RY]}
  stop-and-proceed:        {rule: 291,  speed: stop, plate: yes, high: [R, RR]}
  stop:                    {rule: 292,  speed: stop, high: [R, RR, RRR], dwarf: [R, RR]}
