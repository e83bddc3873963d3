"""Guesses for highway crossings: no stick takes a train that is coming for one that is going away."""

from collections import defaultdict

from ....controller.logic import parts
from ....controller.logic.guards import Is
from ....controller.logic.machines import Machine
from ..circuit.system import names_in
from .brief import Brief


def add_road_hints(brief: Brief) -> None:
    plants = brief.railroad.plants.items()
    roads = {name: getattr(plant, "road", "") for name, plant in plants if plant.kind == "highway-crossing"}
    sticks: dict[str, list[Machine]] = defaultdict(list)
    for machine in brief.logic.machines:
        if machine.plant in roads and "leaving" in machine.states:
            sticks[roads[machine.plant]].append(machine)
    for road, track, coming in brief.trains.at_roads:
        reading = [each for each in sticks[road] if _leaves_by(each, track)]
        # An approach of several tracks has a stick for each.
        for stick in [each for each in reading if each.subject == track] or reading:
            leaving = Is(stick.name, "leaving")
            brief.guesses += ~(leaving & coming), ~(leaving & parts.clear(track))
            if "crossing" in stick.states:
                crossing = Is(stick.name, "crossing")
                brief.guesses += ~(crossing & parts.clear(stick.subject)), ~(crossing & coming)
            else:
                empty = Is(stick.name, "empty")
                brief.guesses += ~empty | parts.clear(track), ~(empty & coming)


def _leaves_by(stick: Machine, track: str) -> bool:
    return parts.repeater(track) in names_in(
        *(each.guard for each in stick.rules if each.target == "leaving")
    )
