"""The scan: runs a `Logic` on inputs and time that are handed in."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import copy
from functools import cache, lru_cache
from heapq import heapify, heappop, heappush
from operator import is_
from sys import intern
from typing import Any, NamedTuple, Self

import transitions

from .machines import UNKNOWN, Logic, Machine, timer_name

# One machine that moves this often in one scan is buzzing.
MOST_MOVES = 60


class Change(NamedTuple):
    name: str
    old: str
    new: str


class Cause(NamedTuple):
    """How a machine's witnesses stood when it moved, and at its visit before that."""

    time: int
    before: tuple[str, ...]
    words: tuple[str, ...]


class Fault(NamedTuple):
    machines: tuple[str, ...]

    def __str__(self) -> str:
        return f"the logic does not settle: {', '.join(self.machines)} kept changing"


class _Event(transitions.Event):
    def trigger(self, model: Any, *_: Any, **__: Any) -> bool:
        """The tables have no callbacks, and looking for them would take most of a move's time."""
        move: Any = self.transitions[model.state][0]
        self.machine.set_state(move.dest, model)
        return True


class _Chart(transitions.Machine):
    event_cls = _Event


class _Shape(NamedTuple):
    """A table with its states numbered, so that one `transitions` machine serves all that are alike."""

    rules: tuple[tuple[int, ...], ...]  # by state
    events: tuple[Any, ...]  # by rule


_Edges = tuple[tuple[tuple[Any, ...] | None, Any], ...]


@cache
def _numbered_shape(size: int, edges: _Edges) -> _Shape:
    states: list[Any] = [str(number) for number in range(size)]
    chart = _Chart(model=None, states=states, initial="0", auto_transitions=False)
    for sources, target in dict.fromkeys(edges):
        chart.add_transition(f"to {target}", [states[n] for n in sources] if sources else states, str(target))
    rules: list[list[int]] = [[] for _ in states]
    for number, (sources, _) in enumerate(edges):
        for state in sources or range(size):
            rules[state].append(number)
    return _Shape(tuple(map(tuple, rules)), tuple(chart.events[f"to {target}"] for _, target in edges))


@lru_cache(maxsize=256)
def _shape(states: tuple[str, ...], edges: _Edges) -> _Shape:
    number = {state: number for number, state in enumerate(states)}.__getitem__
    numbered = ((sources and tuple(map(number, sources)), number(target)) for sources, target in edges)
    return _numbered_shape(len(states), tuple(numbered))


class _Index:
    """What every engine of one logic has in common. A bench starts thousands."""

    def __init__(self, machines: list[Machine]) -> None:
        self._parts = self._parts_of(machines)
        self.numbers = {machine.name: number for number, machine in enumerate(machines)}
        self.shapes = [_shape(m.states, tuple([each[:2] for each in m.rules])) for m in machines]
        readers: dict[str, list[int]] = defaultdict(list)
        for number, machine in enumerate(machines):
            (read := machine.reads()).add(machine.name)
            for name in read:
                readers[name].append(number)
        alike = cache(lambda numbers: numbers)  # many names have the same readers
        self.readers: dict[str, tuple[int, ...]] = {n: alike(tuple(readers.pop(n))) for n in list(readers)}

    @staticmethod
    def _parts_of(machines: list[Machine]) -> list[object]:
        return [part for machine in machines for part in (machine.name, machine.states, machine.rules)]

    def is_of(self, machines: list[Machine]) -> bool:
        """A program may have changed the tables since."""
        parts = self._parts_of(machines)
        return len(parts) == len(self._parts) and all(map(is_, parts, self._parts))


class _Running:
    """A machine's place in the scan, and the model that `transitions` moves: `state` is `word`'s number."""

    __slots__ = ("due", "live", "machine", "shape", "state", "timer", "word")

    def __init__(self, machine: Machine, shape: _Shape, word: str) -> None:
        self.machine, self.state = machine, intern(str(machine.states.index(word)))
        self.shape = shape
        self.timer = timer_name(machine.name) if machine.timers else ""
        self.due: int | None = None
        self.follow()

    def copy(self) -> "_Running":
        twin = object.__new__(_Running)  # `copy.copy` is five times slower
        twin.machine, twin.shape, twin.timer, twin.due = self.machine, self.shape, self.timer, self.due
        twin.state, twin.word, twin.live = self.state, self.word, self.live
        return twin

    def follow(self) -> None:
        number = int(self.state)
        self.word, self.live = self.machine.states[number], self.shape.rules[number]


class Engine:
    """`values` holds the word of every input, machine and timer. Read it; only `scan` changes it.

    A settled start has every input and machine at rest. A `cold` one has the vital inputs unknown and the
    time locks held. `start` overrides either, for inputs and machines by name. To resume an engine exactly,
    give its `values` as `start`, and its `timing()`.
    """

    def __init__(
        self,
        logic: Logic,
        *,
        now: int = 0,
        cold: bool = False,
        fast: float = 1,
        start: Mapping[str, str] | None = None,
        timing: Mapping[str, int] | None = None,
    ) -> None:
        self.logic, self.now, self.fast = logic, now, fast
        self.fault: Fault | None = None
        self.moves: list[tuple[str, int]] | None = None  # set to a list to collect (machine, rule number)
        self.causes: dict[tuple[str, str], Cause] = {}  # of the last move into each (machine, state)
        self._witnessed: dict[int, tuple[str, ...]] = {}
        start = start or {}
        self.values: dict[str, str] = {
            name: start.get(name, UNKNOWN if cold and each.vital else each.words[0])
            for name, each in logic.inputs.items()
        }
        if not (isinstance(index := logic.index, _Index) and index.is_of(logic.machines)):
            index = logic.index = _Index(logic.machines)
        self._numbers, self._readers = index.numbers, index.readers
        self._running = [
            _Running(m, shape, start.get(m.name, m.cold if cold else m.rest))
            for m, shape in zip(logic.machines, index.shapes, strict=True)
        ]
        self._deadlines: list[tuple[int, int]] = []
        for number, running in enumerate(self._running):
            machine = running.machine
            self._enter(number, running)
            if timing is not None and running.timer:
                self.values[running.timer] = start.get(running.timer, "running")
                running.due = timing.get(machine.name)
                if running.due is not None:
                    heappush(self._deadlines, (running.due, number))
        self._settle(range(len(self._running)), {})

    def scan(self, now: int, inputs: Mapping[str, str] | None = None) -> list[Change]:
        """Takes the inputs that changed, settles, and gives the net changes, the restrictive ones first."""
        if now < self.now:
            raise ValueError("time cannot run backwards")
        for name, word in (inputs or {}).items():
            if word not in self.logic.inputs[name].words and word != UNKNOWN:
                raise ValueError(f"{name} cannot be {word}")
        self.now = now
        before: dict[str, str] = {}
        stirred: set[int] = set()
        for name, word in (inputs or {}).items():
            if self.values[name] != word:
                before[name], self.values[name] = self.values[name], word
                stirred.update(self._readers.get(name, ()))
        while (due := self.next_due) is not None and due <= now:
            running = self._running[heappop(self._deadlines)[1]]
            running.due, self.values[running.timer] = None, "up"
            stirred.update(self._readers.get(running.timer, ()))
        if self.fault is None:
            self._settle(stirred, before)
        changes = [Change(name, old, self.values[name]) for name, old in before.items()]
        return sorted((change for change in changes if change.old != change.new), key=self._permissive)

    def copy(self) -> Self:
        """An engine that goes on from here by itself. Much cheaper than building one."""
        twin = copy(self)
        twin.values, twin._deadlines = dict(self.values), list(self._deadlines)
        twin._running = [each.copy() for each in self._running]
        twin.causes, twin._witnessed = dict(self.causes), dict(self._witnessed)
        twin.moves = None if self.moves is None else list(self.moves)
        return twin

    @property
    def next_due(self) -> int | None:
        """When a timer next ends, which is when the engine next needs to run."""
        deadlines = self._deadlines
        while deadlines and self._running[deadlines[0][1]].due != deadlines[0][0]:
            heappop(deadlines)
        return deadlines[0][0] if deadlines else None

    def time_left(self, machine: str) -> int | None:
        due = self._running[self._numbers[machine]].due
        return None if due is None else max(0, due - self.now)

    def timing(self) -> dict[str, int]:
        """When each running timer ends, by machine."""
        live = ((self._running[number], due) for due, number in self._deadlines)
        return {running.machine.name: due for running, due in live if running.due == due}

    def _permissive(self, change: Change) -> bool:
        if (number := self._numbers.get(change.name)) is None:
            return False
        states = self._running[number].machine.states
        return states.index(change.new) > states.index(change.old)

    def _enter(self, number: int, running: _Running) -> None:
        machine = running.machine
        self.values[machine.name] = running.word
        if running.timer:
            self.values[running.timer], running.due = "running", None
            if timer := machine.timers.get(running.word):
                running.due = self.now + (int(-(-timer.time // self.fast)) if timer.scaled else timer.time)
                heappush(self._deadlines, (running.due, number))

    def _settle(self, stirred: Iterable[int], before: dict[str, str]) -> None:
        values, moved = self.values, defaultdict[int, int](int)
        waiting = set(stirred)
        while waiting:
            this_pass, queued, waiting = list(waiting), waiting, set()
            heapify(this_pass)
            while this_pass:
                number = heappop(this_pass)
                running = self._running[number]
                machine = running.machine
                cause = self._witness(number, machine) if machine.witnesses else None
                for index in running.live:
                    chosen = machine.rules[index]
                    if chosen.guard.holds(values):
                        break
                else:
                    continue
                if chosen.target == running.word:
                    continue
                before.setdefault(machine.name, running.word)
                if cause:
                    self.causes[machine.name, chosen.target] = Cause(self.now, *cause)
                timer_was_up = running.timer and values[running.timer] == "up"
                running.shape.events[index].trigger(running)
                running.follow()
                self._enter(number, running)
                if self.moves is not None:
                    self.moves.append((machine.name, index))
                readers = self._readers[machine.name]
                for reader in readers + self._readers.get(running.timer, ()) if timer_was_up else readers:
                    if reader <= number:
                        waiting.add(reader)
                    elif reader not in queued:
                        queued.add(reader)
                        heappush(this_pass, reader)
                moved[number] += 1
                if moved[number] > MOST_MOVES:
                    self._fail([n for n in sorted(moved) if moved[n] > MOST_MOVES // 4], before)
                    return

    def _witness(self, number: int, machine: Machine) -> tuple[tuple[str, ...], tuple[str, ...]]:
        words = tuple([self.values[name] for name in machine.witnesses])
        earlier, self._witnessed[number] = self._witnessed.get(number, words), words
        return earlier, words

    def _fail(self, buzzing: list[int], before: dict[str, str]) -> None:
        """Latches: outputs go safe, all else returns to how it last stood, and nothing moves again."""
        self.fault = Fault(tuple(self._running[number].machine.name for number in buzzing))
        for running in self._running:
            name = running.machine.name
            settled = before.setdefault(name, running.word)
            self.values[name] = running.word = running.machine.safe or settled
            running.due = None
