"""What is proved on a part of the logic, with the rest unknown, is true of the whole."""

import random
from contextlib import nullcontext
from dataclasses import replace

import pytest
from circuits import random_relays, settled_states
from plans import load_text
from throats import ladder

from towerman.controller.logic.guards import FALSE, TRUE, Is
from towerman.controller.logic.machines import Logic, Machine, Stage, rule
from towerman.tools.prover import proving
from towerman.tools.prover.circuit import system as systems
from towerman.tools.prover.circuit.solving import Effort
from towerman.tools.prover.circuit.system import System
from towerman.tools.prover.claims import brief_for
from towerman.tools.prover.methods import glimpses, induction
from towerman.tools.prover.methods.induction import induce
from towerman.tools.prover.methods.settling import Settling


def look_at_little(monkeypatch, short):
    """Makes a small layout count as large."""
    monkeypatch.setattr(systems, "_SHORT", short)
    monkeypatch.setattr(induction, "_SMALL", 0)
    for name, size in (("_SOME", short), ("_SPARSE", 0), ("_PLACE", 10 * short)):
        monkeypatch.setattr(glimpses, name, size)


@pytest.mark.parametrize("seed", range(40))
def test_nothing_is_shown_of_relays_that_the_engine_belies(tmp_path, monkeypatch, seed):
    look_at_little(monkeypatch, short=1 + seed % 3)
    logic = load_text(tmp_path, random_relays(seed), "circuit.relay").logic
    states, buzzes = settled_states(logic)
    atoms = [Is(machine.name, state) for machine in logic.machines for state in machine.states]
    faults = [one & other for one in atoms for other in atoms]
    system = System(logic)
    _, ruled_out = induce(system, [~fault for fault in faults], faults, Effort())
    assert ruled_out
    assert not any(faults[number].holds(state) for number in ruled_out for state in states)
    assert all(map(system.admits, states))
    if buzzes:
        assert Settling(system).knots(Effort())


def _open_claims(railroad):
    brief = brief_for(railroad)
    faults = [claim for claim in brief.claims if claim.kind == "never"]
    system, guards = System(brief.watched(railroad.logic), brief.trailing), [claim.guard for claim in faults]
    _, ruled_out = induce(system, brief.lemmas, guards, Effort(), doubtful=brief.guesses, last=brief.events)
    return {claim.text for number, claim in enumerate(faults) if number not in ruled_out}


@pytest.mark.parametrize(
    ("name", "target", "claim"),
    [
        ("", "", None),
        ("W1.call", "reverse", "W1 never moves under a train"),
        ("L1.route", "free", "W1 never moves under a train"),
        ("D1", "slow-clear", "no train is sent at speed into L0"),
    ],
)
def test_a_yard_taken_in_parts_shows_the_same_faults(tmp_path, monkeypatch, name, target, claim):
    look_at_little(monkeypatch, short=6)
    railroad = load_text(tmp_path, ladder(2))
    machines = [
        replace(
            m,
            rules=tuple(
                r._replace(guard=Is("Yard.code", "on")) if r.target == target else r for r in m.rules
            ),
        )
        if m.name == name
        else m
        for m in railroad.logic.machines
    ]
    left = _open_claims(replace(railroad, logic=Logic(railroad.logic.inputs, machines)))
    assert any(claim in text for text in left) if claim else not left


@pytest.mark.parametrize("seed", range(5))
def test_a_buzz_that_needs_all_of_a_long_guard_is_not_overlooked(seed):
    others = [Machine(f"M{n}", ("off", "on"), (rule("off", "on", TRUE),), Stage.TRACKS) for n in range(30)]
    long = TRUE
    for machine in random.Random(seed).sample(others, 20):
        long &= Is(machine.name, "on")
    for back, knots in ((long, [["X"]]), (FALSE, [])):
        buzzer = Machine("X", ("off", "on"), (rule("off", "on", long), rule("on", "off", back)))
        found = Settling(System(Logic({}, [*others, buzzer]))).knots(Effort())
        assert [[machine.name for machine in knot] for knot in found] == knots


def test_a_buzz_is_not_hidden_by_a_false_lemma_taken_on_trust(tmp_path, monkeypatch):
    monkeypatch.setattr(proving, "_LARGE", 0)
    monkeypatch.setattr(proving, "cores", lambda: 2)
    monkeypatch.setattr(proving, "meanwhile", lambda work, apart: nullcontext(work))
    railroad = load_text(tmp_path, "input A\nX = A & !X", "circuit.relay")
    railroad.lemmas.append(~Is("X", "on"))
    assert proving.prove(railroad).verdict == "broken"
