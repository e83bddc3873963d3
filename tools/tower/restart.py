"""How a run starts, given what the last one left behind."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...controller.logic.machines import UNKNOWN, Logic, Machine, Stage
from ...controller.logic.parts import WAIVE
from ...controller.logic.scan import Engine


class Left(NamedTuple):
    """What a state folder held."""

    kept: Mapping[str, str] | None = None  # None: nothing, or nothing readable
    layout: str = ""  # the fingerprint of the logic that wrote it
    stop: str = ""  # "quiet" or "busy" after an orderly stop
    damage: str = ""
    record: Sequence[tuple[float, str, str]] = ()  # the block record's lines: time of day, device, word
    files: str = ""  # a digest of the layout's files; the first release wrote none


class Start(NamedTuple):
    values: dict[str, str]  # for the engine, over those of a cold or settled start
    held: str = ""  # why the restart time must run; empty if it need not
    doubt: str = ""  # why what was kept cannot be trusted


class Upgrade(NamedTuple):
    """The logic has changed because Towerman has."""

    unchanged: Collection[str]  # the kept machines whose words mean what they did
    edited: bool = False  # the layout has changed too


def kept_names(logic: Logic) -> list[str]:
    return [each.name for each in (*logic.inputs.values(), *logic.machines) if each.keep]


def restart_holds(logic: Logic) -> list[Machine]:
    """The machines that an operator's waiver ends."""
    return [
        machine
        for machine in logic.machines
        if machine.cold != machine.rest
        and machine.stage not in (Stage.TRACKS, Stage.SECTIONS)
        and WAIVE in machine.reads()
    ]


def quiet(engine: Engine) -> bool:
    """No route is locked and no time is running, so stopping now takes nothing away from any train."""
    settled = Engine(engine.logic, start={name: engine.values[name] for name in kept_names(engine.logic)})

    def at_rest(machine: Machine) -> bool:
        # A route that is locked whenever nothing else is wanted may still have a train coming.
        usual = settled.values[machine.name] if machine.stage != Stage.ROUTES or machine.keep else None
        return engine.values[machine.name] in (machine.rest, usual)

    return engine.fault is None and all(
        at_rest(machine) and engine.time_left(machine.name) is None
        for machine in engine.logic.machines
        if Stage.ROUTES <= machine.stage <= Stage.SECTIONS or any(t.scaled for t in machine.timers.values())
    )


def plan_start(logic: Logic, layout: str, left: Left, wired: bool, upgrade: Upgrade | None = None) -> Start:
    doubt = ""
    if left.damage:
        held = doubt = left.damage
        values = {
            name: UNKNOWN if name in logic.inputs else logic.named[name].cold for name in kept_names(logic)
        }
    elif left.kept is None:
        held, values = "there is no record of how the last run ended" if wired else "", {}
    elif left.layout != layout and upgrade:
        held = "another release of Towerman made the last run"
        doubt = "the layout has changed since the last run" if upgrade.edited else ""
        values = _carried_over(logic, left.kept, upgrade)
    elif left.layout != layout:
        held = doubt = "the layout has changed since the last run"
        values = _carried_over(logic, left.kept, Upgrade((), edited=True))
    else:
        values = {name: left.kept[name] for name in kept_names(logic)}
        held = {"quiet": "", "busy": "the last run was stopped with a route locked or time running"}.get(
            left.stop, "the last run did not stop cleanly"
        )
    values |= {machine.name: machine.cold if held else machine.rest for machine in restart_holds(logic)}
    return Start(values, held, doubt)


def _carried_over(logic: Logic, kept: Mapping[str, str], since: Upgrade) -> dict[str, str]:
    """An operator's settings stand. What the old logic concluded does not, if the new has a safer state."""
    names = kept_names(logic)
    usable = {name: kept[name] for name in names if kept.get(name) in logic.words(name)}
    renamed = since.edited and len(usable) < len(kept)  # so a new lever may be an old one that was blocking
    values = {}
    for name in names:
        if machine := logic.named.get(name):
            stands = name in since.unchanged or machine.cold == machine.rest
            values[name] = usable.get(name, machine.cold) if stands else machine.cold
        else:
            values[name] = usable.get(name, UNKNOWN if renamed else logic.inputs[name].words[0])
    return values
