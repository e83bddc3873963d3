"""Real peers for tests: a pymodbus server, a socat pty pair and a Mosquitto, on loopback and ptys only.

    async with ModbusPeer() as peer:                # or ModbusPeer("modbus-rtu"), which brings a pty pair
        peer.units[1].inputs[0] = True              # lists count from 0, as on the wire
        settings = peer.settings()                  # the board's mapping for a wiring file
        await eventually(lambda: peer.units[1].coils[0])

The Modbus server runs in the test's own event loop, so wait for a subprocess with asyncio.
"""

import asyncio
import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections import deque
from pathlib import Path

from pymodbus import FramerType
from pymodbus.constants import ExcCodes
from pymodbus.datastore import ModbusServerContext
from pymodbus.exceptions import NoSuchIdException
from pymodbus.server import ModbusSerialServer, ModbusTcpServer
from pymodbus.simulator import SimData, SimDevice
from virtual_time import wait_on


async def eventually(condition, timeout=20.0, explain=lambda: ""):
    """Wait for `condition()` to be true, and return it."""
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        assert time.monotonic() < deadline, f"still waiting after {timeout} s {explain()}"
        await asyncio.sleep(0.005)
    return result


def program(name):
    """The path of a peer. A missing one fails the test."""
    path = shutil.which(name, path=os.environ.get("PATH", "") + os.pathsep + "/usr/sbin")
    assert path, f"{name} is not installed; `make test` installs it"
    return path


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class _Program:
    """A peer in a process of its own, with a scratch folder."""

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="towerman-"))
        self._process = None

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    async def _run(self, name, *arguments, ready):
        quiet = subprocess.DEVNULL
        self._process = subprocess.Popen([program(name), *arguments], stdout=quiet, stderr=quiet)
        wait_on(self._process.pid)
        await eventually(ready, explain=lambda: f"for {name} to start")

    def stop(self):
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None


class PtyPair(_Program):
    """Two serial ports, `near` and `far`, joined by socat. `stop` pulls the adapter; `start` replugs it."""

    def __init__(self):
        super().__init__()
        self.near, self.far = str(self.folder / "near"), str(self.folder / "far")

    async def start(self):
        ends = (self.near, self.far)
        arguments = [f"pty,raw,echo=0,link={end}" for end in ends]
        await self._run("socat", *arguments, ready=lambda: all(map(os.path.exists, ends)))

    def stop(self):
        # The links go first: the system may give the same ptys to another test at once.
        for end in (self.near, self.far):
            Path(end).unlink(missing_ok=True)
        super().stop()


class Mosquitto(_Program):
    """A broker on `port`. `stop` and `start` restart it there, with nothing retained."""

    def __init__(self):
        super().__init__()
        self.port = free_port()

    async def start(self):
        config = self.folder / "mosquitto.conf"
        config.write_text(f"listener {self.port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n")
        await self._run("mosquitto", "-c", str(config), ready=self._listening)

    def _listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Unit:
    """One Modbus unit's memory, and ways to misbehave."""

    def __init__(self, size=256):
        self.coils, self.inputs = [False] * size, [False] * size
        self.registers = {}  # holding and input registers alike; others are refused
        self.silent = False  # it neither hears nor answers
        self.stuck = set()  # coils that acknowledge a write and ignore it
        self.requests = 0
        self.writes = deque(maxlen=200)  # (function, address, values)
        self.on_write = lambda: None

    def read(self, function, address, count):
        if function in (1, 2, 5, 15):
            values = (self.inputs if function == 2 else self.coils)[address : address + count]
        else:
            values = [self.registers[at] for at in range(address, address + count) if at in self.registers]
        return values if len(values) == count else ExcCodes.ILLEGAL_ADDRESS

    def write(self, function, address, values):
        if isinstance(refusal := self.read(function, address, len(values)), ExcCodes):
            return refusal
        self.writes.append((function, address, list(values)))
        for at, value in enumerate(values, address):
            if function not in (5, 15):
                self.registers[at] = value
            elif at not in self.stuck:
                self.coils[at] = bool(value)
        self.on_write()
        return None


class _Store(ModbusServerContext):
    def __init__(self, units):
        self.units = units
        self._echo = None

    def device_ids(self):
        return list(self.units)

    def _unit(self, device_id):
        unit = self.units.get(device_id)
        if unit is None or unit.silent:
            raise NoSuchIdException(str(device_id))
        return unit

    async def async_getValues(self, device_id, func_code, address, count=1):
        if func_code in (5, 6):  # the server builds its echo from this
            return self._echo
        self._unit(device_id).requests += 1
        return self._unit(device_id).read(func_code, address, count)

    async def async_setValues(self, device_id, func_code, address, values):
        self._unit(device_id).requests += 1
        self._echo = values
        return self._unit(device_id).write(func_code, address, values)


class ModbusPeer:
    """The pymodbus server as boards of one `type`. `stop` and `start` unplug and replug it."""

    def __init__(self, type="modbus-tcp", units=(1,)):
        self.type = type
        self.units = {unit: Unit() for unit in units}
        self.port = 0
        self._ptys = PtyPair() if type == "modbus-rtu" else None
        self._server = None

    def settings(self, unit=1, **more):
        # A pty has no speed; a high one keeps the gaps between frames short.
        link = {"port": self._ptys.near} if self._ptys else {"host": "127.0.0.1", "port": str(self.port)}
        speed = {} if self.type == "modbus-tcp" else {"baud": "115200"}
        return {"type": self.type, **link, **speed, "unit": str(unit), **more}

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *_):
        await self.stop()
        if self._ptys:
            await self._ptys.__aexit__()

    async def start(self):
        device = SimDevice(id=0, simdata=[SimData(0)])
        if self._ptys:
            await self._ptys.start()
            server = ModbusSerialServer(device, port=self._ptys.far, ignore_missing_devices=True)
        else:
            framer = FramerType.SOCKET if self.type == "modbus-tcp" else FramerType.RTU
            address = ("127.0.0.1", self.port)
            server = ModbusTcpServer(device, address=address, framer=framer, ignore_missing_devices=True)
        server.context = _Store(self.units)
        await server.serve_forever(background=True)
        self._server = server
        if not self._ptys:
            self.port = server.transport.sockets[0].getsockname()[1]

    async def stop(self):
        if self._server:
            await self._server.shutdown()
            self._server = None
        if self._ptys:
            self._ptys.stop()
