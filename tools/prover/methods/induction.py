"""Proves lemmas by induction, a neighbourhood at a time, so that the cost follows the number of plants."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from math import inf
from typing import NamedTuple

from ....controller.logic.guards import TRUE, Guard
from ..circuit.gates import ONE, Gates
from ..circuit.model import first_state
from ..circuit.solving import Effort, Solver
from ..circuit.system import System, Window
from ..cores import shared
from .glimpses import Glimpse, Glimpses
from .neighbourhoods import neighbourhoods
from .trial import Pool, Trial

_SMALL = 700  # names, in a neighbourhood that is taken whole at once
_BRIEF = 2000  # names, in windows that are not worth another core


class _Shown(NamedTuple):
    numbers: set[int]
    supposing: set[int]  # the guesses that they may rest on
    unproved: set[int]  # faults that are left to other methods


def _false_at_start(system: System, window: Window, guards: Mapping[int, Guard], effort: Effort) -> set[int]:
    gates = Gates()
    states = [first_state(gates, system.logic, window, start) for start in system.first_starts]
    literals = {number: gates.all(s.holds(guard) for s in states) for number, guard in guards.items()}
    with Solver(gates, effort) as solver:
        return {n for n, literal in literals.items() if literal != ONE and solver.possible([-literal])}


class _Plant:
    """A neighbourhood's guesses and faults, and which of them stand so far."""

    def __init__(self, system: System, pool: Pool, numbers: list[int], window: Window, whole: bool) -> None:
        self.system, self.pool, self.numbers, self.window = system, pool, numbers, window
        self._glimpses = None if whole or len(window.names) <= _SMALL else Glimpses(system, window)
        self.shown: list[_Shown] = []
        self._hard = set[int]()  # that no glimpse would prove

    def left(self, wanted: range) -> set[int]:
        asked = {number for number in self.pool.open(self.numbers) if number in wanted}
        return asked.difference(*(each.numbers for each in self.shown))

    def glimpses(self, sight: int, wanted: range) -> Iterable[Glimpse]:
        if not self._glimpses:
            return ()
        guards = {number: self.pool.guards[number] for number in sorted(self.left(wanted) - self._hard)}
        if sight == len(Glimpses.SIGHTS) - 1:
            self._hard.update(guards)
        return Glimpses.SIGHTS[sight](self._glimpses, guards)

    def weed(self, left: set[int], effort: Effort) -> tuple[_Shown, set[int]]:
        """On the whole neighbourhood. Gives the guesses that are lost, too."""
        lost, trial = set[int](), Trial(self.system, self.window, self.pool, sorted(left))
        while min(failed := trial.failing(left - lost, effort, lost), default=inf) < self.pool.count:
            lost |= failed
        return _Shown(left - lost, trial.supposed.keys() - lost, failed), lost


def _weed(plants: list[_Plant], wanted: range, effort: Effort, progress: Callable[[], None]) -> set[int]:
    """Tries all that is not yet shown. Gives the guesses that are lost."""

    def glimpse(job: tuple[_Plant, list[int], Window]) -> _Shown:
        progress()
        plant, numbers, window = job
        trial = Trial(plant.system, window, plant.pool, numbers)
        return _Shown(set(numbers) - trial.failing(numbers, effort), set(trial.supposed), set())

    def weed(plant: _Plant) -> tuple[_Shown, set[int]]:
        progress()
        return plant.weed(plant.left(wanted), effort)

    def much(windows: Iterable[Window]) -> bool:
        return effort.left == inf and sum(len(window.names) for window in windows) > _BRIEF

    for sight in range(len(Glimpses.SIGHTS)):
        jobs = [(plant, *each) for plant in plants for each in plant.glimpses(sight, wanted)]
        jobs.sort(key=lambda job: -len(job[2].names))
        for job, shown in zip(jobs, shared(glimpse, jobs, much(job[2] for job in jobs)), strict=True):
            job[0].shown.append(shown)
    rest = sorted(
        (plant for plant in plants if plant.left(wanted)), key=lambda plant: -len(plant.window.names)
    )
    answers = shared(weed, rest, much(plant.window for plant in rest))
    for plant, (shown, _) in zip(rest, answers, strict=True):
        plant.shown.append(shown)
    return set[int]().union(*(lost for _, lost in answers))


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
    Each that fails has the rest tried again, so the `doubtful` are weeded first. The `last` may rest on
    all the others. Raises Spent, having learnt nothing.
    """
    pool = Pool(likely, doubtful, last, faults)
    guards, count = pool.guards, pool.count
    if window:
        groups = [(list(range(len(guards))), window)]
    else:
        groups = [(numbers, system.window(names, 0)) for numbers, names in neighbourhoods(system, guards)]
    for numbers, part in groups:
        pool.alive -= _false_at_start(system, part, {n: guards[n] for n in numbers if n < count}, effort)
    plants = [_Plant(system, pool, numbers, part, whole=bool(window)) for numbers, part in groups]

    def tell() -> None:
        progress(sum(len(each.numbers) for plant in plants for each in plant.shown), len(guards))

    for wanted in (pool.doubtful, range(len(guards))):
        while lost := _weed(plants, wanted, effort, tell):
            pool.alive -= lost
            for plant in plants:
                plant.shown = [each for each in plant.shown if lost.isdisjoint(each.supposing)]
    system.learn(guards[number] for number in sorted(pool.alive))
    guesses = [guard for n, guard in enumerate(guards[:count]) if n not in pool.alive and guard is not TRUE]
    shown = (each.numbers - each.unproved for plant in plants for each in plant.shown)
    return guesses, {number - count for numbers in shown for number in numbers if number >= count}
