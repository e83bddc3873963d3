"""What can be wrong with a board or a point."""

from dataclasses import dataclass
from enum import StrEnum

from .points import Point


class Trouble(StrEnum):
    STARTING = "starting"  # not heard from yet: as unsafe as any other, but no cause for alarm
    UNREACHABLE = "unreachable"  # the port or connection will not open, or has closed
    BUSY = "busy"  # another program has the port
    SILENT = "silent"
    GARBLED = "garbled"
    REFUSED = "refused"  # it answers, but will not do as asked
    REBOOTED = "rebooted"
    WRONG = "reads-back-wrong"
    UNCONFIRMED = "unconfirmed"  # the board answers, but has not taken a write
    NO_POWER = "no-power"
    DRIVER = "driver-error"


@dataclass(frozen=True)
class Fault:
    """A fault of a whole board, or of one `point`. The message gives the likely remedy."""

    kind: Trouble
    board: str
    message: str
    point: Point | None = None

    def __str__(self) -> str:
        return f"{self.point or self.board}: {self.message}"


class BusError(Exception):
    """A driver cannot go on with its link. Its boards are lost, and the link is opened afresh."""

    def __init__(self, kind: Trouble, message: str) -> None:
        super().__init__(message)
        self.kind = kind


class ExchangeError(Exception):
    """One exchange with one board failed. With `link_works`, opening the link afresh would not help."""

    def __init__(self, kind: Trouble, message: str, link_works: bool = False) -> None:
        super().__init__(message)
        self.kind = kind
        self.link_works = link_works
