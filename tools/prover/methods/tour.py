"""Works one engine to each state that must be possible, so that a large railroad starts once."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from time import monotonic

from ....controller.logic.guards import Guard
from ....controller.logic.machines import Logic
from ..circuit.system import System, names_in
from ..watching import WATCHER, Claim
from .steering import Walker

_MOVES = 40


def tour(
    system: System, claims: Sequence[Claim], deadline: float, progress: Callable[[str], None]
) -> set[int]:
    """Gives the numbers of the claims that it met."""
    if not claims:
        return set()
    names = names_in(*(guard for claim in claims for guard in (claim.guard, *claim.via)))
    needed = {machine.name for machine in system.window(names, len(system.order)).machines}
    machines = [m for m in system.logic.machines if m.name in needed or not m.name.startswith(WATCHER)]
    walker, met = Walker(Logic(system.logic.inputs, machines), seed=0), set[int]()
    asking: dict[Guard, list[int]] = defaultdict(list)
    for number, claim in enumerate(claims):
        asking[claim.guard].append(number)
    longest_first = sorted(enumerate(claims), key=lambda each: -len(each[1].via))  # it may pass the others
    for attempt, (number, claim) in product(range(1, 4), longest_first):
        if number in met or walker.engine.fault or monotonic() > deadline:
            continue
        progress(f"Working the signals: {len(met)} of {len(claims)}")
        via = () if claim.guard.holds(walker.values) else claim.via
        for stage, moves in (*((stage, _MOVES) for stage in via), (claim.guard, _MOVES * attempt)):
            if walker.reaches(stage, moves):
                met.update(asking.get(stage, ()))
        walker.tidy()
    return met
