"""Obstacles put into sentences."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, partial

from ..locking.advice import in_words
from ..logic.guards import Guard
from ..logic.scan import Engine
from ..railroad import Railroad
from ..relays.reasons import why_relay
from .obstacles import Inquiry, Obstacle
from .remedies import remedies, time_left

MOST_REASONS = 4  # for a device. All that is in the way of a request is told.
NOT_ASKED = "no route has been asked for"


class Explanation:
    """The obstacles are traced once, for the cause and for what a person can do."""

    def __init__(
        self, railroad: Railroad, engine: Engine, cause: str, obstacles: Sequence[Obstacle] = ()
    ) -> None:
        self.cause, self._found = cause, (railroad, engine, obstacles)

    @cached_property
    def remedies(self) -> list[str]:
        return remedies(*self._found)

    def __str__(self) -> str:
        return ". ".join(filter(None, (self.cause, what_to_do(self.remedies))))


def what_to_do(remedies: Sequence[str]) -> str:
    return f"What to do: {'; '.join(remedies)}" if remedies else ""


def why(railroad: Railroad, engine: Engine, name: str, wanted: Collection[str] = ()) -> str:
    """`EH is at Stop: DN is running time, 41 s left`. Without `wanted`, why it is no more permissive."""
    return explain(railroad, engine, name, wanted).cause


def explain(railroad: Railroad, engine: Engine, name: str, wanted: Collection[str] = ()) -> Explanation:
    if name in railroad.obtainable and name in railroad.logic.inputs:
        return _about_a_route(railroad, engine, name)
    told, machine = statement(railroad, engine, name), railroad.logic.named.get(name)
    answer = partial(Explanation, railroad, engine)
    if machine is None or _reports_the_field(railroad, name):
        return answer(told)
    if engine.fault:
        return answer(f"{told}: {engine.fault}")
    if name in railroad.circuits:
        return answer(why_relay(railroad, engine, name))
    obstacles = _keeping(railroad, engine, name, wanted)
    device = railroad.devices.get(name)
    to_mend = obstacles if device and device.kind in ("signal", "lock") else ()
    if not (obstacles or wanted):
        if (route := _held_route(railroad, engine, name)) and engine.values[name] != machine.states[0]:
            return answer(f"{told}: route {route} is lined, and nothing is in its way")
        if name in railroad.masts and engine.values[name] != machine.states[0]:
            return answer(f"{told}: nothing is in its way")
        # Nothing better can be had, so tell what would have to change for it to fall.
        worse = machine.states[: machine.states.index(engine.values[name])]
        obstacles = Inquiry(railroad, engine).keeping(machine, worse)
    reasons = _statements(railroad, engine, obstacles)
    if len(reasons) > MOST_REASONS:
        reasons[MOST_REASONS:] = [f"and {len(reasons) - MOST_REASONS} more"]
    return answer(f"{told}: {'; '.join(reasons)}" if reasons else told, to_mend)


def in_the_way_of(railroad: Railroad, engine: Engine, guard: Guard) -> Explanation:
    """What keeps a guard false: what is in the way of a route, say. Its cause is empty if it holds."""
    obstacles = Inquiry(railroad, engine).against(guard)
    return Explanation(railroad, engine, "; ".join(_statements(railroad, engine, obstacles)), obstacles)


def why_not(railroad: Railroad, engine: Engine, guard: Guard) -> str:
    return in_the_way_of(railroad, engine, guard).cause


def _reports_the_field(railroad: Railroad, name: str) -> bool:
    """The logic stands in for a contact or a detector, so no state is better than another."""
    return name in railroad.devices and railroad.devices[name].kind in ("switch", "track")


def _keeping(railroad: Railroad, engine: Engine, name: str, wanted: Collection[str]) -> list[Obstacle]:
    machine = railroad.logic.named[name]
    if name in railroad.controls and not _held_route(railroad, engine, name):
        # Which switches and tracks would matter depends on the route that is wanted.
        if not (asked := [each for each in railroad.controls[name].line if engine.values[each] == "on"]):
            return [Obstacle(next(iter(railroad.controls[name].line.values())), ("on",))]
        return Inquiry(railroad, engine).against(railroad.obtainable[asked[0]])
    better = machine.states[machine.states.index(engine.values[name]) + 1 :]
    return Inquiry(railroad, engine).keeping(machine, wanted or better)


def _held_route(railroad: Railroad, engine: Engine, signal: str) -> str:
    entrance = railroad.entrances.get(signal)
    return engine.values[entrance.route] if entrance and engine.values[entrance.route] != "none" else ""


def _about_a_route(railroad: Railroad, engine: Engine, route: str) -> Explanation:
    if _held_route(railroad, engine, signal := railroad.devices[route].at) == route:
        return Explanation(railroad, engine, f"route {route} is lined, and {why(railroad, engine, signal)}")
    found = in_the_way_of(railroad, engine, railroad.obtainable[route])
    found.cause = f"route {route} " + (
        f"cannot be lined: {found.cause}" if found.cause else "is free to be lined"
    )
    return found


def _statements(railroad: Railroad, engine: Engine, obstacles: Iterable[Obstacle]) -> list[str]:
    return list(dict.fromkeys(statement(railroad, engine, *each) for each in obstacles))


def statement(railroad: Railroad, engine: Engine, name: str, wanted: Collection[str] = ()) -> str:
    word, machine = engine.values[name], railroad.logic.named.get(name)
    if machine is None:
        device = railroad.devices.get(name)
        if device and device.kind == "health" and word != "ok":
            return f"{device.at} is out of reach, and may not be at Stop"
        if name in railroad.obtainable and word == "off":
            return NOT_ASKED
        if device and device.kind in ("button", "key") and word == "off":
            return f"{name} has not been {'pressed' if device.kind == 'button' else 'turned'}"
        return f"{name} is {word}"
    if told := in_words(railroad, engine.values, name, wanted):
        return told
    subject = (machine.subject or name) if word in machine.says else name
    text = machine.says.get(word, f"{{}} is {word}").replace("{}", subject, 1)
    left = time_left(engine, name)
    return f"{text}, {left} left" if left else text
