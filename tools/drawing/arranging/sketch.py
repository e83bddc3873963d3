"""The plan as level runs of track, and the hops that slant or turn between them. Nothing has a place yet."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ....controller.track.plan import Node, Step
from .through_lines import Strand, Turns, strands_of
from .turnouts import Turnouts

_CROSSWISE = ((0, 1), (2, 3), (0, 2), (1, 3))


@dataclass(eq=False)
class Spot:
    node: Node | None = None  # None: a bend, or a cut
    x: float = 0


@dataclass(eq=False)
class Run:
    spots: list[Spot]  # from the left; one more than the steps
    steps: list[Step]
    crosses: bool  # it is the level part of a line that is drawn aslant
    row: int = 0


@dataclass(eq=False)
class Hop:
    spots: list[Spot]  # the first and last are on runs
    steps: list[Step]
    turn: int = 0  # a U-turn that bulges to the right (1) or left (-1); otherwise it slants rightward
    parted: bool = False  # it cannot be drawn, so its two ends are lettered instead
    encloses: bool = False  # it is the end of a loop, which may have other track within it


class Wye(NamedTuple):
    """Two runs that are joined both by a slant and by way of a U-turn."""

    turn: Hop
    leg: Hop
    runs: tuple[Run, ...]  # those two, with the U-turn's own between them


@dataclass
class Sketch:
    runs: list[Run] = field(default_factory=list)  # those of the longest strand first
    hops: list[Hop] = field(default_factory=list)
    run_of: dict[Spot, Run] = field(default_factory=dict)
    loose: list[tuple[Spot, Spot]] = field(default_factory=list)  # the two ends of an oval
    spots: dict[Node, Spot] = field(default_factory=dict)
    tables: list[tuple[Spot, list[Node]]] = field(
        default_factory=list
    )  # each turntable or traverser, and its roads
    in_line: list[tuple[Run, Run, Run]] = field(default_factory=list)  # the second goes between the others
    dogbone: bool = False  # the sides of its loops run together
    flipped: frozenset[int] = frozenset()  # the numbers of runs that go on the other side of their lead

    def ends(self, hop: Hop) -> tuple[Run, Run]:
        return self.run_of[hop.spots[0]], self.run_of[hop.spots[-1]]

    def wyes(self) -> list[Wye]:
        slants: dict[Run, list[tuple[Hop, Run]]] = defaultdict(list)
        for hop in self.hops:
            if not hop.turn:
                left, right = self.ends(hop)
                slants[left].append((hop, right))
                slants[right].append((hop, left))
        return [
            Wye(turn, leg, (one, *self.ends(turn), other))
            for turn in self.hops
            if turn.turn
            for _, one in slants[self.ends(turn)[0]]
            for _, other in slants[self.ends(turn)[1]]
            for leg, far in slants[one]
            if far is other
        ]


def sketch_of(turnouts: Turnouts, turns: Turns) -> Sketch:
    return _Sketching(turnouts, turns).sketch


class _Sketching:
    def __init__(self, turnouts: Turnouts, turns: Turns) -> None:
        self.plan, self.turns = turnouts.plan, turns
        self.aslant, self.signalled = turnouts.aslant, turnouts.signalled
        self.spots = {node: Spot(node) for node in self.plan.nodes}
        self.sketch = Sketch(spots=self.spots)
        self.cuts: dict[int, list[tuple[Spot, Step, int]]] = defaultdict(list)
        strands = strands_of(turnouts, turns)
        self.owners = {
            node: strand
            for strand in strands
            for index, node in enumerate(strand.nodes)
            if node and not self._borrowed(strand, index)
        }
        for strand in strands:
            self._divide(strand)
        for cuts in self.cuts.values():
            self._mend(cuts)
        self._line_up(turnouts)
        for roads in turnouts.tables.values():
            self._add(Run([hub := Spot()], [], True))
            self.sketch.tables.append((hub, roads))
            for end in map(self.spots.__getitem__, roads):
                starts = self.sketch.run_of[end].spots[0] is end
                self.sketch.hops.append(Hop([hub, end] if starts else [end, hub], []))

    def _line_up(self, turnouts: Turnouts) -> None:
        """A slant goes straight on through a diamond or ladder. Two that leave one side go opposite ways."""
        sketch, slants = self.sketch, defaultdict[Spot, list[tuple[int, Run]]](list)
        for hop in sketch.hops:
            if not hop.turn:
                left, right = sketch.ends(hop)
                slants[hop.spots[0]].append((1, right))
                slants[hop.spots[-1]].append((-1, left))
        for spot, found in slants.items():
            runs = [run for _, run in found]
            if len(found) == 4:  # two lines in an X
                runs = [run for _, run in sorted(found, key=lambda each: each[0])]
                sketch.in_line += ((runs[a], sketch.run_of[spot], runs[b]) for a, b in _CROSSWISE)
            elif len(found) == 2:
                sketch.in_line.append((runs[0], sketch.run_of[spot], runs[1]))
        for one, other in ((self.spots[first], self.spots[second]) for first, second in turnouts.pairs):
            if slants[one] and slants[other]:
                sketch.in_line.append((slants[one][0][1], sketch.run_of[one], slants[other][0][1]))
        for head, second in ((self.spots[ladder[0]], self.spots[ladder[1]]) for ladder in turnouts.ladders):
            run = sketch.run_of[head]  # a ladder goes on the way that its lead came
            for side, lead in (
                slant for end in (0, -1) if not run.spots[end].node for slant in slants[run.spots[end]]
            ):
                if slants[head] and slants[head][0][0] * side < 0:
                    sketch.in_line.append((lead, run, sketch.run_of[second]))

    def _borrowed(self, strand: Strand, index: int) -> bool:
        """The node lies on another run, which this strand slants to meet."""
        node = strand.nodes[index]
        return node is not None and strand.port(self.plan, index) in self.aslant.get(node, ("reverse",))

    def _divide(self, strand: Strand) -> None:
        borrowed = {index for index in range(len(strand.nodes)) if self._borrowed(strand, index)}
        crosses = any(strand.nodes[index] in self.aslant for index in borrowed)
        runs: list[Run] = []
        for first, last in pairwise(sorted({0, len(strand.steps), *borrowed})):
            nodes, steps = strand.nodes[first : last + 1], strand.steps[first:last]
            spots = [self.spots[node] if node else Spot() for node in nodes]
            if first in borrowed and last in borrowed and self._all_aslant(nodes, steps):
                self.sketch.hops.append(Hop(spots, steps))
                continue
            for end, side in ((0, -1), (-1, 1)):
                if nodes[end] is None:
                    step = steps[end] if side > 0 else steps[end].reversed()
                    self.cuts[step.segment].append((spots[end], step, side))
            if first in borrowed:
                self.sketch.hops.append(Hop([spots[0], bend := Spot()], steps[:1]))
                spots[0] = bend
            if last in borrowed:
                self.sketch.hops.append(Hop([bend := Spot(), spots[-1]], steps[-1:]))
                spots[-1] = bend
            runs.append(Run(spots, steps, crosses))
        if crosses:  # the side that leads to more track has first choice of a row
            runs.sort(
                key=lambda run: -sum(bool(spot.node and spot.node.kind == "switch") for spot in run.spots)
            )
        for run in runs:
            self._add(run)
        for node in strand.nodes:
            if node in self.aslant and node not in self.owners and self.spots[node] not in self.sketch.run_of:
                self._add(Run([self.spots[node]], [], True))  # both its lines slant

    def _add(self, run: Run) -> None:
        self.sketch.runs.append(run)
        self.sketch.run_of |= dict.fromkeys(run.spots, run)

    def _all_aslant(self, nodes: list[Node | None], steps: list[Step]) -> bool:
        """A crossover, or bare track next to a diamond, needs no row of its own."""
        first, *between, last = nodes
        assert first and last
        if self.owners.get(first) is self.owners.get(last) or len(between) > 2:
            return False
        if not any(self.plan.segments[step.segment].line for step in steps):
            return all(between)
        if any(node is None or node.kind != "joint" or node in self.signalled for node in between):
            return False
        return first in self.aslant or last in self.aslant

    def _mend(self, cuts: list[tuple[Spot, Step, int]]) -> None:
        """Each cut left two loose ends, which head toward each other along their segment."""
        onward = [cut for cut in cuts if cut[1].forward]
        backward = [cut for cut in cuts if not cut[1].forward]
        run_of = self.sketch.run_of
        if any(run_of[one[0]] is run_of[other[0]] for one, other in zip(onward, backward, strict=True)):
            backward.reverse()
        for (one, step, side), (other, _, its_side) in zip(onward, backward, strict=True):
            if side == its_side:
                self.sketch.hops.append(
                    Hop([one, other], [step], turn=side, encloses=step.segment in self.turns)
                )
            else:
                self.sketch.loose.append((one, other))
