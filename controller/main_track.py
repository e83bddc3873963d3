"""Main-track signals, which must be down with no train running on them before a crew opens its switches."""

from collections.abc import Collection

from . import parts
from .builder import Builder
from .guards import FALSE, Guard, Is, all_of
from .railroad import Release
from .routes import Route, approach_tracks


def hand_thrown(b: Builder, switches: Collection[str]) -> bool:
    """Refuses those that are not."""
    wrong = [b.plan.switches[name] for name in switches if b.plan.switches[name].worked != "hand"]
    for switch in wrong:
        b.refuse(f"the crew throws {switch.name} in plant {b.plant}; write type: hand", switch.place)
    return not wrong


class MainTrack:
    """The signals, other than the crew's `own`, that lead over some switches."""

    def __init__(self, b: Builder, switches: Collection[str], own: Collection[str]) -> None:
        self.b, self.switches = b, switches
        routes = [
            route for signal in b.plan.signals if signal not in own for route in b.signalled_routes(signal)
        ]
        reach = {route: tracks for route in routes if (tracks := self._as_far_as_switches(route))}
        self.signals = list(dict.fromkeys(route.entrance for route in reach))
        fouled = (track for switch in switches for track in b.plan.switches[switch].tracks)
        self.between = list(dict.fromkeys((*fouled, *(t for tracks in reach.values() for t in tracks))))
        approach = (t for signal in self.signals for t in approach_tracks(b.plan, b.plan.signals[signal]))
        self.approach = list(dict.fromkeys(approach))
        self.normal = all_of(Is(switch, "normal") for switch in switches)

    def _as_far_as_switches(self, route: Route) -> list[str]:
        over = [
            n for n, each in enumerate(route.passages) if any(e.switch in self.switches for e in each.needs)
        ]
        return route.tracks[: over[-1] + 1] if over else []

    def fits(self) -> bool:
        b = self.b
        if not self.signals:
            b.refuse(f"no signal protects {', '.join(self.switches)}; put one before them on each main track")
        blind = [b.plan.tracks[track] for track in self.between if not b.plan.tracks[track].detected]
        for track in blind:
            b.refuse(f"plant {b.plant} must know that {track.name} is clear; give it detection", track.place)
        return bool(self.signals) and not blind

    def protect(self, asked: Guard, time: int) -> tuple[Guard, Release]:
        """Holds the signals while `asked`. Gives the guard that no train can be coming, and its grounds."""
        b, down = self.b, all_of(map(self.b.at_stop, self.signals))
        for signal in self.signals:
            b.hold(signal, asked)
        watched = self.approach if b.detected(self.approach) == self.approach else []
        timer = b.add(parts.time_release(f"{b.plant}.time", asked & down, time, b.plant))
        released = (parts.clear(*watched) if watched else FALSE) | parts.on(timer)
        safe = down & released & parts.clear(*self.between)
        return safe, Release(tuple(self.switches), tuple(watched), (timer,))

    def nothing_coming(self) -> Guard:
        """What a brakeman sees when he looks both ways."""
        return parts.clear(*self.b.detected((*self.approach, *self.between)))
