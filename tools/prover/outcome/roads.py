"""No train reaches a road without the warning having been started by its approach."""

from collections.abc import Iterator
from typing import NamedTuple

from ....controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ....controller.logic.machines import rule
from ....controller.logic.units import HOUR, MILE
from ....controller.track.plan import Step
from ..watching import Watching
from .view import Road, View

ROADS = "Trains and roads"


class _Approach(NamedTuple):
    """A track from which a train is too near to the road to come unannounced, by one way."""

    track: str
    between: tuple[str, ...]  # from the road's own track
    lined: Guard


class Coming(NamedTuple):
    """A train on that track is heading for the road."""

    road: str
    track: str
    guard: Guard


def claim_roads(view: View, watching: Watching) -> list[Coming]:
    coming = list[Coming]()
    for road in view.roads:
        dark, harms = Is(road.lights, "off"), list[Guard]()
        mend = f"give every track near {road.name} a detector, or leave its trains to flag the road"
        nodes = [node for node in view.plan.nodes if node.kind == "road" and node.name == road.name]
        for number, step in enumerate(step for node in nodes for step in node.ports.values()):
            island = view.plan.track_of(step)
            if view.sees(island) or island not in view.excused.unwarned:
                harms.append(~view.empty(island) if view.sees(island) else TRUE)
            backward = island in road.one_way and view.plan.against_traffic(step.reversed())
            if backward or island in road.unannounced:
                continue
            ways: dict[str, list[_Approach]] = {}
            for approach in _approaches(view, road, step):
                ways.setdefault(approach.track, []).append(approach)
            for track, each in ways.items():
                harms.append(_coming(view, watching, road, number, each))
                coming.append(Coming(road.name, track, harms[-1]))
        text = f"no train reaches {road.name} unless its approach has started the warning"
        watching.never(ROADS, text, "", dark & any_of(harms), [road.lights], mend)
    return coming


def _approaches(view: View, road: Road, leaving: Step) -> Iterator[_Approach]:
    plan = view.plan
    queue: list[tuple[Step, tuple[str, ...], Guard, float]] = [
        (leaving, (plan.track_of(leaving),), TRUE, 0.0)
    ]
    seen = {leaving}
    for step, tracks, lined, time in queue:
        segment = plan.segments[step.segment]
        time += segment.length / (min(segment.speed, road.slow or segment.speed) * MILE) * HOUR
        for way in plan.onward(step):
            track, name = plan.track_of(way.step), way.node.name
            if way.step in seen or (track != tracks[-1] and (time >= road.warning or track in tracks)):
                continue
            seen.add(way.step)
            lies = lined
            if way.position and plan.switches[name].worked != "spring":
                lies &= Is(name, way.position)
            if track == tracks[-1]:
                queue.append((way.step, tracks, lies, time))
            else:
                yield _Approach(track, tracks, lies)
                queue.append((way.step, (*tracks, track), lies, time))


def _coming(view: View, watching: Watching, road: Road, side: int, ways: list[_Approach]) -> Guard:
    """A train that shows on a track with nothing between it and the road did not come from the road."""
    track, island = ways[0].track, ways[0].between[0]
    if track not in view.detectors:
        return FALSE if track in view.excused.unwarned else any_of(way.lined for way in ways)
    detector = view.detectors[track]
    cut_out = road.cut_out.get(track, FALSE) | any_of(road.cut_out_switches.values())
    lined = any_of(way.lined for way in ways)

    def stayed_empty(other: str) -> Guard:
        return view.empty(other) & watching.was(view.detectors[other].word, "clear")

    open_ = any_of(way.lined & all_of(stayed_empty(t) for t in way.between if view.sees(t)) for way in ways)
    rules = (
        rule(None, "no", detector.clear | ~view.empty(island) | ~lined | cut_out),
        rule(None, "yes", detector.shunted & watching.was(detector.word, "clear") & open_),
    )
    says = {"yes": f"a train that has come on to {track} is heading for {road.name}"}
    return Is(watching.watch(road.lights, f"{track} {side}", ("no", "yes"), rules, says=says), "yes")
