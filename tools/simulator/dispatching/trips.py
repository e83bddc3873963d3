"""The runs that a track plan allows, and how long a train each will take."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ....config.layout.tracklaying import LEG, MODEL_SIZES
from ....controller.gaps import UNSIGNALLED_ENTRANCE
from ....controller.track.plan import Node, Step
from ..world.journey import Journey, Progress
from ..world.motion import ENGINE
from ..world.network import Network, Point, Stretch
from ..world.train import SHORT

LAPS = 3
_SPARE = 2 * SHORT  # feet left over when a train is fitted to a track
_SHORTEST_SIDING = 300.0


class Trip(NamedTuple):
    origin: str
    start: Point
    journey: Journey

    @property
    def stretches(self) -> list[Stretch]:
        itinerary = self.journey.itinerary(Progress(self.start, 0))
        return itinerary.stretches if itinerary else []

    @property
    def length(self) -> float:
        return sum(stretch.length for stretch in self.stretches)

    @property
    def ends_at_bumper(self) -> bool:
        return self.journey.network.plan.node_ahead(self.stretches[-1].steps[-1]).kind == "bumper"

    @property
    def cost(self) -> float:
        return sum(stretch.cost for stretch in self.stretches)


class Trips:
    def __init__(self, network: Network, careless: bool = False) -> None:
        """`careless` trains also come by the ways in that a proviso says no signal guards."""
        gaps = (each for each in network.railroad.exposures if each.gap.kind == UNSIGNALLED_ENTRANCE.kind)
        self._unguarded = {track for each in gaps if careless for track in each.tracks}
        self.network, self.plan = network, network.plan
        self.room = cache(self._room)
        self._leg = LEG if self.plan.scale == 1 else MODEL_SIZES.leg

    def _starts(self, origin: str) -> Sequence[Point]:
        terminal = self.network.terminals.get(origin)
        return [terminal] if terminal else self.network.steps_at(origin)

    def between(
        self, origin: str, via: Sequence[str], destination: str, laps: int | None = LAPS
    ) -> Trip | None:
        """The best. It goes against the current of traffic only if it must. With no `laps`, a train that
        ends where it began goes round for ever."""
        places = [self.network.steps_at(name) for name in (*via, destination)]
        for lax in (False, True):
            found = []
            for start in self._starts(origin):
                if origin == destination and not via and isinstance(start, Step):
                    found.append(self._round(origin, start, laps, lax))
                else:
                    found.append(Trip(origin, start, Journey(self.network, places, destination, lax)))
            if found := [trip for trip in found if trip.stretches]:
                return min(found, key=lambda trip: (self._backward(trip.stretches), trip.cost))
        return None

    def _round(self, origin: str, start: Step, laps: int | None = LAPS, lax: bool = False) -> Trip:
        journey = Journey(self.network, [[start]] * (laps or 2), origin, lax)
        journey.circling, journey.endless = True, not laps
        return Trip(origin, start, journey)

    def outward(self, origin: str, via: Sequence[str] = ()) -> list[Trip]:
        """To each end and bumper that can be reached on the signals, the best first."""
        places, found = [self.network.steps_at(name) for name in via], dict[str, Trip]()
        wandering = Journey(self.network, [*places, ()], "")
        for start in self._starts(origin):
            for (point, reached), way in wandering.explore(Progress(start, 0)):
                if isinstance(point, Step) and reached == len(via) and not self.network.onward(point):
                    name, stretches = self.plan.node_ahead(point).name, way()
                    if stretches and name not in found and not self._backward(stretches):
                        journey = Journey(self.network, [*places, [point]], name)
                        journey.remember(Progress(start, 0), stretches)
                        found[name] = Trip(origin, start, journey)
        return list(found.values())

    def _backward(self, stretches: Sequence[Stretch]) -> bool:
        """It runs where the signals all face the other way."""
        backs, faced = 0, False
        for stretch in stretches:
            if stretch.signal:
                backs, faced = 0, True
            dark = (step for step in stretch.steps if stretch.dark and step.reversed() in self.plan.signal_at)
            backs += sum(self.plan.track_of(step) not in self._unguarded for step in dark)
            if backs > 2:
                return True
        return bool(backs) and not faced and not any(stretch.thrown for stretch in stretches)

    @cached_property
    def derived(self) -> dict[str, list[Trip]]:
        """By origin: from every end and bumper, and round each loop."""
        terminals = self.network.terminals
        found = {name: trips for name in terminals if (trips := self.outward(name))}
        reached, loops = (
            {trip.journey.destination for trips in found.values() for trip in trips},
            [*self._loops()],
        )
        for loop in loops:
            found.setdefault(loop.origin, []).append(loop)
        # A spur may lead nowhere but to a loop.
        for origin in dict.fromkeys(loop.origin for loop in loops):
            found[origin] += (
                trip for trip in self.outward(origin) if trip.journey.destination not in reached
            )
            reached.update(trip.journey.destination for trip in found[origin])
            for name in [name for name in terminals if name not in found]:
                trip = self.between(name, (), origin)
                if trip and not trip.journey.lax and not self._backward(trip.stretches):
                    found[name] = [trip]
        return found

    def _loops(self) -> Iterator[Trip]:
        """Each way that the signals allow."""
        plan, network = self.plan, self.network
        points = [signal.rear for signal in plan.signals.values()]
        steps = (Step(number, way) for way in (True, False) for number in range(len(plan.segments)))
        joints = (
            step
            for step in steps
            if plan.node_ahead(step).kind == "joint" and plan.segments[step.segment].line
        )
        points += (step for step in joints if network.signalled.isdisjoint((step, step.reversed())))
        onward: dict[Step, list[Step]] = {}
        for point in points:
            if point not in onward:
                onward[point] = [each.steps[-1] for each in network.stretches(point) if each.proper]
                points += onward[point]
        while loop := _a_cycle(onward):
            start, used = max(loop, key=self._standing_room), set(loop)
            if (trip := self._round(plan.track_of(start), start)).stretches:
                used.update(step for stretch in trip.stretches for step in stretch.steps)
                if not self._backward(trip.stretches):
                    yield trip
            onward = {point: ahead for point, ahead in onward.items() if point not in used}

    def _standing_room(self, step: Step) -> float:
        """The plain track behind its end, where a train can be set down or lifted off outside any plant."""
        plan, feet, seen = self.plan, 0.0, set[Step]()
        while step not in seen:
            seen.add(step)
            feet += plan.segments[step.segment].length
            if len(plan.node_ahead(step.reversed()).ports) != 2:
                break
            step = plan.onward(step.reversed())[0].step.reversed()
            if step in plan.signal_at or plan.track_of(step) in self.network.railroad.sections:
                break
        return feet

    @cached_property
    def _sidings(self) -> dict[str, float]:
        """The room in each passing siding, by the switches at its ends."""
        rooms: dict[str, float] = {}
        for line in self.plan.lines.values():
            segments = [self.plan.segments[number] for number in line.segments]
            ends = segments[0].back, segments[-1].fore
            room = sum(segment.length for segment in segments) - 3 * self._leg
            if all(node.kind == "switch" for node in ends) and room > _SHORTEST_SIDING:
                rooms |= dict.fromkeys((node.name for node in ends), room)
        return rooms

    def _room(self, trip: Trip) -> float:
        """The longest train that fits its spurs, passing sidings and loops."""
        plan, leg, stretches = self.plan, self._leg, trip.stretches
        run, room, marks = 0.0, room_in_loops(self.network, stretches), [0.0]
        for stretch in stretches:
            for number, way in enumerate(stretch.ways):
                segment = plan.segments[way.step.segment]
                if way.position or way.node.kind == "diamond":
                    marks += run - leg, run + leg
                elif stretch.signal and not number:
                    marks.append(run)
                if way.position and segment.traffic is None:
                    room = min(room, self._sidings.get(way.node.name, inf))
                run += segment.length
        gaps = [later - earlier for earlier, later in pairwise(sorted([*marks, run]))]
        ends = trip.start, plan.node_ahead(stretches[-1].steps[-1])
        for end, gap in zip(ends, (gaps[0], gaps[-1]), strict=True):
            if isinstance(end, Node) and end.kind == "bumper":
                room = min(room, 0 if end.table else gap)
        if isinstance(trip.start, Step) and trip.journey.circling:
            stands = (self._standing_room(each.steps[-1]) for each in trip.journey.lap if each.route)
            room = min(room, self._standing_room(trip.start), *(x for x in stands if x >= _SHORTEST_SIDING))
        return max(ENGINE, min(room - _SPARE, run / 2))


def room_in_loops(network: Network, stretches: Sequence[Stretch]) -> float:
    """The longest train that keeps clear of its own tail, wherever this way comes back on itself."""
    plan, run, room, passed = network.plan, 0.0, inf, dict[Node, float]()
    leg = LEG if plan.scale == 1 else MODEL_SIZES.leg
    left: dict[str, float] = {}  # where it last ran off each track
    for stretch in stretches:
        # It must not wait at a signal for a track that its own tail is on.
        here = next(reversed(left), "")
        needed = stretch.reach.union(network.one_way_at_a_time.get(stretch.route or "", ()))
        room = min([room, *(run - left[track] for track in needed if track in left and track != here)])
        for way in stretch.ways:
            segment = plan.segments[way.step.segment]
            if way.node in passed:
                room = min(room, (run - passed[way.node]) / 2 - leg)
            passed[way.node] = run
            run += segment.length
            left.pop(segment.track, None)
            left[segment.track] = run
    return room


def _a_cycle(onward: dict[Step, list[Step]]) -> list[Step]:
    try:
        TopologicalSorter(onward).prepare()
    except CycleError as error:
        return error.args[1]
    return []
