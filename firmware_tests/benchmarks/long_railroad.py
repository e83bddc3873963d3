"""What the runtime's benchmarks share: a railroad of any length, and a way to print figures."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "support"))

DISTRICT = 20  # signals

_LAYOUT = """
title: {signals} signals
lines:
  Eastward main:
    traffic: east
    along:
      - end: From the west
      - track: E0
      - repeat: &districts {districts}
        each:
          - repeat: 1 to 7
            each: [{{signal: E<d>-<n>, governs: east, plate: yes}}, {{track: E<d>-<n>T}}]
          - {{signal: EH<d>, governs: east}}
          - track: EX<d>
          - diamond: East crossing <d>
          - {{signal: WD<d>, governs: west, dwarf: yes}}
          - track: EA<d>
      - end: To the east
  Westward main:
    traffic: west
    along:
      - end: To the west
      - repeat: *districts
        each:
          - repeat: 1 to 7
            each: [{{track: W<d>-<n>T}}, {{signal: W<d>-<n>, governs: west, plate: yes}}]
          - track: WA<d>
          - {{signal: ED<d>, governs: east, dwarf: yes}}
          - track: WX<d>
          - diamond: West crossing <d>
          - {{signal: WH<d>, governs: west}}
      - track: W0
      - end: From the east
  Branch <d>:
    repeat: *districts
    runs: north
    along:
      - end: South <d>
      - track: SA<d>
      - {{signal: N<d>, governs: north}}
      - track: X<d>
      - diamond: East crossing <d>
      - diamond: West crossing <d>
      - {{signal: S<d>, governs: south}}
      - track: NA<d>
      - end: North <d>
plants:
  Crossing <d>:
    repeat: *districts
    kind: automatic
    signals: [EH<d>, WH<d>, WD<d>, ED<d>, N<d>, S<d>]
    keys: {{KEY<d>: [EH<d>, WH<d>]}}
"""

# The heaviest kind of railroad: 1,000 signals of single track, 600 of them in 200 control points.
ALL_CTC = """
lines:
  Main:
    - end: West
    - track: WA
    - repeat: 1 to 100
      each:
      - {signal: 2R<n>, governs: east, heads: 3}
      - track: 1T<n>
      - {switch: SWW<n>, speed: 30mph}
      - {signal: 2LA<n>, governs: west}
      - track: M<n>
      - {signal: 4RA<n>, governs: east}
      - track: 3T<n>
      - {switch: SWE<n>, speed: 30mph}
      - {signal: 4L<n>, governs: west, heads: 3}
      - track: A<n>
      - {signal: AW<n>, governs: west, plate: yes}
      - {signal: BE<n>, governs: east, plate: yes}
      - track: B<n>
      - {signal: BW<n>, governs: west, plate: yes}
      - {signal: CE<n>, governs: east, plate: yes}
      - track: C<n>
    - end: East
  Siding <n>:
    repeat: 1 to 100
    along:
      - switch: SWW<n>
      - {signal: 2LB<n>, governs: west, heads: 3}
      - track: S<n>
      - {signal: 4RB<n>, governs: east, heads: 3}
      - switch: SWE<n>
plants:
  West <n>: {repeat: 1 to 100, kind: interlocking, signals: [2R<n>, 2LA<n>, 2LB<n>]}
  East <n>: {repeat: 1 to 100, kind: interlocking, signals: [4L<n>, 4RA<n>, 4RB<n>]}
  D: {kind: ctc}
"""


def write_layout(folder, signals):
    """Double track in districts, each with 14 block signals and an automatic interlocking of 6 signals."""
    districts = ", ".join(f"{{d: {number}}}" for number in range(1, signals // DISTRICT + 1))
    path = Path(folder) / f"long-{signals}.yaml"
    path.write_text(_LAYOUT.format(signals=signals, districts=f"[{districts}]"))
    return path


def percentile(samples, share):
    return sorted(samples)[min(len(samples) - 1, int(len(samples) * share))]


def show(what, figure, goal="", met=None):
    verdict = "" if met is None else "met" if met else "MISSED"
    print(f"{what:<58}{figure:>22}   {goal} {verdict}".rstrip(), flush=True)
