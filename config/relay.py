"""A relay file or a Microlok II program, as a layout in its own right."""

from pathlib import Path

from ..controller.aspects import RuleBook
from ..controller.builder import Builder
from ..controller.mistakes import BadInput, Place
from ..controller.plan import Plan
from ..controller.railroad import Railroad
from ..controller.relay_circuits import RelayWirer
from ..controller.relay_reading import read_program
from ..controller.settings import Source
from .text import read_text


def load_relay(path: Path | str) -> Railroad:
    """Raises BadInput, with every mistake found."""
    program = read_program(Source(read_text(path), Place(str(path), 1)))
    builder = Builder(program.title or Path(path).stem, Plan(), RuleBook("", {}, {}))
    wirer = RelayWirer(builder, program)
    wirer.declare()
    wirer.hold()
    wirer.wire()
    if builder.mistakes:
        raise BadInput(builder.mistakes)
    builder.railroad.files = [str(path)]
    return builder.railroad
