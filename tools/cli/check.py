"""`towerman check`: reads the files, and prints the locking sheet."""

import json
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ._layout import LayoutName

if TYPE_CHECKING:
    from rich.console import Console

_GLUE = "\ue000"  # stands for a space while a table is laid out


def command(
    layout: LayoutName,
    wiring: Annotated[
        str | None, typer.Option(help="Also check this wiring file, and print the wiring list.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Check a layout, and print its locking sheet."""
    from ...config.layout.reader import load_layout
    from ...controller.sheet import locking_sheet

    railroad = load_layout(layout)
    sheet = locking_sheet(railroad)
    sheet["provisos"] = [proviso.as_json() for proviso in railroad.provisos]
    if wiring is not None:
        from ...config.wiring import load_wiring
        from ..wired.report import wiring_report

        sheet["wiring"] = wiring_report(railroad, load_wiring(wiring, railroad))
    if as_json:
        print(json.dumps(sheet, indent=2))
        return
    from rich.console import Console

    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 120
    _print_sheet(console, sheet)
    if wiring is not None:
        from ..wired.report import print_wiring

        print_wiring(console, sheet["wiring"])
    for warning in sheet["warnings"]:
        console.print(f"Note: {warning}", soft_wrap=True)
    for proviso in sheet["provisos"]:
        console.print(f"Proviso: {proviso['text']}", soft_wrap=True)
    console.print("No mistakes found.")


def _print_sheet(console: "Console", sheet: dict[str, Any]) -> None:
    from collections import defaultdict

    console.print(sheet["title"], style="bold")
    by_plant: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for route in sheet["routes"]:
        by_plant[route["plant"]].append(route)
    for plant, routes in sorted(by_plant.items(), key=lambda item: not item[0]):
        title = f"{plant} ({sheet['plants'][plant]})" if plant else "Automatic signals"
        _table(
            console, title, ("Route", "Tracks", "Switches", "Conflicts", "Release"), list(map(_row, routes))
        )
    if any(switch["flank"] for route in sheet["routes"] for switch in route["switches"]):
        console.print("A switch in brackets is off the route, and protects its flank.")
    by_kind: dict[str, list[str]] = defaultdict(list)
    for name, device in sheet["devices"].items():
        if device["kind"] != "health":
            by_kind[device["kind"]].append(name)
    rows: list[tuple[str, ...]] = [(kind, _listed(names)) for kind, names in by_kind.items()]
    _table(console, "Names for scenarios and wiring", ("Kind", "Devices"), rows)


def _listed(names: list[str]) -> str:
    """A line may break between names, but not within one."""
    return ", ".join(name.replace(" ", _GLUE) for name in names)


def _row(route: dict[str, Any]) -> tuple[str, ...]:
    from ...controller.logic.units import SECOND, format_duration

    switches = [
        ("({name} {position})" if each["flank"] else "{name} {position}").format_map(each)
        for each in route["switches"]
    ]
    release = route["locking"] and f"{format_duration(round(route['release'] * SECOND))}, {route['locking']}"
    lists = route["tracks"], switches, route["conflicts"]
    return route["name"], *map(_listed, lists), release or ""


def _table(console: "Console", title: str, heads: tuple[str, ...], rows: list[tuple[str, ...]]) -> None:
    from rich import box
    from rich.segment import Segments
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    console.print(f"\n{title}", style="bold")
    for head in heads:
        table.add_column(head, overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    laid = (each._replace(text=each.text.replace(_GLUE, " ")) for each in console.render(table))
    console.print(Segments(laid), end="")
