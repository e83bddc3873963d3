"""Guards: Boolean expressions over named variables, each of which holds one word.

An input's word may be `unknown`. `Is(track, "vacant")` and `Is(track, "occupied")` are then both false, so
anything permissive must ask for the word that it needs, never for the absence of its opposite.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from sys import intern
from typing import TYPE_CHECKING, Any, Self

Values = Mapping[str, str]

# A long railroad asks for the same few atoms and their inverses many times over, so recent ones are reused.
_RECENT = 2048
_inverses: dict[int, Not] = {}  # each keeps alive the term whose id is its key


@lru_cache(maxsize=1024)
def _shared(words: tuple[str, ...]) -> tuple[str, ...]:
    return words


class Guard:
    """Combine with `&`, `|` and `~`. There are four forms: `Is`, `Not`, `All` and `AnyOf`."""

    __slots__ = ()

    def holds(self, values: Values) -> bool:
        raise NotImplementedError

    def __and__(self, other: Guard) -> Guard:
        if self is FALSE or other is FALSE:
            return FALSE
        first = self.terms if type(self) is All else (self,)
        terms = first + other.terms if type(other) is All else (*first, other)
        return All(terms) if len(terms) > 1 else terms[0] if terms else TRUE

    def __or__(self, other: Guard) -> Guard:
        if self is TRUE or other is TRUE:
            return TRUE
        first = self.terms if type(self) is AnyOf else (self,)
        terms = first + other.terms if type(other) is AnyOf else (*first, other)
        return AnyOf(terms) if len(terms) > 1 else terms[0] if terms else FALSE

    def __invert__(self) -> Guard:
        if self is TRUE or self is FALSE:
            return FALSE if self is TRUE else TRUE
        if type(self) is Not:
            return self.term
        if (inverse := _inverses.get(id(self))) is None:
            if len(_inverses) > _RECENT:
                _inverses.clear()
            inverse = _inverses[id(self)] = Not(self)
        return inverse

    def __bool__(self) -> bool:
        raise TypeError("a guard has no truth of its own: combine with & | ~, and judge with holds()")


@dataclass(slots=True, unsafe_hash=True, init=False)
class Is(Guard):
    """The variable holds one of these words."""

    name: str
    words: tuple[str, ...]

    def __new__(cls, name: str, *words: str) -> Self:
        made = object.__new__(cls)
        made.name, made.words = intern(str(name)), _shared(words)
        return made

    if not TYPE_CHECKING:
        __new__ = staticmethod(lru_cache(maxsize=_RECENT)(__new__))

    def __reduce__(self) -> tuple[Any, ...]:
        return Is, (self.name, *self.words)

    def holds(self, values: Values) -> bool:
        return values[self.name] in self.words

    def __str__(self) -> str:
        return f"{self.name}={'/'.join(self.words)}"


@dataclass(slots=True, unsafe_hash=True)
class Not(Guard):
    term: Guard

    def holds(self, values: Values) -> bool:
        return not self.term.holds(values)

    def __str__(self) -> str:
        return f"!{_bracketed(self.term)}"


@dataclass(slots=True, unsafe_hash=True)
class All(Guard):
    terms: tuple[Guard, ...]

    def holds(self, values: Values) -> bool:
        for term in self.terms:  # a generator, or a call for each atom, would cost more than the terms
            if not (values[term.name] in term.words if type(term) is Is else term.holds(values)):
                return False
        return True

    def __str__(self) -> str:
        return " & ".join(map(_bracketed, self.terms)) or "always"


@dataclass(slots=True, unsafe_hash=True)
class AnyOf(Guard):
    terms: tuple[Guard, ...]

    def holds(self, values: Values) -> bool:
        for term in self.terms:
            if values[term.name] in term.words if type(term) is Is else term.holds(values):
                return True
        return False

    def __str__(self) -> str:
        return " | ".join(map(_bracketed, self.terms)) or "never"


TRUE: Guard = All(())
FALSE: Guard = AnyOf(())


def _bracketed(guard: Guard) -> str:
    return f"({guard})" if isinstance(guard, All | AnyOf) else str(guard)


def _joined(guards: Iterable[Guard], form: type[All] | type[AnyOf], empty: Guard, decisive: Guard) -> Guard:
    terms: list[Guard] = []
    for guard in guards:
        if guard is decisive:
            return decisive
        if type(guard) is form:
            terms += guard.terms  # pyright: ignore[reportAttributeAccessIssue]
        else:
            terms.append(guard)
    if len(terms) < 2:
        return terms[0] if terms else empty
    return form(tuple(terms))


def all_of(guards: Iterable[Guard]) -> Guard:
    return _joined(guards, All, TRUE, FALSE)


def any_of(guards: Iterable[Guard]) -> Guard:
    return _joined(guards, AnyOf, FALSE, TRUE)


def atoms(*guards: Guard) -> Iterator[Is]:
    """Every `Is` in these guards."""
    stack = list(guards)
    while stack:
        guard = stack.pop()
        if isinstance(guard, Is):
            yield guard
        elif isinstance(guard, Not):
            stack.append(guard.term)
        elif isinstance(guard, (All, AnyOf)):
            stack.extend(guard.terms)


def names_in(guards: Iterable[Guard]) -> set[str]:
    """What `atoms` name. A part that the guards share is read once: a yard's are shared many times over."""
    names, seen, stack = set[str](), set[int](), list(guards)
    for guard in stack:
        if type(guard) is Is:
            names.add(guard.name)
        elif id(guard) not in seen:
            seen.add(id(guard))
            if type(guard) is Not:
                stack.append(guard.term)
            elif type(guard) is All or type(guard) is AnyOf:
                stack += guard.terms
    return names
