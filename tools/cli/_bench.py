"""Options and output that the bench's commands share."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.logic.units import parse_duration

NO_VERDICT = 3


def duration(text: str | int) -> int:
    try:
        return parse_duration(text) if isinstance(text, str) else text
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None


Settle = Annotated[
    int | None,
    typer.Option(
        parser=duration,
        metavar="TIME",
        help="How long the rack may take to answer a change.",
        show_default="500ms",
    ),
]
Timing = Annotated[
    Literal["equal", "file"] | None,
    typer.Option(help="Relays move all together, or in file order, whatever their file says."),
]


def check_writable(*paths: Path | None) -> None:
    """Before a long run, so that its report is not lost."""
    mistakes = []
    for path in filter(None, paths):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            existed = path.exists()
            path.open("a").close()
            if not existed:
                path.unlink()
        except OSError as error:
            mistakes.append(_unwritable(path, error))
    if mistakes:
        raise BadInput(mistakes)


def save(path: Path, text: str | bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)
    except OSError as error:
        raise BadInput([_unwritable(path, error)]) from None


def _unwritable(path: Path, error: OSError) -> Mistake:
    reason = (error.strerror or str(error)).lower()
    return Mistake(Place(str(path), 1), f"it cannot be written ({reason}); name another place")


def say(text: str) -> None:
    from ..scenarios.result import printable

    progress("")
    print(printable(text), flush=True)


def progress(text: str) -> None:
    """One line that overwrites itself, on a terminal only."""
    if sys.stderr.isatty():
        from shutil import get_terminal_size

        shown = "".join(filter(str.isprintable, text))[: get_terminal_size().columns - 1]
        print(f"\r\x1b[K{shown}", end="", file=sys.stderr, flush=True)
