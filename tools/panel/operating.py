"""An operator's commands. Each asks the logic, which may refuse; none sets an output."""

from typing import Any

from pydantic import AliasChoices, Field

from ...controller.explain import NOT_ASKED
from ...controller.logic.machines import UNKNOWN
from ...controller.logic.units import SECOND
from ..office.answers import Answers, reply
from ..office.lining import Request, controls_of, offered, ways_to
from ..office.office import Office
from ..office.operators import Operator
from ..tower.desk import Refused, resolve
from .command import Command, Seconds, Text


class Ping(Command):
    looks_only = True


class Why(Command):
    looks_only = True
    name: Text

    def perform(self, office: Office, by: Operator) -> dict[str, Any]:
        tower = office.tower
        if office.replay and not office.replay.same_logic:
            name = resolve(tower.railroad, self.name)
            note = "No reason can be given, since another release's logic made this recording"
            return reply(name, f"{name} was {tower.engine.values[name]}", [note])
        answer = Answers(tower).about(self.name)
        stacked = [number for number, each in office.stack.waiting.items() if each.signal == answer["name"]]
        if stacked and answer["why"].endswith(NOT_ASKED):
            request = office.stack.waiting[stacked[0]]
            waits = f"{request} is stacked, and waits because {office.stack.in_the_way(stacked[0])}"
            remedies = answer["route_remedies"].get(request.routes[0].name, [])
            answer |= reply(
                answer["name"], answer["why"].removesuffix(NOT_ASKED) + waits, answer["notes"], remedies
            )
        return answer


class Set(Command):
    name: Text
    word: Text

    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        name = resolve(tower.railroad, self.name)
        by.check(tower.railroad, name)
        moves = tower.engine.values[name].casefold() not in (self.word.casefold(), UNKNOWN)
        if moves and (held := Answers(tower).lever_held(name)):
            raise Refused(f"{name} will not move: {held}")
        by.operate(tower, name, self.word)
        office.lining.levers.leave(name)


class Press(Command):
    name: Text

    def perform(self, office: Office, by: Operator) -> dict[str, Any] | None:
        tower = office.tower
        name = resolve(tower.railroad, self.name)
        by.press(tower, name)
        for plant, row in tower.railroad.lever_rows.items():
            if row.code == name and (refusals := Answers(tower).after_code(plant)):
                return {"notes": refusals}
        return None


class Hold(Command):
    """A key or button, which springs back if the client that holds it is lost."""

    name: Text
    held: bool = True

    def perform(self, office: Office, by: Operator) -> dict[str, Any]:
        tower = office.tower
        name = resolve(tower.railroad, self.name)
        if not tower.desk.springs(name):
            raise Refused(f"{name} is not a key or button, so it cannot be held")
        by.operate(tower, name, "on" if self.held else "off")
        return {"name": name}


class Line(Command):
    entrance: Text
    exit: Text
    route: Text | None = None
    call_on: bool = False
    stack: bool = False

    def perform(self, office: Office, by: Operator) -> dict[str, Any]:
        signal, _ = controls_of(office.tower, self.entrance, by)
        request = Request(ways_to(office.tower.railroad, signal, self.exit, self.route), by, self.call_on)
        if not self.stack:
            route, notes = office.lining.line(request)
            return {"route": route.name} | ({"notes": notes} if notes else {})
        if self.call_on:
            raise Refused("a call-on cannot be stacked; give it when you can see that the way is safe")
        if (number := office.stack.add(request)) in office.stack.waiting:
            return {"route": request.routes[0].name, "stacked": number}
        return {"route": (office.lining.held_way(request) or request.routes[0]).name}


class Unstack(Command):
    number: int

    def perform(self, office: Office, by: Operator) -> None:
        office.stack.remove(self.number, by)


class Throw(Command):
    switch: Text = Field(validation_alias=AliasChoices("switch", "name"))
    position: Text | None = None

    def perform(self, office: Office, by: Operator) -> dict[str, Any]:
        position, notes = office.lining.throw(self.switch, self.position, by)
        return {"position": position} | ({"notes": notes} if notes else {})


class Cancel(Command):
    signal: Text

    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        signal, controls = controls_of(tower, self.signal, by)
        office.stack.clear(signal, by.name)
        by.let_go(tower, controls.line.values())
        by.press(tower, controls.cancel)


class CallOn(Command):
    signal: Text

    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        signal, controls = controls_of(tower, self.signal, by)
        by.press(tower, offered(signal, "call-on", controls.call_on))


class Fleet(Command):
    signal: Text
    on: bool = True

    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        signal, controls = controls_of(tower, self.signal, by)
        by.operate(tower, offered(signal, "fleeting", controls.fleet), "on" if self.on else "off")


class Block(Fleet):
    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        signal, controls = controls_of(tower, self.signal, by)
        by.operate(tower, offered(signal, "blocking device", controls.block), "on" if self.on else "off")


class Acknowledge(Command):
    key: Text | None = None

    def perform(self, office: Office, by: Operator) -> None:
        tower = office.tower
        for alarm in tower.alarms:
            if self.key == alarm.key:
                by.check(tower.railroad, alarm.device or "that alarm")
            if self.key in (None, alarm.key) and by.has(tower.railroad, alarm.device):
                tower.acknowledge(alarm.key)


class Pace(Command):
    in_charge = True
    paused: bool | None = None
    speed: float | None = None

    def perform(self, office: Office, by: Operator) -> None:
        if (paced := office.simulation or office.replay) is None:
            raise Refused("a real railroad keeps real time")
        if self.speed is not None:
            paced.set_speed(self.speed)
        if self.paused is not None:
            paced.pause(self.paused)


class Seek(Command):
    in_charge = True
    cost = 4
    time: Seconds

    def perform(self, office: Office, by: Operator) -> None:
        if office.replay is None:
            raise Refused("only a replay can move in time")
        office.replay.seek(round(self.time * SECOND))


OPERATING: dict[str, type[Command]] = {
    "ping": Ping,
    "why": Why,
    "set": Set,
    "press": Press,
    "hold": Hold,
    "line": Line,
    "unstack": Unstack,
    "throw": Throw,
    "cancel": Cancel,
    "call-on": CallOn,
    "fleet": Fleet,
    "block": Block,
    "acknowledge": Acknowledge,
    "pace": Pace,
    "seek": Seek,
}
