"""`towerman emulate`."""

import asyncio
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer

from ._boards import DRAFTED_TYPES, one_of, say, seconds
from ._ending import run_until_ended
from ._layout import LayoutName


def command(
    layout: LayoutName = "owego",
    wiring: Annotated[
        str | None, typer.Option(help="Emulate the boards of this wiring file.", metavar="FILE")
    ] = None,
    board_type: Annotated[
        str | None,
        typer.Option(
            "--type",
            help=f"Without --wiring: {DRAFTED_TYPES}.",
            show_default="modbus-tcp",
        ),
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="The loopback port; 0 takes any free one.")] = 0,
    write: Annotated[
        Path | None,
        typer.Option(help="Where to write the wiring that reaches the boards.", metavar="FILE"),
    ] = None,
    seed: Annotated[int | None, typer.Option(help="Bring the same trains every time.")] = None,
    duration: Annotated[
        str | None, typer.Option("--for", help="Stop after this long.", metavar="TIME")
    ] = None,
) -> None:
    """Serve a layout's simulated trains as boards, to try `run --wiring` with no hardware."""
    from ...config.files.new_files import typed
    from ...config.layout.reader import load_layout
    from ...config.wiring import load_wiring
    from ...config.wiring.draft import LINKS, draft_wiring
    from ...hal.link import why_not
    from ..emulator.boards import Terminals
    from ..emulator.emulated_wiring import HEADING, stand_in
    from ..emulator.world import World

    if wiring and board_type:
        raise typer.BadParameter(
            "the wiring file gives the types; leave out one of them", param_hint="--type"
        )
    board_type, limit = one_of(board_type or "modbus-tcp", LINKS, "--type"), seconds(duration, "--for")
    if write and os.path.exists(write) and not _begins(write, HEADING):
        raise typer.BadParameter(
            f"{write} is not one that emulate wrote; name a new file", param_hint="--write"
        )
    railroad, terminals = load_layout(layout), Terminals()
    with _scratch_folder() as folder:
        path, drafted = write or Path(folder, "wiring.yaml"), Path(folder, "draft.yaml")
        if not wiring:
            drafted.write_text(draft_wiring(railroad, board_type), encoding="utf-8")
        wired = load_wiring(wiring or drafted, railroad)
        world = World(railroad, wired, terminals, secrets.randbelow(10_000) if seed is None else seed, say)

        async def serve(ended: asyncio.Event) -> None:
            async with stand_in(wired, terminals, port) as (text, buses):
                path.write_text(text, encoding="utf-8")
                for line in buses:
                    say(line)
                if unwired := [name for name in wired.unwired if name in railroad.masts]:
                    say(f"Not wired, so trains read them from a copy of the logic: {', '.join(unwired)}")
                if not world.dispatching:
                    say("Not every route has its button wired, so line the routes yourself.")
                run = ["run", typed(layout), "--wiring", typed(path)]
                run += [] if write else ["--state", typed(folder)]
                say(f"In another terminal: {' '.join(['towerman', *run])}")
                trains = asyncio.create_task(world.run())
                trains.add_done_callback(lambda _: ended.set())
                await ended.wait()
                if not trains.cancel():
                    trains.result()

        try:
            run_until_ended(serve, limit)
        except OSError as error:
            option = "--write" if error.filename else "--port"
            raise typer.BadParameter(f"{why_not(error)}; choose another", param_hint=option) from None
    report = world.simulator.report()
    harm = [each for each in report.incidents if each.kind in ("collision", "derailment")]
    say(f"Trains through: {report.trains_completed}. Collisions and derailments: {len(harm)}.")
    if harm:
        raise typer.Exit(1)


@contextmanager
def _scratch_folder() -> Iterator[str]:
    """It stays if a controller has put its state there, since that may still be running."""
    folder = tempfile.mkdtemp(prefix="towerman-")
    try:
        yield folder
    finally:
        for name in ("wiring.yaml", "draft.yaml"):
            Path(folder, name).unlink(missing_ok=True)
        with suppress(OSError):
            os.rmdir(folder)


def _begins(path: Path, heading: str) -> bool:
    try:
        return path.is_file() and path.read_text(encoding="utf-8", errors="replace").startswith(heading)
    except OSError:
        return False
