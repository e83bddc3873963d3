"""What every OpenLCB node owes the network: an alias of its own, and answers."""

import time
from collections.abc import Callable, Iterable, Iterator

from ..faults import BusError, Trouble
from ..link import Link
from .frames import CONSUMER, PRODUCER, Frame, Kind, Parser, aliases

States = Callable[[int], bool | None]
_OBJECTION_TIME = 0.21
_TRIES = 8
_EVENT_EXCHANGE = bytes([0x04, 0, 0, 0, 0, 0])
_NOT_IMPLEMENTED = bytes([0x10, 0x43])
_DUPLICATE_NODE_ID = 0x0101000000000201
INITIALIZED = (Kind.INITIALIZED, Kind.INITIALIZED_SIMPLE)
VERIFIED = (Kind.VERIFIED, Kind.VERIFIED_SIMPLE)


class Node:
    """`alias` is None until `log_in`, and again if another node turns out to have it."""

    def __init__(self, link: Link, node_id: int, producing: States, consuming: States) -> None:
        self.alias: int | None = None
        self.produced: set[int] = set()
        self.consumed: set[int] = set()
        self._link = link
        self._id = node_id.to_bytes(6)
        self._aliases = aliases(node_id)
        self._parser = Parser()
        self._producing, self._consuming = producing, consuming
        self._initialized = False

    async def log_in(self) -> None:
        self.alias = await self._reserve_alias()
        self.send(Kind.RESERVE_ID)
        self.send(Kind.ALIAS_MAP, self._id)
        if not self._initialized:
            self._initialized = True
            self.send(Kind.INITIALIZED, self._id)
            self._identify(self.produced, self.consumed)

    def log_out(self) -> None:
        self.send(Kind.ALIAS_RESET, self._id)
        self.alias = None

    def send(self, kind: int, data: bytes = b"") -> None:
        if self.alias:
            self._link.send(bytes(Frame(kind, self.alias, data)))

    def produce(self, event: int) -> None:
        if event not in self.produced:
            self.produced.add(event)
            self._identify([event], [])
        self.send(Kind.EVENT, event.to_bytes(8))

    def receive(self, data: bytes) -> Iterator[Frame]:
        """Answer what needs answering, and pass on the frames of other nodes."""
        for frame in self._parser.feed(data):
            if frame.alias != self.alias:
                self._answer(frame)
                yield frame
            elif frame.checks_id:
                self.send(Kind.RESERVE_ID)
            else:
                self.log_out()

    async def _reserve_alias(self) -> int:
        number = int.from_bytes(self._id)
        for _ in range(_TRIES):
            alias = next(self._aliases)
            for part in range(4):
                self._link.send(bytes(Frame(0x17 - part << 12 | number >> 36 - 12 * part & 0xFFF, alias)))
            deadline, taken = time.monotonic() + _OBJECTION_TIME, False
            while time.monotonic() < deadline:
                frames = self._parser.feed(await self._link.receive(deadline))
                taken = taken or any(frame.alias == alias for frame in frames)
            if not taken:
                return alias
        raise BusError(Trouble.REFUSED, f"{self._link.name} echoes what is sent; turn the adapter's echo off")

    def _answer(self, frame: Frame) -> None:
        kind, data, event = frame.kind, frame.data, frame.event
        if kind in (Kind.ALIAS_MAP, *INITIALIZED, *VERIFIED) and data == self._id:
            self.send(Kind.EVENT, _DUPLICATE_NODE_ID.to_bytes(8))
            self.log_out()
            raise BusError(Trouble.REFUSED, "another node has this `node-id`; give each its own")
        if kind == Kind.ALIAS_ENQUIRY and data in (b"", self._id):
            self.send(Kind.ALIAS_MAP, self._id)
        elif kind == Kind.VERIFY and data in (b"", self._id):
            self.send(Kind.VERIFIED, self._id)
        elif kind == Kind.IDENTIFY_EVENTS:
            self._identify(self.produced, self.consumed)
        elif kind == Kind.IDENTIFY_PRODUCER and event is not None:
            self._identify(self.produced & {event}, [])
        elif kind == Kind.IDENTIFY_CONSUMER and event is not None:
            self._identify([], self.consumed & {event})
        elif kind >> 12 in (0x1A, 0x1D) and kind & 0xFFF == self.alias:
            self.send(Kind.DATAGRAM_REJECTED, frame.alias.to_bytes(2) + _NOT_IMPLEMENTED)
        elif kind >> 12 == 0x19 and kind & 8 and len(data) >= 2:
            is_first = not data[0] & 0x20
            if is_first and int.from_bytes(data[:2]) & 0xFFF == self.alias:
                self._answer_addressed(frame)

    def _answer_addressed(self, frame: Frame) -> None:
        sender = frame.alias.to_bytes(2)
        if frame.kind == Kind.VERIFY_ADDRESSED:
            self.send(Kind.VERIFIED, self._id)
        elif frame.kind == Kind.PROTOCOL_INQUIRY:
            self.send(Kind.PROTOCOLS, sender + _EVENT_EXCHANGE)
        elif frame.kind == Kind.IDENTIFY_EVENTS_ADDRESSED:
            self._identify(self.produced, self.consumed)
        elif frame.kind not in (Kind.REJECTED, Kind.TERMINATE):
            self.send(Kind.REJECTED, sender + _NOT_IMPLEMENTED + (frame.kind & 0xFFF).to_bytes(2))

    def _identify(self, produced: Iterable[int], consumed: Iterable[int]) -> None:
        for event in sorted(produced):
            self.send(PRODUCER[self._producing(event)], event.to_bytes(8))
        for event in sorted(consumed):
            self.send(CONSUMER[self._consuming(event)], event.to_bytes(8))
