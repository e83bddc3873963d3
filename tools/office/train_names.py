"""Train names, which follow their trains through the detectors. Nothing vital reads them.

Detectors tell only that something is there, so each step is the likeliest one. Trains with no name are
followed too, so that they do not take the name of one that stands by.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile

from ...controller.logic.parts import repeater
from ...controller.track.aspects import Pace
from ...controller.track.plan import Step
from ..tower.desk import Refused
from ..tower.events import Scan, Update
from ..tower.tower import Tower
from .neighbours import Link, Neighbours

LONGEST_NAME = 40
# How likely each thing makes a move.
_SIGNAL, _HEADING, _SWITCH_AGAINST, _NAMED = 2, 1, -3, 0.25
_FROM_NOWHERE, _FROM_A_SPUR, _STILL_HERE = -4, -1.5, 0.5
_TURNING_BACK, _SHUNTING_AGAIN = -0.5, -0.4


@dataclass(eq=False)
class Train:
    name: str = ""
    tracks: list[str] = field(default_factory=list)  # from its rear to its head
    entered: Step | None = None  # the step by which its head came on to its last track
    seen: bool = True  # a detector shows it; otherwise it is where it was last known to be
    given: bool = False  # a person named it
    last_seen: str = ""  # the track that it left for undetected track


_Option = tuple[float, Train | None, Link | None]


class TrainNames:
    """`moved` hears of each track that a train's head comes on to, and of None as it leaves the railroad.

    `simulated` gives the name of the simulated train on a track, if there is one.
    """

    def __init__(
        self,
        tower: Tower,
        moved: Callable[[Train, str | None, int], None],
        simulated: Callable[[str], str] = lambda track: "",
    ) -> None:
        self.tower, self.plan, self._moved, self._simulated = tower, tower.railroad.plan, moved, simulated
        self.named: dict[str, Train] = {}
        self.revision = 0  # grows whenever a name moves
        self._on: dict[str, list[Train]] = defaultdict(list)
        self._tracks = {repeater(name): name for name, track in self.plan.tracks.items() if track.detected}
        # As they stood before the scan in hand, which may be the first of many in an update.
        values = tower.engine.values
        self._values = {
            name: values[name] for name in (*self.plan.switches, *self.plan.signals) if name in values
        }
        self._neighbours = Neighbours(self.plan, self._values)

    def name(self, track: str, name: str) -> None:
        """Names what is on a track, or is to come there. An empty name takes the old one off."""
        if not name.isprintable() or len(name := " ".join(name.split())) > LONGEST_NAME:
            raise Refused(f"a train's name is plain text, of {LONGEST_NAME} letters at most")
        self.tower.publish()
        if not name and not any(train.name for train in self._on[track]):
            raise Refused(f"no train on {track} has a name to take off")
        train = max(self._on[track], key=lambda each: bool(each.name) != bool(name), default=None)
        if train is None:
            train = self._place(Train(seen=self._is_occupied(track)), [track])
            self._moved(train, track, self.tower.now)
        self._rename(train, name)
        train.given = True
        if not name and not train.seen:
            self._remove(train)

    def restore(self, train: Train) -> None:
        tracks, train.tracks = [track for track in train.tracks if track in self.plan.tracks], []
        if tracks:
            train.seen = any(map(self._is_occupied, tracks))
            self._rename(self._place(train, tracks), train.name)

    def follow(self, update: Update) -> None:
        for scan in update.scans:
            self._step(scan)

    def _step(self, scan: Scan) -> None:
        for name, was, word in scan.changes:
            if (track := self._tracks.get(name)) is None:
                continue
            known = was not in ("unknown", "recovering")
            if word == "occupied" and was != "fading":
                self._arrive(track, scan.time, known)
            elif word == "clear":
                for train in list(self._on[track]):
                    self._leave(train, track, scan.time, known)
        self._values.update((name, word) for name, _, word in scan.changes if name in self._values)

    def _arrive(self, track: str, now: int, by_rail: bool) -> None:
        """Not `by_rail`: a detector has come to life, which says nothing of any move."""
        here = list(self._on[track])
        options: list[_Option] = [(_STILL_HERE if t.seen else _SHUNTING_AGAIN, t, None) for t in here]
        options += self._arrivals(track) if by_rail else []
        _, train, link = max(options, key=lambda option: option[0], default=(0, None, None))
        if train and train in here:
            train.seen, self.revision = True, self.revision + 1
            return
        train = train or Train()
        for waiting in here:
            self._remove(waiting)
            if waiting.name and not train.given:  # it was named before it came
                self._rename(train, waiting.name)
                train.given = True
        self._come_on(train, track, link, now)

    def _come_on(self, train: Train, track: str, link: Link | None, now: int) -> None:
        passed = list(takewhile(lambda dark: dark not in train.tracks, link.dark if link else ()))
        behind = self.plan.track_of(link.entering) if link and link.entering else None
        trailing = train.tracks if behind in train.tracks[-1:] else train.tracks[::-1]
        self._place(train, [*(trailing if behind in trailing and train.seen else ()), track])
        train.entered, train.seen = link.leaving.reversed() if link else None, True
        if not train.given and (name := self._simulated(track)) not in ("", train.name):
            self._rename(train, name)
        for each in (*reversed(passed), track):
            self._moved(train, each, now)

    def _arrivals(self, track: str) -> Iterator[_Option]:
        """Each train that may have come on to the track, or None for a new one, and how likely it is."""
        yield _FROM_NOWHERE, None, None
        for link in self._neighbours.links(track):
            likely = self._by_signals(link.inward) + _SWITCH_AGAINST * min(link.against, 2)
            if link.entering is None and (link.open_end or link.dark):
                yield likely + (0 if link.open_end else _FROM_A_SPUR), None, link
            for distance, dark in enumerate(link.dark):
                for turn, train in enumerate(self._on[dark]):
                    # The last in is the first to come back out, and the first in is the first through.
                    order = turn / 10_000 if train.last_seen == track else -turn / 10_000
                    yield likely + _HEADING - distance / 100 + order, train, link
            beyond = self.plan.track_of(link.entering) if link.entering else ""
            for train in self._on.get(beyond, ()):
                if link.entering and beyond in (train.tracks[0], train.tracks[-1]):
                    heading = self._heading(train, beyond, link.entering.reversed())
                    yield likely + heading + _NAMED * bool(train.name) - len(link.dark) / 2, train, link

    def _leave(self, train: Train, track: str, now: int, by_rail: bool) -> None:
        at = train.tracks.index(track)
        rear, head = train.tracks[:at], train.tracks[at + 1 :]
        if head:
            self._place(train, head)
            if rear and not any(self._on[each] for each in rear):
                self._left_behind(rear, now)
        elif rear:  # it is backing
            self._place(train, rear[::-1]).entered = None
        elif by_rail and (link := self._way_out(train, track)):
            self._go_out(train, link, now)
        elif train.given and train.name:
            train.seen, self.revision = False, self.revision + 1
        else:
            self._remove(train)

    def _left_behind(self, tracks: list[str], now: int) -> None:
        """What still shows there is a train that has followed in, if one could; otherwise it is cars."""
        if (follower := next(self._followers(tracks[0]), None)) is None:
            self._place(Train(), tracks)
            return
        train, link = follower
        self._come_on(train, tracks[0], link, now)
        for track in tracks[1:]:
            self._place(train, [*train.tracks, track]).entered = None
            self._moved(train, track, now)

    def _followers(self, track: str) -> Iterator[tuple[Train, Link]]:
        for link in self._neighbours.links(track):
            if link.entering and not (link.dark or link.against) and all(map(self._can_pass, link.inward)):
                behind = self.plan.track_of(link.entering)
                for train in self._on[behind]:
                    if train.seen and self._heading(train, behind, link.entering.reversed()) >= 0:
                        yield train, link

    def _way_out(self, train: Train, track: str) -> Link | None:
        """Where it can have gone, with no detector showing a change."""

        def unseen(link: Link) -> bool:
            beyond = link.entering and self._is_occupied(self.plan.track_of(link.entering))
            return not link.against and bool(link.dark or link.open_end or beyond)

        links = filter(unseen, self._neighbours.links(track))
        return max(links, key=lambda link: self._heading(train, track, link.leaving), default=None)

    def _go_out(self, train: Train, link: Link, now: int) -> None:
        for track in link.dark:
            self._moved(train, track, now)
        if link.open_end or not train.name:
            self._remove(train)
            self._moved(train, None, now)
        elif link.dark:
            train.last_seen = train.tracks[-1]
            self._place(train, [link.dark[-1]])
            train.entered, train.seen = None, False
        elif link.entering:
            beyond = self.plan.track_of(link.entering)
            for cars in [each for each in self._on[beyond] if not each.name]:
                self._remove(cars)
            self._place(train, [beyond]).entered = link.entering
            self._moved(train, beyond, now)

    def _heading(self, train: Train, track: str, leaving: Step) -> float:
        """Whether it would be going on, or turning back, to leave that track by that step."""
        if track != train.tracks[-1]:
            return -_HEADING
        if train.entered is None:
            return 0
        return _HEADING if self._neighbours.leads(train.entered, leaving) else _TURNING_BACK

    def _by_signals(self, signals: Iterable[str]) -> int:
        masts, obeyed = self.tower.railroad.masts, filter(self._is_obeyed, signals)
        clear = [self._values[name] != next(iter(masts[name])) for name in obeyed]
        return 0 if not clear else _SIGNAL if all(clear) else -_SIGNAL

    def _can_pass(self, signal: str) -> bool:
        railroad = self.tower.railroad
        aspect = railroad.book.aspects.get(self._values.get(signal, ""))
        return not (aspect and self._is_obeyed(signal)) or aspect.plate or aspect.speed is not Pace.STOP

    def _is_obeyed(self, signal: str) -> bool:
        """A crew with local control goes past its signals at Stop."""
        railroad = self.tower.railroad
        local = railroad.local.get(railroad.devices[signal].plant) if signal in self._values else None
        return signal in self._values and not (local and local.granted.holds(self.tower.engine.values))

    def _is_occupied(self, track: str) -> bool:
        return self.tower.engine.values.get(repeater(track)) in ("occupied", "fading")

    def _place(self, train: Train, tracks: list[str]) -> Train:
        for track in train.tracks:
            self._on[track].remove(train)
        train.tracks = list(dict.fromkeys(tracks))
        for track in train.tracks:
            self._on[track].append(train)
        self.revision += bool(train.name)
        return train

    def _remove(self, train: Train) -> None:
        self._place(train, [])
        if self.named.get(train.name) is train:
            del self.named[train.name]

    def _rename(self, train: Train, name: str) -> None:
        """A name is in one place only."""
        if self.named.get(train.name) is train:
            del self.named[train.name]
        if other := self.named.pop(name, None):
            self._place(Train(entered=other.entered), other.tracks if other.seen else [])
            self._place(other, [])
        train.name, self.revision = name, self.revision + 1
        if name:
            self.named[name] = train
