from dataclasses import replace
from functools import cache

import pytest
from benches import CASES, JUNCTION, towerman, with_timers, write

from towerman.config.files.bundled import bundled_layouts
from towerman.config.layout.reader import load_layout
from towerman.controller.logic.guards import TRUE, All, AnyOf, Is, Not
from towerman.controller.logic.machines import Logic
from towerman.tools.bench.maintainer.catalogue import Omitted, Written, maintainer_tests
from towerman.tools.bench.rack_plan import SETTLE
from towerman.tools.bench.suite import Suite
from towerman.tools.scenarios.runner import run_scenario
from towerman.tools.scenarios.subject import Desk


@cache
def generated(layout):
    railroad = load_layout(layout)
    sample = list(railroad.routes)[::25] if len(railroad.routes) > 50 else ()
    return railroad, list(maintainer_tests(railroad, layout, only=sample))


def failures(layout, logic=None, settle=0, kind=""):
    for test in generated(layout)[1]:
        if isinstance(test, Written) and test.kind.startswith(kind):
            desk = Desk(test.scenario, logic)
            desk.settle = settle
            if not (result := run_scenario(test.scenario, desk)).passed:
                yield f"{test.scenario.title}\n{result}"


@pytest.mark.parametrize(
    "layout", [name for name, path in bundled_layouts().items() if path.suffix == ".yaml"]
)
def test_every_bundled_layout_passes_its_own(layout):
    scenarios = [test.scenario for test in generated(layout)[1] if isinstance(test, Written)]
    assert {str(result) for result in Suite(scenarios).run()} == {"passed"}
    omitted = [test for test in generated(layout)[1] if isinstance(test, Omitted)]
    assert [test for test in omitted if "found to clear" in test.reason] == []


ANOTHER_WAY = {
    "held for it": """
lines:
  North: [end: NW, track: A, {signal: 2, governs: east}, track: B, {crossover: X, facing: east},
    {crossover: Y, facing: west}, end: NE]
  South: [end: SW, track: C, {signal: 4, governs: east}, track: D, track: E, crossover: Y,
    crossover: X, end: SE]
""",
    "that stops short": """
lines:
  Main: [join: J, track: A, {signal: 1, governs: east}, track: B, switch: P, switch: Q, join: J]
  Loop: {traffic: east, along: [switch: P, track: C, {signal: 3, governs: west}, track: D,
    {signal: 5, governs: west}, switch: Q]}
""",
}


@pytest.mark.parametrize("way", ANOTHER_WAY)
def test_an_automatic_signal_is_not_expected_at_stop_while_it_has_another_way(tmp_path, way):
    layout = write(tmp_path, "layout.yaml", ANOTHER_WAY[way])
    tests = [test for test in maintainer_tests(load_layout(layout), str(layout)) if isinstance(test, Written)]
    assert {str(run_scenario(test.scenario)) for test in tests} == {"passed"}


@pytest.mark.parametrize("layout", ["owego", "qo", "southport", "ctc"])
def test_every_locked_route_gets_its_tests(layout):
    railroad, tests = generated(layout)
    assert [test for test in tests if isinstance(test, Omitted) and "its aspect" not in test.reason] == []
    tests = [test for test in tests if isinstance(test, Written)]
    for entrance in railroad.entrances.values():
        for route in entrance.routes:
            wanted = {"route", "shunt", *(f"approach-{track}" for track in entrance.approach)}
            wanted |= {"release" if entrance.approach else "time", *(["indication"] if route.needs else [])}
            wanted |= {"traffic" for each in railroad.traffic.values() if {*each.tracks} & {*route.tracks}}
            assert wanted <= {test.kind for test in tests if test.route == route.name}, route.name


@pytest.mark.parametrize("layout, per_cent", [("owego", 91), ("qo", 120), ("ctc", 91), ("southport", 120)])
def test_they_allow_for_a_racks_pace_and_timers(layout, per_cent):
    assert list(failures(layout, with_timers(generated(layout)[0].logic, per_cent), SETTLE)) == []


@pytest.mark.parametrize("layout, kind", [("owego", "time"), ("qo", "time"), ("ctc", "approach")])
def test_every_timed_test_finds_a_short_timer(layout, kind):
    railroad, tests = generated(layout)
    found = list(failures(layout, with_timers(railroad.logic, 85), kind=kind))
    assert len(found) == sum(isinstance(test, Written) and test.kind.startswith(kind) for test in tests) > 0


def bridged(logic, machines, contacts):
    """In the machines whose names end so, every contact on these is jumpered out."""

    def without(guard):
        if isinstance(guard, Is):
            return TRUE if guard.name in contacts else guard
        if isinstance(guard, Not):
            return (
                TRUE if isinstance(guard.term, Is) and guard.term.name in contacts else ~without(guard.term)
            )
        assert isinstance(guard, All | AnyOf)
        return type(guard)(tuple(map(without, guard.terms)))

    def changed(machine):
        return replace(
            machine, rules=tuple(each._replace(guard=without(each.guard)) for each in machine.rules)
        )

    return Logic(logic.inputs, [changed(m) if m.name.endswith(machines) else m for m in logic.machines])


@pytest.mark.parametrize(
    "layout, machines, contacts, kind",
    [
        ("owego", ("DN",), ("WM_X.repeater",), "tracks"),
        ("southport", ("4R",), ("SW5",), "indication"),
        ("southport", ("4R.lock",), ("EM_W.repeater",), "approach-EM_W"),
        ("southport", ("SW3.call",), ("3T.route",), "route"),
        ("southport", ("SW3.call",), ("3T.route", "3T.repeater"), "shunt"),
        ("ctc", ("6LA", "6LA.route"), ("TRAFFIC",), "traffic"),
    ],
)
def test_a_jumper_in_the_logic_fails_the_test_of_that_locking(layout, machines, contacts, kind):
    assert any(failures(layout, bridged(generated(layout)[0].logic, machines, contacts), kind=kind))


def test_they_judge_the_logic_that_they_were_written_from():
    railroad = load_layout("southport")
    railroad.logic = bridged(railroad.logic, ("SW3.call",), ("3T.route",))
    tests = maintainer_tests(railroad, "southport", only=["4R"])
    assert {"route"} <= {
        t.kind for t in tests if isinstance(t, Written) and not run_scenario(t.scenario).passed
    }


def test_the_files_run_and_only_generated_ones_are_replaced(tmp_path, capsys):
    layout, tests = write(tmp_path, "junction.yaml", JUNCTION), tmp_path / "tests"
    assert towerman(capsys, "generate", layout, "-o", tests)[0] == 0
    mine = write(tests, "mine.yaml", "layout: ../junction.yaml\nsteps: [{expect: {2: stop}}]")
    write(tmp_path, "junction.yaml", JUNCTION.replace("Mill", "Mine"))
    assert towerman(capsys, "generate", layout, "-o", tests)[0] == 0
    assert mine.exists() and not list(tests.glob("*mill*"))
    status, printed = towerman(capsys, "test", tests)
    assert status == 0 and f"{len(list(tests.glob('*.yaml')))} passed" in printed
    mine = mine.replace(tests / "2-east-route.yaml")
    status, printed = towerman(capsys, "generate", layout, "-o", tests)
    assert status == 2 and "would be lost" in printed and mine.read_text().startswith("layout")


@pytest.mark.parametrize(
    "arguments, told",
    [(["relay-block"], "no route here"), (["owego", "--signal", "EHH"], "did you mean EH?")],
)
def test_nothing_to_generate_is_a_mistake(tmp_path, capsys, arguments, told):
    status, printed = towerman(capsys, "generate", *arguments, "-o", tmp_path / "tests")
    assert status == 2 and told in printed and not (tmp_path / "tests").exists()


@pytest.mark.parametrize(
    "layout, machines, contacts, kind",
    [
        ("block-signals", ("E1",), ("E2",), "aspect"),
        ("single-track", (".line",), ("A3E.line",), "tumble"),
        ("electric-lock", (".release",), None, "lock-approach"),
        ("spring-switch", (".release",), None, "approach"),
        ("highway-crossing", (".quiet",), None, "warning"),
    ],
)
def test_a_jumper_in_a_plant_fails_the_test_of_that_plant(layout, machines, contacts, kind):
    railroad = generated(layout)[0]
    contacts = contacts or [f"{track}.repeater" for track in railroad.plan.tracks]
    assert any(failures(layout, bridged(railroad.logic, machines, contacts), kind=kind))


def test_aspects_come_from_the_rule_book_and_not_from_the_logic():
    railroad = load_layout(CASES / "sketch" / "line.yaml")
    railroad.logic = bridged(railroad.logic, ("S1",), ("S3",))
    tests = {(t.route, t.kind): t.scenario for t in maintainer_tests(railroad, "") if isinstance(t, Written)}
    assert "expected S1 approach" in str(run_scenario(tests["S1-S3", "aspect-stop"]))


def test_the_longest_names_give_files_that_run(tmp_path, capsys):
    assert towerman(capsys, "generate", CASES / "long-names.yaml", "-o", tmp_path)[0] == 0
    assert towerman(capsys, "test", tmp_path)[0] == 0


def test_the_record_lists_what_is_not_tested_and_the_provisos(tmp_path, capsys):
    layout, record = CASES.parents[2] / "cases" / "home" / "crossing.yaml", tmp_path / "record.html"
    assert "Proviso: Nothing detects SPUR" in towerman(capsys, "generate", layout, "-o", tmp_path)[1]
    assert towerman(capsys, "test", tmp_path / "elm-power-up-x.yaml", "--html", record)[0] == 0
    untested, provisos = record.read_text().split("<h2>")[1:3]
    assert untested.startswith("Not tested") and "Elm: the time-out of a train" in untested
    assert "but not run: " in untested and "elm-wrap.yaml" in untested
    assert "no scenario worked: WA, EA" in untested and "no scenario checked: Elm.bell." in untested
    assert provisos.startswith("Provisos") and "Nothing detects SPUR" in provisos


def test_a_track_that_spots_watch_is_left_out_and_told_of(tmp_path, capsys):
    text = JUNCTION.replace("- track: BT", "- spot: P1\n    - {track: BT, detected: spots}\n    - spot: P2")
    status, printed = towerman(capsys, "generate", write(tmp_path, "j.yaml", text), "-o", tmp_path / "tests")
    assert status == 0 and "Not tested: BT" in printed
    assert towerman(capsys, "test", tmp_path / "tests")[0] == 0
