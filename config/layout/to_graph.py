"""The way back: a layout as a graph, which the one writer turns into the same railroad."""

from collections import defaultdict
from collections.abc import Iterator
from math import isclose
from pathlib import Path
from typing import Any

from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.logic.settings import fold
from ...controller.logic.units import parse_speed
from ...controller.railroad import Railroad
from ...controller.track import plan as laid
from ..files.document import Document
from ..graph import Edge, Graph, Node, Signal
from .books import book_of
from .lines import Lines
from .patterns import read_layout_file
from .positions import read_positions
from .reader import LayoutFile, document_from, load_layout
from .tracklaying import MODEL_SIZES, PROTOTYPE_SIZES, TrackLayer

# The writer works these out again, from how the edges lie.
_OF_THE_PLACE = {"governs", "facing", "opposed", "at", "single", "motors", "number"}
_OF_A_STRETCH = {"length", "speed", "traffic"}


def read_graph(layout: str | Path | Railroad) -> Graph:
    """Includes and repeats are written out. Edge `s7` is the plan's segment 7. Raises BadInput."""
    railroad = layout if isinstance(layout, Railroad) else load_layout(layout)
    path = Path(next(iter(railroad.files), railroad.title))
    if railroad.layout is None:
        raise BadInput([Mistake(Place(str(path), 1), "a relay file has no track; name a layout file")])
    document = document_from(railroad.made, path) if railroad.made else read_layout_file(path, [])
    return _Reader(document, Lines(document), railroad.plan).graph


def graph_of(document: Document) -> Graph:
    """Only the track need be right; plants are carried as they are written. Raises BadInput."""
    layout = document.validate(LayoutFile)
    document.finish()
    assert layout
    plan = TrackLayer(Lines(document), book_of(document, [], {}), layout.signal_type, layout.detected).lay()
    return _Reader(document, Lines(document), plan).graph  # laying rewrites the lines of special work


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(inner) for key, inner in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list) else str(value)


class _Reader:
    def __init__(self, document: Document, lines: Lines, plan: laid.Plan) -> None:
        self.plan, self.lines, self.drawn = plan, lines, read_positions(document.get("positions"), plan)
        top = {fold(key): _plain(value) for key, value in document.data.items()}
        self.graph = Graph(plants=top.pop("plants", {}))
        self.graph.settings = {key: value for key, value in top.items() if key not in ("lines", "positions")}
        self.said: dict[str, dict[str, Any]] = defaultdict(dict)  # by name: all that its entries say
        self.speeds: dict[float, str] = {}  # as they were spelt
        self.keys = {node: f"n{number}" for number, node in enumerate(self.plan.nodes)}
        self._note_settings(top["lines"])
        self.graph.nodes = {key: self._node(node) for node, key in self.keys.items()}
        self._name_joins()
        self._lay_edges()
        for name in self.plan.tracks:
            if whole := {k: v for k, v in self._settings(name).items() if k not in _OF_A_STRETCH}:
                self.graph.tracks[name] = whole
        for name, signal in self.plan.signals.items():
            node, port = self.plan.node_ahead(signal.rear), self.plan.port_ahead(signal.rear)
            self.graph.signals[name] = Signal(node=self.keys[node], port=port, settings=self._settings(name))
        for name, spot in self.plan.spots.items():
            self.graph.nodes[self.keys[spot.node]].spot = name

    def _note_settings(self, written: dict[str, Any]) -> None:
        for line in self.lines.lines:
            table = written[line.name] if isinstance(written[line.name], dict) else {}
            rows = [{fold(key): value for key, value in table.items()}]
            self.graph.lines[line.name] = {
                key: rows[0][key] for key in ("runs", "row", "shape") if key in rows[0]
            }
            for mention, item in zip(line.mentions, line.settings.along, strict=True):
                rows.append({fold(key): _plain(value) for key, value in item.items()})
                said = {key: value for key, value in rows[-1].items() if key != mention.kind}
                for name in (mention.name, *said.get("motors", ())):
                    self.said[name] |= said
            self.speeds |= {parse_speed(row["speed"]): row["speed"] for row in rows if "speed" in row}
        # A slip with two motors cuts its second line in two.
        whole = dict(self.graph.lines)
        for name in self.plan.lines:
            first = name
            while first and first not in whole:
                first = first.rpartition(" beyond ")[0]
            self.graph.lines[name] = self.graph.lines.pop(name, None) or dict(whole.get(first, {}))

    def _settings(self, name: str) -> dict[str, Any]:
        return {key: value for key, value in self.said[name].items() if key not in _OF_THE_PLACE}

    def _node(self, old: laid.Node) -> Node:
        if old.table:
            number = {"number": old.name.removeprefix(f"{old.table} ")}
            kind: Any = self.lines.named[old.table][0].kind
            return Node(kind=kind, name=old.table, settings=number)
        node = Node(kind=old.kind, name=old.name, settings=self._settings(old.name))
        tracks = {self.plan.track_of(step) for step in old.ports.values()}
        node.cut = old.kind == "joint" and len(tracks) == 1
        if old.kind == "diamond":
            node.settings = {}
        if old.kind == "slip" and len(old.paths) == 3:
            node.settings["single"] = "yes"
        return node

    def _port(self, node: laid.Node, leaving: laid.Step) -> tuple[str, str]:
        port = next(port for port, step in node.ports.items() if step == leaving)
        if node.kind == "slip" and [path[:2] for path in node.paths[2:]] == [("back2", "fore")]:
            port = port[:4] if port.endswith("2") else f"{port}2"  # a graph's one curve leaves the first line
        return self.keys[node], port

    def _name_joins(self) -> None:
        for line in self.lines.lines:
            if line.name in self.plan.lines and line.mentions[0].kind == "join":
                self._join(
                    self.plan.segments[self.plan.lines[line.name].segments[0]].back, line.mentions[0].name
                )
            if line.name in self.plan.lines and line.mentions[-1].kind == "join":
                self._join(
                    self.plan.segments[self.plan.lines[line.name].segments[-1]].fore, line.mentions[-1].name
                )

    def _join(self, old: laid.Node, name: str) -> None:
        if old.kind == "joint":
            node = self.graph.nodes[self.keys[old]]
            node.kind, node.name, node.cut = "join", name, False

    def _lay_edges(self) -> None:
        measured = {number for line in self.plan.lines.values() for number in self._measured(line)}
        for number, segment in enumerate(self.plan.segments):
            edge = self.graph.edges[f"s{number}"] = Edge(
                a=self._port(segment.back, laid.Step(number, True)),
                b=self._port(segment.fore, laid.Step(number, False)),
                track=segment.track,
                length=segment.length / self.plan.scale if number in measured else None,
                speed=self.speeds.get(segment.speed) if segment.line else None,
                traffic="both" if segment.traffic is None else "forward" if segment.traffic else "backward",
                line=segment.line,
            )
            if drawn := self.drawn.get(number):
                edge.page, edge.via = drawn.page, list(drawn.points[1:-1])
                edge.hidden = [list(each) for each in drawn.hidden]
                for (key, _), point in ((edge.a, drawn.points[0]), (edge.b, drawn.points[-1])):
                    node = self.graph.nodes[key]
                    if node.at is None:
                        node.at, node.page = point, drawn.page
                    elif node.page != drawn.page:
                        node.also_at = point

    def _measured(self, line: laid.Line) -> Iterator[int]:
        """The segments whose lengths would not come out the same if nothing were said."""
        stretch: list[int] = []
        for number in line.segments:
            stretch.append(number)
            segment, last = self.plan.segments[number], number == line.segments[-1]
            if segment.fore.kind != "joint" and not last:
                continue
            first = self.plan.segments[stretch[0]]
            placed = any("at" in self.said[self.plan.segments[n].fore.name] for n in stretch[:-1])
            if first.back.ports.get("reverse") == laid.Step(stretch[0], True):
                said = placed
            elif segment.fore.ports.get("reverse") == laid.Step(number, False) and len(stretch) == 1:
                said = not isclose(
                    segment.length, (MODEL_SIZES if self.plan.scale > 1 else PROTOTYPE_SIZES).leg
                )
            else:
                said = placed or "length" in self.said[segment.track]
            yield from stretch if said else ()
            stretch = []
