"""Saving changes what was edited, and no other byte; and nothing is ever lost."""

import difflib
import os
import re
import shutil
from pathlib import Path

import pytest

from towerman.config.files.bundled import bundled_layouts
from towerman.config.graph import Edge, Graph, Node, Signal
from towerman.config.layout.reader import load_layout
from towerman.tools.editor.glance import Glance
from towerman.tools.editor.opening import file_for
from towerman.tools.editor.project import ChangedOnDisk, Project
from towerman.tools.editor.work import Checked, Work, keep_order
from towerman.tools.tower.desk import Refused
from towerman.tools.tower.folder import in_service

HOME = Path(__file__).parents[2] / "cases" / "home"
LAYOUTS = [
    *(path for path in bundled_layouts().values() if path.suffix == ".yaml"),
    *(path for path in sorted(HOME.glob("*.yaml")) if len(path.suffixes) == 1),
]
SIDING = """\
# Mill Creek, as built in 1998
title:   Mill Creek     # not the real one

lines:
  Main:
    - end: West
    - track: WA         # under the stairs
    - {signal: 2R, governs: east,   heads: 3}
    - track: 1T
    - {switch: SW1, speed: 30mph}
    # the depot is here
    - track: MAIN
    - end: East
  Spur: [switch: SW1, track: MILL, bumper: Dock]

plants:
  Tower: {kind: interlocking, signals: [2R]}   # Fred's
"""


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def edited(project, change=lambda work: None):
    """As the page does it: by way of JSON."""
    work = Work.model_validate_json(project.work.model_dump_json())
    change(work)
    project.work = work
    return Checked(work, project.path)


def difference(before, after):
    lines = difflib.ndiff(before.splitlines(), after.splitlines())
    return [line for line in lines if line[0] in "+-"]


def set_heads(work):
    work.graph.signals["2R"].settings["heads"] = "2"


@pytest.fixture
def siding(tmp_path):
    (path := tmp_path / "mill.yaml").write_text(SIDING)
    return path


@pytest.mark.parametrize("source", LAYOUTS, ids=lambda path: path.stem)
def test_a_layout_is_saved_as_it_was_and_then_with_just_one_edit(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if source.parent == HOME:
        for file in HOME.glob(f"{source.stem}.*"):
            shutil.copy(file, tmp_path)
    project = Project(file_for(source.name if source.parent == HOME else source.stem, print))
    before = files_in(tmp_path)
    assert before[source.name] == source.read_bytes()
    project.save(edited(project))
    assert files_in(tmp_path) == before

    graph, repeated = project.work.graph, project.left_alone()
    nodes = sorted(graph.nodes.values(), key=lambda node: node.kind)
    old = next(node.name for node in nodes if node.name and node.name.casefold() not in repeated)

    def rename(work):
        work.graph = Graph.model_validate_json(graph.model_dump_json().replace(f'"{old}"', '"Zanesville"'))

    (written,) = project.save(edited(project, rename))
    name, after = written.relative_to(tmp_path).as_posix(), files_in(tmp_path)
    assert after.pop(f"{name}.bak") == before[name] != after[name]
    after[name] = after[name].replace(b"Zanesville", old.encode())
    assert after == before


def add_signal(work):
    edge = next(edge for edge in work.graph.edges.values() if edge.track == "MAIN")
    work.graph.signals["2L"] = Signal(node=edge.a[0], port=edge.a[1])
    work.graph.plants["Tower"]["signals"].append("2L")


def add_road(work):
    graph = work.graph
    edge = next(edge for edge in graph.edges.values() if edge.track == "MILL")
    graph.nodes["new"] = Node(kind="road", name="Elm: #1")
    graph.edges["new"] = Edge(a=("new", "fore"), b=edge.b, track="MILL")
    edge.b = ("new", "back")


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (set_heads, "heads: 3", "heads: 2"),
        (lambda work: work.graph.settings.update(title="Millville"), "Mill Creek  ", "Millville  "),
        (lambda work: work.graph.plants["Tower"].update(time="9s"), "[2R]}", "[2R], time: 9s}"),
        (
            lambda work: work.graph.tracks.update(WA={"detected": "no"}),
            "track: WA",
            "{track: WA, detected: no}",
        ),
        (add_road, "track: MILL,", 'track: MILL, road: "Elm: #1",'),
    ],
)
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n")]
)
def test_an_edit_is_cut_into_the_text(siding, change, old, new, encoding, newline):
    def encoded(text):
        return f"# Café\n{text}".replace("\n", newline).encode(encoding)

    siding.write_bytes(encoded(SIDING))
    project = Project(siding)
    project.save(edited(project, change))
    assert siding.read_bytes() == encoded(SIDING.replace(old, new))


def test_a_new_signal_is_one_new_line(siding):
    project = Project(siding)
    project.save(edited(project, add_signal))
    assert difference(SIDING, siding.read_text()) == [
        "+     - {signal: 2L, governs: west}",
        "-   Tower: {kind: interlocking, signals: [2R]}   # Fred's",
        "+   Tower: {kind: interlocking, signals: [2R, 2L]}   # Fred's",
    ]


def test_one_way_traffic_stays_written_as_it_was(siding):
    siding.write_text(text := SIDING.replace("track: MAIN", "{track: MAIN, traffic: east}"))

    def one_way(work):
        next(edge for edge in work.graph.edges.values() if edge.track == "WA").traffic = "forward"

    project = Project(siding)
    project.save(edited(project, one_way))
    assert siding.read_text() == text.replace("track: WA", "{track: WA, traffic: east}")


def test_lines_with_numbers_for_names_keep_their_order():
    assert list(keep_order({"2": 0, "Main": 0, "Spur": 0}, {"Main": 0, "2": 0})) == ["Main", "2", "Spur"]


def test_moving_something_adds_positions_and_changes_no_logic(siding):
    def move(work):
        work.drawn = True
        next(node for node in work.graph.nodes.values() if node.name == "Dock").at = (900, 400)

    project = Project(siding)
    project.save(edited(project, move))
    text = siding.read_text()
    assert text.startswith(SIDING) and text[len(SIDING) :].strip().startswith("positions:")
    assert (900, 400) in [drawn.points[-1] for drawn in load_layout(siding).positions.values()]


def test_what_a_repeat_makes_is_left_alone(tmp_path):
    project = Project(Path(shutil.copy(HOME / "terminal.yaml", tmp_path)))
    assert "p6w" in project.left_alone() and "p9w" not in project.left_alone()
    before = files_in(tmp_path)
    with pytest.raises(Refused, match=r"made by a repeat.*change it in the file"):
        project.save(edited(project, lambda work: work.graph.signals["P6W"].settings.clear()))
    assert files_in(tmp_path) == before


def split_in_two(siding, part):
    main, plants = SIDING.split("plants:")
    siding.write_text(f"{main}include: {os.path.relpath(part, siding.parent)}\n")
    part.write_text(f"plants:{plants}")


def test_an_included_file_is_changed_where_it_is(siding, tmp_path):
    split_in_two(siding, tmp_path / "plants.yaml")
    project = Project(siding)
    written = project.save(edited(project, lambda work: work.graph.plants["Tower"].update(time="9s")))
    assert written == [tmp_path / "plants.yaml"] and "[2R], time: 9s}   # Fred's" in written[0].read_text()


@pytest.mark.parametrize("linked", [False, True])
def test_nothing_is_written_outside_the_folder(tmp_path, linked):
    (folder := tmp_path / "mine").mkdir()
    if linked:
        (folder / "plants.yaml").symlink_to(tmp_path / "plants.yaml")
    split_in_two(folder / "mill.yaml", (folder if linked else tmp_path) / "plants.yaml")
    project, before = Project(folder / "mill.yaml"), files_in(tmp_path)
    with pytest.raises(Refused, match="outside the layout's folder"):
        project.save(edited(project, lambda work: work.graph.plants["Tower"].update(time="9s")))
    assert files_in(tmp_path) == before


def test_a_file_that_changed_on_disk_is_not_overwritten(siding):
    project = Project(siding)
    siding.write_text(theirs := f"{SIDING}# theirs\n")
    with pytest.raises(ChangedOnDisk):
        project.save(checked := edited(project, set_heads))
    project.save_copy(checked)
    assert siding.read_text() == theirs
    assert project.path.name == "mill-copy.yaml"
    assert project.path.read_text() == SIDING.replace("heads: 3", "heads: 2")


def test_a_save_that_fails_leaves_the_file_whole(siding, monkeypatch):
    def full(descriptor):
        if synced:
            raise OSError(28, "No space left on device")
        synced.append(descriptor)

    project, synced = Project(siding), []
    monkeypatch.setattr("towerman.tools.tower.folder.sync_folder", lambda folder: None)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(Refused, match=r"mill\.yaml cannot be written \(No space"):
        project.save(edited(project, set_heads))
    assert siding.read_text() == SIDING and project.unsaved
    assert sorted(files_in(siding.parent)) == ["mill.yaml", "mill.yaml.bak"]


def test_unsaved_work_outlasts_the_program(siding):
    first = Project(siding)
    edited(first, set_heads)
    first.keep()
    second = Project(siding)
    assert siding.read_text() == SIDING and second.unsaved and second.work == first.work
    second.save(edited(second))
    assert sorted(files_in(siding.parent)) == ["mill.yaml", "mill.yaml.bak"]


def test_unsaved_work_becomes_a_copy_if_the_file_has_moved_on(siding):
    first = Project(siding)
    edited(first, set_heads)
    first.keep()
    siding.write_text(SIDING.replace("30mph", "15mph"))
    second = Project(siding)
    assert not second.unsaved and "mill-copy.yaml" in second.notes[0]
    assert load_layout(siding.with_name("mill-copy.yaml")).plan.signals["2R"].heads == 2


def test_a_plan_with_mistakes_is_saved_and_opened_again(siding):
    project = Project(siding)
    checked = edited(project, lambda work: work.graph.plants["Tower"]["signals"].append("9X"))
    project.save(checked)
    again = Project(siding)
    (mistake,) = edited(again).findings()["mistakes"]
    assert "9X" in mistake["text"] and "Tower" in mistake["names"]


def test_a_mistake_deep_in_equations_is_told_of_their_plant(siding):
    plant = {"kind": "relay-logic", "equations": "input A\n" + "\n" * 30 + "hold 9X while A\n"}
    checked = edited(Project(siding), lambda work: work.graph.plants.update(Fence=plant))
    assert [mistake["names"][0] for mistake in checked.mistakes] == ["Fence"]


def test_special_work_opens(tmp_path):
    source = Path(__file__).parents[1] / "drawing" / "plans" / "shed.yaml"
    project = Project(Path(shutil.copy(source, tmp_path)))
    project.save(edited(project, lambda work: work.graph.tracks.update(A={"detected": "no"})))
    assert project.path.read_text() == source.read_text().replace("track: A\n", "{track: A, detected: no}\n")


def test_a_railroad_that_is_running_wired_is_not_changed(siding):
    project = Project(siding)
    checked = edited(project, set_heads)
    with in_service([siding]), pytest.raises(Refused, match="running on its boards"):
        project.save(checked)
    assert siding.read_text() == SIDING
    assert project.save(checked) == [siding]


def test_one_point_of_a_wiring_file_is_changed(tmp_path):
    for file in HOME.glob("one-address.*"):
        shutil.copy(file, tmp_path)
    project = Project(tmp_path / "one-address.yaml")
    before = project.wiring_path.read_text()
    name, point = next(
        (name, at) for name, at in project.work.wiring["points"].items() if isinstance(at, str)
    )
    moved = re.sub(r"\d+$", "99", point)
    project.save(edited(project, lambda work: work.wiring["points"].update({name: moved})))
    assert project.wiring_path.read_text() == before.replace(f"{name}: {point}", f"{name}: {moved}")


def test_a_half_drawn_plan_saves_and_opens_again(tmp_path):
    """Two scraps that do not meet, a switch that lacks a leg, and a plant whose signal is yet to come."""
    graph = Graph(plants={"Tower": {"kind": "interlocking", "signals": ["2R"]}})
    places = {"a": (0, 0), "b": (100, 0), "c": (200, 0), "d": (0, 90), "e": (200, 90)}
    graph.nodes = {key: Node(at=at) for key, at in places.items()}
    graph.nodes["b"].kind, graph.nodes["b"].name = "switch", "SW1"
    graph.edges = {
        "1": Edge(a=("a", "fore"), b=("b", "points"), track="A"),
        "2": Edge(a=("b", "normal"), b=("c", "back"), track="A"),
        "3": Edge(a=("d", "fore"), b=("e", "back"), track="B"),
    }
    project = Project(path := tmp_path / "new.yaml")
    assert project.save(edited(project, lambda work: setattr(work, "graph", graph))) == [path]
    again = Project(path)
    assert not again.damage.mistakes and {"A", "B", "SW1"} <= set(again.work.graph.names())
    assert set(places.values()) <= {node.at for node in again.work.graph.nodes.values()}
    (mistake,) = edited(again).mistakes
    assert "there is no signal 2R" in mistake["text"]


def test_a_railroad_is_built_again_only_if_its_logic_may_differ(siding):
    project = Project(siding)
    first = edited(project)

    def move(work):
        for node in work.graph.nodes.values():
            node.at = node.at[0], node.at[1] + 50

    moved = Checked(edited(project, move).work, siding, first)
    assert moved.railroad.logic is first.railroad.logic
    assert moved.railroad.positions == edited(project).railroad.positions != first.railroad.positions
    changed = Checked(edited(project, set_heads).work, siding, moved)
    assert changed.railroad.plan.signals["2R"].heads == 2


def test_a_signal_in_two_plants_is_one_mistake_and_is_seen_at_a_glance(siding):
    checked = edited(Project(siding), lambda work: work.graph.plants.update(Twin=work.graph.plants["Tower"]))
    (mistake,) = Glance().mistakes(checked.work, siding)
    assert "2R already belongs to plant Tower" in mistake["text"] and mistake["names"] == ["Twin", "2R"]
    assert checked.findings()["mistakes"] == [mistake]
