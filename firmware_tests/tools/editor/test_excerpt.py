"""On a large plan, a mistake is found in the track round the edit, and the cutting makes none of its own."""

import pytest

from towerman.config.graph import write_layout
from towerman.config.layout import load_layout, read_graph
from towerman.config.wiring.draft import draft_wiring
from towerman.tools.editor import glance
from towerman.tools.editor.project import Project

LINE = """
lines:
  Main:
    - end: West
    - repeat: 1 to 24
      each: [track: A<n>, {signal: 2R<n>, governs: east}, track: W<n>T, switch: W<n>,
        {signal: 2L<n>, governs: west}]
    - track: Z
    - end: East
  Spur <n>:
    repeat: 1 to 24
    along: [switch: W<n>, {signal: 2M<n>, governs: west}, track: S<n>, bumper: B<n>]
plants:
  Tower <n>: {repeat: 1 to 24, kind: interlocking, signals: [2R<n>, 2L<n>, 2M<n>]}
  Desk: {kind: ctc}
  Lamps: {kind: relay-logic, equations: FAR = 2R1.lock=idle}
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    path = tmp_path_factory.mktemp("line") / "layout.yaml"
    path.write_text(LINE)
    path.write_text(write_layout(read_graph(path)))
    path.with_stem("wiring").write_text(draft_wiring(load_layout(path), "modbus-tcp").partition("  # But")[0])
    return Project(path)


@pytest.fixture(scope="module")
def glancing(project):
    return glance.Glance()


@pytest.fixture
def look(project, glancing, monkeypatch):
    """Gives the faults after an edit, and the most signals that were outlined to find them."""
    assert not glancing.mistakes(project.work, project.path)
    sizes, real = [], glance.layout_data

    def counted(graph, **options):
        sizes.append(len(graph.signals))
        return real(graph, **options)

    def after(edit):
        edit((work := project.work.model_copy(deep=True)).graph)
        return [each["text"] for each in glancing.mistakes(work, project.path)], max(sizes)

    monkeypatch.setattr(glance, "layout_data", counted)
    return after


def relay(equations):
    return lambda graph: graph.plants.update(Logic={"kind": "relay-logic", "equations": equations})


NEAR = {
    "2R12 has no aspect": lambda graph: graph.signals["2R12"].settings.update(aspects=["stop"]),
    "2L12 has 1 head(s)": lambda graph: graph.signals["2L12"].settings.update(heads="1"),
    "no signal 2M12": lambda graph: graph.signals.pop("2M12"),
    "no route nowhere": lambda graph: graph.plants["Tower 12"].update(without=["nowhere"]),
    "2R12.rout is not defined": relay("X = 2R12.rout"),
    "no device A1;": lambda graph: graph.settings.update(detected="no"),
    "no interlocking Nowhere": lambda graph: graph.plants["Desk"].update({"control-points": "Nowhere"}),
    "no device S12": lambda graph: graph.tracks.update(S12={"detected": "no"}),
}


@pytest.mark.parametrize("words", NEAR)
def test_a_mistake_is_found_without_reading_the_whole_plan(project, look, words):
    told, signals = look(NEAR[words])
    assert any(words in text for text in told) and signals < len(project.work.graph.signals) / 3


@pytest.mark.parametrize("equations", ["X = 2R12.lock=idle & FAR", "X = A12.traffic=east & W12T.route=free"])
def test_what_is_cut_away_is_not_missed(look, equations):
    assert not look(relay(equations))[0]


def test_a_mistake_that_no_excerpt_shows_is_still_found(look):
    told, _ = look(lambda graph: graph.settings.update(simulation={"trains": "many"}))
    assert told


def test_hundreds_of_wrong_names_are_all_told(project):
    work = project.work.model_copy(deep=True)
    work.graph.settings["detected"] = "no"
    told = {
        name: each["text"] for each in glance.Glance().mistakes(work, project.path) for name in each["names"]
    }
    assert "no device A1; use one of" in told["A1"] and "no device S24; correct the name" in told["S24"]
