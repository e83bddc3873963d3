"""Lays the written lines as a track plan."""

from dataclasses import dataclass, field
from typing import NamedTuple, cast

from ...controller.logic.mistakes import Place
from ...controller.logic.units import MILE, format_length
from ...controller.track.aspects import RuleBook
from ...controller.track.plan import Line, Node, NodeKind, Plan, Segment, Step, Switch, Track
from .lines import LINESIDE, TABLES, Lines, Mention, WrittenLine
from .lineside import Lineside
from .special_work import Link, SpecialWork
from .switch_groups import group_switches

SHORT_TRACK = 400.0  # feet, unless given, for a track with a switch or diamond in it
LEG = 150.0  # feet, from a switch to its fouling point


class Sizes(NamedTuple):
    """Lengths that are not given, in the prototype's feet."""

    plain: float
    short: float
    leg: float


PROTOTYPE_SIZES = Sizes(float(MILE), SHORT_TRACK, LEG)
MODEL_SIZES = Sizes(700.0, 130.0, 60.0)  # in HO: 8 ft, 18 in and 8 in

_MOVABLE = ("switch", "crossover", "slip", "derail", "bridge")
_CROSSING = (("back", "fore", None), ("back2", "fore2", None))
_PATHS = {
    "switch": (("points", "normal", "normal"), ("points", "reverse", "reverse")),
    "derail": (("back", "fore", "reverse"),),
    "bridge": (("back", "fore", "normal"),),
    "diamond": _CROSSING,
    "end": (),
    "bumper": (),
}
Port = tuple[Node, str]


@dataclass
class _Stretch:
    """The part of a line that lies in one track."""

    track: str
    written: Mention | None  # None: the leg of a switch on another line
    signals: list[Mention]  # and spots, at its start
    features: list[Mention] = field(default_factory=list)


class TrackLayer:
    def __init__(self, lines: Lines, book: RuleBook, signal_type: str, detected: str = "yes") -> None:
        """`detected` is for the tracks that do not say."""
        self.lines, self.detected = lines, detected
        self.refuse, self._through = lines.document.refuse, lines.through
        self.plan = Plan(scale=lines.scale or 1.0)
        self._sizes = MODEL_SIZES if self.plan.scale > 1 else PROTOTYPE_SIZES
        self._lineside = Lineside(lines.document, self.plan, book, signal_type)
        self._work = SpecialWork(lines)
        self._shared: dict[object, Node] = {}
        self._signals: list[tuple[Mention, Node, str]] = []  # and the port that is backward along its line
        self._homes: dict[Mention, str] = {}  # the track in which each feature lies

    def lay(self) -> Plan:
        """Raises BadInput."""
        for name, mentions in self.lines.named.items():
            if mentions[0].kind == "track":
                self.plan.tracks[name] = self._track(mentions)
            elif mentions[0].kind in _MOVABLE:
                self.plan.switches[name] = self._switch(mentions[0])
        self._find_homes()
        self.lines.document.finish()
        for line in self.lines.lines:
            self._lay_line(line)
        for link in self._work.links:
            self._lay_link(link)
        for switch in self.plan.switches.values():
            self._finish_switch(switch)
        group_switches(self.lines, self.plan)
        for mention, node, back in self._signals:
            if mention.kind == "signal":
                self._lineside.erect(mention, node, back)
            else:
                self._lineside.place_spot(mention, node)
        self._lineside.close_spots_in()
        self.lines.document.finish()
        return self.plan

    def _track(self, mentions: list[Mention]) -> Track:
        given = (m.entry.detected for m in mentions if "detected" in m.entry.model_fields_set)
        word = next(given, self.detected)
        detection = word if word in ("engine", "spots") else "circuit"
        name, place = mentions[0].name, mentions[0].place
        assumed, hold = self.lines.setting(name, "assume_clear"), self.lines.setting(name, "hold")
        return Track(name, place, word != "no", detection=detection, assume_clear=assumed, hold=hold)

    def _switch(self, mention: Mention) -> Switch:
        name, setting = mention.name, self.lines.setting
        settings = (setting(name, key) for key in ("type", "detected", "speed", "travel"))
        switch = Switch(name, mention.place, mention.kind, *settings)  # pyright: ignore
        switch.detector_locked, switch.time = setting(name, "detector_locked"), setting(name, "time")
        switch.slip = self._work.slips.get(name, "")
        return switch

    def _find_homes(self) -> None:
        after: dict[Mention, Mention] = {}  # features that lie in the track of their line's first switch
        for line in self.lines.lines:
            track = ""
            for mention in line.mentions[1:-1]:
                if mention.kind == "track":
                    track = mention.name
                elif track:
                    self._homes[mention] = track
                elif mention.kind not in LINESIDE:
                    after[mention] = self._through(line.mentions[0].name)
        for mention in after:
            source, chain = mention, set[Mention]()
            while source not in self._homes and source not in chain:
                chain.add(source)
                source = after[source]
            if source in chain:
                self.refuse(mention.place, f"{mention.name} lies in no track; name its track just before it")
            self._homes |= dict.fromkeys(chain, self._homes.get(source, ""))

    def _stretches(self, line: WrittenLine) -> tuple[list[_Stretch], list[Mention]]:
        """Also the signals that stand at the very end."""
        first, last = line.mentions[0], line.mentions[-1]
        stretches, signals = list[_Stretch](), list[Mention]()
        if first.kind == "switch":
            stretches.append(_Stretch(self._homes[self._through(first.name)], None, []))
        for mention in line.mentions[1:-1]:
            if mention.kind == "track":
                stretches.append(_Stretch(mention.name, mention, signals))
                signals = []
            elif mention.kind in LINESIDE:
                signals.append(mention)
            else:
                stretches[-1].features.append(mention)
        if last.kind == "switch":
            track = self._homes[self._through(last.name)]
            if signals or not stretches or stretches[-1].track != track:
                stretches.append(_Stretch(track, None, signals))
                signals = []
        return stretches, signals

    def _lay_line(self, line: WrittenLine) -> None:
        laid = self.plan.lines[line.name] = Line(
            line.name, line.place, line.directions, row=line.settings.row, shape=line.settings.shape or ""
        )
        stretches, last_signals = self._stretches(line)
        start = self._terminal(line.mentions[0], "fore")
        for stretch in stretches:
            back = "back" if start[1] == "fore" else "fore"
            self._signals += ((mention, start[0], back) for mention in stretch.signals)
            entry = stretch.written.entry if stretch.written else None
            if stretch is stretches[-1]:
                finish = self._terminal(line.mentions[-1], "back")
            else:
                finish = (
                    self._node("", "joint", stretch.written.place if stretch.written else line.place),
                    "back",
                )
            traffic = line.forward((entry and entry.traffic) or line.settings.traffic)
            speed = (entry and entry.speed) or line.settings.speed
            for feature, length in zip([*stretch.features, None], self._lengths(stretch), strict=True):
                stop, onward = self._feature(feature) if feature else (finish, (finish[0], "fore"))
                laid.segments.append(
                    self._segment(line.name, stretch.track, length, speed, traffic, start, stop)
                )
                start = onward
            if stretch is stretches[-1]:
                self._signals += [(mention, finish[0], finish[1]) for mention in last_signals]

    def _lengths(self, stretch: _Stretch) -> list[float]:
        features, written = stretch.features, stretch.written
        if written is None:
            total = self._sizes.leg * (len(features) + 1)
        else:
            short = any(feature.kind in (*_MOVABLE, "diamond") for feature in features)
            along = written.line.mentions  # a double slip with two motors cuts its second line in two
            short |= along[-1].name in self._work.slips and along[-2] is written
            total = written.entry.length or (self._sizes.short if short else self._sizes.plain)
        lengths, reached, waiting = list[float](), 0.0, 1
        for feature in (*features, None):
            mark = feature.entry.at if feature else total
            if feature and mark is not None and not reached < mark < total:
                least, most = (format_length(feet, self.plan.scale) for feet in (reached, total))
                remedy = f"give a distance between {least} and {most}, or lengthen the track"
                self.refuse(
                    feature.place, f"{feature.name} is out of order or beyond {stretch.track}; {remedy}"
                )
                mark = None
            if mark is None:
                waiting += 1
            else:
                lengths += [(mark - reached) / waiting] * waiting
                reached, waiting = mark, 1
        return lengths

    def _node(self, name: str, kind: str, place: Place, key: object = None) -> Node:
        if key in self._shared:
            return self._shared[key]
        node = Node(name, cast(NodeKind, kind), place)
        node.paths = _PATHS.get(kind, node.paths)
        self.plan.nodes.append(node)
        if key is not None:
            self._shared[key] = node
        if name in self.plan.switches:
            self.plan.switches[name].nodes.append(node)
        return node

    def _terminal(self, mention: Mention, port: str) -> Port:
        if mention.kind == "switch":
            through = self._through(mention.name)
            return self._node(mention.name, "switch", through.place, through), "reverse"
        if mention.kind == "join":
            first, other = self.lines.named[mention.name]
            if mention is other and (first is first.line.mentions[0]) == (port == "fore"):
                port = "back" if port == "fore" else "fore"  # the two lines meet head to head
            return self._node("", "joint", first.place, first), port
        if mention.kind in TABLES:
            return self._road_end(mention), port
        node = self._node(mention.name, mention.kind, mention.place)
        node.stop_beyond = mention.kind == "end" and mention.entry.beyond == "stop"
        return node, port

    def _road_end(self, mention: Mention) -> Node:
        """A train stops short of a turntable or traverser as it would of a bumper."""
        number = mention.entry.number or self.lines.named[mention.name].index(mention) + 1
        name = f"{mention.name} {number}"
        if name in self.lines.named or name in self._shared:
            self.refuse(mention.place, f"the name {name} is already used; give this road another 'number'")
        node = self._node(name, "bumper", mention.place, name)
        node.table, self.plan.tables[mention.name] = mention.name, mention.kind
        return node

    def _feature(self, mention: Mention) -> tuple[Port, Port]:
        """The ports by which its line arrives and leaves."""
        first = self.lines.named[mention.name][0]
        if mention.kind in ("switch", "crossover"):
            node = self._node(mention.name, "switch", mention.place, mention)
            ports = (node, "points"), (node, "normal")
            return ports if self._work.faces_forward(mention) else (ports[1], ports[0])
        crossing = mention.kind in ("diamond", "slip")
        node = self._node(mention.name, mention.kind, mention.place, first if crossing else None)
        second = "2" if crossing and mention is not first else ""
        return (node, f"back{second}"), (node, f"fore{second}")

    def _segment(
        self, line: str, track: str, length: float, speed: float, traffic: bool | None, back: Port, fore: Port
    ) -> int:
        number = len(self.plan.segments)
        self.plan.segments.append(Segment(line, track, length, speed, traffic, back[0], fore[0]))
        back[0].ports[back[1]], fore[0].ports[fore[1]] = Step(number, True), Step(number, False)
        self.plan.tracks[track].segments.append(number)
        return number

    def _lay_link(self, link: Link) -> None:
        west, east = sorted(link.ends, key=lambda mention: not self._work.faces_forward(mention))
        if link.diamond:
            arriving, leaving = self._feature(link.diamond)
        else:
            middle = self._node("", "joint", link.ends[0].place)
            arriving, leaving = (middle, "back"), (middle, "fore")
        speed = self.plan.switches[west.name].speed
        for mention, back, fore in (
            (west, (self._shared[west], "reverse"), arriving),
            (east, leaving, (self._shared[east], "reverse")),
        ):
            self._segment("", self._homes[mention], self._sizes.leg / 2, speed, None, back, fore)

    def _finish_switch(self, switch: Switch) -> None:
        mentions = [mention for mention in self.lines.named[switch.name] if mention in self._homes]
        switch.tracks = list(dict.fromkeys(self._homes[mention] for mention in mentions))
        if switch.worked == "spring" and switch.kind != "switch":
            self.refuse(switch.place, f"a {switch.kind} cannot be sprung; write type: hand or power")
        if switch.kind == "slip":
            if len(switch.tracks) > 1:
                self.refuse(
                    mentions[1].place, f"slip {switch.name} lies in two tracks; name one track on both lines"
                )
            curves = [("back", "fore2", "reverse"), ("back2", "fore", "reverse")]
            curves = [
                c for c, mention in zip(curves, mentions, strict=True) if mention.entry.single
            ] or curves
            switch.nodes[0].paths = (*((a, b, "normal") for a, b, _ in _CROSSING), *curves)
