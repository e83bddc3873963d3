"""Modbus requests, and finding the reply to one in whatever comes back.

pymodbus frames the requests. Its client is not used: on RTU it takes a late reply for the next one,
compares no echo and keeps no gap between frames.
"""

import struct
from collections.abc import Sequence
from dataclasses import dataclass

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU
from pymodbus.pdu.utils import pack_bitstring, unpack_bitstring

READ = {"coils": 1, "discrete": 2, "holding": 3, "input": 4}
WRITE = {"coil": 5, "register": 6}
COIL_ON = 0xFF00
_RTU = FramerRTU(DecodePDU(False))
_TCP = FramerSocket(DecodePDU(False))
_LONGEST_FRAME = 264


@dataclass(frozen=True)
class Request:
    pdu: bytes
    reply_start: bytes  # how a good reply's PDU begins
    reply_size: int

    def values(self, reply: bytes) -> Sequence[int]:
        """The bits or registers in the reply to a read."""
        data = reply[2:]
        return unpack_bitstring(data) if reply[0] <= 2 else struct.unpack(f">{len(data) // 2}H", data)


def read(table: str, start: int, count: int) -> Request:
    function = READ[table]
    size = (count + 7) // 8 if function <= 2 else count * 2
    return Request(struct.pack(">BHH", function, start, count), bytes([function, size]), 2 + size)


def write_one(table: str, address: int, value: int) -> Request:
    """Any value goes, since timed outputs put a time where the standard allows only on and off."""
    pdu = struct.pack(">BHH", WRITE[table], address, value)
    return Request(pdu, pdu, len(pdu))


def write_coils(start: int, bits: Sequence[bool]) -> Request:
    head, data = struct.pack(">BHH", 15, start, len(bits)), pack_bitstring(list(bits))
    return Request(head + bytes([len(data)]) + data, head, len(head))


class Exchange:
    """One request on the wire. `transaction` is None on RTU."""

    def __init__(self, request: Request, unit: int, transaction: int | None) -> None:
        self._rtu = transaction is None
        self.frame = (_RTU if self._rtu else _TCP).encode(request.pdu, unit, transaction or 0)
        self._buffer = b""
        # An adapter may hand back what was sent. Only a write of one point is rightly answered so.
        self._echo = self.frame if request.reply_start != request.pdu else b""
        self._shapes: list[tuple[bytes, int, int]] = []
        for start, size in (request.reply_start, request.reply_size), (bytes([request.pdu[0] | 0x80]), 2):
            head = (
                bytes([unit]) if transaction is None else struct.pack(">HHHB", transaction, 0, size + 1, unit)
            )
            self._shapes.append((head + start, len(head), len(head) + size + 2 * self._rtu))

    def feed(self, data: bytes) -> bytes | None:
        """The reply's PDU, once it is whole. Noise, and replies to other requests, are passed over."""
        buffer = self._buffer + data
        self._buffer = buffer[-_LONGEST_FRAME:]
        for start, head, size in self._shapes:
            at = buffer.find(start)
            while 0 <= at <= len(buffer) - size:
                frame = buffer[at : at + size]
                pdu = frame[head:-2] if self._rtu else frame[head:]
                if frame != self._echo and (not self._rtu or _RTU.encode(pdu, frame[0], 0) == frame):
                    return pdu
                at = buffer.find(start, at + 1)
        return None
