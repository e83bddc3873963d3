"""One Modbus exchange at a time, with the gaps that the line needs."""

import asyncio
import time

from ..faults import ExchangeError, Trouble
from ..link import Link
from .frames import Exchange, Request
from .settings import ModbusSettings

QUIET = 0.05  # after a miss on RTU, for a late reply to pass
_NETWORK = 0.005  # allowed for an exchange on a local network
_EXCEPTIONS = {
    1: "has no such function; check `model`",
    2: "has no such address; check `model` and the point numbers",
    3: "will not take that value; check `model`",
    4: "reports a fault of its own",
    5: "is busy",
    6: "is busy",
    10: "cannot be reached by its gateway; check `unit`",
    11: "does not answer its gateway; check `unit`, and its power and cable",
}


def frame_gap(settings: ModbusSettings) -> float:
    if not settings.rtu:
        return 0.0
    return 38.5 / settings.baud if settings.baud <= 19200 else 0.00175


def exchange_time(settings: ModbusSettings, request: Request) -> float:
    """Both frames, with the silence before each."""
    rest = max(frame_gap(settings), settings.model.gap) + (_NETWORK if settings.tcp else 0)
    if not settings.rtu:
        return rest
    return (len(request.pdu) + request.reply_size + 6) * settings.byte_time + frame_gap(settings) + rest


class Master:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._transaction = 0
        self._quiet_since = 0.0
        self._lock = asyncio.Lock()

    async def ask(self, settings: ModbusSettings, request: Request) -> bytes:
        """The PDU of a good reply. Raises ExchangeError."""
        async with self._lock:
            wait = self._quiet_since + max(frame_gap(settings), settings.model.gap) - time.monotonic()
            if wait > 0:
                await asyncio.sleep(wait)
            reply = await self._exchange(settings, request)
        if reply[0] & 0x80:
            why = _EXCEPTIONS.get(reply[1], "refuses the request")
            kind = Trouble.SILENT if reply[1] in (10, 11) else Trouble.REFUSED
            raise ExchangeError(kind, f"unit {settings.unit} {why} (Modbus exception {reply[1]})", True)
        return reply

    async def _exchange(self, settings: ModbusSettings, request: Request) -> bytes:
        self._transaction = self._transaction % 0xFFFF + 1
        exchange = Exchange(request, settings.unit, None if settings.rtu else self._transaction)
        self._link.take()
        self._link.send(exchange.frame)
        deadline = time.monotonic() + exchange_time(settings, request) + settings.timeout
        heard = b""
        while data := await self._link.receive(deadline):
            self._quiet_since = time.monotonic()
            if reply := exchange.feed(data):
                return reply
            heard += data
            if self._quiet_since > deadline:
                break
        self._quiet_since = time.monotonic() + QUIET * settings.rtu
        who = f"unit {settings.unit} on {self._link.name}"
        if heard == exchange.frame:
            raise ExchangeError(Trouble.SILENT, f"only an echo comes back from {who}; check its power")
        if heard:
            remedy = "check `baud` and `parity`, the wires, and that no two boards share a unit"
            remedy = remedy if not settings.tcp else "check `type`, or if it is slow raise `timeout`"
            raise ExchangeError(Trouble.GARBLED, f"garbled or late answers from {who}; {remedy}")
        remedy = "`unit` and `type`" if settings.tcp else "`unit` and `baud`"
        raise ExchangeError(Trouble.SILENT, f"no answer from {who}; check its power and cable, {remedy}")
