"""Builds every plant, then the locking, switches and signals that they asked for."""

from collections.abc import Iterable, Mapping
from typing import Any

from .builder import Builder
from .gaps import plan_gaps
from .locking.aspect_choice import AspectChooser
from .locking.direction import lock_traffic
from .locking.exposures import state_provisos
from .locking.lemmas import add_lemmas
from .locking.locker import Locker
from .locking.signals import Signaller, make_absolute, plated_and_opposed
from .locking.survey import Survey
from .locking.switches import build_switches, work_loose_switches
from .logic.guards import FALSE
from .logic.machines import Machine
from .logic.mistakes import BadInput, Place
from .misspellings import Misspellings, is_ours
from .outline import NeedsTheLocking, OutlineSignaller, is_left_out, outline_locking
from .plant import Plant
from .railroad import Railroad
from .shared.automatic_signals import work_automatic_signals
from .shared.calls import watch_departures
from .shared.detection import add_detection
from .shared.lighting import add_lighting
from .shared.local_control import add_local_control
from .shared.spur_trains import protect_spur_trains
from .shared.stop_sections import add_stop_sections
from .track.plan import Signal


def assemble(b: Builder, plants: Mapping[str, Plant], places: Mapping[str, Place] | None = None) -> Railroad:
    """Raises BadInput, with every mistake found."""
    misspellings = Misspellings(b)
    _build_plants(b, plants, places, misspellings)
    work_automatic_signals(b)
    work_loose_switches(b)
    locker = _add_locking(b)
    signaller = Signaller(b, locker)
    _add_signals(b, signaller)
    _let_go(signaller, locker, *(each for own in locker.survey.on_piece.values() for each in own))
    _run("finish", b, plants, places, misspellings)
    if b.mistakes:
        raise BadInput(b.mistakes)
    misspellings.note()
    directed = [name for name in b.plan.signals if name in b.owners or b.declared(f"{name}.line")]
    b.railroad.exposures += plan_gaps(b.railroad, directed)
    b.railroad.logic.machines.sort(key=lambda machine: machine.stage)
    _let_go(b.finder)
    _share_tables(b.railroad.logic.machines)
    return b.railroad


def check_plants(b: Builder, plants: Mapping[str, Plant], places: Mapping[str, Place] | None) -> Railroad:
    """Only the quick first part of `assemble`, in which most mistakes are found. The railroad cannot run."""
    _build_plants(b, plants, places, Misspellings(b))
    if b.mistakes:
        raise BadInput(b.mistakes)
    return b.railroad


def outline(
    b: Builder, plants: Mapping[str, Plant], places: Mapping[str, Place] | None, read: Iterable[str] = ()
) -> Railroad:
    """Finds the mistakes that `assemble` would, in a part of its time. The railroad cannot run.

    `read` are names that a wiring file reads. Raises BadInput, or NeedsTheLocking.
    """
    b.outlined = True
    b.read.update(name.casefold() for name in read)
    misspellings = Misspellings(b)
    _build_plants(b, plants, places, misspellings)
    work_automatic_signals(b)
    work_loose_switches(b)
    outline_locking(b)
    _add_signals(b, OutlineSignaller(b))
    # A plant from another package may read anything.
    foreign = any(not is_ours(each) and type(each).finish is not Plant.finish for each in plants.values())
    if foreign or any(is_left_out(name) and not b.declared(name) for name in b.read):
        raise BadInput(b.mistakes) if b.mistakes else NeedsTheLocking
    _run("finish", b, plants, places, misspellings)
    if b.mistakes:
        raise BadInput(b.mistakes)
    return b.railroad


def _add_signals(b: Builder, signaller: AspectChooser) -> None:
    for name, signal in b.plan.signals.items():
        b.plant, b.place = b.owners.get(name, ""), signal.place
        machine = signaller.build(signal)
        b.add(machine)
        b.device(name, "signal", at=name)
        if signal.approach_lit:
            add_lighting(b, signal)
        b.railroad.routes[name] = list(dict.fromkeys(permit.route for permit in b.permits[name]))
        if not (b.mistakes or signal.fixed) and all(each.guard is FALSE for each in machine.rules[:-1]):
            b.refuse(
                f"signal {name} has no aspect for any of its routes, so it could never clear; "
                "give it another head, or make it a dwarf"
            )


def _build_plants(
    b: Builder, plants: Mapping[str, Plant], places: Mapping[str, Place] | None, misspellings: Misspellings
) -> None:
    opposed = plated_and_opposed(b, (signal for plant in plants.values() for signal in plant.controlled()))
    for signal in b.plan.signals.values():
        _check_signal(b, signal)
        make_absolute(b, signal, signal.name in opposed)
    _check_owners(b, plants, places or {})
    if b.mistakes:
        raise BadInput(b.mistakes)
    b.railroad.plants = dict(plants)
    add_detection(b)
    _run("build", b, plants, places, misspellings)
    _run("join", b, plants, places, misspellings)


def _run(
    phase: str,
    b: Builder,
    plants: Mapping[str, Plant],
    places: Mapping[str, Place] | None,
    misspellings: Misspellings,
) -> None:
    for b.plant, plant in plants.items():
        b.place = (places or {}).get(b.plant, b.place)
        with misspellings.watching(plant):
            getattr(plant, phase)(b)


def _add_locking(b: Builder) -> Locker:
    survey = Survey(b)
    lock_traffic(b, survey)
    add_local_control(b, survey)
    watch_departures(b, survey)
    state_provisos(b, survey)
    locker = Locker(b, survey)
    locker.build()
    build_switches(b, locker)
    protect_spur_trains(b, survey)
    add_lemmas(b, locker)
    add_stop_sections(b, survey)
    return locker


def _let_go(*scaffolding: object) -> None:
    """These refer to each other, so only a collection would free them, and it would walk all the logic."""
    for each in scaffolding:
        vars(each).clear()


def _share_tables(machines: list[Machine]) -> None:
    """Thousands have the same states, timers and words."""
    alike = dict[tuple[Any, ...], Any]().setdefault
    for machine in machines:
        machine.states = alike(machine.states, machine.states)
        machine.timers = machine.timers and alike(tuple(machine.timers.items()), machine.timers)
        machine.says = machine.says and alike(tuple(machine.says.items()), machine.says)


def _check_owners(b: Builder, plants: Mapping[str, Plant], places: Mapping[str, Place]) -> None:
    """Before building: a signal that two plants worked would have each of its levers refused as well."""
    owners: dict[str, str] = {}
    for name, plant in plants.items():
        for signal in plant.controlled():
            if (owner := owners.setdefault(signal, name)) != name:
                b.refuse_to_share(signal, owner, places.get(name))


def _check_signal(b: Builder, signal: Signal) -> None:
    if not (b.routes[signal.name] or signal.fixed):
        b.refuse(f"signal {signal.name} governs nothing; turn it round, or add track beyond it", signal.place)
    if not b.railroad.masts[signal.name]:
        mast = f"{'dwarf' if signal.dwarf else 'mast'} with {signal.heads} head(s)"
        worst = "Stop and Proceed" if signal.plate else "Stop"
        b.refuse(
            f"signal {signal.name} cannot show {worst}: the rule book has none for a {mast}; "
            "change its heads or plate, or add that display to the book",
            signal.place,
        )
