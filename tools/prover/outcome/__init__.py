"""The claims about trains on rails, which are what "proved" promises.

They are given a `View`: the rails, and what devices show. They know nothing of routes, plant limits,
conflicts, sections or stretches, and import none of that code, so they cannot share its blind spots.
"""

from ..watching import Watching
from .meetings import MEETINGS, claim_meetings
from .points import POINTS, claim_local_control, claim_points
from .roads import ROADS, claim_roads
from .trains import Trains
from .view import View

__all__ = ["OUTCOMES", "Trains", "View", "claim_outcomes"]

OUTCOMES = (MEETINGS, POINTS, ROADS)


def claim_outcomes(view: View, watching: Watching) -> Trains:
    trains = Trains(view, watching)
    claim_local_control(trains)
    trains.follow()
    claim_meetings(trains)
    claim_points(trains)
    trains.at_roads = claim_roads(view, watching)
    return trains
