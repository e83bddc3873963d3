"""A first wiring file for a layout: every device, on points numbered in order."""

import json
import re
import sys
from collections import Counter
from collections.abc import Iterable, Mapping

from ...controller.railroad import Railroad
from ...hal.arduino import spare_pins
from .shown import aspects_used

_SERIAL = {"port": {"win32": "COM3", "darwin": "/dev/cu.usbserial"}.get(sys.platform, "/dev/ttyUSB0")}
_ARDUINO = {"win32": "COM{}", "darwin": "/dev/cu.usbmodem{}"}.get(sys.platform, "/dev/ttyACM{}")
_FIRST_PORT = 3 if sys.platform == "win32" else 0
_NETWORK = {"host": "127.0.0.1"}
LINKS: dict[str, dict[str, str]] = {
    "modbus-tcp": _NETWORK | {"port": "502"},
    "modbus-rtu": _SERIAL | {"baud": "9600"},
    "modbus-rtu-over-tcp": _NETWORK | {"port": "4196"},
    "cmri": _SERIAL | {"baud": "19200", "model": "smini"},
    "firmata": {},  # each has a port of its own
    "jmri": {"host": "localhost", "port": "12080"},
    "mqtt": _NETWORK | {"port": "1883"},
}
# Where points have names: the board, and an address for each kind, less its number.
_NAMED = {
    "jmri": ("j", {"in": "sensor.IS", "out": "light.IL", "turnout": "turnout.IT", "head": "head.IH"}),
    "mqtt": ("hub", {"in": "in.", "out": "out.", "turnout": "turnout.", "mast": "mast."}),
}
_SMINI = {"in": 24, "out": 48}
_MODBUS = {"in": 2000, "out": 2000}
_UNO_PINS = spare_pins("uno")
_PINS = list(dict.fromkeys([*_UNO_PINS, *spare_pins("mega")]))
_HEADINGS = (
    "The field's contacts. All must be wired. Add `invert: yes` where a contact works the other way.",
    "Signals, head by head from the top.",
    "Motors, locks and indicators.",
    "Buttons, keys and levers. Delete those that you work only on the screen.",
)


def draft_wiring(
    railroad: Railroad, board_type: str, link: Mapping[str, str] | None = None, bench: bool = False
) -> str:
    """`board_type` is one of LINKS. On a `bench`, the roles of inputs and outputs are turned round."""
    draft = _Draft(railroad, board_type, bench)
    groups: list[list[str]] = [[] for _ in _HEADINGS]
    for name, device in railroad.devices.items():
        given = railroad.logic.inputs.get(name)
        if device.kind != "health" and device.look != "hidden" and (given or device.kind != "switch"):
            group = (0 if given.vital else 3) if given else 1 if name in railroad.masts else 2
            groups[group].append(name)
    points = []
    for heading, names in zip(_HEADINGS, groups, strict=True):
        if names:
            points += [f"  # {heading}", *(f"  {_quoted(name)}: {draft.wires(name)}" for name in names)]
    settings = {"type": board_type, **(LINKS[board_type] if link is None else link)}
    boards = (f"  {name}: {_table((settings | own).items())}" for name, own in draft.boards.items())
    title = f"# Wiring for {' '.join(railroad.title.split())}. Change the boards and points to match yours."
    return "\n".join([title, "version: 1", "boards:", *boards, "points:", *points, ""])


def _quoted(text: str) -> str:
    return text if re.fullmatch(r"\w[\w.>/-]*", text) else json.dumps(text, ensure_ascii=False)


def _table(pairs: Iterable[tuple[str, str]]) -> str:
    return "{" + ", ".join(f"{_quoted(key)}: {value}" for key, value in pairs) + "}"


class _Draft:
    def __init__(self, railroad: Railroad, board_type: str, bench: bool) -> None:
        self._railroad, self._type, self._bench = railroad, board_type, bench
        self._board, self._stems = _NAMED.get(board_type, ("", {}))
        self._used = Counter[str]()
        self.boards: dict[str, dict[str, str]] = {}

    def wires(self, name: str) -> str:
        railroad = self._railroad
        if self._stems and not self._bench and (whole := self._as_jmri_has_it(name)):
            return whole
        if name in railroad.masts:
            return self._signal(name)
        if given := railroad.logic.inputs.get(name):
            if name in railroad.plan.switches:
                return self._each(("normal", "reverse"), "in")
            # A vital input has a point for its first word too, so that a broken wire reads as none of them.
            words = given.words if given.vital else given.words[1:]
            return self._next("in") if len(given.words) == 2 else self._each(words, "in")
        words = railroad.logic.named[name].states
        return self._next("out") if len(words) == 2 else self._each(words[1:] or words, "out")

    def _as_jmri_has_it(self, name: str) -> str:
        railroad, device = self._railroad, self._railroad.devices[name]
        if name in railroad.masts:
            if "mast" in self._stems:
                return self._next("mast")
            heads = [self._next("head") for _ in next(iter(railroad.masts[name].values()))]
            return heads[0] if len(heads) == 1 else f"[{', '.join(heads)}]"
        if device.kind == "motor" and device.at in railroad.plan.switches:
            return self._next("turnout")
        if name in railroad.logic.inputs and railroad.logic.inputs[name].words == ("vacant", "occupied"):
            return f"{{at: {self._next('in')}, invert: yes}}"  # active under a train
        return ""

    def _signal(self, name: str) -> str:
        heads = []
        for number, shown in enumerate(zip(*aspects_used(self._railroad, name).values(), strict=True)):
            colours = dict.fromkeys(each.removeprefix("flashing-") for each in shown if each != "dark")
            changes = len(set(shown)) > 1 or not number
            heads.append(self._each(colours, "out") if changes and colours else "fixed")
        return heads[0] if len(heads) == 1 else f"[{', '.join(heads)}]"

    def _each(self, words: Iterable[str], kind: str) -> str:
        return _table((word, self._next(kind)) for word in words)

    def _next(self, kind: str) -> str:
        if self._bench:
            kind = "out" if kind == "in" else "in"
        if self._stems:
            self._used[kind] += 1
            self.boards[self._board] = {}
            return f"{self._board}.{self._stems[kind]}{self._used[kind]}"
        if self._type == "firmata":
            return self._next_pin(kind)
        board, place = divmod(self._used[kind], (_SMINI if self._type == "cmri" else _MODBUS)[kind])
        self._used[kind] += 1
        key, number = ("node", board) if self._type == "cmri" else ("unit", board + 1)
        self.boards.setdefault(f"{key}{number}", {key: str(number)})
        return f"{key}{number}.{kind}.{place + 1}"

    def _next_pin(self, kind: str) -> str:
        """Inputs and outputs share the pins. A board is an Uno until it needs more than that has."""
        board, place = divmod(self._used["pin"], len(_PINS))
        self._used["pin"] += 1
        model = "uno" if place < len(_UNO_PINS) else "mega"
        self.boards[f"arduino{board + 1}"] = {"port": _ARDUINO.format(_FIRST_PORT + board), "model": model}
        return f"arduino{board + 1}.{kind}.{_PINS[place]}"
