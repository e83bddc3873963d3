"""`towerman generate`."""

import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

from ...config.files.text import read_text
from ...controller.logic.mistakes import BadInput, Mistake, Names, Place
from ._bench import progress, save, say
from ._layout import LayoutName

_ADVICE = "To keep changes of your own, delete these two lines and rename the file."


def command(
    layout: LayoutName,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to write them.")
    ] = Path("tests"),
    wiring: Annotated[
        str | None, typer.Option(metavar="FILE", help="Use only the devices that this bench is wired to.")
    ] = None,
    signal: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this signal's routes. May be repeated.")
    ] = None,
) -> None:
    """Write the signal maintainer's tests of each route and plant, as scenarios."""
    from ...config.layout.reader import load_layout
    from ...config.scenario.writer import layout_reference, scenario_text
    from ..bench.maintainer.catalogue import Omitted, maintainer_tests
    from ..bench.untested import MARK, note_omissions

    railroad, wired, pace = load_layout(layout), None, {}
    if wiring:
        from ..bench.rack_plan import plan_rack

        plan = plan_rack(railroad, wiring)
        wired, pace = plan.wired, {"settle": plan.answers_in}
    try:
        only = [Names("signal", railroad.routes).resolve(name) for name in signal or ()]
        if unseen := [name for name in only if wired is not None and name not in wired]:
            raise ValueError(f"{unseen[0]} is not wired in {wiring}; wire it, or leave it out")
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--signal") from None
    texts: dict[Path, str] = {}
    reference, omitted = layout_reference(layout, output), list[str]()
    for test in maintainer_tests(railroad, reference, wired, only, **pace):
        progress(test.route)
        if isinstance(test, Omitted):
            omitted.append(f"{test.route}: {test.reason}.")
            say(f"Not tested: {omitted[-1]}")
            continue
        name = f"{_plain(test.route)}-{_plain(test.kind)}".strip("-")
        paths = (output / f"{name}{f'-{number}' * (number > 1)}.yaml" for number in count(1))
        path = next(path for path in paths if path not in texts)
        texts[path] = scenario_text(test.scenario, f"{MARK}\n{_ADVICE}")
    if not texts:
        text = "no route here can be tested; write scenarios by hand, or give a layout with track and signals"
        raise BadInput([Mistake(Place(layout, 1), text)])
    _replace(texts, output, whole=not only)
    note_omissions(output, reference, omitted, whole=not only)
    for proviso in railroad.provisos:
        say(f"Proviso: {proviso.text}")
    again = f" --wiring {wiring}" if wiring else ""
    say(f"Wrote {len(texts)} scenarios. Run them with: towerman test {output}{again}")


def _plain(text: str) -> str:
    """Short enough for any file system, whatever the alphabet."""
    return "-".join(re.findall(r"\w+", text.lower())).encode()[:48].decode(errors="ignore").strip("-")


def _replace(texts: dict[Path, str], folder: Path, whole: bool) -> None:
    """Only files that were generated, and for this layout, are written over or removed."""
    from ..bench.untested import MARK

    layout = next(line for line in next(iter(texts.values())).splitlines() if line.startswith("layout:"))
    ours = set[Path]()
    for path in filter(Path.is_file, folder.glob("*.yaml")):
        with suppress(BadInput):
            lines = read_text(path).splitlines()
            if lines[:1] == [f"# {MARK}"] and layout in lines:
                ours.add(path)
    text = "this is not a generated test of this layout, and would be lost; rename it, or use another folder"
    if in_the_way := [path for path in texts if path not in ours and os.path.lexists(path)]:
        raise BadInput(Mistake(Place(str(path), 1), text) for path in in_the_way)
    for path, text in texts.items():
        save(path, text)
    for path in sorted(ours - texts.keys()) if whole else ():
        path.unlink()
        say(f"Removed {path}, which this layout no longer gives.")
