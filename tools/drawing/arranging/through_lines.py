"""Follows the rails straight through the plan, and turns each strand so that it reads from left to right."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

from ....controller.track.plan import Node, Plan, Step
from .turnouts import Turnouts

Turns = Counter[int]  # by segment: how often the track turns round within it


@dataclass(eq=False)
class Strand:
    """Rail from end to end. It has one node more than it has steps; None is a cut within a segment."""

    nodes: list[Node | None]
    steps: list[Step]
    closed: bool = False  # an oval, whose last segment shows at both edges

    def turn(self) -> None:
        self.nodes.reverse()
        self.steps = [step.reversed() for step in reversed(self.steps)]

    def cut(self, index: int) -> Strand:
        """Parts it within one step. It keeps the first part, and gives the second."""
        rest = Strand([None, *self.nodes[index + 1 :]], self.steps[index:])
        self.nodes, self.steps = [*self.nodes[: index + 1], None], self.steps[: index + 1]
        return rest

    def port(self, plan: Plan, index: int) -> str:
        """The port by which it enters a node; for the first node, by which it leaves."""
        return plan.port_ahead(self.steps[index - 1] if index else self.steps[0].reversed())


def strands_of(turnouts: Turnouts, turns: Turns) -> list[Strand]:
    """Longest first. Strands are cut at `turns`, and where a loop or wye leads back on itself."""
    plan, seen = turnouts.plan, set[int]()
    strands, hinges = list[tuple[float, float, Strand]](), list[tuple[Strand, Strand]]()

    def length(strand: Strand) -> float:
        return sum(plan.segments[step.segment].length for step in strand.steps)

    for number in range(len(plan.segments)):
        if number not in seen:
            strand = _follow(turnouts, Step(number, True), turns)
            seen.update(step.segment for step in strand.steps)
            whole, pieces = length(strand), _cut_at(strand, turns)
            hinges += pairwise(pieces)
            if len(pieces) > 1:  # the busiest side of a loop reads from left to right
                whole *= _outwardness(plan, [step for each in pieces for step in each.steps])
                strands += ((whole, sum(bool(n and n.name) for n in each.nodes), each) for each in pieces)
            else:
                strands += ((length(each), 0, each) for each in (*_open_balloons(plan, strand), strand)[::-1])
    ordered = [strand for *_, strand in sorted(strands, key=lambda each: (-each[0], -each[1]))]
    _orient(plan, ordered, hinges)
    return ordered + _cut_contrary_ends(plan, ordered)


def _outwardness(plan: Plan, steps: list[Step]) -> int:
    """Of two loops, the one that is laid first goes round the other. Their lines' names may say which."""
    words = {word for step in steps for word in plan.segments[step.segment].line.casefold().split()}
    others = {word for name in plan.lines for word in name.casefold().split()} - words
    return 100 if words & {"outer", "outside"} or others & {"inner", "inside"} else 1


def _follow(turnouts: Turnouts, first: Step, turns: Turns) -> Strand:
    plan, ahead = turnouts.plan, turnouts.beyond(first)
    if turnouts.straight_on(ahead[-1]):
        seam = next((number for number, step in enumerate(ahead) if turns[step.segment]), len(ahead) - 1)
        steps = [*ahead[seam:], *ahead[: seam + 1]]
        return Strand([None, *map(plan.node_ahead, steps[:-1]), None], steps, not turns[steps[0].segment])
    behind = turnouts.beyond(first.reversed())
    steps = [*(step.reversed() for step in reversed(behind[1:])), *ahead]
    return Strand([plan.node_ahead(behind[-1]), *map(plan.node_ahead, steps)], steps)


def _cut_at(strand: Strand, turns: Turns) -> list[Strand]:
    """Its pieces, in order. The seam of an oval is one cut already."""
    pieces, oval, last = list[Strand](), strand.nodes[0] is None, len(strand.steps) - 1
    for index in range(last, 0 if oval else -1, -1):
        for _ in range(turns[strand.steps[index].segment] - (oval and index == last)):
            pieces.append(strand.cut(index))
    return [strand, *reversed(pieces)]


def _open_balloons(plan: Plan, strand: Strand) -> list[Strand]:
    """A reversing loop is cut half way round, so that its two sides lie in two rows."""
    halves = []
    for _ in range(2):
        last = strand.nodes[-1]
        if last is not None and last in strand.nodes[1:-1]:
            index = strand.nodes.index(last, 1)
            if strand.port(plan, index) == "points":
                halves.append(strand.cut((index + len(strand.steps)) // 2))
        strand.turn()
    return halves


def _legs(plan: Plan, strands: list[Strand]) -> dict[Node, tuple[Strand, bool]]:
    """For each switch, the strand that goes straight through it, and whether its legs are to the right."""
    return {
        node: (strand, strand.port(plan, index) == "points")
        for strand in strands
        for index, node in enumerate(strand.nodes[1:-1], 1)
        if node and "points" in node.ports
    }


def _orient(plan: Plan, strands: list[Strand], hinges: list[tuple[Strand, Strand]]) -> None:
    legs, slips = _legs(plan, strands), dict[Node, tuple[Strand, str]]()
    ties: dict[Strand, list[tuple[Strand, bool]]] = defaultdict(list)  # True: just one of them must turn

    def tie(one: Strand, other: Strand, contrary: bool) -> None:
        ties[one].append((other, contrary))
        ties[other].append((one, contrary))

    for one, other in hinges:
        tie(one, other, True)
    for strand in strands:
        for node, rightward in ((strand.nodes[0], True), (strand.nodes[-1], False)):
            if node in legs:
                tie(strand, legs[node][0], legs[node][1] != rightward)
        for index, node in enumerate(strand.nodes):
            if node and node.kind == "slip":
                port = strand.port(plan, index)
                other, its_port = slips.setdefault(node, (strand, port))
                tie(strand, other, any({port, its_port} == {a, b} for a, b, _ in node.paths))
    turned, hinged = dict[Strand, bool](), {strand for pair in hinges for strand in pair}
    for root in strands:
        queue = [] if root in turned else [root]
        # A loop of two lines may have been followed against the one that is to read as written.
        backward = 2 * sum(step.forward for step in root.steps) < len(root.steps)
        turned.setdefault(root, backward and root in hinged)
        for strand in queue:
            for other, contrary in ties[strand]:
                if other not in turned:
                    turned[other] = turned[strand] != contrary
                    queue.append(other)
    for strand in strands:
        if turned[strand]:
            strand.turn()


def _cut_contrary_ends(plan: Plan, strands: list[Strand]) -> list[Strand]:
    """A strand that meets a switch from the wrong side gives up its end, which turns to meet it rightly."""
    legs, stubs = _legs(plan, strands), list[Strand]()
    for strand in strands:
        if (last := strand.nodes[-1]) in legs and legs[last][1]:
            stubs.append(strand.cut(len(strand.steps) - 1))
            stubs[-1].turn()
        if (first := strand.nodes[0]) in legs and not legs[first][1]:
            strand.turn()
            stubs.append(strand.cut(len(strand.steps) - 1))
            strand.turn()
    return stubs
