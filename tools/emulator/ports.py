"""Puts an emulated bus where a program can reach it: on a pty, or on a loopback port."""

import asyncio
import os
from collections.abc import AsyncIterator, Collection, Mapping
from contextlib import asynccontextmanager, suppress
from typing import Any

from ...hal import Point, Settings
from ...hal.cmri.settings import CmriSettings
from ...hal.dccex.settings import DccExSettings
from ...hal.lcc.settings import LccSettings
from ...hal.modbus.settings import ModbusSettings
from .boards import Emulation, Terminals
from .cmri import CmriEmulation
from .dccex import DccExEmulation
from .lcc import LccEmulation
from .modbus import ModbusEmulation

LOOPBACK = "127.0.0.1"
EMULATIONS: dict[type[Settings], type[Emulation[Any]]] = {
    ModbusSettings: ModbusEmulation,
    CmriSettings: CmriEmulation,
    DccExSettings: DccExEmulation,
    LccSettings: LccEmulation,
}
_LONGEST_BACKLOG = 65536


def emulation_of(boards: Mapping[str, Settings], points: Collection[Point], on: Terminals) -> Emulation[Any]:
    """For boards that share a bus, and are of a sort in EMULATIONS."""
    first = next(iter(boards.values()))
    make = next(make for sort, make in EMULATIONS.items() if isinstance(first, sort))
    return make(boards, {point for point in points if point.board in boards}, on)


@asynccontextmanager
async def on_pty(emulation: Emulation[Any]) -> AsyncIterator[str]:
    """Gives the name of the serial port."""
    import tty

    loop, hear = asyncio.get_running_loop(), emulation.listen()
    # Holding the far end open too lets clients come and go.
    near, far = os.openpty()

    def send(data: bytes) -> None:
        with suppress(BlockingIOError):  # nobody is reading
            os.write(near, data)

    def receive() -> None:
        with suppress(BlockingIOError):
            send(hear(os.read(near, 4096)))

    try:
        tty.setraw(far)
        os.set_blocking(near, False)
        emulation.announce = send
        loop.add_reader(near, receive)
        yield os.ttyname(far)
    finally:
        emulation.announce = lambda data: None
        loop.remove_reader(near)
        os.close(near)
        os.close(far)


@asynccontextmanager
async def on_loopback(emulation: Emulation[Any], port: int = 0) -> AsyncIterator[int]:
    """Gives the port. Raises OSError if it is taken."""
    clients: set[Any] = set()

    def send(client: Any, data: bytes) -> None:
        if client.get_write_buffer_size() > _LONGEST_BACKLOG:
            client.abort()
        elif not client.is_closing():
            client.write(data)

    def announce(data: bytes) -> None:
        for client in clients:
            send(client, data)

    class Client(asyncio.Protocol):
        def connection_made(self, transport: asyncio.BaseTransport) -> None:
            self.transport, self.hear = transport, emulation.listen()
            clients.add(transport)

        def data_received(self, data: bytes) -> None:
            send(self.transport, self.hear(data))

        def connection_lost(self, exc: Exception | None) -> None:
            clients.discard(self.transport)

    server = await asyncio.get_running_loop().create_server(Client, LOOPBACK, port)
    emulation.announce = announce
    try:
        yield server.sockets[0].getsockname()[1]
    finally:
        server.close()
        for client in clients:
            client.abort()
