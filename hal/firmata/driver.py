"""Works an Arduino that runs StandardFirmata.

Firmata acknowledges nothing, so each exchange ends by asking for the version: its answer shows that all
before it is done. A board that has restarted has made its pins outputs, and reports them all low, so each
poll asks for the pins' modes after their levels, and trusts the one only if the other is right.
"""

import math
import time
from collections.abc import Sequence

from ..board import Board
from ..faults import ExchangeError, Trouble
from ..link import Link, open_link
from ..outputs import Write
from ..polling import Costs, PolledBus, Reading
from . import frames
from .frames import Message, Parser
from .settings import FirmataSettings

Arduino = Board[FirmataSettings]
_AT_ONCE = 10  # pins in one exchange; an Arduino's serial buffer holds 64 bytes
_TURNAROUND = 0.008


class FirmataBus(PolledBus[FirmataSettings]):
    _link: Link
    _parser: Parser

    def __init__(self, boards: Sequence[Arduino]) -> None:
        super().__init__(boards)
        board = self._board = boards[0]
        self._inputs = {point.number: point for point in board.inputs}
        self._outputs = {point.number: point for point in board.outputs}
        self._ports = sorted({pin // 8 for pin in self._inputs})
        self._input_mode = frames.PULLED_UP if self.settings.pull_up else frames.INPUT
        self._modes: dict[int, int] = {}  # that the board has been given
        self._set_up = False

    async def serve(self) -> None:
        async with open_link(self.settings) as link:
            self._link, self._parser, self._set_up = link, Parser(), False
            await self.take_turns()

    def costs(self, board: Arduino) -> Costs:
        pins, byte_time = len(board.inputs) + len(board.outputs), board.settings.byte_time
        exchange = 30 * byte_time + _TURNAROUND
        poll = 10 * pins * byte_time + (1 + math.ceil(pins / _AT_ONCE)) * exchange
        return Costs(poll, 6 * _AT_ONCE * byte_time + exchange, poll + board.settings.timeout)

    def batch(self, board: Arduino, due: Sequence[Write]) -> Sequence[Write]:
        return due[:_AT_ONCE]

    def between_exchanges(self) -> None:
        self._notice(self._parser.feed(self._link.take()))

    async def poll(self, board: Arduino) -> Reading:
        if not self._set_up:
            await self._define()
        reports = await self._ask(b"".join(bytes([frames.REPORT_PORT | port, 1]) for port in self._ports))
        ports = {m.command & 0xF: m.data[0] | m.data[1] << 7 for m in reports if m.command >> 4 == 9}
        states = await self._states(list(self._modes))
        if not self._set_up or any(states[pin][:1] != bytes([mode]) for pin, mode in self._modes.items()):
            raise self._restarted()
        if not ports.keys() >= set(self._ports) or any(len(state) < 2 for state in states.values()):
            raise self._garbled()
        high = {pin: bool(ports[pin // 8] >> pin % 8 & 1) for pin in self._inputs}
        return Reading(
            {point: high[pin] != self.settings.pull_up for pin, point in self._inputs.items()},
            {point: bool(states[pin][1]) for pin, point in self._outputs.items() if pin in states},
        )

    async def write(self, board: Arduino, writes: Sequence[Write]) -> None:
        commands = bytearray()
        for write in (each for each in writes if each.point.number not in self._inputs):
            if (pin := write.point.number) not in self._modes:
                commands += bytes([frames.SET_MODE, pin, frames.OUTPUT])
            commands += bytes([frames.SET_PIN, pin, bool(write.value)])
        await self._ask(bytes(commands))
        self._modes |= {each.point.number: frames.OUTPUT for each in writes}

    async def _define(self) -> None:
        if both := self._inputs.keys() & self._outputs.keys():
            raise _refusal(f"pin {min(both)} is wired as both an input and an output; use another for one")
        if (version := tuple((await self._ask(b""))[-1].data)) < frames.OLDEST:
            raise _refusal(f"its Firmata is {version[0]}.{version[1]}; upload StandardFirmata 2.5 or later")
        pins = list(self._inputs)
        for at in range(0, len(pins), _AT_ONCE):
            modes = (bytes([frames.SET_MODE, pin, self._input_mode]) for pin in pins[at : at + _AT_ONCE])
            await self._ask(b"".join(modes))
        self._modes = dict.fromkeys(pins, self._input_mode)
        for pin, state in (await self._states([*pins, *self._outputs])).items():
            if not state or state[0] != self._modes.get(pin, state[0]):
                raise _refusal(f"the board will not use pin {pin}; check `model`, and the pin's number")
        self._set_up = True

    async def _states(self, pins: Sequence[int]) -> dict[int, bytes]:
        """Each pin's mode and what was last written to it. Empty for a pin that the board does not have."""
        states: dict[int, bytes] = {}
        for at in range(0, len(pins), _AT_ONCE):
            asked = b"".join(frames.sysex(frames.ASK_STATE, pin) for pin in pins[at : at + _AT_ONCE])
            answers = await self._ask(asked)
            states |= {m.data[0]: m.data[1:] for m in answers if m.command == frames.STATE and m.data}
        if states.keys() != set(pins):
            raise self._garbled()
        return states

    def _notice(self, messages: Sequence[Message]) -> None:
        """A board names its firmware when it starts."""
        if self._set_up and any(message.command == frames.FIRMWARE for message in messages):
            self._restarted()

    def _restarted(self) -> ExchangeError:
        message = "the Arduino has restarted; check its power supply and its USB cable"
        self._set_up, self._modes = False, {}
        self._board.lost(Trouble.REBOOTED, message)
        return ExchangeError(Trouble.REBOOTED, message, link_works=True)

    def _garbled(self) -> ExchangeError:
        remedy = "check `baud`, and that the board runs StandardFirmata"
        return ExchangeError(Trouble.GARBLED, f"garbled answers on {self.name}; {remedy}")

    async def _ask(self, commands: bytes) -> list[Message]:
        """All that the board says until it has done these. The last is its version."""
        self.between_exchanges()
        self._link.send(commands + bytes([frames.VERSION]))
        deadline = time.monotonic() + self.costs(self._board).write + self.settings.timeout
        messages: list[Message] = []
        heard = False
        while time.monotonic() <= deadline and (data := await self._link.receive(deadline)):
            heard, arrived = True, self._parser.feed(data)
            self._notice(arrived)
            for message in arrived:
                messages.append(message)
                if message.command == frames.VERSION:
                    return messages
        if heard and not messages:
            raise self._garbled()
        remedy = "check its cable, and that it runs StandardFirmata"
        raise ExchangeError(Trouble.SILENT, f"no answer from Firmata on {self.name}; {remedy}")


def _refusal(message: str) -> ExchangeError:
    return ExchangeError(Trouble.REFUSED, message, link_works=True)
