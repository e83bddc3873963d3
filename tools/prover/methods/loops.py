"""What could be true of a scan that never ends.

It goes round a loop, with its inputs fixed and no timer ending. One formula, of the size of the tables, says
which states and rules could take part in such a loop; nearly all cannot.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import permutations, product
from typing import NamedTuple

from ....controller.logic.guards import All, AnyOf, Guard, Is, Not
from ....controller.logic.machines import Machine, Rule
from ..circuit.gates import ONE, ZERO, Gates
from ..circuit.solving import Effort, Solver
from ..circuit.system import Lemma, System, owner

_LONG = 16  # terms
Kind = tuple[str, ...]  # states of one machine
Sorting = Callable[[Machine, Iterable[str]], list[Kind]]


class _Parted(NamedTuple):
    """A long guard has few terms about any given machines. The rest need be read only once."""

    names: set[str]  # those of the machines that it names
    own: list[Guard]
    rest: Guard


def kinds_of(machine: Machine, used: Iterable[str]) -> list[Kind]:
    """Many states that have the same rules, none of which leads to another of them, count as one."""
    alike: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for state in used:
        alike[tuple(map(id, machine.rules_from(state)))].append(state)
    kinds: list[Kind] = []
    for states in alike.values():
        closed = all(each.target not in states for each in machine.rules_from(states[0]))
        kinds += [tuple(states)] if closed else [(state,) for state in states]
    return kinds


def states_of(_: Machine, used: Iterable[str]) -> list[Kind]:
    return [(state,) for state in used]


class Loops:
    """What could be true of an endless scan, once all that moves only for a while has stopped."""

    def __init__(
        self,
        system: System,
        machines: Iterable[str],
        restless: Collection[str],
        seen: Collection[str] | None = None,
    ) -> None:
        """All else that these read is taken to wander if it is `restless`, and otherwise to be at rest.

        Of a name that is not `seen`, nothing more is known than that.
        """
        self.system, self.gates, self._restless, self._seen = system, Gates(), restless, seen
        self.moves = {name: self.gates.new() if name in restless else ZERO for name in machines}
        self._few = tuple(self.moves) if seen is not None else ()  # a long guard is parted by them all, once
        self._visits: dict[str, dict[str, int]] = {}
        self._known: dict[object, int] = {}
        self._rules: dict[tuple[str, str], list[Rule]] = {}
        self._parts: dict[object, _Parted] = {}
        self._unseen: dict[object, int] = defaultdict(self.gates.new)  # what those at rest come to, by guard
        for name in self.moves:
            self._constrain(system.logic.named[name])

    def recall(self, lemmas: Iterable[Lemma]) -> None:
        """A lemma holds between any two passes, and each state that a machine visits lasts until then."""
        for name, guard, _ in lemmas:
            for state, visited in self._visited(name).items() if name in self._restless else [("", ONE)]:
                if (holds := self._may(guard, True, {name: (state,)} if state else {}) or ONE) != ONE:
                    self.gates.clauses.append((-visited, holds))

    def _visited(self, name: str) -> dict[str, int]:
        """For each word, whether the variable holds it at some moment of the loop."""
        if name not in self._visits:
            gates, words, machine = self.gates, self.system.used(name), owner(name)
            if machine != name:
                up = gates.all((gates.new(), -self.moves.get(machine, ZERO)))
                literals = [-up, up]
            elif name not in self._restless:
                literals = gates.one_of(len(words))
            else:
                literals = [gates.new() for _ in words]
            self._visits[name] = dict(zip(words, literals, strict=True))
        return self._visits[name]

    def _may(self, guard: Guard, truth: bool, given: Mapping[str, Kind]) -> int:
        """The guard may have that truth, at a moment when some machines are in the given kinds of state.

        Zero, for an atom that is at rest and not seen.
        """
        if type(guard) is Not:
            return self._may(guard.term, not truth, given)
        if type(guard) is Is:
            return self._may_be(guard, truth, given.get(guard.name))
        assert isinstance(guard, All | AnyOf)
        key, terms = (id(guard), truth), guard.terms
        if given and (parted := self._parted(guard, tuple(given))).own:
            key, terms = (*key, *(each for each in given.items() if each[0] in parted.names)), parted.own
        else:
            given, parted = {}, None
        if (literal := self._known.get(key)) is None:
            sign, literals = 1 if isinstance(guard, All) == truth else -1, set[int]()
            seen, restless = self._seen, self._restless
            for term in terms:
                if seen is not None and type(term) is Is and term.name not in seen:  # most of a yard's
                    literals.add(sign * ONE if term.name in restless else 0)
                else:
                    literals.add(sign * self._may(term, truth, given))
                if ZERO in literals:
                    break
            else:
                literals.update([sign * self._may(parted.rest, truth, {})] if parted else ())
            if 0 in literals:
                literals.remove(0)
                literals.add(sign * (1 if truth else -1) * self._unseen[id(guard), *given])
            literal = self._known[key] = sign * self.gates.all(literals)
        return literal

    def _parted(self, guard: All | AnyOf, machines: tuple[str, ...]) -> _Parted:
        if (parted := self._parts.get((id(guard), machines))) is None:
            names, own, rest = set[str](), list[Guard](), list[Guard]()
            terms = guard.terms
            if (
                self._few
                and machines != self._few
                and len(terms) > _LONG
                and self.moves.keys() >= set(machines)
            ):
                _, terms, others = self._parted(guard, self._few)
                rest.append(others)
            for term in terms:
                bare = term.term if type(term) is Not else term
                if type(bare) is Is:
                    if bare.name not in machines:
                        rest.append(term)
                        continue
                    named = (bare.name,)
                else:
                    named = self._parted(bare, machines).names if isinstance(bare, All | AnyOf) else machines
                (own if named else rest).append(term)
                names.update(named)
            parted = _Parted(names, own, type(guard)(tuple(rest)) if own else guard)
            self._parts[id(guard), machines] = parted
        return parted

    def _may_be(self, atom: Is, truth: bool, kind: Kind | None) -> int:
        if kind and len(kind) == 1:
            return ONE if (kind[0] in atom.words) == truth else ZERO
        if self._seen is not None and atom.name not in self._seen:
            return ONE if atom.name in self._restless else 0
        key = atom.name, atom.words, truth, kind
        if (literal := self._known.get(key)) is None:
            visits = self._visited(atom.name)
            words = (word for word in kind or visits if (word in atom.words) == truth)
            literal = self._known[key] = self.gates.any(visits[word] for word in words)
        return literal

    def _choices(self, machine: Machine, given: Mapping[str, Kind]) -> Iterator[tuple[str, int]]:
        """Each state that a visit may leave it in, with the literal that it may."""
        state, reached = given[machine.name][0], ONE
        if (rules := self._rules.get((machine.name, state))) is None:
            rules = self._rules[machine.name, state] = machine.rules_from(state)
        for _, target, guard in rules:
            if (holds := self._may(guard, True, given) or ONE) != ZERO:
                yield target, self.gates.all((reached, holds))
                reached = self.gates.all((reached, self._may(guard, False, given) or ONE))
                if reached == ZERO:
                    return
        yield state, reached

    def _constrain(self, machine: Machine) -> None:
        """A machine that moves both enters and leaves each state that it visits."""
        gates, visits, moves = self.gates, self._visited(machine.name), self.moves[machine.name]
        entering: dict[str, list[int]] = defaultdict(list)
        for state, visited in visits.items():
            leaving, staying = [], []
            for target, chosen in self._choices(machine, {machine.name: (state,)}):
                if target == state:
                    staying.append(chosen)
                elif chosen != ZERO:
                    leaving.append(gates.all((chosen, visited, visits[target])))
                    entering[target].append(leaving[-1])
            gates.clauses += (-visited, -moves, *leaving), (-visited, moves, *staying)
        earlier = ZERO
        for state, visited in visits.items():
            gates.clauses += (-visited, -moves, *entering[state]), (-visited, -earlier, moves)
            earlier = gates.any((earlier, visited))
        gates.clauses.append((earlier,))

    def _in(self, name: str, kind: Kind) -> int:
        return self.gates.any(self._visited(name)[state] for state in kind)

    def join(self, machines: Sequence[Machine], sort: Sorting) -> None:
        """The same of several machines taken together, which sees how each waits for the others."""
        gates, names = self.gates, [machine.name for machine in machines]
        kinds = [sort(machine, self._visited(machine.name)) for machine in machines]
        kind_of = [{state: kind for kind in own for state in kind} for own in kinds]
        visits = {joint: gates.new() for joint in product(*kinds)}
        entering: dict[object, list[int]] = defaultdict(list)
        for joint, visited in visits.items():
            given, leaving = dict(zip(names, joint, strict=True)), []
            for place, machine in enumerate(machines):
                gates.clauses.append((-visited, self._in(machine.name, joint[place])))
                for target, chosen in self._choices(machine, given):
                    if target not in joint[place] and chosen != ZERO:
                        after = (*joint[:place], kind_of[place][target], *joint[place + 1 :])
                        leaving.append(gates.all((chosen, visited, visits[after])))
                        entering[after].append(leaving[-1])
                        entering[place, target].append(leaving[-1])
            gates.clauses.append((-visited, *leaving))
        gates.clauses += [(-visited, *entering[joint]) for joint, visited in visits.items()]
        for place, name in enumerate(names):
            for state, visited in self._visited(name).items():
                gates.clauses.append((-self.moves[name], -visited, *entering[place, state]))
        for (resting, own), (other, others) in permutations(zip(machines, kinds, strict=True), 2):
            if other.name in self._restless and other.name in self.system.reads[resting.name]:
                self._rests_through(resting, other, product(own, others))

    def _rests_through(self, machine: Machine, other: Machine, kinds: Iterable[tuple[Kind, Kind]]) -> None:
        """Each state lasts a whole pass at least, so a machine at rest sees every one, and stays."""
        for kind, seen in kinds:
            choices = self._choices(machine, {machine.name: kind, other.name: seen})
            staying = [chosen for target, chosen in choices if target in kind]
            here, there = self._in(machine.name, kind), self._in(other.name, seen)
            self.gates.clauses.append((self.moves[machine.name], -here, -there, *staying))

    def restless(self, among: Iterable[str], effort: Effort) -> set[str]:
        """Those that may move for ever."""
        found, asked = set[str](), {name: self.moves[name] for name in among}
        with Solver(self.gates, effort) as solver:
            for name, moves in asked.items():
                if name in found:
                    continue
                if solver.possible([moves]):
                    truth = solver.truth()
                    found.update(name for name, moves in asked.items() if truth(moves))
                else:
                    solver.add([-moves])
        return found
