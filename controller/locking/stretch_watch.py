"""What traffic locking can tell about the trains in a stretch, as guards. direction.py has the rules."""

from collections.abc import Container, Iterable
from itertools import pairwise

from ..builder import Builder
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..track.plan import Step
from ..track.routes import Route
from .sections import found
from .states import selected
from .survey import Survey
from .traffic import Stretch, opposite
from .waits import hiding, nothing_moves

LONGEST_TRAIN = 2000  # feet


class StretchWatch:
    def __init__(self, b: Builder, survey: Survey, stretch: Stretch, kept: bool) -> None:
        self.b, self.survey, self.stretch = b, survey, stretch
        self.routes = [route for routes in stretch.entering.values() for route in routes]
        ways = (
            {t for r in (*stretch.entering[w], *stretch.along[w]) for t in r.tracks} for w in stretch.along
        )
        self.two_way = set.intersection(*ways) if stretch.approach is None else set(stretch.tracks)
        self.detected = b.detected(stretch.tracks)
        self.undetected = [t for t in stretch.tracks if t in self.two_way and not b.plan.tracks[t].detected]
        self.time = max(b.lockings[route.entrance].time for route in self.routes)
        # Every signal into it watches all of it, so two trains in it at once are kept apart without this.
        self.one_block = not any(stretch.along.values()) and all(
            stretch.tracks.keys() <= set(route.tracks) for route in self.routes
        )
        # A train that has stopped may want to go back, and cannot pass a block signal that has no plate.
        worst = (next(iter(b.railroad.masts[r.entrance])) for each in stretch.along.values() for r in each)
        self.lapses = not all(b.book.aspects[word].plate for word in worst)
        self.tumbles = not kept and (stretch.approach is None or self.lapses or all(stretch.along.values()))

    def out_of_use(self) -> Guard:
        unused = ~any_of(map(self.in_use, self.stretch.entering))
        return unused & (self.all_is_known() & self.at_rest() if self.lapses else self.empty())

    def far_end_is_clear(self, way: str) -> Guard:
        """Past the last block signal's route: where a train may stand that has been sent the other way."""
        stretch, entering = self.stretch, self.stretch.entering[way]
        own = {track for route in stretch.along[way] for track in route.tracks}
        # On a loop, a track that this way's routes lock is also where the other way's trains come out.
        own.update(track for route in entering for track in route.tracks[len(route.limits) :])
        theirs = (track for route in stretch.entering[opposite(stretch, way)] for track in route.tracks)
        past = dict.fromkeys(track for track in theirs if track in self.detected and track not in own)
        return parts.clear(*past) & (self.open_end_is_clear() if entering else TRUE)

    def open_end_is_clear(self) -> Guard:
        return parts.clear(*self.b.detected(self.stretch.approach or ()))

    def coming_from_the_open_end(self, way: str) -> Guard:
        """Such a train takes the direction from block signals that would lead against it."""
        other = opposite(self.stretch, way)
        if self.stretch.entering[way] or not self.tumbles:
            return FALSE
        return ~self.open_end_is_clear() & self.empty() & ~self.in_use(other)

    def in_use(self, way: str) -> Guard:
        routes = self.stretch.entering[way]
        return any_of(map(selected, routes)) | self.coming(routes)

    def coming(self, routes: Iterable[Route]) -> Guard:
        """A train that has taken one of these is still in its plant, and not yet on this track."""
        last = dict.fromkeys(self.survey.sections[route][-1] for route in routes)
        return any_of(section.at() for section in last)

    def all_is_known(self) -> Guard:
        """No train is out of sight in it, or may be on its way in from before a restart."""
        b = self.b
        plants = dict.fromkeys(b.owners.get(route.entrance, b.AUTOMATIC) for route in self.routes)
        running = (Is(f"{plant}.restart", "over") for plant in plants if b.declared(f"{plant}.restart"))
        return all_of(running) & ~any_of(hiding(b, track) for track in self.undetected)

    def empty(self, but_for: Container[str] = ()) -> Guard:
        return parts.clear(*(track for track in self.detected if track not in but_for)) & self.all_is_known()

    def at_rest(self) -> Guard:
        return all_of(nothing_moves(self.b, track, self.time) for track in self.detected)

    def empty_for(self, route: Route) -> Guard:
        """On a loop, the train that waits at the signal is already in the stretch that it asks for."""
        own = self.under_a_waiting_train(route)
        stopped = (nothing_moves(self.b, track, self.time) for track in own)
        unbroken = (parts.clear(tail) | parts.train_on(head) for head, tail in pairwise(own))
        return all_of((self.empty(but_for=own), *stopped, *unbroken, self.none_found_against(route)))

    def under_a_waiting_train(self, route: Route) -> list[str]:
        """The tracks of the stretch that it may cover, from the signal back."""
        plan, step, feet = self.b.plan, self.b.plan.signals[route.entrance].rear.reversed(), 0.0
        tracks, seen = dict[str, None](), set[Step]()
        while (track := plan.track_of(step)) in self.detected and feet < LONGEST_TRAIN and step not in seen:
            if tracks and track not in tracks and track in route.tracks:
                break
            tracks[track], feet = None, feet + plan.segments[step.segment].length
            seen.add(step)
            step = next((way.step for way in plan.onward(step) if way.step in self.stretch.steps), step)
        return list(tracks)

    def none_found_against(self, route: Route) -> Guard:
        sections = self.survey.sections
        opposing = (
            each for routes in self.stretch.entering.values() if route not in routes for each in routes
        )
        pieces = self.survey.leading_to(sections[each][-1] for each in opposing)
        own = {section.leg.piece for section in sections[route]}
        return all_of(~found(piece) for piece in pieces if piece not in own)

    def back_to_standing_cars(self, route: Route) -> Guard:
        """A call-on may go against traffic to cars on its route, once nothing can move (49 CFR 236.405)."""
        locking = self.b.lockings[route.entrance]
        if locking.call_on is FALSE:
            return FALSE
        cars = parts.train_on(*(track for track in route.tracks if track in self.detected))
        switching = locking.stay & ~self.b.shows_worst(route.entrance)  # it moves those cars itself
        return (locking.call_on & cars & self.at_rest() & self.none_found_against(route)) | switching
