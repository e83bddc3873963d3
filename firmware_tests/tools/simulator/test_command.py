"""`towerman simulate`."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from towerman.tools.cli.main import main

SVG = "{http://www.w3.org/2000/svg}"
LINE = """
title: Fish & <Chips>
lines:
  Main:
    - end: West
    - track: A
    - station: Alder
    - {signal: S1, governs: east}
    - {track: B, length: 6mi}
    - station: <Birch>
    - end: East
"""


def towerman(*arguments):
    with pytest.raises(SystemExit) as ended:
        main(["simulate", *map(str, arguments)])
    return ended.value.code


@pytest.fixture
def line(tmp_path):
    (tmp_path / "line.yaml").write_text(LINE)
    (tmp_path / "times.csv").write_text("Station;<No. 1>;No. 3\nAlder;6.00 AM;7.00 AM\n<Birch>;6.10;7.01\n")
    return tmp_path / "line.yaml", "--timetable", tmp_path / "times.csv", "--for", "2 hours"


def test_json(capsys):
    assert towerman("owego", "--for", "2h", "--seed", "5", "--json") == 0
    report = json.loads(capsys.readouterr().out)
    assert report["trains_completed"] == sum(trip["trains"] for trip in report["trips"]) > 10
    harm = ("collisions", "derailments", "signals_passed_at_stop", "deadlocks")
    assert [report[key] for key in (*harm, "seed", "seconds")] == [0, 0, 0, 0, 5, 7200]


def test_a_seed_repeats_a_run_exactly_in_any_process(tmp_path):
    def run(seed, hashing):
        chart = tmp_path / "chart.svg"
        command = ["simulate", "ctc", "--for", "2h", "--seed", seed, "--loss-of-shunt", "--chart", chart]
        environment = os.environ | {"PYTHONHASHSEED": hashing}
        out = subprocess.check_output([sys.executable, "-m", "towerman", *command], env=environment)
        return out, chart.read_text()

    first = run("1", "1")
    assert run("1", "2") == first
    assert run("2", "1")[1] != first[1]


def test_harm_gives_exit_1_and_says_what_happened(tmp_path, capsys):
    text = "lines: {Stem: [bumper: Depot, track: A, track: OS, {switch: SW, type: spring, facing: east}, "
    text += "{track: B, length: 900ft}, switch: SW]}\nsimulation: {flows: {from: Depot, length: 3000ft}}"
    (tmp_path / "loop.yaml").write_text(text)
    assert towerman(tmp_path / "loop.yaml", "--for", "20min") == 1
    out = capsys.readouterr().out
    assert "Collision: " in out
    assert "FAILED: collisions 1, derailments 0" in out


def test_lateness(line, capsys):
    assert towerman(*line) == 0
    out = [" ".join(row.split()) for row in capsys.readouterr().out.splitlines()]
    assert "<No. 1> <Birch> 06:10 06:04 on time" in out
    assert "No. 3 <Birch> 07:01 07:04 3 min 3 min at <Birch>" in out


def test_the_chart_has_a_line_for_each_train_from_station_to_station(line, tmp_path):
    assert towerman(*line, "--chart", tmp_path / "day.svg") == 0
    chart = ElementTree.parse(tmp_path / "day.svg")
    labels = {text.text: text.attrib for text in chart.iter(f"{SVG}text")}
    lines = {path[0].text: path.get("d") for path in chart.iter(f"{SVG}path") if len(path)}
    assert "Fish & <Chips>" in labels
    assert list(lines) == ["<No. 1>", "No. 3"]
    points = [tuple(map(float, point.split())) for point in lines["No. 3"][1:].split("L")]
    assert points == sorted(points)
    leaves = max(x for x, y in points if y == points[0][1])
    assert leaves == pytest.approx(float(labels["7:00"]["x"]), abs=0.5)
    for station, (_, y) in (("Alder", points[0]), ("<Birch>", points[-1])):
        assert y == pytest.approx(float(labels[station]["y"]) - 4, abs=1)


def test_a_relay_file_is_told_that_it_has_no_track(capsys):
    assert towerman("relay-block") == 0
    assert "No train ran, so this shows nothing. Relay logic has no track" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["owgeo"], "did you mean owego?"),
        (["owego", "--for", "24"], "is not a duration"),
        (["owego", "--for", "0s"], "give a time from"),
        (["owego", "--timetable", "nowhere.csv"], "nowhere.csv:1: there is no such file"),
        (["owego", "--chart", "owego.yaml"], "give it a name that ends in .svg"),
    ],
)
def test_bad_input(arguments, text, capsys):
    assert towerman(*arguments) == 2
    assert text in " ".join(capsys.readouterr().err.replace("│", "").split())
