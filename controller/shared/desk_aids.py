"""What a CTC machine has for the dispatcher's comfort. Nothing vital reads any of it."""

from collections.abc import Iterable

from ..builder import Builder
from ..logic import parts
from ..logic.guards import Is, any_of
from ..logic.machines import ON_OFF, Machine, Rule, Stage, Timer, rule, time_up
from ..logic.units import MILLISECOND

_STROKE = Timer(1500 * MILLISECOND, scaled=False)


def bell(plant: str) -> str:
    return f"{plant}.bell"


def stack_lever(plant: str) -> str:
    """While it is on, a route button that is refused stacks its route."""
    return f"{plant}.stack"


def stack_waiting(plant: str) -> str:
    """The input by which whoever holds the stack lights its lamp."""
    return f"{plant}.stack-waiting"


def add_desk_aids(b: Builder, signals: Iterable[str], at: str) -> None:
    """`at` is the track among whose controls they show on the panel."""
    plant = b.plant
    if strokes := _approach_strokes(b, signals):
        cut_out = b.input(
            f"{plant}.bell-cutout", "lever", title="Silence the approach bell", at=at, look="menu"
        )
        ringing = any_of(Is(stroke, "ringing") for stroke in strokes) & ~cut_out
        b.indicator(
            b.spare(bell(plant)), ON_OFF, [("on", ringing)], title="Approach bell", at=at, look="menu"
        )
    b.input(stack_lever(plant), "lever", title="Stack the routes that are refused", at=at, look="menu")
    title = "Set by Towerman while a stacked route waits"
    lit = [("on", b.input(stack_waiting(plant), "lever", title=title, at=at, look="hidden"))]
    b.indicator(f"{plant}.stacked", ON_OFF, lit, title="A stacked route is waiting", at=at, look="menu")


def _approach_strokes(b: Builder, signals: Iterable[str]) -> list[str]:
    """One stroke as a train comes on to the track before a high signal, unless it is leaving the plant."""
    strokes = []
    for signal in (b.plan.signals[name] for name in signals):
        approach, name = b.plan.track_of(signal.rear), f"{signal.name}.approach-bell"
        within = [b.plan.track_of(way.step) for way in b.plan.onward(signal.rear)]
        if signal.dwarf or approach in within or not b.detected([approach]):
            continue
        rules = () if b.outlined else _stroke(name, approach, b.detected(within))
        states, timers = ("quiet", "ringing", "rung"), {"ringing": _STROKE}
        strokes.append(b.add(Machine(name, states, rules, Stage.INDICATORS, timers, cold="rung")))
    return strokes


def _stroke(name: str, approach: str, within: list[str]) -> tuple[Rule, ...]:
    return (
        rule("quiet", "rung", parts.shunted(approach) & parts.train_on(*within)),
        rule("quiet", "ringing", parts.shunted(approach)),
        rule("ringing", "rung", time_up(name)),
        rule("rung", "quiet", parts.clear(approach)),
    )
