"""The track diagram, as one SVG. `towerman draw` writes it as it is; the panel brings it to life."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, islice, pairwise, product
from math import copysign, dist
from statistics import median
from string import ascii_uppercase
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, tostring

from ...controller.logic.scan import Engine
from ...controller.railroad import Railroad
from ...controller.track.plan import Node, Signal, Switch
from . import trackwork
from .arranging.automatic import lay_out
from .arranging.geometry import Geometry, Point, Ray, ray
from .arranging.given import enlargement, place
from .arranging.space import Box, Space, around
from .arranging.tiers import fold
from .circuits import draw_circuits
from .looks import is_captioned
from .svg import (
    BOARD,
    BRASS,
    CREAM,
    IRON,
    RAIL,
    SHADE,
    disc,
    element,
    label,
    polygon,
    slab,
    stroke,
    text_width,
)
from .symbols import LETTERING, MARGIN, NAME, SMALL, TINY, Symbols, wrapped

_SVG = "http://www.w3.org/2000/svg"
_HEADING = 15
_ONE_PLACE = 600
_CLEAR = 9  # from the middle of a rail
_STRAYS_BORNE, _MOST_ENLARGED, _WIDEST = 0.15, 4.5, 5000
_STYLE = f"""
.diagram{{font-family:Arial,"Liberation Sans",Helvetica,sans-serif;text-rendering:geometricPrecision}}
.diagram .name{{fill:{CREAM};font-weight:700}}
.diagram .note,.diagram .word{{fill:{IRON}}}
.diagram .place{{fill:{BRASS};font-weight:700}}
.diagram .rail,.diagram .core{{fill:none;stroke-linecap:round;stroke-linejoin:round}}
.diagram .rail{{stroke:{RAIL};stroke-width:4.5}}
.diagram .link,[data-word=normal]>.gap.normal,[data-word=reverse]>.gap.reverse{{display:none}}
[data-word=normal]>.link.normal,[data-word=reverse]>.link.reverse{{display:inline}}
"""


class Place(NamedTuple):
    """A plant or station to jump to."""

    title: str
    plant: str
    x: float
    y: float


class Diagram:
    """Each device is a group with `data-name`. `anchors` holds the point on the track where it stands."""

    def __init__(
        self,
        railroad: Railroad,
        values: Mapping[str, str] | None = None,
        straight: bool = False,
        scale: float | None = None,
    ) -> None:
        """A `straight` board is the dispatcher's. `scale` is the editor's, which enlarges by just so much."""
        self.railroad, self.plan, self.straight = railroad, railroad.plan, straight
        self.values = values or Engine(railroad.logic).values
        self.symbols = Symbols(railroad)
        self.faces = self.symbols.faces
        self._begin()
        if self.plan.segments:
            self.geometry = arrange(self.symbols, straight, scale, editing=bool(scale))
            self._draw()
            while railroad.positions and not straight and not scale and (roomier := self._roomier()):
                self.geometry = arrange(self.symbols, scale=roomier)
                self._begin()
                self._draw()
        elif circuits := draw_circuits(railroad):
            sheet = fromstring(circuits.replace(f' xmlns="{_SVG}"', "", 1))
            self.box = Box(0, 0, float(sheet.attrib["width"]), float(sheet.attrib["height"]))
            self._parts.append(element("g", sheet, class_="circuits"))

    def _begin(self) -> None:
        self.space, self.box = Space(), Box(0, 0, 0, 0)
        self.anchors: dict[str, Point] = {}
        self.places: dict[str, Place] = {}  # by title, in order along the railroad
        self.pages: dict[str, Box] = {}  # if there are several
        self.headings: dict[str, Point] = {}  # how the track runs at an anchor; at a signal, as its trains go
        self.boxes: dict[str, Box] = {}  # of each device's face and lettering
        self._parts: list[Element] = []
        self._strays: set[str] = set()

    def _roomier(self) -> float | None:
        """A larger scale, if too much has had to stand away from its place."""
        share = (len(self._strays) - 1) / (len(self.plan.signals) + len(self.plan.switches) or 1)
        scale = self.geometry.scale
        growth = min(1.15 + 1.5 * share, _MOST_ENLARGED / scale, _WIDEST / self.box.width)
        return round(scale * growth, 2) if share > _STRAYS_BORNE and growth > 1.15 else None

    def svg(self, titled: bool = True) -> str:
        box, title, heading = self.box, self.railroad.title, list[Element]()
        if titled:
            width = max(box.width, text_width("n", 18) * len(title) + 48)
            box = Box(box.x, box.y - 36, width, box.height + 36)
            name = element("text", text=title, x=box.x + 24, y=box.y + 34, font_size=18, class_="name")
            heading = [slab(*box, BOARD), name]
        root = element(
            "svg",
            *([element("title", text=title)] if titled else []),
            element("style", text=_STYLE.replace("\n", "")),
            self.faces.defs,
            *heading,
            element("g", *self._parts, class_="plan"),
            xmlns=_SVG,
            class_="diagram",
            width=round(box.width),
            height=round(box.height),
            viewBox=" ".join(str(round(number)) for number in box),
        )
        return tostring(root, encoding="unicode")

    def _draw(self) -> None:
        plan, geometry, space = self.plan, self.geometry, self.space
        for paths in geometry.paths.values():
            for path in paths:
                space.take_line(path)
        self._roads = trackwork.roads(plan, geometry)
        self._parts += (
            part for ends in dict.fromkeys(self._roads.values()) for part in trackwork.road(ends, space)
        )
        tables = list(trackwork.tables(plan, geometry, space))
        self._parts += (part for *_, parts in tables for part in parts)
        tracks = {
            name: self._group(
                name, "track", *(trackwork.rails(plan, geometry, each) for each in track.segments)
            )
            for name, track in plan.tracks.items()
        }
        self._parts += trackwork.fixtures(plan, geometry, space)
        switches = {
            name: self._group(name, "switch", *trackwork.points(switch, geometry, space))
            for name, switch in plan.switches.items()
        }
        self._continuations()
        self._anchor()
        for name, node in plan.landmarks.items():
            known = node.kind == "end" or not self.symbols.is_made_up(name)
            if node.kind in ("end", "bumper") and not node.table and known:
                self._end_name(name, node)
        for signal in plan.signals.values():
            self._signal(signal)
        for name, group in switches.items():
            self._switch_name(plan.switches[name], group)
        for at, names in self.symbols.wayside.items():
            self._wayside(at, names)
        for name, group in tracks.items():
            self._track_name(name, group)
        for name, node in plan.landmarks.items():
            if node.kind in ("road", "station"):
                self._landmark(name, node)
        for name, pit, _ in tables:
            left = pit.middle - text_width(name, SMALL) / 2
            self._caption(name, SMALL, "note", [(left, pit.y - 16), (left, pit.bottom + 3)])
        self._plants()
        self.places = dict(sorted(self.places.items(), key=lambda each: (self._tier(each[1].y), each[1].x)))
        tiers: dict[int, list[Box]] = defaultdict(list)
        for each in space.boxes:
            tiers[self._tier(each.y + each.height / 2)].append(each)
        extents = [around(tiers[number]) for number in sorted(tiers)]
        for name, extent in zip(geometry.pages, extents, strict=False) if len(geometry.pages) > 1 else ():
            title = self._caption(name or "Main", _HEADING, "place", [(extent.x, extent.y - 26)])
            self.pages[name or "Main"] = around([extent, title], 24)
        box = self.box = around(space.boxes, 24)
        for upper, lower in pairwise(extents):
            y = (upper.bottom + lower.y) / 2
            self._parts.insert(0, stroke([(box.x + 24, y), (box.right - 24, y)], SHADE, 1))

    def _anchor(self) -> None:
        plan, geometry = self.plan, self.geometry
        for name, track in plan.tracks.items():
            (left, y1), (right, y2) = trackwork.stretches(geometry, track.segments)[0]
            self.anchors[name] = (left + right) / 2, (y1 + y2) / 2
            self.headings[name] = ray((left, y1), (right, y2))[2:]
        nodes = {name: switch.nodes[0] for name, switch in plan.switches.items()} | plan.landmarks
        nodes |= {name: spot.node for name, spot in plan.spots.items()}
        self.anchors |= {name: geometry.point(node) for name, node in nodes.items()}
        self.headings |= {
            name: geometry.leaving[next(iter(n.ports.values()))][2:] for name, n in nodes.items()
        }

    def _group(self, name: str, kind: str, *parts: Element) -> Element:
        word = self.values.get(name, "")
        self._parts.append(group := element("g", *parts, class_=kind, data_name=name, data_word=word))
        return group

    def _place(self, name: str, size: Point, corners: list[Point], slack: float = 30) -> Box:
        """What has been crowded away from its place is tied to it by a thread."""
        box, anchor = self.space.place(*size, corners), self.anchors[name]
        if dist(box.nearest(anchor), anchor) > slack and min(dist(box[:2], at) for at in corners) >= slack:
            self._thread(anchor, box)
            self._strays.add(name)
        return box

    def _thread(self, anchor: Point, box: Box) -> None:
        self._parts.insert(0, stroke([anchor, box.nearest(anchor)], RAIL, 1, stroke_dasharray="2 3"))

    def _claim(self, name: str, group: Element, box: Box) -> Box:
        self.boxes[name] = box
        group.append(slab(box.x - 3, box.y - 2, box.width + 6, box.height + 4, "none", rx=5, class_="hit"))
        return box

    def _signal(self, signal: Signal) -> None:
        """It stands to the right of the track that it governs, with an arrow for the way that trains go."""
        name, behind = signal.name, self.geometry.leaving[signal.rear.reversed()]
        x, y = self.anchors[name] = behind[:2]
        (width, height), face, word = self.symbols.size(name), self.faces.of(name), self.values[name]
        onward, size = Ray(x, y, -behind.dx, -behind.dy), (width, height)
        self.headings[name] = onward[2:]
        corners = [onward.beside(size, -1, side, _CLEAR, 4) for side in (1, -1)]
        group = self._group(name, "signal")
        box = self._claim(name, group, self._place(name, size, corners))
        level = abs(onward.dx) > 0.5
        heading = copysign(1, onward.dx if level else x - box.middle)  # the mast is on this side of its name
        mast, below = box.right - face.width if heading > 0 else box.x, box.y > y
        edge = mast - 5 if heading > 0 else mast + face.width + 5
        top, anchor = box.y if below else box.bottom - LETTERING, "end" if heading > 0 else "start"
        post, (first, second) = mast + face.post, self.symbols.aspect(word)
        arrow = onward._replace(x=edge - heading * 5, y=top + 7.5)
        foot, root = box.nearest((post, y)), (post, y) if abs(onward.dy) < 0.01 else (x, y)
        if abs(post - x) < 30 and dist(root, foot) < 30:
            group.append(stroke([ray(root, foot).at(5), foot], RAIL, 1.5))
        elif name not in self._strays:
            self._thread((x, y), box)
        group.extend(
            (
                self.faces.use(name, word, mast, box.y if below else box.bottom - face.height),
                polygon([arrow.at(-3, -5), arrow.at(5), arrow.at(-3, 5)], IRON),
                label(edge - heading * 12, top + 1, name, NAME, anchor, class_="name"),
                label(edge, top + 16, first, SMALL, anchor, class_="word"),
                label(edge, top + 28, second, SMALL, anchor, class_="word"),
            )
        )

    def _switch_name(self, switch: Switch, group: Element) -> None:
        name, node = switch.name, switch.nodes[0]
        size, legs = self.symbols.size(name), [self.geometry.leaving[step] for step in node.ports.values()]
        stem = self.geometry.leaving[node.ports["points"]] if "points" in node.ports else legs[0]
        open_side = -1 if sum(leg.dy * stem.dx - leg.dx * stem.dy for leg in legs) > 0.01 else 1
        if node.kind != "switch":
            open_side = -1 if stem.dx > 0 else 1
        corners = [stem.beside(size, 0, side, _CLEAR + 2) for side in (open_side, -open_side)]
        box = self._claim(name, group, self._place(name, size, corners))
        (caption,) = self.symbols.caption(name, self.values[name])
        group.append(label(box.right - 13, box.y + 1, self.symbols.name(name), NAME, "end", class_="name"))
        group.append(label(box.right - 5, box.y + 3, caption, SMALL, class_="word"))

    def _track_name(self, name: str, group: Element) -> None:
        """On a crowded sheet, a name that could be taken for another track's shows only under the pointer."""
        size, box = (text_width(name, SMALL), 13), None
        if not self.symbols.is_made_up(name):
            box = self.space.fit(*size, self._along_track(name, size))
            if not box and (self.straight or not self.railroad.positions):
                box = self._place(name, size, list(islice(self._along_track(name, size), 6)))
        if box:
            self._claim(name, group, box)
            group.append(label(box.middle, box.y + 1, name, SMALL, class_="note"))
        else:
            x, y = self.anchors[name]
            group.extend(
                (element("title", text=name), slab(x - 9, y - 7, 18, 14, "none", rx=5, class_="hit"))
            )

    def _along_track(self, name: str, size: Point) -> Iterator[Point]:
        for start, end in trackwork.stretches(self.geometry, self.plan.tracks[name].segments)[:12]:
            line, length = ray(start, end), dist(start, end)
            for step in range(min(int(length / 24), 30) + 1):
                at = Ray(*line.at(length / 2 + 24 * ((step + 1) // 2) * (-1) ** step), line.dx, line.dy)
                yield from (
                    at.beside(size, 0, side, _CLEAR + 3 * bool(line.dx * line.dy)) for side in (-1, 1)
                )

    def _wayside(self, at: str, names: list[str]) -> None:
        """Devices that stand at one place share a case."""
        (x, y), (width, height) = self.anchors[at], self.symbols.case(at)
        tops = [y + _CLEAR + 2, y - _CLEAR - 2 - height]
        corners = [(left, top) for left in (x - width / 2, x - width - 8, x + 8) for top in tops]
        if at in self.plan.signals:  # just beyond its signal, or else across the track
            host = self.boxes[at]
            own, other = tops[host.y < y], tops[host.y > y]
            behind, beyond = (x - width, host.right + 6) if host.middle < x else (x, host.x - width - 6)
            corners = [(beyond, own), (behind, other), (x - width / 2, other)]
        elif roadway := self._roadway(at):  # at its foot, clear of every line that it crosses
            corners = [(roadway[1][0] - width / 2, roadway[1][1] + 4)]
        case = self._place(at, (width, height), corners, slack=18)
        margin = MARGIN if len(names) > 1 else 0
        if margin:
            self._parts.append(slab(*case, "#161f1c", rx=6, stroke=SHADE))
        left, tallest = case.x + margin, max(self.faces.of(name).height for name in names)
        for name in names:
            self.anchors[name], self.headings[name] = (x, y), self.headings[at]
            top = case.y + margin + tallest - self.faces.of(name).height
            left = self._device(name, Box(left, top, *self.symbols.size(name))).right + MARGIN

    def _roadway(self, name: str) -> tuple[Point, Point] | None:
        node = self.plan.landmarks.get(name)
        return self._roads.get(node) if node else None

    def _device(self, name: str, box: Box) -> Box:
        group, face, word = self._group(name, "device"), self.faces.of(name), self.values[name]
        self._claim(name, group, box)
        group.append(shown := self.faces.use(name, word, box.middle - face.width / 2, box.y))
        device = self.railroad.devices[name]
        if device.look == "traffic" and trackwork.east_is_left(self.plan, self.geometry, device.at):
            shown.set("transform", f"matrix(-1 0 0 1 {2 * box.middle:.1f} 0)")
        group.append(label(box.middle, box.y + face.height + 2, self.symbols.name(name), TINY, class_="name"))
        if is_captioned(device):
            for top, line in zip((13, 24), wrapped(word), strict=True):
                group.append(label(box.middle, box.y + face.height + top, line, TINY, class_="word"))
        return box

    def _caption(self, text: str, size: float, style: str, corners: list[Point]) -> Box:
        box = self.space.place(text_width(text, size), size + 2, corners)
        slant = "italic" if size < _HEADING else ""
        self._parts.append(label(box.middle, box.y + 1, text, size, class_=style, font_style=slant))
        return box

    def _end_name(self, name: str, node: Node) -> None:
        leg, size = (
            self.geometry.leaving[next(iter(node.ports.values()))],
            (text_width(name, SMALL), SMALL + 2),
        )
        corners = [leg.beside(size, -1, 0, 0, 24 if node.kind == "end" else 12)]
        self._caption(name, SMALL, "note", corners)

    def _landmark(self, name: str, node: Node) -> None:
        if roadway := self._roadway(name):
            self._caption(
                name, SMALL, "note", [(roadway[0][0] - text_width(name, SMALL) / 2, roadway[0][1] - 18)]
            )
            return
        leg, size = self.geometry.leaving[node.ports["fore"]], (text_width(name, NAME), NAME + 2)
        up = -1 if leg.dx > 0 else 1
        self._caption(
            name, NAME, "place", [leg.beside(size, 0, s * up, far) for far in (15, 38) for s in (1, -1)]
        )
        self.places[name] = Place(name, "", leg.x, leg.y)

    def _continuations(self) -> None:
        """Two ends that bear the same letter are one piece of track."""
        letters = ("".join(each) for n in count(1) for each in product(ascii_uppercase, repeat=n))
        for ends, letter in zip(self.geometry.continued, letters, strict=False):
            for end in ends:
                x, y = end.at(14)
                box = self.space.place(18, 18, [(x + end.dx * 6 - 9, y + end.dy * 6 - 9)])
                self._parts.append(disc(box.middle, box.y + 9, 9, BOARD, stroke=BRASS, stroke_width=1.5))
                self._parts.append(label(box.middle, box.y + 3, letter, SMALL, class_="place"))

    def _plants(self) -> None:
        members: dict[str, dict[int, list[Box]]] = defaultdict(lambda: defaultdict(list))
        for name, box in self.boxes.items():
            if (device := self.railroad.devices.get(name)) and device.plant:
                members[device.plant][self._tier(self.anchors[name][1])].append(box)
        worked = (*self.plan.signals, *self.plan.switches)
        holding = {self.railroad.devices[name].plant for name in worked}
        switches = {self.boxes[name] for name in self.plan.switches}
        for plant, tiers in members.items():
            title, boxes = plant_title(self.railroad, plant), max(tiers.values(), key=len)
            extent = around(boxes)
            spread = plant not in holding and max(extent.width, extent.height) > _ONE_PLACE
            if len(tiers) <= 2 and not spread:  # what runs the length of the railroad is not a place
                self.places[title] = Place(title, plant, extent.middle, extent.y + extent.height / 2)
            if len(members) > 1 and plant in holding and len(boxes) > 0.6 * sum(map(len, tiers.values())):
                self._heading(title, boxes, [box for box in boxes if box in switches] or boxes)

    def _heading(self, title: str, boxes: list[Box], heart: list[Box]) -> None:
        """Over its plant's switches, or under them if that is the open side."""
        x, width = median(box.middle for box in heart), text_width(title, _HEADING)
        near = around([box for box in boxes if abs(box.middle - x) < 160] or boxes)
        corners = [(x - width / 2, near.y - 26), (x - width / 2, near.bottom + 8)]
        if not self.space.free(Box(x - width / 2, near.y - 70, width, 66)):
            corners.reverse()
        self._caption(title, _HEADING, "place", corners)

    def _tier(self, y: float) -> int:
        return bisect(self.geometry.folds, y)


def arrange(
    symbols: Symbols, straight: bool = False, scale: float | None = None, editing: bool = False
) -> Geometry:
    railroad, plan = symbols.railroad, symbols.plan
    if railroad.positions and not straight:
        scale = scale or enlargement(plan, railroad.positions)
        return place(
            plan,
            railroad.positions,
            lambda: lay_out(plan, symbols.room(), title=railroad.title),
            scale,
            editing,
        )
    geometry = lay_out(plan, symbols.room(), straight, railroad.title)
    return geometry if editing else fold(geometry, railroad)


def plant_title(railroad: Railroad, plant: str) -> str:
    return getattr(railroad.plants.get(plant), "title", "") or plant
