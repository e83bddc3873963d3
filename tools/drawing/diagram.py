"""The track diagram, as one SVG. `towerman draw` writes it as it is; the panel brings it to life."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import count, product
from math import dist
from string import ascii_uppercase
from xml.etree.ElementTree import Element, tostring

from ...controller.plan import Node, Signal, Switch
from ...controller.railroad import Railroad
from ...controller.scan import Engine
from . import trackwork
from .faces import Faces
from .geometry import Point, lay_out
from .ink import BOARD, BRASS, CREAM, IRON, RAIL, disc, element, label, polygon, slab, stroke, text_width
from .placing import placings
from .space import Box, Space, around

_NAME, _SMALL, _HEADING = 13, 11, 15
_CLEAR = 9  # from the middle of a rail
_STYLE = f"""
.diagram text{{font-family:Arial,"Liberation Sans",Helvetica,sans-serif;text-rendering:geometricPrecision}}
.diagram .name{{fill:{CREAM};font-weight:700}}
.diagram .note,.diagram .word{{fill:{IRON}}}
.diagram .place{{fill:{BRASS};font-weight:700}}
.diagram .rail,.diagram .core{{fill:none;stroke-linecap:round;stroke-linejoin:round}}
.diagram .rail{{stroke:{RAIL};stroke-width:4.5}}
.diagram .link,[data-word=normal]>.gap.normal,[data-word=reverse]>.gap.reverse{{display:none}}
[data-word=normal]>.link.normal,[data-word=reverse]>.link.reverse{{display:inline}}
"""
LETTERS = {"normal": "N", "reverse": "R"}


class Diagram:
    """Each device is a group with `data-name`. `anchors` holds the point on the track where it stands."""

    def __init__(self, railroad: Railroad, values: Mapping[str, str] | None = None) -> None:
        self.railroad, self.plan = railroad, railroad.plan
        self.values = values or Engine(railroad.logic).values
        self.faces, self.placings, self.space = Faces(railroad), placings(railroad), Space()
        self.anchors: dict[str, Point] = {}
        self.places: list[tuple[str, Box]] = []  # plants and stations, from the left
        self.box = Box(0, 0, 0, 0)
        self._parts: list[Element] = []
        self._wayside: dict[str, list[str]] = defaultdict(list)
        self._boxes: dict[str, Box] = {}
        for name, placing in self.placings.items():
            if placing == "wayside":
                self._wayside[railroad.devices[name].at].append(name)
        if self.plan.segments:
            self.geometry = lay_out(self.plan, self._room())
            self._draw()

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
            xmlns="http://www.w3.org/2000/svg",
            class_="diagram",
            width=round(box.width),
            height=round(box.height),
            viewBox=" ".join(str(round(number)) for number in box),
        )
        return tostring(root, encoding="unicode")

    def caption(self, name: str, word: str) -> str:
        if name in self.plan.signals:
            return self.railroad.book.aspects[word].title
        return LETTERS.get(word, "?") if name in self.plan.switches else word

    # Room along the track

    def _size(self, name: str) -> Point:
        face, words = self.faces.of(name), self.railroad.logic.words(name)
        if name not in self.plan.signals:
            return max(face.width, *(text_width(line, 10) for line in self._lines(name))), face.height + 25
        caption = max(text_width(self.caption(name, word), _SMALL) for word in words)
        return face.width + 5 + max(caption, text_width(name, _NAME) + 12), max(face.height, 29)

    def _lines(self, name: str) -> list[str]:
        return [name, *(word for word in self.railroad.logic.words(name) if word != "unknown")]

    def _room(self) -> dict[int, float]:
        plan, sides = self.plan, defaultdict[int, list[float]](lambda: [0, 0])

        def wayside(at: str) -> float:
            return sum(self._size(name)[0] + 8 for name in self._wayside.get(at, ()))

        for name, signal in plan.signals.items():
            sides[signal.rear.segment][signal.rear.forward] += self._size(name)[0] + 14 + wayside(name)
        for name, track in plan.tracks.items():
            segment = max(
                track.segments, key=lambda n: (bool(plan.segments[n].line), plan.segments[n].length)
            )
            for need in (text_width(name, _SMALL) + 18, wayside(name)):
                sides[segment][sides[segment][1] < sides[segment][0]] += need
        for node in plan.nodes:
            if need := wayside(node.name):
                for step in list(node.ports.values())[:2]:
                    side = sides[step.segment]
                    side[side[1] < side[0]] += need / 2
        return {segment: max(needs) for segment, needs in sides.items()}

    # Drawing

    def _draw(self) -> None:
        plan, geometry, space = self.plan, self.geometry, self.space
        for paths in geometry.paths.values():
            for path in paths:
                space.take_line(path)
        self._parts += trackwork.roads(plan, geometry, space)
        tracks = {
            name: self._group(name, "track", *(trackwork.rails(geometry, each) for each in track.segments))
            for name, track in plan.tracks.items()
        }
        self._parts += trackwork.fixtures(plan, geometry, space)
        switches = {
            name: self._group(name, "switch", *trackwork.points(switch, geometry, space))
            for name, switch in plan.switches.items()
        }
        self._continuations()
        for signal in plan.signals.values():
            self._signal(signal)
        for name, group in switches.items():
            self._switch_name(plan.switches[name], group)
        for name, group in tracks.items():
            self._track_name(name, group)
        for name, node in plan.landmarks.items():
            self.anchors.setdefault(name, geometry.point(node))
        for at, names in self._wayside.items():
            for name in names:
                self._device(name, at)
        for name, node in plan.landmarks.items():
            self._landmark(name, node)
        self._plants()
        self.places.sort(key=lambda place: place[1].middle)
        self.box = around(space.boxes, 24)

    def _group(self, name: str, kind: str, *parts: Element) -> Element:
        word = self.values.get(name, "")
        self._parts.append(group := element("g", *parts, class_=kind, data_name=name, data_word=word))
        return group

    def _place(self, name: str, group: Element, size: Point, corners: list[Point]) -> Box:
        """What has been crowded away from its place is tied to it by a thread."""
        box, anchor = self.space.place(*size, corners), self.anchors[name]
        self._boxes[name] = box
        if min(dist(box[:2], corner) for corner in corners) > 30 and dist(box.nearest(anchor), anchor) > 40:
            self._parts.insert(0, stroke([anchor, box.nearest(anchor)], RAIL, 0.8, stroke_dasharray="2 3"))
        group.append(slab(box.x - 3, box.y - 2, box.width + 6, box.height + 4, "none", rx=5, class_="hit"))
        return box

    def _signal(self, signal: Signal) -> None:
        """It stands to the right of the track that it governs, with an arrow for the way that trains go."""
        name, behind = signal.name, self.geometry.leaving[signal.rear.reversed()]
        x, y = self.anchors[name] = behind[:2]
        heading, (width, height), face = -1 if behind.dx > 0 else 1, self._size(name), self.faces.of(name)
        left, sides = x - width if heading > 0 else x, (y + _CLEAR, y - _CLEAR - height)[::heading]
        group = self._group(name, "signal")
        box = self._place(name, group, (width, height), [(left - heading * 4, top) for top in sides])
        mast = box.right - face.width if heading > 0 else box.x
        edge = mast - 5 if heading > 0 else mast + face.width + 5
        top, anchor = box.y if box.y > y else box.bottom - 29, "end" if heading > 0 else "start"
        base, tip = (edge - 8, edge) if heading > 0 else (edge + 8, edge)
        word = self.values[name]
        group.extend(
            (
                self.faces.use(name, word, mast, box.y if box.y > y else box.bottom - face.height),
                polygon([(base, top + 2.5), (tip, top + 7.5), (base, top + 12.5)], IRON),
                label(edge - heading * 12, top + 1, name, _NAME, anchor, class_="name"),
                label(edge, top + 17, self.caption(name, word), _SMALL, anchor, class_="word"),
            )
        )

    def _switch_name(self, switch: Switch, group: Element) -> None:
        name, node = switch.name, switch.nodes[0]
        x, y = self.anchors[name] = self.geometry.point(node)
        text = f"{name} SS" if switch.worked == "spring" else name
        width = text_width(text, _NAME) + 14
        sides = [y - _CLEAR - 17, y + _CLEAR + 2]
        if "reverse" in node.ports and self.geometry.leaving[node.ports["reverse"]].dy < 0:
            sides.reverse()
        box = self._place(name, group, (width, 15), [(x - width / 2, top) for top in sides])
        caption = self.caption(name, self.values.get(name, "normal"))
        group.append(label(box.x, box.y + 1, text, _NAME, "start", class_="name"))
        group.append(label(box.right, box.y + 3, caption, _SMALL, "end", class_="word"))

    def _track_name(self, name: str, group: Element) -> None:
        (left, y1), (right, y2) = trackwork.longest_level(self.geometry, self.plan.tracks[name].segments)
        x, y = self.anchors[name] = (left + right) / 2, (y1 + y2) / 2
        width = text_width(name, _SMALL)
        lefts = (x - width / 2, right - width - 8, left + 8)
        corners = list(product(lefts, (y - _CLEAR - 13, y + _CLEAR)))
        box = self._place(
            name, group, (width, 13), corners if y1 == y2 else [(x + 16, y - 6), (x - 16 - width, y)]
        )
        group.append(label(box.middle, box.y + 1, name, _SMALL, class_="note"))

    def _device(self, name: str, at: str) -> None:
        x, y = self.anchors[name] = self.anchors[at]
        (width, height), face, word = self._size(name), self.faces.of(name), self.values[name]
        tops = [y + _CLEAR + 1, y - _CLEAR - 1 - height]
        corners = [(x - width / 2, top) for top in tops]
        if at in self.plan.signals:
            host = self._boxes[at]
            left = host.x - width - 8 if host.middle < x else host.right + 8
            corners = [(left, tops[host.y < y]), *corners[:: 1 if host.y > y else -1]]
        group = self._group(name, "device")
        box = self._place(name, group, (width, height), corners)
        group.append(self.faces.use(name, word, box.middle - face.width / 2, box.y))
        group.append(label(box.middle, box.bottom - 23, name, 10, class_="name"))
        group.append(label(box.middle, box.bottom - 11, word, 10, class_="word"))

    def _landmark(self, name: str, node: Node) -> None:
        leg = self.geometry.leaving[next(iter(node.ports.values()))]
        x, y, style = leg.x, leg.y, "place" if node.kind == "station" else "note"
        size = _NAME if node.kind == "station" else _SMALL
        if node.kind in ("end", "bumper"):
            width = text_width(name, size)
            corners = [(x - 24 - width if leg.dx > 0 else x + 24, y - 6.5)]
        elif node.kind == "diamond":
            return
        else:
            width = text_width(name, size)
            corners = [(x - width / 2, y + rise) for rise in (-28, 18, -52, 38)]
        box = self.space.place(width, size + 2, corners)
        self._parts.append(label(box.middle, box.y + 1, name, size, class_=style, font_style="italic"))
        if node.kind == "station":
            self.places.append((name, Box(x, y, 0, 0)))

    def _continuations(self) -> None:
        """Two ends that bear the same letter are one piece of track."""
        letters = ("".join(each) for n in count(1) for each in product(ascii_uppercase, repeat=n))
        for ends, letter in zip(self.geometry.continued, letters, strict=False):
            for end in ends:
                x, y = end.at(14)
                box = self.space.place(18, 18, [(x + end.dx * 6 - 9, y + end.dy * 6 - 9)])
                self._parts.append(disc(box.middle, box.y + 9, 9, BOARD, stroke=BRASS, stroke_width=1.5))
                self._parts.append(label(box.middle, box.y + 3, letter, _SMALL, class_="place"))

    def _plants(self) -> None:
        members: dict[str, list[Box]] = defaultdict(list)
        for name, box in self._boxes.items():
            if (device := self.railroad.devices.get(name)) and device.plant:
                members[device.plant].append(box)
        for plant, boxes in members.items():
            title, extent = plant_title(self.railroad, plant), around(boxes)
            self.places.append((title, extent))
            if len(members) > 1:
                width = text_width(title, _HEADING)
                box = self.space.place(width, 18, [(extent.middle - width / 2, extent.y - 44)])
                self._parts.append(label(box.middle, box.y + 1, title, _HEADING, class_="place"))


def plant_title(railroad: Railroad, plant: str) -> str:
    return getattr(railroad.plants.get(plant), "title", "") or plant
