"""The Arduino boards that are known by name, and their pins."""

import re
from typing import Annotated, Literal, NamedTuple

from .points import AddressError
from .settings import AnyCase

ModelName = Annotated[Literal["uno", "nano", "pro-mini", "mega"], AnyCase]


class Model(NamedTuple):
    chip: str
    variant: str  # the core's folder of pin tables
    macro: str  # by which a sketch can tell it
    pins: tuple[str, ...]  # the chip's port and bit, by the number on the board
    first_analog: int
    flash: int  # bytes
    memory: int


def _ports(*runs: str) -> tuple[str, ...]:
    return tuple(run[0] + bit for run in runs for bit in run[1:])


_UNO = Model("atmega328p", "standard", "AVR_UNO", _ports("D01234567", "B012345", "C012345"), 14, 32768, 2048)
_MEGA_PINS = _ports(
    *("E0145", "G5", "E3", "H3456", "B4567", "J10", "H10", "D3210", "A01234567", "C76543210", "D7", "G210"),
    *("L76543210", "B3210", "F01234567", "K01234567"),
)
MODELS = {
    "uno": _UNO,
    "nano": _UNO._replace(variant="eightanaloginputs", macro="AVR_NANO"),
    "pro-mini": _UNO._replace(variant="eightanaloginputs", macro="AVR_PRO"),
    "mega": Model("atmega2560", "mega", "AVR_MEGA2560", _MEGA_PINS, 54, 262144, 8192),
}


def spare_pins(model: str) -> list[str]:
    """As they are printed on the board. Pins 0 and 1 carry the serial line, and 13 blinks at each start."""
    count, analog = len(MODELS[model].pins), MODELS[model].first_analog
    return [str(pin) if pin < analog else f"A{pin - analog}" for pin in range(2, count) if pin != 13]


def pin_number(board: str, model: str, key: str, lowest: int = 0) -> int:
    """Of `5`, `D5` or `A0`. Raises AddressError."""
    count, analog = len(MODELS[model].pins), MODELS[model].first_analog
    if found := re.fullmatch(r"([AD]?)([0-9]{1,3})", key.upper()):
        number = int(found[2]) + (analog if found[1] == "A" else 0)
        if lowest <= number < count:
            return number
    pins = f"{lowest} to {analog - 1}, or A0 to A{count - analog - 1}"
    raise AddressError(f"{board} has no pin `{key}` to use; on the {model} use {pins}, or set its `model`")
