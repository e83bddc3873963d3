"""When a route is granted and when a switch is free, for all plants together, so that none clash.

    a request -> `<signal>.route` -> switches go over -> `<signal>.lock` -> sections -> the signal clears
                 (here)              (switches.py)       (approach.py)      (sections.py)   (signals.py)

Which rule wins a clash:
- What is held wins over what is asked for. A request changes nothing until all that it needs is free.
- Of two requests in one scan, the signal that was built first wins: the second sees its route.
- Cancelling wins over asking.
- Only two things take track from a train that holds it, and both wait for time: a call-on to a train that has
  long been standing, and local control.
"""

from collections.abc import Iterator
from functools import cache

from ..builder import Builder, Locking
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..logic.machines import Machine, Stage, rule
from ..railroad import Entrance
from ..track.routes import Route
from .approach import ApproachLock
from .sections import Section, found, free, section_machine, section_name, whole_track_machine
from .states import HOLDING, cleared, lock_is, no_route, selected
from .survey import Survey
from .waits import nothing_moves

__all__ = ["HOLDING", "Locker", "cleared", "lock_is", "no_route", "selected"]


class Locker:
    """Turns the plants' `Locking`s into machines."""

    def __init__(self, b: Builder, survey: Survey) -> None:
        self.b, self.survey = b, survey
        self.routes, self.sections = self.survey.routes, self.survey.sections
        # A yard's routes ask for the same few guards many times over.
        self._free, self._clear = cache(free), cache(parts.clear)
        self._lies, self._trusted = cache(b.lies), cache(b.trusted)
        self._not_selected = cache(lambda rivals: ~selected(*rivals))
        self._can_be_lined = cache(self._switch_can_be_lined)
        self._stands_alone = cache(self._train_stands_alone)
        self._joinable = cache(self._may_be_shared)
        self._none_found = cache(lambda piece: ~found(piece))
        self.no_train_found_in_its_way = cache(self._no_train_found_in_its_way)
        self.unchallenged, self.lined = cache(self._unchallenged), cache(self._lined)
        self.opposed = cache(self._opposed)

    def build(self) -> None:
        b = self.b
        for signal, locking in b.lockings.items():
            b.plant, b.place = b.owners.get(signal, ""), b.plan.signals[signal].place
            route = b.add(self._route_machine(signal, locking))
            lock = b.add(ApproachLock(b, self.survey, signal, locking).machine(self.lined))
            routes, approach = tuple(locking.requests), tuple(locking.approach)
            b.railroad.entrances[signal] = Entrance(signal, route, lock, routes, approach, locking.time)
            b.lemma(~no_route(signal) | lock_is(signal, "idle"))
        for sections in self.survey.on_piece.values():
            for section in sections:
                self._hold(section)
        self._add_sections()

    def _hold(self, section: Section) -> None:
        lockings = [self.b.lockings[signal] for signal in section.holders]
        section.held = any_of(
            Is(f"{signal}.route", *routes) & lock_is(signal, *HOLDING)
            for signal, routes in section.holders.items()
        )
        section.release = any_of(dict.fromkeys(locking.release for locking in lockings))
        section.local = all_of(dict.fromkeys(locking.local for locking in lockings))
        section.time = max(locking.time for locking in lockings)

    def _add_sections(self) -> None:
        b, in_pieces = self.b, dict[str, list[Machine]]()
        for piece, sections in self.survey.on_piece.items():
            track = sections[0].leg.track
            b.plant, b.place = b.owners.get(next(iter(sections[0].holders)), ""), b.plan.tracks[track].place
            b.add(machine := section_machine(b.plan, sections))
            b.railroad.sections[track] = section_name(track)
            if len({section.local for section in sections}) > 1:  # each plant's crew takes only its own
                b.lemma(~any_of(section.local & section.at() for section in sections))
            if piece != track:
                in_pieces.setdefault(track, []).append(machine)
            if lost := [state for section in sections for state in section.states("lost")]:
                text = f"{track} cleared with no train seen to leave it, and stays locked"
                b.alarm(Is(machine.name, *lost), track, text)
        for track, machines in in_pieces.items():
            b.plant, b.place = machines[0].plant, b.plan.tracks[track].place
            b.add(whole_track_machine(track, machines))

    def _route_machine(self, signal: str, locking: Locking) -> Machine:
        idle, names = lock_is(signal, "idle"), tuple(route.name for route in locking.requests)
        rules = [rule(names, "none", lock_is(signal, "released"))]
        for route, request in locking.requests.items():
            obtainable = idle & self._may_be_granted(route, locking)
            self.b.railroad.obtainable[route.name] = no_route(signal) & obtainable
            rules.append(rule("none", route.name, request & obtainable))
        return Machine(f"{signal}.route", ("none", *names), tuple(rules), Stage.ROUTES, subject=signal)

    # Granting a route

    def _may_be_granted(self, route: Route, locking: Locking) -> Guard:
        return all_of(
            (
                ~locking.cancel,
                self.unchallenged(route),
                self._own_track_is_free(route, locking),
                self._other_track_is_free(route),
                self._diamonds_are_clear(route),
                self.no_train_found_in_its_way(route),
                ~self.opposed(route),
                *(self._can_be_lined(need.switch, need.position) for need in route.needs),
                *self.b.conditions.get(route.name, ()),
            )
        )

    def _unchallenged(self, route: Route) -> Guard:
        """No conflicting route has been granted."""
        return all_of(map(self._not_selected, self.survey.conflicts.by_signal(route)))

    def _own_track_is_free(self, route: Route, locking: Locking) -> Guard:
        """Each section is free and clear; or, for a call-on, holds only what the train may go in to."""
        chain = self.sections[route]
        vacant = all_of(self._vacant(route, section, locking.time) for section in chain)
        if locking.call_on is FALSE:
            return vacant
        return vacant | (locking.call_on & all_of(self._shared(route, s, locking.time) for s in chain))

    def _vacant(self, route: Route, section: Section, time: int) -> Guard:
        leg = section.leg
        if not leg.blind:
            return self._free(leg.piece) & self._clear(leg.track)
        if not self.b.plan.tracks[leg.track].detected:
            return self._free(leg.piece)
        # The train that waits at a signal inside this block may have come in over this very piece.
        others = [other for other in self.survey.on_piece[leg.piece] if not other.leg.blind]
        return self._joinable(section, time) | any_of(self._stopped(route, o, section, time) for o in others)

    def _shared(self, route: Route, section: Section, time: int) -> Guard:
        if section.leg.blind and self.b.plan.tracks[section.leg.track].detected:
            return self._vacant(route, section, time)
        facing = self.survey.facing(section)
        return self._joinable(section, time) | any_of(self._stopped(route, o, section, time) for o in facing)

    def _may_be_shared(self, section: Section, time: int) -> Guard:
        """Its piece is free, is locked this same way, or holds a standing train that no route put there."""
        piece, track = section.leg.piece, section.leg.track
        if all(each.leg.blind for each in self.survey.on_piece[piece]):
            return self._free(piece) | section.at()
        return self._free(piece) | section.at() | (found(piece) & nothing_moves(self.b, track, time))

    def _stopped(self, route: Route, theirs: Section, ours: Section, time: int) -> Guard:
        """Their train has long been standing, and holds nothing but track of this route."""
        theirs.yields_to[ours] = None
        own = self.survey.locked_by[route]
        elsewhere = [each for each in (*theirs.behind, *theirs.beyond) if each.leg.piece not in own]
        # Round a loop, a call-on may follow that very train, and nothing else asks whether it has stopped.
        elsewhere += [each for each in theirs.behind if each in self.sections[route]]
        return self._stands_alone(theirs, tuple(elsewhere), time)

    def _train_stands_alone(self, section: Section, elsewhere: tuple[Section, ...], time: int) -> Guard:
        at_rest = (nothing_moves(self.b, track, time) for track in self.b.detected([section.leg.track]))
        return all_of((section.at("locked", "occupied"), *at_rest, *(~each.at() for each in elsewhere)))

    def _other_track_is_free(self, route: Route) -> Guard:
        """No other route holds what it runs over beyond its own locking, or what it crosses."""
        survey, own = self.survey, self.survey.locked_by[route]
        others = [piece for piece in survey.touched(route) if piece not in own]
        # It may use a crossed track short of the diamond, and so not foul the other line's.
        crossing = (s for leg in survey.pieces.legs(route) for s in survey.across.get(leg.piece, ()))
        across = (s for s in crossing if s.leg.piece not in own and s.leg.piece not in others)
        return all_of((*map(self._free, others), *(~section.at() for section in across)))

    def _diamonds_are_clear(self, route: Route) -> Guard:
        return all_of(self._clear(track) for track in route.fouls if track not in route.unseen)

    def _no_train_found_in_its_way(self, route: Route) -> Guard:
        """No train that was found in a plant could run on to it. One on the route itself shows there."""
        return all_of(map(self._none_found, self.survey.leading_on_to(route)))

    def _opposed(self, route: Route) -> Guard:
        """A locked route leads against this one, or its train has yet to show on this one's track."""
        own = self.survey.locked_by.get(route, ())
        return any_of(s.at() for s in self.survey.coming_against(route) if s.leg.piece not in own)

    def _switch_can_be_lined(self, switch: str, position: str) -> Guard:
        if (working := self.b.workings.get(switch)) is None:
            return TRUE
        called = Is(f"{switch}.call", position)
        return ~working.by_hand & (called | (self.switch_free(switch) & ~working.barred))

    # Clearing a signal

    def _lined(self, route: Route) -> Guard:
        """Nobody lines a flank for an automatic signal."""
        locked = route in self.sections
        return all_of([self._lies(need) for need in route.needs if locked or not need.flank])

    def route_locked(self, route: Route, occupied_too: bool) -> Guard:
        return all_of([s.at() if occupied_too else s.at("locked") for s in self.sections.get(route, ())])

    def unclaimed(self, route: Route) -> Guard:
        """For a route with no locking of its own: none of its track is locked for a move by another way."""
        survey, claims = self.survey, list[Section]()
        for leg in survey.pieces.legs(route) if survey.on_piece else ():
            claims += (s for s in survey.on_piece.get(leg.piece, ()) if s.leg.steps[0] not in leg.steps)
            claims += survey.across.get(leg.piece, ())
        return ~any_of(section.at() for section in claims) & self.no_train_found_in_its_way(route)

    # Moving a switch

    def switch_free(self, switch: str) -> Guard:
        """No train is on it or coming, no route holds it, and no signal over it may be stuck at Clear."""
        b, survey, pieces = self.b, self.survey, self.survey.pieces_under(switch)
        unpinned = (~s.at() for s in survey.pinning[switch] if s.leg.piece not in pieces)
        signals = {**survey.wanting[switch, "normal"], **survey.wanting[switch, "reverse"]}
        unused = all_of(
            (*self._no_train_on(switch), *map(self._free, pieces), self.no_train_found_near(switch))
        )
        if local := b.railroad.local.get(b.owners.get(switch, "")):
            # The crew looks out for its own cars, but not for another plant's train.
            unused |= local.granted & all_of(~s.at() for piece in pieces for s in survey.on_piece[piece])
        return all_of((unused, *unpinned, *map(self._trusted, signals)))

    def _no_train_on(self, name: str) -> Iterator[Guard]:
        b, switch = self.b, self.b.plan.switches[name]
        guarding = b.plan.guarding(switch, in_plant=name in b.owners)
        yield from map(self._clear, guarding)
        # A train must be able to wait at a signal inside the block, but it must be seen to have stopped.
        for track in b.detected(switch.tracks) if switch.detector_locked is None and name in b.owners else ():
            if track not in guarding:
                yield nothing_moves(b, track, self._time_at(name))

    def no_train_found_near(self, switch: str) -> Guard:
        return all_of(map(self._none_found, self.survey.leading_to(self.survey.pinning[switch])))

    def _time_at(self, switch: str) -> int:
        signals = {**self.survey.wanting[switch, "normal"], **self.survey.wanting[switch, "reverse"]}
        return max((self.b.lockings[signal].time for signal in signals), default=0)

    def wanted(self, switch: str, position: str) -> Guard:
        return any_of(selected(*routes) for routes in self.survey.wanting[switch, position].values())
