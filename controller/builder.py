"""The drawing board on which plants are composed into one railroad."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from .logic import parts
from .logic.guards import FALSE, TRUE, Guard, Is, all_of
from .logic.machines import ON_OFF, Input, Machine
from .logic.mistakes import Mistake, Place
from .logic.units import SECOND
from .provisos import Exposure, Gap
from .railroad import Alarm, Claim, Device, Railroad
from .track.aspects import Display, Pace, RuleBook
from .track.plan import SWITCH_WORDS, Plan, Step
from .track.routes import Need, Route, RouteFinder

LOSS_OF_SHUNT = 5 * SECOND
_made = tuple.__new__  # a named tuple, in half the time


class Permit(NamedTuple):
    route: Route
    when: Guard
    restricting: bool
    aspect: str


class Locking(NamedTuple):
    """How a plant works one signal's routes. `Builder.lock_routes` adds the locking itself."""

    requests: Mapping[Route, Guard]  # asks for each route; it is granted only when nothing conflicts
    cancel: Guard  # takes the signal away, and bars requests
    time: int  # of the time release
    approach: Sequence[str] = ()  # with these clear, a cancel frees the route at once; none: time always runs
    keep: Guard = FALSE  # a train does not cancel the route as it enters (fleeting)
    call_on: Guard = FALSE  # the route may be given although it is occupied
    release: Guard = FALSE  # starts time on sections whose train left in no proper sequence
    stay: Guard = FALSE  # a train's passing is not taken for one: the signal stays as it is
    local: Guard = FALSE  # a crew has the plant, and its sections let go
    resting: Guard = FALSE  # it is asked for with no train waiting


class Dispatched(NamedTuple):
    """A stretch of two-way track that keeps its direction until a dispatcher turns it."""

    name: str  # of its traffic machine
    plant: str


class SwitchWorking(NamedTuple):
    """How a plant works one power switch, besides lining it for routes."""

    throw: Mapping[str, Guard]  # by position; moves it if it is free
    barred: Guard  # nothing may move it
    by_hand: Guard = FALSE  # a crew has it off power
    time_out: int = 10 * SECOND  # past its travel time


class Builder:
    """Machines may name others that are added later. Everything added belongs to the plant being built."""

    AUTOMATIC = "Automatic signals"  # stands for a plant's name, for the signals that have none

    def __init__(self, title: str, plan: Plan, book: RuleBook, loss_of_shunt: int = LOSS_OF_SHUNT) -> None:
        self.plan, self.book, self.loss_of_shunt = plan, book, loss_of_shunt
        self.railroad = Railroad(title, plan, book)
        self.plant, self.place = "", Place(title, 1)  # the plant being built, and where it was written
        self.mistakes: list[Mistake] = []
        self.owners: dict[str, str] = {}  # the plant of each signal and switch that has been taken
        self.permits: dict[str, list[Permit]] = defaultdict(list)
        self.holds: dict[str, list[Guard]] = defaultdict(list)
        self.caps: dict[str, list[tuple[str, Guard]]] = defaultdict(list)
        self.securing: dict[str, list[Guard]] = defaultdict(list)
        self.conditions: dict[str, list[Guard]] = defaultdict(list)
        self.lockings: dict[str, Locking] = {}
        self.workings: dict[str, SwitchWorking] = {}
        self.dispatched: dict[Step, Dispatched] = {}  # by any step of the stretch
        self.outlined = False  # only names and words are wanted, so a plant may spare itself its rules
        self.read: set[str] = set()  # names that the owner's own logic or wiring reads, in lower case
        self.taken: set[str] = set()  # the `clashes` of an earlier try
        self.clashes: set[str] = set()  # spare names that the layout uses too
        self._spare: set[str] = set()
        self._declared: dict[str, Place] = {}
        self.finder = finder = RouteFinder(plan)
        self.routes = usual = {name: finder.routes_from(signal) for name, signal in plan.signals.items()}
        self._other_ways = cache(lambda signal: finder.other_ways(plan.signals[signal], usual[signal]))
        self._add_field(loss_of_shunt)

    def _add_field(self, loss_of_shunt: int) -> None:
        for name, track in self.plan.tracks.items():
            if track.detected and track.detection == "circuit":
                self.place = track.place
                self.input(name, "track", ("vacant", "occupied"), at=name, vital=True)
                self.add(parts.track_repeater(name, loss_of_shunt))
        for name, switch in self.plan.switches.items():
            if switch.detected or switch.worked != "power":
                self.place = switch.place
                words = ("reverse", "normal", "open") if switch.opposite else SWITCH_WORDS  # rest first
                self.input(name, "switch", words, at=name, vital=switch.detected)
        masts: dict[object, dict[str, Display]] = {}  # most signals are alike
        for name, signal in self.plan.signals.items():
            self.place = signal.place
            on_sight = [route.blind or route.against_traffic for route in self.signalled_routes(name)]
            # A plate lets trains by at restricted speed already.
            restricting = any(on_sight) and (all(on_sight) or not signal.plate)
            sort = signal.heads, signal.dwarf, signal.plate, signal.fixed, *signal.aspects, restricting
            if sort not in masts:
                masts[sort] = self.book.mast(signal, restricting)
            self.railroad.masts[name] = dict(masts[sort])
            self.input(f"{name}.output", "health", ("ok", "lost"), at=name, vital=True)

    # Devices and machines

    def refuse(self, text: str, place: Place | None = None) -> None:
        """Reports "what is wrong; how to mend it", by default at the plant. Building goes on."""
        self.mistakes.append(Mistake(place or self.place, text))

    def note(self, text: str, place: Place | None = None) -> None:
        """The same, for what is lawful but more often a slip than meant."""
        self.railroad.notes.append(Mistake(place or self.place, text))

    def declared(self, name: str) -> bool:
        return name.casefold() in self._declared

    def spare(self, name: str) -> str:
        """For a device that comes unasked: its usual name, unless the layout has its own use for that."""
        self._spare.add(name.casefold())
        return f"{name}-2" if name.casefold() in self.taken else name

    def _declare(self, name: str) -> None:
        if first := self._declared.get(folded := name.casefold()):
            self.clashes |= {folded} & self._spare
            self.refuse(f"the name {name} is already used at {first}; give one of them another name")
        self._declared[folded] = self.place

    def device(self, name: str, kind: str, at: str = "", look: str = "", title: str = "") -> None:
        """Shows an input or machine to users."""
        self.railroad.devices[name] = _made(Device, (name, kind, at, self.plant, look, title))
        self.railroad.places[name] = self.place

    def input(
        self,
        name: str,
        kind: str,
        words: tuple[str, ...] = ON_OFF,
        *,
        at: str = "",
        vital: bool = False,
        keep: bool = False,
        look: str = "",
        title: str = "",
    ) -> Guard:
        """Adds an input, at rest on its first word. Gives the guard for its second: `on`, for a key."""
        self._declare(name)
        self.railroad.logic.inputs[name] = _made(Input, (name, words, vital, keep))
        self.device(name, kind, at, look, title)
        return Is(name, words[1])

    def add(self, machine: Machine) -> str:
        self._declare(machine.name)
        machine.plant = self.plant
        machine.rules = tuple([each for each in machine.rules if each.guard is not FALSE])
        self.railroad.logic.machines.append(machine)
        return machine.name

    def indicator(
        self,
        name: str,
        words: Sequence[str],
        cases: Iterable[tuple[str, Guard]],
        *,
        at: str = "",
        kind: str = "indicator",
        look: str = "",
        title: str = "",
    ) -> None:
        """Adds an output that shows the first case that holds, and otherwise its first word, the safe one."""
        self.add(parts.selector(name, words, cases))
        self.device(name, kind, at, look, title)

    def alarm(self, when: Guard, device: str, text: str) -> None:
        self.railroad.alarms.append(Alarm(when, device, text))

    def never(self, guard: Guard, text: str, source: str = "") -> None:
        self.railroad.claims.append(Claim("never", guard, text, source))

    def reach(self, guard: Guard, text: str, source: str = "") -> None:
        self.railroad.claims.append(Claim("reach", guard, text, source))

    def proviso(self, gap: Gap, *devices: str, tracks: Iterable[str] = ()) -> None:
        """Says what is left to people at these devices, and on which tracks harm can come of it."""
        self.railroad.exposures.append(Exposure(gap, devices, tuple(tracks)))

    def lemma(self, guard: Guard) -> None:
        self.railroad.lemmas.append(guard)

    def restart_hold(self, signals: Iterable[str], time: int) -> Guard:
        """Adds this plant's hold after an unclean stop. Gives the guard that it is over."""
        if not self.declared(parts.WAIVE):
            plant, self.plant = self.plant, ""
            self.input(parts.WAIVE, "button", title="Nothing is moving: waive the restart time")
            self.plant = plant
        down = all_of(map(self.at_stop, signals))
        return Is(self.add(parts.restart_hold(f"{self.plant}.restart", down, time, self.plant)), "over")

    # Signals

    def take(self, *names: str) -> None:
        """Makes signals or switches this plant's own. Signals that no plant takes are automatic."""
        for name in names:
            if (owner := self.owners.setdefault(name, self.plant)) != self.plant:
                self.refuse_to_share(name, owner)
            if device := self.railroad.devices.get(name):
                self.railroad.devices[name] = device._replace(plant=self.plant)

    def refuse_to_share(self, name: str, owner: str, place: Place | None = None) -> None:
        self.refuse(f"{name} already belongs to plant {owner}; leave it out of one of them", place)

    def permit(
        self, route: Route, when: Guard = TRUE, *, restricting: bool = False, aspect: str = ""
    ) -> None:
        """Lets a signal clear for a route, with its switches lying right and, unless `restricting`, its track
        clear. The aspect follows from the route and the next signal; `aspect` names the only one to use."""
        self.permits[route.entrance].append(Permit(route, when, restricting, aspect))

    def hold(self, signal: str, when: Guard) -> None:
        """Keeps any plant's signal at its worst aspect."""
        self.holds[signal].append(when)

    def cap(self, signal: str, aspect: str, when: Guard) -> None:
        """Keeps any plant's signal no better than an aspect."""
        if aspect in self.book.aspects:
            self.caps[signal].append((aspect, when))
        else:
            self.refuse(f"the rule book has no aspect {aspect}, which {signal} needs; choose another book")

    def restrict(self, signal: str, when: Guard) -> None:
        """Keeps any plant's signal to Restricting, or at its worst if its mast has no such aspect."""
        on_sight = (w for w in self.railroad.masts[signal] if self.book.aspects[w].speed is Pace.RESTRICTED)
        if aspect := next(on_sight, ""):
            self.cap(signal, aspect, when)
        else:
            self.hold(signal, when)

    def shows_worst(self, signal: str) -> Guard:
        return Is(signal, *list(self.railroad.masts[signal])[:1])

    def trusted(self, signal: str) -> Guard:
        """Its lamps show what they are told; otherwise it may be stuck at Clear."""
        return Is(f"{signal}.output", "ok")

    def at_stop(self, signal: str) -> Guard:
        """It is proved at its worst aspect."""
        return self.shows_worst(signal) & self.trusted(signal)

    def detected(self, tracks: Iterable[str]) -> list[str]:
        return [track for track in dict.fromkeys(tracks) if self.plan.tracks[track].detected]

    def signalled_routes(self, signal: str, others: bool = False) -> list[Route]:
        """Its routes, less those that turn off at a hand or spring switch, which get no signal.

        With `others`, the usual route to each exit is followed by the other ways there.
        """
        return [
            route
            for route in (*self.routes[signal], *(self._other_ways(signal) if others else ()))
            if not any(
                need.facing
                and need.position == "reverse"
                and self.plan.switches[need.switch].worked != "power"
                for need in route.needs
            )
        ]

    # Switches and locking

    def secure(self, switch: str, when: Guard) -> None:
        """No signal clears over the switch unless this holds: its padlock is in, say."""
        self.securing[switch].append(when)

    def lies(self, need: Need) -> Guard:
        """The switch is detected where a route needs it, and is not called elsewhere."""
        worked = self.plan.switches[need.switch].worked
        if worked == "spring" and not need.facing:
            return Is(need.switch, *dict.fromkeys(("normal", need.position)))  # wheels push it over
        detected = Is(need.switch, need.position)
        return detected & Is(f"{need.switch}.call", need.position) if worked == "power" else detected

    def lock_routes(self, signal: str, locking: Locking) -> None:
        """Puts a signal under approach and route locking. `locking.cleared` then says when it may clear."""
        self.lockings[signal] = locking

    def require(self, route: Route, when: Guard) -> None:
        """Adds a condition to the granting of any plant's locked route."""
        self.conditions[route.name].append(when)

    def work_switch(self, switch: str, working: SwitchWorking) -> None:
        self.take(switch)
        self.workings[switch] = working
