"""A board that exists only in memory, for tests. It has no wire, so it models no noise or lateness."""

import asyncio
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field

from pydantic import PrivateAttr

from .board import Board
from .faults import ExchangeError, Trouble
from .outputs import Write
from .points import Point, Value, numbered
from .polling import Costs, PolledBus, Reading
from .settings import Settings


@dataclass
class Bank:
    """The far side of a memory board. Keys are addresses without the board, such as `in.1` or `aspect.3`."""

    levels: dict[str, Value] = field(default_factory=dict)  # inputs and outputs; off if absent
    stuck: set[str] = field(default_factory=set)  # outputs that ignore writes
    silent: bool = False  # it neither hears nor answers
    delay: float = 0.0  # before each write lands
    history: deque[tuple[str, Value]] = field(default_factory=lambda: deque(maxlen=10_000))


class MemorySettings(Settings):
    """Points are `in.N` and `out.N`, `aspect.N` for numbers and `mast.N` for words."""

    kinds = ("in", "out", "aspect", "mast")
    _bank: Bank = PrivateAttr(default_factory=Bank)

    @property
    def bank(self) -> Bank:
        return self._bank

    def point(self, board: str, kind: str, key: str) -> Point:
        carries = "number" if kind == "aspect" else "word" if kind == "mast" else "bit"
        return Point(board, kind, numbered(board, kind, key, 65535), kind == "in", carries, 255)

    def bus_name(self) -> str:
        return "memory"

    def bus_key(self) -> str:
        return f"memory {id(self)}"

    def make_bus(self, boards: Sequence[Board["MemorySettings"]]) -> "MemoryBus":
        return MemoryBus(boards)


def _key(point: Point) -> str:
    return f"{point.kind}.{point.key}"


class MemoryBus(PolledBus[MemorySettings]):
    interval = 0.01

    async def serve(self) -> None:
        await self.take_turns()

    def costs(self, board: Board[MemorySettings]) -> Costs:
        return Costs(0, 0, 0)

    async def poll(self, board: Board[MemorySettings]) -> Reading:
        levels = self._reach().levels
        return Reading(
            {point: bool(levels.get(_key(point))) for point in board.inputs},
            {point: levels.get(_key(point), False) for point in board.outputs},
        )

    async def write(self, board: Board[MemorySettings], writes: Sequence[Write]) -> None:
        await asyncio.sleep(self.settings.bank.delay)
        bank = self._reach()
        for write in writes:
            if _key(write.point) not in bank.stuck:
                bank.levels[_key(write.point)] = write.value
                bank.history.append((_key(write.point), write.value))

    def _reach(self) -> Bank:
        if self.settings.bank.silent:
            raise ExchangeError(Trouble.SILENT, "no answer")
        return self.settings.bank
