"""Where signals go: a home signal at each way into a plant, and block signals at the joints between."""

from dataclasses import dataclass, field
from itertools import takewhile
from math import inf

from ..graph.model import ACROSS, PLAIN, Port, Run, Signal
from .survey import Survey

BLOCKS = 3  # in a line or loop that has no switches to divide it
_STOPS = ("bumper", "turntable", "traverser")


@dataclass
class Placed:
    """The new signals, under names that serve until they are given their own."""

    homes: dict[str, bool] = field(default_factory=dict)  # and whether it leads out of a stub track
    blocks: list[str] = field(default_factory=list)
    cut: set[str] = field(default_factory=set)  # tracks that have a new signal within them


class Placer:
    """With `detect`, blocks may be cut anywhere. Without, only undetected track may."""

    def __init__(self, survey: Survey, detect: bool, clear: float = 0) -> None:
        self.survey, self.detect, self.clear, self.placed = survey, detect, clear, Placed()

    def may_cut(self, track: str) -> bool:
        survey = self.survey
        free = track not in survey.uncut and not survey.detection(track).startswith("spot")
        return free and (self.detect or not survey.detected(track))

    def place_homes(self) -> None:
        survey = self.survey
        ports = [(key, port) for key in survey.works for port in survey.leaving[key]]
        for key, port in ports:
            if survey.is_berth(runs := survey.outward(key, port)):
                self._home(runs, self.may_cut(runs[0].edge.track))
        # A railroad that is all one block has no joint to stand a signal at.
        bare = self._bare_parts()
        for key, port in ports:
            runs = survey.outward(key, port)
            if survey.parts.of(key) in bare and survey.is_berth(runs):
                self._home(runs, True)
        bare = self._bare_parts()
        for key, port in ports:
            if survey.parts.of(key) in bare and survey.leaving[key][port].key not in survey.linking:
                self._home(survey.outward(key, port), True)

    def _bare_parts(self) -> set[str]:
        survey = self.survey
        signalled = {survey.parts.of(signal.node) for signal in survey.graph.signals.values()}
        return {survey.parts.of(key) for key in survey.nodes} - signalled

    def _home(self, runs: list[Run], anywhere: bool) -> None:
        survey, home = self.survey, runs[0].edge.track
        within = list(takewhile(lambda run: run.edge.track == home, runs))
        guarded = any(run.start in survey.signal_at for run in runs[1 : len(within) + 2])
        if guarded or home in survey.kept:
            return
        joint = runs[len(within)].start if len(within) < len(runs) else None
        if joint and anywhere:
            beyond = runs[len(within)].edge.track
            near = survey.drawn(within) <= max(survey.room / 2, 2.5 * self.clear)
            near = near and beyond in survey.own_tracks(runs)
            watched = not self.detect and survey.detected(beyond) and beyond in survey.own_tracks(runs)
            plain = all(survey.nodes[run.stop[0]].kind in PLAIN for run in within)
            joint = joint if (near and plain) or watched else None
        if joint is None and anywhere:
            joint = self._joint_near(runs)
            self.placed.cut.add(home)
        if joint and joint not in survey.signal_at:
            stub = survey.nodes[runs[-1].stop[0]].kind in _STOPS and len(survey.own_tracks(runs)) < 2
            self.placed.homes[self._erect(joint)] = stub and not any(run.edge.main for run in runs)

    def _joint_near(self, runs: list[Run]) -> Port:
        """Just clear of the switch. Gives the port that faces away from it."""
        survey, first = self.survey, runs[0]
        plain = [run for run in survey.plain_from(first) if run.edge.track == first.edge.track]
        distance = min(max(survey.room / 4, self.clear), survey.drawn(runs) / 4)
        for run in plain:
            size, last = survey.drawn([run]), run is plain[-1]
            if not size and run.edge.length:  # it is not drawn, but is known to be no mere leg
                last = True
            if not last and distance / 2 <= size <= distance * 2:
                return run.stop[0], ACROSS[run.stop[1]]
            if size > distance or last:
                measured = run.edge.length
                joint = survey.split(run, min(distance / size, 0.5) if size else 0.1 if measured else None)
                survey.parts.join(run.start[0], joint)
                return joint, "fore"
            distance -= size
        raise AssertionError

    def _erect(self, port: Port) -> str:
        name = self.survey.namer.numbered("?{}")
        self.survey.graph.signals[name] = Signal(node=port[0], port=port[1])
        self.survey.signal_at[port] = name
        return name

    def divide_bare_lines(self) -> None:
        """Plain track that is all one block is given several."""
        survey, tracks = self.survey, dict[str, set[str]]()
        for edge in survey.graph.edges.values():
            tracks.setdefault(survey.parts.of(edge.a[0]), set()).add(edge.track)
        bare = {part for part in self._bare_parts() if len(tracks[part]) == 1}
        for key in list(survey.nodes):
            if (part := survey.parts.of(key)) in bare and self.may_cut(track := min(tracks[part])):
                if survey.nodes[key].kind in PLAIN and not _is_loop(survey, key):
                    continue
                bare.remove(part)
                self.placed.cut.add(track)
                self._divide(key)

    def _divide(self, key: str) -> None:
        survey, port = self.survey, next(iter(self.survey.leaving[key]))
        loop = survey.outward(key, port)[-1].stop[0] == key
        for n in range(BLOCKS - (not loop), 0, -1):
            runs = survey.outward(key, port)
            sizes = [survey.drawn([run]) or run.edge.length or 1 for run in runs]
            left = sum(sizes) * (n - loop / 2) / BLOCKS
            for run, size in zip(runs, sizes, strict=True):
                if left <= size:
                    joint = survey.split(run, min(max(left / size, 0.1), 0.9))
                    survey.parts.join(key, joint)
                    self.placed.blocks += self._erect((joint, "back")), self._erect((joint, "fore"))
                    break
                left -= size

    def place_block_signals(self) -> None:
        """At the way into each detected block, but for the way out of a plant, which its homes govern."""
        survey = self.survey
        plants = {
            survey.leaving[key][port].edge.track for key in survey.works for port in survey.leaving[key]
        }
        short = survey.short_switch_tracks()  # the signal into one governs the block beyond as well
        for key, node in list(survey.nodes.items()):
            if node.kind not in PLAIN or survey.signals_on(key):
                continue
            for port, behind in survey.leaving[key].items():
                if behind.edge.track in short and survey.detected(behind.edge.track):
                    continue
                ahead = survey.leaving[key][ACROSS[port]]
                tracks = {behind.edge.track, ahead.edge.track}
                free = len(tracks) == 2 and not tracks & plants and not tracks & survey.kept
                against = self._against_the_current(ahead)
                if free and survey.detected(ahead.edge.track) and not against and self._worth(ahead):
                    self.placed.blocks.append(self._erect((key, port)))

    def _against_the_current(self, ahead: Run) -> bool:
        """At once, or from the first switch on: a branch may leave one-way track, and not lead on to it."""
        ways = self.survey.ways_on([*self.survey.plain_from(ahead)][-1])
        within = [run for run in ways if run.edge.track == ahead.edge.track]
        return _is_backward(ahead) or (bool(within) and all(map(_is_backward, ways)))

    def _worth(self, ahead: Run) -> bool:
        """Not into a stub, nor into a block that is too short to hold anything."""
        survey = self.survey
        piece = list(takewhile(lambda run: run.edge.track == ahead.edge.track, survey.plain_from(ahead)))
        last = survey.nodes[piece[-1].stop[0]].kind
        return last not in _STOPS and not (last in PLAIN and 0 < survey.drawn(piece) < survey.room / 5 < inf)


def _is_backward(run: Run) -> bool:
    return run.edge.traffic == ("backward" if run.forward else "forward")


def _is_loop(survey: Survey, key: str) -> bool:
    return survey.outward(key, "fore")[-1].stop[0] == key
