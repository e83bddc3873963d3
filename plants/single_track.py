"""Absolute permissive block: single track between two sidings, with signals that rest clear both ways."""

from collections.abc import Iterator
from typing import NamedTuple

from pydantic import Field

from ..controller.builder import Builder
from ..controller.logic import parts
from ..controller.logic.guards import TRUE, Guard, Is, all_of, any_of
from ..controller.logic.machines import UNKNOWN, Machine, Timer, rule, time_up
from ..controller.logic.settings import Duration, Many, SignalName
from ..controller.logic.units import MINUTE
from ..controller.plant import Plant
from ..controller.track.plan import Step
from ..controller.track.routes import Route


class Way(NamedTuple):
    """The single track, as trains from one end meet it."""

    heads: list[Route]  # of the head block signals
    intermediates: list[Route]  # in order

    @property
    def routes(self) -> list[Route]:
        return [*self.heads, *self.intermediates]


class SingleTrack(Plant):
    head_blocks: Many[SignalName] = Field(
        description="Every signal that leads on to the single track, at both ends. None may have a plate."
    )
    time: Duration = Field(2 * MINUTE, description="The hold after a train vanishes, or an unclean stop.")

    def build(self, b: Builder) -> None:
        """It takes no signals: it holds them, whichever plant they belong to."""

    def join(self, b: Builder) -> None:
        heads = [route for signal in dict.fromkeys(self.head_blocks) for route in b.signalled_routes(signal)]
        ways = _survey(b, heads)
        misfits = list(self._misfits(b, ways))
        for misfit in misfits:
            b.refuse(misfit)
        if not misfits:
            _Works(self, b, ways).build()

    def _misfits(self, b: Builder, ways: list[Way]) -> Iterator[str]:
        for signal in self.head_blocks:
            if b.plan.signals[signal].plate:
                yield f"head block {signal} must be absolute; take 'plate: yes' off it"
            if signal in b.lockings:
                yield f"{signal} belongs to an interlocking; join interlockings with kind: ctc"
        if len(ways) != 2 or not (tracks := _shared_tracks(*ways)):
            remedy = "list those that enter it at each end, and give each single track a plant of its own"
            yield f"these signals do not face each other over one single track; {remedy}"
            return
        for track in tracks:
            if not b.detected([track]):
                yield f"a train could hide on undetected {track}; give it detection"
        for way in ways:
            free = [route.entrance for route in way.heads if _rests_clear(b, route)]
            if len(free) > 1:
                remedy = "make the siding's the dwarf of a spring-switch plant, or its switch type: hand"
                yield f"{' and '.join(free)} would both rest clear; {remedy}"
            if locked := [route.entrance for route in way.intermediates if route.entrance in b.lockings]:
                yield f"{locked[0]} belongs to an interlocking; end the single track short of it"
        stops = [{step.segment for step in way.heads[0].steps} for way in ways]
        if stops[0] & stops[1]:
            remedy = "add an intermediate signal each way, or use kind: automatic-single-track"
            yield f"two trains that left at once would meet before any signal; {remedy}"
        listed = {route.entrance for way in ways for route in way.routes}
        for signal in b.plan.signals:
            if signal not in listed and any(set(r.tracks) & set(tracks) for r in b.signalled_routes(signal)):
                yield f"{signal} also leads on to this single track; add it to 'head-blocks'"


def _rests_clear(b: Builder, route: Route) -> bool:
    by_hand = any(n.position == "reverse" and b.plan.switches[n.switch].worked == "hand" for n in route.needs)
    return route.entrance not in b.owners and not by_hand


def _survey(b: Builder, heads: list[Route]) -> list[Way]:
    """Groups the head blocks by the signal that they lead to, and follows each group to the far end."""
    ends: dict[str, list[Route]] = {}
    for route in heads:
        ends.setdefault(route.exit, []).append(route)
    ways = []
    for own in ends.values():
        far = {route.steps[0].reversed() for route in heads if route not in own}
        ways.append(way := Way(own, []))
        route = own[0]
        while not _reaches(b, route, far) and (signal := route.next_signal):
            route = next(iter(b.signalled_routes(signal)), route)
            if route in (*heads, *way.intermediates):
                break
            way.intermediates.append(route)
    return ways


def _reaches(b: Builder, route: Route, far: set[Step]) -> bool:
    """It gets to the track just inside the far head block, by either leg of the switch there."""
    return not set(map(b.plan.track_of, far)).isdisjoint(route.tracks)


def _shared_tracks(one: Way, other: Way) -> list[str]:
    """The single track itself, in the order of `one`. Empty unless the two ways oppose all along it."""
    opposing = {step.reversed() for route in other.routes for step in route.steps}
    shared = [p.track for route in one.routes for p in route.passages if not opposing.isdisjoint(p.steps)]
    whole = all(way.heads[0].tracks[0] in shared for way in (one, other))
    return list(dict.fromkeys(shared)) if whole else []


def _line(route: Route, *states: str) -> Guard:
    return Is(f"{route.entrance}.line", *states)


class _Works:
    def __init__(self, plant: SingleTrack, b: Builder, ways: list[Way]) -> None:
        self.plant, self.b, self.ways = plant, b, ways
        self.tracks = _shared_tracks(*ways)

    def build(self) -> None:
        plant, b = self.plant, self.b
        heads = [route.entrance for way in self.ways for route in way.heads]
        running = b.restart_hold(heads, plant.time)
        lost = Is(b.add(self._watch()), "lost")
        b.alarm(lost, self.tracks[0], f"a train has vanished from the single track of {b.plant}")
        for way, other in (self.ways, reversed(self.ways)):
            opposing = any_of(_line(route, "following") for route in other.routes)
            beyond = TRUE
            for route in reversed(way.intermediates):
                self._add_signal(route, beyond, opposing)
                beyond = self._passable(route)
            # Should two trains leave at once, each has Approach, and stops at its first intermediate.
            may_leave = any_of(~parts.clear(*self._rear(r)) & self._beyond(other) for r in other.heads)
            for route in way.heads:
                self._add_signal(route, beyond, opposing)
                b.hold(route.entrance, lost | ~running)
                b.cap(route.entrance, "approach", may_leave)
            self._claim(way, other)

    def _beyond(self, way: Way) -> Guard:
        return _line(way.intermediates[0], "clear", "following")

    def _passable(self, route: Route) -> Guard:
        """Behind a train that is turning off, a signal would clear only to tumble once the train had gone."""
        needs = (need for passage in route.passages if passage.track in self.tracks for need in passage.needs)
        # Points are open for a moment under a train that trails them.
        straight = all_of(Is(need.switch, "normal", "open") for need in needs if need.position == "normal")
        return _line(route, "clear") | (_line(route, "following") & straight)

    def _rear(self, route: Route) -> list[str]:
        return self.b.detected([self.b.plan.track_of(self.b.plan.signals[route.entrance].rear)])

    def _add_signal(self, route: Route, beyond: Guard, opposing: Guard) -> None:
        """`<signal>.line` is its H relay and its directional stick. `blocked` tumbles back from it."""
        b, signal = self.b, route.entrance
        passages = [passage for passage in route.passages if passage.track in self.tracks]
        tracks = [passage.track for passage in passages]
        vacant, lined = parts.clear(*tracks), all_of(b.lies(need) for p in passages for need in p.needs)
        from_rear = parts.train_on(*rear) if (rear := self._rear(route)) else TRUE
        passed = parts.shunted(tracks[0]) & from_rear & parts.clear(*tracks[1:])
        rules = (
            rule(None, "clear", vacant & lined & beyond),
            rule("clear", "following", passed & beyond & ~opposing),
            rule("clear", "blocked", TRUE),
            rule("following", "blocked", vacant | any_of(Is(track, UNKNOWN) for track in tracks)),
        )
        says = {"following": "a train has gone ahead past {}"}
        states = ("blocked", "following", "clear")
        b.add(
            Machine(f"{signal}.line", states, rules, rest="clear", cold="blocked", says=says, subject=signal)
        )
        b.hold(signal, ~beyond)
        b.lemma(vacant | ~_line(route, "clear"))

    def _watch(self) -> Machine:
        """A train leaves by an end or a switch. One that was last seen anywhere else is `lost`."""
        b, name = self.b, f"{self.b.plant}.trains"
        at_switches = (t for switch in b.plan.switches.values() for t in switch.tracks if t in self.tracks)
        ways_off = dict.fromkeys((self.tracks[0], self.tracks[-1], *at_switches))
        empty = parts.clear(*self.tracks)
        rules = (
            rule(None, "near", ~parts.clear(*ways_off)),
            rule(None, "inside", ~empty),
            rule("near", "none", TRUE),
            rule("inside", "lost", TRUE),
            rule("lost", "none", time_up(name)),
        )
        says, timers = (
            {"lost": "a train vanished within {}, which is running time"},
            {"lost": Timer(self.plant.time)},
        )
        return Machine(
            name, ("none", "near", "inside", "lost"), rules, timers=timers, says=says, subject=b.plant
        )

    def _claim(self, way: Way, other: Way) -> None:
        b = self.b
        ours, theirs = (any_of(_line(route, "following") for route in each.routes) for each in (way, other))
        b.lemma(~ours | ~theirs)
        for route in way.heads:
            signal, leaving = route.entrance, ~b.shows_worst(route.entrance)
            beyond = [track for track in self.tracks if track not in route.tracks]
            text = f"{signal} clears toward a train only if one is known to be going its way"
            b.never(leaving & ~parts.clear(*beyond) & ~ours, text, "49 CFR 236.204")
            text = f"{signal} never clears toward a train that has passed an opposing signal"
            b.never(leaving & theirs & ~parts.clear(*beyond), text, "49 CFR 236.204")
            if _rests_clear(b, route):
                b.reach(
                    leaving & _line(way.intermediates[0], "following"),
                    f"a train can follow another past {signal}",
                )


PLANT = SingleTrack
