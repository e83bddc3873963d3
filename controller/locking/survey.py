"""The sections that each route locks, and indexes, so that no rule has to search. No rules are here."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, reduce
from operator import or_

from ..builder import Builder
from ..logic.guards import Guard
from ..track.conflicts import Conflicts, ones
from ..track.pieces import Leg
from ..track.plan import Node, Plan, Step
from ..track.routes import Route
from .sections import Section


def signalled(b: Builder) -> list[Route]:
    """Every route that a signal may come to clear for. Ask once the plants are built."""
    found: dict[Route, None] = {}
    for signal in b.plan.signals:
        if signal in b.lockings:
            found |= dict.fromkeys(b.lockings[signal].requests)
        elif signal in b.owners:
            found |= dict.fromkeys(permit.route for permit in b.permits.get(signal, ()))
        else:
            found |= dict.fromkeys(b.signalled_routes(signal, others=True))
    return list(found)


def meeting_places(plan: Plan, routes: Iterable[Route]) -> set[Node]:
    """Where another train's way may cross or join a route's, though nothing there is worked by a plant."""
    taken = {(need.switch, need.position) for route in routes for need in route.needs if not need.flank}
    both_ways = (s for name, s in plan.switches.items() if {(name, "normal"), (name, "reverse")} <= taken)
    crossings = (node for node in plan.nodes if node.kind in ("diamond", "slip"))
    return {*crossings, *(node for switch in both_ways for node in switch.nodes)}


class Survey:
    def __init__(self, b: Builder) -> None:
        self.b, self.pieces = b, b.railroad.pieces
        self.routes = [route for locking in b.lockings.values() for route in locking.requests]
        self.conflicts = Conflicts(self.routes, self.pieces)
        self.sections: dict[Route, list[Section]] = {}  # in order
        self.locked_by: dict[Route, set[str]] = {}  # their pieces
        self.within: dict[Route, list[Leg]] = {}  # the legs that it locks
        self.beyond: dict[Route, list[Leg]] = {}  # the rest of it, which is not locked
        self.on_piece: dict[str, list[Section]] = {}
        self.across: dict[str, list[Section]] = defaultdict(list)  # by the piece that they cross
        self.pinning: dict[str, dict[Section, None]] = defaultdict(dict)  # by switch
        # By switch and position, then by signal.
        self.wanting: dict[tuple[str, str], dict[str, list[Route]]] = defaultdict(lambda: defaultdict(list))
        # The last sections of the routes that let a train on to a step beyond their locking.
        self.heading: dict[Step, dict[Section, None]] = defaultdict(dict)
        # Sets of pieces are bits of an integer: in a yard, most lead to most.
        self._numbers: dict[str, int] = {}
        self._reached_from: dict[Section, int] = defaultdict(int)
        self._facing: dict[Section, list[Section]] = {}
        self.on_sight: dict[Route, Guard] = {}  # when traffic locking allows Restricting at best
        self._known: dict[Leg, Section] = {}
        self.signalled = signalled(b)
        self._meetings = meeting_places(b.plan, self.signalled)
        self._met_on = {b.plan.track_of(step) for node in self._meetings for step in node.ports.values()}
        for route in self.routes:
            self._add(route)
        self._numbered = list(self._numbers)
        self._feeding = {piece: self._bits(sections) for piece, sections in self.on_piece.items()}

    def _add(self, route: Route) -> None:
        legs, chain = self.pieces.legs(route), list[Section]()
        count = max(self._within_limits(route), self.to_the_last_meeting(legs), self._short_of_a_block(route))
        reached, first = 0, dict[str, Section]()
        for leg in legs[:count]:
            if leg.piece in first:  # it comes back: the signal's lock holds the piece, as across a gap
                self._pin(leg, first[leg.piece])
                first[leg.piece].again[leg] = None
                first[leg.piece].between |= dict.fromkeys(chain[chain.index(first[leg.piece]) + 1 :])
                continue
            section = first[leg.piece] = self._known.get(leg) or self._new_section(leg)
            section.holders.setdefault(route.entrance, []).append(route.name)
            if chain:
                section.behind[chain[-1]] = chain[-1].beyond[section] = None
            chain.append(section)
            reached |= 0 if leg.blind else self._bit(leg.piece)
            self._reached_from[section] |= reached
        self.sections[route], self.beyond[route] = chain, legs[count:]
        self.locked_by[route], self.within[route] = set(first), legs[:count]
        for need in route.needs:
            self.wanting[need.switch, need.position][route.entrance].append(route)
        for leg in legs[count:]:
            for step in leg.steps:
                self.heading[step][chain[-1]] = None

    def _within_limits(self, route: Route) -> int:
        """How many legs. The plant ends at the back of a signal inside its last track."""
        legs = [leg for passage in route.limits for leg in self.pieces.split(passage)]
        return max(number for number, leg in enumerate(legs, 1) if number == 1 or self._in_plant(route, leg))

    def _in_plant(self, route: Route, leg: Leg) -> bool:
        return leg.track != route.limits[-1].track or bool(leg.needs or leg.crosses)

    def to_the_last_meeting(self, legs: list[Leg]) -> int:
        """How many legs. Short of where two ways meet, a train shows on no track of the other."""
        plan = self.b.plan
        for number in range(len(legs), 1, -1):
            leg = legs[number - 1]
            if leg.track in self._met_on and not self._meetings.isdisjoint(map(plan.node_ahead, leg.steps)):
                return number
        return 1

    def _short_of_a_block(self, route: Route) -> int:
        """How many legs. Against the current of traffic, the block signal ahead knows of no other train."""
        legs, posts = self.pieces.legs(route) if route.against_traffic else (), self.b.plan.signal_at
        return next((n for n, leg in enumerate(legs) if n and leg.steps[0].reversed() in posts), 1)

    def _new_section(self, leg: Leg) -> Section:
        others = self.on_piece.setdefault(leg.piece, [])
        label = self.b.plan.direction(leg.steps[-1]) + "ward"
        taken = sum(other.label.startswith(label) for other in others)
        section = self._known[leg] = Section(leg, f"{label} {taken + 1}" if taken else label)
        others.append(section)
        self._pin(leg, section)
        return section

    def _pin(self, leg: Leg, section: Section) -> None:
        for piece in leg.crosses:
            self.across[piece].append(section)
        for need in leg.needs:
            self.pinning[need.switch][section] = None

    def _bit(self, piece: str) -> int:
        return 1 << self._numbers.setdefault(piece, len(self._numbers))

    def _bits(self, sections: Iterable[Section]) -> int:
        return reduce(or_, (self._reached_from[section] for section in sections), 0)

    def leading_to(self, sections: Iterable[Section]) -> list[str]:
        """The detected pieces from which a train could run through one of these, and their own."""
        return [self._numbered[number] for number in ones(self._bits(sections))]

    def leading_on_to(self, route: Route) -> list[str]:
        """Those from which a train could run on to this route, or across it, less its own."""
        meeting = (self._feeding[piece] for piece in self.touched(route))
        bits = reduce(or_, meeting, self._bits(self.coming_against(route)))
        own = {leg.piece for leg in self.pieces.legs(route)}
        return [piece for number in ones(bits) if (piece := self._numbered[number]) not in own]

    def touched(self, route: Route) -> list[str]:
        """The pieces that it runs over or crosses, of those that any route locks."""
        pieces = dict.fromkeys(p for leg in self.pieces.legs(route) for p in (leg.piece, *leg.crosses))
        return [piece for piece in pieces if piece in self.on_piece]

    @cached_property
    def unlocked_over(self) -> dict[Step, list[Route]]:
        """The routes of signals that lock nothing, but for those against the current of traffic."""
        found: dict[Step, list[Route]] = {}
        for route in self.signalled:
            for step in route.steps if route not in self.sections and not route.against_traffic else ():
                found.setdefault(step, []).append(route)
        return found

    @cached_property
    def unlocked_steps(self) -> set[Step]:
        """Those over which a signal leads trains with no section to follow them."""
        automatic = (step for route in self.signalled if route not in self.sections for step in route.steps)
        return {*self.heading, *automatic}

    def facing(self, section: Section) -> list[Section]:
        """Those that take the same rails the other way."""
        if (found := self._facing.get(section)) is None:
            back = tuple(step.reversed() for step in reversed(section.leg.steps))
            others = self.on_piece[section.leg.piece]
            found = self._facing[section] = [o for o in others if o.leg.steps == back]
        return found

    def pieces_under(self, switch: str) -> list[str]:
        """Those that some route locks."""
        steps = (step for node in self.b.plan.switches[switch].nodes for step in node.ports.values())
        return [piece for piece in dict.fromkeys(map(self.pieces.at, steps)) if piece in self.on_piece]

    def coming_against(self, route: Route) -> dict[Section, None]:
        """The sections from which a train comes on to this route head on."""
        return {each: None for step in route.steps for each in self.heading.get(step.reversed(), ())}
