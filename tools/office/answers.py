"""Answers "why?" for whatever an operator selects, and says what is in the way of a request."""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import Any

from ...controller.explain import Explanation, explain, in_the_way_of, what_to_do
from ...controller.locking.switches import fits
from ...controller.logic.guards import TRUE, Guard, Is, all_of
from ...controller.track.plan import OTHER_POSITION
from ...controller.track.routes import Route
from ..tower.desk import resolve
from ..tower.tower import Tower


def reply(name: str, why: str, notes: Iterable[str] = (), remedies: Iterable[str] = ()) -> dict[str, Any]:
    told = list(dict.fromkeys(remedies))
    return {"name": name, "why": why, "notes": list(notes), "remedies": told, "advice": what_to_do(told)}


class Answers:
    def __init__(self, tower: Tower) -> None:
        self.railroad, self.tower = tower.railroad, tower
        # The engine's own time is that of its last scan, and countdowns have run on since.
        self.engine = copy(tower.engine)
        self.engine.now = tower.now

    def about(self, name: str) -> dict[str, Any]:
        railroad, name = self.railroad, resolve(self.railroad, name)
        if computer := self.tower.desk.elsewhere.get(name):
            return reply(name, f"{name} belongs to computer {computer}")
        found, held, notes = explain(railroad, self.engine, name), self.holding(name), list[str]()
        if cause := held.cause:
            notes.append(cause if cause.startswith(f"{name} ") else f"{name} is locked: {cause}")
        if cause := self.lever_held(name):
            notes.append(f"{name} will not move: {cause}")
        answer = reply(name, found.cause, notes, found.remedies + held.remedies)
        if entrance := railroad.entrances.get(name):
            routes = {route.name: self.in_the_way(name, route.name) for route in entrance.routes}
            answer["routes"] = {route: each.cause for route, each in routes.items()}
            answer["route_remedies"] = {route: each.remedies for route, each in routes.items() if each.cause}
            answer["route_advice"] = {r: what_to_do(each) for r, each in answer["route_remedies"].items()}
        return answer

    def obstacle(self, guard: Guard) -> Explanation:
        return in_the_way_of(self.railroad, self.engine, guard)

    def unlocked(self, name: str) -> Guard:
        """Nothing locks this track, or keeps this switch from going over."""
        railroad = self.railroad
        if section := railroad.sections.get(name):
            return Is(section, "free")
        if name not in railroad.switch_free:
            return TRUE
        # A route has its switches from the moment that it is granted, before it can lock them.
        group = railroad.plan.together(name, "normal") if name in railroad.plan.switches else {}
        wanting = (
            Is(entrance.route, "none")
            for entrance in railroad.entrances.values()
            for route in entrance.routes
            if self.engine.values[entrance.route] == route.name
            and any(need.switch in group for need in route.needs)
        )
        going = OTHER_POSITION.get(self.engine.values.get(f"{name}.call", ""))
        return all_of(
            (railroad.switch_free[name], *wanting, fits(railroad.plan, name, going) if going else TRUE)
        )

    def holding(self, name: str) -> Explanation:
        return self.obstacle(self.unlocked(name))

    def lever_held(self, lever: str) -> str:
        """What keeps a lever with a lock of its own from moving. One that was forced may be put back."""
        lock = self.railroad.devices.get(f"{lever}.lock")
        if lock is None or lock.at != lever or self.engine.values[lock.name] != "locked":
            return ""
        if any(alarm.device == lever for alarm in self.tower.alarms):
            return ""
        return self.obstacle(~Is(lock.name, "locked")).cause or f"{lock.name} is locked"

    def in_the_way(self, signal: str, route: str, again: bool = False) -> Explanation:
        """It has no cause if the route would be given; or is lined, unless it is wanted `again`."""
        held = self.engine.values[self.railroad.entrances[signal].route]
        return self.obstacle(TRUE if held == route and not again else self.railroad.obtainable[route])

    def after_code(self, plant: str) -> list[str]:
        """What a row of levers has just asked for, and not been given."""
        railroad, values, refusals = self.railroad, self.engine.values, list[str]()
        row = railroad.lever_rows[plant]
        for switch, lever in row.switches.items():
            position = values[lever]
            if self.tower.club.awaits(f"{switch}.call"):
                continue
            if (
                position not in (values[switch], values[f"{switch}.call"])
                and (held := self.holding(switch)).cause
            ):
                refusals.append(f"{switch} cannot go {position}: {held}")
        for route in self.levered_routes(plant):
            asking = self.tower.club.awaits(railroad.entrances[route.entrance].route)
            if not asking and (obstacle := self.in_the_way(route.entrance, route.name)).cause:
                refusals.append(f"{route.entrance} to {route.exit} is refused: {obstacle}")
        return refusals

    def levered_routes(self, plant: str) -> Iterator[Route]:
        """Those that a row's levers describe."""
        railroad, values, row = self.railroad, self.engine.values, self.railroad.lever_rows[plant]
        for lever, signal in ((lever, signal) for lever, each in row.signals.items() for signal in each):
            if railroad.plan.direction(railroad.plan.signals[signal].rear) != values[lever]:
                continue
            for route in railroad.entrances[signal].routes:
                needs = (need for need in route.needs if need.switch in row.switches and not need.flank)
                if all(values[row.switches[need.switch]] == need.position for need in needs):
                    yield route
