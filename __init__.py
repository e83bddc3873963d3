"""Towerman: an interlocking and block-signal controller. These names are its public face (docs/python.md)."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .config.layout import load_layout
    from .config.scenario import load_scenario
    from .controller.explain import why
    from .controller.mistakes import BadInput
    from .controller.scan import Engine
    from .controller.units import parse_duration
    from .tools.bench.runner import run_scenario
    from .tools.prover import prove
    from .tools.simulator import simulate

__all__ = [
    "BadInput",
    "Engine",
    "load_layout",
    "load_scenario",
    "parse_duration",
    "prove",
    "run_scenario",
    "simulate",
    "why",
]

# Imported on first use, so that no command pays for another's libraries.
_HOMES = {
    "BadInput": ".controller.mistakes",
    "Engine": ".controller.scan",
    "load_layout": ".config.layout",
    "load_scenario": ".config.scenario",
    "parse_duration": ".controller.units",
    "prove": ".tools.prover",
    "run_scenario": ".tools.bench.runner",
    "simulate": ".tools.simulator",
    "why": ".controller.explain",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
