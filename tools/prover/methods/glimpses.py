"""The least of a large plant that may prove a guard, and how to look farther if it does not.

A solver that holds a whole yard works through all of it at each guess that it makes, though most guards are
about one track or one signal. A wrong choice here costs time, and cannot make a proof wrong.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

from ....controller.logic.guards import Guard
from ....controller.logic.machines import Stage
from ..circuit.system import System, Window, names_of, owner
from ..watching import WATCHER

_FEW = 16  # machines: a guard that names more is chiefly about the first
_HUB = 40  # neighbours, of a machine that is at no one place
_PLACE = {False: 150, True: 300}  # machines, without the signals and with them


class Glimpses:
    def __init__(self, system: System, window: Window) -> None:
        self.system, self._with = system, cache(self._goes_with)
        self._order = _outward(
            {m.name: self._with(m.name) | system.close_to(m.name) for m in window.machines}
        )
        self._giving = {m.name for m in window.machines if m.stage in (Stage.ROUTES, Stage.SIGNALS)}
        self._signals = self._giving | {m.name for m in window.machines if m.stage == Stage.LOCKS}

    def of(self, guards: Mapping[int, Guard], signals: bool) -> Iterator[tuple[list[int], Window]]:
        """Groups guards by number, as they lie. Leaves out those that are about too much."""
        system, groups = self.system, defaultdict[int, list[tuple[int, list[str], list[str]]]](list)
        for number, guard in guards.items():
            names = list(dict.fromkeys(names_of(guard)))
            chief = named = [name for name in map(owner, names) if name in self._order]
            if signals and len(named) > _FEW:
                chief = [name for name in named if name not in self._signals]
            if named and len(chief) <= _FEW and len(names) - len(named) <= _FEW:
                groups[self._order[(chief or named)[0]] // _PLACE[signals]].append((number, names, chief))
        for group in groups.values():
            machines = {each for _, _, chief in group for name in chief for each in self._with(name)}
            names = set[str]().union(*(own for _, own, _ in group), *map(system.close_to, machines))
            if signals:
                names.update(self._signals, *(system.reads[n] for n in machines if n.startswith(WATCHER)))
                machines |= self._giving
            yield [number for number, _, _ in group], system.glimpse(machines, names)

    def _goes_with(self, name: str) -> frozenset[str]:
        """A watcher needs what it watches, and a motor what drives it."""
        system, found = self.system, {name}
        if name.startswith(WATCHER):
            found |= system.machines_in(system.close_to(name))
            logic = {each for each in system.read_by([name]) if not each.startswith(WATCHER)}
            found |= logic if len(logic) <= _FEW else set()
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
