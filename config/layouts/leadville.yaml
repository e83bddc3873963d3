# Two target crossings on the Erie's Canal Branch at Youngstown, Ohio, from its special rules. They give
# Leadville's three positions and its two minutes, the pair of targets at Haselton, and NK's ball.
# The plan is simplified, the B&O's position at Haselton is filled in, and NK's ball is placed there.
# There were no fixed signals: each stop board shows what the targets let the train at it do.
version: 1
title: Leadville Junction and Haselton targets (Erie, Youngstown)
rulebook: erie
signal-type: board

lines:
  PRR:
    speed: 20mph
    along:
      - end: PRR west
      - {track: PRR_W, length: 3000ft}
      - {signal: PE, governs: east, heads: 1}
      - track: PRR_X
      - diamond: PRR crossing
      - {signal: PW, governs: west, heads: 1}
      - {track: PRR_E, length: 3000ft}
      - end: PRR east
  B&O:
    speed: 20mph
    along:
      - end: B&O west
      - {track: BO_W, length: 3000ft}
      - {signal: BE, governs: east, heads: 1}
      - track: BO_X
      - diamond: B&O crossing
      - {signal: BW, governs: west, heads: 1}
      - {track: BO_E, length: 3000ft}
      - end: B&O east
  Canal Branch:
    speed: 20mph
    traffic: east
    along:
      - end: From Girard
      - {track: CB_W, length: 3000ft}
      - {signal: CE, governs: east, heads: 1}
      - track: CB_X
      - diamond: Canal crossing
      - track: CB_M
      - {track: CB_A, length: 3000ft}
      - {signal: CH, governs: east, heads: 1}
      - track: CB_Y
      - diamond: Canal and B&O
      - diamond: Canal and Haselton
      - {track: CB_E, length: 3000ft}
      - end: To Crab Creek
  Brown-Bonnell Lead:
    speed: 10mph
    along:
      - end: Mill
      - {track: BB_W, length: 2000ft}
      - {signal: LE, governs: east, heads: 1}
      - track: BB_X
      - diamond: Lead and B&O
      - diamond: Lead and Haselton
      - {signal: LW, governs: west, heads: 1}
      - {track: BB_E, length: 2000ft}
      - end: Yard
  Austintown Branch:
    runs: north
    speed: 10mph
    along:
      - end: Austintown
      - {track: AU_S, length: 2000ft}
      - {signal: AN, governs: north, heads: 1}
      - track: AU_X
      - diamond: Canal crossing
      - diamond: B&O crossing
      - diamond: PRR crossing
      - {signal: AS, governs: south, heads: 1}
      - {track: AU_N, length: 2000ft}
      - end: Brier Hill
  B&O at Haselton:
    runs: north
    speed: 20mph
    along:
      - end: B&O south
      - {track: BH_S, length: 3000ft}
      - {signal: BN, governs: north, heads: 1}
      - track: BH_X
      - diamond: Lead and B&O
      - diamond: Canal and B&O
      - {signal: BS, governs: south, heads: 1}
      - {track: BH_N, length: 3000ft}
      - end: B&O north
  Haselton Branch:
    runs: north
    speed: 25mph
    along:
      - end: Haselton
      - {track: HB_S, length: 3000ft}
      - {signal: HN, governs: north, heads: 1}
      - track: HB_X
      - diamond: Lead and Haselton
      - diamond: Canal and Haselton
      - {signal: HS, governs: south, heads: 1}
      - {track: HB_N, length: 3000ft}
      - end: Himrod

plants:
  Leadville:
    kind: target
    targets:
      LEADVILLE: {normal: vertical, at: PRR crossing}  # horizontal stops all trains
    roads:
      Main tracks: {signals: [PE, PW, BE, BW, CE], proceed: {LEADVILLE: vertical}}
      Austintown Branch: {signals: [AN, AS], proceed: {LEADVILLE: diagonal}, wait: 2min}
  Haselton crossing:
    kind: target
    targets:
      BO_TARGET: {normal: horizontal, at: Canal and B&O}
      HB_TARGET: {normal: horizontal, at: Canal and Haselton}
    ball: NK
    roads:
      B&O: {signals: [BN, BS], proceed: {BO_TARGET: horizontal}}
      Haselton Branch: {signals: [HN, HS], proceed: {HB_TARGET: horizontal}}
      Canal Branch: {signals: CH, proceed: {BO_TARGET: diagonal, HB_TARGET: diagonal}}
      Brown-Bonnell Lead: {signals: [LE, LW], proceed: {BO_TARGET: vertical, HB_TARGET: diagonal}}
