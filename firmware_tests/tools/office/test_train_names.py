"""Names follow their trains. The judge is where the trains really are."""

from pathlib import Path

import pytest
from offices import open_office
from plans import load_text

HOME = Path(__file__).parents[2] / "cases" / "home"


@pytest.mark.parametrize(
    "name", ["ctc", "southport", "owego", "single-track", str(HOME / "oval-siding.yaml")]
)
async def test_a_name_given_once_stays_with_its_simulated_train(name):
    async with open_office(name, seed=3) as office:
        given, travelled, seen_on = {}, set(), {}
        for _ in range(3 * 360):
            office.tower.later(10)
            on_board = {train.name: train for train in office.simulation.trains if train.tracks}
            for train, view in on_board.items():
                tracks = view.tracks
                if train not in given and office.tower.engine.values.get(tracks[-1]) == "occupied":
                    assert office.do("name-train", track=tracks[-1], name=f"My {train}")["ok"]
                    given[train], seen_on[train] = view.destination, tracks[-1]
                elif train in given:
                    # No detector sees a train follow another into a block, until it has left the one behind.
                    where = office.where
                    follows = any(tracks[-1] in on for name, on in where.items() if name != f"My {train}")
                    if not follows or tracks[-1] in where[f"My {train}"]:
                        seen_on[train] = tracks[-1]
                    assert seen_on[train] in where[f"My {train}"]
                    travelled.add((train, tracks[-1]))
        assert len(travelled) > len(given) > 0
        office.tower.later(6)
        ends = {node.name for node in office.tower.railroad.plan.nodes if node.kind == "end"}
        left = {train for train, bound in given.items() if bound in ends and train not in on_board}
        assert not {f"My {train}" for train in left} & office.where.keys()


async def test_a_train_with_no_name_does_not_take_that_of_one_that_stands_by():
    async with open_office() as office:
        office.move("", "ALDER_S")
        office.do("name-train", track="ALDER_S", name="Local")
        office.move("", "WA")
        office.do("line", entrance="2R", exit="4RA")
        office.do("line", entrance="4RA", exit="12E")
        office.move("WA", "1T", "ALDER_M", "3T", "A")
        assert office.where == {"Local": ["ALDER_S"]}


async def test_a_name_waits_for_its_train_bears_a_lost_shunt_and_leaves_at_the_end():
    async with open_office() as office:
        office.do("name-train", track="wa", name="  No.   1 ")
        assert not office.names.named["No. 1"].seen
        office.move("", "WA", "1T", "ALDER_M")
        office.move("ALDER_M", "")
        assert office.where == {"No. 1": ["ALDER_M"]} and not office.names.named["No. 1"].seen
        office.move("", "ALDER_M", "1T", "WA")
        assert office.where == {"No. 1": ["WA"]}
        office.move("WA", "")
        assert office.where == {}


async def test_the_name_goes_with_the_engine_and_comes_back_to_its_cars():
    async with open_office() as office:
        office.move("", "ALDER_M")
        office.do("name-train", track="ALDER_M", name="Local")
        office.tower.report({"3T": "occupied"})
        office.move("3T", "A")
        assert office.where == {"Local": ["A"]}
        office.move("A", "3T", "ALDER_M")
        assert office.where == {"Local": ["ALDER_M"]}
        office.move("ALDER_M", "1T")
        assert office.where == {"Local": ["1T"]}


async def test_a_long_train_that_follows_into_a_block_has_it_once_the_first_is_known_to_be_out():
    async with open_office("block-signals") as office:
        office.move("", "E1T", "E2T")
        office.do("name-train", track="E2T", name="First")
        office.move("", "E1T")
        office.do("name-train", track="E1T", name="Second")
        office.tower.report({"E3T": "occupied"})
        office.move("E3T", "E4T")
        assert office.where == {"First": ["E4T"], "Second": ["E1T", "E2T"]}
        office.move("E1T", "E3T")
        assert office.where == {"First": ["E4T"], "Second": ["E2T", "E3T"]}


async def test_a_train_at_a_stop_signal_does_not_take_the_cars_left_beyond_it():
    async with open_office() as office:
        office.move("", "WA", "1T")
        office.move("", "WA")
        office.do("name-train", track="WA", name="Waiting")
        office.tower.report({"ALDER_M": "occupied"})
        office.move("ALDER_M", "3T")
        assert office.where == {"Waiting": ["WA"]}


async def test_what_is_set_down_on_a_spur_does_not_take_the_name_of_a_train_that_passes():
    async with open_office() as office:
        office.move("", "A", "B")
        office.do("name-train", track="B", name="Through")
        office.move("", "SPUR")
        office.move("B", "C")
        assert office.where == {"Through": ["C"]}


async def test_a_name_waits_in_undetected_track():
    async with open_office(str(HOME / "switching.yaml")) as office:
        office.move("", "WA")
        office.do("name-train", track="WA", name="Local")
        office.do("line", entrance="2R", exit="Mill")
        office.later(5)
        office.move("WA", "TOWN", "")
        assert office.where == {"Local": ["SPUR"]}
        office.move("", "TOWN", "WA")
        assert office.where == {"Local": ["WA"]}


async def test_a_name_is_in_one_place_and_can_be_taken_off():
    async with open_office() as office:
        office.move("", "A")
        office.do("name-train", track="A", name="X 5")
        office.do("name-train", track="C", name="X 5")
        assert office.where == {"X 5": ["C"]}
        before = dict(office.tower.engine.values)
        for track, name, reason in [("Q", "x", "no track"), ("A", "x" * 41, "40"), ("A", "", "take off")]:
            assert reason in office.do("name-train", track=track, name=name)["error"]
        assert office.do("name-train", track="C", name="")["ok"] and office.where == {}
        assert office.tower.engine.values == before


async def test_names_the_sheet_and_the_clock_survive_a_restart_and_the_stack_does_not(tmp_path):
    async with open_office(notebook=tmp_path / "office.json") as office:
        office.do("clock", time="6:00", rate=2)
        office.do("name-train", track="WA", name="No. 1")
        office.move("", "WA", "1T", "ALDER_M")
        office.do("block", signal="8L")
        assert office.do("line", entrance="8L", exit="6LA", stack=True)["stacked"]
    async with open_office(notebook=tmp_path / "office.json", cold=True) as office:
        inputs = office.tower.railroad.logic.inputs.values()
        office.tower.report({i.name: i.words[0] for i in inputs if i.vital} | {"ALDER_M": "occupied"})
        office.later(60)
        assert office.where == {"No. 1": ["ALDER_M"]} and not office.stack.waiting
        office.move("ALDER_M", "3T")
        # Three minutes at 2:1, and then the clock stood still.
        times = [(line["station"], line["arrived"], line["departed"]) for line in office.sheet.lines()]
        assert times == [("West Alder", "06:02", "06:04"), ("East Alder", "06:06", "")]


async def test_a_spoilt_notebook_is_set_aside_and_stops_nothing(tmp_path):
    (path := tmp_path / "office.json").write_text('{"sheet": [[7, "A", 0, null]]}')
    async with open_office(notebook=path) as office:
        assert "named again" in office.tower.events[0].text and path.with_suffix(".damaged").exists()
        assert office.do("line", entrance="2R", exit="4RA")["ok"]


async def test_a_name_turns_back_past_a_signal_under_local_control():
    async with open_office(str(HOME / "switching.yaml")) as office:
        office.do("set", name="Town.local", word="on")
        office.move("", "TOWN")
        office.do("name-train", track="TOWN", name="Local")
        office.move("TOWN", "WA", "TOWN")
        assert office.where == {"Local": ["TOWN"]}


async def test_the_last_train_into_an_undetected_yard_is_the_first_out(tmp_path):
    stub = "lines: {M: [{end: W}, {track: A}, {track: B}, {track: YARD, detected: no}, {bumper: E}]}"
    async with open_office(load_text(tmp_path, stub)) as office:
        for name in ("Coaches", "Switcher"):
            office.move("", "A")
            office.do("name-train", track="A", name=name)
            office.move("A", "B", "")
        assert office.where == {"Coaches": ["YARD"], "Switcher": ["YARD"]}
        office.move("", "B")
        assert office.where == {"Coaches": ["YARD"], "Switcher": ["B"]}
