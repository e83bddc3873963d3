"""A circuit of AND gates. A literal is a signed integer, as SAT solvers take them."""

import marshal
from collections.abc import Iterable, Sequence
from itertools import combinations
from math import isqrt

ONE, ZERO = 1, -1
Clause = Sequence[int]


class Gates:
    def __init__(self) -> None:
        self.top = ONE
        self.ands: dict[tuple[int, ...], int] = {}
        self.clauses: list[Clause] = [(ONE,)]
        self._packed = b""

    def pack(self) -> None:
        """Of a circuit that is finished. It then takes a tenth of the room."""
        self._packed, self.clauses, self.ands = marshal.dumps(self.clauses), [], {}

    def unpacked(self) -> list[Clause]:
        return marshal.loads(self._packed) if self._packed else []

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
        if (gate := self.ands.get(key)) is None:
            gate = self.ands[key] = self.new()
            self.clauses += [(-gate, term) for term in key]
            self.clauses.append((gate, *[-term for term in key]))
        return gate

    def any(self, literals: Iterable[int]) -> int:
        return -self.all([-literal for literal in literals])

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
