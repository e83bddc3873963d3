"""What the locking's states mean to a person. They have many ways out, and these are the ones for people."""

from collections import ChainMap
from collections.abc import Collection, Iterator

from ..logic.guards import Guard, Values
from ..logic.machines import Machine, timer_name
from ..railroad import Railroad
from .states import ACROSS_A_GAP, OUT_OF_SIGHT


def ways_out(railroad: Railroad, values: Values, machine: Machine, wanted: Collection[str]) -> Iterator[str]:
    """What a person can do, if that machine is the locking's."""
    subject, role = machine.subject, machine.name.rpartition(".")[2]
    if role == "lock" and subject in railroad.entrances and "locked" not in wanted:
        yield from _signal_lock(railroad, values, machine)
    elif role == "route" and subject in railroad.sections:
        yield from _section(railroad, values[machine.name], machine)
    elif half := other_half(railroad, machine.name, wanted):
        yield f"throw {half} normal"


def _signal_lock(railroad: Railroad, values: Values, lock: Machine) -> Iterator[str]:
    signal, state = lock.subject, values[lock.name]
    if (controls := railroad.controls.get(signal)) is None:
        if state == "locked":
            yield f"let the train at {signal} go by"
        return
    if state in ("idle", "locked"):
        yield f"cancel {signal}, or let its train go by"
    time_run = ChainMap({timer_name(lock.name): "up"}, values)  # pyright: ignore[reportArgumentType]
    overrun = any(r.target in OUT_OF_SIGHT and r.guard.holds(time_run) for r in lock.rules_from("timing"))
    if state in OUT_OF_SIGHT or (overrun and state in ("locked", "timing")):
        yield f"see that no train is in the undetected track beyond {signal}, then cancel {signal}"
    if state in ACROSS_A_GAP and values.get(controls.fleet) == "on":
        yield f"stop fleeting {signal} (set {controls.fleet} to off)"


def _section(railroad: Railroad, state: str, machine: Machine) -> Iterator[str]:
    track, release = machine.subject, f"{machine.plant}.release"
    by_hand = release in railroad.devices
    if state.startswith("lost") and by_hand:
        yield f"see that {track} is empty, then press {release}"
    elif state.startswith("occupied") and by_hand:
        yield f"let the train on {track} run on through; if you lift it off, press {release}"
    elif state.startswith(("occupied", "found")):
        yield move_off(track)


def move_off(track: str) -> str:
    return f"move the train or cars off {track}"


def being_lined(railroad: Railroad, lock: str, values: Values) -> bool:
    """That is a signal's lock, and its route has been granted but waits for its switches."""
    entrance = railroad.entrances.get(lock.removesuffix(".lock"))
    return bool(
        entrance and entrance.lock == lock and values[lock] == "idle" and values[entrance.route] != "none"
    )


def other_half(railroad: Railroad, name: str, wanted: Collection[str]) -> str:
    """The half of a three-way whose call that is, if it is wanted anywhere but reverse: see `fits`."""
    switch, _, role = name.rpartition(".")
    half = railroad.plan.switches.get(switch) if role == "call" else None
    return switch if half and half.three_way and set(wanted) == {"none", "normal"} else ""


def ends_the_trail(railroad: Railroad, values: Values, name: str, wanted: Collection[str]) -> bool:
    """That state is itself the reason, though it has no words of its own."""
    to_let_go = "released" in wanted and "locked" not in wanted
    return (to_let_go and being_lined(railroad, name, values)) or bool(other_half(railroad, name, wanted))


def in_words(railroad: Railroad, values: Values, name: str, wanted: Collection[str]) -> str:
    """For such a state; otherwise empty."""
    if being_lined(railroad, name, values):
        return f"{name.removesuffix('.lock')} holds its route, and is waiting for its switches"
    half = other_half(railroad, name, wanted)
    return half and f"{half}, the other half of its three-way, is reverse"


def needed_too(railroad: Railroad, values: Values, name: str, wanted: Collection[str]) -> Iterator[Guard]:
    """Once a section is rid of its train, its signal and the sections behind may still hold it.

    And the other half of a three-way must be free before it can be thrown.
    """
    machine = railroad.logic.named.get(name)
    if machine and machine.subject in railroad.sections and "free" in wanted:
        locked = f"locked {values[name].partition(' ')[2]}"
        yield from (
            each.guard for each in machine.rules if each.sources == (locked,) and each.target == "free"
        )
    elif (half := other_half(railroad, name, wanted)) in railroad.switch_free:
        yield railroad.switch_free[half]
