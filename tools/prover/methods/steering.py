"""Works the real engine toward a goal, by following its false terms back to an input or a timer.

It proves only that something can happen, but that it does quickly, however large the railroad.
"""

from collections.abc import Collection, Iterator
from random import Random

from ....controller.logic.guards import All, AnyOf, Guard, Is, Not
from ....controller.logic.machines import UNKNOWN, Logic, Machine, Rule
from ..circuit.goals import Trace
from ..circuit.model import Scan
from ..circuit.system import owner
from .traces import perform, started

_DEEPEST = 120  # machines followed for one move
_TIDYING = 14  # timers let run out
_WHIM = 0.15  # how often it takes any way in place of the likeliest


class Walker:
    def __init__(self, logic: Logic, seed: int, cold: bool = False) -> None:
        self.logic, self.random, self.cold = logic, Random(seed), cold
        self.engine = started(logic, Trace(cold, {}, ()))
        self.values = self.engine.values
        self.scans: list[Scan] = []
        self._distances: dict[
            tuple[int, bool], tuple[int, Guard]
        ] = {}  # of this move; a guard is kept for its id

    @property
    def trace(self) -> Trace:
        return Trace(self.cold, {}, tuple(self.scans))

    def reaches(self, goal: Guard, moves: int) -> bool:
        """Goes on from where it stands, and stops at the first scan after which the goal holds."""
        for _ in self.toward(goal, moves):
            if goal.holds(self.values):
                break
        return self.engine.fault is None and goal.holds(self.values)

    def tidy(self) -> None:
        """Puts the inputs back, and lets time run out."""
        worked = {name: self.logic.inputs[name].words[0] for scan in self.scans for name in scan.inputs}
        self.scans.clear()  # so `trace` no longer tells the whole walk
        self.engine.scan(self.engine.now, worked)
        for _ in range(_TIDYING):
            if (due := self.engine.next_due) is not None:
                self.engine.scan(due)

    def toward(self, goal: Guard, moves: int) -> Iterator[None]:
        """Yields after each scan. A move is free if it puts some machine in a new state."""
        seen: set[tuple[str, str]] = set()
        while moves > 0:
            moves, before = moves - 1, len(seen)
            if self.engine.fault or goal.holds(self.values):
                return
            self._distances.clear()
            if scan := self._make(goal, True, ()):
                self.scans.append(scan)
                for happening in perform(self.engine, scan):
                    seen.update((c.name, c.new) for c in happening.changes if c.name not in happening.inputs)
                    yield
            moves += len(seen) > before

    def _distance(self, guard: Guard, wanted: bool) -> int:
        """How many atoms would have to change."""
        if type(guard) is Is:
            return (self.values[guard.name] in guard.words) != wanted
        if type(guard) is Not:
            return self._distance(guard.term, not wanted)
        if (known := self._distances.get((id(guard), wanted))) is None:
            assert isinstance(guard, All | AnyOf)
            each = [self._distance(term, wanted) for term in guard.terms]
            far = sum(each) if isinstance(guard, All) == wanted else min(each, default=1000)
            known = self._distances[id(guard), wanted] = far, guard
        return known[0]

    def _make(self, guard: Guard, wanted: bool, chain: tuple[str, ...]) -> Scan | None:
        if isinstance(guard, Not):
            return self._make(guard.term, not wanted, chain)
        if isinstance(guard, Is):
            words = [word for word in self.logic.words(guard.name) if (word in guard.words) == wanted]
            return self._move(guard.name, words, chain) if words else None
        assert isinstance(guard, All | AnyOf)
        if not (terms := [term for term in guard.terms if term.holds(self.values) != wanted]):
            return None
        if isinstance(guard, All) == wanted:
            term = terms[0] if self.random.random() < 0.5 else self.random.choice(terms)
        else:
            term = terms[self._nearest([self._distance(term, wanted) for term in terms])]
        return self._make(term, wanted, chain)

    def _nearest(self, distances: list[int]) -> int:
        least = min(distances) if self.random.random() > _WHIM else max(distances)
        return self.random.choice([number for number, each in enumerate(distances) if each <= least])

    def _move(self, name: str, words: list[str], chain: tuple[str, ...]) -> Scan | None:
        if name in self.logic.inputs:
            known = [word for word in words if word != UNKNOWN]
            return Scan(
                {name: self.random.choice(known if known and self.random.random() > _WHIM else words)}
            )
        machine = self.logic.named[owner(name)]
        state = self.values[machine.name]
        if name != machine.name:
            if "up" not in words:
                words = [other for other in machine.states if other != state]
            elif state in machine.timers:
                return Scan({}, (machine.name,))
            else:
                words = list(machine.timers)
        rules = machine.rules_from(state)
        left = _steps_to(machine, words)
        if len(chain) > _DEEPEST or chain.count(machine.name) > 1:
            return None
        if not (ways := [r for r in rules if r.target != state and r.target in left]):
            return None
        way = ways[self._nearest([2 * left[r.target] + self._distance(r.guard, True) for r in ways])]
        return self._take(way, rules, (*chain, machine.name))

    def _take(self, way: Rule, rules: list[Rule], chain: tuple[str, ...]) -> Scan | None:
        earlier = (~each.guard for each in rules[: rules.index(way)] if each.target != way.target)
        return self._make(All((way.guard, *earlier)), True, chain)


def _steps_to(machine: Machine, goals: Collection[str]) -> dict[str, int]:
    steps = dict.fromkeys(goals, 0)
    ring, far = set(goals), 0
    while ring:
        far += 1
        ring = {s for each in machine.rules if each.target in ring for s in each.sources or machine.states}
        ring -= steps.keys()
        steps |= dict.fromkeys(ring, far)
    return steps
