"""The tables as a circuit.

One step is one pass of the scan. If nothing moves in it the logic has settled, and the step may also begin
a new scan, in which inputs change and timers end. So the settled states of the circuit are the engine's.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from operator import neg
from types import MappingProxyType
from typing import NamedTuple

from ....controller.logic.guards import All, AnyOf, Guard, Is, Not
from ....controller.logic.machines import TIMER_WORDS, Logic, Machine, Rule, timer_name
from .gates import ONE, ZERO, Clause, Gates
from .system import Start, Turns, Window, Words

Value = dict[str, int]  # a literal for each word; exactly one is true
_NONE: Words = MappingProxyType({})
Truth = Callable[[int], bool]


class Scan(NamedTuple):
    """What the world does to begin a scan."""

    inputs: Mapping[str, str]
    ends: tuple[str, ...] = ()  # the machines whose timers end
    pause: int = 0  # real time that passes first


class State:
    """A value for each variable, and the literals of guards over them."""

    def __init__(self, gates: Gates, values: Mapping[str, Value]) -> None:
        self.gates, self.values = gates, dict(values)
        self._atoms: dict[str, dict[tuple[str, ...], int]] = {name: {} for name in values}
        self._terms: dict[int, tuple[int, Guard]] = {}  # by id; the guard is kept, so its id is not reused
        self._steady: dict[int, tuple[int, Guard]] = {}  # those that nothing in this turn can change
        self._turn: tuple[Turns, int] | None = None

    def take_turn(self, turn: tuple[Turns, int] | None) -> None:
        """Until the next, only machines that have this turn are set."""
        if turn != self._turn:
            self._turn, self._terms, self._steady = turn, {}, {}

    def set(self, name: str, value: Value) -> None:
        self.values[name], self._atoms[name] = value, {}
        self._terms.clear()

    def among(self, name: str, words: tuple[str, ...]) -> int:
        known = self._atoms[name]
        if (literal := known.get(words)) is None:
            value = self.values[name]
            if 2 * len(words) > len(value):
                literal = self.gates.all([-value[word] for word in value.keys() - words])
            else:
                literal = self.gates.any([value.get(word, ZERO) for word in words])
            known[words] = literal
        return literal

    def holds(self, guard: Guard) -> int:
        """A variable that has no value here may be anything, and something else at each mention."""
        return self._literal(guard) or self.gates.new()

    def clauses(self, guard: Guard, truth: bool = True) -> list[Clause]:
        """What follows from its having that truth. To suppose a guard so takes fewer gates than `holds`."""
        if type(guard) is Not:
            return self.clauses(guard.term, not truth)
        terms = guard.terms if isinstance(guard, All | AnyOf) else (guard,)
        if type(guard) is (All if truth else AnyOf):
            return [clause for term in terms for clause in self.clauses(term, truth)]
        clause, sign = list[int](), 1 if truth else -1
        for term in terms:
            if (literal := sign * self._literal(term)) in (0, ONE):
                return []
            clause.append(literal)
        return [clause]

    def _literal(self, guard: Guard) -> int:
        """Zero, if nothing is known of it."""
        if type(guard) is Is:
            return self.among(guard.name, guard.words) if guard.name in self._atoms else 0
        if type(guard) is Not:
            return -self._literal(guard.term)
        if (known := self._steady.get(id(guard)) or self._terms.get(id(guard))) is None:
            steady = self._turn and not self._turn[0].read_by(guard) & self._turn[1]
            known = (self._steady if steady else self._terms)[id(guard)] = self._joined(guard), guard
        return known[0]

    def _joined(self, guard: Guard) -> int:
        assert isinstance(guard, All | AnyOf)
        sign, atoms, literals = 1 if type(guard) is All else -1, self._atoms, set[int]()
        for term in guard.terms:
            if type(term) is Is:  # as `_literal` has it; a yard has too many for a call each
                known = atoms.get(term.name)
                literal = 0 if known is None else known.get(term.words) or self.among(term.name, term.words)
            elif type(term) is Not and type(term.term) is Is and term.term.name not in atoms:
                literal = 0
            else:
                literal = self._literal(term)
            if sign * literal == ZERO:
                return literal
            literals.add(sign * literal)
        if 0 in literals:
            literals.remove(0)
            if not literals:
                return 0
            literals.add(self.gates.new())
        return sign * self.gates.all(literals)

    def words(self, truth: Truth) -> dict[str, str]:
        return {
            name: word for name, value in self.values.items() for word, each in value.items() if truth(each)
        }

    def starting(self, start: Start) -> int:
        return self.gates.all(
            self.among(name, start.words[name]) for name in self.values if name in start.words
        )


def any_state(gates: Gates, logic: Logic, window: Window, unused: Words = _NONE) -> State:
    """Every state of a window, reachable or not, that has none of the `unused` words."""
    values = {}
    for name in window.names:
        used = [word for word in logic.words(name) if word not in unused.get(name, ())]
        values[name] = dict.fromkeys(logic.words(name), ZERO)
        values[name].update(zip(used, gates.one_of(len(used)), strict=True))
    state = State(gates, values)
    for machine in window.machines:
        if machine.timers:
            timed = state.among(machine.name, tuple(machine.timers))
            gates.clauses.append((state.values[timer_name(machine.name)]["running"], timed))
    return state


def first_state(gates: Gates, logic: Logic, window: Window, start: Start) -> State:
    """Every state in which a window can start that way."""
    values = {}
    for name in window.names:
        values[name] = dict.fromkeys(logic.words(name), ZERO) | _free(gates, start.words[name])
    return State(gates, values)


def _free(gates: Gates, words: tuple[str, ...]) -> Value:
    return dict(zip(words, gates.any_one_of(len(words)), strict=True))


@cache
def _rivals(sources: tuple[tuple[str, ...] | None, ...]) -> list[list[int]]:
    """For each rule, the earlier ones that apply to any of the same states."""
    return [
        [
            n
            for n, other in enumerate(sources[:number])
            if own is None or other is None or set(own) & set(other)
        ]
        for number, own in enumerate(sources)
    ]


def _choices(state: State, machine: Machine) -> Iterator[tuple[Rule, list[int]]]:
    """Each rule that may decide a visit, with the literals that are all true if it does."""
    applies: list[int] = []
    for each, rivals in zip(machine.rules, _rivals(tuple(r.sources for r in machine.rules)), strict=True):
        source = ONE if each.sources is None else state.among(machine.name, each.sources)
        applies.append(ZERO if source == ZERO else state.gates.all((source, state.holds(each.guard))))
        if applies[-1] != ZERO:
            yield each, [applies[-1], *[-applies[number] for number in rivals]]


def hold_still(state: State, window: Window) -> None:
    """Allows only the states in which no machine of the window would move."""
    for machine in window.machines:
        for each, chosen in _choices(state, machine):
            state.gates.clauses.append((state.values[machine.name][each.target], *map(neg, chosen)))


def visit(state: State, machine: Machine) -> int:
    """Takes a machine's one transition, in place. Gives the literal that it moved."""
    gates, name, now = state.gates, machine.name, state.values[machine.name]
    entering: dict[str, list[int]] = {word: [] for word in now}
    leaving: dict[str, list[int]] = {word: [] for word in now}
    staying = now
    for each, literals in _choices(state, machine):
        if literals[0] == ONE:  # some rule always decides
            staying = dict.fromkeys(now, ZERO)
        if (chosen := gates.all(literals)) != ZERO:
            entering[each.target].append(chosen)
            for word in each.sources or now:
                if word != each.target:
                    leaving[word].append(chosen)
    then = {word: gates.comes_to(entering[word], staying[word], leaving[word]) for word in now}
    moved = gates.changed([*now.values()], [*then.values()])
    state.set(name, then)
    if machine.timers:
        state.set(timer_name(name), _timer(gates.all((state.values[timer_name(name)]["up"], -moved))))
    return moved


def _timer(up: int) -> Value:
    return dict(zip(TIMER_WORDS, (-up, up), strict=True))


class Step:
    """One step of a window. `after` is a function of `before` and of the bits in `choices`."""

    def __init__(self, logic: Logic, window: Window, before: State) -> None:
        gates = self.gates = before.gates
        self.window, self.before = window, before
        after = self.after = State(gates, before.values)
        first = gates.top + 1
        self._wanted = gates.new()
        self._ending = {machine.name: gates.new() for machine in window.machines if machine.timers}
        inside = {machine.name for machine in window.machines} | set(map(timer_name, self._ending))
        outside = [name for name in window.names if name not in inside]
        free = {name: _free(gates, logic.words(name)) for name in outside}
        self.choices = range(first, gates.top + 1)
        self._inputs = {name: value for name, value in free.items() if name in logic.inputs}

        self.moved: dict[str, int] = {}
        cut = {machine.name for machine in window.cut}
        for machine in window.scanned:
            after.take_turn((window.turns, window.turns.of[machine.name]))
            if machine.name in cut:
                self._wander(machine.name, free)
            else:
                self.moved[machine.name] = visit(after, machine)
        after.take_turn(None)
        self.settled = gates.all(-moved for moved in self.moved.values())
        self.scans = gates.all((self.settled, self._wanted))
        for name, value in self._inputs.items():
            old = before.values[name]
            after.set(name, {word: gates.choose(self.scans, value[word], old[word]) for word in value})
        for name, ending in self._ending.items():
            ends = gates.all((self.scans, ending, before.among(name, tuple(logic.named[name].timers))))
            after.set(timer_name(name), _timer(gates.any((after.values[timer_name(name)]["up"], ends))))
        for name in map(timer_name, cut):
            if name in free:
                up = after.values[name]["up"]
                after.set(name, _timer(gates.any((up, gates.all((self.scans, free[name]["up"]))))))

    def _wander(self, name: str, free: Mapping[str, Value]) -> None:
        gates, now = self.gates, self.before.values[name]
        moved = self.moved[name] = gates.changed([*now.values()], [free[name][word] for word in now])
        self.after.set(name, free[name])
        if timer := self.before.values.get(timer_name(name)):
            self.after.set(timer_name(name), _timer(gates.all((timer["up"], -moved))))

    def scan(self, truth: Truth) -> Scan | None:
        """The scan that this step begins in a solver's answer, if it begins one."""
        if not truth(self._wanted) or not truth(self.settled):
            return None
        inputs = State(self.gates, self._inputs).words(truth)
        return Scan(inputs, tuple(name for name, ending in self._ending.items() if truth(ending)))

    def beginning(self, scan: Scan | None) -> Iterable[int]:
        """The literals that make this step begin that scan once the logic has settled, or none."""
        yield self._wanted if scan else -self._wanted
        if scan:
            yield from (value[scan.inputs[name]] for name, value in self._inputs.items())
            yield from (ending if name in scan.ends else -ending for name, ending in self._ending.items())
