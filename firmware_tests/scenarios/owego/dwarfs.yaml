title: A move against the current gets Restricting from the dwarf
layout: owego
steps:
  - occupy: [EM_EA, WM_WA]
  - expect: {WD: restricting, ED: restricting, EH: stop, WH: stop}
