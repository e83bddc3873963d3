"""What a person can do about each obstacle, in words that need no knowledge of signalling."""

from collections.abc import Iterable, Iterator

from ..locking.advice import move_off, ways_out
from ..logic.guards import atoms
from ..logic.machines import UNKNOWN, Machine, Stage, timer_name
from ..logic.parts import repeater
from ..logic.scan import Engine
from ..logic.units import SECOND, format_duration
from ..railroad import Device, Railroad
from .obstacles import Inquiry, Obstacle, next_states


def time_left(engine: Engine, name: str) -> str:
    left = engine.time_left(name)
    return "" if left is None else format_duration(-(-left // SECOND) * SECOND)


def remedies(railroad: Railroad, engine: Engine, obstacles: Iterable[Obstacle]) -> list[str]:
    advisor = _Advisor(railroad, engine)
    told = list(dict.fromkeys(advisor.about(obstacles)))
    if advisor.timers:
        longest = max(advisor.timers, key=lambda name: engine.time_left(name) or 0)
        told.append(f"wait {time_left(engine, longest)}")
    return told


class _Advisor:
    def __init__(self, railroad: Railroad, engine: Engine) -> None:
        self.railroad, self.engine, self.values = railroad, engine, engine.values
        self.inquiry = Inquiry(railroad, engine)
        self.timers: list[str] = []
        self._seen: set[str] = set()

    def about(self, obstacles: Iterable[Obstacle]) -> Iterator[str]:
        for name, wanted in obstacles:
            if name in self._seen:
                continue
            self._seen.add(name)
            machine = self.railroad.logic.named.get(name)
            if machine is None:
                yield from self._input(name, wanted)
                continue
            advice = [*ways_out(self.railroad, self.values, machine, wanted), *self._track(machine, wanted)]
            if self._time_will_do_it(machine, wanted):
                self.timers.append(name)
            elif not advice:
                yield from self.about(self.inquiry.keeping(machine, wanted))
            yield from advice

    def _time_will_do_it(self, machine: Machine, wanted: tuple[str, ...]) -> bool:
        if self.engine.time_left(machine.name) is None:
            return False
        state, timer = self.values[machine.name], timer_name(machine.name)
        timed = {r.target for r in machine.rules_from(state) if any(a.name == timer for a in atoms(r.guard))}
        return not wanted or bool(timed & next_states(machine, state, wanted)) or machine.stage is Stage.LOCKS

    def _track(self, machine: Machine, wanted: tuple[str, ...]) -> Iterator[str]:
        track = machine.subject
        if machine.name != repeater(track) or self.engine.time_left(machine.name) is not None:
            return
        if "clear" in wanted and f"{track}.reset" in self.railroad.devices:
            yield f"see that {track} is empty, then press {track}.reset"
        elif self.values[machine.name] == UNKNOWN:
            yield _check(track)
        else:
            yield move_off(track) if "clear" in wanted else f"bring the train on to {track}"

    def _input(self, name: str, wanted: tuple[str, ...]) -> Iterator[str]:
        device, word = self.railroad.devices.get(name), self.values[name]
        goal = next((each for each in wanted if each != UNKNOWN), "")
        if device is None or not goal:
            return
        if device.kind == "health":
            yield f"check the board and the wires of {device.at}"
        elif device.kind == "lamp":
            yield f"replace lamp {name}"
        elif word == UNKNOWN or device.kind == "detector":
            yield _check(name)
        elif device.kind == "track":
            yield move_off(name) if goal == "vacant" else f"bring the train on to {name}"
        elif device.kind == "switch":
            yield from self._switch(name, goal)
        else:
            yield self._control(device, goal)

    def _switch(self, switch: str, position: str) -> Iterator[str]:
        drive = f"{switch}.drive"
        if drive not in self.values or self.values.get(f"{switch}.selector") == "hand":
            yield f"have the crew line {switch} {position}"
        elif self.engine.time_left(drive) is not None:
            yield f"wait for {switch} to go over"
        elif self.values[switch] == "open" or self.values[f"{switch}.call"] == position:
            yield f"see that the points of {switch} go fully {position}"
        else:
            yield f"throw {switch} {position}"

    def _control(self, device: Device, goal: str) -> str:
        name, role = device.name, device.name.rpartition(".")[2]
        if name in self.railroad.obtainable and goal == "on":
            return f"line a route from {device.at}"
        if device.kind in ("button", "key"):
            return (
                f"{'let go of' if goal == 'off' else 'press' if device.kind == 'button' else 'turn'} {name}"
            )
        purposes = {
            ("block", "off"): f"take the blocking device off {device.at}",
            ("selector", "power"): f"give {device.at} back to its motor",
            ("local", "off"): f"take {device.plant} back from its crew",
        }
        purpose = purposes.get((role, goal))
        return f"{purpose} (set {name} to {goal})" if purpose else f"set {name} to {goal}"


def _check(name: str) -> str:
    return f"check {name} and its wires"
