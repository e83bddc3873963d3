"""The track plan: a graph of segments of rail between nodes.

Each line is written in order, west to east or south to north. "Forward" is that order.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..logic.mistakes import Place

NodeKind = Literal[
    "joint", "end", "bumper", "switch", "slip", "derail", "bridge", "diamond", "road", "station"
]
SWITCH_WORDS = ("normal", "reverse", "open")
OTHER_POSITION = {"normal": "reverse", "reverse": "normal"}
SHORT_DETECTOR = 500  # feet: a longer track is a block, in which a crew may stand to work a switch


class Step(NamedTuple):
    """A segment, travelled one way."""

    segment: int
    forward: bool

    def reversed(self) -> "Step":
        return tuple.__new__(Step, (self[0], not self[1]))  # in half the time of `Step(...)`


@dataclass(slots=True, eq=False)
class Node:
    """Where segments meet.

    Ports are `back` and `fore` along a line (a joint made by `join` may have them either way round);
    `points`, `normal` and `reverse` at a switch; and also `back2` and `fore2` for the second line of a
    diamond or slip. An end or bumper has the one port `back` or `fore`.
    """

    name: str  # empty for a plain joint; both ends of a crossover share one
    kind: NodeKind
    place: Place
    ports: dict[str, Step] = field(default_factory=dict)  # the step that leaves by each port
    # Port to port, usable both ways, with the position that the switch of this name must be in.
    paths: tuple[tuple[str, str, str | None], ...] = (("back", "fore", None),)
    stop_beyond: bool = False  # an end that trains must approach ready to stop
    table: str = ""  # the turntable or traverser, if this bumper is the end of one of its roads


@dataclass(slots=True, eq=False)
class Segment:
    line: str  # empty for the link of a crossover
    track: str
    length: float  # feet
    speed: float  # mph
    traffic: bool | None  # True: forward only; False: backward only; None: both ways
    back: Node
    fore: Node


@dataclass(slots=True)
class Line:
    name: str
    place: Place
    directions: tuple[str, str]  # backward, forward: ("west", "east") or ("south", "north")
    segments: list[int] = field(default_factory=list)
    row: int | None = None  # a hint for the diagram: lower numbers are drawn higher
    shape: str = ""  # another: "oval" or "dogbone"


@dataclass(slots=True)
class Track:
    name: str
    place: Place
    detected: bool = True
    segments: list[int] = field(default_factory=list)  # they need not touch
    detection: Literal["circuit", "engine", "spots"] = "circuit"  # what sees its trains, if it is detected
    assume_clear: bool = False  # signals give ordinary aspects over it, though nothing proves it clear
    hold: int | None = None  # how long it stays occupied behind an engine, if it sees only engines
    unwatched: tuple[str, ...] = ()  # switches by which a train can come on to it without passing a spot
    open_to: str = ""  # a track or end from which no spot sees trains come, so that it is undetected


class Spot(NamedTuple):
    """A detector that sees a train only while it is over one joint."""

    name: str
    place: Place
    node: Node


@dataclass(slots=True)
class Switch:
    """Anything that must lie right for a train. When normal, a derail derails and a bridge is seated."""

    name: str
    place: Place
    kind: Literal["switch", "crossover", "slip", "derail", "bridge"]
    worked: Literal["power", "hand", "spring"]
    detected: bool
    speed: float  # mph, when reverse
    travel: int  # the time that it takes to move
    nodes: list[Node] = field(default_factory=list)
    tracks: list[str] = field(default_factory=list)
    leader: str = ""  # the switch whose motor or address it shares; a leader has none
    opposite: bool = False  # it is reverse when its leader is normal
    three_way: str = ""  # the other half: the two are never both reverse
    slip: str = ""  # the two-motor slip of which it is one half
    detector_locked: bool | None = None  # None: as `Plan.guarding` judges
    time: int | None = None  # of the wait before it is thrown ahead of a train, if no plant works it

    @property
    def rest(self) -> str:
        return "reverse" if self.opposite else "normal"


@dataclass(slots=True)
class Signal:
    name: str
    place: Place
    rear: Step  # the step that ends at the signal, as seen by a train that it governs
    heads: int = 1
    dwarf: bool = False
    type: str = "color-light"
    plate: bool = False  # a number plate: its worst aspect is Stop and Proceed
    grade: bool = False  # tonnage trains may pass that aspect without stopping
    four_aspect: bool = False
    proved: bool = False  # each lamp has an input that says whether it is good
    aspects: tuple[str, ...] = ()  # if given, the only ones that it may show besides its worst
    approach_lit: bool = False
    fixed: bool = False  # it always shows Stop
    stop_section: bool = False


class Way(NamedTuple):
    """One way on from the end of a step."""

    step: Step
    node: Node
    position: str | None  # that the switch named by the node must be in
    facing: bool  # the train meets the points, so that the switch chooses its way


@dataclass
class Plan:
    segments: list[Segment] = field(default_factory=list)
    nodes: list[Node] = field(default_factory=list)
    lines: dict[str, Line] = field(default_factory=dict)
    tracks: dict[str, Track] = field(default_factory=dict)
    switches: dict[str, Switch] = field(default_factory=dict)
    signals: dict[str, Signal] = field(default_factory=dict)
    _onward: dict[Step, list[Way]] = field(default_factory=dict, repr=False)
    spots: dict[str, Spot] = field(default_factory=dict)
    tables: dict[str, str] = field(default_factory=dict)  # by name: "turntable" or "traverser"
    scale: float = 1.0  # of the model, such as 87.1; lengths here are the prototype's all the same

    @cached_property
    def signal_at(self) -> dict[Step, Signal]:
        """The signal, if any, that a train faces at the end of a step."""
        return {signal.rear: signal for signal in self.signals.values()}

    @cached_property
    def landmarks(self) -> dict[str, Node]:
        """Named nodes other than switches: ends, bumpers, diamonds, roads and stations."""
        return {node.name: node for node in self.nodes if node.name and node.name not in self.switches}

    @cached_property
    def groups(self) -> dict[str, list[Switch]]:
        """By each switch: all that move as one with it, itself too, and their leader first."""
        led = {name: [switch] for name, switch in self.switches.items() if not switch.leader}
        for switch in self.switches.values():
            if switch.leader:
                led[switch.leader].append(switch)
        return {name: led[switch.leader or name] for name, switch in self.switches.items()}

    @cached_property
    def pieces(self) -> dict[int, int]:
        """By segment: a number that it shares with all of its track that it touches."""
        found: dict[int, int] = {}
        for first, segment in enumerate(self.segments):
            reached = [] if first in found else [first]
            for number in reached:
                found[number] = first
                ends = self.segments[number].back, self.segments[number].fore
                for step in (step for node in ends for step in node.ports.values()):
                    if step.segment not in found and self.track_of(step) == segment.track:
                        found[step.segment] = first
                        reached.append(step.segment)
        return found

    def together(self, name: str, position: str) -> dict[str, str]:
        """How each switch of its group lies when this one lies so."""
        sense = self.switches[name].opposite
        return {
            each.name: position if each.opposite == sense else OTHER_POSITION[position]
            for each in self.groups[name]
        }

    @cached_property
    def _waited_in(self) -> set[str]:
        return {self.track_of(signal.rear) for signal in self.signals.values() if self.inside(signal)}

    def inside(self, signal: Signal) -> bool:
        """It has one track on both sides, so that track cannot tell whether a train has passed it."""
        return any(self.track_of(way.step) == self.track_of(signal.rear) for way in self.onward(signal.rear))

    def guarding(self, switch: Switch, in_plant: bool) -> list[str]:
        """The tracks in which a train keeps it from moving: not those where one must wait for it to move."""
        tracks = [track for track in switch.tracks if self.tracks[track].detected]
        if switch.detector_locked is not None:
            return tracks if switch.detector_locked else []
        short = (track for track in tracks if in_plant or self._reach(track) <= SHORT_DETECTOR)
        return [track for track in short if track not in self._waited_in]

    def _reach(self, track: str) -> float:
        """Its greatest length along any one line."""
        lengths: dict[str, float] = {}
        for segment in (self.segments[number] for number in self.tracks[track].segments):
            lengths[segment.line] = lengths.get(segment.line, 0) + segment.length
        return round(max(lengths.values()), 3)

    def length_of(self, track: str) -> float:
        return sum(self.segments[number].length for number in self.tracks[track].segments)

    def ways_out(self, track: str) -> list[Step]:
        """The steps at whose end a train leaves it, for another track or the world beyond."""
        steps = (Step(number, way) for number in self.tracks[track].segments for way in (False, True))
        return [
            step
            for step in steps
            if self.node_ahead(step).kind == "end"
            or any(self.track_of(way.step) != track for way in self.onward(step))
        ]

    def track_of(self, step: Step) -> str:
        return self.segments[step.segment].track

    def node_ahead(self, step: Step) -> Node:
        segment = self.segments[step.segment]
        return segment.fore if step.forward else segment.back

    def port_ahead(self, step: Step) -> str:
        back = step.reversed()
        return next(port for port, leaving in self.node_ahead(step).ports.items() if leaving == back)

    def onward(self, step: Step) -> list[Way]:
        """Every way on from the end of a step; none at an end or bumper. The list is shared."""
        if (ways := self._onward.get(step)) is None:
            node, port = self.node_ahead(step), self.port_ahead(step)
            exits = [(b if a == port else a, position) for a, b, position in node.paths if port in (a, b)]
            ways = self._onward[step] = [
                Way(node.ports[out], node, lie, len(exits) > 1) for out, lie in exits
            ]
        return ways

    def against_traffic(self, step: Step) -> bool:
        return self.segments[step.segment].traffic is (not step.forward)

    def direction(self, step: Step) -> str:
        line = self.lines.get(self.segments[step.segment].line)
        return (line.directions if line else ("west", "east"))[step.forward]

    def crossing_steps(self, step: Step) -> list[Step]:
        """The steps that leave by the other line, if this one ends at a diamond."""
        node = self.node_ahead(step)
        if node.kind != "diamond":
            return []
        second = self.port_ahead(step).endswith("2")
        return [leaving for port, leaving in node.ports.items() if port.endswith("2") != second]
