"""`towerman simulate`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ...controller.logic.mistakes import BadInput, Mistake, Place
from ...controller.logic.units import HOUR, format_duration
from ._bench import check_writable, duration, progress, save, say
from ._layout import LayoutName

LONGEST = 366 * 24 * HOUR


def command(
    layout: LayoutName,
    time: Annotated[
        int,
        typer.Option("--for", parser=duration, metavar="TIME", help="How long to run.", show_default="24h"),
    ] = 24 * HOUR,
    seed: Annotated[int, typer.Option(help="The same seed gives the same run.")] = 0,
    loss_of_shunt: Annotated[
        bool, typer.Option("--loss-of-shunt", help="Have tracks read vacant under trains, for up to 5 s.")
    ] = False,
    careless: Annotated[
        bool,
        typer.Option(
            "--careless", help="No dispatcher, and any button at any time: only signals keep trains apart."
        ),
    ] = False,
    timetable: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A CSV timetable, in place of the layout's.", readable=False),
    ] = None,
    chart: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the time-distance chart, as SVG.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Report as JSON.")] = False,
) -> None:
    """Run trains at full speed, and report collisions, derailments, deadlocks and lateness."""
    if not 0 < time <= LONGEST:
        raise typer.BadParameter("give a time from 1s to 366 days", param_hint="--for")
    from ...config.layout.reader import load_layout
    from ...config.trains.timetable import load_timetable
    from ..simulator import Session
    from ..simulator.chart import time_distance_chart
    from ..simulator.summary import summary

    railroad = load_layout(layout)
    schedules = load_timetable(timetable, railroad.plan) if timetable else None
    session = Session(
        railroad,
        seed,
        loss_of_shunt=loss_of_shunt,
        careless=careless,
        timetable=schedules,
        tracing=bool(chart),
    )
    if chart and chart.suffix.lower() != ".svg":
        raise BadInput([Mistake(Place(str(chart), 1), "the chart is SVG; give it a name that ends in .svg")])
    check_writable(chart)
    for done in range(0, time, HOUR):
        progress(f"{done // HOUR} h of {format_duration(time)}")
        session.run(min(HOUR, time - done))
    progress("")
    report = session.simulator.report()
    if chart:
        save(chart, time_distance_chart(railroad.title, railroad.plan, report))
    if as_json:
        heading = {
            "layout": railroad.title,
            "seed": seed,
            "loss_of_shunt": loss_of_shunt,
            "careless": careless,
        }
        print(json.dumps(heading | report.as_json(), indent=2))
    else:
        dirt = ", careless" * careless + ", with loss of shunt" * loss_of_shunt
        say(
            "\n".join((f"{railroad.title}: {format_duration(time)}, seed {seed}{dirt}", "", *summary(report)))
        )
        if not report.trains_started:
            say("No train ran, so this shows nothing. " + _why_none(bool(railroad.plan.tracks)))
    raise typer.Exit(int(bool(report.incidents)))


def _why_none(has_track: bool) -> str:
    if has_track:
        return "Run it for longer, or give the layout a way between two ends or bumpers, or a loop."
    return "Relay logic has no track; try it with towerman test or towerman prove."
