"""Asks a plant for a route or a switch, by its own buttons, and says why if it will not."""

from typing import NamedTuple

from ...controller.logic.mistakes import Names, suggest
from ...controller.railroad import Controls, Railroad
from ...controller.track.plan import OTHER_POSITION
from ...controller.track.routes import Route
from ..tower.desk import Refused, resolve, resolve_word
from ..tower.tower import Tower
from .answers import Answers
from .levers import Levers
from .operators import Operator


class Request(NamedTuple):
    routes: tuple[Route, ...]  # the ways from one signal to one exit that will do, the best first
    by: Operator
    call_on: bool = False

    @property
    def signal(self) -> str:
        return self.routes[0].entrance

    def __str__(self) -> str:
        return f"{self.signal} to {self.routes[0].exit}"


def controls_of(tower: Tower, written: str, by: Operator) -> tuple[str, Controls]:
    controls = tower.railroad.controls
    if (signal := resolve(tower.railroad, written)) not in controls:
        raise Refused(f"{signal} is not a signal that an operator works")
    tower.desk.check_here(signal)
    by.check(tower.railroad, signal)
    return signal, controls[signal]


def offered(signal: str, what: str, control: str) -> str:
    if not control:
        raise Refused(f"{signal} has no {what}")
    return control


def ways_to(railroad: Railroad, signal: str, exit_name: str, only: str | None = None) -> tuple[Route, ...]:
    """The routes from that signal to that exit; or `only` the one of that name."""
    routes = [
        each for each in railroad.entrances[signal].routes if each.name in railroad.controls[signal].line
    ]
    exits = dict.fromkeys(route.exit for route in routes)
    if (found := Names("exit", exits).get(exit_name)) is None:
        raise Refused(f"there is no route from {signal} to {exit_name}; {suggest(exit_name, exits)}")
    ways = {route.name: route for route in routes if route.exit == found}
    if only is None:
        return tuple(ways.values())
    if (name := Names("route", ways).get(only)) is None:
        raise Refused(f"{only} is no route from {signal} to {found}; {suggest(only, ways)}")
    return (ways[name],)


class Lining:
    """Each request gives notes for the operator, or raises Refused having changed nothing."""

    def __init__(self, tower: Tower) -> None:
        self.tower, self.levers = tower, Levers(tower)

    def free_way(self, request: Request) -> Route | None:
        obtainable, values = self.tower.railroad.obtainable, self.tower.engine.values
        return next((route for route in request.routes if obtainable[route.name].holds(values)), None)

    def held_way(self, request: Request) -> Route | None:
        held = self.tower.engine.values[self.tower.railroad.entrances[request.signal].route]
        return next((route for route in request.routes if route.name == held), None)

    def line(self, request: Request) -> tuple[Route, list[str]]:
        tower, signal, by = self.tower, request.signal, request.by
        controls = tower.railroad.controls[signal]
        route = self.held_way(request) or self.free_way(request) or request.routes[0]
        buttons = [offered(signal, "call-on", controls.call_on)] if request.call_on else []
        buttons.append(controls.line[route.name])
        by.let_go(tower, [controls.cancel])
        for button in buttons:
            by.press(tower, button)
        # The plant may have taken another way to the same exit.
        taken = self.held_way(request._replace(routes=ways_to(tower.railroad, signal, route.exit)))
        # At a club, a route toward a neighbour waits a moment for that one to agree.
        if taken is None and not tower.club.awaits(tower.railroad.entrances[signal].route):
            obstacle = (
                str(Answers(tower).in_the_way(signal, route.name)) or "the plant did not take the request"
            )
            by.let_go(tower, reversed(buttons))  # so that what was refused is not given a moment later
            raise Refused(f"{request} is refused: {obstacle}")
        return taken or route, _wired_notes(self.levers.match_route(taken or route, by))

    def throw(self, written: str, position: str | None, by: Operator) -> tuple[str, list[str]]:
        """Gives the position that the switch is going to."""
        tower, railroad, values = self.tower, self.tower.railroad, self.tower.engine.values
        switch = resolve(railroad, written)
        if (button := f"{switch}.throw") not in railroad.logic.inputs:
            wrong = (
                "has no motor, so a crew throws it" if switch in railroad.plan.switches else "is no switch"
            )
            raise Refused(f"{switch} {wrong}")
        tower.desk.check_here(switch)
        by.check(railroad, button)
        group = railroad.plan.together(switch, "normal")
        watched = [name for each in group for name in (f"{each}.call", f"{each}.release") if name in values]
        before, called = [values[name] for name in watched], values[f"{switch}.call"]
        position = position and resolve_word(switch, position, tuple(OTHER_POSITION))
        if position == called:
            return called, []
        by.press(tower, button)
        moved = before != [values[name] for name in watched]
        if not moved and not tower.club.awaits(f"{switch}.call"):
            by.let_go(tower, [button])
            obstacle = str(Answers(tower).holding(switch)) or "it is on its way"
            raise Refused(f"{switch} cannot be thrown: {obstacle}")
        going = OTHER_POSITION.get(called) or values[f"{switch}.call"]
        return going, _wired_notes(self.levers.match_switch(switch, going, by))


def _wired_notes(levers: list[str]) -> list[str]:
    return [f"{', '.join(levers)} cannot follow, being wired; set them before you next press Code"] * bool(
        levers
    )
