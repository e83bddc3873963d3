"""`towerman run`."""

import gc
import sys
import traceback
from pathlib import Path
from typing import Annotated

import typer

from ..importing.bare_panel import with_signals
from ._layout import LayoutName
from ._serving import Host, NoBrowser, Port, Token, refusals

FASTEST = 10_000


def command(
    layout: LayoutName = "owego",
    wiring: Annotated[
        str | None, typer.Option(help="Work real boards: a wiring file, or a bundled one.", metavar="FILE")
    ] = None,
    port: Port = None,
    no_browser: NoBrowser = False,
    state: Annotated[
        Path | None, typer.Option(help="Keep the state and the recording in this folder.", metavar="DIR")
    ] = None,
    fast: Annotated[float, typer.Option(help="Divide every time release by this.", metavar="N")] = 1,
    host: Host = "127.0.0.1",
    token: Token = None,
    seed: Annotated[int | None, typer.Option(help="Bring the same simulated trains every time.")] = None,
    club: Annotated[
        Path | None, typer.Option(help="Share the layout among the computers of a club file.", metavar="FILE")
    ] = None,
    computer: Annotated[
        str, typer.Option("--as", help="Which of those computers this is.", metavar="NAME")
    ] = "",
    operator: Annotated[
        list[str] | None,
        typer.Option(
            help="Print a link that works only these plants. Give it once for each.", metavar="NAME=PLANTS"
        ),
    ] = None,
    clock: Annotated[
        str, typer.Option(help="Start the fast clock at this time of day, or follow jmri.", metavar="TIME")
    ] = "",
    clock_rate: Annotated[
        float | None,
        typer.Option(help="Run the fast clock this many times faster.", metavar="N", min=0.1, max=100),
    ] = None,
) -> None:
    """Run a layout, with its panel: on simulated trains, or with --wiring on real boards."""
    if not 1 <= fast <= FASTEST:
        raise typer.BadParameter(f"give a number from 1 to {FASTEST}", param_hint="--fast")
    if computer and not club:
        raise typer.BadParameter("it names a computer of a club file; add --club FILE", param_hint="--as")
    if wiring is None and club is None:
        layout = with_signals(layout)
    gc.disable()  # while loading, which makes much and drops little
    from ...controller.logic.mistakes import BadInput, printable
    from ..runtime.lifetime import Serving
    from ..runtime.proof import Unsafe
    from ..runtime.run import Orders, Session
    from ..tower.desk import Refused
    from ..tower.terminal import Terminal

    serving = Serving(host, port, token, not no_browser)
    orders = Orders(
        layout, wiring, state, fast, seed, club, computer, serving, operator or (), clock, clock_rate
    )
    with refusals():
        try:
            with Terminal() as terminal:
                Session(orders, terminal).run()
        except Unsafe as unsafe:
            advice = f"Nothing was driven. To see it all, and save a scenario: towerman prove {layout}"
            print(*map(printable, [*unsafe.lines, advice]), sep="\n", file=sys.stderr)
            raise typer.Exit(1) from None
        except (BadInput, Refused):
            raise
        except Exception:
            traceback.print_exc()
            print(
                "Towerman met an internal error, told its outputs to go safe, and stopped.", file=sys.stderr
            )
            raise typer.Exit(1) from None
        finally:
            gc.enable()
