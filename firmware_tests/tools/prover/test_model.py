"""The circuit that is proved does what the engine does."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from towerman.config.layout.reader import load_layout
from towerman.controller.logic.guards import Is, all_of, any_of
from towerman.controller.logic.machines import Input, Logic, Machine, Rule, Timer, time_up
from towerman.controller.logic.scan import Engine
from towerman.tools.prover.circuit.gates import Gates, LeanGates
from towerman.tools.prover.circuit.model import Scan, Step, any_state, hold_still
from towerman.tools.prover.circuit.solving import Effort, Solver
from towerman.tools.prover.circuit.system import System
from towerman.tools.prover.methods.clocks import settle
from towerman.tools.prover.methods.steering import Walker

STATES = ("a", "b", "c")


class Circuit:
    """One step, worked by the solver."""

    def __init__(self, logic, kind):
        gates, self.window = kind(), System(logic).window([*logic.named, *logic.inputs], 0)
        self.step = Step(logic, self.window, any_state(gates, logic, self.window))
        self.solver = Solver(gates, Effort())
        self.resting = any_state(kind(), logic, self.window)
        hold_still(self.resting, self.window)
        self.still = Solver(self.resting.gates, Effort())

    def stepped(self, values, scan):
        step = self.step
        state = [step.before.values[name][values[name]] for name in self.window.names]
        given = [*state, *step.beginning(scan)]
        assert self.solver.possible(given)
        truth = self.solver.truth()
        after, settled = step.after.words(truth), truth(step.settled)
        other = step.gates.any(-step.after.values[name][word] for name, word in after.items())
        assert not self.solver.possible([*given, other]), "a step has one outcome"
        assert self.still.possible([self.resting.values[name][values[name]] for name in after]) == settled
        return after, settled

    def scanned(self, values, scan):
        """From a settled state to the next; None if there is none."""
        values, settled = self.stepped(values, scan)
        assert settled
        for _ in range(300):
            values, settled = self.stepped(values, None)
            if settled:
                return values
        return None


def assert_same_scan(circuit, engine, now, inputs):
    before = dict(engine.values)
    ends = tuple(name for name, due in engine.timing().items() if due <= now)
    engine.scan(now, inputs)
    wanted = None if engine.fault else engine.values
    every = {name: inputs.get(name, before[name]) for name in engine.logic.inputs}
    assert circuit.scanned(before, Scan(every, ends)) == wanted
    counted = before | inputs | {time_up(name).name: "up" for name in ends}
    assert (None if settle(circuit.window.machines, counted) is None else counted) == wanted


@st.composite
def logics(draw):
    names = [f"M{number}" for number in range(draw(st.integers(1, 4)))]
    inputs = {"I": Input("I", ("a", "b")), "J": Input("J", STATES)}

    def among(name, words):
        return st.lists(st.sampled_from(words), min_size=1, max_size=2).map(lambda chosen: Is(name, *chosen))

    terms = [among(name, (*each.words, "unknown")) for name, each in inputs.items()]
    terms += [among(name, STATES) for name in names] + [st.sampled_from([time_up(name) for name in names])]
    guards = st.recursive(
        st.one_of(terms),
        lambda inner: (
            inner.map(lambda guard: ~guard)
            | st.lists(inner, max_size=3).map(all_of)
            | st.lists(inner, max_size=3).map(any_of)
        ),
        max_leaves=4,
    )
    sources = st.none() | st.lists(st.sampled_from(STATES), min_size=1, max_size=2, unique=True).map(tuple)
    rules = st.lists(st.builds(Rule, sources, st.sampled_from(STATES), guards), max_size=5).map(tuple)
    timers = st.dictionaries(st.sampled_from(STATES), st.integers(1, 4).map(Timer), min_size=1)
    return Logic(inputs, [Machine(name, STATES, draw(rules), timers=draw(timers)) for name in names])


CHANGES = st.fixed_dictionaries(
    {}, optional={"I": st.sampled_from(("a", "b", "unknown")), "J": st.sampled_from((*STATES, "unknown"))}
)


@settings(max_examples=80, derandomize=True, deadline=None, database=None)
@given(logics(), st.lists(st.tuples(st.integers(0, 3), CHANGES), min_size=3, max_size=8))
def test_a_scan_of_any_tables_is_the_same(logic, scans):
    for kind in (Gates, LeanGates):
        engine, circuit = Engine(logic), Circuit(logic, kind)
        with circuit.solver, circuit.still:
            for pause, inputs in scans:
                if not engine.fault:
                    assert_same_scan(circuit, engine, engine.now + pause, inputs)


@pytest.mark.parametrize("name", ["qo", "electric-lock", "southport"])
@pytest.mark.parametrize("cold", [False, True])
@pytest.mark.parametrize("kind", [Gates, LeanGates])
def test_a_scan_of_a_plant_is_the_same(name, cold, kind):
    logic, rng = load_layout(name).logic, random.Random(1)
    walker, circuit = Walker(logic, 1, cold), Circuit(logic, kind)
    engine = walker.engine.copy()
    for machine in rng.sample(logic.machines, 12):
        walker.reaches(Is(machine.name, rng.choice(machine.states)), 6)
    assert len(walker.scans) > 12
    with circuit.solver, circuit.still:
        for scan in walker.scans:
            now = (engine.next_due or engine.now) if scan.ends else engine.now
            assert_same_scan(circuit, engine, now, dict(scan.inputs))
