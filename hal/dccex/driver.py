"""Works a DCC-EX command station.

Replies do not name their commands, so each exchange ends with `<#>`: its answer shows that all before
it is done. Sensors and outputs are defined with their pin as their id.
"""

import asyncio
import itertools
import time
from collections.abc import Sequence

from ..board import Board
from ..faults import ExchangeError, Trouble
from ..link import Link, open_link
from ..outputs import Write
from ..points import Point
from ..polling import Costs, PolledBus, Reading
from .frames import Frame, Parser
from .settings import DccExSettings

Station = Board[DccExSettings]
_SCAN = 0.15  # a sensor just defined reads inactive until the station has scanned it
_REFRESH = 0.25  # the station never repeats an aspect, so one is sent again this often, in rotation
_TURNAROUND = 0.01
_AT_ONCE = 3  # definitions; an Arduino's serial buffer holds 64 bytes
_STARTS_ON = 0b110  # flags of an output that is on from the moment it is defined


class DccExBus(PolledBus[DccExSettings]):
    interval = 0.1
    _link: Link
    _parser: Parser

    def __init__(self, boards: Sequence[Station]) -> None:
        super().__init__(boards)
        board = self._board = boards[0]
        self._sensors = {point.number: point for point in board.inputs}
        self._pins = {point.number: point for point in board.outputs if point.kind == "out"}
        self._decoders = [point for point in board.outputs if point.kind != "out"]
        self._rotation = itertools.cycle([point for point in self._decoders if point.kind == "aspect"])
        self._refreshed_at = 0.0
        self._defined: set[int] = set()
        self._set_up = self._powered = self._power_in_doubt = False
        if self.settings.tcp:
            self.reopen_after = 1.5

    async def serve(self) -> None:
        async with open_link(self.settings) as link:
            self._link, self._parser, self._set_up = link, Parser(), False
            link.on_data = self.wake
            await self.take_turns()

    def costs(self, board: Station) -> Costs:
        byte_time = board.settings.byte_time
        poll = (20 + 10 * len(board.inputs) + 20 * len(board.outputs)) * byte_time + _TURNAROUND
        return Costs(poll, 40 * byte_time + _TURNAROUND, poll + board.settings.timeout)

    def batch(self, board: Station, due: Sequence[Write]) -> Sequence[Write]:
        return due[:1]  # so that `<X>` can only mean this one

    def between_exchanges(self) -> None:
        for frame in self._parser.feed(self._link.take()):
            self._notice(frame, asked=False)

    async def poll(self, board: Station) -> Reading:
        if not self._set_up:
            await self._define()
        elif self._power_in_doubt or board.fault:
            await self._read_status()
        frames = await self._ask("<Q>" * bool(self._sensors) + "<Z>" * bool(self._defined))
        active = {f.numbers[0]: f.opcode == "Q" for f in frames if f.opcode in "Qq" and len(f.numbers) == 1}
        levels = _listed_outputs(frames)
        if not (self._set_up and active.keys() >= self._sensors.keys() and levels.keys() >= self._defined):
            message = "the station has forgotten its pins, or its answer was cut short; check its power"
            self._set_up = False
            board.lost(Trouble.REBOOTED, message)
            raise ExchangeError(Trouble.REBOOTED, message, link_works=True)
        if time.monotonic() > self._refreshed_at + _REFRESH:
            self._refreshed_at = time.monotonic()
            board.repeat(itertools.islice(self._rotation, 1))
        return Reading(
            {point: active[pin] for pin, point in self._sensors.items()},
            {self._pins[pin]: levels[pin] for pin in self._defined},
        )

    async def write(self, board: Station, writes: Sequence[Write]) -> None:
        point, value = writes[0].point, int(writes[0].value)
        number, remedy = point.number, "check the address"
        if point.kind == "aspect":
            command = f"<A {number + self.settings.aspect_offset} {value}>"
            remedy = "signal aspects need DCC-EX 5.2.35 or later"
        elif point.kind == "accessory":
            command = f"<a {number} {value}>"
        else:
            # Defining an output sets it, so that waits until its value is known.
            define = f"<Z {number} {number} {_STARTS_ON * value}>" if number not in self._defined else ""
            command = f"{define}<Z {number} {value}>"
        if Frame("X") in await self._ask(command):
            if point.kind == "out":
                self._defined.discard(number)
            board.point_trouble(point, Trouble.REFUSED, f"the station refuses `{command}`; {remedy}")
            board.repeat([point])
        elif point.kind == "out":
            self._defined.add(number)
            board.point_trouble(point, None)
        elif self._powered:
            board.point_trouble(point, None)
            board.shows({point: writes[0].value})
        else:
            self._name_dead_track([point])

    async def _define(self) -> None:
        if not any(frame.opcode == "i" for frame in await self._read_status()):
            raise ExchangeError(Trouble.GARBLED, f"what answers on {self.name} is not DCC-EX; check `port`")
        self._defined = _listed_outputs(await self._ask("<Z>")).keys() & self._pins.keys()
        commands = [f"<S {pin} {pin} {int(self.settings.pull_up)}>" for pin in self._sensors]
        for at in range(0, len(commands), _AT_ONCE):
            some = "".join(commands[at : at + _AT_ONCE])
            if Frame("X") in await self._ask(some):
                raise ExchangeError(Trouble.REFUSED, f"the station refuses `{some}`; check the pins", True)
        if self.settings.power_on and not self._powered:
            await self._ask("<1>")
            await self._read_status()
        await asyncio.sleep(_SCAN if commands else 0)
        self.between_exchanges()
        self._set_up = True

    async def _read_status(self) -> list[Frame]:
        frames = await self._ask("<s>")
        self._power_in_doubt = False
        self._note_power(any(_main_power(frame) for frame in frames))
        return frames

    def _note_power(self, powered: bool) -> None:
        if powered and not self._powered:
            for point in self._decoders:
                self._board.point_trouble(point, None)
            if not self._board.fault:
                self._board.doubt(self._decoders, Trouble.NO_POWER, "track power has been off")
        elif not powered:
            self._name_dead_track(self._decoders)
        self._powered = powered

    def _name_dead_track(self, points: Sequence[Point]) -> None:
        message = "track power is off, so the decoder hears nothing; turn it on, or set `power-on: yes`"
        for point in points:
            self._board.point_trouble(point, Trouble.NO_POWER, message)

    def _notice(self, frame: Frame, asked: bool) -> None:
        if frame.opcode in "Qq" and len(frame.numbers) == 1:
            if self._set_up and (point := self._sensors.get(frame.numbers[0])):
                self._board.heard({point: frame.opcode == "Q"})
        elif frame.opcode == "p" and not asked:
            self._power_in_doubt = True
            if _main_power(frame) is False:
                self._note_power(False)
        elif frame.opcode == "i" and not asked and self._set_up:
            self._set_up = False
            self._board.lost(Trouble.REBOOTED, "the station has restarted; check its power supply")

    async def _ask(self, commands: str) -> list[Frame]:
        """All that the station says until it has done these."""
        self.between_exchanges()
        self._link.send(f"{commands}<#>".encode())
        deadline = time.monotonic() + self.costs(self._board).miss
        frames: list[Frame] = []
        heard = False
        while data := await self._link.receive(deadline):
            heard, arrived = True, self._parser.feed(data)
            for frame in arrived:
                self._notice(frame, asked=commands == "<s>")
            frames += arrived
            if any(frame.opcode == "#" and frame.numbers for frame in arrived):
                return frames
            if time.monotonic() > deadline:
                break
        self._parser = Parser()  # noise may have opened a diagnostic that never ends
        if heard and not frames:
            raise ExchangeError(Trouble.GARBLED, f"garbled answers on {self.name}; check `baud` and `port`")
        raise ExchangeError(
            Trouble.SILENT, f"no answer from DCC-EX on {self.name}; check its power and cable"
        )


def _listed_outputs(frames: Sequence[Frame]) -> dict[int, bool]:
    """Outputs that are defined as this driver would define them: on their own pin, not inverted."""
    listed = (frame.numbers for frame in frames if frame.opcode == "Y" and len(frame.numbers) == 4)
    return {pin: bool(level) for number, pin, flags, level in listed if number == pin and not flags & 1}


def _main_power(frame: Frame) -> bool | None:
    """None unless the frame speaks of the main track."""
    if (
        frame.opcode == "p"
        and frame.words[:1] in (("0",), ("1",))
        and set(frame.words[1:]) <= {"MAIN", "JOIN"}
    ):
        return frame.words[0] == "1"
    return None
