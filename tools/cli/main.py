"""The `towerman` command. Each module beside this one is the subcommand of its name."""

import atexit
import gc
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer

from ...controller.logic.mistakes import BadInput, printable

BAD_INPUT = 2
_FIRST = ("run", "import", "signal", "layouts", "new", "check", "test", "prove", "simulate")  # in the help


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("towerman", version("towerman"))
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Interlocking and block signals for model railroads and relay benches. Start with: towerman run"""


def build_app(wanted: str = "") -> typer.Typer:
    """Loads only the subcommand that is wanted, if there is one of that name."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_options)
    found = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = {n.rstrip("_").replace("_", "-"): n for n in found if n != "main" and not n.startswith("_")}
    names = list(modules)
    names.sort(key=lambda name: _FIRST.index(name) if name in _FIRST else len(_FIRST))
    for name in [wanted] if wanted in names else names:
        module = import_module(f"..{modules[name]}", __name__)
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name)(module.command)
    return app


def _hide_types(command: Any) -> None:
    """Typer's help shows Python's types, such as <bool> after a flag that takes no value."""
    for each in command.get_params(typer.Context(command)):
        if each.metavar is None and each.param_type_name == "option":
            each.metavar = "" if each.is_flag else max(each.opts, key=len).lstrip("-").upper()
    for child in getattr(command, "commands", {}).values():
        _hide_types(child)


def main(arguments: Sequence[str] | None = None) -> None:
    if arguments is None:
        arguments = sys.argv[1:]
        atexit.register(gc.freeze)  # or Python would take a large railroad apart, piece by piece, as it ends
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")  # a name may be more than the terminal can show
            if sys.platform == "win32":  # where a file or pipe would get the ANSI code page
                reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        command = typer.main.get_command(build_app(arguments[0] if arguments else ""))
        _hide_types(command)
        command(list(arguments), prog_name="towerman")
    except BadInput as error:
        for mistake in error.mistakes:
            print(printable(str(mistake)), file=sys.stderr)
        sys.exit(BAD_INPUT)
