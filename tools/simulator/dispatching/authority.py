"""How far each train may go. Meets are made here, so that no two trains are ever left nose to nose.

A train is given track a few signals ahead, and only as far as a place where it can stand without stranding
anyone. It must still get each signal, and only signals keep it from a moving train ahead.
"""

from collections.abc import Callable, Iterator, Sequence

from ....controller.logic.units import MINUTE
from ....controller.track.plan import Step
from ..crews.outlook import SIGHT
from ..crews.reservations import Claims, Obstacle
from ..world.agenda import Agenda
from ..world.journey import Progress
from ..world.network import Stretch
from ..world.train import Train
from .deadlock import Standing, stranded
from .trips import room_in_loops

_STRETCHES_AHEAD = 2  # so that the next signal can show Clear
_OVERTAKE_AFTER = 5 * MINUTE
_FURTHEST = 200  # stretches in one grant
START_NOTICE = 2 * MINUTE  # a train at a station is given the road this long before its time


class Authority:
    def __init__(self, agenda: Agenda, claims: Claims, controlled: Callable[[str], bool]) -> None:
        """`controlled` says whether a person, rather than this dispatcher, chooses the route at a signal."""
        self.agenda, self.claims, self.controlled = agenda, claims, controlled

    def wants_more(self, train: Train) -> bool:
        if train.cleared_through or train.wrecked or train.reversing or self.lies_over(train):
            return False
        if train.progress.point in train.jobs:
            return False
        reach = train.top**2 / (2 * train.power.brake) + SIGHT
        return len(train.grants) < _STRETCHES_AHEAD or train.limit - train.body[-1].end < reach

    def lies_over(self, train: Train) -> bool:
        """It has a station stop to make first, and is not due away for a while."""
        call = train.calls.get(train.progress.reached - 1)
        leaves = call.leave if call and call.stops else None
        return leaves is not None and train.midnight + leaves - START_NOTICE > self.agenda.now

    def extension(self, train: Train, berth: tuple[str, ...] = ()) -> list[Stretch] | None:
        """The least that it can safely be given now. `berth` is where it is to be set down, if it is."""
        since = train.standing_since if train.body else None
        overtake = since is not None and self.agenda.now - since >= _OVERTAKE_AFTER
        found = self._search(train, train.progress, [], {train.progress}, overtake, berth)
        return found if isinstance(found, list) else None

    def _search(
        self,
        train: Train,
        progress: Progress,
        given: list[Stretch],
        seen: set[Progress],
        overtake: bool,
        start: tuple[str, ...],
    ) -> list[Stretch] | Obstacle:
        worst = Obstacle.AHEAD
        for stretch in self.choices(train, progress):
            further, more = train.journey.after(progress, stretch), [*given, stretch]
            if self.controlled(stretch.signal) or len(more) > _FURTHEST:
                break
            if further in seen:
                continue
            outcome = self.claims.obstacle(train, stretch)
            if outcome is None:
                seen.add(further)
                if (outcome := self._objection(train, further, more, start)) is None:
                    return more
                beyond = self._search(train, further, more, seen, overtake, start)
                if isinstance(beyond, list):
                    return beyond
                outcome = beyond if beyond is Obstacle.OPPOSED else outcome
            if outcome is Obstacle.OPPOSED:
                worst = outcome
            elif worst is Obstacle.AHEAD and not overtake:
                break  # it waits its turn, rather than go round a train that is going its way
        return worst

    def choices(self, train: Train, progress: Progress) -> Iterator[Stretch]:
        """Those that lead where it is going, the best first."""
        journey = train.journey
        if journey.over(progress) or (best := journey.itinerary(progress)) is None:
            return
        yield (first := best.every[best.first])
        others = []
        for stretch in journey.choices(progress):
            rest = stretch is not first and journey.itinerary(journey.after(progress, stretch))
            # Another lap is no way round what is in its way.
            if rest and (journey.circling or not (first in rest.stretches or stretch in train.been)):
                others.append((stretch.cost + rest.cost, stretch, rest))
        for _, stretch, rest in sorted(others, key=lambda each: each[0]):
            # It was made up to fit the best way, and may be too long for a loop on another.
            room = room_in_loops(journey.network, [stretch, *rest.stretches])
            if room >= train.length or room >= room_in_loops(journey.network, best.stretches):
                yield stretch

    def _objection(
        self, train: Train, progress: Progress, given: Sequence[Stretch], start: tuple[str, ...]
    ) -> Obstacle | None:
        """To its standing at the end of these stretches."""
        if train.journey.over(progress):
            return None
        berth = self.claims.berth(train, given)
        if start and sum(stretch.length for stretch in given) < train.length:
            berth += start
        if self.claims.cuts_in(train, berth, given):
            return Obstacle.AHEAD
        signal = self.claims.plan.signal_at.get(progress.point) if isinstance(progress.point, Step) else None
        if signal and self.controlled(signal.name):
            return None
        if signal and signal.name in self.claims.network.called and progress.point not in train.jobs:
            return Obstacle.AHEAD  # a train that was held there would keep the plant from all others
        return Obstacle.OPPOSED if self.strands(train, progress, berth) else None

    def strands(self, train: Train, progress: Progress, berth: tuple[str, ...]) -> bool:
        """If it stood there, some train could not get home that now can."""
        if train.journey.circling:  # it can be lifted off
            return False
        now = {
            each: Standing(each.journey, each.progress, tracks)
            for each, tracks in self.claims.berths.items()
            if not (each.journey.circling or each.wrecked)
        }
        after = stranded(now | {train: Standing(train.journey, progress, berth)})
        return bool(after) and not after <= stranded(now)
