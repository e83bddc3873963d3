"""A switch's motor: `.drive` watches it get to where it is called, and tries once more if it does not."""

from ..logic.guards import Guard, Is
from ..logic.machines import Machine, Stage, Timer, rule, time_up
from ..logic.units import SECOND
from ..track.plan import OTHER_POSITION, Switch

POSITIONS: tuple[str, ...] = ("normal", "reverse")
_PHASES = ("moving", "lying", "pausing", "retrying", "failed", "out")
_STATES = {position: [f"{phase} {position}" for phase in _PHASES] for position in POSITIONS}
DRIVES = ("off", *_STATES["normal"], *_STATES["reverse"])
_PAUSE = Timer(SECOND, scaled=False)


def drive_is(switch: str, *phases: str, positions: tuple[str, ...] = POSITIONS) -> Guard:
    return Is(f"{switch}.drive", *(f"{phase} {position}" for phase in phases for position in positions))


def drive_machine(switch: Switch, asked: dict[str, Guard], free: Guard, time_out: int) -> Machine:
    name, call = f"{switch.name}.drive", f"{switch.name}.call"
    rules, timers = [rule(None, "off", Is(call, "none"))], {}
    for position, other in OTHER_POSITION.items():
        moving, lying, pausing, retrying, failed, out = _STATES[position]
        called = Is(call, position)
        rules += [
            rule(None, lying, called & Is(switch.name, position)),
            rule(("off", *_STATES[other]), moving, called),
            # Points that leave their position unbidden are not fought for: a hand may be in them.
            rule(lying, out, called),
            rule(moving, pausing, called & time_up(name)),
            rule(pausing, retrying, called & time_up(name) & free),
            rule(pausing, failed, called & time_up(name)),
            rule(retrying, failed, called & time_up(name)),
            rule(failed, out, called & ~asked[position]),
            rule(out, moving, called & asked[position] & free),
        ]
        timers |= {moving: Timer(time_out, False), retrying: Timer(time_out, False), pausing: _PAUSE}
    return Machine(
        name, DRIVES, tuple(rules), Stage.SWITCHES, timers, f"lying {switch.rest}", "off", subject=switch.name
    )


def assumed_position(switch: Switch) -> Machine:
    """A switch declared undetected is taken to be over once its motor has run for its travel time."""
    name, rules = switch.name, []
    for position, other in OTHER_POSITION.items():
        driven = Is(f"{name}.motor", position)
        rules += [
            rule(("open", other, f"going {other}"), f"going {position}", driven),
            rule(f"going {position}", position, driven & time_up(name)),
        ]
    rules.append(rule(None, "open", Is(f"{name}.motor", "off")))
    timers = {f"going {position}": Timer(switch.travel, False) for position in POSITIONS}
    states = ("open", *timers, *POSITIONS)
    return Machine(name, states, tuple(rules), Stage.SWITCHES, timers, switch.rest, "open")
