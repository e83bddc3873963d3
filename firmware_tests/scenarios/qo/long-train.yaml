title: A train that covers both approach tracks frees the single track as soon as it has left
layout: qo
steps:
  - occupy: EM_WW
  - occupy: EM_W
  - occupy: WM_E
  - occupy: ST
  - occupy: EM_E
  - vacate: [EM_WW, EM_W]
  - wait: 10s
  - vacate: ST
  - {expect: {WH: clear}, within: 6s}
