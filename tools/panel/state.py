"""What a tower shows now, and what has changed since it was last told: `GET /api/state` and the live feed."""

from collections import deque
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from ...controller.locking.states import PROVING_ENTRY
from ...controller.logic.machines import UNKNOWN, Stage
from ...controller.logic.parts import WAIVE
from ...controller.logic.units import SECOND
from ..office.office import Office
from ..tower.events import Event, Update
from ..tower.restart import restart_holds

MOST_EVENTS = 100
_RECORD_LINES = 200
_WORTH_WATCHING = 2 * SECOND
_ROUTINE = (Stage.TRACKS, Stage.SWITCHES)

Json = dict[str, Any]


def seconds(time: int) -> float:
    return round(time / SECOND, 3)


def _route(word: str) -> str | None:
    return None if word in ("none", UNKNOWN) else word


def _phase(word: str) -> str:
    return word.partition(" ")[0]


class State:
    def __init__(self, office: Office) -> None:
        self.office, self.tower = office, office.tower
        tower, railroad = office.tower, office.tower.railroad
        # Machines whose states are told under another's name: (table, key, wording).
        self._facts: dict[str, tuple[str, str, Callable[[str], str | None]]] = {}
        for signal, entrance in railroad.entrances.items():
            self._facts[entrance.route] = "routes", signal, _route
        for track, machine in railroad.sections.items():
            self._facts[machine] = "sections", track, _phase
        for switch in railroad.plan.switches:
            if f"{switch}.drive" in tower.engine.values:
                self._facts[f"{switch}.drive"] = "motors", switch, _phase
        self._record: deque[Json] = deque(self._recorded(tower.events), maxlen=_RECORD_LINES)
        self._engine = tower.engine
        self._told: Json = {}
        self._restart_holds = {machine.name for machine in restart_holds(railroad.logic)}

    def whole(self) -> Json:
        tower = self.tower
        recent = list(islice(reversed(tower.events), MOST_EVENTS))[::-1]
        self._told = {}  # it may be newer than the last change, so the next one repeats everything
        return {
            **{table: {} for table in ("devices", "routes", "sections", "motors")},
            **self._tables([*tower.railroad.devices, *self._facts]),
            **self._lists(),
            "events": list(map(_event, recent)),
            "record": list(self._record),
            "opened": tower.opened,
        }

    def follow(self, update: Update) -> bool:
        """Keeps the block record. False if a replay has jumped, so that only the whole state will do."""
        unbroken, self._engine = self._engine is self.tower.engine, self.tower.engine
        if not unbroken:
            self._record.clear()
        self._record.extend(self._recorded(update.events))
        return unbroken

    def changes(self, update: Update) -> Json:
        lists = self._lists()
        changed = {
            key: value for key, value in lists.items() if key == "time" or self._told.get(key) != value
        }
        self._told = lists
        if update.events:
            changed["events"] = list(map(_event, update.events[-MOST_EVENTS:]))
        if lines := self._recorded(update.events):
            changed["record"] = lines
        return self._tables(update.changed) | changed

    def _recorded(self, events: Iterable[Event]) -> list[Json]:
        devices = self.tower.railroad.devices
        return [_event(event) for event in events if event.word and devices[event.device].look == "record"]

    def _tables(self, names: Iterable[str]) -> Json:
        tables: Json = {}
        values, devices = self.tower.engine.values, self.tower.railroad.devices
        for name in names:
            if name in devices:
                tables.setdefault("devices", {})[name] = values[name]
            if name in self._facts:
                table, key, wording = self._facts[name]
                tables.setdefault(table, {})[key] = wording(values[name])
        return tables

    def _lists(self) -> Json:
        tower = self.tower
        lists: Json = {
            "time": seconds(tower.now),
            "rate": tower.clock.speed,
            "timers": self._timers(),
            "alarms": [vars(alarm) | {"since": seconds(alarm.since)} for alarm in tower.alarms],
            "health": [each._asdict() for each in tower.health],
        }
        lists |= self._office()
        if simulation := self.office.simulation:
            simulator = simulation.simulator
            lists["simulation"] = {
                "paused": simulation.paused,
                "speed": simulation.speed,
                "forced": dict(simulation.forced),
                "traffic": simulator.traffic,
                "dispatching": simulator.dispatching,
                "midnight": None if simulator.midnight is None else seconds(simulator.midnight),
            }
        if replay := self.office.replay:
            lists["replay"] = {
                "paused": replay.paused,
                "speed": replay.speed,
                "span": [*map(seconds, replay.span)],
            }
        return lists

    def _office(self) -> Json:
        names, stack, clock = self.office.names, self.office.stack, self.office.clock.setting
        return {
            "names": [
                {"name": each.name, "tracks": each.tracks, "seen": each.seen} for each in names.named.values()
            ],
            "stack": [
                {
                    "number": number,
                    "entrance": each.signal,
                    "exit": each.routes[0].exit,
                    "route": each.routes[0].name,
                    "by": each.by.name,
                    "why": stack.in_the_way(number),
                }
                for number, each in stack.waiting.items()
            ],
            "local": [
                {"plant": plant, "device": local.lever, "text": local.assumption}
                for plant, local in self.tower.railroad.local.items()
                if local.granted.holds(self.tower.engine.values)
            ],
            "clock": clock._asdict() | {"at": seconds(clock.at)},
        }

    def trains(self) -> list[Json]:
        """`head` is a segment of the diagram, how far along it, and whether the train goes forward on it."""
        return [
            {
                **{
                    key: getattr(train, key)
                    for key in ("name", "kind", "origin", "destination", "state", "wrecked")
                },
                "mph": round(train.mph),
                "head": next(
                    ([segment, round(to, 3), to >= start] for segment, start, to in train.spans[-1:]), None
                ),
            }
            for train in (self.office.simulation.trains if self.office.simulation else ())
        ]

    def _timers(self) -> list[Json]:
        """Time releases, and other waits that a person would notice. Track and switch delays are routine."""
        railroad, engine, timers = self.tower.railroad, self.tower.engine, list[Json]()
        for name, due in sorted(engine.timing().items(), key=lambda timer: timer[::-1]):
            machine, word = railroad.logic.named[name], engine.values[name]
            timer = machine.timers[word]
            if name.endswith(".standing"):  # it runs for every train that comes near a plant
                continue
            if word in PROVING_ENTRY and self._train_is_inside(machine.subject):  # as every train does
                continue
            if timer.scaled or (timer.time >= _WORTH_WATCHING and machine.stage not in _ROUTINE):
                owners = (machine.subject, name, name.rpartition(".")[0], name.partition(".")[0])
                device = next((owner for owner in owners if owner in railroad.devices), "")
                text = machine.says.get(word, "{} is running time").replace(
                    "{}", machine.subject or device or name, 1
                )
                waiver = {"waiver": WAIVE} if name in self._restart_holds else {}
                timers.append({"device": device, "text": text, "ends": seconds(due), **waiver})
        return timers

    def _train_is_inside(self, signal: str) -> bool:
        """Just beyond the signal. Then others wait for that train, and not for the signal's time."""
        values, entrance = self.tower.engine.values, self.tower.railroad.entrances.get(signal)
        taken = (each for each in entrance.routes if each.name == values[entrance.route]) if entrance else ()
        return any(values.get(route.tracks[0]) == "occupied" for route in taken)


def _event(event: Event) -> Json:
    return event._asdict() | {"time": seconds(event.time)}
