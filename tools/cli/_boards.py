"""What `io` and `emulate` have in common."""

from collections.abc import Collection

import typer

from ...controller.logic.mistakes import printable, suggest
from ...controller.logic.units import SECOND, parse_duration

DRAFTED_TYPES = "modbus-tcp, modbus-rtu, modbus-rtu-over-tcp, cmri, firmata, jmri or mqtt"


def say(text: str) -> None:
    """Boards and users' files may hold anything, so nothing unprintable reaches the terminal."""
    print(printable(text), flush=True)


def seconds(text: str | None, option: str) -> float | None:
    try:
        return None if text is None else parse_duration(text) / SECOND
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint=option) from None


def one_of(text: str, choices: Collection[str], option: str) -> str:
    if text.lower() not in choices:
        raise typer.BadParameter(f"it cannot be {text}; {suggest(text, choices)}", param_hint=option)
    return text.lower()
