"""CAN frames as GridConnect text, and the OpenLCB messages in them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

_FRAME = re.compile(rb":X([0-9A-F]{8})N((?:[0-9A-F]{2}){0,8});", re.IGNORECASE)
_LONGEST = 28


class Kind(IntEnum):
    """A frame's header without its source alias."""

    RESERVE_ID = 0x10700
    ALIAS_MAP = 0x10701
    ALIAS_ENQUIRY = 0x10702
    ALIAS_RESET = 0x10703
    REJECTED = 0x19068
    TERMINATE = 0x190A8
    INITIALIZED = 0x19100
    INITIALIZED_SIMPLE = 0x19101
    VERIFIED = 0x19170
    VERIFIED_SIMPLE = 0x19171
    VERIFY_ADDRESSED = 0x19488
    VERIFY = 0x19490
    CONSUMER_RANGE = 0x194A4
    CONSUMER_VALID = 0x194C4
    CONSUMER_INVALID = 0x194C5
    CONSUMER_UNKNOWN = 0x194C7
    PRODUCER_VALID = 0x19544
    PRODUCER_INVALID = 0x19545
    PRODUCER_UNKNOWN = 0x19547
    EVENT = 0x195B4
    PROTOCOLS = 0x19668
    PROTOCOL_INQUIRY = 0x19828
    IDENTIFY_CONSUMER = 0x198F4
    IDENTIFY_PRODUCER = 0x19914
    IDENTIFY_EVENTS_ADDRESSED = 0x19968
    IDENTIFY_EVENTS = 0x19970
    DATAGRAM_REJECTED = 0x19A48


PRODUCER = {True: Kind.PRODUCER_VALID, False: Kind.PRODUCER_INVALID, None: Kind.PRODUCER_UNKNOWN}
CONSUMER = {True: Kind.CONSUMER_VALID, False: Kind.CONSUMER_INVALID, None: Kind.CONSUMER_UNKNOWN}


@dataclass(frozen=True)
class Frame:
    kind: int
    alias: int
    data: bytes = b""

    def __bytes__(self) -> bytes:
        return f":X{self.kind:05X}{self.alias:03X}N{self.data.hex().upper()};\n".encode()

    @property
    def event(self) -> int | None:
        return int.from_bytes(self.data) if len(self.data) == 8 else None

    @property
    def checks_id(self) -> bool:
        return 0x14 <= self.kind >> 12 <= 0x17


class Parser:
    def __init__(self) -> None:
        self._tail = b""

    def feed(self, data: bytes) -> list[Frame]:
        text = self._tail + data
        self._tail = text[text.rfind(b";") + 1 :][-_LONGEST:]
        # The top bit of a header is reserved: sent as 1, and ignored.
        return [
            Frame(int(header[:5], 16) | 0x10000, int(header[5:], 16), bytes.fromhex(body.decode()))
            for header, body in _FRAME.findall(text)
        ]


def aliases(node_id: int) -> Iterator[int]:
    """The aliases that a node tries, in order."""
    seed = node_id
    while True:
        if alias := (seed ^ seed >> 12 ^ seed >> 24 ^ seed >> 36) & 0xFFF:
            yield alias
        seed = (513 * seed + 0x1B0CA37A4BA9) % 2**48


def in_range(event: int, coded: int) -> bool:
    """A range is coded by its low bits: all that equal the lowest are free."""
    run = coded ^ (coded + 1) if coded & 1 else coded ^ (coded - 1) & 2**64 - 1
    return event | run >> 1 == coded | run >> 1


def parse_id(text: str, size: int) -> int | None:
    """A node or event ID of `size` bytes, written with dots, with spaces or run together."""
    parts = re.split(r"[.\s]+", text.strip())
    digits = parts[0] if len(parts) == 1 else "".join(part.zfill(2) for part in parts if 0 < len(part) < 3)
    whole = len(parts) in (1, size) and re.fullmatch(f"[0-9a-fA-F]{{{2 * size}}}", digits)
    return int(digits, 16) if whole else None


def format_event(event: int) -> str:
    return event.to_bytes(8).hex(".").upper()
