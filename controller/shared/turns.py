"""Signals that trains call for themselves, and that take turns: in order of coming, or alternately."""

from collections.abc import Callable, Mapping, Sequence

from ..builder import Builder
from ..locking.states import lock_is, no_route
from ..logic import parts
from ..logic.guards import FALSE, Guard, Is, any_of
from ..logic.units import SECOND
from ..railroad import Duty
from ..track.conflicts import Conflicts
from ..track.routes import Route
from .acts import press
from .calls import Call, order

_SHORTEST_TURN = 30 * SECOND
_CRAWL = 14  # feet a second: just under 10 mph


class Turns:
    def __init__(self, b: Builder, routes: Mapping[str, Sequence[Route]], time: int) -> None:
        """A tie goes to the signal that is listed first."""
        self.b, self.time = b, time
        self.calls = {signal: Call(b.plan, *own) for signal, own in routes.items()}
        conflicts = Conflicts((route for own in routes.values() for route in own), b.railroad.pieces)
        self.rivals = {
            signal: list(dict.fromkeys(rival.entrance for route in own for rival in conflicts.of(route)))
            for signal, own in routes.items()
        }
        self.gives_way = {signal: self._unused_turn(call) for signal, call in self.calls.items()}
        self._ahead_of: dict[tuple[str, str], Guard] = {}

    def _unused_turn(self, call: Call) -> Guard:
        """Where a call may be for a train that is not coming, the signal is kept only so long from another.

        A train on a loop calls the signals at both ends of its track; one that nothing detects may have gone.
        """
        rivals = [self.calls[rival] for rival in self.rivals[call.signal]]
        if call.seen and not call.route.passages[0].blind:
            rivals = [rival for rival in rivals if rival.approach == call.approach]
        if not rivals:
            return FALSE
        unused = lock_is(call.signal, "locked") & call.asking & any_of(rival.asking for rival in rivals)
        time = max(_SHORTEST_TURN, 2 * self.time)
        if call.seen and any(rival.approach != call.approach for rival in rivals):
            # Its train may still be running up to it, on sight.
            time += round(self.b.plan.length_of(call.approach) / _CRAWL) * SECOND
        return parts.on(self.b.add(parts.time_release(f"{call.signal}.turn", unused, time, call.signal)))

    def add_button(self, signal: str) -> Guard:
        """For a crew that cannot be seen to arrive, or whose train is taken to be leaving."""
        name = self.b.spare(f"{signal}.ask")
        patience = 120 * SECOND if self.calls[signal].seen else 5 * SECOND
        self.b.railroad.duties.append(Duty(signal, press(name), patience=patience))
        return self.b.input(name, "button", at=signal, title=f"Ask for {signal}")

    def add_order(self, alternate: bool = False) -> None:
        """Add it after the calls' machines."""
        numbers = {signal: number for number, signal in enumerate(self.calls)}
        pairs = ((signal, rival) for signal, rivals in self.rivals.items() for rival in rivals)
        for first, second in (pair for pair in pairs if numbers[pair[0]] < numbers[pair[1]]):
            machine = order(
                self.calls[first], self.calls[second], alternate=alternate, gives_way=self.gives_way
            )
            self._ahead_of[first, second] = Is(self.b.add(machine), first)
            self._ahead_of[second, first] = Is(machine.name, second)

    def another_is_waiting(self, signal: str, blocked: Callable[[str], Guard]) -> Guard:
        return any_of(self.calls[rival].asking & ~blocked(rival) for rival in self.rivals[signal])

    def may_go(self, signal: str, blocked: Callable[[str], Guard]) -> Guard:
        """A signal that still has its route may have it back, unless it can be made to give way."""
        keeps_it = ~no_route(signal) if self.gives_way[signal] is FALSE else FALSE
        return self.has_its_turn(signal, blocked) | keeps_it

    def has_its_turn(self, signal: str, blocked: Callable[[str], Guard]) -> Guard:
        """No train that is able to go has waited longer."""
        return ~any_of(
            self.calls[rival].asking & ~blocked(rival) & self._ahead_of[rival, signal]
            for rival in self.rivals[signal]
        )
