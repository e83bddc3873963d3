"""Finds the lines in a graph, and which way each runs.

A line goes straight over every switch and crossing, so only its direction, name and order are chosen.
"""

from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass

from .model import ACROSS, LAST, Namer, Port, Run
from .polylines import measure
from .tidying import Tidy


@dataclass(eq=False)
class Line:
    runs: list[Run]
    name: str = ""

    def turn(self) -> None:
        self.runs = [run.reversed() for run in reversed(self.runs)]

    @property
    def main(self) -> bool:
        return 2 * sum(run.edge.main for run in self.runs) > len(self.runs)


def find_lines(rails: Tidy) -> list[Line]:
    """In the order of writing. Loops are given their joins."""
    lines = _follow(rails)
    for line in [each for each in lines if not _is_terminal(rails, each.runs[0].start)]:
        _put_join(rails, line)
    lines = _Directions(rails, _follow(rails)).choose()
    while slip := _crossed_slip(rails, lines):
        lines = _turn_over(rails, lines, slip)
    _name(rails, lines)
    order = {name: n for n, name in enumerate(rails.graph.lines)}
    return sorted(lines, key=lambda line: (order.get(line.name, len(order)), not line.main))


def _is_terminal(rails: Tidy, port: Port) -> bool:
    return rails.nodes[port[0]].kind in (*LAST, "join") or port[1] == "reverse"


def _follow(rails: Tidy) -> list[Line]:
    def onward(first: Run) -> Iterator[Run]:
        run = first
        while not _is_terminal(rails, run.stop):
            if (run := rails.leaving[run.stop[0]][ACROSS[run.stop[1]]]).key == first.key:
                return
            yield run

    lines, seen = list[Line](), set[str]()
    for key, edge in rails.graph.edges.items():
        if key not in seen:
            runs = [first := Run(key, edge, True), *onward(first)]
            if _is_terminal(rails, runs[-1].stop):
                runs[:0] = [run.reversed() for run in onward(first.reversed())][::-1]
            seen.update(run.key for run in runs)
            lines.append(Line(runs))
    return lines


def _put_join(rails: Tidy, loop: Line) -> None:
    """Between two tracks if it can be, and best where a signal stands."""

    def merit(n: int) -> tuple[bool, bool, bool]:
        key, before, after = loop.runs[n].start[0], loop.runs[n - 1].edge, loop.runs[n].edge
        return rails.nodes[key].kind == "joint", before.track != after.track, bool(rails.signals_on(key))

    best = max(range(len(loop.runs)), key=merit)
    _make_join(rails, loop.runs[best].start[0] if merit(best)[0] else rails.split(loop.runs[best], 0.5))


def _make_join(rails: Tidy, key: str) -> None:
    rails.nodes[key].kind, rails.nodes[key].name = "join", rails.namer.numbered("Join {}")


class _Directions:
    """Direction spreads out from the chief line, so that a train keeps it through each switch.

    Round a reversing loop or a wye it cannot; it is given up on the least of the lines there.
    """

    def __init__(self, rails: Tidy, lines: list[Line]) -> None:
        self.rails, self.lines = rails, lines
        self.owner = {run.key: line for line in lines for run in line.runs}
        self.done: dict[Line, None] = {}
        self.mains = {line for line in lines if line.main}

    def choose(self) -> list[Line]:
        hinted = [line for line in self.lines if any(run.edge.line for run in line.runs)]
        for line in hinted:
            if sum(1 if run.forward else -1 for run in line.runs if run.edge.line) < 0:
                line.turn()
        if len(hinted) == len(self.lines):
            return hinted
        self._spread(hinted)
        for line in sorted(self.lines, key=self._rank):
            if line not in self.done:
                if not self._runs_east(line):
                    line.turn()
                self._spread([line])
        return list(self.done)

    def _rank(self, line: Line) -> tuple[bool, float]:
        return not line.main, -sum(measure(self.rails.points(run)) or 1 for run in line.runs)

    def _runs_east(self, line: Line) -> bool:
        """From left to right; a loop, along its lower side."""
        points = [point for run in line.runs for point in self.rails.points(run)]
        if not points or points[0] != points[-1]:
            return not points or points[0] < points[-1]
        return sum((b[0] - a[0]) * (a[1] + b[1]) for a, b in zip(points, points[1:], strict=False)) >= 0  # noqa: RUF007

    def _spread(self, first: list[Line]) -> None:
        self.done |= dict.fromkeys(first)
        waiting = deque(way for line in first for way in self._neighbours(line))
        while waiting:
            way = waiting.popleft()
            if (line := self.owner[way.key]) not in self.done:
                if not any(run.key == way.key and run.forward == way.forward for run in line.runs):
                    line.turn()
                self.done[line] = None
                for onward in self._neighbours(line):
                    urgent = (
                        self.owner[onward.key] in self.mains
                        or self.rails.nodes[onward.start[0]].kind == "slip"
                    )
                    (waiting.appendleft if urgent else waiting.append)(onward)

    def _neighbours(self, line: Line) -> Iterator[Run]:
        """Runs beside it, each in the direction that agrees with it."""
        for run in line.runs:
            yield from self._ways_on(run)
            yield from (way.reversed() for way in self._ways_on(run.reversed()))

    def _ways_on(self, run: Run) -> list[Run]:
        (key, port), rails = run.stop, self.rails
        if rails.nodes[key].kind == "slip":
            return [rails.leaving[key][{"back": "fore2", "fore": "back2"}.get(port) or ACROSS[port[:4]]]]
        if port == "points" and key in rails.partner:
            return [rails.leaving[rails.partner[key]]["points"]]
        return rails.ways_on(run)


def _crossed_slip(rails: Tidy, lines: list[Line]) -> str | None:
    """A slip's curves are written as if its two lines ran the same way."""
    ways: dict[str, bool] = {}
    for key, port in (run.stop for line in lines for run in line.runs):
        if rails.nodes[key].kind == "slip" and ways.setdefault(key, "back" in port) != ("back" in port):
            return key
    return None


def _turn_over(rails: Tidy, lines: list[Line], slip: str) -> list[Line]:
    """Makes a short line, running the other way, of the second line through a slip."""
    line, n = next(
        (line, n)
        for line in lines
        for n, run in enumerate(line.runs)
        if run.stop[0] == slip and run.stop[1].endswith("2")
    )
    arriving, leaving = line.runs[n].stop, line.runs[n + 1].start
    joints = [rails.split(rails.leaving[slip][port]) for _, port in (arriving, leaving)]
    for joint in joints:
        _make_join(rails, joint)
    before, after = (rails.leaving[joint]["fore"] for joint in joints)
    parts = [
        [*line.runs[:n], before.reversed()],
        [rails.leaving[joints[1]]["back"], rails.leaving[slip][arriving[1]]],
        [after, *line.runs[n + 2 :]],
    ]
    place = lines.index(line)
    return [*lines[:place], *map(Line, parts), *lines[place + 1 :]]


def _name(rails: Tidy, lines: list[Line]) -> None:
    """As it was written; else Main, or after the track or the end that it leads to."""
    namer, homes = Namer(), {node.track for node in rails.nodes.values()}
    for line in lines:
        for name, _ in Counter(run.edge.line for run in line.runs if run.edge.line).most_common(1):
            line.name = namer.unique(name)
    for line in lines:
        if line.name:
            continue
        own = Counter(run.edge.track for run in line.runs if not run.edge.track.startswith("Dark "))
        ends = [rails.nodes[key] for key, _ in (line.runs[0].start, line.runs[-1].stop)]
        branches = [node.name for node in ends if node.kind == "switch"]
        tracks = [track for track, _ in own.most_common() if track not in homes]
        if (line.main and not branches) or line is lines[0]:
            wanted = "Main"
        else:
            wanted = next(iter([*tracks, *(f"From {name}" for name in branches), *own]), "Line")
        line.name = namer.unique(wanted[:90])
