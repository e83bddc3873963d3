"""Track as nodes and edges, with no lines and no directions. It goes to and from JSON as it is.

Every `settings` holds the layout file's own keys, with text for values.
"""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict

Point = tuple[float, float]  # y runs down the page
Port = tuple[str, str]  # a node's key, and one of its ports
Kind = Literal[
    "joint", "join", "end", "bumper", "switch", "slip", "diamond", "derail", "bridge", "road", "station",
    "turntable", "traverser",
]  # fmt: skip

CROSSINGS = ("slip", "diamond")
PLAIN = ("joint", "join")
LAST = ("end", "bumper", "turntable", "traverser")  # no train runs through these
_STRAIGHT = (("back", "fore"), ("back2", "fore2"), ("points", "normal"))
ACROSS = {a: b for pair in _STRAIGHT for a, b in (pair, pair[::-1])}


class _Part(BaseModel):
    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)


class Node(_Part):
    """Its ports are those of the track plan. Each road of a turntable is a node, with the table's name.

    Two switches of one name, whose reverse ports are joined, are a crossover; four are a scissors.
    """

    kind: Kind = "joint"
    name: str = ""  # made up, if it needs one
    settings: dict[str, Any] = {}
    track: str = ""  # that it lies in; by default, that of its edges
    track2: str = ""  # the same, for a diamond's second line
    cut: bool = False  # a joint that is written even with one track on both sides
    spot: str = ""  # the name of a spot detector here
    at: Point | None = None
    page: str = ""
    also_at: Point | None = None  # where it is for an edge on another page

    @property
    def ports(self) -> tuple[str, ...]:
        if self.kind == "switch":
            return "points", "normal", "reverse"
        return ("back", "fore", "back2", "fore2") if self.kind in CROSSINGS else ("back", "fore")

    def on(self, page: str) -> Point | None:
        return self.also_at if self.also_at and page != self.page else self.at


class Edge(_Part):
    a: Port
    b: Port
    track: str = ""  # none: it is undetected, and is given a name
    length: float | None = None  # feet, on the benchwork if the layout has a scale
    speed: str | None = None
    traffic: Literal["forward", "backward", "both"] = "both"  # forward is from a to b
    via: list[Point] = []  # bends, from a to b
    page: str = ""
    line: str = ""  # the line that it was written on, which ran from a to b
    main: bool = False
    hidden: list[list[Point]] = []  # what lies along any of these is out of sight, however the edge is cut


class Signal(_Part):
    """It governs the trains that arrive at the node by the port."""

    node: str
    port: str
    settings: dict[str, Any] = {}


class Graph(_Part):
    settings: dict[str, Any] = {}  # the file's top-level keys, but for lines, plants and positions
    nodes: dict[str, Node] = {}
    edges: dict[str, Edge] = {}
    tracks: dict[str, dict[str, Any]] = {}  # what holds for a whole track, such as `detected`
    signals: dict[str, Signal] = {}
    plants: dict[str, dict[str, Any]] = {}
    lines: dict[str, dict[str, Any]] = {}  # `runs`, `row` and `shape`; lines are written in this order

    def copied(self) -> "Graph":
        """A copy whose tables and parts may be changed, so long as their settings are replaced whole."""
        parts = {
            key: {name: part.model_copy() for name, part in getattr(self, key).items()}
            for key in ("nodes", "edges", "signals")
        }
        tables = {key: dict(getattr(self, key)) for key in ("settings", "tracks", "plants", "lines")}
        return self.model_copy(update=parts | tables)

    def names(self) -> Iterator[str]:
        yield from self.signals
        yield from (edge.track for edge in self.edges.values())
        for node in self.nodes.values():
            yield from (node.name, node.track, node.track2, node.spot)


class Run(NamedTuple):
    """An edge, travelled one way."""

    key: str
    edge: Edge
    forward: bool

    @property
    def start(self) -> Port:
        return self.edge.a if self.forward else self.edge.b

    @property
    def stop(self) -> Port:
        return self.edge.b if self.forward else self.edge.a

    def reversed(self) -> "Run":
        return Run(self.key, self.edge, not self.forward)


class Namer:
    """Hands out names that differ in more than their case."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {"repeat", *(name.casefold() for name in taken)}  # as a key, it means something else
        self._last: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self._taken

    def unique(self, wanted: str, pattern: str = "{} {}") -> str:
        name = wanted
        while name in self:
            self._last[wanted] = self._last.get(wanted, 1) + 1
            name = pattern.format(wanted, self._last[wanted])
        self._taken.add(name.casefold())
        return name

    def numbered(self, pattern: str) -> str:
        """The first free name that a number makes of a pattern such as `End {}`."""
        while True:
            self._last[pattern] = self._last.get(pattern, 0) + 1
            if (name := pattern.format(self._last[pattern])) not in self:
                return self.unique(name)
