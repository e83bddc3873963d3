"""The logic under proof: how it starts, what reads what, and the lemmas proved so far."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, reduce
from itertools import groupby
from operator import or_
from typing import NamedTuple

from ....controller.logic import guards as guarding
from ....controller.logic.guards import FALSE, All, AnyOf, Guard, Is, Not
from ....controller.logic.machines import UNKNOWN, Logic, Machine, Stage, timer_name
from ....controller.logic.parts import repeater
from ....controller.logic.scan import Engine
from ...tower.restart import restart_holds
from ..watching import WATCHER

_SHORT = 16  # names, in a rule that is about what is close by
Words = Mapping[str, tuple[str, ...]]


def names_in(*guards: Guard) -> frozenset[str]:
    return frozenset(guarding.names_in(guards))


def names_of(*guards: Guard) -> Iterator[str]:
    """From left to right. Claims share large terms, so each is opened only once."""
    stack, seen = list(reversed(guards)), set[int]()
    while stack:
        guard = stack.pop()
        if type(guard) is Is:
            yield guard.name
        elif type(guard) is Not:
            stack.append(guard.term)
        elif isinstance(guard, All | AnyOf) and id(guard) not in seen:
            seen.add(id(guard))
            stack += reversed(guard.terms)


def owner(name: str) -> str:
    """The machine of a timer; any other name is its own."""
    return name.partition("\n")[0]


class Start(NamedTuple):
    """Each variable may start on any of its words here, the usual one first."""

    cold: bool
    words: Words


class Lemma(NamedTuple):
    subject: str  # its first name
    guard: Guard
    names: frozenset[str]


class Turns:
    """A pass, as runs of machines of one stage. Few guards read a machine whose turn it is."""

    def __init__(self, logic: Logic) -> None:
        runs = groupby(logic.machines, lambda machine: machine.stage)
        self.of = {m.name: 1 << number for number, (_, run) in enumerate(runs) for m in run}
        self.of |= {timer_name(name): turn for name, turn in self.of.items()}
        self._read: dict[int, tuple[int, Guard]] = {}  # by id; the guard is kept, so its id is not reused

    def read_by(self, guard: Guard) -> int:
        """A bit for each."""
        if type(guard) is Is:
            return self.of.get(guard.name, 0)
        if type(guard) is Not:
            return self.read_by(guard.term)
        if (known := self._read.get(id(guard))) is None:
            assert isinstance(guard, All | AnyOf)
            known = self._read[id(guard)] = reduce(or_, map(self.read_by, guard.terms), 0), guard
        return known[0]


class Window(NamedTuple):
    """A part of the logic. The machines at its edge are cut off from their rules, and may do anything.

    It can therefore do all that the whole can, so whatever it never does, the whole never does.
    """

    machines: tuple[Machine, ...]  # in scan order
    names: tuple[str, ...]  # every variable that it has or reads
    cut: tuple[Machine, ...]
    scanned: tuple[Machine, ...]  # both sorts, in scan order
    turns: Turns


class System:
    def __init__(self, logic: Logic, trailing: Iterable[str] = ()) -> None:
        self.logic, self.trailing = logic, frozenset(trailing)
        self.order = {machine.name: number for number, machine in enumerate(logic.machines)}
        self.reads = {machine.name: frozenset(machine.reads()) for machine in logic.machines}
        self._turns = Turns(logic)
        self._close: dict[str, frozenset[str]] = {}
        # A plant with no signals of its own, such as a dispatcher's, may stretch the length of the railroad.
        self.compact = {machine.plant for machine in logic.machines if machine.stage == Stage.SIGNALS} - {""}
        self.starts = (self._start(cold=False), self._start(cold=True))
        # What is kept comes from an earlier run, but for a first start, or one after the layout has changed.
        self.kept = {machine.name for machine in logic.machines if machine.keep}
        self.first_starts = tuple(map(self._first_start, self.starts))
        self.lemmas: list[Guard] = []
        self._lemmas_by_name: dict[str, list[Lemma]] = defaultdict(list)
        self._lemmas_by_subject: dict[str, list[Lemma]] = defaultdict(list)
        self.unused = {m.name: (*states,) for m in logic.machines if (states := self._never_entered(m))}
        self.learn(~Is(name, *states) for name, states in self.unused.items())

    def _never_entered(self, machine: Machine) -> list[str]:
        used = {
            each.target
            for each in machine.rules
            if each.guard is not FALSE and each.sources != (each.target,)
        }
        used.update(*(start.words[machine.name] for start in self.starts))
        return [state for state in machine.states if state not in used]

    def _start(self, cold: bool) -> Start:
        words: dict[str, tuple[str, ...]] = {}
        for name, each in self.logic.inputs.items():
            usual = (each.words[0], UNKNOWN) if cold and each.vital else each.words[:1]
            words[name] = self.logic.words(name) if each.keep else usual
        holds = {machine.name for machine in restart_holds(self.logic)}
        for m in self.logic.machines:
            others = m.states if m.keep else (m.cold, m.rest) if m.name in holds else ()
            words[m.name] = tuple(dict.fromkeys((m.cold if cold else m.rest, *others)))
            if m.timers:
                words[timer_name(m.name)] = ("running",)
        return Start(cold, words)

    def _first_start(self, start: Start) -> Start:
        kept = map(self.logic.named.__getitem__, self.kept)
        fixed = {m.name: start.words[m.name][:1] for m in kept if not start.cold or m.cold != m.rest}
        return Start(start.cold, {**start.words, **fixed})

    def used(self, name: str) -> tuple[str, ...]:
        """The words that it may come to hold."""
        words, unused = self.logic.words(name), self.unused.get(name)
        return tuple(word for word in words if word not in unused) if unused else words

    def admits(self, values: Mapping[str, str]) -> bool:
        return all(lemma.holds(values) for lemma in self.lemmas)

    def machines_in(self, names: Iterable[str]) -> set[str]:
        return {machine for name in names if (machine := owner(name)) in self.order}

    def read_by(self, machines: Iterable[str]) -> set[str]:
        return self.machines_in(frozenset[str]().union(*(self.reads[name] for name in machines)))

    def close_to(self, machine: str) -> frozenset[str]:
        """What its short rules read. In a yard, the long ones read nearly everything."""
        if machine not in self._close:
            read = [self.reads[machine]]
            if len(read[0]) > _SHORT:
                read = [names_in(each.guard) for each in self.logic.named[machine].rules]
            self._close[machine] = frozenset[str]().union(*(each for each in read if len(each) <= _SHORT))
        return self._close[machine]

    def plant_of(self, guard: Guard) -> str:
        machines = (self.logic.named.get(name) for name in names_of(guard))
        return next((machine.plant for machine in machines if machine and machine.plant), "")

    def window(self, names: Iterable[str], depth: int) -> Window:
        """The machines among these names, and those that they read, to that depth."""
        every = set(names)
        every.update(name for name in map(repeater, list(every)) if name in self.order)
        inside = ring = self.with_watched(self.machines_in(every))
        for _ in range(depth):
            ring = self.read_by(ring) - inside
            inside = inside | ring
            if not ring:
                break
        return self.glimpse(inside, every.union(*(self.reads[name] for name in inside)))

    def glimpse(self, inside: set[str], names: Iterable[str]) -> Window:
        """Those machines, with only these names of what they read. The rest may be anything at any time."""
        every = inside.union(names)
        cut = self.machines_in(every) - inside
        every.update(cut, (timer_name(name) for name in inside if self.logic.named[name].timers))
        scanned = self.in_order(inside | cut)
        return Window(self.in_order(inside), tuple(sorted(every)), self.in_order(cut), scanned, self._turns)

    def with_watched(self, machines: set[str]) -> set[str]:
        """A watcher of trains means nothing apart from those behind it, and the devices that they watch."""
        queue = [name for name in machines if name in self.trailing]
        for name in queue:
            new = self.machines_in(self.reads[name]) - machines
            machines |= new
            queue += (each for each in new if each in self.trailing)
        return machines

    @cached_property
    def _at_rest(self) -> dict[str, str]:
        return Engine(self.logic).values

    def local(self, window: Window) -> Logic:
        """For searching only: the window as logic of its own, with the machines at its edge left at rest."""
        cut = {machine.name for machine in window.cut}
        machines = [
            Machine(m.name, m.states, (), timers=m.timers, rest=self._at_rest[m.name]) if m.name in cut else m
            for m in window.scanned
        ]
        return Logic({n: self.logic.inputs[n] for n in window.names if n in self.logic.inputs}, machines)

    def in_order(self, machines: Iterable[str]) -> tuple[Machine, ...]:
        return tuple(self.logic.named[name] for name in sorted(machines, key=self.order.__getitem__))

    def learn(self, lemmas: Iterable[Guard]) -> None:
        """Only for what has been proved to hold between any two passes."""
        for guard in lemmas:
            if names := names_in(guard):
                self.lemmas.append(guard)
                self._lemmas_by_name[min(names)].append(lemma := Lemma(next(names_of(guard)), guard, names))
                if not min(names).startswith(WATCHER):
                    self._lemmas_by_subject[lemma.subject].append(lemma)

    def lemmas_within(self, window: Window) -> list[Guard]:
        present = set(window.names)
        filed = (each for name in window.names for each in self._lemmas_by_name.get(name, ()))
        return [lemma.guard for lemma in filed if lemma.names <= present]

    def lemmas_about(self, names: Iterable[str]) -> list[Lemma]:
        """Those of the logic itself that are chiefly about one of these."""
        return [lemma for name in names for lemma in self._lemmas_by_subject.get(name, ())]
