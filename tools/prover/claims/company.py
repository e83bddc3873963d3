"""Machines that are proved together with all that they read.

A plant with signals is proved whole. Elsewhere a claim comes with only the machines that it names.
"""

import re

from ....controller.logic.machines import Stage
from ..circuit.system import names_in
from .brief import Brief

_RELAYS = re.compile(r"\.(motor|drive|sequence|line \w+ward)$")  # each passes on what another has decided


def add_company(brief: Brief) -> None:
    railroad, named = brief.railroad, brief.logic.named
    whole = {railroad.devices[signal].plant for signal in railroad.plan.signals} - {""}
    apart = {name for name, machine in named.items() if machine.plant not in whole}
    claimed = names_in(*(claim.guard for claim in railroad.claims)) & apart
    brief.trailing.update(name for name in claimed if named[name].stage == Stage.INDICATORS)
    brief.trailing.update(filter(_RELAYS.search, apart))
    for signal in apart.intersection(railroad.plan.signals):
        if not railroad.traffic.keys().isdisjoint(named[signal].reads()):
            brief.trailing.add(signal)
    watchers = names_in(*brief.events).union(brief.name(signal, "owed") for signal in railroad.entrances)
    brief.trailing.update(
        w for w in watchers.intersection(brief.watchers) if brief.machine(w).plant not in whole
    )
