"""Turns relay equations into machines like any other."""

from collections.abc import Iterable, Iterator
from pathlib import PurePath

from ..builder import Builder
from ..logic import parts
from ..logic.guards import FALSE, Guard, Is, any_of, atoms
from ..logic.machines import ON_OFF, UNKNOWN, Stage, rule
from ..logic.mistakes import Names, suggest
from ..logic.settings import fold
from ..railroad import Circuit, Railroad
from .equations import Condition, Contact, Equation, Expression, Program, Token, guard_of
from .tables import POLES, lemmas_of, machines_of, together, words_of

COIL, OUTPUT = "coil", "output"  # the `look` of a relay that was written as an equation
_MOST_SUGGESTIONS = 50  # each searches every name


def circuits(railroad: Railroad) -> list[Circuit]:
    """The relays that were written as equations, in file order."""
    return list(railroad.circuits.values())


def _contacts(expression: Expression) -> Iterator[Contact]:
    found = [expression]
    for each in found:
        if isinstance(each, Contact):
            yield each
        else:
            found += each.terms


class RelayWirer:
    """Call `declare`, `hold` and `wire` in the phases `build`, `join` and `finish`."""

    def __init__(self, b: Builder, program: Program) -> None:
        self.b, self.program = b, program
        self._equations: dict[str, Equation] = {}
        self._holds: dict[str, list[Condition]] = {}
        self._words: dict[str, tuple[str, ...]] = {}
        self._names = Names("", ())

    def declare(self) -> None:
        b, program = self.b, self.program
        b.mistakes += program.mistakes
        read = [part for each in program.equations for part in (each.expression, each.second)]
        for expression in (*read, *(each.expression for each in program.conditions)):
            b.read.update(contact.name.text.casefold() for contact in _contacts(expression))
        inputs: dict[str, Token] = {}
        for name, kind in program.inputs:
            if (first := inputs.setdefault(name.text.casefold(), name)) is not name:
                b.refuse(f"{name.text} is already an input, on line {first.place.line}; keep one", name.place)
            else:
                b.place = name.place
                words, rest = program.positions.get(name.text, (ON_OFF, "off"))
                words = (rest, *(word for word in words if word != rest))
                b.input(name.text, kind, words, vital=kind == "detector")
        outputs = {name.text.casefold(): name for name in program.outputs}
        for equation in program.equations:
            (name, b.place), key = equation.name, equation.name.text.casefold()
            if key in inputs:
                b.refuse(f"{name} is an input, so no equation can drive it; give the relay another name")
            elif (first := self._equations.setdefault(key, equation)) is not equation:
                line = first.name.place.line
                b.refuse(f"{name} is driven twice, here and on line {line}; join the two circuits with |")
            elif not b.declared(name):
                b.device(name, "relay", look=OUTPUT if key in outputs else COIL)
        for key, (name, place) in outputs.items():
            if key in inputs:
                b.refuse(f"{name} is both an input and an output; keep one", place)
            elif key not in self._equations and key not in program.unread:
                spare = (each.name.text for key, each in self._equations.items() if key not in outputs)
                remedy = self._suggest(name, spare, f"add {name} = ..., or remove it")
                b.refuse(f"nothing drives output {name}; {remedy}", place)

    def hold(self) -> None:
        """Signals are built from their holds, so those are asked for before any equation can be read."""
        b = self.b
        locks = (name for name, device in b.railroad.devices.items() if device.kind == "lock")
        targets = [*b.plan.signals, *locks]
        names = Names("signal or lock", targets)
        for each in (each for each in self.program.conditions if each.verb == "hold"):
            if (target := names.get(each.target)) is None:
                remedy = self._suggest(each.target, targets, "name one of the layout's, or remove the line")
                b.refuse(f"there is no signal or lock {each.target} to hold; {remedy}", each.place)
                continue
            if target not in self._holds:
                b.hold(target, Is(self._hold_name(target), "held"))
            self._holds.setdefault(target, []).append(each)

    def _hold_name(self, target: str) -> str:
        return f"{self.b.plant}.{target}.hold"

    def wire(self) -> None:
        b, logic = self.b, self.b.railroad.logic
        self._words = {name: ON_OFF for name, device in b.railroad.devices.items() if device.kind == "relay"}
        self._words |= {each.name.text: words_of(each.kind) for each in self._equations.values()}
        self._words |= {name: (*each.words, UNKNOWN) for name, each in logic.inputs.items()}
        self._words |= {machine.name: machine.states for machine in logic.machines}
        self._names = Names("", self._words)
        for equation in self._equations.values():
            name, b.place = equation.name
            guard, second = (guard_of(each, self._contact) for each in (equation.expression, equation.second))
            if b.declared(name):
                b.refuse(
                    f"{name} belongs to the layout, and an equation cannot drive it; "
                    f"give the relay another name, or write hold {name} while ..."
                )
            else:
                self._relay(equation, guard, second)
        if self.program.timing == "equal":
            logic.machines[:] = together(logic.machines, b.railroad.circuits.values())
        for target, holds in self._holds.items():
            self._hold(target, holds)
        for each in self.program.conditions:
            if each.verb != "hold":
                claim = b.never if each.verb == "never" else b.reach
                claim(guard_of(each.expression, self._contact), f"{each.verb} {each.text}", str(each.place))

    def _hold(self, target: str, holds: list[Condition]) -> None:
        b, logic = self.b, self.b.railroad.logic
        b.place = holds[0].place
        held = any_of(guard_of(each.expression, self._contact) for each in holds)
        # Not every kind of lock reads its holds. None is locked again under a crew's hands.
        for lock in (m for m in logic.machines if m.name == target and target not in b.plan.signals):
            locked = lock.states[0]
            lock.rules = (rule(locked, locked, Is(self._hold_name(target), "held")), *lock.rules)
        # A hold that cannot be judged stays on.
        doubts = dict.fromkeys(Is(atom.name, UNKNOWN) for atom in atoms(held) if atom.name in logic.inputs)
        free = [("free", ~held & ~any_of(doubts))]
        machine = parts.selector(self._hold_name(target), ("held", "free"), free, Stage.TRACKS)
        where = f"{PurePath(b.place.file).name} line {b.place.line}"
        b.add(parts.saying(machine, target, {"held": f"{{}} is held by {where}"}))

    def _relay(self, equation: Equation, guard: Guard, second: Guard) -> None:
        b, name = self.b, equation.name.text
        output, timing = b.railroad.devices[name].look == OUTPUT, self.program.timing or "file"
        kind, beat, fixed = equation.kind, equation.beat, equation.fixed
        circuit = Circuit(
            name, guard, equation.pickup, equation.dropout, output, kind, second, beat, fixed, timing
        )
        b.railroad.circuits[name] = circuit
        for machine in machines_of(circuit):
            b.add(machine)
        for lemma in lemmas_of(circuit):
            b.lemma(lemma)

    def _contact(self, contact: Contact) -> Guard:
        (given, place), refuse = contact.name, self.b.refuse
        if (name := self._names.get(given)) is None:
            if given.casefold() not in self.program.unread:
                remedy = self._suggest(given, self._words, "declare it as an input, or give it an equation")
                refuse(f"{given} is not defined; {remedy}", place)
            return FALSE
        words = self._words[name]
        if not contact.word and "on" in words:
            return parts.on(name)
        spelt = {fold(each): each for each in words}
        if word := spelt.get(fold(contact.word or "on")):
            # An unknown input is off.
            plain = word == "off" and set(words) == {*ON_OFF, UNKNOWN}
            return ~parts.on(name) if plain else Is(name, word)
        if fold(contact.word or "on") == "on" and words == ("off", *POLES):  # its neutral contact
            return Is(name, *POLES)
        ends = [spelt.get(fold(end)) for end in contact.word.split("..")]
        if (stroke := self.program.positions.get(name)) and len(ends) == 2 and {*ends} <= {*stroke.words}:
            first, last = sorted(stroke.words.index(end) for end in ends)
            return Is(name, *stroke.words[first : last + 1])
        if contact.word:
            refuse(f"{name} cannot be {contact.word}; {suggest(contact.word, words)}", place)
        else:
            refuse(f"{name} is not just on or off; say which word you mean, as {name}={words[0]}", place)
        return FALSE

    def _suggest(self, name: str, known: Iterable[str], otherwise: str) -> str:
        return suggest(name, known if len(self.b.mistakes) < _MOST_SUGGESTIONS else (), otherwise)
