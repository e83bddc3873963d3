"""A circuit of AND gates. A literal is a signed integer, as SAT solvers take them."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, repeat
from math import isqrt
from operator import neg

ONE, ZERO = 1, -1
_WIDE, _BUNDLE = 24, 13  # terms
Clause = Sequence[int]


class Gates:
    def __init__(self) -> None:
        self.top = ONE
        self.ands: dict[tuple[int, ...], int] = {}
        self.clauses: list[Clause] = [(ONE,)]

    def new(self) -> int:
        self.top += 1
        return self.top

    def all(self, literals: Iterable[int]) -> int:
        terms = set(literals)
        terms.discard(ONE)
        if ZERO in terms:
            return ZERO
        if len(terms) < 2:
            return terms.pop() if terms else ONE
        key = tuple(sorted(terms))
        return self.ands.get(key) or self._gate(key)

    def _gate(self, key: tuple[int, ...]) -> int:
        gate = self.ands[key] = self.top = self.top + 1
        terms = key if len(key) < _WIDE else self._bundled(key)
        self.clauses += zip(repeat(-gate), terms)
        self.clauses.append((gate, *map(neg, terms)))
        return gate

    def _bundled(self, terms: tuple[int, ...]) -> Sequence[int]:
        return terms

    def any(self, literals: Iterable[int]) -> int:
        return -self.all(map(neg, literals))

    def choose(self, test: int, then: int, otherwise: int) -> int:
        return self.any((self.all((test, then)), self.all((-test, otherwise))))

    def comes_to(self, entering: Sequence[int], there: int, leaving: Sequence[int]) -> int:
        """A machine is in a state after a visit. No two of the ways in and out are true together."""
        return self.any((*entering, self.all((there, *[-way for way in leaving]))))

    def changed(self, before: Sequence[int], after: Sequence[int]) -> int:
        """Exactly one of each is true, and not the same one."""
        changed = self.any([self.all((new, -old)) for old, new in zip(before, after, strict=True)])
        self._same_unless(changed, before, after)  # this follows, but spares the solver finding it out
        return changed

    def _same_unless(self, changed: int, before: Sequence[int], after: Sequence[int]) -> None:
        for old, new in zip(before, after, strict=True):
            if old != new:
                self.clauses += (changed, -old, new), (changed, old, -new)

    def one_of(self, count: int) -> list[int]:
        """Fresh literals, of which the clauses make exactly one true."""
        if count < 3:
            return [ONE] if count == 1 else [-(bit := self.new()), bit]
        literals = [self.new() for _ in range(count)]
        self.clauses.append(literals)
        if count < 8:
            self.clauses += [(-a, -b) for a, b in combinations(literals, 2)]
        else:  # each has its own row and column
            width = isqrt(count - 1) + 1
            rows, columns = self.one_of((count - 1) // width + 1), self.one_of(width)
            for number, literal in enumerate(literals):
                self.clauses += (-literal, rows[number // width]), (-literal, columns[number % width])
        return literals

    def any_one_of(self, count: int) -> list[int]:
        """The same, but as gates on fresh bits."""
        return self.first_of([self.new() for _ in range(count - 1)])

    def first_of(self, bits: Sequence[int]) -> list[int]:
        """Exactly one is true whatever the bits are: the first result if no bit is set."""
        none, chosen = ONE, []
        for bit in bits:
            chosen.append(self.all((none, bit)))
            none = self.all((none, -bit))
        return [none, *chosen]


class LeanGates(Gates):
    """The same functions in half the variables. Not all are AND gates, and constants are seldom folded."""

    def _bundled(self, terms: tuple[int, ...]) -> Sequence[int]:
        """A yard's long guards have most of their terms in common, and can share gates for runs of them."""
        ends = [number for number, term in enumerate(terms, 1) if term % _BUNDLE == 0]
        if not ends or ends[0] == len(terms):
            return terms
        runs = (terms[start:end] for start, end in pairwise((0, *ends, len(terms))) if start < end)
        return [run[0] if len(run) == 1 else self.ands.get(run) or self._gate(run) for run in runs]

    def choose(self, test: int, then: int, otherwise: int) -> int:
        out = self.new()
        self.clauses += (
            (-test, -then, out),
            (-test, then, -out),
            (test, -otherwise, out),
            (test, otherwise, -out),
        )
        return out

    def comes_to(self, entering: Sequence[int], there: int, leaving: Sequence[int]) -> int:
        if there == ZERO or not (entering and leaving):
            return super().comes_to(entering, there, leaving)
        out, clauses = self.new(), self.clauses
        clauses += (-out, there, *entering), (out, -there, *leaving)
        clauses += [(out, -way) for way in entering]
        clauses += [(-out, -way) for way in leaving]
        return out

    def changed(self, before: Sequence[int], after: Sequence[int]) -> int:
        self._same_unless(changed := self.new(), before, after)
        self.clauses += [
            (-changed, -old, -new) for old, new in zip(before, after, strict=True) if old != ZERO
        ]
        return changed

    def any_one_of(self, count: int) -> list[int]:
        return self.one_of(count)
