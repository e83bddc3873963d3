"""Asks who is on a bus. Each search gives a line for each thing that answers, and sets no output."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import suppress
from typing import Any

from ...hal import ExchangeError, Settings, Trouble
from ...hal.cmri import frames as cmri
from ...hal.cmri.line import Line
from ...hal.cmri.settings import CmriSettings
from ...hal.dccex import frames as dccex
from ...hal.dccex.settings import DccExSettings
from ...hal.firmata import frames as firmata
from ...hal.firmata.settings import FirmataSettings
from ...hal.jmri.settings import JmriSettings
from ...hal.lcc.frames import Kind
from ...hal.lcc.node import VERIFIED, Node
from ...hal.lcc.settings import LccSettings
from ...hal.link import Link, open_link
from ...hal.modbus import frames as modbus
from ...hal.modbus.master import DEAF, Master
from ...hal.modbus.settings import ModbusSettings
from ...hal.mqtt.settings import MqttSettings
from ...hal.settings import LinkSettings
from .find_names import search_jmri, search_mqtt

BOOT = 2.0  # an Arduino restarts when its port opens
_ASKS = 5  # a second apart
# Eletechsup boards ignore what they do not know, where others refuse it.
_QUESTIONS = (modbus.read("coils", 0, 1), modbus.read("holding", 1, 1), modbus.read("holding", 0xC0, 1))
Search = Callable[[Any, Iterable[int]], AsyncIterator[str]]


async def _modbus(settings: ModbusSettings, units: Iterable[int]) -> AsyncIterator[str]:
    async with open_link(settings) as link:
        master, troubles = Master(link), set[Trouble]()
        for unit in units:
            # A libmodbus unit is deaf for a while after a question to another that went unanswered.
            if settings.rtu and troubles - {Trouble.REFUSED}:
                await asyncio.sleep(DEAF - settings.timeout)
            troubles = set[Trouble]()
            for question in _QUESTIONS:
                try:
                    await master.ask(settings.model_copy(update={"unit": unit}), question)
                except ExchangeError as error:
                    troubles.add(error.kind)
                    if error.kind is not Trouble.REFUSED:
                        continue
                yield f"unit {unit} answers"
                break
            else:
                if Trouble.GARBLED in troubles:
                    yield f"unit {unit} answers garbled; try another --baud, or see if two boards share it"


async def _cmri(settings: CmriSettings, nodes: Iterable[int]) -> AsyncIterator[str]:
    async with open_link(settings) as link:
        line = Line(link, settings.byte_time)
        await asyncio.sleep(0 if settings.tcp else BOOT)
        for node in nodes:
            # Initialising may clear a node's outputs, so that is kept for one that does not answer without.
            for initialise in False, True:
                if initialise:
                    await line.send(cmri.Frame(node, cmri.INIT, settings.init_body()))
                with suppress(ExchangeError):
                    body = await line.poll(node, settings.size("in"), settings.timeout)
                    yield f"node {node} answers, with {8 * len(body)} inputs"
                    break


async def _answers(link: Link, settings: LinkSettings, question: bytes) -> AsyncIterator[bytes]:
    """Asks again and again, for as long as a board may take to start."""
    for _ in range(max(_ASKS, int(settings.boot_time))):
        link.send(question)
        deadline = time.monotonic() + 1
        while time.monotonic() < deadline:
            yield await link.receive(deadline)


async def _dccex(settings: DccExSettings, _: Iterable[int]) -> AsyncIterator[str]:
    async with open_link(settings) as link:
        parser = dccex.Parser()
        async for data in _answers(link, settings, b"<s>"):
            for frame in parser.feed(data):
                if frame.opcode == "i":
                    yield " ".join(frame.words)
                    return


async def _firmata(settings: FirmataSettings, _: Iterable[int]) -> AsyncIterator[str]:
    async with open_link(settings) as link:
        parser = firmata.Parser()
        async for data in _answers(link, settings, firmata.sysex(firmata.FIRMWARE)):
            for message in parser.feed(data):
                if message.command == firmata.FIRMWARE and len(message.data) >= 2:
                    advice = "; upload StandardFirmata 2.5 or later" * (
                        tuple(message.data[:2]) < firmata.OLDEST
                    )
                    yield f"{firmata.firmware_name(message)} answers{advice}"
                    return


async def _lcc(settings: LccSettings, _: Iterable[int]) -> AsyncIterator[str]:
    async with open_link(settings) as link:
        await asyncio.sleep(0 if settings.tcp else BOOT)
        node = Node(link, settings.node, lambda event: None, lambda event: None)
        await node.log_in()
        node.send(Kind.VERIFY)
        deadline = time.monotonic() + 1
        while time.monotonic() < deadline:
            for frame in list(node.receive(await link.receive(deadline))):
                if frame.kind in VERIFIED:
                    yield f"node {frame.data.hex('.').upper()} answers"
        node.log_out()


_SEARCHES: dict[type[Settings], Search] = {
    ModbusSettings: _modbus,
    CmriSettings: _cmri,
    DccExSettings: _dccex,
    FirmataSettings: _firmata,
    LccSettings: _lcc,
    MqttSettings: search_mqtt,
    JmriSettings: search_jmri,
}


def search_for(settings: Settings) -> Search | None:
    """Its search raises BusError if the bus will not open."""
    return next((search for sort, search in _SEARCHES.items() if isinstance(settings, sort)), None)
