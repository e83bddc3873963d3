"""Reads a wiring file, and checks it against its railroad."""

from collections import ChainMap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from ...controller.logic.mistakes import BadInput, Mistake, Place, suggest
from ...controller.logic.settings import fold
from ...controller.logic.units import parse_duration
from ...controller.railroad import Railroad
from ...hal import Output, Point, Settings, SettingsError, check_boards, read_settings
from ..files.bundled import bundled, locate
from ..files.document import Document, read_yaml
from ..jmri.xml_file import is_xml
from .circuits import Circuit, Wire, Wiring
from .devices import LONGEST_DEBOUNCE, read_input, read_lamp, read_motor, read_output
from .power import read_supply
from .shared_motors import disagreement, less, partners
from .signals import read_signal
from .wires import Entry, Refused, WireReader

DEBOUNCE = 0.03
HEARTBEAT = 0.5
_POWER = "the track power"
_MOST_COMPARED = 10_000  # names of devices, in search of those that were meant
_KEYS = ("version", "boards", "points", "lamps", "power", "heartbeat", "debounce")

_FOR_A_BENCH = (
    "this is wired for a bench, with the layout's inputs on the boards' outputs; "
    "use it with test, generate or compare, or exchange its in and out"
)
_FOR_A_RAILROAD = (
    "this is wired for a railroad, not a bench; "
    "to test a rack, put the layout's inputs on the boards' outputs, and its outputs on their inputs"
)


def bundled_wirings() -> dict[str, Path]:
    return bundled("wiring")


def find_wiring(name_or_path: str | Path) -> Path:
    return locate(name_or_path, "wiring", "wiring file")


def load_wiring(
    name_or_path: str | Path, railroad: Railroad, bench: bool = False, whole: bool = True
) -> Wiring:
    """Raises BadInput, with every mistake found.

    On a `bench`, the layout's inputs are on the boards' outputs and its outputs on their inputs.
    Wiring that need not be `whole` may leave out vital devices; it is for commissioning, never for running.
    """
    path = find_wiring(name_or_path)
    try:
        return _load(path, railroad, bench, whole)
    except BadInput as error:
        try:
            other = _load(path, railroad, not bench, whole)
        except BadInput:
            raise error from None
        if any(point.is_simulated for circuit in other.read for point in circuit.points):
            raise
    raise BadInput([Mistake(Place(str(path), 1), _FOR_A_RAILROAD if bench else _FOR_A_BENCH)])


def _load(path: Path, railroad: Railroad, bench: bool, whole: bool) -> Wiring:
    text = None
    if is_xml(path):
        from .imported import wiring_of_panel

        path, text = Path(f"{path} (imported)"), wiring_of_panel(path, railroad)
    return wiring_of(read_yaml(path, text), railroad, bench, whole, str(path))


def wiring_of(
    document: Document, railroad: Railroad, bench: bool = False, whole: bool = True, file: str = ""
) -> Wiring:
    """As `load_wiring`, from a document in memory."""
    reader, top = _open(document)
    wiring = Wiring(file, dict(reader.boards), bench=bench)
    _Assembly(reader, railroad, wiring).read(top, whole)
    document.finish()
    return wiring


def _open(document: Document) -> tuple[WireReader, dict[str, Entry]]:
    reader = WireReader(document, {}, ())
    top: dict[str, Entry] = {}
    for key, value in document.data.items():
        with suppress(Refused):
            top |= reader.fields(Entry((), {key: value}), _KEYS, "")
    if "boards" not in top:
        document.refuse((), "`boards` is missing; add it, with a line for each board")
        document.finish()
    boards: dict[str, Settings] = {}
    names = dict(_named(reader, top["boards"], "shelf: {type: modbus-tcp, host: 192.168.1.200}"))
    for name, entry in names.items():
        if "." in name or not name.isprintable() or not isinstance(entry.value, dict):
            reader.refuse(entry, "a board needs a name without dots, and settings; write NAME: {type: ...}")
            continue
        try:
            boards[name] = read_settings(_folded(entry.value), parse_duration)
        except SettingsError as error:
            for problem in error.problems:
                document.refuse((*entry.keys, *problem.path), problem.message)
    for problem in check_boards(boards):
        document.refuse((*top["boards"].keys, *problem.path), problem.message)
    return WireReader(document, boards, names.keys() - boards.keys()), top


def _folded(given: dict[str, object]) -> dict[str, object]:
    return {fold(key): _folded(value) if isinstance(value, dict) else value for key, value in given.items()}


def _named(reader: WireReader, entry: Entry, example: str) -> Iterator[tuple[str, Entry]]:
    if not isinstance(entry.value, dict) or not entry.value:
        reader.refuse(entry, f"this needs a line for each name; write them like {example}")
        return
    for name, value in entry.value.items():
        yield name, Entry((*entry.keys, name), value)


class _Assembly:
    def __init__(self, reader: WireReader, railroad: Railroad, wiring: Wiring) -> None:
        self.reader, self.railroad, self.wiring = reader, railroad, wiring
        self._users: dict[Point, tuple[str, Wire]] = {}
        self._named: set[str] = set()
        self._compared = 0

    def read(self, top: dict[str, Entry], whole: bool) -> None:
        reader, debounce = self.reader, DEBOUNCE
        with suppress(Refused):
            debounce = reader.seconds(top["debounce"], 0, LONGEST_DEBOUNCE) if "debounce" in top else debounce
        points = top.get("points", Entry((), {}))
        for name, entry in _named(reader, points, "1T: shelf.in.1") if points.value else ():
            with suppress(Refused):
                self._device(name, entry, debounce)
        for entry in top["lamps"].items() if "lamps" in top else ():
            with suppress(Refused):
                self.wiring.lamps.append(self._claim(entry, read_lamp(reader, entry, self.railroad), False))
        for entry in top["power"].items() if "power" in top else ():
            with suppress(Refused):
                self._supply(entry)
        if "heartbeat" in top:
            with suppress(Refused):
                self._heartbeat(top["heartbeat"])
        # A sketch need not have a pin for every track. The record says what that leaves untested.
        if whole and not any(point.is_simulated for point in self._users):
            self._check_whole(points)

    def _device(self, typed: str, entry: Entry, debounce: float) -> None:
        reader, railroad, wiring = self.reader, self.railroad, self.wiring
        name = railroad.names.get(typed)
        if name is None:
            raise reader.refuse(entry, f"{railroad.title} has no device {typed}; {self._remedy(typed)}")
        self._named.add(name)
        kind = railroad.devices[name].kind if name in railroad.devices else ""
        if not kind:
            raise reader.refuse(entry, f"{name} is no input or output; to show it, list it under `lamps`")
        if kind == "health":
            raise reader.refuse(entry, f"{name} follows from the signal's own points; remove this line")
        if name in railroad.logic.inputs:
            circuit = read_input(reader, entry, railroad, name, debounce)
            wiring.inputs[name] = self._claim(entry, circuit, True, self._shared(entry, circuit))
        elif kind == "switch":
            raise reader.refuse(
                entry, f"{name} is declared undetected; to wire its motor, write {name}.motor"
            )
        elif kind == "signal" and name in railroad.masts:
            wiring.outputs[name] = self._claim(entry, read_signal(reader, entry, railroad, name), False)
        elif kind == "motor" and railroad.devices[name].at in railroad.plan.switches:
            circuit = read_motor(reader, entry, name)
            shared = self._shared(entry, circuit)
            if not shared or (circuit := less(circuit, (wire.point for wire in shared))).wires:
                wiring.outputs[name] = self._claim(entry, circuit, False)
        else:
            wiring.outputs[name] = self._claim(entry, read_output(reader, entry, railroad, name), False)

    def _remedy(self, typed: str) -> str:
        """Hundreds of wrong names on a large railroad are no slips, and to match each would take seconds."""
        if self._compared > _MOST_COMPARED:
            return "correct the name, or remove this line"
        known = [each for each, device in self.railroad.devices.items() if device.kind != "health"]
        self._compared += len(known)
        return suggest(typed, known)

    def _shared(self, entry: Entry, circuit: Circuit) -> set[Wire]:
        """The wires of switches that move with this one, where it has their points too."""
        name, wired, shared = circuit.device, ChainMap(self.wiring.outputs, self.wiring.inputs), set[Wire]()
        for other, opposite in partners(self.railroad, name).items():
            if other in wired:
                if point := disagreement(circuit, wired[other], opposite):
                    how = "opposite ways" if opposite else "the same way"
                    raise self.reader.refuse(
                        entry,
                        f"{name} and {other} lie {how}, but {point} is not wired so; "
                        "change `invert` here, or `opposite` in the layout",
                    )
                shared |= {wire for wire in wired[other].wires if wire.point in circuit.points}
        return shared

    def _claim(self, entry: Entry, circuit: Circuit, is_input: bool, shared: Iterable[Wire] = ()) -> Circuit:
        if not circuit.wires:
            raise self.reader.refuse(entry, f"{circuit.device} has no point at all; give it one")
        taken = {wire[:2] for wire in shared if not self.wiring.bench}
        for wire in circuit.wires:
            if wire[:2] not in taken:
                self._take(entry, circuit.device, wire, is_input != self.wiring.bench)
        return circuit

    def _take(self, entry: Entry, name: str, wire: Wire, read: bool) -> None:
        point, refuse = wire.point, self.reader.refuse
        if point.is_simulated and not self.wiring.bench:
            raise refuse(
                entry, f"{point.board} is a sketch, which runs only on the bench; use `towerman test`"
            )
        if point.is_input != read and not point.is_simulated:
            verb, has, needs = ("read", "output", "inputs") if read else ("driven", "input", "outputs")
            where = "on a bench " if self.wiring.bench else ""
            remedy = f"use one of the board's {needs}"
            if f"{name}.motor" in self.railroad.devices:
                remedy += f", or for its motor write {name}.motor"
            raise refuse(entry, f"{where}{name} is {verb}, but {point} is an {has}; {remedy}")
        if point in self._users:
            other, first = self._users[point]
            if not read:
                remedy = "give each a point of its own"
                if name.endswith(".motor") and other.endswith(".motor"):
                    first_switch, switch = (each.removesuffix(".motor") for each in (other, name))
                    remedy += f", or in the layout give {switch} `with: {first_switch}`"
                raise refuse(entry, f"{name} and {other} both drive {point}; {remedy}")
            # One contact may serve two inputs, but two track circuits on one point are a slip of the pen.
            kinds = {self.railroad.devices[each].kind for each in (name, other) if each != _POWER}
            if first.invert != wire.invert or self.wiring.bench or kinds & {"track", "switch"}:
                raise refuse(entry, f"{name} and {other} both read {point}; give each a point of its own")
        self._users[point] = (name, wire)

    def _supply(self, entry: Entry) -> None:
        if self.wiring.bench:
            raise self.reader.refuse(entry, "a bench has no track power; remove `power`")
        supply = read_supply(self.reader, entry, self.railroad, self.wiring)
        self._take(entry, _POWER, supply.wire, True)
        self.wiring.power.append(supply)

    def _heartbeat(self, entry: Entry) -> None:
        reader, given = self.reader, {"at": entry}
        if isinstance(entry.value, dict):
            given = reader.fields(entry, ("at", "every"), "{at: shelf.out.16, every: 500ms}")
        wire = reader.wire(given.get("at", Entry(entry.keys, {"invert": "no"})))[0]
        self._take(entry, "the heartbeat", wire, False)
        every = reader.seconds(given["every"], 0.1, 60) if "every" in given else HEARTBEAT
        self.wiring.heartbeat = Output(wire.point, invert=wire.invert, heartbeat=every)

    def _check_whole(self, points: Entry) -> None:
        railroad, unwired = self.railroad, []
        for name, device in railroad.devices.items():
            given = railroad.logic.inputs.get(name)
            if name in self._named or device.kind == "health":
                continue
            if device.kind == "motor" and self._named & partners(railroad, name).keys():
                continue
            if name == f"{device.at}.lit" and (signal := self.wiring.outputs.get(device.at)) and signal.dark:
                continue
            if given and given.vital:
                board, settings = next(iter(self.wiring.boards.items()), ("shelf", Settings))
                example = f"{board}.{settings.examples[self.wiring.bench].partition('.')[0]}.N"
                how = f"{{normal: {example}, reverse: {example}}}" if device.kind == "switch" else example
                remedy = f"add `{name}: {how}`"
                if device.kind in ("track", "switch"):
                    remedy += ", or in the layout say `detected: no`"
                self.reader.refuse(points, f"{device.kind} {name} is vital, but is not wired; {remedy}")
            elif device.kind == "motor" and device.at in railroad.logic.named and not self.wiring.bench:
                self.reader.refuse(
                    points, f"{device.at} would be taken to move, but its motor is not wired; add `{name}:`"
                )
            elif not given and device.kind != "switch":
                unwired.append(name)
        self.wiring.unwired = tuple(unwired)
