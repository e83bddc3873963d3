"""Puts guesses and faults to one step of a window."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from ....controller.logic.guards import TRUE, Guard
from ..circuit.gates import ONE, Clause, LeanGates
from ..circuit.model import State, Step, any_state, first_state, hold_still
from ..circuit.solving import Effort, Solver
from ..circuit.system import System, Window, names_in, names_of

_CASES = 12  # that are asked about one by one


class Pool:
    """By number: the likely guesses, the doubtful, those that no other rests on, and then the faults."""

    def __init__(self, *kinds: Collection[Guard]) -> None:
        self.guards = [guard for kind in kinds for guard in kind]
        likely, doubtful, last, _ = map(len, kinds)
        self.doubtful, self.count = range(likely, likely + doubtful), likely + doubtful + last
        self.alive = {number for number in range(self.count) if self.guards[number] is not TRUE}
        self._by_subject: dict[str, list[int]] = defaultdict(list)
        for number in sorted(self.alive):
            self._by_subject[next(names_of(self.guards[number]), "")].append(number)

    def within(self, window: Window) -> list[int]:
        """Those that are chiefly about one of its names."""
        return [n for name in window.names for n in self._by_subject.get(name, ()) if n in self.alive]

    def open(self, numbers: Iterable[int]) -> list[int]:
        return [number for number in numbers if number in self.alive or number >= self.count]


def _restarts(system: System, window: Window, before: State, guard: Guard) -> Iterator[int]:
    """It holds after each kind. If it names nothing that is kept, the first starts answer for that."""
    names = names_in(guard)
    kept = {name: before.values[name] for name in system.kept & names}
    for start in system.starts if kept else ():
        values = first_state(
            before.gates, system.logic, window._replace(names=tuple(sorted(names))), start
        ).values
        yield State(before.gates, values | kept).holds(guard)


class Trial:
    """One step of a window, with the literals of its guesses and of the states that must not be."""

    def __init__(self, system: System, window: Window, pool: Pool, own: list[int]) -> None:
        gates, self.pool, guards = LeanGates(), pool, pool.guards
        before, lemmas = any_state(gates, system.logic, window, system.unused), system.lemmas_within(window)
        self.known = [clause for lemma in lemmas for clause in before.clauses(lemma)]
        self.supposed = {number: before.clauses(guards[number]) for number in pool.within(window)}
        self.kept, self.goals, self.settled = dict[int, list[Clause]](), dict[int, int](), ONE
        if guesses := [number for number in own if number < pool.count]:
            step = Step(system.logic, window, before)
            self.settled, top = step.settled, max(guesses)
            self.known += (clause for lemma in lemmas for clause in step.after.clauses(lemma))
            self.kept = {n: step.after.clauses(guards[n]) for n in self.supposed if n < top}
            for number in guesses:
                survives = [
                    gates.any((-step.settled, each))
                    for each in _restarts(system, window, before, guards[number])
                ]
                self.goals[number] = gates.all((step.after.holds(guards[number]), *survives))
        else:
            hold_still(before, window)
        self.goals |= {number: -before.holds(guards[number]) for number in own if number >= pool.count}
        # Given one case at a time, the solver follows it out; given a choice, it tries all else first.
        wanted = set(self.goals.values())
        self.cases = {gate: own for own, gate in gates.ands.items() if gate in wanted and len(own) <= _CASES}
        self.gates = gates

    def failing(self, numbers: Iterable[int], effort: Effort, lost: set[int] | None = None) -> set[int]:
        """The guesses that a step can break, and the faults that a settled state may have.

        A guess may rest on all the others before the step, and on those of lower number after it. Given those
        `lost` so far, this is the last try: what rested on one that fails will be tried again, so may wait.
        """
        pool, final = self.pool, lost is not None
        supposed = {
            n: holds for n, holds in self.supposed.items() if n in pool.alive and n not in (lost or ())
        }
        goals = {number: self.goals[number] for number in sorted(numbers)}
        earlier = sorted((each for each in self.kept.items() if each[0] in supposed), reverse=True)
        failed, faults = set[int](), False
        with Solver(self.gates, effort) as solver:
            solver.load(chain(self.known, *supposed.values()))
            for number, literal in goals.items():
                while earlier and earlier[-1][0] < number < pool.count:
                    other, holds = earlier.pop()
                    solver.load(() if final and other in failed else holds)
                if number >= pool.count and not faults:
                    if failed and final:
                        break
                    solver.require([self.settled])
                    faults = True
                cases = () if number in failed or literal == ONE else self.cases.get(literal, (literal,))
                if any(solver.possible([-case]) for case in cases):
                    failed.add(number)
                    if final or faults:
                        truth, end = solver.truth(), len(pool.guards) if faults else pool.count
                        failed.update(n for n, each in goals.items() if number < n < end and not truth(each))
        return failed
