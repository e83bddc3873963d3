"""The locking in outline: the names and words of its machines, without their rules.

The rules are most of the work of building a railroad, and no mistake in a file depends on them. So the editor
checks against this first. A test holds it to the real locking, name for name.
"""

import re
from collections.abc import Hashable, Iterable
from dataclasses import replace

from .builder import Builder, Permit
from .locking.aspect_choice import AspectChooser
from .locking.direction import directions
from .locking.motors import DRIVES, assumed_position
from .locking.sections import section_machine, section_name, whole_track_machine
from .locking.states import HOLDING
from .locking.survey import Survey, signalled
from .logic.guards import FALSE, TRUE, Guard, Is
from .logic.machines import Machine
from .shared.local_control import CONTROL_STATES
from .shared.spur_trains import protect_spur_trains
from .shared.stop_sections import add_stop_sections
from .track.plan import OTHER_POSITION, Signal
from .track.routes import Route

# Helpers that are made only if some rule turns out to need them.
_LEFT_OUT = re.compile(
    r"\.(standing|unseen from .+|line \w+ward|traffic\..+|train ahead|waiting|approach|left)$"
)


class NeedsTheLocking(Exception):
    """No mistake was found so far, and the rest cannot be judged by an outline."""


def asks_for_more(name: str) -> bool:
    """An outline has such a machine only if it is told that the name is read."""
    return name.casefold().endswith((".route", ".traffic")) or is_left_out(name)


def is_left_out(name: str) -> bool:
    """The outline cannot tell whether there is such a machine."""
    return bool(_LEFT_OUT.search(name.casefold()))


def outline_locking(b: Builder) -> None:
    """In the order of the real one, so that a clash of names is told in the same words."""
    sections = [track for track in b.plan.tracks if _is_spoken_of(b, track)]
    traffic = any(name.endswith(".traffic") for name in b.read) or any(
        b.declared(name) or not name.endswith(".traffic") for name, _ in b.dispatched.values()
    )
    rears = (b.plan.track_of(each.rear) for name, each in b.plan.signals.items() if name not in b.lockings)
    traffic |= not all(b.plan.tracks[track].detected for track in rears)  # it may add to their aspects
    stops = any(signal.stop_section for signal in b.plan.signals.values())
    survey = Survey(b) if sections or stops else None
    routes = survey or _RoutesAlone(b)
    for direction in directions(b, routes) if traffic else ():
        if direction.name and direction.is_held:
            _add(b, direction.name, ("none", *direction.stretch.entering), "indicator")
            for way in direction.stretch.along:
                direction.restrict_unseen_meets(way)
    for plant in b.railroad.local:
        _add(b, f"{plant}.control", CONTROL_STATES)
    for signal, locking in b.lockings.items():
        b.plant, b.place = b.owners.get(signal, ""), b.plan.signals[signal].place
        if b.declared(f"{signal}.call"):
            _add(b, f"{signal}.inside", ("nothing", "outward", "across"))
        _add(b, f"{signal}.route", ("none", *(route.name for route in locking.requests)))
        _add(b, f"{signal}.lock", ("idle", *HOLDING, "released"))
    for track in sections:
        assert survey
        _add_sections(b, survey, track)
    _add_switches(b)
    protect_spur_trains(b, routes)
    if survey:
        add_stop_sections(b, survey)


class _RoutesAlone(Survey):
    """With no sections: enough to tell where traffic is held, and which signals are restricted."""

    def __init__(self, b: Builder) -> None:
        self.b, self.signalled = b, signalled(b)
        self.routes = [route for locking in b.lockings.values() for route in locking.requests]
        self.sections = {route: [] for route in self.routes}


def _add(b: Builder, name: str, states: Iterable[str], kind: str = "", at: str = "") -> None:
    b.add(Machine(name, tuple(states), ()))
    if kind:
        b.device(name, kind, at)


def _is_spoken_of(b: Builder, track: str) -> bool:
    """The survey is slow, so a track's route locking is outlined only if something has its name."""
    names = map(section_name, (track, *b.railroad.pieces.of_track.get(track, ())))
    return any(b.declared(name) or name.casefold() in b.read for name in names)


def _add_sections(b: Builder, survey: Survey, track: str) -> None:
    b.place, pieces = b.plan.tracks[track].place, survey.pieces.of_track.get(track)
    locked = [survey.on_piece[piece] for piece in pieces or [track] if piece in survey.on_piece]
    machines = [section_machine(b.plan, sections) for sections in locked]
    for machine in (*machines, *([whole_track_machine(track, machines)] if pieces and machines else ())):
        b.add(machine)


def _add_switches(b: Builder) -> None:
    for name, switch in b.plan.switches.items():
        if name in b.workings:
            b.plant, b.place = b.owners.get(name, ""), switch.place
            b.input(b.spare(f"{name}.throw"), "button", at=name)
            _add(b, f"{name}.press", ("off", *OTHER_POSITION, "spent"))
            _add(b, f"{name}.call", ("none", *OTHER_POSITION))
            _add(b, f"{name}.drive", DRIVES)
            _add(b, f"{name}.motor", ("off", *OTHER_POSITION), "motor", name)
            if not switch.detected:
                b.add(assumed_position(switch))
                b.device(name, "switch", at=name)


class OutlineSignaller(AspectChooser):
    """Chooses among aspects as the real one does, with one atom for all that makes a route safe.

    Signals that are alike share their states and rules, which tell only which aspects can show.
    """

    def __init__(self, b: Builder) -> None:
        super().__init__(b)
        self._built: dict[Hashable, Machine] = {}

    def build(self, signal: Signal) -> Machine:
        b, name = self.b, signal.name
        kinds = {self._kind_of(permit): permit for permit in b.permits.get(name, ())}
        own = name if signal.proved or name in b.holds or name in b.caps else ""
        likeness = own, signal.four_aspect, *b.railroad.masts[name].items(), *kinds
        if (machine := self._built.get(likeness)) is None:
            machine = self._built[likeness] = self.choose(signal, list(kinds.values()))
        return replace(machine, name=name)

    def _kind_of(self, permit: Permit) -> Hashable:
        """All that `choose` asks of it."""
        route, tracks = permit.route, self.b.plan.tracks
        unseen = frozenset((tracks[each].detected, tracks[each].assume_clear) for each in route.unseen)
        ahead = route.next_signal and (
            tuple(self.b.railroad.masts[route.next_signal]),
            self._drops_before_the_train(route.next_signal),
        )
        granted = permit.restricting, permit.aspect, permit.when is FALSE, self._watches(route)
        return granted, route.speed, route.against_traffic, route.open_end, unseen, ahead

    def _watches(self, route: Route) -> bool:
        """Something must hold for it that need not for a move on sight."""
        return route.entrance in self.b.lockings or not {*route.watched} <= {*route.fouls}

    def _safe(self, permit: Permit) -> Guard:
        if permit.when is FALSE:
            return FALSE
        clear = TRUE if permit.restricting or not self._watches(permit.route) else Is("track", "clear")
        return Is(permit.route.name, str(id(permit.when))) & clear

    def _at_speed(self, route: Route) -> Guard:
        return TRUE
