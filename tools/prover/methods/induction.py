"""Proves lemmas by induction, a neighbourhood at a time, so that the cost follows the number of plants."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from enum import Enum, auto
from functools import partial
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


class _Sight(Enum):
    TRACK = auto()
    SIGNALS = auto()
    NAMED = auto()
    WHOLE = auto()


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

    def _left(self, wanted: range) -> set[int]:
        asked = {number for number in self.pool.open(self.numbers) if number in wanted}
        return asked.difference(*(each.numbers for each in self.shown))

    def jobs(self, wanted: range, sight: _Sight) -> Iterator[Glimpse]:
        pool, glimpses, left = self.pool, self._glimpses, self._left(wanted)
        guards = {number: pool.guards[number] for number in sorted(left - self._hard)}
        if sight is _Sight.WHOLE and left:
            self._hard |= left
            yield sorted(left), self.window
        elif sight is _Sight.TRACK and glimpses:
            yield from glimpses.of_track(guards)
        elif sight is _Sight.SIGNALS and glimpses:
            yield from glimpses.with_signals(guards)
        elif sight is _Sight.NAMED and glimpses:
            # Faults go apart: they need no step, and so half the circuit.
            faults = {number: guards.pop(number) for number in list(guards) if number >= pool.count}
            yield from glimpses.of_all(guards, settled=False)
            yield from glimpses.of_all(faults, settled=True)


class _Job(NamedTuple):
    plant: _Plant
    numbers: list[int]
    window: Window

    def run(self, effort: Effort, final: bool) -> tuple[_Shown, set[int]]:
        """Gives the guesses that are lost, too. Only the `final` try loses any."""
        pool, numbers, lost = self.plant.pool, set(self.numbers), set[int]()
        trial = Trial(self.plant.system, self.window, pool, self.numbers)
        if not final:
            return _Shown(numbers - trial.failing(numbers, effort), set(trial.supposed), set()), lost
        while min(failed := trial.failing(numbers - lost, effort, lost), default=inf) < pool.count:
            lost |= failed
        return _Shown(numbers - lost, trial.supposed.keys() - lost, failed), lost


def _weed(plants: list[_Plant], wanted: range, effort: Effort, progress: Callable[[], None]) -> set[int]:
    """Tries all that is not yet shown, on more and more of the logic. Gives the guesses that are lost."""
    lost = set[int]()
    for sight in _Sight:
        progress()
        jobs = [_Job(plant, *each) for plant in plants for each in plant.jobs(wanted, sight)]
        jobs.sort(key=lambda job: -len(job.window.names))
        much = effort.left == inf and sum(len(job.window.names) for job in jobs) > _BRIEF
        answers = shared(partial(_Job.run, effort=effort, final=sight is _Sight.WHOLE), jobs, much)
        for job, (shown, failed) in zip(jobs, answers, strict=True):
            job.plant.shown.append(shown)
            lost |= failed
    return lost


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
