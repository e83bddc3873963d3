"""`towerman compare`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.logic.units import SECOND, format_duration
from ._bench import NO_VERDICT, Settle, check_writable, duration, progress, save, say
from ._layout import LayoutName


def command(
    layout: LayoutName,
    wiring: Annotated[str, typer.Option(metavar="FILE", help="The boards that the rack is wired to.")],
    time: Annotated[
        int,
        typer.Option(
            "--for",
            parser=duration,
            metavar="TIME",
            help="How long to look for a disagreement, and again to shorten it.",
            show_default="10min",
        ),
    ] = 600 * SECOND,
    seed: Annotated[int, typer.Option(help="Chooses the moves.")] = 0,
    settle: Settle = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Where to write a disagreement.")
    ] = Path("disagreement.yaml"),
) -> None:
    """Run the same random trains on a rack and on the layout's logic, until they disagree."""
    from ...config.layout.reader import load_layout
    from ...config.scenario.reader import Scenario
    from ...config.scenario.writer import layout_reference, scenario_text
    from ..bench.benches import bench_for
    from ..bench.comparison import Comparison, Disagreement
    from ..bench.rack_plan import plan_rack
    from ..scenarios.subject import NoVerdict

    if time <= 0:
        raise typer.BadParameter(
            "nothing can be compared in no time; give some, such as 10min", param_hint="--for"
        )
    plan = plan_rack(load_layout(layout), wiring, settle)
    if os.path.lexists(output):
        raise BadInput(
            [Mistake(Place(str(output), 1), "this file would be lost; remove it, or name another with -o")]
        )
    check_writable(output)

    def keep(found: Disagreement) -> str:
        title = f"Where the rack first disagreed with the layout, on seed {seed}"
        text = scenario_text(
            Scenario(plan.railroad, found.steps, layout_reference(layout, output.parent), title)
        )
        save(output, text)
        return text

    rack = bench_for(plan, lambda text: progress(f"{comparison.moves} moves agree; {text}"))
    comparison, found, text, trouble = Comparison(rack, plan.wired, seed), None, "", ""
    try:
        with rack:
            if first := comparison.search(time):
                found, text = first, keep(first)
                say(f"They disagree at move {comparison.moves + 1}. Looking for a shorter way; Ctrl-C stops.")
                for shorter in comparison.shorten(first, time):
                    found, text = shorter, keep(shorter)
            rack.restore()
    except NoVerdict as error:
        trouble = str(error)
    except KeyboardInterrupt:
        trouble = "interrupted"
    if found:
        say(f"\n{text}\n" + "\n".join([f"The rack showed {found.failure.seen}.", *found.failure.why]))
        say(f"Repeat it with: towerman test {output} --wiring {wiring}")
        if trouble:
            say(f"Afterwards: {trouble}")
        raise typer.Exit(1)
    if trouble:
        say(f"No verdict, after {comparison.moves} moves: {trouble}")
        raise typer.Exit(NO_VERDICT)
    spent = format_duration(comparison.spent // SECOND * SECOND)
    say(f"The rack agreed with the layout's logic on {comparison.moves} moves, over {spent} (seed {seed}).")
