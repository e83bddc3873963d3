"""A SAT solver that keeps up with a growing circuit, and gives up when its effort is spent."""

from collections import deque
from collections.abc import Iterable, Sequence
from itertools import repeat
from math import inf
from time import monotonic
from typing import Any

from pysat.solvers import Cadical195, Minisat22
from pysolvers import minisat22_add_cl

from .gates import Clause, Gates
from .model import Truth


class Spent(Exception):
    """The effort allowed is used up, and the question is still open."""


class Effort:
    """Counted in the solver's conflicts, so that a proof takes the same course on a busy computer."""

    PER_CALL = 5
    BETWEEN_LOOKS = 5000  # at the clock

    def __init__(self, conflicts: float = inf, deadline: float = inf) -> None:
        self.left, self.deadline = conflicts, deadline

    def spend(self, conflicts: int) -> None:
        self.left -= conflicts
        if self.left <= 0 or monotonic() > self.deadline:
            raise Spent


class Solver:
    """MiniSat is quicker at many small questions, CaDiCaL at a few `hard` ones."""

    def __init__(self, gates: Gates, effort: Effort, hard: bool = False) -> None:
        self.gates, self.effort = gates, effort
        self._sat: Any = Cadical195() if hard else Minisat22()
        self._loaded = self._conflicts = 0
        self._hard = hard

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: object) -> None:
        self._sat.delete()

    def load(self, clauses: Iterable[Clause]) -> None:
        if self._hard:
            self._sat.append_formula(clauses)
        else:  # as `append_formula` would, in half the time
            deque(map(minisat22_add_cl, repeat(self._sat.minisat), clauses), maxlen=0)

    def add(self, clause: Sequence[int]) -> None:
        """A clause for this solver only, which is no part of the circuit."""
        self._sat.add_clause(clause)

    def require(self, literals: Iterable[int]) -> None:
        for literal in literals:
            self._sat.add_clause((literal,))

    def possible(self, assumptions: Sequence[int]) -> bool:
        """Raises Spent."""
        sat, clauses = self._sat, self.gates.clauses
        if self._loaded < len(clauses):
            self.load(clauses[self._loaded :])
            self._loaded = len(clauses)
        answer = None
        while answer is None:
            self.effort.spend(Effort.PER_CALL)
            sat.conf_budget(int(min(self.effort.left, Effort.BETWEEN_LOOKS)) + 1)
            try:
                answer = sat.solve_limited(assumptions)
            except Exception as error:
                if "keyboard interrupt" in str(error):  # python-sat takes Ctrl-C for itself
                    raise KeyboardInterrupt from None
                raise
            before, self._conflicts = self._conflicts, sat.accum_stats()["conflicts"]
            self.effort.left -= self._conflicts - before
        return answer

    def truth(self) -> Truth:
        """The last answer. A bit that no clause mentions is false."""
        model = self._sat.get_model()
        size = len(model)
        return lambda literal: model[abs(literal) - 1] == literal if abs(literal) <= size else literal < 0

    def core(self) -> set[int]:
        """The assumptions that made the last question impossible."""
        return set(self._sat.get_core() or ())
