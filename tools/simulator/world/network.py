"""The track plan as a dispatcher sees it: stretches, between the places where a train can be held.

A train can be held at a signal and, where no signal governs, at a joint or short of a derail.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from heapq import heappop, heappush
from itertools import count

from ....controller.railroad import Duty, Railroad
from ....controller.track.plan import Node, Step, Way
from ....controller.track.routes import Route
from .fouling import zones_of
from .motion import MPH

Point = Step | Node  # the end of a step; or the end or bumper at which a train comes on
WALK = 600.0  # feet: switches this close together are worked at one stop

_OPPOSITE = {"east": "west", "west": "east", "north": "south", "south": "north"}

# Tolls, in seconds of running, that keep trains to the straight and signalled way.
_TURNOUT, _UNSIGNALLED, _HAND_THROW, _IMPROPER = 60, 300, 600, 100_000


@dataclass(slots=True, eq=False)
class Stretch:
    ways: tuple[Way, ...]
    steps: tuple[Step, ...]
    signal: str  # that stands at its start, if any does
    route: Route | None  # for which that signal must clear
    dark: frozenset[str]  # tracks for which no signal vouches
    unproved: frozenset[str]  # those, and any where a signal may miss a train: they go to one at a time
    wary: bool  # it turns off short of where an opposing train may drop its automatic signal
    proper: bool  # with the current of traffic, and over no switch that nobody would line
    thrown: frozenset[str]  # the switches that the crew must work
    loose: Mapping[str, str]  # motor switches that no route will line, and how they must lie
    tracks: frozenset[str]  # that must be free for a train to get through
    aside: frozenset[str]  # those of them that it does not run on
    beyond: frozenset[Step]  # the rest of the two-way block that its signal leads into
    reach: frozenset[str]  # its tracks, and that block's
    length: float
    cost: float


class Network:
    def __init__(self, railroad: Railroad) -> None:
        self.railroad, self.plan = railroad, railroad.plan
        self._alike = cache(lambda members: members)  # most of a stretch's sets are empty, or the same
        self.onward = cache(self.plan.onward)
        self.stretches, self.together = cache(self._stretches), cache(self._together)
        buttons = ((name, f"{name}.throw") for name in self.plan.switches)
        framed = railroad.plants.keys() - railroad.local.keys()  # their levers hold their switches
        self.throws = {
            name: button
            for name, button in buttons
            if button in railroad.logic.inputs and railroad.devices[f"{name}.motor"].plant not in framed
        }
        self._tended = {(duty.at, duty.position) for duty in railroad.duties if duty.at not in self.throws}
        powered = (name for name, switch in self.plan.switches.items() if switch.worked == "power")
        self.driven = {*powered, *(each.input for each in railroad.feedback)}  # by a motor, or a pipe line
        self._duties = defaultdict[str, list[Duty]](list)
        for duty in railroad.duties:
            self._duties[duty.at].append(duty)
        worked = {act.input for duty in railroad.duties for act in duty.before}
        self.locked = (worked | railroad.switch_free.keys()) - self.driven  # no crew just throws these
        self.zones = zones_of(self.plan)
        self.guards = cache(self._guards)
        self.terminals = {node.name: node for node in self.plan.nodes if node.kind in ("end", "bumper")}

    @cached_property
    def unproved(self) -> set[str]:
        """The tracks on which the logic may miss a train, or take it for another."""
        plan = self.plan
        inside = {plan.track_of(signal.rear) for signal in plan.signals.values() if plan.inside(signal)}
        # A train in one piece of a block drops the signals of the others, in the face of any train there.
        pieces = Counter(plan.segments[first].track for first in set(plan.pieces.values()))
        apart = {name for name, many in pieces.items() if many > 1}
        sound = {name for name, each in plan.tracks.items() if each.detected and each.detection == "circuit"}
        return inside | apart | (plan.tracks.keys() - sound)

    @cached_property
    def called(self) -> set[str]:
        """The signals that trains ask for by coming to them."""
        return {name for name in self.railroad.entrances if f"{name}.call" in self.railroad.logic.named}

    @cached_property
    def _unheralded(self) -> set[str]:
        """Those of them that cannot see a train coming, and may give its turn to another."""
        plan = self.plan
        return {name for name in self.called if plan.track_of(plan.signals[name].rear) in self.unproved}

    @cached_property
    def one_way_at_a_time(self) -> dict[Route | str, frozenset[str]]:
        """The tracks under one traffic locking, by each of them and by each route that leads on to them."""
        found: dict[Route | str, frozenset[str]] = {}
        for each in self.railroad.traffic.values():
            routes = (route for routes in each.entering.values() for route in routes)
            found |= dict.fromkeys((*each.tracks, *routes), frozenset(each.tracks))
        return found

    @cached_property
    def directions(self) -> dict[Step, tuple[str, str]]:
        """Under traffic locking: its machine, and its word for a train that is going that way."""
        railroad, found = self.railroad, dict[Step, tuple[str, str]]()
        for name, traffic in railroad.traffic.items():
            for word, entering in traffic.entering.items():
                routes, other = list(entering), _OPPOSITE[word]
                for route in routes:
                    for step in (step for step in route.steps if self.plan.track_of(step) in traffic.tracks):
                        found[step] = name, word
                        found.setdefault(step.reversed(), (name, other))
                    if route.next_signal and route.next_signal not in railroad.entrances:
                        routes += (r for r in railroad.routes.get(route.next_signal, ()) if r not in routes)
        return found

    @cached_property
    def ways_in(self) -> dict[Route | None, frozenset[Step]]:
        """By each route into a stretch under traffic locking: all of it, that way."""
        steps = defaultdict[tuple[str, str], set[Step]](set)
        for step, way in self.directions.items():
            steps[way].add(step)
        return {
            route: frozenset(steps[name, word])
            for name, traffic in self.railroad.traffic.items()
            for word, routes in traffic.entering.items()
            for route in routes
        }

    def bound_by_traffic(self, stretches: Iterable[Stretch]) -> tuple[str, str] | None:
        """The direction without which a block signal on the way would hold a train for good."""
        for stretch in stretches:
            if stretch.signal in self.railroad.entrances:
                break
            if stretch.signal and (stretch.loose or not self.plan.signals[stretch.signal].plate):
                return self.directions.get(stretch.steps[0])
        return None

    @cached_property
    def signalled(self) -> set[Step]:
        return {step for routes in self.railroad.routes.values() for route in routes for step in route.steps}

    @cached_property
    def self_governing(self) -> set[Step]:
        """Where an automatic plant settles which of two opposing trains goes first."""
        entrances = (e for e in self.railroad.entrances.values() if e.signal not in self.railroad.controls)
        steps = {step for e in entrances for route in e.routes for p in route.limits for step in p.steps}
        return {step for step in steps if step.reversed() in steps}

    def _together(self, switch: str) -> list[str]:
        """It, and those that move with it: on the same motor, or by a pipe line."""
        named = self.railroad.logic.named
        piped = (each for each in self.railroad.feedback if each.input in self.plan.switches)
        followers = (each.input for each in piped if named[each.output].reads() == {switch})
        return list(dict.fromkeys((switch, *(mate.name for mate in self.plan.groups[switch]), *followers)))

    def _guards(self, switch: str) -> frozenset[str]:
        """The tracks in which a train keeps a motor switch from moving."""
        devices, plants = self.railroad.devices, self.railroad.plants
        return frozenset(
            track
            for mate in (self.plan.groups[switch] if switch in self.throws else ())
            for track in self.plan.guarding(mate, devices[f"{mate.name}.motor"].plant in plants)
        )

    def steps_at(self, name: str) -> list[Step]:
        """Those at whose end a train has reached a track's far end, a signal, a switch or a landmark."""
        plan = self.plan
        if name in plan.signals:
            return [plan.signals[name].rear]
        if name in plan.tracks:
            steps = (Step(number, way) for number in plan.tracks[name].segments for way in (True, False))
            return [step for step in steps if plan.node_ahead(step).kind in ("joint", "end", "bumper")]
        return [step.reversed() for node in plan.nodes if node.name == name for step in node.ports.values()]

    def by_hand(self, way: Way, signalled: bool) -> bool:
        """The crew must work the switch to go this way."""
        if way.position is None:
            return False
        name = way.node.name
        tended = (name, way.position) in self._tended
        if name in self.driven:
            return tended and not signalled
        return tended or (
            way.position == "reverse" and (way.facing or self.plan.switches[name].worked == "hand")
        )

    def _stretches(self, point: Point) -> list[Stretch]:
        if isinstance(point, Node):
            first = [Way(step, point, None, False) for step in point.ports.values()]
            return [self._stretch(ways) for ways in self._walk((), first)]
        if (signal := self.plan.signal_at.get(point)) is None:
            return [self._stretch(ways) for ways in self._walk((), self.onward(point))]
        found: dict[object, Stretch] = {}
        turnings: list[tuple[Route, tuple[Way, ...], Way]] = []
        for route in self.railroad.routes.get(signal.name, ()):
            ways, step = (), point
            for following in route.steps:
                options = self.onward(step)
                turnings += ((route, ways, way) for way in options if way.step != following)
                ways, step = (*ways, next(way for way in options if way.step == following)), following
            found[route if step in found else step] = self._stretch(ways, signal.name, route, len(ways))
        # A train that turns off at a hand switch first takes the signal for the straight way.
        for route, before, turning in turnings:
            if self.plan.switches[turning.node.name].worked != "power":
                for ways in self._walk(before, [turning]):
                    found.setdefault(ways[-1].step, self._stretch(ways, signal.name, route, len(before)))
        return list(found.values())

    def unsignalled(self, step: Step, way: Way) -> Stretch:
        """The straightest stretch that starts this way, for a train that has no choice."""
        signal = self.plan.signal_at.get(step)
        return self._stretch(next(self._walk((), [way]), (way,)), signal.name if signal else "")

    def _walk(self, before: tuple[Way, ...], first: Iterable[Way]) -> Iterator[tuple[Way, ...]]:
        """The cheapest way to each next place where a train can be held, the cheapest first."""
        order, seen = count(), set[Step]()
        queue = sorted((self._toll(way, False), next(order), (*before, way), WALK) for way in first)
        while queue:
            cost, _, ways, clear = heappop(queue)
            step = ways[-1].step
            if step in seen:
                continue
            seen.add(step)
            clear = (0 if self.by_hand(ways[-1], False) else clear) + self.plan.segments[step.segment].length
            if step in self.plan.signal_at or not self.onward(step) or (clear >= WALK and self._berth(step)):
                yield ways
                continue
            lying = {way.node.name: way.position for way in ways if way.position}
            for way in self.onward(step):
                if lying.get(way.node.name, way.position) == way.position or way.node.kind == "switch":
                    heappush(queue, (cost + self._toll(way, False), next(order), (*ways, way), clear))

    def _berth(self, step: Step) -> bool:
        on_a_line = bool(self.plan.segments[step.segment].line)
        return (
            on_a_line
            and self.plan.node_ahead(step).kind in ("joint", "derail")
            and step not in self.signalled
            and not self._within_a_detector(step)
        )

    def _within_a_detector(self, step: Step) -> bool:
        """A train that stood there would keep a switch ahead of it from being lined."""
        track, onward = self.plan.track_of(step), self.onward(step)
        return track in self._guarding and any(self.plan.track_of(way.step) == track for way in onward)

    @cached_property
    def _guarding(self) -> set[str]:
        return {track for switch in self.throws for track in self.guards(switch)}

    def _improper(self, way: Way, signalled: bool) -> bool:
        powered = way.position is not None and way.node.name in self.driven
        unworked = powered and not signalled and way.node.name not in self.throws
        return self.plan.against_traffic(way.step) or unworked

    def _unlockable(self, ways: Sequence[Way], signal: str, route: Route | None) -> bool:
        """The plants' duties open each locked hand switch that it needs reverse, and no other."""
        duties = (each for each in self._duties.get(signal, ()) if each.route in ("", route and route.name))
        opened = {act.input for duty in duties for act in duty.before if act.word == "reverse"}
        for way in ways:
            if not way.position or (name := way.node.name) in self.driven:
                continue
            locked = name in self.locked and (name, "reverse") not in self._tended
            if (name in opened) if way.position == "normal" else (locked and name not in opened):
                return False
        return True

    def _toll(self, way: Way, signalled: bool) -> float:
        segment = self.plan.segments[way.step.segment]
        return (
            segment.length / (segment.speed * MPH)
            + _TURNOUT * (way.position == "reverse")
            + _UNSIGNALLED * (not signalled and way.position is not None and way.node.name in self.throws)
            + _HAND_THROW * self.by_hand(way, signalled)
            + _IMPROPER * self._improper(way, signalled)
        )

    def _stretch(
        self, ways: tuple[Way, ...], signal: str = "", route: Route | None = None, signalled: int = 0
    ) -> Stretch:
        """The first `signalled` ways are the route's."""
        plan, alike, steps = self.plan, self._alike, tuple(way.step for way in ways)
        marked = [(way, number < signalled) for number, way in enumerate(ways)]
        thrown = frozenset(way.node.name for way, lined in marked if self.by_hand(way, lined))
        tracks, unused = self._fouled(steps), route.steps[signalled:] if route else []
        absolute = route is not None and not plan.signals[signal].plate
        if route and absolute:
            flanks = {track for need in route.needs if need.flank for track in self.guards(need.switch)}
            tracks |= {*route.tracks, *route.fouls, *flanks - {plan.track_of(plan.signals[signal].rear)}}
        vouched = next((n for n, way in enumerate(ways[:signalled]) if way.node.name in thrown), signalled)
        beyond = frozenset(self._rest_of_block(route) if route and absolute else ())
        if route in self.ways_in:
            beyond |= self.ways_in[route].difference(steps)
        routed = signalled if signal in self.railroad.controls else 0
        loose = {w.node.name: w.position for w in ways[routed:] if w.position and w.node.name in self.throws}
        return Stretch(
            ways,
            steps,
            signal,
            route,
            dark=(dark := alike(self._fouled(steps[vouched:]))),
            unproved=alike(tracks if signal in self._unheralded else dark | (tracks & self.unproved)),
            wary=not absolute and any(plan.segments[step.segment].traffic is None for step in unused),
            proper=not any(self._improper(*each) for each in marked)
            and self._unlockable(ways, signal, route),
            thrown=alike(thrown),
            loose=loose,
            tracks=alike(tracks),
            aside=alike(tracks.difference(map(plan.track_of, steps))),
            beyond=alike(beyond),
            reach=alike(tracks.union(map(plan.track_of, beyond))),
            length=sum(plan.segments[step.segment].length for step in steps),
            cost=sum(self._toll(*each) for each in marked),
        )

    def _fouled(self, steps: Sequence[Step]) -> frozenset[str]:
        crossed = (other for step in steps[:-1] for other in self.plan.crossing_steps(step))
        return frozenset(map(self.plan.track_of, (*steps, *crossed)))

    def _rest_of_block(self, route: Route) -> Iterator[Step]:
        """A signal into single track is held by any opposing train short of the next absolute signal."""
        plan, seen = self.plan, set[str]()
        while (name := route.next_signal) and name not in seen and plan.signals[name].plate:
            seen.add(name)
            if len(routes := self.railroad.routes[name]) != 1:
                return
            route = routes[0]
            for step in route.steps:
                opposing = plan.signal_at.get(step.reversed())
                if plan.segments[step.segment].traffic is not None or (opposing and not opposing.plate):
                    return
                yield step
