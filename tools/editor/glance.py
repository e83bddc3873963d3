"""Finds the mistakes in the work long before a large railroad can be built. `Checked` has the last word."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any, NamedTuple

from ...config.graph import Graph, layout_data
from ...config.layout.reader import outline_of
from ...config.wiring import wiring_of
from ...config.wiring.shown import aspects_used
from ...controller.logic.mistakes import BadInput
from ...controller.outline import asks_for_more, is_left_out
from ...controller.railroad import Railroad
from .excerpt import excerpts, texts
from .work import Data, Placed, Work, dates_of, with_names

_MOST_WORDS = 6  # in a name that a mistake speaks of


class _Sound(NamedTuple):
    """Work that had no mistake anywhere."""

    path: Path
    plan: Data
    points: Data
    outline: Railroad


class Glance:
    """Remembers what it last saw, so as to read again only what an edit can have changed."""

    def __init__(self) -> None:
        self._outlined: object = None
        self._outline: Railroad | None = None
        self._stale: list[object] = []
        self._boards: object = None
        self._sound: dict[str, tuple[Any, Hashable]] = {}  # by device: its wiring, and what it then was
        self._last_sound: _Sound | None = None

    def mistakes(self, work: Work, path: Path) -> list[Data]:
        """If there are any near the edit, then only those."""
        wiring = {key: value for key, value in work.wiring.items() if value and work.wiring.get("boards")}
        plan = work.graph.model_dump()
        found = self._near_the_edit(plan, wiring, path) or self._anywhere(work.graph, plan, wiring, path)
        names = set(filter(None, work.graph.names())) if found else ()
        return [with_names(mistake, names) for mistake in found]

    def _near_the_edit(self, plan: Data, wiring: Data, path: Path) -> list[Data]:
        """Cutting track out can make mistakes of its own, so it is held against the same cut, unedited."""
        sound = self._last_sound
        if not (sound and sound.path == path and (graphs := excerpts(sound.plan, plan))):
            return []
        read = [name for name in sound.points if asks_for_more(name) and not is_left_out(name)]
        (old, _), (new, found) = (_outlined(graph, path, read) for graph in graphs)
        if old is None:
            return []
        if new and isinstance(points := wiring.get("points"), dict):
            own = {n: e for n, e in points.items() if old.names.get(n) and sound.points.get(n) == e}
            part = {"boards": wiring["boards"], "points": own}
            found = _miswired(part, new, path) if own else []
            of_the_cut = _miswired(part, old, path) if found else []
            found = [mistake for mistake in found if mistake not in of_the_cut]
        spoken = (name for mistake in found for name in _phrases(mistake["text"]))
        left_out = any(sound.outline.names.get(name) and not old.names.get(name) for name in spoken)
        return [] if left_out else found

    def _anywhere(self, graph: Graph, plan: Data, wiring: Data, path: Path) -> list[Data]:
        try:
            data = layout_data(graph, positions=False)
        except ValueError:
            return []
        if not data["lines"]:
            return []
        found = self._in_layout(data, wiring, path) or self._in_wiring(wiring, path)
        if self._outline and not found and isinstance(points := wiring.get("points", {}), dict):
            self._stale.append(self._last_sound)
            self._last_sound = _Sound(path, plan, dict(points), self._outline)
        return found

    def tidy(self) -> None:
        """Freeing an outline takes a tenth as long as making one, so it waits for the answer to go."""
        self._stale.clear()

    def _in_layout(self, data: Data, wiring: Data, path: Path) -> list[Data]:
        lamps = wiring.get("lamps", ())
        read = set(filter(asks_for_more, (*wiring.get("points", ()), *texts(lamps))))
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
        used = {text.casefold() for text in texts([changed, rest]) if text.count(".") > 1}
        doubtful = {
            name: entry
            for name, entry in points.items()
            if name in changed or (used and not used.isdisjoint(map(str.casefold, texts(entry))))
        }
        found = _miswired(wiring | {"points": doubtful} if doubtful else rest, railroad, path)
        wrong = {name for mistake in found for name in mistake["names"]}
        if wrong <= points.keys() and all(mistake["names"] for mistake in found):
            self._boards, self._sound = wiring["boards"], {n: e for n, e in now.items() if n not in wrong}
        return found


def _outlined(graph: Graph, path: Path, read: list[str]) -> tuple[Railroad | None, list[Data]]:
    """Its outline, or its mistakes, or neither if an outline cannot tell."""
    try:
        data = layout_data(graph, positions=False)
    except ValueError:
        return None, []
    placed = Placed(path, data)
    try:
        return outline_of(placed.document, read) if data["lines"] else None, []
    except BadInput as error:
        return None, [placed.told(mistake) for mistake in error.mistakes]


def _miswired(wiring: Data, railroad: Railroad, path: Path) -> list[Data]:
    placed = Placed(path, wiring)
    try:
        wiring_of(placed.document, railroad, whole=False)
    except BadInput as error:
        return [placed.told(mistake) for mistake in error.mistakes]
    return []


def _phrases(text: str) -> set[str]:
    """Each run of words that might be a name."""
    words = [word.strip("'`\",:") for word in text.partition(";")[0].split()]
    return {" ".join(words[at : at + size + 1]) for at in range(len(words)) for size in range(_MOST_WORDS)}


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
