"""`towerman import`: a JMRI panel file as a layout and its wiring."""

import gc
import json
from pathlib import Path
from textwrap import fill
from typing import Annotated

import typer

from ...config.files.new_files import typed, write_new
from ...controller.logic.mistakes import printable

_NAMED = 4  # things, in each note on the terminal


def command(
    file: Annotated[Path, typer.Argument(help="The file in which JMRI stored your panels.", readable=False)],
    folder: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="Where to write.", metavar="FOLDER", show_default="the file's name"
        ),
    ] = None,
    panel: Annotated[
        list[str] | None, typer.Option(help="Take only this panel. It may be given again.", metavar="NAME")
    ] = None,
    jmri: Annotated[
        Path | None,
        typer.Option(
            help="JMRI's own folder, for its signal systems.", metavar="FOLDER", exists=True, file_okay=False
        ),
    ] = None,
    scale: Annotated[
        str | None, typer.Option(help="HO, N, O, OO, TT, Z, S, G or a ratio.", show_default="HO")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Import a JMRI Layout Editor panel: write a layout, its wiring and a report. Nothing is overwritten."""
    from ...config.jmri.importing import LAYOUT
    from ...config.layout.reader import no_collecting
    from ...controller.logic.units import parse_scale
    from ..importing.files import DIRECT, REPORT, WIRING, prepare

    try:
        parse_scale(scale or "HO")
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--scale") from None
    folder = folder or Path(file.stem if file.suffix else f"{file.name}-imported")
    with no_collecting():
        made = prepare(file, folder, panel or [], jmri, scale)
        gc.freeze()  # no collection need walk the railroad that it checked
    write_new({folder / name: text for name, text in made.files.items()}, "name another folder with -o")
    devices = made.imported.devices
    if as_json:
        paths = {"layout": LAYOUT, "wiring": WIRING, "direct_wiring": DIRECT, "report": REPORT}
        found = {key: str(folder / name) if name in made.files else None for key, name in paths.items()}
        notes = [*made.mistakes, *(note for each in devices.notes.told().values() for note in each)]
        print(json.dumps(found | {"notes": notes, "names": devices.names}, indent=2))
    else:
        print(made.summary)
        for heading, notes in (devices.notes.told(_NAMED) | {"To mend": made.mistakes}).items():
            print(*[f"\n{heading}"] * bool(notes), *map(_bullet, notes), sep="\n", end="\n" * bool(notes))
        where = folder if folder.name else "this folder"
        print("\n" + printable(f"Wrote {', '.join(made.files)} in {where}. Next:"))
        layout, signalled = typed(folder / LAYOUT), typed(folder / "signalled.yaml")
        steps = [f"signal {layout} -o {signalled}"] * (not made.imported.graph.signals)
        for step in (*steps, f"run {signalled if steps else layout}"):
            print(printable(f"  towerman {step}"))
        print(printable(f"  towerman run {layout} --wiring {typed(folder / WIRING)}"))
    if made.mistakes:
        raise typer.Exit(2)


def _bullet(note: str) -> str:
    return fill(printable(note), 100, initial_indent="- ", subsequent_indent="  ")
