"""Works a line of C/MRI nodes.

The protocol has no checksum, acknowledgement or read-back. So every poll is preceded by all the
node's outputs, and its answer is taken to confirm them. Outputs that are only being refreshed go out
one poll early, which gives the node its time to latch them while the line is at work.
"""

import asyncio
import math
import time
from collections.abc import Sequence

from ..board import Board
from ..faults import ExchangeError, Trouble
from ..link import Link, open_link
from ..outputs import Write
from ..points import Point
from ..polling import Costs, PolledBus, Reading
from .frames import END_ANY_FRAME, INIT, OUTPUTS, POLL, REPLY, Frame, Parser
from .settings import CmriSettings

Node = Board[CmriSettings]
AFTER_OUTPUTS = 0.002  # for the node to latch them
_INIT_EVERY = 1.0  # a node is deaf for a while after init, so it is polled in between without one
_QUIET = 0.02  # after a miss, for a late reply to pass
_FRAMING = 6


class Line:
    """The wire itself. Sending returns at once, so it keeps count of when the wire will be free."""

    def __init__(self, link: Link, byte_time: float) -> None:
        self._link = link
        self._byte_time = byte_time
        self._free_at = 0.0
        self._prefix = END_ANY_FRAME

    async def send(self, *frames: Frame) -> None:
        self._transmit(frames)
        await asyncio.sleep(self._free_at + AFTER_OUTPUTS - time.monotonic())

    async def poll(self, node: int, size: int, timeout: float, ahead: Sequence[Frame] = ()) -> bytes:
        """The body of its reply, of whatever length. `ahead` are for other nodes. Raises ExchangeError."""
        self._link.take()
        self._transmit([*ahead, Frame(node, POLL)])
        deadline = self._free_at + (_FRAMING + 2 * size) * self._byte_time + timeout
        parser, heard, echoed = Parser(), 0, 0
        while data := await self._link.receive(deadline):
            heard += len(data)
            for frame in parser.feed(data):
                if (frame.node, frame.type) == (node, REPLY):
                    self._free_at = 0.0
                    return frame.body
                echoed += len(bytes(frame)) * (frame.type != REPLY)
            if time.monotonic() > deadline:
                break
        self._prefix = END_ANY_FRAME
        await asyncio.sleep(_QUIET)
        who = f"node {node} on {self._link.name}"
        if heard > echoed + len(END_ANY_FRAME):
            raise ExchangeError(
                Trouble.GARBLED, f"garbled or late answers from {who}; check `baud` and wires"
            )
        raise ExchangeError(
            Trouble.SILENT, f"no answer from {who}; check its power and cable, `node` and `baud`"
        )

    def _transmit(self, frames: Sequence[Frame]) -> None:
        # In one piece: a node takes whatever follows a cut frame for its outputs.
        data, self._prefix = self._prefix + b"".join(map(bytes, frames)), b""
        self._link.send(data)
        self._free_at = max(self._free_at, time.monotonic()) + len(data) * self._byte_time


class CmriBus(PolledBus[CmriSettings]):
    interval = 0.01
    _line: Line
    _init_at: dict[str, float]
    _refreshed: Node | None = None

    async def serve(self) -> None:
        async with open_link(self.settings) as link:
            self._line, self._init_at = Line(link, self.settings.byte_time), {}
            await self.take_turns()

    def costs(self, board: Node) -> Costs:
        settings = board.settings
        # At worst every byte is escaped.
        write = (_FRAMING + 2 * settings.size("out")) * settings.byte_time + AFTER_OUTPUTS
        poll = write + 2 * (_FRAMING + settings.size("in")) * settings.byte_time
        init = len(bytes(Frame(0, INIT, settings.init_body()))) * settings.byte_time
        return Costs(poll, write, init + poll + settings.timeout + _QUIET)

    async def write(self, board: Node, writes: Sequence[Write]) -> None:
        await self._line.send(_outputs(board, _levels(board)))

    async def poll(self, board: Node) -> Reading:
        settings, levels = board.settings, _levels(board)
        refreshed = self._refreshed is board and _settled(board)
        frames = [_outputs(board, levels)] if settings.size("out") and not refreshed else []
        if board.fault and time.monotonic() > self._init_at.get(board.name, -math.inf) + _INIT_EVERY:
            self._init_at[board.name] = time.monotonic()
            frames.insert(0, Frame(settings.node, INIT, settings.init_body()))
        if frames:
            await self._line.send(*frames)
        size, following = settings.size("in"), self.polled_next(board)
        early = self._refreshed = following if following and _settled(following) else None
        ahead = [_outputs(early, _levels(early))] if early and early.settings.size("out") else []
        body = await self._line.poll(settings.node, size, settings.timeout, ahead)
        if len(body) != size:
            message = f"node {settings.node} sends {len(body)} bytes of inputs, not {size}; check `model`"
            raise ExchangeError(Trouble.GARBLED, message, link_works=True)
        bits = int.from_bytes(body, "little")
        return Reading({point: bool(bits >> point.number - 1 & 1) for point in board.inputs}, levels)


def _settled(board: Node) -> bool:
    return not board.fault and all(channel.confirmed for channel in board.outputs.values())


def _levels(board: Node) -> dict[Point, bool]:
    """Only what has had its turn goes out, or a permissive change would overtake another node's Stop."""
    return {
        point: bool(next((v for v in (channel.sent, channel.safe, channel.wanted) if v is not None), False))
        for point, channel in board.outputs.items()
    }


def _outputs(board: Node, levels: dict[Point, bool]) -> Frame:
    bits = sum(level << point.number - 1 for point, level in levels.items())
    return Frame(board.settings.node, OUTPUTS, bits.to_bytes(board.settings.size("out"), "little"))
