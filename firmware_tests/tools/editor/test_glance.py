"""The editor's first look finds what a whole build would, and nothing else."""

import difflib
import random
from pathlib import Path

import pytest
from generated import recipe
from towers import layout

from towerman.config.files.bundled import bundled_layouts
from towerman.config.layout.patterns import read_layout_file
from towerman.config.layout.reader import document_from, outline_of
from towerman.config.wiring.shown import aspects_used
from towerman.controller.logic.mistakes import suggest
from towerman.controller.outline import is_left_out
from towerman.tools.editor.glance import Glance
from towerman.tools.editor.project import Project
from towerman.tools.editor.work import Checked
from towerman.tools.tower.desk import Refused

HOME = Path(__file__).parents[2] / "cases" / "home"
FILES = [
    *(path for name, path in bundled_layouts().items() if path.suffix == ".yaml" and name != "susquehanna"),
    *(path for path in HOME.glob("*.yaml") if len(path.suffixes) == 1),
]
JUNCTION = """
lines:
  Main: [end: West, track: A, {signal: 2R, governs: east}, track: T, switch: SW,
    {signal: 2L, governs: west}, track: B, {signal: 4R, governs: east}, track: U, switch: SX,
    {signal: 4L, governs: west}, track: C, end: East]
  Branch: [switch: SW, {signal: 2M, governs: west}, track: D, end: North]
  Spur: [switch: SX, {signal: 4M, governs: west}, track: E, end: South]
plants:
  One: {kind: interlocking, signals: [2R, 2L, 2M]}
  Two: {kind: interlocking, signals: [4R, 4L, 4M]}
  Desk: {kind: ctc}
"""
WIRING = """
boards: {b: {type: modbus-tcp, host: 127.0.0.1}}
points:
  A: b.in.1
  B: b.in.2
  SW.motor: {normal: b.out.1, reverse: b.out.2}
  2L: [{red: b.out.3, yellow: b.out.4, green: b.out.5}, {red: b.out.6, yellow: b.out.7, green: b.out.8}]
  B.traffic: {east: b.out.12, west: b.out.13}
lamps: [{at: b.out.14, shows: T.route, lit: free}]
"""


def described(railroad):
    names = (name for name in (*railroad.logic.inputs, *railroad.logic.named) if not is_left_out(name))
    return (
        {name: railroad.logic.words(name) for name in names},
        {name: device.kind for name, device in railroad.devices.items()},
        {signal: aspects_used(railroad, signal) for signal in railroad.masts},
    )


def test_an_outline_has_the_names_words_and_aspects_of_the_railroad():
    pairs = [(layout(path), read_layout_file(path, [])) for path in FILES]
    for made in map(recipe, range(2, 10)):
        pairs.append((made.load(), document_from({"layout.yaml": made.text()}, Path())))
    for railroad, document in pairs:
        wanted = described(railroad)
        assert described(outline_of(document, wanted[0])) == wanted, railroad.title


def relay(equations):
    return lambda work: work.graph.plants.update(Logic={"kind": "relay-logic", "equations": equations})


def signal(name, **settings):
    return lambda work: work.graph.signals[name].settings.update(settings)


def track(old, new):
    def rename(work):
        for edge in work.graph.edges.values():
            edge.track = new if edge.track == old else edge.track

    return rename


def switch_by_hand(work):
    next(node for node in work.graph.nodes.values() if node.name == "SW").settings["type"] = "hand"


EDITS = {
    "2R has no aspect": signal("2R", aspects=["stop"]),
    "2R.rout is not defined": relay("X = 2R.rout"),
    "A.route is not defined": relay("X = A.route=free"),
    "A.traffic is not defined": relay("X = A.traffic=east"),
    "cannot be sideways": relay("X = T.route=sideways"),
    "the name 2R.lock is already used": track("C", "2R.lock"),
    "the name T.route is already used": track("C", "T.route"),
    "no device A": track("A", "Z"),
    "2L has 1 head(s)": signal("2L", heads="1"),
    "no device SW.motor": switch_by_hand,
    "no device B.traffic": lambda work: work.graph.plants.clear(),
    "both read b.in.1": lambda work: work.wiring["points"].update(C="b.in.1"),
    "no board `b`": lambda work: work.wiring.update(boards={"c": work.wiring["boards"]["b"]}),
    "": relay("X = 2R.lock=idle & T.route=free & B.traffic=east & SW.call=normal"),
}


def faults(mistakes):
    """Without the remedy: an outline may suggest another name."""
    return [mistake["text"].partition(";")[0] for mistake in mistakes]


@pytest.fixture
def project(tmp_path):
    (tmp_path / "layout.yaml").write_text(JUNCTION)
    (tmp_path / "wiring.yaml").write_text(WIRING)
    return Project(tmp_path / "layout.yaml")


@pytest.mark.parametrize("words", EDITS)
def test_a_mistake_is_seen_at_a_glance_until_it_is_undone(project, words):
    glance, work = Glance(), project.work.model_copy(deep=True)
    assert not glance.mistakes(work, project.path)
    EDITS[words](work)
    for _ in range(2):
        told = faults(glance.mistakes(work, project.path))
        assert any(words in text for text in told) if words else not told
    try:
        assert told == faults(Checked(work, project.path).findings()["mistakes"])
    except Refused as refusal:
        assert str(refusal).partition(";")[0] in told
    assert not glance.mistakes(project.work, project.path)


def test_what_an_outline_cannot_know_is_no_mistake(project):
    relay("X = T.standing")(project.work)
    assert not Checked(project.work, project.path).mistakes
    assert not Glance().mistakes(project.work, project.path)


def test_the_nearest_name_is_the_one_that_difflib_finds():
    names, chance = [name.casefold() for name in layout("southport").devices], random.Random(1)
    for name in chance.sample(names, 40):
        word = "".join(chance.choice("xe.2") if chance.random() < 0.3 else letter for letter in name)
        near = difflib.get_close_matches(word, names, n=1)
        assert suggest(word, names, "none") == (f"did you mean {near[0]}?" if near else "none")
