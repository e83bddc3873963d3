"""What is wrong in a user's file: where, what, and how to mend it."""

from collections.abc import Collection, Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

_NEAR_ENOUGH = 0.6


class Place(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class Mistake(NamedTuple):
    place: Place
    text: str  # "what is wrong; how to mend it"

    def __str__(self) -> str:
        return f"{self.place}: {self.text}"


class BadInput(Exception):
    """Every mistake found, in file order. The command line prints them and exits with 2."""

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = sorted(set(mistakes))
        super().__init__("\n".join(map(str, self.mistakes)))


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """The remedy for a wrong name: the nearest known one, or else a short list of them."""
    names = {name.casefold(): name for name in known}
    if (near := _nearest(word.casefold()[:80], names)) is not None:
        return f"did you mean {names[near]}?"
    if otherwise or not names:
        return otherwise or "there are none to choose from"
    shown = list(names.values())
    return f"use one of {', '.join(shown[:14])}{', ...' if len(shown) > 14 else ''}"


def _nearest(word: str, names: Collection[str]) -> str | None:
    """As `difflib.get_close_matches`, but a railroad has thousands of names, so the likeliest come first."""
    best, matcher, own = (_NEAR_ENOUGH, ""), SequenceMatcher(b=word), dict.fromkeys(map(ord, word))
    start, size = word[:3], len(word)
    for among in ([name for name in names if name.startswith(start)], names):
        shortest, longest = size * best[0] / (2 - best[0]) - 1, size * (2 - best[0]) / best[0] + 1
        fitting = [name for name in among if name and shortest < len(name) < longest]
        shared = ((min(size, len(name) - len(name.translate(own))), name) for name in fitting)
        at_most = ((2 * letters / (size + len(name)), name) for letters, name in shared)
        for bound, name in sorted((each for each in at_most if each >= best), reverse=True):
            if (bound, name) < best:
                break
            matcher.set_seq1(name)
            if (matcher.quick_ratio(), name) > best:
                best = max(best, (matcher.ratio(), name))
    return best[1] or None


class Names:
    """Names of one sort, matched without regard to case."""

    def __init__(self, sort: str, names: Iterable[str]) -> None:
        self.sort = sort
        self._names = {name.casefold(): name for name in names}

    def get(self, word: str) -> str | None:
        return self._names.get(word.casefold())

    def resolve(self, word: str) -> str:
        """The name as it was declared. Raises ValueError with the remedy."""
        if (name := self.get(word)) is None:
            raise ValueError(f"there is no {self.sort} {word}; {suggest(word, self._names.values())}")
        return name


def printable(text: str) -> str:
    """With control characters spelt out, so that a user's text cannot work the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
