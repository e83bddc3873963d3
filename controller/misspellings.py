"""Notes the names and words that a plant from another package has misspelt.

Nothing else would tell of most: a guard on a wrong word is merely false, so a hold never holds, and a claim
that it never happens is proved.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .builder import Builder
from .logic.guards import Guard, Is, atoms
from .logic.machines import Logic
from .logic.mistakes import Place, suggest
from .plant import Plant

_OURS = __name__.partition(".")[0]


def is_ours(plant: Plant) -> bool:
    return type(plant).__module__.partition(".")[0] == _OURS


class _Written(NamedTuple):
    plant: str
    place: Place
    guards: list[Guard]
    signals: list[str]


class Misspellings:
    """Gathers as each plant is built, but judges at the end: a guard may name what is added later."""

    def __init__(self, b: Builder) -> None:
        self.b = b
        self._written: list[_Written] = []

    @contextmanager
    def watching(self, plant: Plant) -> Iterator[None]:
        if is_ours(plant):
            yield
            return
        b, railroad = self.b, self.b.railroad
        by_signal = b.holds, b.caps, b.permits
        counts = [{signal: len(each) for signal, each in table.items()} for table in by_signal]
        machines, claims, alarms = len(railroad.logic.machines), len(railroad.claims), len(railroad.alarms)
        yield
        holds, caps, permits = counts
        guards = [when for name, own in b.holds.items() for when in own[holds.get(name, 0) :]]
        guards += [when for name, own in b.caps.items() for _, when in own[caps.get(name, 0) :]]
        guards += [each.when for name, own in b.permits.items() for each in own[permits.get(name, 0) :]]
        guards += [claim.guard for claim in railroad.claims[claims:]]
        guards += [alarm.when for alarm in railroad.alarms[alarms:]]
        for machine in railroad.logic.machines[machines:]:
            guards.append(Is(machine.name, machine.rest, machine.cold, *machine.timers, *machine.says))
            for each in machine.rules:
                guards += each.guard, Is(machine.name, each.target, *(each.sources or ()))
        signals = [
            name
            for table, before in zip(by_signal, counts, strict=True)
            for name, own in table.items()
            if len(own) > before.get(name, 0)
        ]
        self._written.append(_Written(b.plant, b.place, guards, signals))

    def note(self) -> None:
        logic = Logic(self.b.railroad.logic.inputs, self.b.railroad.logic.machines)
        for plant, place, guards, signals in self._written:
            for text in dict.fromkeys((*self._in_signals(signals), *self._in_guards(logic, guards))):
                self.b.note(f"the code of plant {plant} {text}", place)

    def _in_signals(self, names: Iterable[str]) -> Iterator[str]:
        known = self.b.plan.signals
        for name in names:
            if name not in known:
                yield f"restricts {name}, which is no signal; {suggest(name, known)}"

    def _in_guards(self, logic: Logic, guards: Iterable[Guard]) -> Iterator[str]:
        for atom in atoms(*guards):
            try:
                words = logic.words(atom.name)
            except KeyError:
                name, timer, _ = atom.name.partition("\n")
                if timer and name in logic.named:
                    yield f"waits for a timer of {name}, which has none; give it `timers`"
                else:
                    yield f"reads {name}, which nothing adds; {suggest(name, [*logic.inputs, *logic.named])}"
                continue
            if atom.name in self.b.plan.signals:  # code for any mast names aspects that this one lacks
                words = (*words, *self.b.book.aspects)
            for word in atom.words:
                if word not in words:
                    yield f"takes {atom.name} to be '{word}', which it never is; {suggest(word, words)}"
