"""The claims about trains on rails: with each mend of the logic undone in turn, they alone show the harm."""

from pathlib import Path

import pytest
from long_cases import with_long
from mutation.judging import QuickProof
from plans import load_text
from trials import edited, play, proves

from towerman.config.layout.reader import load_layout
from towerman.config.scenario.reader import Press, Scenario, Set, Wait, load_scenario
from towerman.controller import assembly
from towerman.controller.locking import approach, locker, sections, signals, survey, throwing, waits
from towerman.controller.logic import parts
from towerman.controller.logic.guards import TRUE
from towerman.controller.logic.machines import Machine
from towerman.controller.logic.units import MINUTE
from towerman.controller.shared import automatic_signals, local_control
from towerman.controller.track.plan import Plan
from towerman.plants import electric_lock
from towerman.plants.highway_crossing import machines as crossing
from towerman.tools.prover import prove
from towerman.tools.prover.claims import brief_for
from towerman.tools.prover.outcome import OUTCOMES
from towerman.tools.scenarios.runner import run_scenario
from towerman.tools.scenarios.subject import Desk

CASES = Path(__file__).parents[2] / "cases"
SAFETY = sorted(path.name for path in (CASES / "safety").iterdir())


def nothing(*_):
    pass


def every_train_is_leaving(name, track, *_, departure=crossing.departure):
    return departure(name, track, TRUE, TRUE)


UNDONE = {  # each case: what to replace, with what, and the claim that must then break
    "one-circuit-diamond-abs": (automatic_signals, "meeting_another", lambda b: set(), "another at D"),
    "hand-slip-plant": (survey.Survey, "to_the_last_meeting", lambda *_: 1, "another at D"),
    "spring-merge": (survey.Survey, "to_the_last_meeting", lambda *_: 1, "another at SP"),
    "scissors": (Plan, "crossing_steps", lambda *_: [], "another at X1/X2 diamond"),
    "no-traffic-locking": (assembly, "lock_traffic", nothing, "head on in B"),
    "callon-head-on": (waits, "standing", lambda b, track, time: parts.train_on(track), "head on in A"),
    "crossing-meet": (crossing, "departure", every_train_is_leaving, "no train reaches Elm"),
    "restart-mid-plant": (sections, "after_a_restart", lambda: "free", "SW3 never moves"),
    "plated-home-switch": (assembly, "make_absolute", nothing, "no train passes 4R"),
    "release-circuit-far": (electric_lock, "at_the_switch", lambda *_: True, "SW.lock never opens"),
    "one-flicker-release": (approach.ApproachLock, "entry_is_proved", lambda _: TRUE, "SW1 never moves"),
}
ALSO = {  # a second mend that keeps the short story of the case's own scenario from coming to harm
    "hand-slip-plant": UNDONE["one-flicker-release"][:3],
    "spring-merge": UNDONE["one-flicker-release"][:3],
    "no-traffic-locking": (signals.Signaller, "no_train_saw_an_opposing_signal", lambda *_: TRUE),
}


class Search(QuickProof):
    deepening = ()


def broken(railroad, words):
    """The finding on that one outcome claim, whose story must fail on the engine."""
    proof = Search(railroad, 600)
    proof.cases = [case for case in proof.cases if case.claim.topic in OUTCOMES and words in case.claim.text]
    (case,) = proof.cases
    assert proof.run().verdict == "broken"
    example = case.finding.counterexample
    assert run_scenario(example.scenario).failure.step is example.scenario.steps[-1]
    assert case.finding.mend
    assert len(example.frames) == len(example.story)
    return case.finding


@pytest.mark.parametrize("name", SAFETY)
def test_each_case_passes_and_is_proved(name):
    scenario = load_scenario(CASES / "safety" / name / "scenario.yaml")
    assert run_scenario(scenario).passed
    report = prove(scenario.railroad)
    assert report.verdict == "proved", report.summary
    assert any(finding.topic in OUTCOMES for finding in report.findings)


@pytest.mark.parametrize("name", with_long(UNDONE, "one-flicker-release"))
def test_with_a_mend_undone_the_prover_finds_the_harm(name, monkeypatch):
    *mend, words = UNDONE[name]
    monkeypatch.setattr(*mend)
    broken(load_layout(CASES / "safety" / name / "layout.yaml"), words)


@pytest.mark.parametrize("name", UNDONE)
def test_with_a_mend_undone_the_harm_is_seen_in_its_own_scenario(name, monkeypatch):
    *mend, words = UNDONE[name]
    monkeypatch.setattr(*mend)
    if name in ALSO:
        monkeypatch.setattr(*ALSO[name])
    scenario = load_scenario(CASES / "safety" / name / "scenario.yaml")
    brief = brief_for(scenario.railroad)
    desk = Desk(scenario, brief.watched(scenario.railroad.logic))
    assert not run_scenario(scenario, desk).passed
    (claim,) = (each for each in brief.claims if each.topic in OUTCOMES and words in each.text)
    assert claim.guard.holds(desk.values)


def test_a_plate_on_a_plants_signal_that_faces_another(monkeypatch, tmp_path):
    monkeypatch.setattr(assembly, "plated_and_opposed", lambda *_: set())
    pairs = "{signal: 1E, governs: east, plate: yes}, track: B, {signal: 2W, governs: west}"
    plants = "plants: {T: {kind: interlocking, signals: [1E, 2W]}}"
    text = f"lines:\n  Main: [end: W, track: A, {pairs}, track: C, end: E]\n{plants}\n"
    broken(load_text(tmp_path, text), "no train passes 1E")


def test_local_control_that_hides_a_running_train(monkeypatch, tmp_path):
    for module in (local_control, locker):
        monkeypatch.setattr(module, "nothing_moves", lambda *_: TRUE)
    pair = "{signal: 1E, governs: east}, track: B, {signal: 2W, governs: west}"
    plants = "plants: {T: {kind: interlocking, signals: [1E, 2W]}}"
    text = f"lines:\n  Main: [end: W, track: A, {pair}, track: C, end: E]\n{plants}\n"
    railroad = load_text(tmp_path, text)
    brief = brief_for(railroad)
    given_and_back = Set({"T.local": "on"}), Wait(5 * MINUTE // 2), Set({"T.local": "off"})
    steps = Press(("1E-E",)), Set({"B": "occupied"}), *given_and_back
    steps += Set({"2W.switching": "on"}), Press(("2W-W",))
    scenario = Scenario(railroad, steps)
    run_scenario(scenario, desk := Desk(scenario, brief.watched(railroad.logic)))
    assert any(each.guard.holds(desk.values) for each in brief.claims if "head on in B" in each.text)


def test_local_control_that_runs_no_time(monkeypatch):
    for wait in ("time_up", "nothing_moves"):
        monkeypatch.setattr(local_control, wait, lambda *_: TRUE)
    broken(load_layout(CASES / "home" / "switching.yaml"), "never given to a crew")


def test_a_switch_under_block_signals_that_does_not_wait_for_a_train(monkeypatch):
    def always_free(b, group, routes):
        return Machine(f"{group[0].name}.approach", ("free", "locked"), ())

    monkeypatch.setattr(throwing, "approach_lock", always_free)
    finding = broken(load_layout(CASES / "home" / "abs-power-turnout.yaml"), "T1 never moves")
    first, last = finding.counterexample.frames[0], finding.counterexample.frames[-1]
    assert first["T1.motor"] != last["T1.motor"]


SPUR = """
lines:
  Main: [end: West, track: A, {signal: 1E, governs: east}, {signal: 1W, governs: west}, track: B,
    {signal: 2E, governs: east}, track: OS, {switch: H, type: hand}, {signal: 2W, governs: west}, track: C,
    {signal: 3E, governs: east}, track: D, end: East]
  Spur: [switch: H, track: S, bumper: Mill]
"""


def test_a_train_out_of_a_spur_holds_the_signal_whose_block_ends_short_of_its_switch(monkeypatch, tmp_path):
    steps = """
    - {set: {H: reverse}, occupy: S}
    - expect: {1E: approach}
    - {occupy: OS, vacate: S}
    - set: {H: normal}
    - {expect: {1E: [stop, restricting]}, for: 10min}
    - {vacate: OS, note: It has gone east}
    - {expect: {1E: clear}, within: 6s}
    - {occupy: OS, note: A train on the main holds nothing but the signals that see it}
    - expect: {1E: approach}
    """
    play(tmp_path, SPUR, steps)
    proves(load_text(tmp_path, SPUR))
    monkeypatch.setattr(assembly, "protect_spur_trains", nothing)
    broken(load_text(tmp_path, SPUR), "toward one that has come out at H")


def test_so_does_a_train_that_a_crew_has_turned_at_a_slip(monkeypatch, tmp_path):
    cross = "Cross: [end: P, track: N, {signal: 4, governs: east}, track: OS, slip: H, track: S, end: Q]"
    slip = ("switch: H, type", "slip: H, type"), ("Spur: [switch: H, track: S, bumper: Mill]", cross)
    layout = edited(SPUR, *slip)
    steps = """
    - {set: {H: reverse}, occupy: OS}
    - {expect: {1E: [stop, restricting]}, for: 10min}
    """
    play(tmp_path, layout, steps)
    monkeypatch.setattr(assembly, "protect_spur_trains", nothing)
    broken(load_text(tmp_path, layout), "toward one that has come out at H")
