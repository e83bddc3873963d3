"""The other roads' plants: proved, simulated, restarted and asked why, bundled and on the manual's plans."""

import re
from functools import cache
from pathlib import Path

import pytest
from plans import load_text
from railroads import OTHER_ROADS

from towerman.config.layout.reader import load_layout
from towerman.controller.builder import Builder
from towerman.controller.explain import why
from towerman.controller.logic.guards import TRUE
from towerman.controller.logic.scan import Engine
from towerman.controller.logic.units import HOUR, MINUTE, SECOND
from towerman.plants import target
from towerman.plants.manual_block import plant as manual_block
from towerman.plants.manual_block.block_record import Block
from towerman.tools.prover import prove
from towerman.tools.simulator import Session
from towerman.tools.tower.restart import kept_names

PAGES = Path(__file__).parents[2] / "docs" / "plants"
# What a day's trains must have made each plant show, so that a day with idle crews cannot pass.
WORKED = {
    "perth-amboy": {"PN": "caution-slow-speed", "PS": "caution-slow-speed"},
    "leadville": {"AN": "clear", "CH": "clear", "LW": "clear", "BO_TARGET": "vertical"},
    "austintown": {"AE": "restricting", "AW": "restricting", "DE": "restricting", "DW": "restricting"},
    "welland": {"DRAW": "reverse", "WD": "white", "GS": "clear", "ES_LEVER": "raised"},
    "manual-block": {"SA_W": "clear-block", "OB_E": "clear-block", "JG_E.record": "freight"},
    "cab-signals": {"4T.cab": "approach-restricting", "T10.trip": "tripping"},
    "train-starting": {"11W.column-light": "on", "12W.column-light": "on"},
}
EXAMPLES = ["target", "bolt-lock", "hand-crossovers", "lever-frame", "time-interval", "manual-block"]
bundled = cache(load_layout)
SMALL = """
rulebook: prr-1937
lines:
  Single track:
    - end: West
    - track: A_T
    - {signal: A, governs: east}
    - track: AB
    - {signal: B, governs: west}
    - track: B_T
    - end: East
plants:
  Blocks: {kind: manual-block, stations: {Here: {signals: A}, There: {signals: B}}}
"""
BRIDGE = """
lines:
  Main: [end: West, track: WA, {signal: H, governs: east}, track: SPAN, bridge: DRAW, track: EA, end: East]
plants:
  Cabin: {kind: lever-frame, levers: {1: {signal: H}, 2: {locks: DRAW}, 3: {throws: DRAW}}}
"""


def example(kind):
    return re.findall(r"```yaml\n(.*?)```", (PAGES / f"{kind}.md").read_text(), re.DOTALL)[0]


def watched(session):
    """Every word that anything comes to hold while the session runs."""
    seen, scan = set(), session.engine.scan

    def noting(now, inputs=None):
        changes = scan(now, inputs)
        seen.update((change.name, change.new) for change in changes)
        return changes

    session.engine.scan = noting
    return seen


def assert_unharmed(session, at_least):
    report = session.simulator.report()
    assert report.incidents == []
    assert report.trains_completed >= max(at_least, report.trains_started - 8)


def broken(railroad):
    return [finding.text for finding in prove(railroad).having("broken")]


@pytest.mark.parametrize("name", OTHER_ROADS)
def test_a_day_of_trains_on_dirty_rail(name):
    session = Session(bundled(name), 1, loss_of_shunt=True)
    seen = watched(session)
    session.run(24 * HOUR)
    assert_unharmed(session, 70)
    assert set(WORKED[name].items()) <= seen


@pytest.mark.parametrize("kind", EXAMPLES)
def test_a_users_plan_is_proved_and_carries_trains(tmp_path, kind):
    railroad = load_text(tmp_path, example(kind))
    assert prove(railroad).verdict == "proved"
    session = Session(railroad)
    session.run(6 * HOUR)
    assert_unharmed(session, 10)


def test_trains_run_through_a_closed_block_station():
    session = Session(bundled("manual-block"), 2)
    session.operate("East End.office", "closed")
    seen = watched(session)
    session.run(8 * HOUR)
    assert_unharmed(session, 20)
    assert ("EE_W", "clear-block") in seen
    assert not any(name in ("EE_W.record", "EE_E.record") for name, _ in seen)


def test_the_proof_finds_a_block_given_to_two_passenger_trains(monkeypatch, tmp_path):
    table = Block.offer_machine

    def careless(self, ask, give, *more):
        return table(self, ask, give | {"passenger": give["freight"]}, *more)

    monkeypatch.setattr(Block, "offer_machine", careless)
    assert "no passenger train is ever given a share of A's block" in broken(load_text(tmp_path, SMALL))


def test_the_proof_finds_a_block_given_both_ways(monkeypatch, tmp_path):
    monkeypatch.setattr(manual_block._District, "_unopposed", lambda *_: TRUE)
    assert "A's block is never given against a train from B" in broken(load_text(tmp_path, SMALL))


def test_the_proof_finds_a_signal_over_an_unlocked_bridge(monkeypatch, tmp_path):
    monkeypatch.setattr(Builder, "secure", lambda *_: None)
    assert "H clears only with DRAW aligned and locked" in broken(load_text(tmp_path, BRIDGE))


def test_the_proof_finds_a_signal_that_ignores_its_target(monkeypatch, tmp_path):
    serve = target.serve
    monkeypatch.setattr(target, "serve", lambda b, route, _, *more: serve(b, route, TRUE, *more))
    assert "ME clears only as its target, wait and ball allow" in broken(
        load_text(tmp_path, example("target"))
    )


class Tower:
    """An engine that can be worked a step at a time, and killed."""

    def __init__(self, name):
        self.railroad = bundled(name)
        self.engine = Engine(self.railroad.logic)

    def set(self, name, *words):
        for word in words:
            self.engine.scan(self.engine.now, {name: word})

    def press(self, *names):
        for name in names:
            self.set(name, "on", "off")

    def wait(self, time):
        end = self.engine.now + time
        while (due := self.engine.next_due) is not None and due <= end:
            self.engine.scan(due)
        self.engine.scan(end)

    def restart(self):
        logic, values = self.railroad.logic, self.engine.values
        self.engine = Engine(logic, cold=True, start={name: values[name] for name in kept_names(logic)})
        self.engine.scan(0, {name: values[name] for name, each in logic.inputs.items() if each.vital})

    def __getitem__(self, name):
        return self.engine.values[name]

    def why(self, name):
        return why(self.railroad, self.engine, name)


def test_the_block_record_survives_a_restart():
    tower = Tower("manual-block")
    tower.press("JG_E.passenger", "JG_E.give")
    tower.restart()
    tower.wait(HOUR)
    tower.press("JG_E.passenger", "JG_E.give")
    assert (tower["JG_E"], tower["JG_E.record"]) == ("stop", "passenger")
    assert "a passenger train has the block beyond JG_E" in tower.why("JG_E")


def test_a_dragger_stays_tripped_through_a_restart():
    tower = Tower("cab-signals")
    tower.set("DRAGGER.bar", "struck", "whole")
    tower.restart()
    tower.wait(HOUR)
    assert (tower["DRAGGER"], tower["4T.cab"]) == ("tripped", "caution-slow-speed")
    assert "DRAGGER has found dragging equipment" in tower.why("4T.cab")


def test_a_signal_lever_found_reversed_clears_nothing_until_it_is_pulled_again():
    tower = Tower("welland")
    tower.set("Tower.5", "reverse")
    tower.set("S_DERAIL", "reverse")
    tower.set("N_DERAIL", "reverse")
    tower.set("Tower.4", "reverse")
    assert tower["GN"] == "clear"
    tower.restart()
    tower.wait(119 * SECOND)
    assert (tower["GN"], tower["Tower.5.lock"], tower["Tower.8.lock"]) == ("stop", "locked", "locked")
    tower.wait(HOUR)
    assert tower["GN"] == "stop"
    tower.set("Tower.4", "normal", "reverse")
    assert tower["GN"] == "clear"


@pytest.mark.parametrize(
    ("name", "signal", "inputs", "time"),
    [
        ("leadville", "PE", {"PRR_W": "occupied"}, 2 * MINUTE),
        ("welland", "WB", {"W_STN": "occupied", "WB.freight": "on"}, 10 * MINUTE),
        ("austintown", "Ohio Works.lock", {"Ohio Works.unlock": "on"}, 2 * MINUTE),
    ],
)
def test_time_runs_after_a_restart(name, signal, inputs, time):
    tower = Tower(name)
    tower.restart()
    tower.engine.scan(0, inputs)
    tower.wait(time - SECOND)
    assert tower[signal] in ("stop", "locked")
    tower.wait(2 * SECOND)
    assert tower[signal] in ("clear", "unlocked")


@pytest.mark.parametrize(
    ("name", "inputs", "device", "reason"),
    [
        ("leadville", {"AU_S": "occupied"}, "AN", "target LEADVILLE is vertical"),
        ("leadville", {"AU_S": "occupied", "LEADVILLE.handle": "diagonal"}, "AN", "running time, 2 min left"),
        ("leadville", {"HB_S": "occupied", "NK.halyard": "up"}, "HN", "the ball NK is up"),
        ("austintown", {"AU_W": "occupied"}, "AE", "Ohio Works.lever is normal"),
        ("austintown", {}, "Ohio Works.indicator", "Ohio Works.unlock is off"),
        ("austintown", {}, "DE", "BO_XO has not been thrown"),
        ("welland", {}, "Tower.3.lock", "Tower.7 is normal"),
        ("welland", {"Tower.2": "reverse"}, "EH", "Tower.2 was moved while locked normal"),
        ("welland", {}, "WB", "the operator has yet to say what train is leaving WB"),
        ("manual-block", {}, "JG_E", "the block beyond JG_E has not been asked for"),
        ("cab-signals", {"RAIL_7": "dead"}, "T10", "RAIL_7 is dead"),
        ("train-starting", {}, "11W.case-light", "the conductor at TK11 has not called the tower"),
    ],
)
def test_why(name, inputs, device, reason):
    tower = Tower(name)
    tower.engine.scan(0, inputs)
    assert reason in tower.why(device)


@pytest.mark.parametrize(("kind", "stops"), [("freight", False), ("passenger", True)])
def test_only_a_freight_passes_the_grade_signal_without_stopping(kind, stops):
    session = Session(bundled("cab-signals"), traffic=False)
    session.simulator.force("2AT", "occupied")
    session.simulator.add_train("From Trenton", "To New York", kind=kind)
    speeds = []
    while session.engine.values["2T"] == "vacant":
        assert session.now < HOUR
        session.run(SECOND)
        speeds += [train.mph for train in session.simulator.trains if train.tracks]
    assert session.engine.values["506"] == "stop-and-proceed"
    assert (min(speeds[5:]) == 0) == stops
    assert speeds[-1] <= 15.5
