"""A signal's aspect: the best that its mast, its route, its lamps and the next signal allow."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cache

from ..builder import Builder, Permit
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..logic.machines import Machine, Stage
from ..track.aspects import Aspect, Pace, lamps
from ..track.plan import Signal
from ..track.routes import Route


def lamp_name(signal: str, head: int, colour: str) -> str:
    return f"{signal}.{head}.{colour}"


class AspectChooser(ABC):
    def __init__(self, b: Builder) -> None:
        self.b = b
        self._says = {name: f"{{}} is at {aspect.title}" for name, aspect in b.book.aspects.items()}
        self._allowed_after = cache(self._aspects_allowed_after)

    @abstractmethod
    def _safe(self, permit: Permit) -> Guard:
        """A train may go."""

    @abstractmethod
    def _at_speed(self, route: Route) -> Guard:
        """The locking does not hold it to a move on sight."""

    def build(self, signal: Signal) -> Machine:
        return self.choose(signal, self.b.permits.get(signal.name, ()))

    def choose(self, signal: Signal, given: Sequence[Permit]) -> Machine:
        b, name = self.b, signal.name
        mast = b.railroad.masts[name]
        allowed = b.trusted(name) & ~any_of(b.holds.get(name, ()))
        permits = [(permit, *each) for permit in given for each in self._paces(permit)]
        self._add_alarms(signal)
        cases = []
        for word in reversed(list(mast)[1:]):
            aspect = b.book.aspects[word]
            if aspect.speed is Pace.STOP:
                shown = self._may_proceed_after_stopping(given)
            else:
                shown = any_of(
                    safe & self._next_allows(signal, aspect, permit.route)
                    for permit, safe, pace in permits
                    if (permit.aspect == word if permit.aspect else self._suits(name, aspect, pace))
                )
            if shown is not FALSE:
                lit = (Is(lamp_name(name, *lamp), "good") for lamp in lamps(mast[word]) if signal.proved)
                caps = b.caps.get(name, ())
                uncapped = (~when for cap, when in caps if not aspect.no_better_than(b.book.aspects[cap]))
                cases.append((word, all_of((shown, allowed, *lit, *uncapped))))
        return parts.saying(parts.selector(name, tuple(mast), cases, Stage.SIGNALS), name, self._says)

    def _add_alarms(self, signal: Signal) -> None:
        b, name = self.b, signal.name
        displays = b.railroad.masts[name].values() if signal.proved else ()
        for head, colour in dict.fromkeys(lamp for display in displays for lamp in lamps(display)):
            lamp = lamp_name(name, head, colour)
            b.input(lamp, "lamp", ("good", "out"), at=name, vital=True)
            b.alarm(Is(lamp, "out"), name, f"{name} has its {colour} lamp out in head {head}")
        b.alarm(Is(f"{name}.output", "lost"), name, f"{name} is out of reach, and may not be at Stop")

    def _suits(self, signal: str, aspect: Aspect, pace: Pace) -> bool:
        return not aspect.special and self.b.book.suits(self.b.railroad.masts[signal], aspect, pace)

    def _paces(self, permit: Permit) -> Iterator[tuple[Guard, Pace]]:
        """When a train may go, and how fast: on sight, wherever track is not proved clear."""
        b, route, safe = self.b, permit.route, self._safe(permit)
        unproved = [track for track in sorted(route.unseen) if not b.plan.tracks[track].assume_clear]
        if permit.restricting or route.against_traffic or b.detected(unproved) != unproved:
            yield safe, Pace.RESTRICTED
        else:  # what is unproved is the block that the signal stands in
            yield safe & all_of(map(parts.clear, unproved)) & self._at_speed(route), b.book.pace(route.speed)
            if unproved:
                yield safe, Pace.RESTRICTED

    def _may_proceed_after_stopping(self, given: Sequence[Permit]) -> Guard:
        """Stop and Proceed, from a signal that can also show Stop: only over a way that is set for it."""
        permits = (permit for permit in given if not permit.restricting)
        return any_of(self._safe(permit._replace(restricting=True)) for permit in permits)

    def _next_allows(self, signal: Signal, aspect: Aspect, route: Route) -> Guard:
        if route.next_signal is None:
            return TRUE if route.open_end or aspect.next is Pace.STOP else FALSE
        if aspect.next > Pace.RESTRICTED and self._drops_before_the_train(route.next_signal):
            return FALSE
        mast = tuple(self.b.railroad.masts[route.next_signal])
        words = self._allowed_after(aspect.name, mast, signal.four_aspect)
        if len(words) == len(mast):
            return TRUE
        return Is(route.next_signal, *words) if words else FALSE

    def _drops_before_the_train(self, name: str) -> bool:
        """A signal whose own approach is on its route goes to Restricting as its train comes there."""
        plan = self.b.plan
        rear = plan.tracks[plan.track_of(plan.signals[name].rear)]
        unproved = any(rear.name in permit.route.unseen for permit in self.b.permits.get(name, ()))
        return unproved and rear.detected and not rear.assume_clear

    def _aspects_allowed_after(
        self, aspect: str, mast: tuple[str, ...], four_aspect: bool
    ) -> tuple[str, ...]:
        aspects = self.b.book.aspects
        return tuple(word for word in mast if aspects[aspect].may_precede(aspects[word], four_aspect))
