"""The claims that follow from a railroad's track plan and rule book, and those that its files add."""

from ....controller.railroad import Railroad
from .brief import WATCHER, Brief, Claim
from .locking import Holding, claim_approach_locking, claim_restart, claim_route_locking, claim_switches
from .locks import claim_electric_locks, claim_traffic
from .paths import Paths
from .signals import claim_conflicts, claim_routes, claim_tracks
from .unknowns import claim_unknowns

__all__ = ["TOPICS", "WATCHER", "Brief", "Claim", "brief_for"]

TOPICS = (  # in the order of the report
    "Conflicting signals",
    "Switches",
    "Clear track",
    "Route locking",
    "Time locking",
    "Electric locks",
    "Traffic locking",
    "Aspects",
    "Unknown inputs",
    "Its own claims",
    "Not dead",
    "Settling",
)


def brief_for(railroad: Railroad) -> Brief:
    brief, paths = Brief(railroad, lemmas=list(railroad.lemmas)), Paths(railroad)
    holding = Holding(brief, paths)
    claim_conflicts(brief, paths)
    claim_routes(brief, paths)
    claim_tracks(brief)
    claim_approach_locking(brief, paths, holding)
    claim_restart(brief)
    claim_route_locking(brief, paths, holding)
    claim_switches(brief, holding)
    claim_electric_locks(brief, paths, holding)
    claim_traffic(brief, paths, holding)
    claim_unknowns(brief, paths)
    brief.claims += (Claim(c.kind, "Its own claims", c.text, c.source, c.guard) for c in railroad.claims)
    return brief
