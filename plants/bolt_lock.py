"""A crossing that the crew works: the operator's unlock, the bolt-lock lever, then the hand switches."""

from pydantic import Field

from ..controller import parts
from ..controller.acts import put
from ..controller.builder import Builder
from ..controller.guards import FALSE, Guard, Is, all_of
from ..controller.hand_worked import (
    POSITIONS,
    fouled,
    only_route,
    release_button,
    sees_trains,
    serve,
    stands,
    tappet,
    track_before,
)
from ..controller.locking import no_route
from ..controller.machines import Machine, Stage, rule
from ..controller.main_track import MainTrack, hand_thrown
from ..controller.plant import Plant
from ..controller.railroad import Act, Duty, Feedback
from ..controller.routes import Route
from ..controller.settings import Duration, Many, SignalName, SwitchName
from ..controller.units import MINUTE, SECOND


class BoltLock(Plant):
    switches: Many[SwitchName] = Field(min_length=1)
    signals: Many[SignalName] = Field(min_length=1)  # where the crossing road's trains wait for a hand signal
    derails: dict[SwitchName, SwitchName] = {}  # each is piped to that switch
    time: Duration = 2 * MINUTE

    def build(self, b: Builder) -> None:
        b.take(*self.signals, *self.switches, *self.derails)
        main = MainTrack(b, self.switches, self.signals)
        if not (routes := self._survey(b, main)):
            return
        lever, lock, at = f"{b.plant}.lever", f"{b.plant}.lock", self.switches[0]
        asked = b.input(f"{b.plant}.unlock", "lever", title="The operator's unlock")
        b.input(lever, "lever", POSITIONS, at=at, keep=True, look="frame-lock", title="The bolt-lock lever")
        unlocked, unbolted = Is(lock, "unlocked"), stands(lever, "reverse")
        restored = Is(f"{lever}.tappet", "normal", "fouled normal") & main.normal
        restored &= all_of(Is(derail, "normal") for derail in self.derails)
        safe, _ = main.protect(asked | unlocked | ~restored, self.time)
        running = b.restart_hold([*main.signals, *self.signals], self.time)
        rules = (
            rule("locked", "unlocked", asked & safe & running),
            rule("unlocked", "locked", ~asked & ~unbolted),
        )
        b.add(Machine(lock, ("locked", "unlocked"), rules, Stage.SWITCHES, safe="locked"))
        b.device(lock, "indicator", at, "lock", "The electric lock on the bolt-lock lever")
        b.indicator(f"{b.plant}.indicator", ("stop", "clear"), [("clear", unlocked)], at=at, look="arm")
        idle = all_of(map(no_route, self.signals))
        found = {"normal": main.normal, "reverse": unlocked}
        b.add(tappet(lever, {"normal": main.normal, "reverse": unlocked}, found))
        b.alarm(fouled(lever), lever, f"{lever} was moved against its locking; put it back")
        for switch in self.switches:
            b.railroad.switch_free[switch] = unbolted | Is(
                switch, "reverse", "open"
            )  # a bolt fits only at normal
            b.alarm(
                Is(switch, "reverse") & stands(lever, "normal"), switch, f"{switch} was thrown while bolted"
            )
        self._pipe_derails(b)
        release = release_button(b)
        for route in routes:
            lined = all_of(map(b.lies, route.needs))
            serve(b, route, unbolted & lined, self.time, release, restricting=True)
            b.reach(~b.shows_worst(route.entrance), f"a train at {route.entrance} can cross")
            b.never(~b.shows_worst(route.entrance) & ~unlocked, f"{route.entrance} clears with no unlock")
            b.railroad.duties.append(self._duty(b, route, main, restored & ~asked & ~unlocked, idle))
        b.lemma(~unbolted | unlocked)
        for signal in main.signals:
            b.never(
                ~b.shows_worst(signal) & (unlocked | unbolted), f"{signal} clears with the crossing unlocked"
            )

    def _survey(self, b: Builder, main: MainTrack) -> list[Route]:
        before, routes = len(b.mistakes), []
        hand_thrown(b, [*self.switches, *self.derails])
        main.fits()
        for derail, switch in self.derails.items():
            if b.plan.switches[derail].kind != "derail":
                b.refuse(f"{derail} is not a derail; write each as DERAIL: SWITCH")
            elif switch not in self.switches:
                b.refuse(f"{derail} is piped to {switch}, which is not bolted; add it to 'switches'")
        for signal in self.signals:
            across = [route for route in b.routes[signal] if self._crosses(route)]
            if not across:
                text = f"no route from {signal} takes all of {', '.join(self.switches)} reversed"
                b.refuse(f"{text}; list only the switches of the crossing", b.plan.signals[signal].place)
            elif route := only_route(b, signal, across):
                routes.append(route)
                sees_trains(b, signal, track_before(b, signal))
        return routes if len(b.mistakes) == before else []

    def _crosses(self, route: Route) -> bool:
        """It reverses these switches, and faces no other that is reversed."""
        turned = {need.switch: need.facing for need in route.needs if need.position == "reverse"}
        return all(s in turned for s in self.switches) and not any(
            facing and switch not in self.switches for switch, facing in turned.items()
        )

    def _pipe_derails(self, b: Builder) -> None:
        for derail, switch in self.derails.items():
            cases = [(position, Is(switch, position)) for position in POSITIONS]
            b.indicator(f"{derail}.motor", ("off", *POSITIONS), cases, at=derail, kind="motor")
            answers = {position: position for position in POSITIONS}
            b.railroad.feedback.append(Feedback(derail, f"{derail}.motor", answers, SECOND, "open"))
            b.railroad.switch_free[derail] = FALSE

    def _duty(self, b: Builder, route: Route, main: MainTrack, unused: Guard, idle: Guard) -> Duty:
        unlock, lever = f"{b.plant}.unlock", f"{b.plant}.lever"
        before = (
            put(unlock, "on", unused & main.nothing_coming()),
            put(lever, "reverse", Is(f"{b.plant}.indicator", "clear")),
            *(put(switch, "reverse") for switch in self.switches),
        )
        after = (
            Act(idle & parts.clear(*main.between)),
            *(put(switch, "normal") for switch in reversed(self.switches)),
            put(lever, "normal", main.normal),
            put(unlock, "off"),
        )
        return Duty(route.entrance, before, after, patience=10 * SECOND)


PLANT = BoltLock
