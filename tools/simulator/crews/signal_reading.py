"""What the signals tell an engineer: fixed signals, train order signals, cab signals and train stops."""

from math import inf

from ....controller.locking.aspect_choice import lamp_name
from ....controller.railroad import Railroad
from ....controller.track.aspects import Aspect, Pace, lamps
from ..world.lineside import Lineside
from ..world.motion import MPH
from ..world.train import Grant, Leg, Train

_STOP = Aspect("stop", "Stop", "", Pace.STOP, Pace.STOP, Pace.STOP, (), ())
_CAB_PACES = {"caution-slow-speed": Pace.RESTRICTED, "approach": Pace.MEDIUM}


class SignalReading:
    def __init__(self, railroad: Railroad, lineside: Lineside, careless: bool) -> None:
        self.railroad, self.plan, self.lineside = railroad, railroad.plan, lineside
        # Only a careless engineer takes a signal that the towerman has lined for another route.
        lined = () if careless else railroad.controls
        self._selected = {name: railroad.entrances[name].route for name in lined}
        speeds = railroad.book.speeds
        self.speeds = {pace: speeds.get(pace, inf) * MPH for pace in Pace} | {Pace.STOP: 0.0}
        self.speeds[Pace.RESTRICTED] = min(self.speeds[Pace.RESTRICTED], 20 * MPH)
        devices = railroad.devices.values()
        self.cabs = {device.name: device.at for device in devices if device.look == "cab"}
        self.orders = {  # by device, the signal that it stands on
            name: signal
            for signal in self.plan.signals
            for name in (f"{signal}.order", f"{signal}.order-light")
            if name in railroad.devices
        }

    def read(self, signal: str) -> Aspect:
        """One that is dark, or has a lamp out, is taken at its worst."""
        mast, word = self.railroad.masts[signal], self.lineside.values.get(signal)
        forced = self.lineside.forced
        if word not in mast or (
            forced and any(forced.get(lamp_name(signal, *n)) == "out" for n in lamps(mast[word]))
        ):
            word = next(iter(mast))
        return self.railroad.book.aspects.get(word, _STOP)

    def at_stop(self, signal: str) -> bool:
        return self.read(signal).speed is Pace.STOP

    def pace(self, train: Train, grant: Grant, aspect: Aspect) -> Pace:
        """At which this train may pass the signal."""
        stretch = grant.stretch
        if self.orders and self.lineside.values.get(f"{stretch.signal}.order") == "red":
            return Pace.STOP
        if aspect.speed is Pace.STOP and aspect.plate:
            tonnage = train.service == "freight" and self.plan.signals[stretch.signal].grade
            return Pace.RESTRICTED if grant.halted or tonnage else Pace.STOP
        # He knows his road, and does not take a signal that is for another.
        if stretch.route and any(self.lineside.truth[name] != lie for name, lie in stretch.loose.items()):
            return Pace.STOP
        if stretch.route and (machine := self._selected.get(stretch.signal)):
            return aspect.speed if self.lineside.values.get(machine) == stretch.route.name else Pace.STOP
        return aspect.speed

    def promise(self, grant: Grant, aspect: Aspect) -> tuple[Pace, Pace]:
        """Of the next two signals."""
        if grant.stretch.dark:
            return Pace.STOP, Pace.STOP
        four_aspect = self.plan.signals[grant.stretch.signal].four_aspect
        return aspect.next, aspect.second if four_aspect else Pace.STOP

    def has_orders(self, signal: str) -> bool:
        """They are caught on the move, at restricted speed."""
        return bool(self.orders) and self.lineside.values.get(f"{signal}.order-light", "dark") != "dark"

    def trips(self, signal: str) -> bool:
        return self.lineside.values.get(f"{signal}.trip") == "tripping"

    def cab_pace(self, leg: Leg) -> Pace:
        """The most that the cab signal allows. Nothing is coded against the current of traffic."""
        if not self.plan.against_traffic(leg.step):
            for name in (f"{leg.track}.{self.plan.direction(leg.step)}ward.cab", f"{leg.track}.cab"):
                if name in self.cabs:
                    return _CAB_PACES.get(self.lineside.values.get(name, ""), Pace.NORMAL)
        return Pace.NORMAL
