"""Chooses where the track turns round, so that every loop is drawn closed.

A loop is cut twice, into a near side and a far side that is drawn the other way round. All else faces as the
nearest part of a loop does, and turns wherever two such parts disagree.
"""

from collections.abc import Callable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import accumulate, combinations, count, pairwise

from ....controller.track.plan import Node, Plan, Step
from .dogbones import is_named_for_turning
from .through_lines import Turns, strands_of
from .turnouts import Turnouts

_MOST_LOOPS = 12  # any more are left open, with lettered ends
_PLACES = 10  # on each loop, at which a turn is considered
_EFFORT = 2500  # segments laid out on trial, in all
_LEFTWARD = ("back", "back2", "points")

Part = tuple[Node, bool]  # the two lines of a diamond need not face the same way
Facings = dict[Part, int]


def close_loops(turnouts: Turnouts, room: Mapping[int, float], blemishes: Callable[[Turns], float]) -> Turns:
    plan = turnouts.plan
    turns, facings, doubled = Turns(), Facings(), Turns()
    trials = _EFFORT // len(plan.segments)
    for _ in range(_MOST_LOOPS):
        if not (loop := _open_loop(turnouts, turns)):
            break
        choices = []
        for cost, (first, last) in _places(plan, loop, room, many=trials > 0):
            twice = doubled + Turns({loop[first].segment: 2} if first == last else {})
            for sign in (1, -1) if facings else (1,):  # either half may be the one that meets an earlier loop
                fixed = {
                    _part(plan, step): _side(plan, step) * (sign if first <= number < last else -sign)
                    for number, step in enumerate(loop)
                } | facings
                cuts = Turns(_disagreements(plan, fixed)) | twice
                choices.append((cost + 60 * cuts.total(), cuts, fixed, twice))
        choices = sorted(choices, key=lambda choice: choice[0])[: max(1, min(trials // 3, 16))]
        if len(choices) > 1:
            choices.sort(key=lambda choice: choice[0] + blemishes(choice[1]))
            trials -= len(choices)
        if choices[0][1] == turns:
            break
        _, turns, facings, doubled = choices[0]
    return turns


def _part(plan: Plan, step: Step) -> Part:
    node = plan.node_ahead(step)
    return node, node.kind == "diamond" and plan.port_ahead(step).endswith("2")


def _side(plan: Plan, step: Step) -> int:
    """The side of its node at which a step arrives, if the node faces as it was written."""
    return -1 if plan.port_ahead(step) in _LEFTWARD else 1


def _open_loop(turnouts: Turnouts, turns: Turns) -> list[Step]:
    """Steps that all lead rightward, and yet come round."""
    plan, onward = turnouts.plan, dict[Step, list[Step]]()
    for strand in strands_of(turnouts, turns):
        if strand.closed:
            return strand.steps[1:]
        whole = (step for step, ends in zip(strand.steps, pairwise(strand.nodes), strict=True) if all(ends))
        onward |= {step: [way.step for way in plan.onward(step)] for step in whole}
    try:
        TopologicalSorter(onward).prepare()
    except CycleError as error:
        return error.args[1][:0:-1]
    return []


def _places(
    plan: Plan, loop: list[Step], room: Mapping[int, float], many: bool
) -> Iterator[tuple[float, tuple[int, int]]]:
    """Pairs of steps at which to turn, each with its cost. Best is open line, half way round."""
    worked = {track for switch in plan.switches.values() for track in switch.tracks}
    wyes = set(_bases_of_wyes(plan, loop))

    def awkward(step: Step) -> float:
        segment = plan.segments[step.segment]
        beside = sum(node.kind != "joint" for node in (segment.back, segment.fore))
        meant = is_named_for_turning(plan, step.segment) and segment.track not in worked
        barred = not segment.line or step in wyes
        return 25 * beside + 25 * (segment.track in worked) + 200 * barred - 60 * meant

    widths = [max(70, room.get(step.segment, 0)) for step in loop]
    middles = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    size = -(-len(loop) // (_PLACES if many else 4))
    stretches = (range(start, min(start + size, len(loop))) for start in range(0, len(loop), size))
    places = [min(stretch, key=lambda number: awkward(loop[number])) for stretch in stretches]
    for first, last in (*combinations(places, 2), *zip(places, places, strict=True)):
        lopsided = abs(sum(widths) - 2 * (middles[last] - middles[first]))
        yield awkward(loop[first]) + awkward(loop[last]) + lopsided / 10, (first, last)


def _bases_of_wyes(plan: Plan, loop: list[Step]) -> Iterator[Step]:
    """The steps between two switches whose branches meet: turning there would spoil the triangle."""
    switches = [(n, node) for n, node in enumerate(map(plan.node_ahead, loop)) if node.kind == "switch"]
    for (first, one), (last, other) in zip(switches, [*switches[1:], *switches[:1]], strict=True):
        (apex, port), (its_apex, its_port) = (
            _next_switch(plan, each.ports["reverse"]) for each in (one, other)
        )
        facing = plan.port_ahead(loop[first]) == "points" != plan.port_ahead(loop[last])
        if facing and apex is its_apex and {port, its_port} == {"normal", "reverse"}:
            yield from (loop * 2)[first + 1 : last + 1 + len(loop) * (last < first)]


def _next_switch(plan: Plan, step: Step) -> tuple[Node, str]:
    for _ in plan.segments:
        if plan.node_ahead(step).kind == "switch" or not (ways := plan.onward(step)):
            break
        step = ways[0].step
    return plan.node_ahead(step), plan.port_ahead(step)


def _disagreements(plan: Plan, fixed: Facings) -> set[int]:
    """The segments that leave both of their nodes on the same side."""
    facings, found, order = Facings(), set[int](), count()
    queue = [(0.0, next(order), part, facing) for part, facing in fixed.items()]
    while queue:
        far, _, part, facing = heappop(queue)
        if part in facings:
            continue
        facings[part] = facing
        for step in part[0].ports.values():
            if _part(plan, step.reversed()) != part:
                continue
            other, wanted = _part(plan, step), -facing * _side(plan, step.reversed()) * _side(plan, step)
            if other not in facings:
                length = 1 if plan.segments[step.segment].line else 0.1
                heappush(queue, (far + length, next(order), other, wanted))
            elif facings[other] != wanted:
                found.add(step.segment)
    return found
