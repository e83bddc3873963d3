"""Approach locking: the machine `<signal>.lock`, which holds a route until its sections can, or time has run.

    idle -> locked -> passed -> released            a train takes the signal, and its approach is clear
              |         |-> entering -> released    or it shows on a second track
              |         |-> doubting -> released    or time runs: one shunt alone may be a flicker
              |         `-> unseen -> arriving -> clearing -> released     it crosses a gap in the detection
              |               `-> expiring -> released                     it came back, or was released
              `-> dropping -> timing -> released    the signal is taken away

Taking the signal away wins over a train's taking it.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..builder import Builder, Locking
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..logic.machines import Machine, Rule, Stage, Timer, rule, time_up
from ..track.pieces import Leg
from ..track.routes import Route, approach_tracks
from .states import ACROSS_A_GAP, HOLDING, OUT_OF_SIGHT, no_route, selected
from .survey import Survey
from .waits import CREEPING, time_to_run

_SAYS = {
    "locked": "{} holds its route",
    "passed": "{} is not yet proved at Stop",
    "dropping": "{} is not yet proved at Stop",
    "timing": "{} is running time",
    "entering": "{} holds its route until its train is proved to have entered",
    "doubting": "{} holds its route until its train is proved to have entered",
    "unseen": "the train that took {} has not been seen beyond the undetected track; if it is gone, cancel",
    "arriving": "the train that took {} may still be on undetected track",
    "clearing": "{} is running time for its train to clear undetected track",
    "expiring": "{} is running time",
}


class Gap(NamedTuple):
    """The part of a route's locking that no detector follows a train through."""

    legs: list[Leg]
    before: list[str]  # the detected tracks that a train leaves as it goes in, the approach too
    beyond: list[str]  # the first detected track of the route after it, if any


class ApproachLock:
    def __init__(self, b: Builder, survey: Survey, signal: str, locking: Locking) -> None:
        self.b, self.survey, self.signal, self.locking = b, survey, signal, locking
        self.name, self.at_stop = f"{signal}.lock", b.at_stop(signal)
        self.rear = b.detected([b.plan.track_of(b.plan.signals[signal].rear)])
        self.routes = list(locking.requests)
        self.gaps = {route: gap for route in self.routes if (gap := self._gap(route))}
        self.watched = [route for route in self.routes if route not in self.gaps]

    def machine(self, lined: Callable[[Route], Guard]) -> Machine:
        locking, signal, at_stop = self.locking, self.signal, self.at_stop
        asked_again = any_of(selected(route) & request for route, request in locking.requests.items())
        rules = (
            rule("idle", "released", ~no_route(signal) & locking.cancel),
            rule("idle", "locked", any_of(selected(route) & lined(route) for route in self.routes)),
            rule("locked", "dropping", locking.cancel),
            rule("locked", "passed", self._taken() & ~locking.stay),
            rule("passed", "dropping", ~self.b.trusted(signal)),
            rule("timing", "dropping", ~at_stop),
            *(self._across_the_gap() if self.gaps else ()),
            *(self._proving_entry() if self.watched else ()),
            rule("dropping", "released", at_stop & self._nothing_approaches()),
            rule("dropping", "timing", at_stop),
            rule("timing", "released", time_up(self.name)),
            rule("timing", "locked", asked_again & ~locking.cancel & ~self._entered()),
            rule("released", "idle", no_route(signal)),
        )
        timers: dict[str, Timer] = dict.fromkeys(("timing", "entering", "doubting"), Timer(locking.time))
        if self.gaps:
            timers |= dict.fromkeys(("clearing", "expiring"), Timer(self._time_to_clear()))
        states = ("idle", *HOLDING, "released")
        return Machine(self.name, states, rules, Stage.LOCKS, timers, says=_SAYS, subject=signal)

    def _whichever(self, routes: Iterable[Route], guard: Callable[[Route], Guard]) -> Guard:
        """The guard of the route that is granted, if it is one of these."""
        alike: dict[Guard, list[Route]] = {}
        for route in routes:
            alike.setdefault(guard(route), []).append(route)
        return any_of(g if len(own) == len(self.routes) else selected(*own) & g for g, own in alike.items())

    def _entered(self) -> Guard:
        firsts = dict.fromkeys(self.survey.sections[route][0] for route in self.routes)
        return any_of(section.at("occupied") for section in firsts)

    def _nothing_approaches(self) -> Guard:
        if not self.locking.approach:
            return FALSE
        # A move to and fro may be out of sight in the gap.
        return parts.clear(*self.locking.approach) & (~self.locking.stay if self.gaps else TRUE)

    def _taken(self) -> Guard:
        """A fleeted route stays locked, unless its train must first be followed across a gap."""
        watched = self._whichever(self.watched, self._seen_to_enter) & ~self.locking.keep
        return watched | self._whichever(self.gaps, self._seen_to_enter)

    def _seen_to_enter(self, route: Route) -> Guard:
        first = self.survey.sections[route][0]
        if not first.leg.blind:  # only a shunt will do: an unknown track also leaves a section occupied
            return first.at("occupied") & parts.shunted(first.leg.track)
        return ~self.b.shows_worst(self.signal) & (self._left_the_approach() | self._seen_inside(route))

    def _left_the_approach(self) -> Guard:
        return any_of(Is(parts.repeater(track), "fading") for track in self.rear)

    def _seen_inside(self, route: Route) -> Guard:
        return parts.shunted(*[passage.track for passage in route.passages if not passage.blind][:1])

    # A route that is detected all the way

    def _proving_entry(self) -> Iterator[Rule]:
        second = {route: self._second_track(route) for route in self.watched}
        vacant = self._whichever(second, lambda route: any_of(map(parts.clear, second[route])))
        shunted = self._whichever(second, lambda route: parts.shunted(*second[route]))
        yield rule("passed", "dropping", self._shunted_ahead_of_its_train())
        yield rule(("passed", "entering", "doubting"), "released", self.at_stop & self.entry_is_proved())
        yield rule("passed", "entering", self.at_stop & vacant)
        yield rule("passed", "doubting", self.at_stop)
        yield rule(("entering", "doubting"), "dropping", ~self.at_stop)
        yield rule("entering", "released", shunted)
        yield rule(("entering", "doubting"), "released", time_up(self.name))

    def _shunted_ahead_of_its_train(self) -> Guard:
        """A train approaches, but none was at the signal: so what entered is not that train."""
        plan = self.b.plan
        farther = self.b.detected(approach_tracks(plan, plan.signals[self.signal], spurs=False))
        near = {*self.rear, *(route.passages[0].track for route in self.routes)}
        farther = [track for track in farther if track not in near]
        return self._whichever(self.watched, lambda _: self.entry_is_proved() & ~parts.clear(*farther))

    def entry_is_proved(self) -> Guard:
        """No train is left before the signal that could still be running on it."""
        return any_of(map(parts.clear, self.rear))

    def _second_track(self, route: Route) -> list[str]:
        ahead = route.passages[0].ahead
        return [track for track in self.b.detected([ahead] if ahead else []) if track not in self.rear]

    # A route with a gap

    def _gap(self, route: Route) -> Gap | None:
        if not (blind := [leg for leg in self.survey.within[route] if leg.blind]):
            return None
        legs = self.survey.pieces.legs(route)
        last = legs.index(blind[-1])
        before = [*self.rear, *(leg.track for leg in legs[:last] if not leg.blind)]
        return Gap(blind, before, [leg.track for leg in legs[last:] if not leg.blind][:1])

    def _across_the_gap(self) -> Iterator[Rule]:
        def of_gap(guard: Callable[[Gap], Guard]) -> Guard:
            return self._whichever(self.gaps, lambda route: guard(self.gaps[route]))

        locking = self.locking
        head_is_out = of_gap(lambda gap: parts.shunted(*gap.beyond))
        nothing_beyond = of_gap(lambda gap: FALSE if gap.beyond else TRUE)
        tail_is_in = of_gap(lambda gap: parts.clear(*gap.before[-1:]))
        empty, through = of_gap(self._proved_empty), of_gap(lambda gap: any_of(map(parts.clear, gap.beyond)))
        # With a train still before the signal, what was seen beyond may have been a flicker.
        gone = (through | empty) & parts.clear(*self.rear)
        overran = self._whichever(self.gaps, self._seen_inside)
        yield rule("passed", "unseen", self.at_stop & of_gap(lambda _: TRUE))
        yield rule(ACROSS_A_GAP, "dropping", ~self.b.trusted(self.signal))
        yield rule(("arriving", "clearing"), "locked", gone & locking.keep & ~locking.cancel)
        yield rule(("arriving", "clearing"), "released", gone)
        yield rule("arriving", "expiring", through | empty)
        yield rule(OUT_OF_SIGHT, "expiring", locking.release)
        yield rule("unseen", "arriving", head_is_out | nothing_beyond)
        yield rule("unseen", "expiring", empty | of_gap(self._came_back))
        yield rule("arriving", "clearing", tail_is_in)
        yield rule(("clearing", "expiring"), "locked", time_up(self.name) & locking.keep & ~locking.cancel)
        yield rule(("clearing", "expiring"), "released", time_up(self.name))
        # A train that could not stop is followed like any other.
        yield rule("timing", "expiring", of_gap(lambda _: TRUE) & self._left_the_approach())
        yield rule("timing", "arriving", time_up(self.name) & overran & head_is_out)

    def _proved_empty(self, gap: Gap) -> Guard:
        """The gap lies in blocks that the train was in already; they are clear, and so is the way to them."""
        tracks = list(dict.fromkeys(leg.track for leg in gap.legs))
        before = (track for track in gap.before if track not in (*self.rear, *tracks))
        return parts.clear(*tracks, *before) if self.b.detected(tracks) == tracks else FALSE

    def _came_back(self, gap: Gap) -> Guard:
        inside = (track for track in gap.before if track not in self.rear)
        return (parts.shunted(*self.rear) if self.rear else FALSE) & all_of(map(parts.clear, inside))

    def _time_to_clear(self) -> int:
        runs = ([step for leg in gap.legs for step in leg.steps] for gap in self.gaps.values())
        return max(self.locking.time, *(time_to_run(self.b.plan, steps, CREEPING) for steps in runs))
