"""Whether every scan ends.

A *knot* is a set of machines that read each other. Knots are taken in turn, each after all that it reads has
been shown to come to rest. A few of its machines are tried at a time, and the knot falls apart without them.
One that will not is unrolled, with all else at rest.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from enum import Enum, auto
from itertools import groupby
from math import prod
from typing import NamedTuple

from ....controller.logic.machines import Machine, Stage
from ....controller.logic.scan import MOST_MOVES, Engine
from ..circuit.gates import ONE
from ..circuit.model import State, Step, visit
from ..circuit.solving import Effort
from ..circuit.system import System, names_in, owner
from ..cores import shared
from ..watching import WATCHER
from .loops import Loops, Sorting, kinds_of, states_of

_MOST_JOINT_STATES = 3000
_BRIEF = 24  # tries, that are not worth another core
Knot = tuple[Machine, ...]


class Buzzes:
    """With all that it reads at rest, a knot is still moving after so many passes."""

    def __init__(self, knot: tuple[Machine, ...]) -> None:
        # To move for as many passes as it has states is to loop.
        self.knot, self.passes = (
            knot,
            min(prod(len(m.states) for m in knot), MOST_MOVES if len(knot) < 12 else 16),
        )
        self.names = frozenset(machine.name for machine in knot)
        self._read = {
            owner(name) for m in knot for name in names_in(*(r.guard for r in m.rules))
        } - self.names

    def literal(self, step: Step) -> int:
        state, moving = State(step.gates, step.before.values), ONE
        for _ in range(self.passes):
            moving = step.gates.all(
                (moving, step.gates.any([visit(state, machine) for machine in self.knot]))
            )
        return step.gates.all((moving, *(-moved for name, moved in step.moved.items() if name in self._read)))

    def met(self, engine: Engine) -> bool:
        return engine.fault is not None


def _subject(machine: Machine) -> str:
    """The machines of one signal or switch wait for each other."""
    return machine.subject if Stage.TRACKS < machine.stage < Stage.SIGNALS else ""


def _device(machine: Machine) -> str:
    return _subject(machine) or machine.name


class _Sight(Enum):
    DIM = auto()  # what is close by, and nothing of the rest
    CLOSE = auto()  # all that they read, but lemmas only about what is close by
    FAR = auto()


class _Try(NamedTuple):
    """A way to take a knot apart."""

    part: Callable[[Machine], str]  # those that it gives the same word are tried together
    joined: Sorting | None
    sight: _Sight = _Sight.FAR


_TRIES = (
    _Try(lambda machine: machine.name, None, _Sight.DIM),
    *(
        _Try(_device, joined, sight)
        for sight in (_Sight.DIM, _Sight.FAR, _Sight.CLOSE)
        for joined in (kinds_of, states_of)
    ),
    _Try(lambda machine: "", None),
    *(_Try(lambda machine: machine.plant, joined) for joined in (kinds_of, states_of)),
    *(_Try(lambda machine: "", joined) for joined in (kinds_of, states_of)),
)


class Settling:
    def __init__(self, system: System) -> None:
        self.system, self.restless = system, set(system.order)  # not yet shown to come to rest
        self._reads = {name: system.read_by([name]) for name in system.order}
        self._tried: dict[object, set[str]] = {}  # and what was restless about it then

    def knots(self, effort: Effort) -> list[Knot]:
        """Those that will not come apart, and that read nothing else that is restless."""
        stubborn, waiting = list[Knot](), self._knots_among(self.restless)
        while waiting:
            names = waiting.pop()
            if any((self._reads[name] & self.restless) - names for name in names):
                continue
            if self._loosen(knot := self.system.in_order(names), effort):
                waiting += self._knots_among(names & self.restless)
            else:
                stubborn.append(knot)
        # No logic reads a watcher, and a fault of its own is the one to tell.
        return [knot for knot in stubborn if not knot[0].name.startswith(WATCHER)] or stubborn

    def _knots_among(self, names: set[str]) -> list[set[str]]:
        """Each comes before those that it reads. This is Kosaraju's way."""
        order, readers = self.system.order.__getitem__, defaultdict[str, list[str]](list)
        for name in sorted(names, key=order):
            for read in self._reads[name] & names:
                readers[read].append(name)
        seen, finished = set[str](), list[str]()
        for root in sorted(names, key=order, reverse=True):
            path = [] if root in seen else [(root, iter(readers[root]))]
            seen.add(root)
            while path:
                if (reader := next((each for each in path[-1][1] if each not in seen), None)) is None:
                    finished.append(path.pop()[0])
                else:
                    seen.add(reader)
                    path.append((reader, iter(readers[reader])))
        knots = list[set[str]]()
        for root in (name for name in reversed(finished) if name in seen):
            seen.remove(root)
            for name in (knot := [root]):
                knot += (new := self._reads[name] & seen)
                seen -= new
            knots.append(set(knot))
        return knots[::-1]

    def _loosen(self, knot: Knot, effort: Effort) -> bool:
        """Shows that some of it comes to rest, by the cheapest way that does."""
        first, before = knot[0], len(self.restless)
        if len(knot) == 1 and self._rests_alone(first, effort):
            self.restless.remove(first.name)
            return True
        for way in _TRIES:
            parts: dict[str, list[Machine]] = defaultdict(list)
            for machine in knot:
                parts[way.part(machine)].append(machine)
            for _, of_a_stage in groupby(parts.values(), lambda part: part[0].stage):
                tries = [each for part in of_a_stage if (each := self._to_try([m.name for m in part], way))]
                much = bool(way.joined) and len(tries) > _BRIEF
                self.restless.difference_update(*shared(lambda each: each(effort), tries, much))
                if len(self.restless) < before:
                    return True
        return False

    def _rests_alone(self, machine: Machine, effort: Effort) -> bool:
        """With all that it reads at rest."""
        own = [machine.name]
        seen = {machine.name, *self.system.close_to(machine.name)}
        return self._selects(machine) or not Loops(self.system, own, self.restless, seen).restless(
            own, effort
        )

    def _selects(self, machine: Machine) -> bool:
        """Where it goes does not depend on where it is."""
        itself = machine.name in self._reads[machine.name]
        return not itself and all(each.sources is None for each in machine.rules)

    def _to_try(self, own: list[str], way: _Try) -> Callable[[Effort], set[str]] | None:
        """What will say which of these come to rest; or nothing, if that could say nothing new."""
        system, restless = self.system, self.restless
        far, dim = way.sight is _Sight.FAR, way.sight is _Sight.DIM
        if len(own) == 1 and self._selects(system.logic.named[own[0]]):
            return None  # it follows the others
        if not (far or way.joined or system.reads[own[0]] <= system.close_to(own[0])):
            return None  # so little is worth trying only on a small machine
        seen = {*own, *(n for name in own for n in (system.reads[name] if far else system.close_to(name)))}
        read = system.machines_in(seen)
        clusters = list(self._clusters({*own, *(read - restless)}, way.joined)) if way.joined else []
        joined = [machines for machines in clusters if sum(m.name in own for m in machines) > (not far)]
        if way.part is _device and not (dim or joined):
            return None  # it is likely to be waiting for others
        key, wandering = (own[0], way.sight, way.joined if joined else bool(way.joined)), restless & read
        if self._tried.get(key) == wandering:
            return None
        self._tried[key] = wandering
        names = own + [m.name for each in (joined if way.part is _device else clusters) for m in each]
        names += (machine.name for machine in system.in_order(wandering if joined and not far else ()))
        seen.update(names, *map(system.close_to, names))

        def resting(effort: Effort) -> set[str]:
            loops = Loops(system, dict.fromkeys(names), restless, seen if dim else None)
            if way.joined:
                for machines in joined:
                    loops.join(machines, way.joined)
                lemmas = system.lemmas_about(machine.name for machine in system.in_order({*names, *read}))
                loops.recall(each for each in lemmas if not dim or each.subject in own or each.names <= seen)
            return set(own) - loops.restless(own, effort)

        return resting

    def _clusters(self, names: Collection[str], joined: Sorting) -> Iterator[list[Machine]]:
        by_subject: dict[str, list[Machine]] = defaultdict(list)
        for machine in self.system.in_order(names):
            by_subject[_subject(machine)].append(machine)
        for subject, machines in by_subject.items():
            sizes = (len(joined(each, self.system.used(each.name))) for each in machines)
            if subject and len(machines) > 1 and prod(sizes) <= _MOST_JOINT_STATES:
                yield machines
