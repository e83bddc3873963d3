"""How far along the board each node lies, once the runs have their rows."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise
from math import log2

from ....controller.track.plan import Step
from .sketch import Hop, Run, Sketch, Spot
from .spacing import Spacing
from .turnouts import Turnouts, is_traverser

ROW = 108
TABLE = 44  # the radius of a turntable
_MAIN_LINE = 0.55  # a line that covers this much of the board is drawn out to the edge
_AS_ONE = 12  # between the two pairs of points of a three-way or slip
_END_NAME = 120  # that a spur leaves for its name, before the curve of the loop that it lies in
_SQUARE_LADDER = 16  # up to this many tracks end abreast


class Columns:
    """Solves for the spots where runs end or meet. The rest share out the track between those."""

    def __init__(self, turnouts: Turnouts, sketch: Sketch, room: Mapping[int, float]) -> None:
        plan = self.plan = turnouts.plan
        self.sketch, self.room = sketch, room
        self.within: dict[tuple[Spot, Spot], int] = {}  # more that must be apart, to keep clear of turns
        close = {frozenset(four[n : n + 2]): 1 for four in turnouts.scissors for n in (0, 2)}
        close |= {frozenset(pair): _AS_ONE for pair in turnouts.as_one}
        self.lengths: dict[tuple[str, str], float] = defaultdict(float)  # of each track on each line
        for segment in plan.segments:
            self.lengths[segment.track, segment.line] += segment.length
        named: dict[tuple[str, str], list[Spot]] = defaultdict(list)
        for spot in sketch.run_of:
            if spot.node and spot.node.kind in ("road", "station", "bridge"):
                named[spot.node.kind, spot.node.name].append(spot)
        self.abreast = [pair for spots in named.values() for pair in pairwise(spots)]
        for four in turnouts.scissors:
            self.abreast += ((sketch.spots[four[n]], sketch.spots[four[n + 2]]) for n in (0, 1))
        for ladder in turnouts.ladders:
            self.abreast += pairwise(self._stub_ends([sketch.spots[node] for node in ladder]))
        self.wyes = sketch.wyes()
        fixed = {spot for pair in self.abreast for spot in pair}
        fixed |= {hop.spots[end] for hop in sketch.hops for end in (0, -1)}
        self.spans: list[tuple[list[Spot], list[int]]] = []
        for run in sketch.runs:
            cuts = {0, len(run.steps), *(index for index, spot in enumerate(run.spots) if spot in fixed)}
            widths = [
                self._width(step, *ends) for step, ends in zip(run.steps, pairwise(run.spots), strict=True)
            ]
            for a, b in pairwise(sorted(cuts)):
                least = close.get(frozenset((run.spots[a].node, run.spots[b].node)))  # pyright: ignore
                self.spans.append((run.spots[a : b + 1], [least] * (b - a) if least else widths[a:b]))

    def _to_table(self, hop: Hop) -> int:
        road = hop.spots[0].node or hop.spots[-1].node
        return TABLE if road and is_traverser(self.plan, road.table) else ROW

    def _stub_ends(self, ladder: list[Spot]) -> list[Spot]:
        run_of = self.sketch.run_of
        runs = [run_of[spot] for spot in ladder]
        runs += (
            run_of[h.spots[-1 - n]] for h in self.sketch.hops for n in (0, -1) if h.spots[n] is ladder[-1]
        )
        side = -1 if runs[1].spots[0] is ladder[1] else 0
        ends = [run.spots[side] for run in dict.fromkeys(runs)]
        return [
            end
            for end in ends
            if end.node and end.node.kind == "bumper" and not end.node.table and len(ends) <= _SQUARE_LADDER
        ]

    def clear_turns(self) -> bool:
        """Keeps track short of the curves and slants that pass its row. True if there was more to do."""
        before = dict(self.within)
        for hop in self.sketch.hops:
            top, bottom = sorted(run.row for run in self.sketch.ends(hop))
            if bottom - top < 2 or hop.parted or not hop.steps:
                continue
            if not hop.encloses:
                self._clear_slant(hop, top, bottom)
                continue
            turn, side, radius = hop.spots[0], hop.turn, (bottom - top) * ROW // 2
            inside = self._hanging_within(hop, top, bottom)
            for run in self.sketch.runs:
                if top < run.row < bottom:
                    near, far = (run.spots[0], run.spots[-1])[::side]
                    rise = (run.row - (top + bottom) / 2) * ROW
                    bulge = round((radius**2 - rise**2) ** 0.5)
                    if run in inside or (turn.x - near.x) * side > 0:
                        pair, gap = (far, turn), _END_NAME - bulge if far.node else 0
                    else:
                        pair, gap = (turn, near), bulge + _END_NAME
                    self.within[pair[::side]] = gap  # pyright: ignore[reportArgumentType]
        return self.within != before

    def _hanging_within(self, turn: Hop, top: int, bottom: int) -> list[Run]:
        """The two sides of a loop, and all that branches from them without leaving the rows between."""
        found = list(self.sketch.ends(turn))
        links = [self.sketch.ends(hop) for hop in self.sketch.hops if not hop.parted]
        for run in found:
            beyond = {other: None for ends in links if run in ends for other in ends}
            found += [other for other in beyond if top < other.row < bottom and other not in found]
        return found

    def _width(self, step: Step, left: Spot, right: Spot) -> int:
        segment = self.plan.segments[step.segment]
        whole = self.lengths[segment.track, segment.line] or 1
        natural = max(8, min(150, 32 + 20 * log2(1 + whole / 250)) * segment.length / whole)
        if not (left.node and right.node):
            natural = max(24, natural - ROW / 2)  # a slant shows the rest of it
        elif left.node.kind != "joint" or right.node.kind != "joint":
            natural = max(40, natural)
        return round(max(natural, self.room.get(step.segment, 0)))

    def _clear_slant(self, hop: Hop, top: int, bottom: int) -> None:
        """A spur stops short of a slant, if other track can stretch to make room."""
        left, right = hop.spots[0], hop.spots[-1]
        for run in self.sketch.runs:
            first, last = run.spots[0], run.spots[-1]
            if top < run.row < bottom and first.x < (left.x + right.x) / 2 < last.x:
                if first.node and first.node.kind == "bumper":
                    self.within[right, first] = _END_NAME // 2
                elif last.node and last.node.kind == "bumper":
                    self.within[last, left] = _END_NAME // 2

    def solve(self, slant: Callable[[Hop], int], bulge: int) -> None:
        spacing = Spacing[Spot]()
        for spots, widths in self.spans:
            spacing.apart(spots[0], spots[-1], sum(widths))
        for hop in self.sketch.hops:
            (left, right), (one, other) = (hop.spots[0], hop.spots[-1]), self.sketch.ends(hop)
            width = 0 if hop.turn else slant(hop) if hop.steps else self._to_table(hop)
            hop.parted = (
                hop.parted
                or one is other
                or not (spacing.exactly(left, right, width) or hop.turn or spacing.apart(left, right, width))
            )
        for turn, leg, _ in self.wyes:  # room for the turn inside the triangle
            if turn.turn < 0:
                spacing.apart(leg.spots[-1], turn.spots[0], bulge)
            else:
                spacing.apart(turn.spots[0], leg.spots[0], bulge)
        for left, right in self.abreast:
            spacing.exactly(left, right, 0)
        for (left, right), gap in self.within.items():
            spacing.apart(left, right, gap)
        for spot, x in spacing.settle(run.spots[0] for run in self.sketch.runs).items():
            spot.x = x
        self._reach_edges()
        for spots, widths in self.spans:
            x, stretch = spots[0].x, (spots[-1].x - spots[0].x) / sum(widths)
            for spot, width in zip(spots[1:-1], widths, strict=False):
                x += width * stretch
                spot.x = round(x)

    def _reach_edges(self) -> None:
        runs = self.sketch.runs
        left, right = min(run.spots[0].x for run in runs), max(run.spots[-1].x for run in runs)
        for run in runs:
            if run.spots[-1].x - run.spots[0].x > _MAIN_LINE * (right - left):
                for spot, edge in ((run.spots[0], left), (run.spots[-1], right)):
                    if spot.node and spot.node.kind == "end" and abs(edge - spot.x) < (right - left) / 3:
                        spot.x = edge
