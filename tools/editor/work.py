"""What the page edits, and what comes of it: a railroad, its mistakes and provisos, and its diagram."""

import re
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from ...config.files.document import Document
from ...config.files.yaml_tree import Items, Table
from ...config.graph import Graph, layout_data
from ...config.layout.positions import read_positions
from ...config.layout.reader import railroad_of
from ...config.wiring import Wiring, wiring_of
from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.logic.scan import Engine
from ...controller.logic.settings import Written
from ...controller.railroad import Railroad
from ..drawing.diagram import Diagram, arrange
from ..drawing.symbols import Symbols
from ..tower.desk import Refused

Data = dict[str, Any]
_LINES_EACH = 10**6  # a value may have lines of its own, as equations do
_NAMED = ("lines", "plants", "boards", "points")  # tables whose keys are names


class Work(BaseModel):
    graph: Graph
    wiring: Data = {}  # as in a wiring file
    drawn: bool = True  # the positions are the owner's, and so are saved


def keep_order(new: Data, old: Data) -> Data:
    """JavaScript moves keys such as `2` to the front of a table. They go back after what they followed."""
    keys = [key for key in new if not (key.isdecimal() and key in old)]
    after = 0
    for key in (key for key in old if key in new):
        if key.isdecimal():
            keys.insert(after, key)
        after = keys.index(key) + 1
    return {key: new[key] for key in keys}


class Placed:
    """Plain data as a document, in which a line number stands for the name that a value belongs to."""

    def __init__(self, path: Path, data: Data) -> None:
        self._file, self._names = str(path), [""]
        self.document = Document(path, self._placed(data, Place(self._file, 0), False))

    def _placed(self, value: Any, place: Place, named: bool) -> Any:
        if isinstance(value, list):
            return Items(place, [self._placed(item, self._owner(item, place), False) for item in value])
        if not isinstance(value, dict):
            return Written(str(value), place)
        table = Table(place)
        for key, inner in value.items():
            own = self._owner({"name": key}, place) if named else place
            table[Written(key, own)] = self._placed(inner, own, not place.line and key in _NAMED)
        return table

    def _owner(self, entry: Any, otherwise: Place) -> Place:
        if not (isinstance(entry, dict) and isinstance(name := next(iter(entry.values()), None), str)):
            return otherwise
        self._names.append(name)
        return Place(self._file, (len(self._names) - 1) * _LINES_EACH)

    def told(self, mistake: Mistake) -> Data:
        ours = mistake.place.file == self._file
        text = re.sub(rf"{re.escape(self._file)}:\d+", "another place", mistake.text)
        name = self._names[mistake.place.line // _LINES_EACH] if ours else ""
        text = text if name in text else f"{name}: {text}"
        return {"text": text if ours else str(mistake), "names": [name] * bool(name)}


class Checked:
    """Raises Refused if the track itself makes no sense. Mistakes in plants and wiring can wait.

    If only positions and wiring differ from `before`, its railroad is not built again.
    """

    def __init__(self, work: Work, path: Path, before: "Checked | None" = None) -> None:
        self.work, self.path = work, path
        self.mistakes: list[Data] = []
        self.railroad: Railroad | None = None  # without its plants, if they have mistakes
        try:
            self.data = layout_data(work.graph)
        except ValueError as error:
            raise Refused(str(error)) from None
        if before and before.railroad and before.has_the_logic_of(self.data, path):
            self.railroad = copy(before.railroad)
            self.railroad.positions = read_positions(self.data.get("positions"), self.railroad.plan)
        elif self.data["lines"]:
            placed = Placed(path, self.data)
            self.railroad, mistakes = best_railroad(placed.document, lambda: Placed(path, self.data).document)
            self.mistakes = [placed.told(mistake) for mistake in mistakes]
            if self.railroad is None:
                raise Refused(self.mistakes[0]["text"])
        if self.railroad and (lost := sorted(work.graph.signals.keys() - self.railroad.plan.signals.keys())):
            raise Refused(f"signal {lost[0]} would have no track to stand by; delete it first")
        self._dated = dates_of(self.railroad)

    def has_the_logic_of(self, data: Data, path: Path) -> bool:
        """Order counts, as it does in a file."""
        ours, theirs = (repr(each | {"positions": None}) for each in (self.data, data))
        return not self.mistakes and (path, theirs, dates_of(self.railroad)) == (self.path, ours, self._dated)

    @property
    def saved_data(self) -> Data:
        return {key: value for key, value in self.data.items() if self.work.drawn or key != "positions"}

    def whole(self) -> Railroad:
        if self.railroad is None or self.mistakes:
            raise Refused("mend the mistakes first" if self.mistakes else "draw some track first")
        return self.railroad

    @cached_property
    def wiring(self) -> tuple[Wiring | None, list[Data]]:
        """With its mistakes. What is not wired yet is none."""
        if not self.work.wiring.get("boards") or self.railroad is None or self.mistakes:
            return None, []
        placed = Placed(self.path, {key: value for key, value in self.work.wiring.items() if value})
        try:
            return wiring_of(placed.document, self.railroad, whole=False), []
        except BadInput as error:
            return None, [placed.told(mistake) for mistake in error.mistakes]

    def findings(self) -> Data:
        provisos = self.railroad.provisos if self.railroad and not self.mistakes else ()
        names = self.railroad.devices if self.railroad else ()
        return {
            "mistakes": [with_names(each, names) for each in (*self.mistakes, *self.wiring[1])],
            "provisos": [{"text": each.text, "names": each.devices} for each in provisos],
        }

    def drawing(self, scale: float) -> Data:
        if self.railroad is None:
            return {"svg": "", "shifts": {}}
        values = dict(Engine(self.railroad.logic).values)
        for name in self.railroad.plan.signals if self.mistakes else ():  # no plant is there to hold them
            values[name] = self.railroad.logic.words(name)[0]
        diagram = Diagram(self.railroad, values, scale=scale)
        return {
            "svg": diagram.svg(titled=False),
            "shifts": diagram.geometry.shifts,
            "undetected": [name for name in self.railroad.plan.tracks if name not in self.railroad.devices],
        }


def dates_of(railroad: Railroad | None) -> list[float | None]:
    """Of its rule book and any relay files, which may be changed meanwhile."""
    files = map(Path, railroad.files[1:] if railroad else ())
    return [file.stat().st_mtime if file.is_file() else None for file in files]


def with_names(mistake: Data, devices: Iterable[str]) -> Data:
    """A plant's mistake is shown at the devices that it speaks of."""
    text = f" {re.sub('[,;]', ' ', mistake['text'].partition(';')[0])} "
    return mistake | {"names": [*mistake["names"], *(name for name in devices if f" {name} " in text)]}


def best_railroad(document: Document, again: Callable[[], Document]) -> tuple[Railroad | None, list[Mistake]]:
    """The railroad, or else its track alone, and the mistakes. `again` gives a fresh copy of the document."""
    try:
        return railroad_of(document, [str(document.path)]), []
    except BadInput as error:
        mistakes = error.mistakes
    bare = again()
    for key in [key for key in bare.data if key.lower() in ("plants", "simulation")]:
        del bare.data[key]
    try:
        return railroad_of(bare, [str(document.path)]), mistakes
    except BadInput as error:
        return None, error.mistakes


def give_positions(graph: Graph, railroad: Railroad) -> float:
    """Puts what has no position where the diagram has it. Gives the scale at which the page is to draw."""
    positions, plan = railroad.positions, railroad.plan
    scale = Diagram(railroad).geometry.scale if positions else 1
    geometry = arrange(Symbols(railroad), scale=scale, editing=True)
    for number in (number for number in range(len(plan.segments)) if number not in positions):
        edge, points = graph.edges[f"s{number}"], [point for path in geometry.paths[number] for point in path]
        edge.page = _page_at(geometry.shifts, points[0][1])
        dx, dy = geometry.shifts.get(edge.page, (0, 0))
        first, *edge.via, last = ((round((x - dx) / scale, 1), round((y - dy) / scale, 1)) for x, y in points)
        for (key, _), point in ((edge.a, first), (edge.b, last)):
            if (node := graph.nodes[key]).at is None:
                node.at, node.page = point, edge.page
    return scale


def _page_at(shifts: Mapping[str, tuple[float, float]], y: float) -> str:
    return min(shifts, key=lambda page: abs(shifts[page][1] - y), default="")
