"""Proves lemmas by induction, a neighbourhood at a time, so that the cost follows the number of plants."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from ....controller.logic.guards import TRUE, Guard
from ..circuit.gates import ONE, Gates, LeanGates
from ..circuit.model import Step, any_state, first_state
from ..circuit.solving import Effort, Solver
from ..circuit.system import System, Window, names_in, names_of
from .glimpses import Glimpses
from .neighbourhoods import neighbourhoods

_SMALL = 400  # machines, in a neighbourhood that is taken whole at once
_CASES = 12  # that are asked about one by one


class _Pool:
    """By number: the likely guesses, the doubtful, those that no other rests on, and then the faults."""

    def __init__(self, *kinds: Collection[Guard]) -> None:
        self.guards = [guard for kind in kinds for guard in kind]
        likely, doubtful, last, _ = map(len, kinds)
        self.doubtful, self.count = range(likely, likely + doubtful), likely + doubtful + last
        self.alive = {number for number in range(self.count) if self.guards[number] is not TRUE}
        self.unproved = set[int]()  # of the faults
        self.names = [names_in(guard) for guard in self.guards]
        self._by_subject: dict[str, list[int]] = defaultdict(list)
        for number in sorted(self.alive):
            self._by_subject[next(names_of(self.guards[number]), "")].append(number)

    def within(self, window: Window) -> list[int]:
        """Those that are chiefly about one of its names."""
        return [n for name in window.names for n in self._by_subject.get(name, ()) if n in self.alive]

    def open(self, numbers: Iterable[int]) -> list[int]:
        return [number for number in numbers if number in self.alive or number >= self.count]


class _Step:
    """One step of a window, with the literals of its guesses and of the states that must not be."""

    def __init__(self, system: System, window: Window, pool: _Pool, own: list[int]) -> None:
        gates, self.pool, guards = LeanGates(), pool, pool.guards
        before = any_state(gates, system.logic, window, system.unused)
        step = Step(system.logic, window, before)
        self.settled, after = step.settled, step.after
        self.known = [
            state.holds(lemma) for lemma in system.lemmas_within(window) for state in (before, after)
        ]
        self.supposed = {number: before.holds(guards[number]) for number in pool.within(window)}
        self.goals = {number: after.holds(guards[number]) for number in own if number < pool.count}
        top = max(self.goals, default=0)
        self.kept = {number: after.holds(guards[number]) for number in self.supposed if number < top}
        if kept := {name: before.values[name] for name in system.kept.intersection(window.names)}:
            for start in system.starts:
                again = first_state(gates, system.logic, window, start)
                again.values |= kept
                for number, literal in self.goals.items():
                    survives = gates.any((-self.settled, again.holds(guards[number])))
                    self.goals[number] = gates.all((literal, survives))
        self.goals |= {number: -before.holds(guards[number]) for number in own if number >= pool.count}
        # Given one case at a time, the solver follows it out; given a choice, it tries all else first.
        wanted = set(self.goals.values())
        self.cases = {gate: own for own, gate in gates.ands.items() if gate in wanted and len(own) <= _CASES}
        self.gates = gates

    def failing(self, numbers: Iterable[int], effort: Effort, final: bool = True) -> set[int]:
        """The guesses that a step can break, and the faults that a settled state may have.

        A guess may rest on all the others before the step, and on those of lower number after it. One that
        fails in a `final` window is lost, and the rest will be tried again, so the faults can wait.
        """
        pool, alive = self.pool, self.pool.alive
        goals = {number: self.goals[number] for number in sorted(numbers)}
        earlier = sorted((each for each in self.kept.items() if each[0] in alive), reverse=True)
        failed, faults = set[int](), False
        with Solver(self.gates, effort) as solver:
            solver.require(self.known)
            solver.require(literal for number, literal in self.supposed.items() if number in alive)
            for number, literal in goals.items():
                while earlier and earlier[-1][0] < number < pool.count:
                    other, holds = earlier.pop()
                    solver.require([holds] * (other not in failed or not final))
                if number >= pool.count and not faults:
                    if failed and final:
                        break
                    solver.require([self.settled])
                    faults = True
                cases = () if number in failed or literal == ONE else self.cases.get(literal, (literal,))
                if any(solver.possible([-case]) for case in cases):
                    failed.add(number)
                    if final or faults:
                        truth, alike = (
                            solver.truth(),
                            range(number, len(pool.guards) if faults else pool.count),
                        )
                        failed.update(n for n, each in goals.items() if n in alike and not truth(each))
        return failed


def _false_at_start(system: System, window: Window, guards: Mapping[int, Guard], effort: Effort) -> set[int]:
    gates = Gates()
    states = [first_state(gates, system.logic, window, start) for start in system.first_starts]
    literals = {number: gates.all(s.holds(guard) for s in states) for number, guard in guards.items()}
    with Solver(gates, effort) as solver:
        return {n for n, literal in literals.items() if literal != ONE and solver.possible([-literal])}


class _Plant:
    """A neighbourhood's guesses and faults, and which of them stand so far."""

    def __init__(
        self, system: System, pool: _Pool, numbers: list[int], window: Window, glimpsing: bool
    ) -> None:
        self.system, self.pool, self.numbers, self.window = system, pool, numbers, window
        self._glimpses = Glimpses(system, window) if glimpsing and len(window.machines) > _SMALL else None
        self._shown: list[tuple[set[int], set[int]]] = []  # and the guesses that they may rest on
        self._hard = set[int]()  # that no glimpse would prove

    @cached_property
    def _step(self) -> _Step:
        step = _Step(self.system, self.window, self.pool, self.pool.open(self.numbers))
        step.gates.pack()
        return step

    def doubt(self, failed: set[int]) -> bool:
        """Forgets what it has shown, if that may have rested on those guesses."""
        count, self._shown = len(self._shown), [each for each in self._shown if failed.isdisjoint(each[1])]
        return len(self._shown) < count

    def weed(self, wanted: Collection[int], effort: Effort) -> set[int]:
        """Gives the guesses that fail."""
        pool, shown = self.pool, set[int]().union(*(numbers for numbers, _ in self._shown))
        left = {number for number in pool.open(self.numbers) if number in wanted and number not in shown}
        pool.unproved -= left
        if self._glimpses:
            self._hard |= self._unseen(self._glimpses, left - self._hard, effort)
            left &= self._hard
        if not left:
            return set()
        failed = self._step.failing(left, effort)
        if guesses := {number for number in failed if number < pool.count}:
            return guesses
        pool.unproved |= failed
        self._shown.append((left, set(self._step.supposed)))
        return set()

    def _unseen(self, glimpses: Glimpses, left: set[int], effort: Effort) -> set[int]:
        for signals in (False, True):
            guards = {number: self.pool.guards[number] for number in sorted(left)}
            for numbers, window in glimpses.of(guards, signals):
                step = _Step(self.system, window, self.pool, numbers)
                shown = set(numbers) - step.failing(numbers, effort, final=False)
                self._shown.append((shown, set(step.supposed)))
                left = left - shown
        return left


def induce(
    system: System,
    likely: Collection[Guard],
    faults: Sequence[Guard],
    effort: Effort,
    window: Window | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
    doubtful: Collection[Guard] = (),
    last: Collection[Guard] = (),
) -> tuple[list[Guard], set[int]]:
    """Learns the greatest set of guesses that is true at every start and that no step or restart can break.

    This is Houdini. Gives the other guesses, and the numbers of the faults that no settled state can have.
    Each that fails has the rest tried again, so the `doubtful` are weeded first, and then the `last`, which
    may rest on all the others. Raises Spent, having learnt nothing.
    """
    pool = _Pool(likely, doubtful, last, faults)
    guards, count = pool.guards, pool.count
    if window:
        groups = [(list(range(len(guards))), window)]
    else:
        groups = [(numbers, system.window(names, 0)) for numbers, names in neighbourhoods(system, guards)]
    for numbers, part in groups:
        pool.alive -= _false_at_start(system, part, {n: guards[n] for n in numbers if n < count}, effort)
    plants = [_Plant(system, pool, numbers, part, glimpsing=not window) for numbers, part in groups]
    for wanted in (pool.doubtful, range(len(guards))):
        waiting = dict.fromkeys(plants)
        while waiting:
            progress(len(plants) - len(waiting), len(plants))
            del waiting[plant := next(iter(waiting))]
            if failed := plant.weed(wanted, effort):
                pool.alive -= failed
                waiting |= {each: None for each in plants if each.doubt(failed) or each is plant}
    system.learn(guards[number] for number in sorted(pool.alive))
    lost = [guard for number, guard in enumerate(guards[:count]) if number not in pool.alive]
    return [guard for guard in lost if guard is not TRUE], {
        number - count for number in range(count, len(guards)) if number not in pool.unproved
    }
