"""When it is safe for a signal to clear for a route. `aspect_choice` then picks the aspect.

Plants say only when a signal may clear. What every signal needs is added here, so no plant can forget it.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import takewhile

from ..builder import Builder, Permit
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..track.aspects import Pace
from ..track.conflicts import Conflicts
from ..track.fouling import fouling_switches
from ..track.pieces import Leg
from ..track.plan import Signal, Step
from ..track.routes import Route, approach_tracks, block_before
from .aspect_choice import AspectChooser
from .locker import Locker
from .waits import hiding, nothing_moves


def plated_and_opposed(b: Builder, controlled: Iterable[str]) -> set[str]:
    """Those of a plant's signals whose plate would let a train in against another signal's."""
    if not (plated := [signal for signal in controlled if b.plan.signals[signal].plate]):
        return set()
    coming = {
        step for signal in b.plan.signals for route in b.signalled_routes(signal) for step in route.steps
    }
    steps = (
        (signal, step) for signal in plated for route in b.signalled_routes(signal) for step in route.steps
    )
    return {signal for signal, step in steps if step.reversed() in coming}


def make_absolute(b: Builder, signal: Signal, opposed: bool = False) -> None:
    """A plate lets trains by at any time, so a signal before power points or a diamond needs a Stop too."""
    plan, mast = b.plan, b.railroad.masts[signal.name]
    if not (signal.plate and mast):
        return
    nodes = (plan.node_ahead(step) for route in b.signalled_routes(signal.name) for step in route.steps)
    if opposed or any(
        node.kind in ("diamond", "slip") or (node.name in plan.switches and _powered(b, node.name))
        for node in nodes
    ):
        stops = [word for word, each in b.book.aspects.items() if each.speed is Pace.STOP and not each.plate]
        b.railroad.masts[signal.name] = dict.fromkeys(stops[-1:], next(iter(mast.values()))) | mast


def _powered(b: Builder, switch: str) -> bool:
    return b.plan.switches[switch].worked == "power"


def _against(leg: Leg, steps: set[Step]) -> bool:
    return bool(steps) and any(step.reversed() in steps for step in leg.steps)


class Signaller(AspectChooser):
    def __init__(self, b: Builder, locker: Locker) -> None:
        super().__init__(b)
        self.locker = locker
        self._clear = cache(parts.clear)
        routes = dict.fromkeys(permit.route for each in b.permits.values() for permit in each)
        self._conflicts = Conflicts(routes, b.railroad.pieces)
        self._automatic = Conflicts((r for r in routes if r.entrance not in b.owners), b.railroad.pieces)
        by_hand = any(switch.worked == "hand" for switch in b.plan.switches.values())
        self._fouling = cache(lambda route: fouling_switches(b.plan, route) if by_hand else ())
        self._signalled = cache(lambda: {step for route in routes for step in route.steps})
        self._directed: dict[Route, set[str]] = defaultdict(set)  # the tracks whose direction is held for it
        for traffic in b.railroad.traffic.values():
            for route in (route for own in traffic.entering.values() for route in own):
                self._directed[route].update(traffic.tracks)
        self._rivals_trusted = cache(self._trust_rivals)
        self._trusted = cache(b.trusted)

    def _at_speed(self, route: Route) -> Guard:
        return ~self.locker.survey.on_sight.get(route, FALSE) & self._none_hiding(route)

    def _none_hiding(self, route: Route) -> Guard:
        """Where the route's own locking does not follow trains across a gap that is taken to be clear."""
        b, locked = self.b, {section.leg.track for section in self.locker.sections.get(route, ())}
        gaps = (track for track in sorted(route.unseen - locked) if not b.plan.tracks[track].detected)
        return all_of(~hiding(b, track, b.plan.signals[route.entrance].rear) for track in gaps)

    def _safe(self, permit: Permit) -> Guard:
        b, locker, route = self.b, self.locker, permit.route
        terms = [permit.when, locker.lined(route)]
        terms += [when for need in route.needs for when in b.securing.get(need.switch, ())]
        terms += (Is(switch, "normal") for switch in self._fouling(route))
        fouls = route.fouls
        terms += [self._clear(t) for t in route.watched if not permit.restricting or t in fouls]
        if route not in locker.sections:
            terms += locker.unchallenged(route), locker.unclaimed(route), ~locker.opposed(route)
        elif permit.restricting:
            terms += locker.route_locked(route, occupied_too=True), self.no_train_running_against(route)
        else:
            terms.append(locker.route_locked(route, occupied_too=False))
        if route in locker.sections:  # a train that was found may move on after the route is granted
            terms += locker.no_train_found_in_its_way(route), self.no_train_running_in_its_own_block(route)
            terms.append(self.no_train_saw_an_opposing_signal(route, permit.restricting))
            terms.append(TRUE if permit.restricting else self.no_train_against_the_current(route))
        if route.next_signal:
            terms.append(b.trusted(route.next_signal))
        return all_of((*terms, self._rivals_trusted(route)))

    def no_train_running_against(self, route: Route) -> Guard:
        """Restricting is no protection from a train that another signal has let come the other way."""
        survey = self.locker.survey
        # Route locking knows which way a train is going, and so does traffic locking; elsewhere nothing does.
        legs = [each.leg for each in survey.sections[route] if _against(each.leg, survey.unlocked_steps)]
        beyond = (leg for leg in survey.beyond[route] if leg.track not in self._directed[route])
        legs += (leg for leg in beyond if _against(leg, self._signalled()))
        if not (two_way := [leg.track for leg in legs if not leg.blind]):
            return TRUE
        locking = self.b.lockings[route.entrance]
        stopped = all_of(nothing_moves(self.b, track, locking.time) for track in two_way)
        # Once it shows, the route keeps such trains out, and what moves there is the switching crew's own.
        return stopped | (locking.stay & ~self.b.shows_worst(route.entrance))

    def no_train_running_in_its_own_block(self, route: Route) -> Guard:
        """What shows in its own block may not be its own train, but one that comes against it."""
        b, survey = self.b, self.locker.survey
        legs = (
            leg for leg in survey.pieces.legs(route) if leg.blind and _against(leg, survey.unlocked_steps)
        )
        if not (tracks := b.detected(leg.track for leg in legs)):
            return TRUE
        stopped = all_of(nothing_moves(b, track, b.lockings[route.entrance].time) for track in tracks)
        return stopped | ~b.shows_worst(route.entrance)

    def no_train_saw_an_opposing_signal(self, route: Route, occupied_too: bool) -> Guard:
        """This route has put a block signal to Stop, perhaps in the face of a train that cannot stop."""
        if not (self._automatic.routes and (rivals := self._automatic.of(route))):
            return TRUE
        b, plan, back = self.b, self.b.plan, {step.reversed() for step in route.steps}
        opposing = dict.fromkeys(rival.entrance for rival in rivals if not back.isdisjoint(rival.steps))
        before = (t for name in opposing for t in approach_tracks(plan, plan.signals[name], spurs=False))
        if held := self._directed[route]:  # traffic locking answers for what must pass another signal first
            before = (t for name in opposing for t in block_before(plan, plan.signals[name]) if t not in held)
        tracks = [track for track in b.detected(before) if occupied_too or track not in route.watched]
        stopped = all_of(nothing_moves(b, track, b.lockings[route.entrance].time) for track in tracks)
        return stopped | ~b.shows_worst(route.entrance) if tracks else TRUE

    def no_train_against_the_current(self, route: Route) -> Guard:
        """An automatic signal may have let one in that way, and no direction is held for it."""
        rivals = self._automatic.of(route) if self._automatic.routes else ()
        if not (backward := [rival for rival in rivals if rival.against_traffic]):
            return TRUE
        back, own = {step.reversed() for step in route.steps}, set(route.tracks)
        opposing = (rival for rival in backward if not back.isdisjoint(rival.steps))
        short = (track for rival in opposing for track in takewhile(lambda t: t not in own, rival.tracks))
        b, signal = self.b, route.entrance
        fast = (word for word in b.railroad.masts[signal] if b.book.aspects[word].speed > Pace.RESTRICTED)
        return parts.clear(*b.detected(short)) | any_of(Is(signal, word) for word in fast)

    def _trust_rivals(self, route: Route) -> Guard:
        """A signal that is out of reach may be stuck at Clear, whether or not it has a route."""
        return all_of([self._trusted(rivals[0].entrance) for rivals in self._conflicts.by_signal(route)])
