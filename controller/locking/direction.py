"""Traffic locking, wherever two signals face each other: a stretch takes trains one way at a time.

A dispatcher's stretch keeps its direction, and its block signals clear only that way. Any other has a
direction only while it is in use. With none, a block signal clears unless a train is anywhere ahead of it.
"""

from collections.abc import Container, Iterable, Iterator
from itertools import dropwhile, takewhile

from ..builder import Builder
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..logic.machines import ON_OFF, Machine, Stage, rule
from ..railroad import Traffic
from ..track.aspects import Pace
from ..track.plan import OTHER_POSITION, Step
from ..track.routes import Route, block_before
from .exposures import PLATED_ENTRANCE, UNDETECTED_STRETCH
from .open_line import OpenLines
from .states import selected
from .stretch_watch import StretchWatch
from .survey import Survey
from .traffic import Stretch, farthest_first, led_into, names_for, opposite, traffic_machine
from .waits import nothing_moves


def lock_traffic(b: Builder, survey: Survey) -> None:
    for direction in directions(b, survey):
        if not direction.name:
            direction.one_train_at_a_time()
            direction.part_facing_signals()
        elif direction.is_held:
            direction.build()


def directions(b: Builder, survey: Survey) -> Iterator["_Direction"]:
    """One with no name turns trains round. Add each one's machine before asking for the next."""
    open_lines, taken = OpenLines(b, survey), {each.name for each in b.dispatched.values()}

    for stretch in led_into(b, survey.routes):
        first = next(route for routes in stretch.entering.values() for route in routes).entrance
        named = next((b.dispatched[step] for step in stretch.steps if step in b.dispatched), None)
        b.plant = named.plant if named else b.owners.get(first, "")
        b.place = b.plan.signals[first].place
        # A move against the current of traffic is on sight, and is given one block at a time.
        ends = sum(any(not route.against_traffic for route in each) for each in stretch.entering.values())
        if stretch.turns_trains:
            yield _Direction(b, survey, stretch)
        if named and all(stretch.entering.values()):
            yield _Direction(b, survey, stretch, named.name, kept=True)
        elif stretch.turns_trains or not ends:
            continue
        elif part := stretch if ends == 2 else open_lines.contested(stretch):
            name = next(each for each in names_for(part) if not b.declared(each) and each not in taken)
            yield _Direction(b, survey, part, name)


def _sees_only_the_end(route: Route, tracks: list[str]) -> bool:
    """It leads on to some of these tracks, and not on to all that come before."""
    watched = [track in route.tracks for track in tracks]
    return watched != sorted(watched, reverse=True)


class _Direction:
    def __init__(
        self, b: Builder, survey: Survey, stretch: Stretch, name: str = "", kept: bool = False
    ) -> None:
        self.b, self.survey, self.stretch, self.name, self.kept = b, survey, stretch, name, kept
        self.line = StretchWatch(b, survey, stretch, kept)
        self.is_held = not self.line.one_block or self.line.detected == list(stretch.tracks)

    def build(self) -> None:
        b, stretch, name, tracks = self.b, self.stretch, self.name, list(self.stretch.tracks)
        self._state_provisos()
        inbound = {way: self.line.coming_from_the_open_end(way) for way in stretch.entering}
        may_turn = {way: self._work_entrances(way) | inbound[way] for way in stretch.entering}
        ready = {way: self._opposing_signals_are_down(way, may_turn[way]) for way in may_turn}
        for way in stretch.along:
            self._work_block_signals(way, may_turn[opposite(stretch, way)])
            self._protect_call_ons(way)
            self._protect_standing_trains(way)
            if self.kept:
                self._protect_joining_trains(way)
        idle = FALSE if self.kept else self.line.out_of_use() & ~any_of(inbound.values())
        b.add(traffic_machine(name, may_turn, ready, idle))
        b.device(name, "indicator", tracks[len(tracks) // 2], "traffic", "Direction of traffic")
        ways = {w: (*each, *(stretch.along[w] if self.kept else ())) for w, each in stretch.entering.items()}
        b.railroad.traffic[name] = Traffic(tuple(tracks), {way: each for way, each in ways.items() if each})

    def one_train_at_a_time(self) -> None:
        """A second train would meet the first coming back."""
        last = {route: self.survey.sections[route][-1] for route in self.line.routes}
        for route in self.line.routes:
            others = (each for each in self.line.routes if each.entrance != route.entrance)
            alone = ~self.line.coming(each for each in self.line.routes if last[each] is not last[route])
            may_enter = self.line.empty_for(route) | self.line.back_to_standing_cars(route)
            self.b.require(route, alone & ~any_of(map(selected, others)))
            self.b.hold(route.entrance, selected(route) & ~may_enter)

    def part_facing_signals(self) -> None:
        """No direction is held where trains turn round, yet a second may be put on, or be out of sight."""
        b, plan = self.b, self.b.plan
        routes = list(dict.fromkeys(route for each in self.stretch.along.values() for route in each))
        before = {r: block_before(plan, plan.signals[r.entrance], b.lockings, spurs=False) for r in routes}
        for route in routes:
            back, own = {step.reversed() for step in route.steps}, {*route.tracks, *before[route]}
            for facing in (each for each in routes if not back.isdisjoint(each.steps)):
                points = (need for need in (*route.needs, *facing.needs) if need.facing and not need.flank)
                turned_away = any_of(Is(need.switch, OTHER_POSITION[need.position]) for need in points)
                short = takewhile(lambda track: track not in route.tracks, facing.tracks)  # noqa: B023
                tracks = b.detected(track for track in (*before[facing], *short) if track not in own)
                if tracks:
                    b.hold(route.entrance, ~turned_away & ~parts.clear(*tracks))

    # The signals

    def _work_entrances(self, way: str) -> Guard:
        """Gives the guard that one of them is turning the stretch its way."""
        b, holds, turning = self.b, Is(self.name, way), list[Guard]()
        unopposed = ~self.line.in_use(opposite(self.stretch, way))
        for route in self.stretch.entering[way]:
            empty, excused = self.line.empty_for(route), self.line.back_to_standing_cars(route)
            turning.append(selected(route) & empty)
            if self.kept or not self.line.one_block:
                b.require(route, unopposed & (holds | empty | excused))
                self._never_rests_clear(route.entrance)
            b.hold(route.entrance, selected(route) & ~holds & ~excused)
            self.survey.on_sight[route] = FALSE if excused is FALSE else ~holds
        return any_of(turning) & unopposed

    def _work_block_signals(self, way: str, turning_against: Guard) -> None:
        b, routes, other = self.b, self._block_routes(way), opposite(self.stretch, way)
        if not routes:
            return
        against = ~Is(self.name, way)
        if not self.kept:
            against = Is(self.name, other) | self._relay(f"{self.name}.turning {other}", turning_against)
        for signal in dict.fromkeys(route.entrance for route in routes):
            b.hold(signal, against)
        if self.line.tumbles:
            self._tumble_down(way)
        self.restrict_unseen_meets(way)

    def _block_routes(self, way: str) -> list[Route]:
        return [*self.stretch.along[way], *(() if self.kept else self._joining(way))]

    def _joining(self, way: str) -> list[Route]:
        """Those of signals that lead in from a siding or branch, and lock nothing."""
        steps = (step for step, its_way in self.stretch.steps.items() if its_way == way)
        routes = {route: None for step in steps for route in self.survey.unlocked_over.get(step, ())}
        return [route for route in routes if route not in self.stretch.along[way]]

    def _protect_joining_trains(self, way: str) -> None:
        """A train may join an empty stretch against its kept direction, and then has all ahead of it."""
        b, stretch, other = self.b, self.stretch, opposite(self.stretch, way)
        own = {route.entrance for routes in stretch.along.values() for route in routes}
        if not (joining := [route for route in self._joining(way) if route.entrance not in own]):
            return
        against, name = Is(self.name, other), f"{self.name}.joined {way}ward"
        signals = dict.fromkeys(route.entrance for route in joining)
        permitting = any_of(~b.shows_worst(signal) for signal in signals)
        ahead = self._ahead_of(joining, way)
        empty = self.line.all_is_known() & parts.clear(*b.detected(map(b.plan.track_of, ahead)))
        down, with_it = all_of(map(b.at_stop, signals)) & self._none_running_to(joining), Is(self.name, way)
        rules = (
            rule("none", "offered", permitting),
            rule("offered", "joined", ~empty & ~with_it),
            rule("offered", "none", down),
            rule("joined", "none", empty & down),
            rule("joined", "offered", empty),
        )
        says = {"joined": "a train has come in against {}"}
        b.add(
            Machine(
                name, ("none", "offered", "joined"), rules, Stage.INDICATORS, says=says, subject=self.name
            )
        )
        for signal in signals:
            b.hold(signal, against & (~self.line.empty() | self.line.in_use(other)))
        for route in stretch.entering[other]:
            self._hold(route, Is(name, "joined") | (Is(name, "offered") & ~with_it))
        for route in stretch.along[other]:  # those behind it are needed if it turns back
            if any(step.reversed() in ahead for step in route.steps):
                self._hold(route, Is(name, "joined"))

    def _ahead_of(self, joining: Iterable[Route], way: str) -> dict[Step, None]:
        """Where such a train may run without turning back."""
        steps = [step for route in joining for step in route.steps]
        found = dict.fromkeys(steps)
        for step in steps:
            for onward in (each.step for each in self.b.plan.onward(step)):
                if self.stretch.steps.get(onward) == way and onward not in found:
                    found[onward] = None
                    steps.append(onward)
        return found

    def _none_running_to(self, joining: Iterable[Route]) -> Guard:
        """A train may have seen one of these signals clear, unless it had to stop and ask for it."""
        b = self.b
        signals = (b.plan.signals[route.entrance] for route in joining if route.entrance not in b.owners)
        tracks = b.detected(track for signal in signals for track in block_before(b.plan, signal))
        return all_of(nothing_moves(b, track, self.line.time) for track in tracks)

    def _hold(self, route: Route, when: Guard) -> None:
        self.b.hold(route.entrance, when & (selected(route) if route.entrance in self.b.lockings else TRUE))

    def _state_provisos(self) -> None:
        b, stretch = self.b, self.stretch
        if self.line.undetected:
            b.proviso(UNDETECTED_STRETCH, *self.line.undetected, tracks=stretch.tracks)
        inbound = (r for way, each in stretch.along.items() if not stretch.entering[way] for r in each)
        for route in inbound:
            outermost = b.plan.track_of(b.plan.signals[route.entrance].rear) not in stretch.tracks
            if outermost and b.book.aspects[next(iter(b.railroad.masts[route.entrance]))].plate:
                b.proviso(PLATED_ENTRANCE, route.entrance, tracks=stretch.tracks)

    def _protect_call_ons(self, way: str) -> None:
        """An engine that is called on against traffic may push on to a track that is still vacant."""
        b, stretch, other = self.b, self.stretch, opposite(self.stretch, way)
        routes = [route for route in stretch.entering[way] if b.lockings[route.entrance].call_on is not FALSE]
        reach = {track for route in routes for track in route.tracks if track in stretch.tracks}
        opposing = (*stretch.entering[other], *stretch.along[other])
        exposed = [route for route in opposing if reach & {*route.tracks} and not reach <= {*route.tracks}]
        if not exposed:
            return
        called_on = any_of(selected(route) & self.line.back_to_standing_cars(route) for route in routes)
        over = parts.clear(*b.detected(sorted(reach))) & ~self.line.in_use(way)
        stick = parts.stick(f"{self.name}.called on {way}ward", called_on & ~Is(self.name, way), over)
        stick.stage, says = Stage.SWITCHES, {"on": "an engine has been called on against {}"}
        pushing = parts.on(b.add(parts.saying(stick, self.name, says)))
        for route in exposed:
            self._hold(route, pushing)

    def _protect_standing_trains(self, way: str) -> None:
        """On a loop, what is taken for the tail of a waiting train may be one that is going the other way."""
        b, stretch, other = self.b, self.stretch, opposite(self.stretch, way)
        under = {track for route in stretch.entering[way] for track in self.line.under_a_waiting_train(route)}
        ours = (*stretch.entering[way], *self._block_routes(way))
        blocks: dict[str, list[list[str]]] = {}  # by opposing signal: where such a train may run on to
        for route in (*stretch.entering[other], *self._block_routes(other)) if under else ():
            if onward := list(dropwhile(lambda track: track not in under, route.tracks)):
                blocks.setdefault(route.entrance, []).append([t for t in onward if t in stretch.tracks])
        for signal, own in blocks.items():
            if not (exposed := [route for route in ours if any(_sees_only_the_end(route, t) for t in own)]):
                continue
            met = {track for route in exposed for track in route.tracks}
            near = (track for each in own for n, track in enumerate(each) if not met.isdisjoint(each[n:]))
            given = [route for route in stretch.entering[other] if route.entrance == signal]
            rules = (
                rule(None, "away", any_of(map(selected, given)) | self.line.coming(given)),
                rule(None, "none", empty := parts.clear(*b.detected(near))),
                rule("toward", "away", ~b.shows_worst(signal)),
                rule("none", "toward", Is(self.name, way)),
                rule("none", "away", TRUE),
            )
            name, says = f"{signal}.train ahead", {"away": "a train has passed {}, or may have"}
            states = ("none", "toward", "away")
            b.add(Machine(name, states, rules, Stage.INDICATORS, cold="away", says=says, subject=signal))
            b.lemma(empty | ~Is(name, "none"))
            for route in exposed:
                if route.entrance in b.lockings:  # it may be that very train's own signal
                    self.survey.on_sight[route] |= Is(name, "away")
                else:
                    b.hold(route.entrance, Is(name, "away"))

    def _tumble_down(self, way: str) -> None:
        """With no direction, a train that is found ahead may be coming this way."""
        line_is_clear: dict[str | None, Guard] = {}  # from each signal to the end of the stretch
        at_the_end = self.line.far_end_is_clear(way) & parts.clear(*self._leads_against(way, self.b.lockings))
        for signal, routes in farthest_first(self._block_routes(way)).items():
            beyond = all_of(line_is_clear.get(route.next_signal, at_the_end) for route in routes)
            own = dict.fromkeys(t for route in routes for t in route.watched if t in self.line.two_way)
            name = f"{signal}.line {way}ward"
            if not self.b.declared(name):
                line_is_clear[signal] = self._relay(name, parts.clear(*own) & beyond, rest="on")
            self.b.hold(signal, Is(self.name, "none") & ~beyond)

    def restrict_unseen_meets(self, way: str) -> None:
        """Nothing sees a train come to such a signal, so with no direction none that faces it is put down."""
        b, other = self.b, opposite(self.stretch, way)
        for route in self._block_routes(way) if self.line.tumbles else ():
            if b.detected([b.plan.track_of(b.plan.signals[route.entrance].rear)]):
                continue
            back = {step.reversed() for step in route.steps}
            for facing in (each for each in self._block_routes(other) if not back.isdisjoint(each.steps)):
                signal = b.plan.signals[facing.entrance]
                if not b.detected([b.plan.track_of(signal.rear)]):
                    # At Stop it would strand its train; and the direction may lapse behind a better aspect.
                    speeds = (b.book.aspects[word].speed for word in b.railroad.masts[route.entrance])
                    b.restrict(route.entrance, TRUE if Pace.RESTRICTED in speeds else Is(self.name, "none"))
                elif facing not in self.stretch.along[other]:  # a train that joins is yet to tumble it
                    before = b.detected(block_before(b.plan, signal))
                    b.hold(route.entrance, Is(self.name, "none") & ~parts.clear(*before))

    def _leads_against(self, way: str, short_of: Container[str] = ()) -> list[str]:
        """The first block signal of the other way may have a plant's own tracks for its approach.

        Those beyond a home signal in `short_of` do not count: a train there may be going anywhere, and would
        drop signals in the face of another. One that comes this way has a route, which takes the direction.
        Nor do spurs count, where cars may stand for ever behind a hand switch.
        """
        plan, along, other = self.b.plan, self.stretch.along, opposite(self.stretch, way)
        ours, theirs = (
            {t for r in along[each] for t in block_before(plan, plan.signals[r.entrance], homes, spurs=False)}
            for each, homes in ((way, ()), (other, short_of))
        )
        ours |= {plan.track_of(plan.signals[route.entrance].rear) for route in self.stretch.entering[way]}
        return self.b.detected(sorted(theirs - ours - self.stretch.tracks.keys()))

    def _nothing_comes_from(self, track: str) -> Guard:
        """On a loop, the waiting train's own tail may lie there. A route put it there, and it has stopped."""
        pieces = self.survey.pieces.of_track.get(track, (track,))
        routed = any_of(each.at("occupied") for p in pieces for each in self.survey.on_piece.get(p, ()))
        stopped = FALSE if routed is FALSE else routed & nothing_moves(self.b, track, self.line.time)
        return parts.clear(track) | stopped

    def _opposing_signals_are_down(self, way: str, turning: Guard) -> Guard:
        """At an open end, a train may be running on one that it saw before: so time runs, if one is near."""
        b, approach = self.b, self.stretch.approach
        opposing = dict.fromkeys(route.entrance for route in self._block_routes(opposite(self.stretch, way)))
        down = all_of(map(b.at_stop, opposing))
        # One that lets trains join may be stuck at Clear, and nothing would know that a train had taken it.
        joining = self._joining(opposite(self.stretch, way))
        down &= all_of(b.trusted(route.entrance) for route in joining)
        down &= TRUE if self.kept else self._none_running_to(joining)
        if (self.kept or self.line.tumbles) and not approach:  # a train may have seen one of those clear
            down &= all_of(map(self._nothing_comes_from, self._leads_against(way)))
        if not (approach and self.stretch.entering[way]):
            return down
        if undetected := [track for track in approach if not b.plan.tracks[track].detected]:
            b.proviso(UNDETECTED_STRETCH, *undetected, tracks=[*undetected, *self.stretch.tracks])
        wait = parts.time_release(f"{self.name}.wait", turning & down, self.line.time, self.name)
        return down & (self.line.open_end_is_clear() | parts.on(b.add(wait)))

    def _never_rests_clear(self, signal: str) -> None:
        """It would keep the direction from the other end for ever."""
        locking = self.b.lockings[signal]
        if locking.resting is not FALSE:
            self.b.lockings[signal] = locking._replace(cancel=locking.cancel | locking.resting, resting=FALSE)

    def _relay(self, name: str, guard: Guard, rest: str = "off") -> Guard:
        """One machine, in place of a long guard that many signals would each have to read."""
        if guard is FALSE:
            return FALSE
        machine = parts.selector(name, ON_OFF, [("on", guard)], Stage.SWITCHES)
        machine.rest = rest
        return parts.on(self.b.add(machine))
