"""Finds the mistakes in the work long before a large railroad can be built. `Checked` has the last word."""

from collections.abc import Hashable, Iterator
from pathlib import Path
from typing import Any

from ...config.graph import layout_data
from ...config.layout.reader import outline_of
from ...config.wiring import wiring_of
from ...config.wiring.shown import aspects_used
from ...controller.logic.mistakes import BadInput
from ...controller.outline import asks_for_more
from ...controller.railroad import Railroad
from .work import Data, Placed, Work, dates_of, with_names


class Glance:
    """Remembers what it last saw, so as to read again only what an edit can have changed."""

    def __init__(self) -> None:
        self._outlined: object = None
        self._outline: Railroad | None = None
        self._stale: list[object] = []
        self._boards: object = None
        self._sound: dict[str, tuple[Any, Hashable]] = {}  # by device: its wiring, and what it then was

    def mistakes(self, work: Work, path: Path) -> list[Data]:
        try:
            data = layout_data(work.graph, positions=False)
        except ValueError:
            return []
        if not data["lines"]:
            return []
        wiring = {key: value for key, value in work.wiring.items() if value and work.wiring.get("boards")}
        found = self._in_layout(data, wiring, path) or self._in_wiring(wiring, path)
        names = set(filter(None, work.graph.names())) if found else ()
        return [with_names(mistake, names) for mistake in found]

    def tidy(self) -> None:
        """Freeing an outline takes a tenth as long as making one, so it waits for the answer to go."""
        self._stale.clear()

    def _in_layout(self, data: Data, wiring: Data, path: Path) -> list[Data]:
        lamps = wiring.get("lamps", ())
        read = set(filter(asks_for_more, (*wiring.get("points", ()), *_texts(lamps))))
        logic = path, repr(data), read
        if self._outline and self._outlined == (logic, dates_of(self._outline)):
            return []
        placed = Placed(path, data)
        self._stale += self._outline, placed
        self._outline = None
        try:
            self._outline = outline_of(placed.document, read)
        except BadInput as error:
            self._stale.append(error)  # which holds what was half built
            return [placed.told(mistake) for mistake in error.mistakes]
        self._outlined = logic, dates_of(self._outline)
        return []

    def _in_wiring(self, wiring: Data, path: Path) -> list[Data]:
        railroad, points = self._outline, wiring.get("points", {})
        if railroad is None or not wiring or not isinstance(points, dict):
            return []
        aspects: dict[int, Hashable] = {}
        now = {name: (entry, _facts(railroad, name, aspects)) for name, entry in points.items()}
        rest = {key: value for key, value in wiring.items() if key != "points"}
        sound = self._sound if wiring["boards"] == self._boards else {}
        changed = {name: entry for name, entry in points.items() if sound.get(name) != now[name]}
        # Two devices may have been given one point.
        used = {text.casefold() for text in _texts([changed, rest]) if text.count(".") > 1}
        doubtful = {
            name: entry
            for name, entry in points.items()
            if name in changed or (used and not used.isdisjoint(map(str.casefold, _texts(entry))))
        }
        placed = Placed(path, wiring | {"points": doubtful} if doubtful else rest)
        try:
            wiring_of(placed.document, railroad, whole=False)
            found = []
        except BadInput as error:
            found = [placed.told(mistake) for mistake in error.mistakes]
        wrong = {name for mistake in found for name in mistake["names"]}
        if wrong <= points.keys() and all(mistake["names"] for mistake in found):
            self._boards, self._sound = wiring["boards"], {n: e for n, e in now.items() if n not in wrong}
        return found


def _facts(railroad: Railroad, typed: str, aspects: dict[int, Hashable]) -> Hashable:
    """All that a device's wiring is judged by. Signals that are alike share an entry in `aspects`."""
    if (device := railroad.devices.get(railroad.names.get(typed) or "")) is None:
        return None
    name, plan = device.name, railroad.plan
    if name in railroad.masts:
        if (likeness := id(railroad.logic.named[name].states)) not in aspects:
            aspects[likeness] = tuple(aspects_used(railroad, name).items())
        return tuple(railroad.masts[name]), aspects[likeness]
    group = tuple((each.name, each.worked, each.opposite) for each in plan.groups.get(device.at, ()))
    return device.kind, railroad.logic.inputs.get(name) or railroad.logic.words(name), group


def _texts(value: Any) -> Iterator[str]:
    stack = [value]
    for each in stack:
        if isinstance(each, str):
            yield each
        elif isinstance(each, dict | list):
            stack += each.values() if isinstance(each, dict) else each
