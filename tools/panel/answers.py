"""Answers "why?" for whatever an operator selects, and says what is in the way of a request."""

from copy import copy
from typing import Any

from ...controller.explain import why, why_not
from ...controller.guards import Guard, Is
from ..runtime.desk import resolve
from ..runtime.tower import Tower


class Answers:
    def __init__(self, tower: Tower) -> None:
        self.railroad = tower.railroad
        # The engine's own time is that of its last scan, and countdowns have run on since.
        self.engine = copy(tower.engine)
        self.engine.now = tower.now

    def about(self, name: str) -> dict[str, Any]:
        railroad, name = self.railroad, resolve(self.railroad, name)
        notes = []
        if section := railroad.sections.get(name):
            notes.append(self.obstacle(Is(section, "free")))
        if (free := railroad.switch_free.get(name)) and (held := self.obstacle(free)):
            notes.append(f"{name} is locked: {held}")
        answer = {"name": name, "why": why(railroad, self.engine, name), "notes": list(filter(None, notes))}
        if entrance := railroad.entrances.get(name):
            answer["routes"] = {route.name: self.in_the_way(name, route.name) for route in entrance.routes}
        return answer

    def obstacle(self, guard: Guard) -> str:
        return why_not(self.railroad, self.engine, guard)

    def in_the_way(self, signal: str, route: str) -> str:
        """Empty if the route is lined, or would be if it were asked for."""
        held = self.engine.values[self.railroad.entrances[signal].route]
        if held == route:
            return ""
        if held != "none":
            return f"{signal} holds route {held}"
        return self.obstacle(self.railroad.obtainable[route])

    def after_code(self, plant: str) -> list[str]:
        """What a row of levers has just asked for, and not been given."""
        railroad, values, refusals = self.railroad, self.engine.values, list[str]()
        row = railroad.lever_rows[plant]
        for switch, lever in row.switches.items():
            position, free = values[lever], railroad.switch_free.get(switch)
            if free and values.get(f"{switch}.call") != position and (held := self.obstacle(free)):
                refusals.append(f"{switch} cannot go {position}: {held}")
        return refusals
