"""A railroad is drawn in the shape that its owner knows it by."""

from itertools import combinations, pairwise
from math import atan2, dist, isclose, pi
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from plans import load_text

from towerman.config.graph import write_layout
from towerman.config.layout import load_layout, read_graph
from towerman.tools.drawing.diagram import Diagram

HOME = Path(__file__).parents[2] / "cases" / "home"
SHED = str(Path(__file__).parent / "plans" / "shed.yaml")
LINES = {
    "dogbone": """
  Main: [join: J, track: A, {crossover: X, facing: east}, track: B, {crossover: X, facing: east}, join: J]""",
    "plain dogbone": """
  Main: {shape: dogbone, along: [join: J, track: A, track: B, track: C, track: D, join: J]}""",
    "dogbone by its name": """
  Dog-bone: [join: J, track: A, join: J]""",
    "dogbone by its loops": """
  Main: [join: J, track: A, switch: M, track: B, track: East loop, track: C, switch: W, track: D, switch: E,
    track: F, track: West loop, join: J]
  Siding: [switch: W, track: S, switch: E]
  Spur: [switch: M, track: MT, bumper: Mill]""",
    "dogbone of two lines": """
  Eastbound: [join: W, track: A, track: B, join: E]
  Westbound: [join: W, track: C, road: Elm, track: D, join: E]""",
    "dogbone by its station": """
  Main: [join: J, track: A, station: Ash, track: B, track: C, station: Ash, track: D, join: J]""",
    "double dogbone": """
  Outer: {shape: dogbone, along: [join: J, track: A, {crossover: X, facing: east}, track: B, switch: Y,
    track: C, join: J]}
  Inner: [join: K, track: F, crossover: X, track: G, track: H, join: K]
  Branch: [switch: Y, track: BR, track: BS, end: Staging]""",
    "oval with a crossover": """
  Main: {shape: oval, along: [join: J, track: A, {crossover: X, facing: east}, track: B,
    {crossover: X, facing: east}, join: J]}""",
    "two reversing loops": """
  Main: [switch: L, track: A, {switch: L, facing: west}, track: M, {switch: R, facing: east}, track: B,
    switch: R]""",
    "junction wye": """
  Main: [end: West, track: A, switch: W, track: B, switch: E, track: C, end: East]
  Branch: [switch: W, track: WL, {switch: S, facing: west}, track: BR, switch: M, track: BS, end: South]
  Leg: [switch: S, track: EL, switch: E]
  Spur: [switch: M, track: MT, bumper: Dock]""",
    "wye on a loop": """
  Main: [join: J, track: A, switch: W, track: B, switch: E, track: C, track: D, join: J]
  Branch: [switch: W, track: WL, {switch: S, facing: west}, track: BR, bumper: Dock]
  Leg: [switch: S, track: EL, switch: E]""",
    "roundhouse and reversing loop": """
  Main: [bumper: Depot, track: M1, switch: T, track: M2, track: M3, {switch: L, facing: east}, track: LP1,
    {signal: G, governs: east}, track: LP2, switch: L]
  Lead: [switch: T, track: EL, turntable: TT]
  Stall <n>: {repeat: 1 to 4, along: [turntable: TT, track: S<n>, bumper: Stall <n>]}""",
    "roundhouse in a loop": """
  Main: [join: J, track: A, switch: P, track: B, switch: Q, track: C, switch: T, track: D, track: E, join: J]
  Siding: [switch: P, track: SD, switch: Q]
  Lead: [switch: T, track: EL, turntable: TT]
  Stall <n>: {repeat: 1 to 3, along: [turntable: TT, track: S<n>, bumper: Stall <n>]}""",
    "spurs, then a yard": """
  Main: [end: West, track: A, switch: P, track: B, switch: Q, track: C, switch: R, track: D, end: East]
  Mill: [switch: P, track: MT, bumper: Mill]
  Oil: [switch: Q, track: OT, bumper: Oil]
  Lead: [switch: R, track: L, switch: Y, track: T1, bumper: One]
  Two: [switch: Y, track: T2, bumper: Two]""",
    "slips in a row": """
  Main: [end: West, track: D, slip: DS, track: E, slip: SS, track: F, end: East]
  Across: [bumper: Sand, track: D, slip: DS, bumper: Oil]
  Athwart: [bumper: Ash, track: E, slip: SS, bumper: Water]""",
    "scissors": """
  A: [end: W1, track: A1, scissors: X, track: A2, end: E1]
  B: [end: W2, track: B1, scissors: X, track: B2, end: E2]""",
    "single slip": """
  A: [end: W, track: A1, {slip: S, single: yes, motors: [SA, SB]}, track: A2, end: E]
  B: [end: SW, track: B1, track: A1, slip: S, track: B2, end: NE]""",
    "roundhouse": """
  Main: [end: W, track: A, {switch: L, three-way: R}, switch: R, track: B, turntable: TT]
  Left: [switch: L, track: LT, bumper: Coal]
  Right: [switch: R, track: RT, bumper: Ash]
  Stall <n>: {repeat: 1 to 6, along: [turntable: TT, track: S<n>, bumper: Stall <n>]}""",
}
TWO_ROWS = """
lines:
  Main: [end: West, track: A, track: Dark 1, bumper: Bumper 1]
positions:
  Main: [[0, 0], [600, 0], [0, 200], [300, 200, Dark 1], [600, 200]]
"""


def drawn(name, folder):
    return Diagram(load_text(folder, f"lines:{LINES[name]}") if name in LINES else load_layout(HOME / name))


def crossings(diagram):
    def apart(line, ends):
        (x1, y1), (x2, y2) = line
        one, two = ((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x, y in ends)
        return one * two < -1

    lines = [line for paths in diagram.geometry.paths.values() for path in paths for line in pairwise(path)]
    return [(a, b) for a, b in combinations(lines, 2) if apart(a, b) and apart(b, a)]


@pytest.mark.parametrize(
    "name",
    [*LINES, SHED, *(p.name for p in sorted(HOME.glob("*.yaml")) if len(p.suffixes) == 1)],
    ids=lambda name: Path(name).name,
)
def test_track_is_unbroken_and_crosses_only_at_diamonds(name, tmp_path):
    diagram = drawn(name, tmp_path)
    assert not diagram.geometry.continued and not crossings(diagram)
    for node in diagram.plan.nodes:
        ends = [diagram.geometry.leaving[step][:2] for step in node.ports.values()]
        assert all(dist(ends[0], end) < 0.01 for end in ends)


def test_a_scissors_is_an_x(tmp_path):
    diagram = drawn("scissors", tmp_path)
    corners = [diagram.geometry.point(node) for node in diagram.plan.nodes if node.kind == "switch"]
    xs, ys = map(set, zip(*corners, strict=True))
    (middle,) = (diagram.geometry.point(node) for node in diagram.plan.nodes if node.kind == "diamond")
    assert len(xs) == len(ys) == 2 and dist(middle, (sum(xs) / 2, sum(ys) / 2)) < 1


def test_a_dogbone_is_wider_at_its_ends_than_at_its_crossover(tmp_path):
    diagram = drawn("dogbone", tmp_path)
    top, foot = sorted(diagram.geometry.point(node)[1] for node in diagram.plan.switches["X"].nodes)
    points = [point for paths in diagram.geometry.paths.values() for path in paths for point in path]
    for end in (-1, 1):
        ys = [y for x, y in points if end * (x - diagram.anchors["X"][0]) > 0]
        assert min(ys) < top - 30 and max(ys) > foot + 30


@pytest.mark.parametrize(
    "name", [*(name for name in LINES if "dogbone" in name or "oval" in name), "oval.yaml"]
)
def test_a_dogbone_has_a_waist_and_an_oval_has_none(name, tmp_path):
    geometry, plan = (diagram := drawn(name, tmp_path)).geometry, diagram.plan
    ring = [path for number in next(iter(plan.lines.values())).segments for path in geometry.paths[number]]
    level = [y for path in ring for (_, y), (_, next_y) in pairwise(path) if y == next_y]
    points = sorted(point for path in ring for point in path)
    ends = points[: len(points) // 2], points[len(points) // 2 :]
    swollen = [
        min(y for _, y in end) < min(level) - 30 or max(y for _, y in end) > max(level) + 30 for end in ends
    ]
    assert swollen == ["dogbone" in name] * 2


def test_the_outer_loop_goes_round_the_inner(tmp_path):
    diagram = drawn("double dogbone", tmp_path)
    paths, lines = diagram.geometry.paths, diagram.plan.lines
    outer, inner = ([x for n in lines[name].segments for x, _ in paths[n][0]] for name in ("Outer", "Inner"))
    assert min(outer) < min(inner) and max(inner) < max(outer)


def test_a_loop_of_two_lines_has_east_to_the_right(tmp_path):
    anchors = drawn("dogbone of two lines", tmp_path).anchors
    assert anchors["A"][0] < anchors["B"][0] and anchors["C"][0] < anchors["D"][0]


@pytest.mark.parametrize("name", ["junction wye", "wye on a loop"])
def test_a_wye_with_a_branch_is_a_triangle(name, tmp_path):
    (west, y), (east, level), (x, apex) = map(drawn(name, tmp_path).anchors.get, "WES")
    assert y == level != apex and isclose(x, (west + east) / 2)


def test_a_main_line_stays_level_through_slips(tmp_path):
    anchors = drawn("slips in a row", tmp_path).anchors
    assert len({anchors[name][1] for name in ("West", "DS", "SS", "East")}) == 1


def test_a_main_line_stays_level_before_a_ladder(tmp_path):
    anchors = drawn("spurs, then a yard", tmp_path).anchors
    assert len({anchors[name][1] for name in ("West", "P", "Q", "R", "East")}) == 1


def test_a_ladder_is_one_straight_slant(tmp_path):
    anchors = drawn("terminal.yaml", tmp_path).anchors
    steps = {(x2 - x1, y2 - y1) for (x1, y1), (x2, y2) in pairwise(anchors[f"L{n}"] for n in (5, 6, 7, 8))}
    assert len(steps) == 1 and all(steps.pop())


def test_stalls_fan_out_evenly(tmp_path):
    anchors = drawn("roundhouse", tmp_path).anchors
    ends = [anchors[f"Stall {n}"] for n in range(1, 7)]
    headings = [atan2(y2 - y1, x2 - x1) for (x1, y1), (x2, y2) in pairwise(ends)]
    turns = [b - a for a, b in pairwise(headings)]
    assert 0.1 < abs(turns[0]) < pi / 4 and all(isclose(turn, turns[0]) for turn in turns)


def test_a_line_that_only_joins_two_rows_is_lettered_but_in_the_editor(tmp_path):
    railroad = load_text(tmp_path, TWO_ROWS)
    geometry = Diagram(railroad).geometry
    assert len(geometry.continued) == 1
    assert all(len({y for _, y in path}) == 1 for paths in geometry.paths.values() for path in paths)
    assert not Diagram(railroad, scale=1).geometry.continued


HIDDEN = """
lines:
  Main: [end: West, track: A, track: B, track: C, end: East]
  Branch: [end: North, track: D, end: South]
positions:
  Main: [[0, 0], [100, 0, B], [200, 0], [300, 0, C], [900, 0], [1000, 0],
    {hidden: [[200, 0], [100, 0]]}, {hidden: [[300, 0], [900, 0]]}, {hidden: nonsense}]
  Branch: [[600, -100], [600, 100]]
"""


def test_hidden_track_is_broken_or_lettered_and_stays_hidden_when_written_again(tmp_path):
    railroad = load_text(tmp_path, HIDDEN)
    for each in (railroad, load_text(tmp_path, write_layout(read_graph(railroad)))):
        geometry = (diagram := Diagram(each)).geometry
        ((start, stop),) = (stretch for stretches in geometry.hidden.values() for stretch in stretches)
        assert (start[0], stop[0]) == (100 * geometry.scale, 200 * geometry.scale)
        assert diagram.svg().count('class="tunnel"') == 1
        assert len(geometry.continued) == 1 and not crossings(diagram)


def test_made_up_names_are_not_lettered(tmp_path):
    drawing = Diagram(load_text(tmp_path, TWO_ROWS)).svg()
    assert [name for name in ("West", "Dark 1", "Bumper 1") if f">{name}</text>" in drawing] == ["West"]


def test_traffic_arrows_are_mirrored_where_east_is_to_the_left(tmp_path):
    """Eastward trains go rightward along the near side of this oval, and so leftward along the far side."""
    diagram = drawn("oval.yaml", tmp_path)
    root = fromstring(diagram.svg())
    arrows = [name for name, device in diagram.railroad.devices.items() if device.look == "traffic"]
    mirrored = {
        diagram.anchors[name][1] < diagram.anchors["T1"][1]: "transform" in use.attrib
        for name in arrows
        for use in root.iterfind(f".//*[@data-name='{name}']/{{*}}use")
    }
    assert mirrored == {True: True, False: False}
