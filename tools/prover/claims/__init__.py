"""The claims that follow from a railroad's track plan and rule book, and those that its files add."""

from ....controller.railroad import Railroad
from ..outcome import OUTCOMES, claim_outcomes
from ..watching import WATCHER, Claim
from .block_hints import add_block_hints, add_spur_hints
from .brief import Brief
from .company import add_company
from .hints import add_hints
from .locking import Holding, claim_approach_locking, claim_restart, claim_route_locking, claim_switches
from .locks import claim_electric_locks, claim_traffic
from .outlook import view_of
from .paths import Paths
from .road_hints import add_road_hints
from .sending_hints import about_sending
from .signals import claim_conflicts, claim_routes, claim_tracks
from .unknowns import claim_unknowns

__all__ = ["TOPICS", "WATCHER", "Brief", "Claim", "brief_for"]

TOPICS = (  # in the order of the report
    *OUTCOMES,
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
    brief, paths = Brief(railroad), Paths(railroad)
    trains = brief.trains = claim_outcomes(view_of(railroad, brief.people), brief)
    brief.lemmas[len(railroad.lemmas) : len(railroad.lemmas)] = about_sending(brief)  # the rest lean on them
    add_hints(brief)
    add_block_hints(brief)
    add_spur_hints(brief)
    add_road_hints(brief)
    brief.trailing.update(brief.watchers)
    holding = Holding(brief, paths, trains)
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
    add_company(brief)
    return brief
