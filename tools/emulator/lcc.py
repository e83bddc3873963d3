"""An LCC network of one node, which produces every input's events and consumes every output's."""

from collections.abc import Collection, Mapping

from ...hal import Point, Value
from ...hal.lcc.frames import CONSUMER, PRODUCER, Frame, Kind, Parser
from ...hal.lcc.settings import LccSettings, event_for
from .boards import Emulation, Listener, Terminals

ALIAS = 0x5A5


class LccEmulation(Emulation[LccSettings]):
    def __init__(
        self, boards: Mapping[str, LccSettings], points: Collection[Point], terminals: Terminals
    ) -> None:
        super().__init__(boards, points, terminals)
        (settings,) = boards.values()
        self.node_id = (settings.node ^ 1).to_bytes(6)
        self._meanings: dict[int, tuple[Point, Value]] = {}
        # Masts first, and in order, so that each gives up the events where the next begins.
        for point in sorted(points, key=lambda point: (point.carries == "bit", str(point.key))):
            for value in (False, True) if point.carries == "bit" else range(point.highest + 1):
                self._meanings[event_for(point, value)] = (point, value)

    def listen(self) -> Listener:
        parser = Parser()
        return lambda data: b"".join(bytes(f) for frame in parser.feed(data) if (f := self._obey(frame)))

    def notice(self, point: Point) -> None:
        if point.kind == "in" and point in self.points:
            event = event_for(point, self.terminals.get(point))
            self.announce(bytes(Frame(Kind.EVENT, ALIAS, event.to_bytes(8))))

    def _obey(self, frame: Frame) -> Frame | None:
        if frame.checks_id and frame.alias == ALIAS:
            return Frame(Kind.RESERVE_ID, ALIAS)
        if frame.kind == Kind.VERIFY:
            return Frame(Kind.VERIFIED, ALIAS, self.node_id)
        if frame.event not in self._meanings:
            return None
        point, value = self._meanings[frame.event]
        if frame.kind == Kind.EVENT and not point.is_input:
            self.terminals.set(point, value)
        elif frame.kind == (Kind.IDENTIFY_PRODUCER if point.is_input else Kind.IDENTIFY_CONSUMER):
            kinds = PRODUCER if point.is_input else CONSUMER
            return Frame(kinds[self.terminals.get(point) == value], ALIAS, frame.data)
        return None
