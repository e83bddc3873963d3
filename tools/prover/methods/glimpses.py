"""The least of a large plant that may prove a guard, and how to look farther if it does not.

A solver that holds a whole yard works through all of it at each guess that it makes, though most guards are
about one track or one signal. A wrong choice here costs time, and cannot make a proof wrong.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ....controller.logic.guards import Guard
from ....controller.logic.machines import Stage
from ..circuit.system import System, Window, names_in, names_of, owner
from ..watching import WATCHER

_FEW = 16  # machines: a guard that names more is about no one place
_HUB = 40  # neighbours, of a machine that is at no one place
_AT_SIGNALS = Stage.ROUTES, Stage.LOCKS, Stage.SIGNALS
_SPARSE = 100  # guards, that share a window wherever they are
_SOME = 48  # names: of a machine that reads more, only what is close by is seen
_PLACE = 150  # machines, whose guards share a window
Glimpse = tuple[list[int], Window]  # guards by number, and where to try them


class _Subject(NamedTuple):
    number: int
    names: list[str]
    chief: list[str]  # the machines that it is about


class Glimpses:
    """Each way of looking leaves out the guards that are about too much for it."""

    def __init__(self, system: System, whole: Window) -> None:
        self.system, self._with = system, cache(self._goes_with)
        self._order = _outward({m.name: self._with(m.name) | system.close_to(m.name) for m in whole.machines})
        self._signals = {m.name for m in whole.machines if m.stage in _AT_SIGNALS}

    def of_track(self, guards: Mapping[int, Guard]) -> Iterator[Glimpse]:
        """A few tracks, with their switches and the signals that stand there."""
        for subjects in self._by_place(guards, _PLACE, aside=set()):
            yield [each.number for each in subjects], self.system.glimpse(*self._round(subjects))

    def with_signals(self, guards: Mapping[int, Guard]) -> Iterator[Glimpse]:
        """The same, and every signal of their plants."""
        system, named = self.system, self.system.logic.named
        for subjects in self._by_place(guards, 2 * _PLACE, aside=self._signals):
            machines, names = self._round(subjects)
            names.update(*(system.reads[name] for name in machines if name.startswith(WATCHER)))
            plants = {named[name].plant for name in system.machines_in(names)}
            signals = {name for name in self._signals if named[name].plant in plants}
            machines.update(name for name in signals if named[name].stage != Stage.LOCKS)
            yield [each.number for each in subjects], system.glimpse(machines, names | signals)

    def of_all(self, guards: Mapping[int, Guard], settled: bool) -> Iterator[Glimpse]:
        """All that they name. Unless it is `settled`, also what makes that move."""
        if not (names := set(names_in(*guards.values()))):
            return
        for name in () if settled else self.system.machines_in(names):
            names.update(self._with(name), self._signals.intersection(self.system.reads[name]))
        yield list(guards), self.system.window(names, 0)

    def _by_place(self, guards: Mapping[int, Guard], size: int, aside: set[str]) -> Iterable[list[_Subject]]:
        places: dict[int, list[_Subject]] = defaultdict(list)
        for number, guard in guards.items():
            names = list(dict.fromkeys(names_of(guard)))
            chief = machines = [name for name in map(owner, names) if name in self._order]
            if len(machines) > _FEW:
                chief = [name for name in machines if name not in aside]
            if machines and len(chief) <= _FEW and len(names) - len(machines) <= _FEW:
                places[self._order[(chief or machines)[0]] // size].append(_Subject(number, names, chief))
        groups: list[list[_Subject]] = []
        for _, subjects in sorted(places.items()):
            if groups and len(groups[-1]) + len(subjects) <= _SPARSE:
                groups[-1] += subjects
            else:
                groups.append(subjects)
        return groups

    def _round(self, subjects: list[_Subject]) -> tuple[set[str], set[str]]:
        """The machines whose rules are needed, and the names."""
        machines = {each for subject in subjects for name in subject.chief for each in self._with(name)}
        system = self.system
        read = (system.reads[n] if len(system.reads[n]) <= _SOME else system.close_to(n) for n in machines)
        return machines, set[str]().union(*(subject.names for subject in subjects), *read)

    def _goes_with(self, name: str) -> frozenset[str]:
        """A watcher needs what it watches, and a motor what drives it."""
        system, found = self.system, {name}
        if name.startswith(WATCHER):
            found |= system.machines_in(system.close_to(name))
            read = system.read_by([name])
            watchers = {each for each in read if each.startswith(WATCHER)}
            found.update(*(some for some in (watchers, read - watchers) if len(some) <= _FEW))
        for each in (driving := list(filter(self._drives, found))):
            driving += (new := set(filter(self._drives, system.machines_in(system.close_to(each)) - found)))
            found |= new
        return frozenset(found)

    def _drives(self, name: str) -> bool:
        return self.system.logic.named[name].stage == Stage.SWITCHES


def _outward(reads: Mapping[str, frozenset[str]]) -> dict[str, int]:
    """Numbers the machines outward from one, so that neighbours come near each other."""
    beside: dict[str, list[str]] = {name: [] for name in reads}
    for name in reads:
        for read in sorted(each for each in reads[name] if each in reads and each != name):
            beside[name].append(read)
            beside[read].append(name)
    order = dict[str, int]()
    for root in reads:
        queue = [] if root in order else [root]
        order.setdefault(root, len(order))
        for name in queue:
            for other in beside[name] if len(beside[name]) <= _HUB else ():
                if other not in order:
                    order[other] = len(order)
                    queue.append(other)
    return order
