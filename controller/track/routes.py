"""Routes and approach sections, derived from the track plan."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from heapq import heappop, heappush
from itertools import count, groupby
from math import inf
from typing import NamedTuple

from .passages import Need, Passage, implied, make_passage, stuck_under_a_train, without_contrary_flanks
from .plan import Plan, Signal, Step, Way

__all__ = ["Need", "Passage", "Route", "RouteFinder", "alternatives", "approach_tracks"]

# A row of crossovers doubles the ways with each one, so only the straightest few are offered.
MOST_WAYS = 4  # from a signal to one exit, the usual one included
MOST_OTHER_WAYS = 12  # from one signal
_NONE = frozenset[str]()


@dataclass(slots=True, eq=False)
class Route:
    name: str
    entrance: str
    exit: str  # a signal, an end, a bumper, or wherever else signalling stops
    next_signal: str | None
    open_end: bool  # with no next signal: the line goes on, unsignalled
    passages: tuple[Passage, ...]
    limits: tuple[Passage, ...]  # the first passages: those within the plant
    speed: float | None  # mph, if it takes any switch reverse
    against_traffic: bool
    unseen: frozenset[str] = frozenset()  # of its tracks and fouls: undetected, or holding its own train
    instead_of: str = ""  # the usual route to the same exit, if this is another way

    @property
    def watched(self) -> list[str]:
        """The tracks and fouls that must be proved clear."""
        return [track for track in dict.fromkeys((*self.tracks, *self.fouls)) if track not in self.unseen]

    @property
    def blind(self) -> bool:
        return bool(self.unseen)

    @property
    def tracks(self) -> list[str]:
        return [passage.track for passage in self.passages]

    @property
    def steps(self) -> list[Step]:
        return [step for passage in self.passages for step in passage.steps]

    @property
    def needs(self) -> list[Need]:
        return [need for passage in self.passages for need in passage.needs]

    @property
    def fouls(self) -> list[str]:
        return [track for passage in self.passages for track in passage.fouls]


class _Trail(NamedTuple):
    way: Way
    earlier: _Trail | None
    lying: dict[str, str]  # switch positions so far
    pieces: frozenset[int]  # of track, so far
    opposed: bool  # it has passed the back of a signal

    def ways(self) -> list[Way]:
        found, trail = [], self
        while trail:
            found.append(trail.way)
            trail = trail.earlier
        return found[::-1]


class _Move(NamedTuple):
    """A way on, with all that the search asks of it. In a yard, each is tried from many signals."""

    way: Way
    lying: dict[str, str]  # the switch positions that it needs
    piece: int
    opposed: bool  # it passes the back of a signal
    toll: int


class _Taken(NamedTuple):
    """A passage, with all that a route asks of it."""

    passage: Passage
    turnout_speed: float  # the least, of the switches that it takes reverse
    fastest: float
    against_traffic: bool
    undetected: tuple[str, ...]  # of its track and fouls


class RouteFinder:
    """Finds the straightest path from each signal to each exit, and on request the next straightest."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._onward = plan.onward
        self._tracks = [segment.track for segment in plan.segments]
        self._moves, self._taken = cache(self._moves_from), cache(self._take)
        self._stuck = stuck_under_a_train(plan)
        self._order = count()
        self._cut_short: set[str] = set()  # signals from which some path was not followed to its end

    def routes_from(self, signal: Signal) -> list[Route]:
        queue, seen, found = self._start(signal), set[Step](), dict[str, Route]()
        while queue:
            cost, _, trail = heappop(queue)
            step = trail.way.step
            if step in seen:
                self._cut_short.add(signal.name)
                if short := self._siding_end(trail):
                    found.setdefault(trail.way.node.name, self._route(signal, trail.way.node.name, short))
                continue
            seen.add(step)
            moves = self._possible(trail)
            if (exit_name := self._exit(trail)) is None and (exit_name := self._dead_end(trail, moves)):
                self._cut_short.add(signal.name)
            if exit_name is None:
                self._go_on(queue, cost, trail, moves)
            elif exit_name not in found:
                found[exit_name] = self._route(signal, exit_name, trail)
        return [route for route in found.values() if self._can_stop(route)] or list(found.values())

    def other_ways(self, signal: Signal, usual: list[Route]) -> list[Route]:
        """Those that a signal can be given for, besides its `usual` ones; the straightest first."""
        if signal.name not in self._cut_short:
            return []
        by_exit, found = {route.exit: route for route in usual}, list[Route]()
        names, ways_to = {route.name for route in usual}, Counter(by_exit.keys())
        # One that ends in the plant's own track has nothing to tell it from a way that went on from there.
        short = {r.steps[-1] for r in usual if r.exit in self.plan.switches and r.passages[-1].interlocked}
        for exit_name, trail in self._every_way(signal):
            first, ways = by_exit.get(exit_name), trail.ways()
            if first is None:  # it comes back into a block that it has left, where the usual search stops
                by_exit[exit_name] = route = self._route(signal, exit_name, trail)
            elif (
                first.steps == [way.step for way in ways]
                or ways_to[exit_name] == MOST_WAYS
                or self._comes_back(ways)
                or any(way.step in short for way in ways)
                or (route := self._route(signal, exit_name, trail)).against_traffic > first.against_traffic
            ):
                continue
            else:
                route.instead_of = first.name
                route.name = next(name for name in _names(route, first) if name not in names)
            names.add(route.name)
            ways_to[exit_name] += 1
            found.append(route)
            if len(found) == MOST_OTHER_WAYS:
                break
        return found

    def _every_way(self, signal: Signal) -> Iterator[tuple[str, _Trail]]:
        queue, visits = self._start(signal), Counter[Step]()
        while queue:
            cost, _, trail = heappop(queue)
            step = trail.way.step
            visits[step] += 1
            if visits[step] > MOST_WAYS:
                continue
            if exit_name := self._exit(trail):
                yield exit_name, trail
                continue
            used = {way.step.segment for way in trail.ways()}
            moves = (move for move in self._possible(trail) if move.way.step.segment not in used)
            self._go_on(queue, cost, trail, (move for move in moves if not self._turned_by_hand(move.way)))

    def _comes_back(self, ways: list[Way]) -> bool:
        """Into a piece of track that it has left, so that no detector could follow its train."""
        pieces = [piece for piece, _ in groupby(self._piece(way.step) for way in ways)]
        return len(set(pieces)) < len(pieces)

    def _turned_by_hand(self, way: Way) -> bool:
        return (
            way.facing and way.position == "reverse" and self.plan.switches[way.node.name].worked != "power"
        )

    def _start(self, signal: Signal) -> list[tuple[int, int, _Trail]]:
        return [
            (0, next(self._order), _Trail(way, None, {}, frozenset([self._piece(way.step)]), False))
            for way in (() if signal.fixed else self._onward(signal.rear))
        ]

    def _moves_from(self, step: Step) -> list[_Move]:
        plan = self.plan
        return [
            _Move(
                way,
                implied(plan, way.node.name, way.position) if way.position else {},
                self._piece(way.step),
                way.step.reversed() in plan.signal_at,
                1 + 1000 * (way.position == "reverse") + 10 * plan.against_traffic(way.step),
            )
            for way in self._onward(step)
        ]

    def _possible(self, trail: _Trail) -> list[_Move]:
        """Those that need no switch the other way from how the trail has it."""
        moves, lying = self._moves(trail.way.step), trail.lying
        if not moves or (len(moves) == 1 and lying.keys().isdisjoint(moves[0].lying)):
            return moves
        return [
            move for move in moves if all(lying.get(name, way) == way for name, way in move.lying.items())
        ]

    def _go_on(
        self, queue: list[tuple[int, int, _Trail]], cost: int, trail: _Trail, moves: Iterable[_Move]
    ) -> None:
        _, _, lying, pieces, opposed = trail
        for way, needed, piece, opposing, toll in moves:
            passed = pieces if piece in pieces else pieces | {piece}
            further = _Trail(way, trail, lying | needed if needed else lying, passed, opposed or opposing)
            heappush(queue, (cost + toll, next(self._order), further))

    def _piece(self, step: Step) -> int:
        return self.plan.pieces[step.segment]

    def _exit(self, trail: _Trail) -> str | None:
        plan, step = self.plan, trail.way.step
        if signal := plan.signal_at.get(step):
            return signal.name
        if not (moves := self._moves(step)):
            return plan.node_ahead(step).name
        # Against the current, a signal gives one block and no more.
        if trail.opposed and moves[0].opposed and plan.against_traffic(step):
            return plan.signal_at[moves[0].way.step.reversed()].name
        return None

    def _dead_end(self, trail: _Trail, possible: list[_Move]) -> str | None:
        """Round a reversing loop, the route ends short of its own path."""
        step = trail.way.step
        first = self._moves(step)[0]
        if first.piece in trail.pieces and first.piece != self._piece(step):
            return self.plan.track_of(first.way.step)
        return None if possible else first.way.node.name

    def _can_stop(self, route: Route) -> bool:
        """Not among the switches, where it doubles back; nor at a switch that its mate turns against it."""
        if switch := self.plan.switches.get(route.exit):
            return not any(need.switch == switch.name and need.flank for need in route.needs) or (
                len(self.plan.groups[switch.name]) == 1
            )
        return route.exit not in self.plan.tracks or not route.passages[-1].interlocked

    def _siding_end(self, trail: _Trail) -> _Trail | None:
        """A siding that is entered by power and left by hand, with no signal, ends at the clearance point."""
        switches, switch = self.plan.switches, self.plan.switches.get(trail.way.node.name)
        turned = [name for name, position in trail.lying.items() if position == "reverse"]
        entered = {switches[name].worked for name in turned if name != trail.way.node.name}
        if switch is None or switch.worked == "power" or entered != {"power"}:
            return None
        short = trail.earlier
        while short and self.plan.track_of(short.way.step) in switch.tracks:
            short = short.earlier
        return short if short and {*turned} - {switch.name} <= short.lying.keys() else None

    def _take(self, *ways: Way) -> _Taken:
        plan, passage = self.plan, make_passage(self.plan, ways)
        turns = [plan.switches[way.node.name] for way in ways if way.position == "reverse"]
        return _Taken(
            passage,
            min((switch.speed for switch in turns if switch.kind != "derail"), default=inf),
            max(plan.segments[way.step.segment].speed for way in ways),
            any(plan.against_traffic(way.step) for way in ways),
            tuple(track for track in (passage.track, *passage.fouls) if not plan.tracks[track].detected),
        )

    def _route(self, signal: Signal, exit_name: str, last: _Trail) -> Route:
        plan, tracks = self.plan, self._tracks
        by_track = groupby(last.ways(), lambda way: tracks[way.step.segment])
        taken = [self._taken(*ways) for _, ways in by_track]
        passages, speeds, limits, against, undetected = zip(*taken, strict=True)
        passages = without_contrary_flanks(plan, passages, self._stuck.get(plan.track_of(signal.rear), ()))
        unseen = self._unseen(signal, passages, set().union(*undetected))
        passages = _marked_blind(passages, unseen)
        limit = self._limit(passages)
        # A turnout that is as fast as the track on both sides of it calls for no speed aspect.
        speed, fastest = min(speeds), max(plan.segments[signal.rear.segment].speed, *limits)
        end, next_signal = plan.node_ahead(last.way.step), plan.signal_at.get(last.way.step)
        return Route(
            name=f"{signal.name}-{exit_name}",
            entrance=signal.name,
            exit=exit_name,
            next_signal=next_signal.name if next_signal else None,
            open_end=end.kind == "end" and not end.stop_beyond,
            passages=passages,
            limits=passages[:limit],
            speed=speed if speed < fastest else None,
            against_traffic=any(against),
            unseen=unseen,
        )

    def _limit(self, passages: tuple[Passage, ...]) -> int:
        """How many are locked. Past the back of a signal, a spring switch is no part of the plant."""
        plan = self.plan
        for number in range(len(passages), 1, -1):
            if (passage := passages[number - 1]).interlocked and (
                any(plan.switches[need.switch].worked == "power" for need in passage.needs)
                or passage.fouls
                or not any(each.steps[0].reversed() in plan.signal_at for each in passages[1:number])
            ):
                return number
        return 1

    def _unseen(self, signal: Signal, passages: tuple[Passage, ...], unseen: set[str]) -> frozenset[str]:
        """`unseen` has the undetected tracks so far."""
        rear = self.plan.track_of(signal.rear)
        pieces = {self._piece(passage.steps[0]) for passage in passages if passage.track == rear}
        comes_round = passages[-1].steps[-1] == signal.rear and not signal.plate
        if passages[0].track == rear or pieces - {self._piece(signal.rear)} or comes_round:
            unseen.add(rear)
        return frozenset(unseen) or _NONE


def _marked_blind(passages: Iterable[Passage], unseen: frozenset[str]) -> tuple[Passage, ...]:
    entered, marked = set(unseen), list[Passage]()
    for passage in passages:
        marked.append(passage._replace(blind=True) if passage.track in entered else passage)
        entered.add(passage.track)
    return tuple(marked)


def _names(route: Route, usual: Route) -> Iterator[str]:
    """Best first. It is named for the switches at which it turns off, and the usual one does not."""
    usually = {need.switch for need in usual.needs if need.position == "reverse" and not need.flank}
    turns = [need for need in route.needs if need.position == "reverse" and not need.flank]
    own = [need for need in turns if need.switch not in usually]
    via = "the straight"
    for needs in ([need for need in own if need.facing], own, turns):
        if needs:
            via = "+".join(dict.fromkeys(need.switch for need in needs))
            yield f"{usual.name} via {via}"
    yield from (f"{usual.name} via {via} ({number})" for number in count(2))


def by_step(routes: Iterable[Route]) -> dict[Step, list[Route]]:
    """Those that run over each. A step that none does has an empty list."""
    using: dict[Step, list[Route]] = defaultdict(list)
    for route in routes:
        for step in route.steps:
            using[step].append(route)
    return using


def by_signal(routes: Iterable[Route]) -> Iterable[list[Route]]:
    own: dict[str, list[Route]] = defaultdict(list)
    for route in routes:
        own[route.entrance].append(route)
    return own.values()


def alternatives(route: Route, among: Iterable[Route]) -> list[Route]:
    """The other ways to its exit, the straightest first."""
    return [other for other in among if other.instead_of == route.name]


def approach_tracks(plan: Plan, signal: Signal, spurs: bool = True) -> list[str]:
    """The block in rear of a signal, and the track from which a train sights the signal before that."""
    tracks: dict[str, None] = {}
    seen, queue = {signal.rear.reversed()}, [(signal.rear.reversed(), False)]
    segments, signal_at = plan.segments, plan.signal_at
    for step, last in queue:
        tracks[here := segments[step.segment].track] = None
        # Against the current of traffic nothing approaches on signals, so one track will do.
        stays = last or segments[step.segment].traffic is step.forward
        for onward, node, position, _ in plan.onward(step):
            if not spurs and position == "reverse" and plan.switches[node.name].worked == "hand":
                continue
            if onward in seen or (stays and segments[onward.segment].track != here):
                continue
            seen.add(onward)
            queue.append((onward, last or (onward.segment, not onward.forward) in signal_at))
    return list(tracks)


def block_before(plan: Plan, signal: Signal, short_of: Container[str] = (), spurs: bool = True) -> list[str]:
    """Every track from which a train can come to it without passing another signal.

    The search also ends at the back of any signal in `short_of`.
    """
    steps = [signal.rear.reversed()]
    seen = set(steps)
    for step in steps:
        if step in plan.signal_at and plan.signal_at[step].name in short_of:
            continue
        for way in plan.onward(step):
            if not spurs and way.position == "reverse" and plan.switches[way.node.name].worked == "hand":
                continue
            if way.step not in seen and way.step.reversed() not in plan.signal_at:
                seen.add(way.step)
                steps.append(way.step)
    return list(dict.fromkeys(map(plan.track_of, steps)))
