"""Arranges a plan that gives no positions: lines in rows, 45° between them, and curves where loops turn."""

from collections.abc import Callable, Iterable, Mapping
from itertools import combinations, pairwise
from math import cos, dist, pi, sin

from ....controller.track.plan import Node, Plan, Step
from .columns import ROW, TABLE, Columns
from .dogbones import bulbs, is_dogbone
from .geometry import Geometry, Point, Ray, crosses, ray
from .loops import close_loops
from .rows import stack
from .sketch import Hop, Run, Sketch, Spot, sketch_of
from .spacing import Spacing
from .special_work import close_slips, fan_stalls, square_wyes
from .through_lines import Turns
from .turnouts import Turnouts, is_traverser

_CHAMFER = 22
_STUB = 26
_HOME_SIZED = 80  # segments
_MOST_FLIPS = 16
_BETWEEN_RUNS = 50  # that share a row


def lay_out(plan: Plan, room: Mapping[int, float], straight: bool = False, title: str = "") -> Geometry:
    """`room` is the least width of each segment. A `straight` board leaves ovals open, and has no curves."""
    turnouts, dogbone, flipped = Turnouts(plan, straight), False, frozenset[int]()

    def arranged(turns: Turns, room: Mapping[int, float] = room, flip: Iterable[int] = ()) -> Sketch:
        sketch = sketch_of(turnouts, turns)
        sketch.dogbone, sketch.flipped = dogbone, flipped.union(flip)
        return _arrange(turnouts, sketch, room, _CHAMFER if straight else ROW // 2)

    turns = Turns() if straight else close_loops(turnouts, room, lambda each: _blemishes(arranged(each)))
    sketch, small = arranged(turns), len(plan.segments) <= _HOME_SIZED
    if dogbone := not straight and is_dogbone(plan, sketch, title):
        sketch = arranged(turns)
    if small:
        sketch = _part_crossings(turnouts, sketch, room, lambda wider: arranged(turns, wider))
    geometry = _drawn(plan, sketch, straight)
    # Rows are chosen one at a time, so a branch may have taken the side that a later one needed.
    faults = _faults(geometry) if small and not straight else 0
    for number in range(1, min(len(sketch.runs), _MOST_FLIPS)):
        if faults:
            other = _drawn(plan, trial := arranged(turns, flip=[number]), straight)
            if (fewer := _faults(other)) < faults:
                sketch, geometry, faults, flipped = trial, other, fewer, trial.flipped
    if not straight:
        shaped = turnouts.ladders or sketch.tables or any(hop.turn for hop in sketch.hops)
        geometry.whole = bool(turns) or (bool(shaped) and small)
    return geometry


def _drawn(plan: Plan, sketch: Sketch, straight: bool) -> Geometry:
    geometry = _trace(sketch, straight, {} if straight else bulbs(plan, sketch))
    for hub, roads in sketch.tables:
        if not is_traverser(plan, roads[0].table) and (straight or not fan_stalls(plan, geometry, roads)):
            _reach_table(geometry, (hub.x, sketch.run_of[hub].row * ROW), roads)
    if not straight:
        square_wyes(plan, geometry)
        close_slips(plan, geometry)
    return geometry


def _faults(geometry: Geometry) -> int:
    """Track across track where there is no diamond; and worse, track that is broken."""
    # A bend is moved a little, since a line that passed just through it would cross neither of its sides.
    paths = (path for each in geometry.paths.values() for path in each)
    nudged = ([path[0], *((x + 0.3, y + 0.7) for x, y in path[1:-1]), path[-1]] for path in paths)
    lines = sorted((min(line), max(line)) for path in nudged for line in pairwise(path))
    found = 0
    for number, line in enumerate(lines):
        for other in lines[number + 1 :]:
            if other[0] > line[1]:
                break
            found += crosses(line, other)
    return found + 10 * len(geometry.continued)


def _arrange(turnouts: Turnouts, sketch: Sketch, room: Mapping[int, float], bulge: int) -> Sketch:
    columns = Columns(turnouts, sketch, room)
    columns.solve(lambda hop: ROW, bulge)
    order = stack(turnouts.plan, sketch)
    beside = {frozenset(sketch.ends(hop)) for hop in sketch.hops if hop.steps and not hop.parted}
    beside |= _overlapping(sketch, bulge)
    # More rows make longer slants, which can push more runs alongside each other.
    while True:
        _assign_rows(sketch, order, beside)
        columns.solve(lambda hop: _height(sketch, hop), bulge)
        if columns.clear_turns():
            columns.solve(lambda hop: _height(sketch, hop), bulge)
        if (found := _overlapping(sketch, bulge)) <= beside:
            return sketch
        beside |= found


def _part_crossings(
    turnouts: Turnouts,
    sketch: Sketch,
    room: Mapping[int, float],
    arranged: Callable[[Mapping[int, float]], Sketch],
) -> Sketch:
    """Slips or diamonds in a row are set further apart, if their slanting lines would run across track."""
    plan = turnouts.plan
    slips = {node for each in plan.switches.values() if each.slip for node in each.nodes}
    crossings = slips | {node for node in turnouts.aslant if "back2" in node.ports}
    inner = {node: plan.switches[node.name].slip for node in slips}
    between = [
        step.segment
        for run in sketch.runs
        if not run.crosses
        for step, (left, right) in zip(run.steps, pairwise(run.spots), strict=True)
        if {left.node, right.node} & crossings and not _one_slip(inner, left.node, right.node)
    ]
    fewest = _false_crossings(sketch) if between else 0
    for rows in (1, 2, 3):
        if fewest:
            wider = arranged({**room, **{n: max(room.get(n, 0), rows * ROW) for n in between}})
            if (found := _false_crossings(wider)) < fewest:
                sketch, fewest = wider, found
    return sketch


def _one_slip(slips: Mapping[Node, str], *ends: Node | None) -> bool:
    """Both ends are parts of one slip with two motors: its switches, or its diamond."""
    return len({(end and slips.get(end, end.kind == "diamond" and end.name)) or id(end) for end in ends}) == 1


def _false_crossings(sketch: Sketch) -> int:
    ends = (each.spots for each in (*sketch.runs, *(h for h in sketch.hops if not h.turn and not h.parted)))
    lines = [tuple((s.x, sketch.run_of[s].row * ROW) for s in (spots[0], spots[-1])) for spots in ends]
    return sum(crosses(*pair) for pair in combinations(lines, 2))


def _height(sketch: Sketch, hop: Hop) -> int:
    one, other = sketch.ends(hop)
    return ROW * abs(one.row - other.row)


def _blemishes(sketch: Sketch) -> float:
    """What an arrangement costs: track that is broken, track across other track, and size."""
    xs, rows = [spot.x for spot in sketch.run_of], [run.row for run in sketch.runs]
    cost = (max(xs) - min(xs) + ROW * (max(rows) - min(rows))) / 10
    for hop in sketch.hops:
        (one, other), start, end = sketch.ends(hop), hop.spots[0].x + hop.turn, hop.spots[-1].x + hop.turn
        cost += 1000 * hop.parted
        for run in sketch.runs:
            if (run.row - one.row) * (run.row - other.row) < 0:
                x = start + (end - start) * (run.row - one.row) / (other.row - one.row)
                x += hop.turn * (ROW / 2 if hop.encloses else 0)
                cost += 400 * (run.spots[0].x <= x <= run.spots[-1].x)
    return cost


def _overlapping(sketch: Sketch, bulge: int) -> set[frozenset[Run]]:
    reach = {run: [run.spots[0].x, run.spots[-1].x] for run in sketch.runs}
    for hop in sketch.hops:
        ends = sketch.ends(hop)
        for run in ends if hop.steps and not hop.parted else ():
            if run.steps and not all(end.steps for end in ends):
                continue  # the two sides of an X may share their rows
            out = max(bulge, _height(sketch, hop) / 2 if hop.encloses else 0)
            reach[run] += hop.spots[0].x + hop.turn * out, hop.spots[-1].x
    pairs, open_runs = set[frozenset[Run]](), list[tuple[float, Run]]()
    for run in sorted(reach, key=lambda run: min(reach[run])):
        left = min(reach[run])
        open_runs = [(right, other) for right, other in open_runs if right + _BETWEEN_RUNS > left]
        pairs.update(frozenset((run, other)) for _, other in open_runs)
        open_runs.append((max(reach[run]), run))
    return pairs


def _assign_rows(sketch: Sketch, order: list[Run], beside: set[frozenset[Run]]) -> None:
    index, spacing = {run: number for number, run in enumerate(order)}, Spacing[Run]()
    for upper, lower in sorted(sorted(index[run] for run in pair) for pair in beside if len(pair) == 2):
        spacing.apart(order[upper], order[lower], 1)
    for hop in sketch.hops:
        if not hop.steps:  # a turntable is near its roads, though it takes no row from them
            upper, lower = sorted(index[run] for run in sketch.ends(hop))
            spacing.apart(order[upper], order[lower], 0)
    slanted = {frozenset(sketch.ends(hop)) for hop in sketch.hops if not hop.turn}
    for hop in sketch.hops:
        if hop.encloses and not hop.parted and frozenset(ends := sketch.ends(hop)) not in slanted:
            upper, lower = sorted(index[run] for run in ends)
            spacing.apart(order[upper], order[lower], 1 if sketch.dogbone else 2)
    for run, row in spacing.settle(sketch.runs).items():
        run.row = row
    for hub, roads in sketch.tables:
        rows = sorted(sketch.run_of[sketch.spots[node]].row for node in roads)
        sketch.run_of[hub].row = rows[len(rows) // 2]


def _trace(sketch: Sketch, straight: bool, swollen: Mapping[Hop, list[Point]]) -> Geometry:
    geometry = Geometry()

    def point(spot: Spot) -> Point:
        return spot.x, sketch.run_of[spot].row * ROW

    def add(step: Step, points: list[Point], start: Spot | None, end: Spot | None) -> None:
        geometry.paths[step.segment].append(points if step.forward else points[::-1])
        if start and start.node:
            geometry.leaving[step] = ray(points[0], points[1])
        if end and end.node:
            geometry.leaving[step.reversed()] = ray(points[-1], points[-2])

    def outward(spot: Spot) -> Ray:
        return Ray(*point(spot), -1 if spot is sketch.run_of[spot].spots[0] else 1, 0)

    for run in sketch.runs:
        for step, (left, right) in zip(run.steps, pairwise(run.spots), strict=True):
            add(step, [point(left), point(right)], left, right)
    for hop in sketch.hops:
        first, last = hop.spots[0], hop.spots[-1]
        start, end = point(first), point(last)
        if not hop.steps:
            continue
        fall = 1 if end[1] >= start[1] else -1
        if hop.turn and hop.parted:
            geometry.continued.append((outward(first), outward(last)))
            continue
        if hop.turn:
            near = hop.turn * max(hop.turn * start[0], hop.turn * end[0])
            radius = _CHAMFER if straight else _height(sketch, hop) / 2 if hop.encloses else ROW / 2
            corner = _corner(radius, 1 if straight else round(radius**0.5))
            bend = [(near + hop.turn * out, start[1] + fall * down) for out, down in corner]
            bend += [(near + hop.turn * out, end[1] - fall * up) for out, up in reversed(corner)]
            bend = swollen.get(hop, bend)
            add(hop.steps[0], list(dict.fromkeys([start, *bend, end])), None, None)
            continue
        if hop.parted:
            tip = end[0] - _STUB, end[1] - fall * _STUB
            add(hop.steps[-1], [tip, end], None, last)
            back, end, last = (
                ray(tip, (tip[0] - 1, tip[1] - fall)),
                (start[0] + _STUB, start[1] + fall * _STUB),
                None,
            )
            geometry.continued.append((ray(end, (end[0] + 1, end[1] + fall)), back))
        along, share = ray(start, end), dist(start, end) / len(hop.steps)
        spots = [*hop.spots[:-1], last]
        for number, step in enumerate(hop.steps):
            add(step, [along.at(number * share), along.at((number + 1) * share)], *spots[number : number + 2])
    geometry.continued += [(outward(one), outward(other)) for one, other in sketch.loose]
    for segment, paths in geometry.paths.items():
        paths[:] = _in_order(paths, geometry.leaving[Step(segment, True)][:2])
    return geometry


def _reach_table(geometry: Geometry, middle: Point, roads: list[Node]) -> None:
    """Each road goes on to the rim of its turntable."""
    for node in roads:
        step = next(iter(node.ports.values()))
        paths, end = geometry.paths[step.segment], geometry.point(node)
        rim = ray(middle, end).at(TABLE)
        paths[step.forward - 1].insert(0 if step.forward else len(paths[-1]), rim)
        geometry.leaving[step] = ray(rim, end)


def _corner(radius: float, parts: int) -> list[Point]:
    """A quarter circle, as distances outward and across from where it leaves the level."""
    angles = (pi / 2 * part / parts for part in range(parts + 1))
    return [(round(radius * sin(angle), 2), round(radius * (1 - cos(angle)), 2)) for angle in angles]


def _in_order(paths: list[list[Point]], start: Point) -> list[list[Point]]:
    """From the segment's back node to its fore, joined where they touch, so that a train can follow it."""
    ordered: list[list[Point]] = []
    while paths:
        paths.remove(path := min(paths, key=lambda each: dist(each[0], start)))
        if ordered and dist(path[0], start) < 0.5:
            ordered[-1] += path[1:]
        else:
            ordered.append(path)
        start = path[-1]
    return ordered
