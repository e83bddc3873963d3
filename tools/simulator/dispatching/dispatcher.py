"""Brings trains on, gives them track in turn, and gives up on those that will never move."""

from collections.abc import Callable
from math import inf
from weakref import WeakKeyDictionary

from ....controller.logic.units import HOUR, MINUTE, SECOND, format_duration
from ....controller.railroad import Railroad
from ..crews.running import Running
from ..world.agenda import Chore
from ..world.network import Stretch
from ..world.train import Grant, Train
from .authority import Authority
from .operator import Towerman

_ROUND = 20 * SECOND  # how often he looks again at a train that is waiting
SPACING = 30 * SECOND  # a track is left empty this long, so that the signals see two trains and not one
_OVERDUE = 10 * MINUTE  # a train kept waiting this long has no more trains brought on in its way
_BUSY = 5 * MINUTE
_GIVE_WAY, _LEFT_OUT = 5 * MINUTE, 30 * SECOND
_STARTING = 3 * MINUTE  # for which a train that has been given track may yet stand
_BLOCKS_A_TRAIN = 4  # on a loop
ALL_STANDING, ONE_STANDING = 45 * MINUTE, 2 * HOUR  # either is a deadlock


class Dispatcher:
    def __init__(self, railroad: Railroad, running: Running, explain: Callable[[str], str] | None) -> None:
        self.running, self.agenda, self.claims = running, running.agenda, running.claims
        self.explain = explain
        self.waiting: list[Train] = []  # to come on
        self.review = Chore(self.agenda, self._review)
        self.towerman = Towerman(railroad, running, self.review)
        self.authority = Authority(self.agenda, self.claims, self.towerman.left_to_user)
        self._watchdog = Chore(self.agenda, self._look_for_deadlock)
        self._excused = self._last_release = self.agenda.now
        self._refusing = False
        self._given = WeakKeyDictionary[Train, int]()  # when each was last given track
        self._left_out = WeakKeyDictionary[Train, int]()  # until when it is given none
        running.on_advance, running.on_release = self._advanced, self._released
        running.crews.hands.on_finish, running.crews.give_way = self._released, self._give_way

    def offer(self, train: Train) -> None:
        self.waiting.append(train)
        self.review.ask()
        self._watchdog.ask(5 * MINUTE)

    def hear(self, name: str, word: str) -> None:
        self.towerman.hear(name, word)

    def _advanced(self, train: Train) -> None:
        if self.authority.wants_more(train):
            self.review.ask()
        self.towerman.stir()

    def _released(self) -> None:
        self._last_release = self.agenda.now
        if self._refusing:
            self.review.ask(SECOND)
        self.towerman.stir()

    def _give_way(self, train: Train, grant: Grant) -> None:
        """A train that cannot start hands its track back, and goes to the end of the queue."""
        if any(other.refused_since is not None and not other.speed for other in self.running.trains):
            self._take_back(train, grant)
            train.refused_since = None
            self.review.ask()

    def _take_back(self, train: Train, grant: Grant) -> None:
        """Those behind it were given their track on the strength of its moving on."""
        self.running.paths.take_back(train, grant)
        berth = self.claims.berths.get(train, ())
        for other in [each for each in self.running.trains if each is not train and each.follows(train)]:
            blocked = next((g for g in other.grants if not g.stretch.tracks.isdisjoint(berth)), None)
            if blocked and blocked.stretch.signal and not other.speed:
                self._take_back(other, blocked)

    def _review(self) -> None:
        """Each train gets a little in turn, the longest kept first, so that opposing trains meet half way."""
        now, authority, trains = self.agenda.now, self.authority, self.running.trains
        asking = [*(train for train in trains if authority.wants_more(train)), *self.waiting]
        asking.sort(key=lambda train: now if train.refused_since is None else train.refused_since)
        given = True
        while given:
            given = False
            for train in list(asking):
                if self._give(train) if train.body else self._admit(train):
                    given, train.refused_since = True, None
                    if not authority.wants_more(train):
                        asking.remove(train)
        for train in asking:
            if train.refused_since is None:
                train.refused_since = now
            elif train.journey.circling and train.body and self._kept(train) > _OVERDUE and not train.grants:
                self.running.take_off(train)
        self._refusing = bool(asking)
        if asking or any(authority.lies_over(train) for train in trains):
            self.review.ask(_ROUND)
        self.towerman.stir()

    def is_busy(self) -> bool:
        """Some train has been kept waiting, and a local would only add to that."""
        return any(self._kept(train) > _BUSY for train in (*self.waiting, *self.running.trains))

    def _kept(self, train: Train) -> int:
        return 0 if train.refused_since is None else self.agenda.now - train.refused_since

    def _give(self, train: Train) -> bool:
        if self._left_out.get(train, -inf) > self.agenda.now:
            return False
        stretches = self.authority.extension(train)
        if not stretches or not self.towerman.traffic_allows(train, stretches):
            return False
        self.running.paths.give(train, stretches)
        self._given[train] = self.agenda.now
        return True

    def _admit(self, train: Train) -> bool:
        if stretches := self.way_on(train):
            self.waiting.remove(train)
            self.running.bring_on(train, stretches)
        return bool(stretches)

    def way_on(self, train: Train) -> list[Stretch] | None:
        """The first stretches of a train's run, if it can start now."""
        plan, itinerary = self.running.plan, train.journey.itinerary(train.progress)
        assert itinerary
        footing = tuple(map(plan.track_of, self.running.placing.footing(train)))
        first = footing or (plan.track_of(itinerary.every[itinerary.first].steps[0]),)
        vacated, lately = self.running.lineside.vacated, self.agenda.now - SPACING
        if any(map(itinerary.uses, self.claims.wanting.values())) or not self._room_to_circle(train):
            return None
        if not self.claims.unclaimed(footing) or any(vacated.get(track, lately) > lately for track in first):
            return None
        if not all(map(self._at_rest, footing)):
            return None
        for other in (*self.running.trains, *self.waiting):
            if other is not train and self._goes_first(other, train):
                theirs = other.journey.itinerary(other.progress)
                if theirs and itinerary.uses(theirs.every[theirs.first].tracks if theirs.stretches else ()):
                    return None
        stretches = self.authority.extension(train, footing)
        if not stretches or not self.towerman.traffic_allows(train, stretches):
            return None
        return stretches if self.towerman.switches.line_to_start(stretches, first) else None

    def _at_rest(self, track: str) -> bool:
        """A train that is set down there finds no route or direction of traffic held against it."""
        network, values = self.running.network, self.running.lineside.values
        stretch, sections = network.one_way_at_a_time.get(track, ()), network.railroad.sections
        held = (values[sections[each]] != "free" for each in (track, *stretch) if each in sections)
        return not any(held) and self.claims.unclaimed(stretch)

    def _room_to_circle(self, train: Train) -> bool:
        """Nothing makes meets for trains that only go round, so they go one way, and not too many."""
        if not train.journey.circling:
            return True
        lap = train.journey.lap
        steps = {step for stretch in lap for step in stretch.steps}
        tracks, same_way = set(map(self.running.plan.track_of, steps)), 0
        for other in self.running.trains:
            if other.journey.circling and any(
                not tracks.isdisjoint(each.tracks) for each in other.journey.lap
            ):
                theirs = (step for stretch in other.journey.lap for step in stretch.steps)
                if other.jobs or train.jobs or not steps.issuperset(theirs):
                    return False
                same_way += 1
        return same_way < max(1, sum(bool(stretch.signal) for stretch in lap) // _BLOCKS_A_TRAIN)

    def _goes_first(self, other: Train, train: Train) -> bool:
        if self._kept(other) <= max(_OVERDUE, 0 if other.body else self._kept(train)):
            return False
        lifted = other.journey.circling and other.body  # if it is kept, rather than hold others back
        return self.towerman.on_duty and not lifted and bool(other.body or not train.calls)

    # Deadlock

    def _look_for_deadlock(self) -> None:
        now, trains = self.agenda.now, self.running.trains
        if trains or self.waiting:
            self._watchdog.ask(5 * MINUTE)
        lying_over = any(train.wrecked or train.due_away > now + 15 * MINUTE for train in trains)
        if lying_over or self.running.lineside.forced or not self.towerman.on_duty:
            self._excused = now

        def stood(train: Train) -> int:
            since = train.standing_since if train.body else max(train.due, self._last_release)
            return 0 if since is None else now - max(since, self._excused)

        if kept := [train for train in trains if train.held_by and stood(train) >= _OVERDUE]:
            self.running.crews.walk_the_line()
            self._clear_cars(kept)
        stuck = trains or self.waiting
        if not all(stood(train) >= ALL_STANDING for train in stuck):
            longest = max(map(stood, trains), default=0)
            stuck = [train for train in trains if stood(train) >= ALL_STANDING and longest >= ONE_STANDING]
        if any(self._given.get(train, -inf) > now - _STARTING for train in stuck):
            return
        if not stuck:
            self._think_again([train for train in trains if stood(train) >= _GIVE_WAY])
        else:
            stuck = sorted(stuck, key=stood, reverse=True)
            times = {train: format_duration(stood(train) // MINUTE * MINUTE) for train in stuck[:3]}
            told = (f"{train.name} has stood {time} {self._why(train)}" for train, time in times.items())
            self.running.record.incident("deadlock", "; ".join(told), stuck)
            self._excused = now
            for train in stuck:
                self.remove(train)

    def _clear_cars(self, trains: list[Train]) -> None:
        """A signal that has no call-on can never let a train in to them, so they are lifted off."""
        cars = self.running.placing.cars
        for train in trains if not self.claims.working else ():
            tracks = {track for grant in train.grants for track in grant.stretch.reach}
            for segment in [each for each in cars if self.running.plan.segments[each].track in tracks]:
                self.running.take_away(segment)

    def _think_again(self, standing: list[Train]) -> None:
        """A signal may be holding a train for the very one that he is holding for it. So he takes back what
        he has given them, and tries again with each in turn left out."""
        at_work = {*self.claims.in_hand.values(), *(t for t in standing if any(s.begun for s in t.stops))}
        held = [train for train in standing if train.held_by and train not in at_work]
        if len(standing) < 2 or not held:
            return
        for train in list(held):
            grant = next((each for each in train.grants if each.stretch.signal), None)
            if grant is None or self.authority.strands(
                train, grant.before, tuple(leg.track for leg in train.body)
            ):
                held.remove(train)
            else:
                self._take_back(train, grant)
                train.held_by = ""
        if not held:
            return
        train = min(held, key=lambda train: self._left_out.get(train, -inf))
        if train.journey.circling and train in self._left_out:
            self.running.take_off(train)
        self._left_out[train] = self.agenda.now + _LEFT_OUT
        self.review.ask()

    def _why(self, train: Train) -> str:
        if not train.body:
            return f"waiting to come on at {train.origin}"
        if train.held_by and self.explain:
            return f"{train.doing} ({self.explain(train.held_by)})"
        return train.doing if train.doing.startswith("at ") else f"on {train.body[-1].track}, {train.doing}"

    def remove(self, train: Train) -> None:
        if train in self.waiting:
            self.waiting.remove(train)
            train.gone = True
        else:
            self.running.take_off(train)
