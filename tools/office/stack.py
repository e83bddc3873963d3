"""Stacked routes: requests that wait their turn. Each is given by its own button, as a hand would."""

from contextlib import suppress
from itertools import count

from ...controller.shared.desk_aids import stack_lever, stack_waiting
from ...controller.track.routes import Route
from ..tower.desk import Refused
from ..tower.events import ANYONE, Scan, Update
from .answers import Answers
from .lining import Lining, Request
from .operators import Operator

MOST_WAITING = 100


class Stack:
    """A request never overtakes an earlier one that it conflicts with, so a meet goes as it was set up."""

    def __init__(self, lining: Lining) -> None:
        self.lining, self.tower, self.railroad = lining, lining.tower, lining.tower.railroad
        self.waiting: dict[int, Request] = {}
        self._numbers = count(1)
        self._asked: set[int] = set()  # at a club, the other computers take a moment to agree
        self._lit: set[str] = set()
        self._ours: set[str] = set()  # buttons that were pressed from here since the last update
        self.tower.subscribe(self._follow)

    def add(self, request: Request) -> int:
        """Gives its number. It is lined at once if it can be, and is then no longer `waiting`."""
        self.tower.check_workable()
        if len(self.waiting) >= MOST_WAITING:
            raise Refused(f"{MOST_WAITING} routes are stacked already; cancel some")
        self.waiting[number := next(self._numbers)] = request
        self._serve()
        if number in self.waiting:
            self.tower.note(f"{request} is stacked", request.by.name, request.signal)
        return number

    def remove(self, number: int, by: Operator) -> None:
        if (request := self.waiting.get(number)) is None:
            raise Refused(f"no stacked route has the number {number}; it may just have been lined")
        by.check(self.railroad, request.signal)
        self._drop(number, by.name)
        self._serve()

    def clear(self, signal: str, by: str) -> None:
        for number in [number for number, each in self.waiting.items() if each.signal == signal]:
            self._drop(number, by)

    def in_the_way(self, number: int) -> str:
        request = self.waiting[number]
        if earlier := self._ahead_of(number):
            return f"{earlier} was stacked first"
        return Answers(self.tower).in_the_way(request.signal, request.routes[0].name, again=True).cause

    def _drop(self, number: int, by: str) -> None:
        request = self.waiting.pop(number)
        self._asked.discard(number)
        self.tower.note(f"{request} is no longer stacked", by, request.signal)

    def _ahead_of(self, number: int) -> Request | None:
        request = self.waiting[number]
        rivals = {rival for route in request.routes for rival in self.railroad.conflicts.of(route)}
        earlier = (each for other, each in self.waiting.items() if other < number)
        return next((e for e in earlier if e.signal == request.signal or rivals.intersection(e.routes)), None)

    def _follow(self, update: Update) -> None:
        ours, self._ours = self._ours, set()
        for scan in update.scans if self.tower.workable else ():
            self._take_buttons(scan, ours)
        if (self.waiting or self._lit) and update.changed - ours and self.tower.workable:
            self._serve()

    def _take_buttons(self, scan: Scan, ours: set[str]) -> None:
        """A CTC machine stacks by its lever, and takes back by the signal's cancel button."""
        railroad, values = self.railroad, self.tower.engine.values
        for name, word in scan.inputs.items():
            if word != "on" or name in ours or (device := railroad.devices.get(name)) is None:
                continue
            if device.at in railroad.controls and name == railroad.controls[device.at].cancel:
                self.clear(device.at, scan.by)
            elif values.get(stack_lever(device.plant)) == "on":
                granted = {change.new for change in scan.changes}
                for route in self._asked_by(name, device.plant, device.at):
                    request = Request((route,), Operator(scan.by or ANYONE))
                    known = any(route in each.routes for each in self.waiting.values())
                    if not (known or route.name in granted or self.lining.held_way(request)):
                        with suppress(Refused):
                            self.add(request)

    def _asked_by(self, button: str, plant: str, signal: str) -> list[Route]:
        railroad = self.railroad
        if button == railroad.lever_rows[plant].code:
            return list(Answers(self.tower).levered_routes(plant))
        line = railroad.controls[signal].line if signal in railroad.controls else {}
        return [route for route in railroad.routes.get(signal, ()) if line.get(route.name) == button]

    def _serve(self) -> None:
        for number, request in list(self.waiting.items()):
            if self.lining.free_way(request) and not self._ahead_of(number):
                self._ask(number, request)
            if number in self._asked and self.lining.held_way(request):
                self._asked.remove(number)
                del self.waiting[number]
        self._light()

    def _ask(self, number: int, request: Request) -> None:
        buttons = [self.railroad.controls[request.signal].line[route.name] for route in request.routes]
        self._ours.update(buttons)
        with suppress(Refused):
            self.lining.line(request)
            self._asked.add(number)
            if self.lining.held_way(request):
                request.by.let_go(self.tower, buttons)

    def _light(self) -> None:
        lit = {stack_waiting(self.railroad.devices[each.signal].plant) for each in self.waiting.values()}
        for name in (lit ^ self._lit) & self.railroad.logic.inputs.keys():
            self.tower.operate(name, "on" if name in lit else "off")
        self._lit = lit
