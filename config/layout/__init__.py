"""Layout files."""

from pathlib import Path
from typing import TYPE_CHECKING

from .reader import load_layout

if TYPE_CHECKING:
    from ...controller.railroad import Railroad
    from ..graph import Graph

__all__ = ["load_layout", "read_graph"]


def read_graph(layout: "str | Path | Railroad") -> "Graph":
    from . import to_graph  # most commands have no use for graphs

    return to_graph.read_graph(layout)
