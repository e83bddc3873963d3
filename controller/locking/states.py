"""The words of a signal's `.route` and `.lock` machines, as guards for everything that reads them."""

from collections.abc import Iterable

from ..logic.guards import Guard, Is, any_of
from ..track.routes import Route, by_signal

# A train has taken the signal, and is yet to be proved in, or through what no detector covers.
PROVING_ENTRY = ("entering", "doubting")
OUT_OF_SIGHT = ("unseen", "arriving")  # no time runs: if the train is gone, a person must say so
ACROSS_A_GAP = (*OUT_OF_SIGHT, "clearing", "expiring")
FOLLOWING = (*PROVING_ENTRY, *ACROSS_A_GAP)
HOLDING = ("locked", "passed", "dropping", "timing", *FOLLOWING)


def lock_is(signal: str, *states: str) -> Guard:
    return Is(f"{signal}.lock", *states)


def selected(*routes: Route) -> Guard:
    """One of these routes, all from one signal, has been granted."""
    return Is(f"{routes[0].entrance}.route", *[route.name for route in routes])


def any_selected(routes: Iterable[Route]) -> Guard:
    """The same, of routes from any signals."""
    return any_of(selected(*own) for own in by_signal(routes))


def no_route(signal: str) -> Guard:
    return Is(f"{signal}.route", "none")


def cleared(route: Route) -> Guard:
    """The route is lined and locked, and its signal has been neither taken away nor passed."""
    return lock_is(route.entrance, "locked") & selected(route)
