"""A byte stream to boards: a serial port, held exclusively, or a TCP connection."""

import asyncio
import contextlib
import errno
import os
from collections.abc import AsyncIterator, Callable
from typing import Any

from .faults import BusError, Trouble
from .settings import LinkSettings

CONNECT_TIMEOUT = 2.0
_LONGEST_BACKLOG = 16384  # bytes, either way


class Link(asyncio.Protocol):
    def __init__(self, name: str) -> None:
        self.name = name
        self.on_data: Callable[[], None] = lambda: None
        self._received = bytearray()
        self._transport: Any = None
        self._arrived = asyncio.Event()
        self._opened = asyncio.Event()
        self._closed = asyncio.Event()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = transport
        self._opened.set()

    def data_received(self, data: bytes) -> None:
        self._received += data
        self._arrived.set()
        self.on_data()

    def connection_lost(self, exc: Exception | None) -> None:
        self._closed.set()
        self._arrived.set()
        self.on_data()

    def send(self, data: bytes) -> None:
        self._check()
        if self._transport.get_write_buffer_size() > _LONGEST_BACKLOG:
            raise BusError(Trouble.SILENT, f"{self.name} takes nothing that is written; check the adapter")
        self._transport.write(data)

    def take(self) -> bytes:
        """Whatever has arrived."""
        if not self._received:
            self._check()
        data = bytes(self._received)
        self._received.clear()
        return data

    async def receive(self, deadline: float) -> bytes:
        """Wait for bytes until `deadline` on the monotonic clock. Empty if none came."""
        if not self._received and not self._closed.is_set():
            self._arrived.clear()
            timer = asyncio.get_running_loop().call_at(deadline, self._arrived.set)
            try:
                await self._arrived.wait()
            finally:
                timer.cancel()
        return self.take()

    def _check(self) -> None:
        if self._closed.is_set() or self._transport.is_closing():
            raise BusError(Trouble.UNREACHABLE, f"{self.name} has gone; check its cable and power")


@contextlib.asynccontextmanager
async def open_link(settings: LinkSettings) -> AsyncIterator[Link]:
    """Raises BusError if it will not open."""
    link = Link(settings.bus_name())
    try:
        if settings.tcp:
            async with asyncio.timeout(CONNECT_TIMEOUT):
                await asyncio.get_running_loop().create_connection(lambda: link, *settings.tcp)
            transport = link._transport
        else:
            transport = _open_serial(settings, link)
    except Exception as error:  # pyserial lets termios errors and ValueError through, too
        raise _explain(settings, error) from error
    try:
        await link._opened.wait()
        yield link
    finally:
        # Aborted, so that commands still queued cannot reach a board long after their time.
        if not transport.is_closing():
            transport.abort()
        await link._closed.wait()


def _open_serial(settings: LinkSettings, link: Link) -> asyncio.Transport:
    import serial
    from serial_asyncio_fast import SerialTransport

    class Transport(SerialTransport):
        def _fatal_error(self, exc: BaseException, message: str = "") -> None:
            self._abort(exc)  # a pulled adapter is a fault of the board, not an error of the program

    class Port(serial.Serial):
        def write(self, b: Any, /) -> int | None:
            # pyserial's own write spins for ever once a port's buffer is full.
            return os.write(self.fileno(), b) if os.name == "posix" else super().write(b)

    port = Port(
        settings.port,
        settings.baud,
        parity=settings.parity[0].upper(),
        stopbits=settings.stop_bits,
        timeout=0,
        write_timeout=0,
        exclusive=True,
    )
    return Transport(asyncio.get_running_loop(), link, port)


def _explain(settings: LinkSettings, error: Exception) -> BusError:
    name, code = settings.bus_name(), getattr(error, "errno", None)
    if settings.tcp:
        why = os.strerror(code).lower() if code and code > 0 else str(error) or "no answer"
        message = f"cannot connect to {name} ({why}); check `host` and `port`, and the board's power"
    elif code in (errno.EAGAIN, errno.EBUSY):
        return BusError(Trouble.BUSY, f"{name} is in use; close the other program, or the other Towerman")
    elif code == errno.ENOENT:
        message = f"there is no port {name}; plug the adapter in (`towerman io` lists the ports)"
    elif code == errno.EACCES:
        message = (
            f"you may not open {name}; join its group (`sudo usermod -aG dialout $USER`) and log in again"
        )
    else:
        message = f"cannot open {name} ({error}); check that it is a serial port, and its settings"
    return BusError(Trouble.UNREACHABLE, message)
