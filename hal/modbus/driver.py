"""Works Modbus boards as their models describe them."""

import contextlib
import math
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..board import Board
from ..faults import BusError, ExchangeError, Trouble
from ..link import open_link
from ..outputs import Write
from ..points import Point
from ..polling import Costs, PolledBus, Reading
from . import frames
from .frames import Request
from .master import QUIET, Master, exchange_time
from .settings import ModbusSettings, Model

ModbusBoard = Board[ModbusSettings]
DEFAULT_WATCHDOG = 2.0
_SET_UP_EVERY = 5.0  # a board can reboot between two polls, and forget its watchdog


@dataclass(frozen=True)
class Block:
    """One read, and for each point the place and mask of its bit in the reply."""

    request: Request
    places: dict[Point, tuple[int, int]]


def _blocks(table: str, places: dict[Point, tuple[int, int]]) -> list[Block]:
    longest = 2000 if frames.READ[table] <= 2 else 125
    blocks: list[Block] = []
    left = sorted(places.items(), key=lambda item: item[1])
    while left:
        start = left[0][1][0]
        near = {point: (at - start, mask) for point, (at, mask) in left if at - start < longest}
        blocks.append(Block(frames.read(table, start, max(near.values())[0] + 1), near))
        left = left[len(near) :]
    return blocks


def input_blocks(model: Model, points: Iterable[Point]) -> list[Block]:
    width = 16 if model.packed and frames.READ[model.input_table] > 2 else 1
    places: dict[Point, tuple[int, int]] = {}
    for point in points:
        word, bit = divmod(point.number - 1, width)
        places[point] = (model.input_start + word, 1 << bit if width > 1 else 0xFFFF)
    return _blocks(model.input_table, places)


def output_blocks(model: Model, points: Iterable[Point]) -> list[Block]:
    start = model.output_start if model.read_back_start is None else model.read_back_start
    places = {point: (start + point.number - 1, 0xFFFF) for point in points if model.read_back}
    if model.swap_bytes and model.write == "coil" and places and model.outputs <= 2000:
        last = (model.outputs - 1) // 8
        swapped = {p: ((last - (p.number - 1) // 8) * 8 + (p.number - 1) % 8, 1) for p in places}
        return [Block(frames.read("coils", start, model.outputs), swapped)]
    return _blocks("coils" if model.write == "coil" else "holding", places)


def presence_request(model: Model) -> Request:
    """Something harmless that a board of this model answers."""
    first = [Point("", "", 1)]
    blocks = (output_blocks(model, first) if model.outputs else []) or input_blocks(model, first)
    return blocks[0].request


class ModbusBus(PolledBus[ModbusSettings]):
    _master: Master

    def __init__(self, boards: Sequence[ModbusBoard]) -> None:
        self._reads: dict[str, tuple[list[Block], list[Block]]] = {}
        for board in boards:
            model = board.settings.model
            inputs, outputs = input_blocks(model, board.inputs), output_blocks(model, board.outputs)
            self._reads[board.name] = (
                inputs,
                outputs if inputs or outputs else [Block(presence_request(model), {})],
            )
        self._set_up_at: dict[str, float] = {}
        self._held_at: dict[Point, float] = {}
        self._finished = False
        super().__init__(boards)
        if self.settings.tcp:
            self.reopen_after = 1.5

    async def serve(self) -> None:
        async with open_link(self.settings) as link:
            self._master = Master(link)
            await self.take_turns()

    def costs(self, board: ModbusBoard) -> Costs:
        settings = board.settings
        inputs, outputs = self._reads[board.name]
        polls = [exchange_time(settings, block.request) for block in inputs + outputs]
        write = exchange_time(settings, frames.write_coils(0, [False] * max(len(board.outputs), 1)))
        return Costs(sum(polls), write, max(*polls, write) + settings.timeout + QUIET * settings.rtu)

    async def poll(self, board: ModbusBoard) -> Reading:
        now = time.monotonic()
        if board.fault or now > self._set_up_at.get(board.name, -math.inf) + _SET_UP_EVERY:
            await self._set_up(board)
            self._set_up_at[board.name] = now
        if hold := board.settings.watchdog:
            board.repeat(p for p in board.outputs if now > self._held_at.get(p, math.inf) + hold / 3)
        inputs, outputs = self._reads[board.name]
        shown = await self._read(board, outputs)
        return Reading(await self._read(board, inputs), shown)

    def batch(self, board: ModbusBoard, due: Sequence[Write]) -> Sequence[Write]:
        model = board.settings.model
        if model.write != "coil" or self._hold(board, due[0]):
            return due[:1]
        plain = {write.point.number: write for write in due if not self._hold(board, write)}
        low = high = due[0].point.number
        while high - low + 1 < model.longest_write and (low - 1 in plain or high + 1 in plain):
            low, high = (low - 1, high) if low - 1 in plain else (low, high + 1)
        return [plain[number] for number in range(low, high + 1)]

    async def write(self, board: ModbusBoard, writes: Sequence[Write]) -> None:
        model, first = board.settings.model, writes[0]
        place = first.point.number - 1
        for write in writes:
            self._held_at.pop(write.point, None)
        if model.timed and (hold := self._hold(board, first)):
            steps = min(math.ceil(round(hold / model.timed.step, 6)), model.timed.most)
            request = frames.write_one(model.timed.write, model.timed.start + place, model.timed.base + steps)
            if not first.pulse:
                self._held_at[first.point] = time.monotonic()
        elif len(writes) > 1:
            request = frames.write_coils(model.output_start + place, [bool(write.value) for write in writes])
        else:
            on, off = (frames.COIL_ON, 0) if model.write == "coil" else (model.on_value, model.off_value)
            request = frames.write_one(model.write, model.output_start + place, on if first.value else off)
        await self._master.ask(board.settings, request)
        if not model.read_back:
            board.shows({write.point: write.value for write in writes})

    async def finish(self) -> None:
        """A watchdog left running would drop the switch motors too."""
        self._finished = True
        for board in self.boards:
            watchdog = board.settings.model.watchdog
            if watchdog and board.outputs and not board.fault and all(map(board.confirmed, board.outputs)):
                with contextlib.suppress(ExchangeError, BusError):
                    await self._poke(board, watchdog.stop.address, watchdog.stop.value)

    def _hold(self, board: ModbusBoard, write: Write) -> float | None:
        """How long the board should keep this output on by its own timer, if at all."""
        settings = board.settings
        if not (settings.model.timed and write.value):
            return None
        rests_off = board.outputs[write.point].safe is False
        return write.pulse or (settings.watchdog if rests_off and not settings.model.watchdog else None)

    async def _read(self, board: ModbusBoard, blocks: list[Block]) -> dict[Point, bool]:
        levels: dict[Point, bool] = {}
        for block in blocks:
            values = block.request.values(await self._master.ask(board.settings, block.request))
            levels.update({point: bool(values[at] & mask) for point, (at, mask) in block.places.items()})
        return levels

    async def _set_up(self, board: ModbusBoard) -> None:
        settings, model = board.settings, board.settings.model
        if need := model.require:
            request = frames.read("holding", need.start, need.count)
            if set(request.values(await self._master.ask(settings, request))) != {need.value}:
                raise ExchangeError(Trouble.REFUSED, need.otherwise, link_works=True)
        if model.watchdog and board.outputs and not self._finished:
            steps = math.ceil(round((settings.watchdog or DEFAULT_WATCHDOG) / model.watchdog.step, 6))
            steps, request = min(steps, 0xFFFF), frames.read("holding", model.watchdog.time, 1)
            # A running watchdog will not have its time changed.
            if request.values(await self._master.ask(settings, request))[0] != steps:
                await self._poke(board, model.watchdog.stop.address, model.watchdog.stop.value)
                await self._poke(board, model.watchdog.time, steps)
            if not self._finished:
                await self._poke(board, model.watchdog.start.address, model.watchdog.start.value)

    async def _poke(self, board: ModbusBoard, register: int, value: int) -> None:
        await self._master.ask(board.settings, frames.write_one("register", register, value))
