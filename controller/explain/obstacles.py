"""What keeps a guard false: its false terms, followed back to a track, lever or timer."""

from collections.abc import Collection, Iterable
from math import inf
from typing import NamedTuple

from ..locking import advice
from ..logic.guards import All, AnyOf, Guard, Is, Not
from ..logic.machines import Machine
from ..logic.scan import Engine
from ..railroad import Railroad

_DEPTH = 12
# Of several ways to the same end, the one with the least in its way is told.
_FACT = 1  # a track is occupied
_CONSEQUENCE = 5  # a state that must be followed further
_GRANT = 100  # something is missing that somebody would have to give, such as a call-on


class Obstacle(NamedTuple):
    name: str  # an input or a machine
    wanted: tuple[str, ...]  # the words that would do in place of its own


class Inquiry:
    """Tells each obstacle once."""

    def __init__(self, railroad: Railroad, engine: Engine) -> None:
        self.railroad, self.logic, self.values = railroad, railroad.logic, engine.values
        self._followed: set[str] = set()
        self._depth = 0

    def against(self, guard: Guard) -> list[Obstacle]:
        return self._at_bottom(self._false_terms(guard, True))

    def keeping(self, machine: Machine, goals: Collection[str]) -> list[Obstacle]:
        """What keeps a machine from its next step toward any of these states."""
        self._followed.add(machine.name)
        state = self.values[machine.name]
        toward = next_states(machine, state, goals)
        options, overruling = list[list[Obstacle]](), list[Obstacle]()
        for each in machine.rules_from(state):
            if each.target in toward:
                options.append(self._false_terms(each.guard, True) + overruling)
            elif each.guard.holds(self.values):
                overruling = overruling + self._false_terms(each.guard, False)
        best = min(reversed(options), key=self._distance, default=[])
        self._depth += 1
        found = self._at_bottom(best) if self._distance(best) < inf else []
        self._depth -= 1
        return found

    def _false_terms(self, guard: Guard, truth: bool) -> list[Obstacle]:
        """The least that would have to change, for the guard to have this truth."""
        if isinstance(guard, Not):
            return self._false_terms(guard.term, not truth)
        if isinstance(guard, Is):
            if guard.holds(self.values) == truth:
                return []
            others = (word for word in self.logic.words(guard.name) if word not in guard.words)
            return [Obstacle(guard.name, guard.words if truth else tuple(others))]
        assert isinstance(guard, All | AnyOf)
        each = [self._false_terms(term, truth) for term in guard.terms]
        if isinstance(guard, All) == truth:
            return [obstacle for obstacles in each for obstacle in obstacles]
        return min(each, key=self._distance, default=[Obstacle("", ())])

    def _distance(self, obstacles: Iterable[Obstacle]) -> float:
        return sum(map(self._weight, obstacles))

    def _weight(self, obstacle: Obstacle) -> float:
        name, wanted = obstacle
        if not wanted:
            return inf
        if (machine := self.logic.named.get(name)) is None:
            return _FACT
        if machine.states[0] in wanted or name in self.railroad.masts:
            return _FACT if self._speaks(name) else _CONSEQUENCE
        # While a signal holds one route, its other routes explain nothing.
        entrance = self.railroad.entrances.get(machine.subject)
        return inf if entrance and entrance.route == name and self.values[name] != "none" else _GRANT

    def _speaks(self, name: str) -> bool:
        """An input, a timer, or a machine that has words for its state."""
        machine = self.logic.named.get(name)
        return machine is None or self.values[name] in machine.says

    def _at_bottom(self, obstacles: Iterable[Obstacle]) -> list[Obstacle]:
        found: list[Obstacle] = []
        for term, wanted in obstacles:
            name = term.partition("\n")[0]  # a timer is told by its machine
            if not name or name in self._followed:
                continue
            about = self.railroad, self.values, name, wanted
            if self._speaks(term) or self._depth > _DEPTH or advice.ends_the_trail(*about):
                self._followed.add(name)
                found.append(Obstacle(name, wanted if name == term else ()))
                found += (each for guard in advice.needed_too(*about) for each in self.against(guard))
            else:
                found += self.keeping(self.logic.named[name], wanted)
        return found


def next_states(machine: Machine, state: str, goals: Collection[str]) -> set[str]:
    """The states one step from here that lie on a shortest way to a goal."""
    reachable = {each.target for each in machine.rules_from(state)} - {state}
    ring, seen = set(goals), {state, *goals}
    while ring and not ring & reachable:
        ring = {s for each in machine.rules if each.target in ring for s in each.sources or ()} - seen
        seen |= ring
    return ring & reachable
