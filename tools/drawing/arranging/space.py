"""Keeps labels and symbols off the track and off each other."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise, product
from math import ceil, dist
from typing import NamedTuple

from .geometry import Point

_CELL = 64
_RAIL = 5
_NUDGE = 7


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def middle(self) -> float:
        return self.x + self.width / 2

    def meets(self, other: "Box") -> bool:
        return (
            self.x < other.right and other.x < self.right and self.y < other.bottom and other.y < self.bottom
        )

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.x), self.right), min(max(point[1], self.y), self.bottom)


def around(boxes: Sequence[Box], margin: float = 0) -> Box:
    left, top = min(box.x for box in boxes) - margin, min(box.y for box in boxes) - margin
    right, bottom = max(box.right for box in boxes) + margin, max(box.bottom for box in boxes) + margin
    return Box(left, top, right - left, bottom - top)


class Space:
    def __init__(self) -> None:
        self.boxes: list[Box] = []
        self.labels: list[Box] = []  # those of them that were fitted or placed
        self._cells: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def take(self, box: Box) -> Box:
        self.boxes.append(box)
        for cell in _cells(box):
            self._cells[cell].append(box)
        return box

    def take_line(self, points: Sequence[Point], reach: float = _RAIL) -> None:
        for start, end in pairwise(points):
            parts = 1 if start[0] == end[0] or start[1] == end[1] else ceil(dist(start, end) / 6)
            dx, dy = (end[0] - start[0]) / parts, (end[1] - start[1]) / parts
            left, top = start[0] + min(dx, 0) - reach, start[1] + min(dy, 0) - reach
            for part in range(parts):
                self.take(Box(left + part * dx, top + part * dy, abs(dx) + 2 * reach, abs(dy) + 2 * reach))

    def free(self, box: Box) -> bool:
        padded = Box(box.x - 3, box.y - 1, box.width + 6, box.height + 2)
        return not any(padded.meets(other) for cell in _cells(padded) for other in self._cells.get(cell, ()))

    def fit(self, width: float, height: float, corners: Iterable[Point]) -> Box | None:
        """Takes the first of these top left corners that is free, if any is."""
        box = next(filter(self.free, (Box(x, y, width, height) for x, y in corners)), None)
        return box and self._label(box)

    def place(self, width: float, height: float, corners: Sequence[Point]) -> Box:
        """Takes the first of these top left corners that is free, or else the nearest place that is."""
        boxes = (
            Box(x + dx, y + dy, width, height) for ring in _rings() for x, y in corners for dx, dy in ring
        )
        return self._label(next(filter(self.free, boxes)))

    def _label(self, box: Box) -> Box:
        self.labels.append(box)
        return self.take(box)


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    across = range(int(box.x // _CELL), int(box.right // _CELL) + 1)
    return product(across, range(int(box.y // _CELL), int(box.bottom // _CELL) + 1))


def _rings() -> Iterator[list[Point]]:
    """Sliding along the track is better than leaving it. Far out the steps grow, so that the search ends."""
    yield [(0, 0)]
    for number in count(1):
        far = _NUDGE * max(number, number**2 / 16)
        half = far / 2
        yield [(-far, 0), (far, 0), (0, -half), (0, half), *product((-half, half), (-half, half))]
