"""Which run goes above which: as few tracks drawn across each other as can be, then the railroad's habits."""

from collections import defaultdict
from heapq import heappop, heappush
from itertools import accumulate
from math import inf

from ....controller.track.plan import Plan
from .sketch import Hop, Run, Sketch

# What each blemish costs.
_AGAINST_HINTS = 1000
_TWISTED_WYE = 250
_FALSE_CROSSING = 100
_KINK_AT_DIAMOND = 130
_AGAINST_ONE_HINT = 40
_BESIDE_LOOP = 8
_PAST_A_SPUR = 30  # other track can be stretched, until the spur is out of the way
_WRONG_HAND = 5
_WEDGED = 3
_NORTH_DOWN = 2
_LONG_HOP = 1
_FAR_SIDE_DOWN = 0.5
_OUT_OF_ORDER = 0.01
_AFAR = 0.0001


def stack(plan: Plan, sketch: Sketch) -> list[Run]:
    """The runs from the top down. It needs a rough x for each spot."""
    return _Stacking(plan, sketch).order


def _middle(hop: Hop) -> float:
    return (hop.spots[0].x + hop.spots[-1].x) / 2 + hop.turn


def _width(run: Run) -> float:
    return run.spots[-1].x - run.spots[0].x


def _written(run: Run) -> int:
    return run.steps[len(run.steps) // 2].segment if run.steps else 0


class _Stacking:
    """Runs are taken outward from the main line, and each is slipped in where it costs least."""

    def __init__(self, plan: Plan, sketch: Sketch) -> None:
        self.plan, self.sketch = plan, sketch
        self.order: list[Run] = []
        self.hops: dict[Run, list[tuple[Hop, Run]]] = defaultdict(list)
        self.drawn: list[tuple[float, Run, Run]] = []
        self.turns: list[tuple[int, Run, Run]] = []  # the ends of loops that are drawn so far
        self.strangers: set[Run] = set()  # those placed so far that no track joins to the run in hand
        self.reach = {run: [run.spots[0].x, run.spots[-1].x] for run in sketch.runs}
        self.in_line: dict[Run, list[tuple[Run, Run, Run]]] = defaultdict(list)
        self.wyes: dict[Run, list[tuple[Run, ...]]] = defaultdict(list)
        self.hints: dict[Run, tuple[int, bool]] = {}  # and whether it is the run's own, or inherited
        self._survey()
        numbers = {run: number for number, run in enumerate(sketch.runs)}
        parts: list[list[Run]] = []
        for root in sketch.runs:
            if root in self.hints:
                continue
            queue, self.strangers = [(numbers[root], 0)], set(self.order)
            while queue:
                number, inherited = heappop(queue)
                if (run := sketch.runs[number]) not in self.hints:
                    self._insert(run, inherited, number in sketch.flipped)
                    for _, other in self.hops[run]:
                        heappush(queue, (numbers[other], self.hints[run][0]))
            parts.append([run for run in self.order if run not in self.strangers])
        if not any(own for _, own in self.hints.values()):
            self._separate(parts)

    def _separate(self, parts: list[list[Run]]) -> None:
        """Parts that no track joins are not interleaved, though one loop may lie within another."""
        index = {run: number for number, run in enumerate(self.order)}
        looped = [part for part in parts if any(hop.encloses for run in part for hop, _ in self.hops[run])]
        groups = [*(part for part in parts if part not in looped), [run for part in looped for run in part]]
        tops = {
            run: top
            for group in groups
            if group
            for top in [min(map(index.__getitem__, group))]
            for run in group
        }
        self.order.sort(key=lambda run: tops[run])

    def _crossing(self, run: Run, share: float = 1) -> float:
        ends = [spot.node for spot in (run.spots[0], run.spots[-1]) if spot.node]
        spur = any(end.kind == "bumper" and not end.table for end in ends)
        return _PAST_A_SPUR * share if spur else _FALSE_CROSSING

    def _survey(self) -> None:
        hops = [hop for hop in self.sketch.hops if not hop.parted]
        for hop in hops:
            left, right = self.sketch.ends(hop)
            self.hops[left].append((hop, right))
            self.hops[right].append((hop, left))
            for side in (left, right) if hop.encloses and self.sketch.dogbone else ():
                self.reach[side][hop.turn > 0] = hop.turn * inf  # its swelling will lie past all else
            if not hop.turn and not hop.spots[0].node:
                self.reach[left][1] = _middle(hop)
            if not hop.turn and not hop.spots[-1].node:
                self.reach[right][0] = _middle(hop)
        for three in self.sketch.in_line:
            for run in three:
                self.in_line[run].append(three)
        for turn, leg, runs in self.sketch.wyes():
            if (_middle(leg) - _middle(turn)) * turn.turn > 0:  # there is room for the turn inside
                for run in runs:
                    self.wyes[run].append(runs)

    def _covers(self, run: Run, x: float) -> bool:
        return self.reach[run][0] <= x <= self.reach[run][1]

    def _keeps(self, run: Run, other: Run) -> int:
        """1 if its trains go rightward where it lies beside the other, and -1 if leftward."""
        votes = 0
        for step, spot in zip(run.steps, run.spots[1:], strict=True):
            traffic = self.plan.segments[step.segment].traffic
            if traffic is not None and self._covers(other, spot.x):
                votes += 1 if traffic == step.forward else -1
        return (votes > 0) - (votes < 0)

    def _eastward(self, run: Run) -> bool:
        return 2 * sum(step.forward for step in run.steps) > len(run.steps)

    def _insert(self, run: Run, inherited: int, flipped: bool) -> None:
        lines = (self.plan.lines.get(self.plan.segments[step.segment].line) for step in run.steps)
        hint = next((line.row for line in lines if line and line.row is not None and not run.crosses), None)
        self.hints[run] = (inherited, False) if hint is None else (hint, True)
        index = {other: number for number, other in enumerate(self.order)}
        changes = [0.0] * (len(self.order) + 2)

        def charge(cost: float, first: int = 0, last: int = len(self.order)) -> None:
            """For going in anywhere from just above run `first` to just above run `last`."""
            changes[first] += cost
            changes[last + 1] -= cost

        def want(other: Run, above_it: bool, cost: float) -> None:
            if above_it:
                charge(cost, first=index[other] + 1)
            else:
                charge(cost, last=index[other])

        left, right = run.spots[0].x, run.spots[-1].x
        beside = [o for o in self.order if o.spots[0].x <= right and left <= o.spots[-1].x]
        for other in beside:
            (mine, own), (its, its_own) = self.hints[run], self.hints[other]
            if mine != its and (own or its_own):
                want(other, mine < its, _AGAINST_HINTS if own and its_own else _AGAINST_ONE_HINT)
            keeps = self._keeps(run, other)
            if keeps and keeps == -self._keeps(other, run):
                want(other, keeps < 0, _WRONG_HAND)
            else:
                want(other, _written(run) < _written(other), _OUT_OF_ORDER)
        if longer := [index[other] for other in beside if _width(other) > _width(run)]:
            charge(_WEDGED, longer[0] + 1, longer[-1])
        for x, one, other in self.drawn:
            if left <= x <= right:
                charge(
                    self._crossing(run, 0.4), min(index[one], index[other]) + 1, max(index[one], index[other])
                )
        curves = sum(hop.encloses for hop, _ in self.hops[run])
        spur = any(spot.node and spot.node.kind == "bumper" for spot in run.spots)
        for _, one, other in self.turns:  # spurs and inner loops fill an oval's middle
            between = min(index[one], index[other]) + 1, max(index[one], index[other])
            if self.sketch.dogbone and not curves:
                charge(_BESIDE_LOOP, *between)
            elif curves == 2 or ((spur or curves) and one not in self.strangers):
                charge(-_BESIDE_LOOP / 4, *between)
        turns = []
        for hop, partner in self.hops[run]:
            if partner in index and hop.encloses:
                want(partner, not self._eastward(run), _FAR_SIDE_DOWN)
                for side, one, other in self.turns:  # one loop goes round another, and never through it
                    top, bottom = sorted((index[one], index[other]))
                    if side == hop.turn:
                        inside = top < index[partner] < bottom
                        charge(-_FALSE_CROSSING if inside else _FALSE_CROSSING, top + 1, bottom)
                        if not inside:
                            want(one, index[partner] > bottom, _BESIDE_LOOP)
                turns.append((hop.turn, run, partner))
            elif partner in index:
                x = _middle(hop)
                for other in self.order:
                    if other is not partner:
                        crosses = self._covers(other, x)
                        cost = self._crossing(other) if crosses else _LONG_HOP if other in beside else _AFAR
                        want(other, index[partner] < index[other], cost)
                heading = self.plan.direction(hop.steps[0]) if hop.steps and not hop.turn else ""
                if heading in ("north", "south"):
                    want(partner, (heading == "north") == (run is self.sketch.ends(hop)[1]), _NORTH_DOWN)
                self.drawn.append((x, run, partner))
        for first, middle, last in self.in_line[run]:
            if run is middle and first in index and last in index:
                want(first, index[last] < index[first], _KINK_AT_DIAMOND)
                want(last, index[first] < index[last], _KINK_AT_DIAMOND)
            elif middle in index and (far := last if run is first else first) in index:
                want(middle, index[middle] < index[far], _KINK_AT_DIAMOND)
        for runs in self.wyes[run]:
            placed = [other for other in runs if other in index]
            for other in placed if len(placed) > 1 else ():
                downward = index[placed[0]] < index[placed[1]]
                want(other, (runs.index(run) < runs.index(other)) == downward, _TWISTED_WYE)
        self.turns += turns
        costs = list(accumulate(changes[:-1]))
        places = sorted(range(len(costs)), key=lambda place: round(costs[place], 6))
        leads = [index[other] for _, other in self.hops[run] if other in index]
        if flipped and leads and hint is None:
            places = [place for place in places if (place > leads[0]) != (places[0] > leads[0])]
        self.order.insert(places[0], run)
