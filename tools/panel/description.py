"""What never changes while a railroad runs: the answer to `GET /api/layout`."""

from math import atan2, degrees
from typing import Any

from ...controller.railroad import Railroad
from ...controller.track.plan import Plan, Step
from ..drawing.diagram import Diagram, plant_title
from ..drawing.looks import is_captioned, look_of
from ..drawing.symbols import wrapped
from ..tower.desk import SPRINGS


def describe(diagram: Diagram) -> dict[str, Any]:
    railroad = diagram.railroad
    return {
        "title": railroad.title,
        "plants": {name: plant_title(railroad, name) for name in railroad.plants},
        "aspects": {
            name: {"title": each.title, "rule": each.rule} for name, each in railroad.book.aspects.items()
        },
        "devices": {name: _device(diagram, name) for name in railroad.devices},
        "routes": _routes(railroad),
        "controls": {
            signal: {"fleet": each.fleet, "block": each.block, "call_on": each.call_on}
            for signal, each in railroad.controls.items()
        },
        "lever_rows": {
            plant: {"switches": dict(row.switches), "signals": dict(row.signals), "code": row.code}
            for plant, row in railroad.lever_rows.items()
        },
        "drawing": _drawing(diagram),
    }


def _device(diagram: Diagram, name: str) -> dict[str, Any]:
    device, logic = diagram.railroad.devices[name], diagram.railroad.logic
    role = "output" if name not in logic.inputs else "field" if logic.inputs[name].vital else "hand"
    return {
        "kind": device.kind,
        "role": role,
        "words": logic.words(name),
        **{key: value for key in ("at", "plant", "title") if (value := getattr(device, key))},
    }


def _routes(railroad: Railroad) -> dict[str, Any]:
    return {
        route.name: {"entrance": signal, "exit": route.exit, "tracks": route.tracks}
        for signal, entrance in railroad.entrances.items()
        for route in entrance.routes
    }


def _drawing(diagram: Diagram) -> dict[str, Any]:
    """For the page alone: how the devices and routes lie on the diagram."""
    railroad, plan = diagram.railroad, diagram.plan
    devices: dict[str, Any] = {}
    for name, placing in diagram.symbols.placings.items():
        device = railroad.devices[name]
        devices[name] = {"placing": placing, "springs": device.kind in SPRINGS}
        if placing in ("wayside", "desk") or name in plan.signals:
            look = {"look": look_of(device), "captioned": is_captioned(device)}
            devices[name] |= {"face": diagram.faces.of(name), **look}

    def ending(step: Step) -> tuple[float, float, int]:
        """Just short of the step's end, and the way that it heads there, in degrees."""
        back = diagram.geometry.along(step.reversed(), 16)
        return back.x, back.y, round(degrees(atan2(-back.dy, -back.dx)))

    routes = [route for entrance in railroad.entrances.values() for route in entrance.routes]
    wayside = (name for names in diagram.symbols.wayside.values() for name in names)
    return {
        "devices": devices,
        "order": list(devices),  # JavaScript puts names such as 1 and 2 first
        "aspects": {word: diagram.symbols.aspect(word) for word in railroad.book.aspects},
        "captions": {word: wrapped(word) for name in wayside for word in railroad.logic.words(name)},
        "tiers": len(diagram.geometry.folds) + 1 if plan.segments else 0,
        "straight": diagram.straight,
        "shaped": bool(plan.segments) and diagram.geometry.whole,
        "pages": list(diagram.pages.items()),
        "labels": [[round(number, 1) for number in box] for box in diagram.space.labels],
        "anchors": diagram.anchors,
        "headings": {name: (round(dx, 2), round(dy, 2)) for name, (dx, dy) in diagram.headings.items()},
        "directions": {name: plan.direction(signal.rear) for name, signal in plan.signals.items()},
        "places": [place._asdict() for place in diagram.places.values()],
        "routes": {
            route.name: {"segments": [step.segment for step in route.steps], "exit": ending(route.steps[-1])}
            for route in routes
        },
        "ways": _ways(plan),
        "switches": {name: f"{each.worked} {each.kind}" for name, each in plan.switches.items()},
    }


def _ways(plan: Plan) -> dict[int, Any]:
    """For each segment near a switch, both ways on from it: (segment, forward, switch, position) for each."""
    tracks = {track for switch in plan.switches.values() for track in switch.tracks}
    return {
        segment: [
            [(*way.step, way.node.name, way.position) for way in plan.onward(Step(segment, forward))]
            for forward in (False, True)
        ]
        for track in tracks
        for segment in plan.tracks[track].segments
    }
