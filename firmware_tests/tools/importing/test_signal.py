"""`towerman signal`: where signals go, what they are called, and that trains then run."""

import json
from pathlib import Path

import pytest
from jmri_panels import sidings
from plans import load_text
from trials import edited, proves

from towerman.config.layout import load_layout
from towerman.config.wiring import load_wiring
from towerman.controller.logic.units import HOUR
from towerman.tools.cli.main import main
from towerman.tools.importing.signalling import signal_layout
from towerman.tools.simulator import simulate

SIDING = """
lines:
  Main: [end: West, track: WW, track: WA, track: 1T, switch: SW1, track: MAIN, track: 3T, switch: SW3,
    track: EA, end: East]
  Siding: [switch: SW1, track: SIDE, switch: SW3]
"""
DARK_OVAL = """
scale: HO
detected: no
lines:
  Oval: [join: J, {track: All, length: 30ft}, switch: Mill, join: J]
  Spur: [switch: Mill, track: Spur, bumper: Dock]
"""
SPUR = """
lines:
  Main: [end: West, track: A, track: OS, {switch: SW, type: hand}, track: B, end: East]
  Spur: [switch: SW, {track: Spur, detected: no}, bumper: Dock]
"""


def signalled(folder, text, style="ctc", detect=False):
    return signal_layout(load_text(folder, text), folder / "new.yaml", style, detect)


def places(railroad):
    """Each signal's track in rear, and the first ahead."""
    plan = railroad.plan
    return {
        name: (plan.track_of(signal.rear), railroad.routes[name][0].tracks[0])
        for name, signal in plan.signals.items()
    }


def kinds(railroad):
    return {name: plant.kind for name, plant in railroad.plants.items()}


def runs_trains(railroad):
    report = simulate(railroad, HOUR, 1)
    assert report.trains_completed and not report.incidents


def test_no_block_signal_leads_from_a_branch_against_the_current_of_traffic(tmp_path):
    layout = """
lines:
  Main:
    traffic: east
    along: [end: West, track: A, track: OS, {switch: SW, type: hand}, track: B, end: East]
  Branch: [switch: SW, track: X, track: Y, end: Yard]
"""
    found = places(signalled(tmp_path, layout).railroad).values()
    assert ("A", "OS") in found
    assert ("X", "OS") not in found


def towerman(*arguments):
    with pytest.raises(SystemExit) as ended:
        main([str(each) for each in arguments])
    return ended.value.code


def test_a_home_at_each_way_into_a_plant_and_block_signals_between(tmp_path):
    scheme = signalled(tmp_path, SIDING)
    assert places(scheme.railroad) == {
        "100": ("WW", "WA"),
        "101": ("WA", "WW"),
        "2E": ("WA", "1T"),
        "2WA": ("MAIN", "1T"),
        "2WB": ("SIDE", "1T"),
        "4EA": ("MAIN", "3T"),
        "4EB": ("SIDE", "3T"),
        "4W": ("EA", "3T"),
    }
    assert scheme.shopping == {
        "mast with 1 head": ["2WA", "2WB", "4EA", "4EB"],
        "mast with 1 head and a number plate": ["100", "101"],
        "mast with 2 heads": ["2E", "4W"],
    }
    assert scheme.heads == 10 and not scheme.signalled.detectors


@pytest.mark.parametrize(
    ("style", "plants"),
    [
        ("ctc", {"CP SW1": "interlocking", "CP SW3": "interlocking", "Dispatcher": "ctc"}),
        ("towers", {"SW1 Tower": "interlocking", "SW3 Tower": "interlocking"}),
        ("block", {}),
    ],
)
def test_each_style_runs_trains(tmp_path, style, plants):
    railroad = signalled(tmp_path, SIDING, style).railroad
    assert kinds(railroad) == plants
    runs_trains(railroad)


@pytest.mark.parametrize("detect", [False, True])
def test_a_railroad_with_no_detectors(tmp_path, detect):
    scheme = signalled(tmp_path, DARK_OVAL, detect=detect)
    railroad, wanted = scheme.railroad, scheme.signalled.detectors
    assert len(railroad.plants["CP Mill"].signals) == 3
    assert {track.detected for track in railroad.plan.tracks.values()} == {detect}
    if detect:
        assert set(scheme.signalled.fitted) == set(railroad.plan.tracks) and not wanted
    else:
        assert wanted[0].track == "Mill OS" and "would lock Mill" in wanted[0].why
    proves(railroad)
    runs_trains(railroad)


def test_one_signal_each_way_guards_a_hand_switch(tmp_path):
    railroad = signalled(tmp_path, SPUR).railroad
    assert sorted(places(railroad).values()) == [("A", "OS"), ("B", "OS"), ("Spur", "OS")]
    assert not railroad.plants


def test_signals_that_take_turns_at_a_spring_switch_have_no_plates(tmp_path):
    junction = (
        ("type: hand", "type: spring"),
        ("{track: Spur, detected: no}, bumper: Dock", "track: C, end: Far"),
    )
    railroad = signalled(tmp_path, edited(SPUR, *junction)).railroad
    assert [signal.plate for signal in railroad.plan.signals.values()] == [False] * 3
    proves(railroad)


def test_a_derail_gets_a_tower_even_among_block_signals(tmp_path):
    text = "lines: {Main: [end: West, track: A, track: OS, derail: D, track: B, end: East]}"
    railroad = signalled(tmp_path, text, "block").railroad
    assert kinds(railroad) == {"D Tower": "interlocking"}
    runs_trains(railroad)


def test_a_road_crossing_is_kept_and_signalled_through(tmp_path):
    text = """
lines: {Main: [end: West, track: A, {track: X, length: 100ft}, road: Elm, track: B, end: East]}
plants: {Elm Street: {kind: highway-crossing, road: Elm}}
"""
    railroad = signalled(tmp_path, text).railroad
    assert kinds(railroad) == {"Elm Street": "highway-crossing"}
    assert {("A", "X"), ("B", "X")} <= set(places(railroad).values())


def test_signals_that_are_there_are_kept_and_a_second_time_adds_none(tmp_path):
    text = edited(SIDING, ("track: 1T", "{signal: Mine, governs: east}, track: 1T"))
    first = signalled(tmp_path, text + "plants: {Home: {kind: interlocking, signals: [Mine]}}")
    assert places(first.railroad)["Mine"] == ("WA", "1T")
    assert len(first.railroad.plants["Home"].signals) == 3
    again = signalled(tmp_path, first.files[tmp_path / "new.yaml"])
    assert not again.signalled.heads and kinds(again.railroad) == kinds(first.railroad)


def test_the_command_on_an_import_whose_wiring_still_fits(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert towerman("import", sidings(1, signals=False)[0].save(tmp_path), "-o", ".") == 0
    assert "towerman signal layout.yaml -o signalled.yaml" in capsys.readouterr().out
    assert towerman("signal", "layout.yaml", "-o", "signalled.yaml") == 0
    assert "Heads to buy: 8" in capsys.readouterr().out
    assert load_wiring("wiring.yaml", load_layout("signalled.yaml")).inputs
    assert towerman("signal", "panel.xml", "-o", "other.yaml", "--json") == 0
    assert json.loads(capsys.readouterr().out)["heads"] == 8
    before = Path("layout.yaml").read_text()
    assert towerman("signal", "layout.yaml", "-o", "layout.yaml") == 2
    assert Path("layout.yaml").read_text() == before
