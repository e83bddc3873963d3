"""Reads a layout, and assembles its railroad."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import Field

from ...controller.assembly import assemble, check_plants, outline
from ...controller.builder import LOSS_OF_SHUNT, Builder
from ...controller.logic.mistakes import BadInput, Mistake, Names, Place
from ...controller.logic.settings import Duration, Name, Scale, Settings, Source, fold
from ...controller.outline import NeedsTheLocking
from ...controller.plant import Plant
from ...controller.railroad import Railroad
from ...controller.relays.equations import Program
from ...controller.track.aspects import RuleBook
from ...controller.track.plan import Plan
from ...plants import plant_class
from ..files.bundled import locate
from ..files.document import Document, read_yaml
from ..files.text import read_text
from ..jmri.xml_file import is_xml
from .books import book_of
from .entries import Detection, SignalType
from .lines import Lines, scale_of
from .patterns import read_layout_file
from .tracklaying import TrackLayer

_Make = Callable[[Builder, Mapping[str, Plant], Mapping[str, Place]], Railroad]
RELAY_SUFFIXES = (".relay", ".ml2", ".gn2", ".mll", ".gnl")
_OTHER_SORTS = {  # by a key that only they have
    "steps": "this is a scenario, not a layout; run it with towerman test",
    "boards": "this is a wiring file, not a layout; name the layout, and give this file after --wiring",
}


class LayoutFile(Settings):
    title: str = Field("", description="The layout's name; by default, the file's.")
    scale: Scale | None = Field(
        None,
        description="HO, N, O, OO, TT, Z, S, G, or a ratio. Lengths are then the model's.",
    )
    rulebook: str = Field(
        "aar-1946", description="A bundled rule book, a path, or `jmri:NAME` for a signal system."
    )
    signal_type: SignalType = Field(
        "color-light",
        description="color-light, searchlight, position-light, semaphore, lower-quadrant or board.",
    )
    detected: Detection = Field(
        "yes", description="For tracks that do not say: `yes`, `no`, `engine` or `spots`."
    )
    loss_of_shunt: Duration = Field(
        LOSS_OF_SHUNT, description="A track is clear only after reading vacant for longer than this."
    )
    lines: dict[Name, Any] = Field(min_length=1, description="The track, by line name.")
    plants: dict[Name, Any] = Field({}, description="By name: each plant's kind, and that kind's settings.")
    simulation: Any = Field(None, description="Traffic for the simulator; by default it is derived.")
    positions: Any = Field(default=None, description="Where each line is drawn. No logic depends on it.")


@contextmanager
def no_collecting() -> Iterator[None]:
    """Loading makes much and drops little, so collecting garbage would take a third of its time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@no_collecting()
def load_layout(name: str | Path, beside: Path | None = None) -> Railroad:
    """A bundled name, a layout file, a JMRI panel file or a relay file. Raises BadInput."""
    path = locate(name, "layouts", "layout", beside)
    if path.suffix.lower() in RELAY_SUFFIXES:
        from ..relays.reader import load_relay

        return load_relay(path)
    if is_xml(path):
        from ..jmri.importing import import_panel

        railroad = railroad_from(import_panel(path).files, Path(f"{path} (imported)"))
        railroad.files = [str(path)]
        return railroad
    files: list[str] = []
    document = read_layout_file(path, files)
    for key, told in _OTHER_SORTS.items():
        if document.get("lines") is None and document.get(key) is not None:
            raise BadInput([Mistake(Place(str(path), 1), told)])
    return railroad_of(document, files)


def document_from(made: Mapping[str, str], folder: Path) -> Document:
    """`made` holds the texts of files that might be in that folder, the layout first."""
    name, text = next(iter(made.items()))
    return read_layout_file(folder / name, [], {(folder / name).resolve(): text})


def railroad_from(made: Mapping[str, str], folder: Path) -> Railroad:
    return railroad_of(document_from(made, folder), [], made)


@no_collecting()
def railroad_of(document: Document, files: list[str], made: Mapping[str, str] | None = None) -> Railroad:
    """Raises BadInput, with every mistake found. The other files that it reads are added to `files`."""
    return _read(document, files, made or {}, assemble)


@no_collecting()
def outline_of(
    document: Document, read: Iterable[str] = (), made: Mapping[str, str] | None = None
) -> Railroad | None:
    """Raises as `railroad_of` does, but sooner; see `assembly.outline`. None if only that can tell."""
    try:
        return _read(document, [str(document.path)], made or {}, partial(outline, read=read))
    except NeedsTheLocking:
        return None


def _read(document: Document, files: list[str], made: Mapping[str, str], make: _Make) -> Railroad:
    try:
        railroad = _assemble(document, files, made, make)
    except BadInput as error:
        raise BadInput([*document.mistakes, *error.mistakes]) from None
    railroad.files, railroad.made = files, dict(made)
    if railroad.layout.simulation is not None:
        from ..trains.simulation import read_simulation

        read_simulation(railroad)
    return railroad


@no_collecting()
def first_mistakes(document: Document) -> list[Mistake]:
    """Those that show before the locking is built, which takes most of the time."""
    try:
        _assemble(document, [], {}, check_plants)
    except BadInput as error:
        return BadInput([*document.mistakes, *error.mistakes]).mistakes
    return []


def layout_title(path: Path) -> str:
    """Without the cost of assembling a whole railroad."""
    if path.suffix.lower() in RELAY_SUFFIXES or is_xml(path):
        return load_layout(path).title
    return str(read_yaml(path).get("title") or path.stem)


def _assemble(document: Document, files: list[str], made: Mapping[str, str], make: _Make) -> Railroad:
    layout = document.validate(LayoutFile)
    lines, plan, book = document.get("lines"), None, None
    # Each part is read even when another is wrong, so that all mistakes show at once.
    try:
        book = book_of(document, files, made)
    except BadInput as error:
        document.mistakes += error.mistakes
    track = Document(document.path, document.data)
    try:
        if isinstance(lines, dict):
            usual = (layout.signal_type, layout.detected) if layout else ("color-light", "yes")
            plan = _lay(Lines(track), book, *usual)
    except BadInput as error:
        document.mistakes += error.mistakes
    plants = _read_plants(document, _context(plan, files) | {"scale": scale_of(document)})
    document.finish()
    assert layout and plan and book
    builder = partial(Builder, layout.title or document.path.stem, plan, book, layout.loss_of_shunt)
    railroad = _build(make, builder, plants, {name: name.place for name in document.get("plants") or {}})
    if layout.positions:
        from .positions import read_positions

        railroad.positions = read_positions(layout.positions, plan)
    railroad.layout = layout.model_copy(
        update={"lines": {}, "plants": {}, "positions": None}
    )  # now in the plan
    return railroad


def _lay(lines: Lines, book: RuleBook | None, signal_type: SignalType, detected: Detection) -> Plan | None:
    plan = book and TrackLayer(lines, book, signal_type, detected).lay()
    for line in lines.lines:  # each refers back to its line, and nothing is collected while loading
        line.mentions.clear()
    return plan


def _build(
    make: _Make, builder: Callable[[], Builder], plants: dict[str, Plant], places: dict[str, Place]
) -> Railroad:
    """The owner's names come first: a road's bell keeps its name, though a tower of that name has one too."""
    first = builder()
    try:
        return make(first, plants, places)
    except BadInput:
        if not first.clashes:
            raise
    second = builder()
    second.taken = first.clashes
    return make(second, plants, places)


def _context(plan: Plan | None, files: list[str]) -> dict[str, Any]:
    def read(name: Any) -> Source:
        path = Path(name.place.file).parent / name.replace("\\", "/")
        if not path.is_file():
            raise ValueError(f"there is no file {name}; give its path from this file's folder")
        files.append(str(path))
        return Source(read_text(path), Place(str(path), 1))

    def program(source: Source) -> Program:
        from ..relays.languages import read_program  # most layouts have no relays

        return read_program(source)

    if plan is None:
        return {"read": read, "program": program}
    return {
        "read": read,
        "program": program,
        "track": Names("track", plan.tracks),
        "signal": Names("signal", plan.signals),
        "switch": Names("switch", plan.switches),
        "place": Names("place", [*plan.tracks, *plan.signals, *plan.switches, *plan.landmarks]),
    }


def _read_plants(document: Document, context: dict[str, Any]) -> dict[str, Plant]:
    plants: dict[str, Plant] = {}
    written = document.get("plants")
    for name, settings in written.items() if isinstance(written, dict) else ():
        kind = Document(document.path, settings).get("kind")
        try:
            if not isinstance(kind, str):
                raise ValueError(f"plant {name} has no kind; add one, such as 'kind: interlocking'")
            if plant := document.read(plant_class(fold(kind)), settings, context):
                plants[str(name)] = plant.for_a_model() if (context["scale"] or 1) > 1 else plant
        except ValueError as error:
            document.refuse(getattr(kind, "place", name.place), str(error))
    return plants
