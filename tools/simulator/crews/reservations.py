"""The dispatcher's train sheet: what each train has been given, and where it will come to rest."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from itertools import chain

from ....controller.track.plan import Step
from ..world.network import Network, Stretch
from ..world.train import SHORT, Leg, Train


class Obstacle(Enum):
    AHEAD = "a train that is going the same way, or crossing"
    OPPOSED = "a train that is coming the other way"


class Claims:
    def __init__(self, network: Network, trains: Collection[Train]) -> None:
        self.network, self.plan, self.trains = network, network.plan, trains
        self.berths: dict[Train, tuple[str, ...]] = {}  # the tracks under each at the limit of its authority
        self.in_hand: dict[str, Train] = {}  # levers, padlocks and switches that a crew has yet to put back
        self.working: dict[Train, frozenset[str]] = {}  # the tracks that each local has to itself
        self.wanting: dict[Train, frozenset[str]] = {}  # and those for which one is waiting
        self._tracks: dict[str, list[tuple[Train, Leg]]] = defaultdict(list)
        self._switches: dict[str, list[tuple[Train, Leg]]] = defaultdict(list)

    def add(self, train: Train, leg: Leg) -> None:
        self._tracks[leg.track].append((train, leg))
        if leg.way.position:
            self._switches[leg.way.node.name].append((train, leg))

    def drop(self, train: Train, leg: Leg) -> None:
        self._tracks[leg.track].remove((train, leg))
        if leg.way.position:
            self._switches[leg.way.node.name].remove((train, leg))

    def bound_over(self, switch: str) -> list[Train]:
        return [train for train, _ in self._using(switch)]

    def _using(self, switch: str) -> Iterator[tuple[Train, Leg]]:
        """Those that have yet to get clear of it."""
        for train, leg in self._switches[switch]:
            past = train.body and leg is train.body[0]
            if not past or any(zone.node is leg.way.node for zone in train.fouling):
                yield train, leg

    def converging(self, leg: Leg) -> Iterator[tuple[Train, Leg]]:
        """Those that come to the node at the end of a leg by some other segment."""
        for leaving in leg.node.ports.values():
            if leaving.segment != leg.step.segment:
                claimed = self._tracks[self.plan.track_of(leaving)]
                yield from (claim for claim in claimed if claim[1].step == leaving.reversed())

    def unclaimed(self, tracks: Collection[str], besides: Train | None = None) -> bool:
        claimed = any(train is not besides for track in tracks for train, _ in self._tracks[track])
        return not claimed and not self.worked(tracks, besides)

    def worked(self, tracks: Collection[str], besides: Train | None = None) -> bool:
        return any(train is not besides and not its.isdisjoint(tracks) for train, its in self.working.items())

    def berth(self, train: Train, further: Sequence[Stretch] = ()) -> tuple[str, ...]:
        """The tracks on which it would stand, if it were given these stretches as well."""
        segments, room, tracks = self.plan.segments, train.length + SHORT, dict[str, None]()
        new = (step for stretch in reversed(further) for step in reversed(stretch.steps))
        for step in chain(new, (leg.step for leg in chain(reversed(train.ahead), reversed(train.body)))):
            segment = segments[step.segment]
            tracks[segment.track] = None
            if (room := room - segment.length) < 0:
                for zone in self.network.zones.get(step, ()):
                    if zone.node and zone.start == 0 and -room < zone.end:  # its rear fouls the other track
                        tracks |= dict.fromkeys(map(self.plan.track_of, zone.node.ports.values()))
                break
        return tuple(tracks)

    def obstacle(self, train: Train, stretch: Stretch) -> Obstacle | None:
        """Following, crossing and converging moves are left to the signals, wherever there are signals."""
        found, steps = None, stretch.steps
        if self.working and self.worked(stretch.reach, train):
            return Obstacle.AHEAD
        if self._promised_the_other_way(train, steps):
            return Obstacle.OPPOSED
        for track in stretch.reach:
            for other, leg in self._tracks[track]:
                if other is train:
                    continue
                resting, against = track in self.berths.get(other, ()), leg.step.reversed()
                if against in stretch.beyond or (
                    against in steps and (resting or against not in self.network.self_governing)
                ):
                    return Obstacle.OPPOSED
                unheralded = leg.grant and track in leg.grant.stretch.unproved and leg.start >= other.position
                if stretch.route in self.network.ways_in and self._joined_by_hand(other, leg):
                    found = Obstacle.AHEAD
                if track in stretch.tracks and (resting or track in stretch.unproved or unheralded):
                    found = Obstacle.AHEAD
        for way in stretch.ways:
            if way.position and self._wanted_by_another(train, way.node.name, stretch):
                return Obstacle.AHEAD
        loose = stretch.loose or any(other.position < other.unvouched + other.length for other in self.trains)
        return Obstacle.AHEAD if loose and self._moves_points(train, stretch) else found

    def _promised_the_other_way(self, train: Train, steps: Sequence[Step]) -> bool:
        """Another train has been given a signal into this two-way block, which it would then never get."""
        blocks = (g.stretch.beyond for other in self.trains if other is not train for g in other.grants)
        back = [step.reversed() for step in steps]
        return any(block and not block.isdisjoint(back) for block in blocks)

    def _joined_by_hand(self, train: Train, leg: Leg) -> bool:
        """It is on traffic-locked track, and took no signal on to it. With no direction, none can follow."""
        network = self.network
        way = network.directions.get(leg.step)
        if way is None or network.railroad.logic.named[way[0]].rest != "none":
            return False
        taken = (*train.been, *(grant.stretch for grant in train.grants if grant.start <= leg.start))
        entering = network.railroad.traffic[way[0]].entering.get(way[1], ())
        return not any(each.route in entering for each in taken)

    def _moves_points(self, train: Train, stretch: Stretch) -> bool:
        """Where no route holds a motor switch, only the dispatcher keeps two trains from wanting it."""
        together = self.network.together
        loose = {mate for name in stretch.loose for mate in together(name)}
        needed = {need.switch for need in stretch.route.needs} if stretch.route else ()
        for name in (*loose, *needed):
            for other, leg in self._using(name):
                theirs = leg.grant.stretch.loose if leg.grant else {}
                same = name in stretch.loose and stretch.loose[name] == leg.way.position
                if other is not train and (name in loose or name in theirs) and not same:
                    return True
        routes = (
            g.stretch.route for other in self.trains if loose and other is not train for g in other.grants
        )
        return any(need.flank and need.switch in loose for route in routes if route for need in route.needs)

    def _wanted_by_another(self, train: Train, switch: str, stretch: Stretch) -> bool:
        return self.in_hand.get(switch, train) is not train or any(
            other is not train
            and (switch in stretch.thrown or (leg.grant and switch in leg.grant.stretch.thrown))
            for other, leg in self._using(switch)
        )

    def cuts_in(self, train: Train, berth: Collection[str], further: Sequence[Stretch]) -> bool:
        """It might get there ahead of a train that was given the road first, and block it or its signal."""
        steps = tuple(step for stretch in further for step in stretch.steps)
        return any(
            other is not train and leg.start >= other.position and not train.follows(other, steps)
            for track in berth
            for other, leg in self._tracks[track]
        ) or any(
            not grant.stretch.aside.isdisjoint(berth)
            for other in self.trains
            if other is not train
            for grant in other.grants
        )
