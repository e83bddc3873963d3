"""Which routes may not be given together."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cache

from .pieces import Pieces
from .plan import OTHER_POSITION
from .routes import Route


class Conflicts:
    """Two routes conflict if they share track or a detector, cross at a diamond, or need a switch both ways.

    Without `pieces`, each track counts as one, even if a signal stands inside it.
    """

    def __init__(self, routes: Iterable[Route], pieces: Pieces | None = None) -> None:
        self.routes = listed = list(routes)
        self._pieces = pieces
        # Sets of routes are bits of an integer: a yard has too many pairs to list.
        self._using: dict[Hashable, int] = defaultdict(int)
        self._from: dict[str, int] = defaultdict(int)
        for number, route in enumerate(self.routes):
            self._from[route.entrance] |= 1 << number
            lying = ((need.switch, need.position) for need in route.needs)
            for key in (*self._ground(route), *lying, *((each, "crossed") for each in self.crossed(route))):
                self._using[key] |= 1 << number
        self._members = cache(lambda bits: tuple([listed[number] for number in ones(bits)]))

    def _ground(self, route: Route) -> list[str]:
        """The pieces that it runs over, and the whole of any track that it needs proved clear."""
        pieces, tracks = self._pieces, route.tracks
        if pieces is None or pieces.of_track.keys().isdisjoint(tracks):
            return tracks
        return [*(leg.piece for leg in pieces.legs(route)), *(t for t in tracks if t not in route.unseen)]

    def crossed(self, route: Route) -> list[str]:
        """What lies across it at diamonds, that of a scissors too."""
        pieces, fouls = self._pieces, route.fouls
        if pieces is None or not fouls:
            return fouls
        across = (piece for leg in pieces.legs(route) for piece in leg.crosses)
        return [*across, *(track for track in fouls if track not in route.unseen)]

    def by_signal(self, route: Route) -> Iterator[tuple[Route, ...]]:
        """The routes of other signals that conflict with this one: a tuple for each signal."""
        bits, ground = 0, self._ground(route)
        for each in (*ground, *self.crossed(route)):
            bits |= self._using.get(each, 0)
        for each in ground:  # even off the diamond, a train here would drop the other signal
            bits |= self._using.get((each, "crossed"), 0)
        for need in route.needs:
            bits |= self._using.get((need.switch, OTHER_POSITION[need.position]), 0)
        bits &= ~self._from.get(route.entrance, 0)
        while bits:
            same_signal = bits & self._from[self.routes[(bits & -bits).bit_length() - 1].entrance]
            yield self._members(same_signal)
            bits ^= same_signal

    def of(self, route: Route) -> list[Route]:
        return [rival for rivals in self.by_signal(route) for rival in rivals]


def ones(bits: int) -> Iterator[int]:
    """The places of the bits that are set."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
