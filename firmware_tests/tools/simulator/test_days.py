"""Whole days of traffic: on every bundled layout, and on plans that nobody wrote traffic for."""

from functools import cache

import pytest
from plans import junction, load_text, yard
from railroads import OTHER_ROADS, single_track

from towerman.config.files.bundled import bundled_layouts
from towerman.config.layout.reader import load_layout
from towerman.config.trains.simulation import read_simulation
from towerman.controller.logic.units import HOUR, MINUTE
from towerman.tools.simulator import Simulator, simulate

WITH_TRACK = [name for name, path in bundled_layouts().items() if path.suffix == ".yaml"]
RUNS = [(0, False), (1, True), (2, True)]  # seed, and loss of shunt

load = cache(load_layout)


@cache
def day(name, seed, loss_of_shunt):
    return simulate(load(name), 24 * HOUR, seed, loss_of_shunt=loss_of_shunt)


def texts(report):
    return [incident.text for incident in report.incidents]


def days():
    """The quick suite has each layout's clean day, and a dirty one of all but the busiest.

    The other roads' first dirty day is in plants/test_other_roads.py, which asks more of it.
    """
    for name in WITH_TRACK:
        quick = 1 if name in ("susquehanna", "maple-valley", *OTHER_ROADS) else 2
        for number, run in enumerate(RUNS):
            yield pytest.param(name, *run, marks=() if number < quick else pytest.mark.long)


@pytest.mark.parametrize(("name", "seed", "loss_of_shunt"), list(days()))
def test_a_day_does_no_harm(name, seed, loss_of_shunt):
    report = day(name, seed, loss_of_shunt)
    assert texts(report) == []
    assert report.trains_completed >= 30
    assert report.trains_started - report.trains_completed <= 10  # those still on their way at midnight


@pytest.mark.parametrize("name", WITH_TRACK)
def test_every_flow_gets_trains_through(name):
    unserved = {flow.origin for flow in read_simulation(load(name))[0].flows}
    for run in RUNS:
        if unserved:
            unserved -= {origin for origin, _ in day(name, *run).trips}
    assert not unserved


def test_every_road_gets_through_owego():
    trips = day("owego", 0, False).trips
    for ends in [("From Hornell", "To Binghamton"), ("From Binghamton", "To Hornell")]:
        assert trips[ends] >= 40
    for one, other in [("DL&W south", "DL&W north"), ("Oil depot", "Spur lead")]:
        assert min(trips[one, other], trips[other, one]) >= 10


def test_the_division_runs_its_timetable_among_freights():
    report = day("susquehanna", 0, False)
    names = [schedule.name for schedule in read_simulation(load("susquehanna"))[0].schedules]
    assert sorted(last.train for last, _ in report.lateness) == sorted(names)
    assert len(names) == 10
    assert all(last.event == "arrive" and last.late < 30 * MINUTE for last, _ in report.lateness)
    assert all(timing.time >= timing.due for timing in report.timings if timing.event == "leave")
    assert report.trips["DL&W south", "DL&W north"] and report.trips["DL&W north", "DL&W south"]


@pytest.mark.parametrize("seed", range(12))
def test_any_junction(tmp_path, seed):
    report = simulate(load_text(tmp_path, junction(seed)), 4 * HOUR, seed, loss_of_shunt=bool(seed % 2))
    assert texts(report) == []
    assert len(report.trips) >= 2


@pytest.mark.parametrize("seed", [1, 3, 7, 24])
@pytest.mark.parametrize("worked", ["ctc", "block", "dark"])
def test_any_single_track_has_meets_and_no_deadlock(tmp_path, worked, seed):
    railroad = load_text(tmp_path, single_track(seed, worked))
    report = simulate(railroad, 8 * HOUR, seed, loss_of_shunt=bool(seed % 2))
    assert texts(report) == []
    assert min(report.trips["West", "East"], report.trips["East", "West"]) >= 3


def test_a_railroad_with_no_ends_has_trains_that_go_round(tmp_path):
    report = simulate(load_text(tmp_path, yard(2)), 3 * HOUR)
    assert texts(report) == []
    assert report.trains_completed >= 3


@pytest.mark.parametrize("name", ["owego", "qo", "train-starting", "single-track"])
def test_more_trains_than_the_line_can_take(name):
    railroad = load_layout(name)
    flows = [{"from": origin, "every": "3min"} for origin in Simulator(railroad).entries]
    railroad.layout.simulation = {"flows": flows}
    report = simulate(railroad, 3 * HOUR, 1, loss_of_shunt=True)
    assert texts(report) == []
    assert {origin for origin, _ in report.trips} == {flow["from"] for flow in flows}
