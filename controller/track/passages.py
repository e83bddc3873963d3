"""One way through one track: the switches that it needs, those that guard its flanks, and what it crosses."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .plan import OTHER_POSITION, Plan, Step, Way


class Need(NamedTuple):
    """A switch position that a route needs."""

    switch: str
    position: str
    facing: bool = False
    flank: bool = False  # off the route: it turns other trains away, or is tied to a switch that is needed


class Passage(NamedTuple):
    """One way through one track. Routes that take the same way share it."""

    track: str
    steps: tuple[Step, ...]
    needs: tuple[Need, ...]
    fouls: tuple[str, ...]  # tracks that cross it at diamonds
    ahead: str | None  # the track that follows
    interlocked: bool  # it has a diamond, or a switch that is not plain hand-thrown
    # No detector can follow a train through it: its track is undetected, or the train is in that track
    # already, before the signal or earlier on the route.
    blind: bool = False


def implied(plan: Plan, switch: str, position: str) -> dict[str, str]:
    """How switches must lie for this one to lie so: itself, its group, and the rest of any three-way."""
    lying = plan.together(switch, position)
    for name, way in list(lying.items()):
        if way == "reverse" and (half := plan.switches[name].three_way):
            lying = plan.together(half, "normal") | lying
    return lying


def make_passage(plan: Plan, ways: tuple[Way, ...]) -> Passage:
    steps = tuple(way.step for way in ways)
    needs = {w.node.name: Need(w.node.name, w.position, w.facing) for w in ways if w.position}
    interlocked = any(plan.switches[name].worked != "hand" for name in needs)
    for need in list(needs.values()):
        for tied in implied(plan, need.switch, need.position).items():
            if tied[0] not in needs:
                needs[tied[0]] = Need(*tied, flank=True)
    fouls: list[str] = []
    for before, way in zip(steps, ways[1:], strict=False):
        fouls += map(plan.track_of, plan.crossing_steps(before))
        for leaving in way.node.ports.values():
            if leaving not in (way.step, before.reversed()):
                _guard_flank(plan, leaving, needs)
    track, onward = plan.track_of(steps[0]), plan.onward(steps[-1])
    ahead = plan.track_of(onward[0].step) if onward else None
    # The diamond of a scissors lies at a joint, and so in the passages on both sides of it.
    for step in (steps[0].reversed(), steps[-1]):
        for leaving in plan.crossing_steps(step):
            _guard_flank(plan, leaving, needs)
            if plan.track_of(leaving) != plan.track_of(plan.onward(step)[0].step):
                fouls.append(plan.track_of(leaving))
    return Passage(
        track,
        steps,
        tuple(needs.values()),
        tuple(name for name in dict.fromkeys(fouls) if name != track),
        ahead if ahead != track else None,
        interlocked or bool(fouls),
    )


def _guard_flank(plan: Plan, step: Step, needs: dict[str, Need]) -> None:
    if flank := _flank(plan, step):
        lying = implied(plan, flank.switch, flank.position)
        if all(needs[name].position == way for name, way in lying.items() if name in needs):
            for name, way in lying.items():
                needs.setdefault(name, Need(name, way, flank=True))


def _flank(plan: Plan, step: Step) -> Need | None:
    """The first power switch or derail, short of any signal, that can turn a train away from here."""
    seen = set[Step]()
    while step not in seen and len(ways := plan.onward(step)) == 1:
        seen.add(step)
        way = ways[0]
        if step in plan.signal_at or way.step.reversed() in plan.signal_at:
            break
        if way.position and (switch := plan.switches[way.node.name]).worked == "power":
            if way.position == "normal" and _in_a_scissors(plan, way):
                break  # reversed, it would lead across the route
            if switch.kind not in ("bridge", "slip"):
                return Need(switch.name, OTHER_POSITION[way.position], flank=True)
        step = way.step
    return None


def _in_a_scissors(plan: Plan, way: Way) -> bool:
    link = way.node.ports.get("reverse")
    return bool(link and not plan.segments[link.segment].line and plan.crossing_steps(link))


def stuck_under_a_train(plan: Plan) -> dict[str, set[str]]:
    """By track: the switches that cannot move while a train is on it."""
    stuck: dict[str, set[str]] = defaultdict(set)
    for name, switch in plan.switches.items():
        for track in plan.guarding(switch, True):
            stuck[track].update(each.name for each in plan.groups[name])
    return stuck


def without_contrary_flanks(
    plan: Plan, passages: Sequence[Passage], stuck: Iterable[str]
) -> tuple[Passage, ...]:
    """A switch that the route runs over, or that would have to lie both ways, protects no flank.

    Nor does one that is `stuck` while a train waits for this route.
    """
    needs = [need for passage in passages for need in passage.needs]
    lying = {need.switch: need.position for need in needs}
    contrary = {need.switch for need in needs if lying[need.switch] != need.position} | (lying.keys() & stuck)
    if not contrary:
        return tuple(passages)
    run_over = [need for need in needs if not need.flank]
    tied = {each for need in run_over for each in implied(plan, need.switch, need.position).items()}
    tied -= {(need.switch, need.position) for need in run_over}

    def kept(need: Need) -> bool:
        return not need.flank or need.switch not in contrary or (need.switch, need.position) in tied

    return tuple(each._replace(needs=tuple(filter(kept, each.needs))) for each in passages)
