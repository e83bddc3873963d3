"""Cuts the track round an edit out of a large plan, with its plants, so that it can be checked first."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ...config.graph import Graph
from .work import Data

_BLOCKS = 2  # from the edit, within which every plant is taken whole
_LARGEST_SHARE = 0.3  # of the plan; with more, it is as quick to check it all


def excerpts(before: Data, after: Data) -> tuple[Graph, Graph] | None:
    """The same part of two dumped graphs, with all that differs. None if no small part has it all."""
    if before == after or before["lines"] != after["lines"]:
        return None
    plan = _Map(before, after)
    edited = plan.edited() or [*plan.beside][:1]  # what belongs to no place may show in any
    near = plan.reached(edited, _BLOCKS)
    near.update(*(nodes for nodes in plan.plants.values() if not nodes.isdisjoint(near)))
    nodes = plan.reached(near, 2)  # so that their routes have signals to end at
    if len(nodes) > _LARGEST_SHARE * len(plan.beside):
        return None
    inner = {node for node in nodes if plan.beside[node] <= nodes}
    plants = {name for name, own in plan.plants.items() if own <= inner}
    old, new = (_part(each, nodes, inner, plants) for each in (before, after))
    return (old, new) if _all_named(old) and _all_named(new) else None


class _Map:
    """What lies beside what, and where each name is, in either of two plans."""

    def __init__(self, before: Data, after: Data) -> None:
        self.before, self.after = before, after
        self.beside: dict[str, set[str]] = defaultdict(set)
        self.named: dict[str, set[str]] = defaultdict(set)
        self.plants: dict[str, set[str]] = defaultdict(set)
        for _, edge in self._parts("edges"):
            a, b = edge["a"][0], edge["b"][0]
            self.beside[a].add(b)
            self.beside[b].add(a)
            self.named[edge["track"].casefold()].update((a, b))
        for key, node in self._parts("nodes"):
            for name in filter(None, (node["name"], node["spot"])):
                self.named[name.casefold()].add(key)
        for name, signal in self._parts("signals"):
            self.named[name.casefold()].add(signal["node"])
        for name, plant in self._parts("plants"):
            self.plants[name].update(*(self.named.get(text.casefold(), ()) for text in texts(plant)))
            if isinstance(equations := plant.get("equations"), str):
                self.plants[name] |= _spoken_of(equations, self.named)
        self.homes = _home_signals(before) & _home_signals(after)

    def _parts(self, table: str) -> Iterator[tuple[str, Data]]:
        old = self.before[table]
        yield from old.items()
        yield from ((key, part) for key, part in self.after[table].items() if old.get(key) != part)

    def _changed(self, table: str) -> Iterator[tuple[str, Data]]:
        """As it was, and as it is."""
        old, new = self.before[table], self.after[table]
        for key in [key for key in old | new if old.get(key) != new.get(key)]:
            yield from ((key, each[key]) for each in (old, new) if key in each)

    def edited(self) -> set[str]:
        """The nodes of what has changed, and of all that it names."""
        nodes, said = set[str](), list[Any]()
        for _, edge in self._changed("edges"):
            said.append(edge["track"])
            nodes.update((edge["a"][0], edge["b"][0]))
        for key, node in self._changed("nodes"):
            said += node["name"], node["spot"], node["settings"]
            nodes.add(key)
        for table in ("signals", "tracks"):
            said += ([name, part.get("settings", part)] for name, part in self._changed(table))
        for name, plant in self._changed("plants"):
            said += name, plant
        text = "\n".join(texts(said))
        return nodes | _spoken_of(text, self.named) | _spoken_of(text, self.plants)

    def reached(self, start: Iterable[str], blocks: int) -> set[str]:
        """A block here runs from one plant's signal to the next."""
        found = set(start)
        limits = list(found)
        for _ in range(blocks):
            waiting, limits = limits, []
            for node in waiting:
                for other in self.beside[node] - found:
                    found.add(other)
                    (limits if other in self.homes else waiting).append(other)
        return found


def _spoken_of(text: str, nodes: dict[str, set[str]]) -> set[str]:
    """The nodes of each name that is in the text."""
    text = text.casefold()
    likely = (name for name in nodes if name and name.casefold() in text)
    found = (name for name in likely if re.search(rf"(?<!\w){re.escape(name.casefold())}(?!\w)", text))
    return {node for name in found for node in nodes[name]}


def _home_signals(plan: Data) -> set[str]:
    """The joints at which a signal of some plant stands."""
    signals, nodes = plan["signals"], plan["nodes"]
    at = (signals[text]["node"] for text in texts(plan["plants"]) if text in signals)
    return {key for key in at if key in nodes and nodes[key]["kind"] == "joint"}


def _part(plan: Data, nodes: set[str], inner: set[str], plants: set[str]) -> Graph:
    edges = {key: edge for key, edge in plan["edges"].items() if {edge["a"][0], edge["b"][0]} <= nodes}
    return Graph(
        settings={key: value for key, value in plan["settings"].items() if key != "simulation"},
        nodes={key: node for key, node in plan["nodes"].items() if key in nodes},
        edges=edges,
        tracks=plan["tracks"],
        signals={name: signal for name, signal in plan["signals"].items() if signal["node"] in inner},
        plants={name: plant for name, plant in plan["plants"].items() if name in plants},
        lines=plan["lines"],
    )


def _all_named(graph: Graph) -> bool:
    """Names that are made up are numbered through the whole plan."""
    features = (node for node in graph.nodes.values() if node.kind not in ("joint", "join"))
    return all(edge.track for edge in graph.edges.values()) and all(node.name for node in features)


def texts(value: Any) -> Iterator[str]:
    """All that are in some plain data, but for its keys."""
    stack = [value]
    for each in stack:
        if isinstance(each, str):
            yield each
        elif isinstance(each, dict | list):
            stack += each.values() if isinstance(each, dict) else each
