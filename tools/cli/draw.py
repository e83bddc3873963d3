"""`towerman draw`: the track diagram, state machines and relay circuits, as SVG."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.railroad import Railroad
from ._layout import LayoutName


def command(
    layout: LayoutName,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", help="A folder for every drawing, or a .svg file for the track diagram alone."
        ),
    ] = Path(),
) -> None:
    """Draw the track diagram, each plant's state machines and any relay circuits and their sheets, as SVG."""
    from ...config.layout.reader import load_layout

    railroad, stem = load_layout(layout), Path(layout).stem
    single = output.suffix.lower() == ".svg" and not output.is_dir()
    if output.suffix.lower() in (".png", ".pdf", ".jpg", ".jpeg") and not output.is_dir():
        raise typer.BadParameter(
            f"drawings are SVG; write {output.with_suffix('.svg')}", param_hint="--output"
        )
    taken: set[str] = set()
    for subject, drawing in _drawings(railroad):
        name = re.sub(r"[^\w]+", "-", f"{stem} {subject}".lower()).strip("-")[:100]
        while name in taken:
            name += "-2"
        taken.add(name)
        _write(output if single else output / f"{name}.svg", drawing)
        if single:
            return
    from ..drawing.sheets import draw_sheets, printable_sheets

    name, sheets = re.sub(r"[^\w]+", "-", stem.lower()).strip("-")[:100], draw_sheets(railroad)
    for number, sheet in enumerate(sheets, 1):
        _write(output / f"{name}-sheet-{number:0{len(str(len(sheets)))}}.svg", sheet)
    if sheets:
        _write(output / f"{name}-sheets.html", printable_sheets(railroad, sheets))


def _drawings(railroad: Railroad) -> Iterator[tuple[str, str]]:
    """The one that best shows the railroad comes first."""
    from ..drawing.circuits import draw_circuits
    from ..drawing.diagram import Diagram

    if railroad.plan.segments:
        yield "", Diagram(railroad).svg()
    if circuits := draw_circuits(railroad):
        yield "circuits", circuits
    from ..drawing.machines import draw_machines

    for plant in railroad.plants:
        yield f"{plant} machines", draw_machines(railroad, plant)


def _write(path: Path, drawing: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(drawing + "\n", encoding="utf-8")
    except OSError as error:
        text = f"cannot write this ({error.strerror}); choose another place with -o"
        raise BadInput([Mistake(Place(str(path), 1), text)]) from None
    print(path)
