"""All the files of an import, checked as Towerman would read them."""

from dataclasses import dataclass
from pathlib import Path
from textwrap import fill

from ...config.files.document import read_yaml
from ...config.graph import yaml_text
from ...config.jmri.direct import DirectWiring
from ...config.jmri.importing import Imported, import_panel
from ...config.layout.reader import document_from, outline_of, railroad_from
from ...config.wiring.imported import wiring_text
from ...config.wiring.reader import wiring_of
from ...controller.logic.mistakes import BadInput, Mistake
from ...controller.railroad import Railroad

WIRING, DIRECT, REPORT = "wiring.yaml", "wiring-direct.yaml", "report.txt"


@dataclass
class Import:
    imported: Imported
    files: dict[str, str]
    summary: str
    mistakes: list[str]  # in what was written, for the owner to mend


def prepare(panel: Path, folder: Path, panels: list[str], jmri: Path | None, scale: str | None) -> Import:
    """Writes nothing. Raises BadInput if the panel file cannot be used at all."""
    imported = import_panel(panel, panels, jmri, scale)
    files, mistakes = dict(imported.files), list[str]()
    try:
        # The locking's rules would take most of the time, and show no more mistakes.
        outline = outline_of(document_from(imported.files, folder), made=imported.files)
        railroad = outline or railroad_from(imported.files, folder)
    except BadInput as error:
        mistakes = list(map(str, error.mistakes))
    else:
        _note_unproved(imported, railroad)
        files[WIRING] = wiring_text(imported, railroad)
        mistakes = list(map(str, wiring_mistakes(files[WIRING], folder / WIRING, railroad)))
        files |= _direct(imported, railroad)
    summary = _summary(imported)
    files[REPORT] = _report(panel, imported, summary, mistakes)
    return Import(imported, files, summary, mistakes)


def _note_unproved(imported: Imported, railroad: Railroad) -> None:
    """JMRI gives Clear over track that it cannot see, so the owner will wonder."""
    notes, tracks = imported.devices.notes, railroad.plan.tracks
    for route in (route for routes in railroad.routes.values() for route in routes):
        notes.add("on-sight", *(name for name in sorted(route.unseen) if not tracks[name].detected))
        notes.add("inside", *(route.entrance for name in route.unseen if tracks[name].detected))


def wiring_mistakes(text: str, path: Path, railroad: Railroad) -> list[Mistake]:
    try:
        wiring_of(read_yaml(path, text), railroad)
    except BadInput as error:
        return error.mistakes
    return []


def _direct(imported: Imported, railroad: Railroad) -> dict[str, str]:
    """What its board cannot serve, such as a lamp on an accessory that must flash, stays with JMRI."""
    barred = set[str]()
    while (wiring := DirectWiring(imported.devices, railroad, barred)).data:
        checks = "; ".join(wiring.checks)
        comment = fill(f"Reaches the hardware without JMRI. A panel file does not say all, so {checks}.", 106)
        text = yaml_text(wiring.data, comment)
        wrong = {mistake.place.line for mistake in wiring_mistakes(text, Path(DIRECT), railroad)}
        if not wrong:
            still = f"; these still go through JMRI: {', '.join(wiring.left)}" if wiring.left else ""
            imported.devices.notes.add("direct", f"before you use {DIRECT}, {checks}{still}")
            return {DIRECT: text}
        line, refused = len(text.splitlines()), set[str]()
        for name, wires in reversed(wiring.data["points"].items()):
            size = len(yaml_text({"points": {name: wires}}).splitlines()) - 1
            refused |= {name} if wrong.intersection(range(line - size + 1, line + 1)) else set()
            line -= size
        if refused <= barred:
            imported.devices.notes.add("direct", "none is offered, since its addresses could not be used")
            break
        barred |= refused
    return {}


def _summary(imported: Imported) -> str:
    devices, graph = imported.devices, imported.graph
    switches = {node.name for node in graph.nodes.values() if node.kind in ("switch", "slip")}
    return (
        f"Blocks: {len(set(devices.tracks.values()))} ({len(devices.sensors)} detected). "
        f"Switches: {len(switches)} ({len(devices.detected)} with feedback). "
        f"Signals: {len(graph.signals)}. Plants: {len(graph.plants)}."
    )


def _report(panel: Path, imported: Imported, summary: str, mistakes: list[str]) -> str:
    lines = [f"Imported from {panel.name}", summary]
    for heading, notes in ({"To mend": mistakes} | imported.devices.notes.told()).items():
        if notes:
            lines += [
                "",
                heading,
                *(fill(note, 110, initial_indent="- ", subsequent_indent="  ") for note in notes),
            ]
    return "\n".join(lines) + "\n"
