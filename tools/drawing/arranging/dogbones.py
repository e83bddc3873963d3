"""A dogbone has the rails of an oval, but its sides run together and it swells at each end to turn."""

import re
from itertools import pairwise
from math import asin, cos, pi, sin
from statistics import mode

from ....controller.track.plan import Plan
from .columns import ROW
from .geometry import Point
from .sketch import Hop, Run, Sketch, Spot

_DOGBONE = re.compile(r"dog\W?_?bone", re.IGNORECASE)
_TURNING = re.compile(r"loop|balloon|turn\W?_?back|blob", re.IGNORECASE)
_SWELL = 0.75 * ROW  # beyond each side
_PAST_TRACK, _FOR_A_NAME = 20, 110  # the room between a swelling and other track, or the end of a spur


def is_named_for_turning(plan: Plan, segment: int) -> bool:
    return bool(_TURNING.search(plan.segments[segment].track))


def is_dogbone(plan: Plan, sketch: Sketch, title: str) -> bool:
    """If its owner says so, in one way or another; or if something shows that its two sides are near."""
    if shapes := {line.shape for line in plan.lines.values() if line.shape}:
        return "dogbone" in shapes
    turns = [hop for hop in sketch.hops if hop.encloses and not hop.parted]
    if any(map(_DOGBONE.search, (title, *plan.lines))):
        return True
    if "oval" in title.casefold():
        return False
    named = {plan.segments[hop.steps[0].segment].track for hop in turns}
    if len(named) > 1 and all(map(_TURNING.search, named)):
        return True
    return any(_are_near(plan, sketch, hop) for hop in turns)


def _are_near(plan: Plan, sketch: Sketch, turn: Hop) -> bool:
    """Its sides have a crossover or a station between them, or are written as the two of a double track."""
    sides = sketch.ends(turn)
    links = (hop for hop in sketch.hops if not hop.turn and set(sketch.ends(hop)) == set(sides))
    if any(not plan.segments[step.segment].line for hop in links for step in hop.steps):
        return True
    one, other = ({s.node.name for s in side.spots if s.node and s.node.kind == "station"} for side in sides)
    return bool(one & other) or _is_double_track(plan, sketch, sides)


def _is_double_track(plan: Plan, sketch: Sketch, sides: tuple[Run, Run]) -> bool:
    """Two lines that are written the same way, and are joined at both ends."""
    if sum(hop.encloses and {*sketch.ends(hop)} == {*sides} for hop in sketch.hops) < 2:
        return False
    steps = ([(plan.segments[step.segment].line, step.forward) for step in side.steps] for side in sides)
    (line, way), (other, its_way) = map(mode, steps)
    return line != other and way == its_way


def bulbs(plan: Plan, sketch: Sketch) -> dict[Hop, list[Point]]:
    """The curve of each turn that swells. Those of a double track have one centre."""
    found: dict[Hop, list[Point]] = {}
    if not sketch.dogbone and any(line.shape for line in plan.lines.values()):
        return found
    wyes = {wye.turn for wye in sketch.wyes() if len(set(wye.runs)) > 2}
    for side in (-1, 1):
        turns = [hop for hop in sketch.hops if hop.turn == side and not hop.parted and hop not in wyes]
        turns = [hop for hop in turns if hop.encloses or (sketch.dogbone and _ends_a_balloon(sketch, hop))]
        rows = {hop: sorted(run.row for run in sketch.ends(hop)) for hop in turns}
        for hop in turns if sketch.dogbone else filter(lambda hop: _ends_a_balloon(sketch, hop), turns):
            top, foot = rows[hop]
            near = [each for each in turns if rows[each][0] <= foot + 1 and rows[each][1] >= top - 1]
            found[hop] = _bulb(sketch, hop, {each: rows[each] for each in near})
    return {hop: curve for hop, curve in found.items() if curve}


def _ends_a_balloon(sketch: Sketch, turn: Hop) -> bool:
    """A loop whose two sides are next to each other and joined, with nothing beyond it."""
    one, other = sketch.ends(turn)
    linked = any(not hop.turn and {*sketch.ends(hop)} == {one, other} for hop in sketch.hops)
    near = max(turn.turn * spot.x for spot in turn.spots)
    alone = not any(hop.turn == turn.turn and hop is not turn for hop in sketch.hops)
    beyond = any(turn.turn * spot.x > near for spot in sketch.run_of)
    return linked and abs(one.row - other.row) == 1 and alone and not beyond


def _bulb(sketch: Sketch, turn: Hop, nest: dict[Hop, list[int]]) -> list[Point]:
    """Each side slants outward, to meet three quarters of a circle. Nothing, if there is no room for it."""
    side, spans = turn.turn, sorted(nest.values())
    if any(inner[1] >= outer[1] for outer, inner in pairwise(spans)):
        return []
    (top, foot), (first, last) = spans[0], (run.row * ROW for run in sketch.ends(turn))
    ends = {spot for hop in nest for spot in hop.spots}
    beside = (spot for spot, run in sketch.run_of.items() if top - 1 <= run.row <= foot + 1)
    reach = max(side * spot.x + (0 if spot in ends else _room_past(spot)) for spot in beside)
    centre = reach + _slant((foot - top) * ROW)
    radius, fall = abs(last - first) / 2 + _SWELL, 1 if last > first else -1
    start = side * (centre - _slant(abs(last - first)))
    angles = (_sweep(abs(last - first)) * n / 12 for n in range(-12, 13))
    arc = ((side * (centre + radius * cos(a)), (first + last) / 2 + fall * radius * sin(a)) for a in angles)
    return [(start, first), *arc, (start, last)]


def _sweep(height: float) -> float:
    """Half the circle's angle. Sides that are far apart meet it with no slant."""
    return min(3 * pi / 4, pi - asin(height / (height + 2 * _SWELL)))


def _slant(height: float) -> float:
    """From where the sides part, to the centre of their circle."""
    sweep = _sweep(height)
    return (height / 2 + _SWELL) * (sin(sweep) - cos(sweep)) - height / 2


def _room_past(spot: Spot) -> float:
    return _FOR_A_NAME if spot.node and len(spot.node.ports) == 1 else _PAST_TRACK
