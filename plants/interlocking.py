"""A controlled interlocking for any track plan: an operator lines its routes, by buttons or by levers."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from ..controller.builder import Builder, Locking, SwitchWorking
from ..controller.locking.states import cleared
from ..controller.locking.switches import POSITIONS
from ..controller.logic import parts
from ..controller.logic.guards import FALSE, TRUE, Guard, Is, all_of
from ..controller.logic.machines import Machine
from ..controller.logic.mistakes import Names, suggest
from ..controller.logic.settings import Duration, Flag, Many, Name, SignalName, SwitchName, Word
from ..controller.logic.units import MINUTE, SECOND
from ..controller.plant import Plant
from ..controller.railroad import Controls, LeverRow
from ..controller.shared.call_on import CALLING, call_on_machine, calling
from ..controller.shared.desk_aids import add_desk_aids
from ..controller.shared.local_control import given_away, handed_back, offer_local_control
from ..controller.track.aspects import Pace
from ..controller.track.routes import Route, approach_tracks


class Interlocking(Plant):
    signals: Many[SignalName] = Field(description="Its signals. The routes and switches follow from them.")
    switches: Many[SwitchName] = Field([], description="Power switches that it works besides its routes'.")
    without: Many[Name] = Field([], description="Routes that are not to be given.")
    locking: Word[Literal["approach", "time"]] = Field(
        "approach", description="approach: a cancelled route is free at once if nothing is near; time: never."
    )
    time: Duration = Field(2 * MINUTE, description="The time release, and the hold after an unclean stop.")
    time_out: Duration = Field(10 * SECOND, description="How long past its travel a switch may take.")
    call_on: Flag = Field(True, description="Its signals have a call-on button and a switching lever.")
    levers: dict[Name, Many[SignalName]] = Field(
        {}, description="Signal levers by name. Otherwise, signals that lead into one track share one."
    )

    def controlled(self) -> list[str]:
        return self.signals

    def build(self, b: Builder) -> None:
        b.take(*self.signals)
        routes = self._routes(b)
        b.restart_hold(routes, self.time)
        b.input(f"{b.plant}.code", "button", title="Send the levers' positions")
        b.input(f"{b.plant}.release", "button", title="Release a route that lost its train")
        b.railroad.lever_rows[b.plant] = LeverRow({}, self._signal_levers(b, routes), f"{b.plant}.code")
        house = next((each[0].tracks[0] for each in routes.values()), "")
        offer_local_control(b, house)
        run_over = _run_over(_usual(b, (route for each in routes.values() for route in each)))
        for switch in self.switches:
            if b.plan.switches[switch].worked != "power":
                b.refuse(f"{switch} is not a power switch; leave it out of 'switches', or change its type")
        for switch in dict.fromkeys((*run_over, *self.switches)):
            theirs = switch in b.workings and _run_over(_usual(b, _routes_of(b, b.owners[switch]))).get(
                switch
            )
            if theirs and switch in run_over:
                b.refuse(
                    f"routes of two plants run over {switch}: {run_over[switch].name}, and {theirs.name} of "
                    f"{b.owners[switch]}; see that each signal governs the right way and has a signal to "
                    "stop at before the next plant, or make the two plants one"
                )
            else:
                self._work_switch(b, switch)
        for lever, signals in b.railroad.lever_rows[b.plant].signals.items():
            for signal in signals:
                self._work_signal(b, signal, routes[signal], lever)
        for route in (route for each in routes.values() for route in each):
            for track in route.tracks[len(route.limits) :][:1]:
                if not b.declared(f"{track}.block"):
                    _blocking_device(b, track)
        called = b.input(f"{b.plant}.maintainer", "lever", title="Call the maintainer")
        lamp, title = f"{b.plant}.maintainer-call", "Maintainer's call"
        b.indicator(lamp, ("off", "on"), [("on", called)], at=house, look="lamp", title=title)
        add_desk_aids(b, routes, house)

    def join(self, b: Builder) -> None:
        running = Is(f"{b.plant}.restart", "over")
        for signal, controls in [(s, b.railroad.controls[s]) for s in self.signals if s in b.lockings]:
            for route in b.lockings[signal].requests:
                # Another plant may have put a blocking device on a track of this route.
                tracks = () if b.outlined else route.tracks
                blocks = (f"{track}.block" for track in tracks if b.declared(f"{track}.block"))
                unblocked = all_of(map(parts.off, blocks))
                b.require(route, running & unblocked)
                switching = calling(signal, "switching") if controls.call_on else FALSE
                b.permit(route, cleared(route) & unblocked & ~switching)
                if controls.call_on:
                    b.permit(route, cleared(route) & unblocked & calling(signal), restricting=True)
                for need in route.needs:
                    if need.switch not in b.owners:
                        self._work_switch(b, need.switch)

    def _routes(self, b: Builder) -> dict[str, list[Route]]:
        found = {signal: b.signalled_routes(signal, others=True) for signal in self.signals}
        names = [route.name for each in found.values() for route in each]
        known = Names("route", names)
        for name in self.without:
            if known.get(name) is None:
                b.refuse(f"this plant has no route {name}; {suggest(name, names)}")
        barred = {known.get(name) for name in self.without}
        routes = {
            signal: [r for r in each if barred.isdisjoint((r.name, r.instead_of))]
            for signal, each in found.items()
        }
        for signal in (signal for signal, each in routes.items() if not each and found[signal]):
            b.refuse(f"signal {signal} is left with no route; take one of its routes out of 'without'")
        return {signal: each for signal, each in routes.items() if each}

    def _signal_levers(self, b: Builder, routes: dict[str, list[Route]]) -> dict[str, tuple[str, ...]]:
        """Unless the plant says otherwise, signals that lead into the same track share a lever."""
        left, levers = dict(routes), dict[str, tuple[str, ...]]()
        for lever, signals in self.levers.items():
            levers[lever] = tuple(signal for signal in signals if left.pop(signal, None))
            if not signals or len(levers[lever]) < len(signals):
                b.refuse(f"lever {lever} has a signal that it cannot work; list each of 'signals' once")
        by_track: dict[str, list[str]] = defaultdict(list)
        for signal, each in left.items():
            by_track[each[0].tracks[0]].append(signal)
        levers |= {f"{signals[0]}.lever": tuple(signals) for signals in by_track.values()}
        levers = {lever: signals for lever, signals in levers.items() if signals}
        for lever, signals in levers.items():
            ways = sorted({_direction(b, signal) for signal in signals})
            b.input(lever, "lever", ("stop", *ways), title=f"Signal lever for {', '.join(signals)}")
        return levers

    def _work_switch(self, b: Builder, switch: str) -> None:
        if b.plan.switches[switch].worked != "power":
            return
        if switch in b.workings:
            return b.take(switch)  # refuses, and names the other plant
        row, lever, selector = b.railroad.lever_rows[b.plant], f"{switch}.lever", f"{switch}.selector"
        b.railroad.lever_rows[b.plant] = row._replace(switches={**row.switches, switch: lever})
        b.input(lever, "lever", POSITIONS, title=f"Switch lever for {switch}")
        b.input(selector, "lever", ("power", "hand"), at=switch, keep=True, title="Dual-control selector")
        coded = parts.on(row.code) & ~given_away(b.plant)  # the switches are then the crew's alone
        throw = {position: coded & Is(lever, position) for position in POSITIONS}
        barred = ~Is(f"{b.plant}.restart", "over") | _blocking_device(b, switch)
        b.work_switch(switch, SwitchWorking(throw, barred, ~Is(selector, "power"), self.time_out))

    def _work_signal(self, b: Builder, signal: str, routes: list[Route], lever: str) -> None:
        buttons = {route.name: _route_button(b, route) for route in routes}
        put_back = b.input(f"{signal}.cancel", "button", at=signal, title=f"Cancel {signal}")
        fleet = b.input(f"{signal}.fleet", "lever", at=signal, title=f"Fleet {signal}")
        blocked = _blocking_device(b, signal)
        call_on, switching = self._add_call_on(b, signal, routes)
        names = f"{signal}.cancel", f"{signal}.fleet", call_on, f"{signal}.block", switching
        b.railroad.controls[signal] = Controls({name: name for name in buttons}, *names)
        if b.outlined:
            return b.lock_routes(signal, Locking(dict.fromkeys(routes, TRUE), FALSE, self.time))
        row, way = b.railroad.lever_rows[b.plant], _direction(b, signal)
        requests = _requests(b, routes, buttons, parts.on(row.code) & Is(lever, way))
        coded_to_stop, to_a_crew = parts.on(row.code) & ~Is(lever, way), given_away(b.plant)
        approach = approach_tracks(b.plan, b.plan.signals[signal])
        locking = Locking(
            requests,
            cancel=put_back | coded_to_stop | blocked | to_a_crew,
            time=self.time,
            approach=approach if self.locking == "approach" and approach == b.detected(approach) else (),
            keep=fleet,
            release=put_back | parts.on(f"{b.plant}.release") | to_a_crew | handed_back(b.plant),
            local=b.railroad.local[b.plant].granted,
        )
        if call_on:
            locking = locking._replace(
                cancel=locking.cancel | (calling(signal, "switching") & ~parts.on(switching)),
                keep=fleet & ~calling(signal),
                stay=calling(signal, "blind", "switching"),
                call_on=calling(signal),
            )
        b.lock_routes(signal, locking)

    def _add_call_on(self, b: Builder, signal: str, routes: list[Route]) -> tuple[str, str]:
        """The names of its button and of its switching lever, if the mast has an aspect for them."""
        aspects = (b.book.aspects[word] for word in b.railroad.masts[signal])
        if not (self.call_on and any(each.speed is Pace.RESTRICTED and not each.special for each in aspects)):
            return "", ""
        button, lever = f"{signal}.call-on", b.spare(f"{signal}.switching")
        asked = b.input(button, "button", at=signal, title=f"Call on at {signal}")
        switching = b.input(lever, "lever", at=signal, title=f"Keep {signal} at Restricting for switching")
        if b.outlined:
            b.add(Machine(f"{signal}.calling", CALLING, ()))
            return button, lever
        approach = b.detected([b.plan.track_of(b.plan.signals[signal].rear)])
        waiting = parts.train_on(*approach) if approach else TRUE
        firsts = {t: None for route in routes for t in [p.track for p in route.passages if not p.blind][:1]}
        b.add(call_on_machine(signal, asked, waiting, firsts, switching))
        return button, lever


def _route_button(b: Builder, route: Route) -> Guard:
    title = f"Line {route.entrance} to {route.exit}{route.name.removeprefix(route.instead_of or route.name)}"
    return b.input(route.name, "button", at=route.entrance, title=title)


def _requests(b: Builder, routes: list[Route], buttons: dict[str, Guard], coded: Guard) -> dict[Route, Guard]:
    """A route's button also asks for the other ways to its exit, which come after it. Levers mean one way."""
    row, requests = b.railroad.lever_rows[b.plant], dict[Route, Guard]()
    for route in routes:
        levered = (need for need in route.needs if need.switch in row.switches and not need.flank)
        by_lever = coded & all_of(Is(row.switches[need.switch], need.position) for need in levered)
        requests[route] = buttons[route.name] | buttons.get(route.instead_of, FALSE) | by_lever
    return requests


def _direction(b: Builder, signal: str) -> str:
    return b.plan.direction(b.plan.signals[signal].rear)


def _blocking_device(b: Builder, name: str) -> Guard:
    b.input(f"{name}.block", "lever", at=name, keep=True, title=f"Blocking device on {name}")
    return ~parts.off(f"{name}.block")


PLANT = Interlocking


def _usual(b: Builder, routes: Iterable[Route]) -> list[Route]:
    """Less the other ways to an exit, which borrow the switches that they need."""
    return [route for route in routes if route in b.routes[route.entrance]]


def _run_over(routes: Iterable[Route]) -> dict[str, Route]:
    """Each switch that these routes run over, with the first that does."""
    found: dict[str, Route] = {}
    for route in routes:
        for need in route.needs:
            if not need.flank:
                found.setdefault(need.switch, route)
    return found


def _routes_of(b: Builder, plant: str) -> list[Route]:
    return [
        r for signal, locking in b.lockings.items() if b.owners[signal] == plant for r in locking.requests
    ]
