"""Restricting on purpose: a call-on into occupied track for one train, or a switching signal that stays."""

from collections.abc import Iterable

from ..locking.states import FOLLOWING, lock_is, no_route
from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is
from ..logic.machines import Machine, rule

CALLING = ("off", "on", "blind", "switching")
_SAYS = {"off": "{} has not been called on", "switching": "{} is set for switching"}


def calling(signal: str, *states: str) -> Guard:
    return Is(f"{signal}.calling", *(states or ("on", "blind", "switching")))


def call_on_machine(
    signal: str, asked: Guard, waiting: Guard, first_tracks: Iterable[str], switching: Guard = FALSE
) -> Machine:
    """It is `blind` while the first detected track is already occupied, so that entry cannot be seen.

    The call-on then lasts until the train has left the approach. `switching` lasts until the signal is
    taken away, whatever trains do.
    """
    over = lock_is(signal, "passed", "timing", "released", *FOLLOWING)
    ended = over | lock_is(signal, "dropping") | (no_route(signal) & ~asked)
    vacant = parts.clear(*first_tracks)
    rules = (
        rule("switching", "off", over | (no_route(signal) & ~switching)),
        rule("switching", "switching", TRUE),
        rule(None, "switching", switching & lock_is(signal, "idle", "locked")),
        rule(None, "off", ended | ~waiting),
        rule("off", "blind", asked & ~vacant),
        rule("off", "on", asked),
        rule("blind", "on", vacant),
    )
    return Machine(f"{signal}.calling", CALLING, rules, says=_SAYS, subject=signal)
