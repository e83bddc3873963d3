"""Frees what the logic holds for a train that is no longer there, after looking to see that it is not."""

from collections.abc import Callable, Iterator

from ....controller.locking.states import OUT_OF_SIGHT
from ....controller.logic.guards import atoms
from ....controller.logic.machines import Machine, Stage
from ....controller.logic.parts import clear
from ....controller.logic.units import SECOND
from ....controller.railroad import Railroad
from ..crews.running import Running
from ..world.agenda import Process

_LOOK_AFTER = 20 * SECOND
_HELD = ("lost", "found", *OUT_OF_SIGHT)  # a word that begins so may wait for a person
_TIMING = ("timing", "expiring")


class Releases:
    def __init__(self, railroad: Railroad, running: Running, press: Callable[[str], None]) -> None:
        self.railroad, self.running, self.press = railroad, running, press
        self.agenda, self.lineside, self.on_duty = running.agenda, running.lineside, True
        locks = {entrance.lock for entrance in railroad.entrances.values()}
        self._machines = {
            machine.name: machine
            for machine in railroad.logic.machines
            if machine.name in locks or machine.stage is Stage.SECTIONS
        }
        self._watched: set[str] = set()
        self._counted = [track for track in railroad.plan.tracks if f"{track}.reset" in railroad.logic.inputs]
        for track in self._counted:
            self.agenda.start(self._reset(track))
        running.on_lift = lambda tracks: self.agenda.start(self._reset_after_lifting(tracks))

    def hear(self, name: str, word: str) -> None:
        if name in self._machines and word.startswith(_HELD) and name not in self._watched:
            self._watched.add(name)
            self.agenda.start(self._release(self._machines[name]))

    def _release(self, machine: Machine) -> Process:
        yield _LOOK_AFTER
        while (word := self.lineside.values[machine.name]).startswith(_HELD):
            if self.on_duty and self._has_gone(machine, word):
                for button in self._buttons(machine, word):
                    self.press(button)
                    break
            yield _LOOK_AFTER
        self._watched.remove(machine.name)

    def _has_gone(self, machine: Machine, word: str) -> bool:
        """Standing cars are going nowhere, so they count as gone."""
        if word.startswith("lost"):
            return True
        tracks = {machine.subject}
        if entrance := self.railroad.entrances.get(machine.subject):
            name = self.lineside.values[entrance.route]
            route = next((route for route in entrance.routes if route.name == name), None)
            tracks = {passage.track for passage in route.limits} if route else set()
        return not any(leg.track in tracks for train in self.running.trains for leg in train.body)

    def _buttons(self, machine: Machine, word: str) -> Iterator[str]:
        """Those that start its time. One on the desk does nothing else, so it comes first."""
        devices, values = self.railroad.devices, self.lineside.values
        for rule in machine.rules_from(word):
            if rule.target.startswith(_TIMING):
                named = (devices[atom.name] for atom in atoms(rule.guard) if atom.name in devices)
                for device in sorted(named, key=lambda device: (bool(device.at), device.name)):
                    if device.kind == "button" and rule.guard.holds({**values, device.name: "on"}):
                        yield device.name

    def _reset_after_lifting(self, tracks: list[str]) -> Process:
        yield SECOND
        for track in tracks:
            if track in self._counted and not self.lineside.trains_in[track]:
                self.press(f"{track}.reset")

    def _reset(self, track: str) -> Process:
        """Spots, and detectors that see only engines, lose a train that goes where they cannot see."""
        lineside, shown = self.lineside, clear(track)

        def wrong() -> bool:
            return self.on_duty and not lineside.trains_in[track] and not shown.holds(lineside.values)

        while True:
            yield wrong
            yield 3 * _LOOK_AFTER
            if wrong() and self.agenda.now - lineside.vacated.get(track, 0) >= _LOOK_AFTER:
                self.press(f"{track}.reset")
