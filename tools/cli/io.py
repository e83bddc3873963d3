"""`towerman io`."""

import asyncio
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ._boards import DRAFTED_TYPES, one_of, say, seconds
from ._ending import run_until_ended
from ._layout import LayoutName

if TYPE_CHECKING:
    from ...config.wiring import Wiring
    from ...hal import Point, Settings

NO_ANSWER = 3
_MOVES = {"": 1, "n": 1, "b": -1, "r": 0, "q": None}
_TYPE_ON_PORT = {"1883": "mqtt", "2560": "dcc-ex", "12021": "lcc", "12080": "jmri"}

app = typer.Typer(invoke_without_command=True)
WiringFile = Annotated[str, typer.Option("--wiring", help="It need not be finished.", metavar="FILE")]
Names = Annotated[
    list[str] | None,
    typer.Argument(help="Only these devices, boards or points, such as EH, shelf or shelf.in.1-8."),
]


@app.callback()
def ports(context: typer.Context) -> None:
    """Commission boards and wires. By itself, list the serial ports."""
    if context.invoked_subcommand:
        return
    from serial.tools.list_ports import comports

    lasting = {os.path.realpath(link): link for link in Path("/dev/serial/by-id").glob("*")}
    found = sorted(comports(), key=lambda port: (port.vid is None, port.device))
    for port in found:
        say(f"{port.device}  {port.description if port.description != 'n/a' else 'built in'}")
        if port.device in lasting:
            say(f"    keeps this name in any socket: {lasting[port.device]}")
    if not any(port.vid for port in found):
        say("No USB serial adapter is plugged in.")
    say("Next: towerman io find PORT. For the rest: towerman io --help")


@app.command()
def find(
    bus: Annotated[str, typer.Argument(help="A serial port, or HOST:PORT.")],
    board_type: Annotated[
        str | None,
        typer.Option("--type", help="As in a wiring file.", show_default="Modbus, or that of a usual port"),
    ] = None,
    units: Annotated[str, typer.Option(help="The units or nodes to try, such as 1-247.")] = "0-32",
    baud: Annotated[int | None, typer.Option(help="The line's speed.", show_default="the type's")] = None,
    parity: Annotated[str | None, typer.Option(help="none, even or odd.", show_default="none")] = None,
    node_id: Annotated[str | None, typer.Option(help="On LCC, this computer's node ID.")] = None,
) -> None:
    """Find the boards that answer on one bus, or the names that JMRI or a broker has."""
    from ...hal import BusError
    from ..commissioning.find_boards import search_for

    settings = _bus(bus, board_type, {"baud": baud, "parity": parity, "node-id": node_id})
    search, numbers = search_for(settings), _numbers(units, settings.type)
    if search is None:
        raise typer.BadParameter(f"{settings.type} has no units to find; use `io watch`", param_hint="--type")

    def tried() -> Iterator[int]:
        for number in numbers:
            if sys.stderr.isatty():
                print(f"trying {number} \r", end="", file=sys.stderr, flush=True)
            yield number

    async def look() -> int:
        return len([say(line.rstrip()) async for line in search(settings, tried())])

    try:
        if asyncio.run(look()):
            return
        wider = " or --units" if settings.address_key else ""
        say(
            f"Nothing answers as {settings.type}; check power and wires, or try another --type, --baud{wider}"
        )
    except BusError as error:
        say(str(error))
    raise typer.Exit(NO_ANSWER)


def _bus(bus: str, board_type: str | None, more: dict[str, object]) -> "Settings":
    from ...hal import SettingsError, read_settings

    remote = re.fullmatch(r"\[?([^/\\]+?)\]?:([0-9]+)", bus)
    given = {"host": remote[1], "port": remote[2]} if remote else {"port": bus}
    given["type"] = board_type or (_TYPE_ON_PORT.get(remote[2], "modbus-tcp") if remote else "modbus-rtu")
    if not remote and given["type"].lower() in ("jmri", "mqtt"):
        given["host"] = given.pop("port")
    try:
        return read_settings(given | {key: value for key, value in more.items() if value is not None})
    except SettingsError as error:
        raise typer.BadParameter(re.sub("`(baud|parity|node-id)`", r"--\1", str(error))) from None


def _numbers(text: str, board_type: str) -> list[int]:
    """Modbus unit 0 is everybody, and answers for nobody."""
    known = range(128) if board_type == "cmri" else range(1, 256 if board_type == "modbus-tcp" else 248)
    spans = [re.fullmatch(r"\s*([0-9]{1,3})(?:-([0-9]{1,3}))?\s*", part) for part in text.split(",")]
    asked = {n for span in spans if span for n in range(int(span[1]), int(span[2] or span[1]) + 1)}
    if None in spans or not (numbers := [number for number in known if number in asked]):
        raise typer.BadParameter(
            f"write numbers or ranges, like {known[0]}-{known[-1]}", param_hint="--units"
        )
    return numbers


@app.command()
def draft(
    layout: LayoutName,
    board_type: Annotated[str, typer.Option("--type", help=f"{DRAFTED_TYPES}.")] = "modbus-rtu",
    bench: Annotated[bool, typer.Option("--bench", help="For a rack under test: swap in and out.")] = False,
) -> None:
    """Print a wiring file to start from, with every device of a layout on a point."""
    from ...config.layout.reader import load_layout
    from ...config.wiring.draft import LINKS, draft_wiring

    board_type = one_of(board_type, LINKS, "--type")
    print(draft_wiring(load_layout(layout), board_type, bench=bench), end="")


@app.command()
def script(
    file: Annotated[Path, typer.Argument(help="Where to write it.")] = Path("towerman-watchdog.py"),
) -> None:
    """Write the script that has JMRI put our signals to danger if Towerman dies."""
    from ...hal.jmri import watchdog

    text = watchdog.script()
    try:
        if file.exists() and not file.read_bytes().startswith(text.partition(":")[0].encode()):
            raise typer.BadParameter(f"{file} is not the watchdog script; name a new file")
        file.write_text(text, encoding="utf-8")
    except OSError as error:
        raise typer.BadParameter(f"cannot write {file} ({error.strerror}); name another") from None
    say(f"Wrote {file.resolve()}")
    say("In JMRI: Preferences > Start Up > Add > Run script, and choose it. Then start JMRI again.")


def _chosen(layout: str, file: str, names: list[str] | None, kind: str) -> "tuple[Wiring, list[Point]]":
    from ...config.layout.reader import load_layout
    from ...config.wiring import load_wiring
    from ...hal import AddressError
    from ..commissioning.choose_points import choose, on_board

    wiring = load_wiring(file, load_layout(layout), whole=False)
    try:
        if names:
            return wiring, choose(wiring, names, kind)
    except AddressError as error:
        raise typer.BadParameter(str(error)) from None
    if kind == "in":
        points = [point for board in wiring.boards for point in on_board(wiring, board, kind)]
    else:
        points = [point for circuit in wiring.written for point in circuit.points]
    if not points:
        raise typer.BadParameter(
            f"no {kind}put is wired; name some, like {next(iter(wiring.boards))}.{kind}.1-8"
        )
    return wiring, points


@app.command()
def watch(
    layout: LayoutName,
    file: WiringFile,
    names: Names = None,
    duration: Annotated[
        str | None, typer.Option("--for", help="Stop after this long.", metavar="TIME")
    ] = None,
) -> None:
    """Show inputs as they change, with what each means."""
    from ..commissioning.watch_inputs import Watch

    limit, (wiring, points) = seconds(duration, "--for"), _chosen(layout, file, names, "in")
    say(f"Watching {len(points)} inputs. Ctrl-C stops.")
    if not run_until_ended(Watch(wiring, points, say).run, limit):
        raise typer.Exit(NO_ANSWER)


@app.command()
def walk(
    layout: LayoutName,
    file: WiringFile,
    names: Names = None,
    every: Annotated[str | None, typer.Option(help="Go on unasked, this often.", metavar="TIME")] = None,
) -> None:
    """Work the outputs one at a time. Switches move and signals clear, so stop the trains first."""
    from ..commissioning.walk_outputs import Walk

    pause, (wiring, points) = seconds(every, "--every"), _chosen(layout, file, names, "out")
    try:
        tour = Walk(wiring, points, say)
    except ValueError:
        raise typer.BadParameter(
            "a spare point must be on or off; wire the others to a device first"
        ) from None

    async def go(ended: asyncio.Event) -> bool:
        typed: asyncio.Queue[str] = asyncio.Queue()

        async def ask() -> int | None:
            waits = [asyncio.create_task(ended.wait()), asyncio.create_task(typed.get())]
            await asyncio.wait(waits, timeout=pause, return_when=asyncio.FIRST_COMPLETED)
            word = waits[1].result() if waits[1].done() else ""
            for each in waits:
                each.cancel()
            return None if ended.is_set() else _MOVES.get(str(word).strip().lower()[:1], 0)

        if pause is None:
            threading.Thread(target=_read_keys, args=(asyncio.get_running_loop(), typed), daemon=True).start()
            say("Switches will move and signals will clear. Enter: next. b: back. r: again. q: quit.")
            if await ask() is None:
                return True
        return await tour.run(ask)

    if not run_until_ended(go):
        raise typer.Exit(NO_ANSWER)


def _read_keys(loop: asyncio.AbstractEventLoop, typed: "asyncio.Queue[str]") -> None:
    """Unbuffered, since a thread that holds the lock of sys.stdin would upset the exit."""
    with suppress(RuntimeError):  # the walk is over
        with suppress(OSError), open(0, "rb", buffering=0, closefd=False) as keys:
            for line in keys:
                loop.call_soon_threadsafe(typed.put_nowait, line.decode(errors="replace"))
        loop.call_soon_threadsafe(typed.put_nowait, "q")
