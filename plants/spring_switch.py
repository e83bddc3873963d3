"""A spring switch at the end of a siding, with switch signals and a dwarf worked by key."""

from pydantic import Field

from ..controller.builder import Builder
from ..controller.locking.survey import signalled
from ..controller.locking.waits import nothing_moves
from ..controller.logic import parts
from ..controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ..controller.logic.machines import UNKNOWN, Machine, rule
from ..controller.logic.settings import Duration, Name, PlaceName, SignalName, SwitchName, TrackName
from ..controller.logic.units import MINUTE, SECOND
from ..controller.plant import Plant
from ..controller.railroad import Act, Duty
from ..controller.shared.acts import press
from ..controller.shared.protection import Protection, release_is, routes_past, takes_reverse
from ..controller.track.routes import Route


class SpringSwitch(Plant):
    switch: SwitchName = Field(description="A switch of `type: spring`, normal for the main track.")
    dwarf: SignalName | None = Field(None, description="The signal that lets trains out of the siding.")
    time: Duration = Field(4 * MINUTE, description="The wait if a train may be coming on the main.")
    lead: TrackName | None = Field(
        None, description="At a place with no key: the track that leads out to the switch."
    )
    key: Name = Field("", description="A name for the key that asks for the dwarf, if not `SWITCH.key`.")
    restore: Name = Field("", description="A name for the button that puts it back, if not `SWITCH.restore`.")
    switch_signal: Name = Field("", description="A name for the switch signal, if not `SWITCH.signal`.")
    distant: Name = Field("", description="Adds a distant switch signal of this name.")
    distant_at: PlaceName = Field(
        "", description="Adds one at this place; its name is `SWITCH.distant` unless given."
    )

    def _named(self, setting: str) -> str:
        return getattr(self, setting) or f"{self.switch}.{setting.removeprefix('switch_')}"

    def _route(self, b: Builder) -> Route | None:
        """The dwarf's, if it has just one, and that trails the switch."""
        routes = b.signalled_routes(self.dwarf) if self.dwarf else []
        return routes[0] if len(routes) == 1 and takes_reverse(routes[0], [self.switch]) else None

    def _misfit(self, b: Builder) -> str:
        switch, route = b.plan.switches[self.switch], self._route(b)
        if switch.worked != "spring":
            return f"{self.switch} is a {switch.worked} {switch.kind}; name a switch that has type: spring"
        if not switch.detected and (self.lead or self.switch_signal or self.distant or self.distant_at):
            remedy = "give it a contact, or use a dwarf and key, with no 'lead' or switch signals"
            return f"nothing tells how the points of {self.switch} lie; {remedy}"
        if self.dwarf and not route:
            remedy = "name the signal at the siding's end, with no power switch between it and the next"
            return f"{self.dwarf} does not lead out through {self.switch} alone; {remedy}"
        if self.dwarf and b.plan.signals[self.dwarf].plate:
            return f"{self.dwarf} must hold trains in the siding; take 'plate: yes' off it"
        if route and (route.fouls or any(b.plan.switches[n.switch].worked == "power" for n in route.needs)):
            return f"{self.dwarf} leads over a diamond or a power switch; put a home signal before that"
        if self.lead and not b.detected([self.lead]):
            return (
                f"no engine can be seen on undetected {self.lead}; give it detection, or use a dwarf and key"
            )
        if (self.key or self.restore) and (self.lead or not self.dwarf):
            return "a key and its button go with a dwarf, and not with a lead; leave them out"
        if self.lead and self.lead != _siding(b, self.switch):
            return f"{self.lead} is not the track that leads out to {self.switch}; name the one that does"
        return ""

    def build(self, b: Builder) -> None:
        if misfit := self._misfit(b):
            return b.refuse(misfit)
        b.take(self.switch, *filter(None, [self.dwarf]))
        if b.plan.switches[self.switch].detected:
            self._add_switch_signals(b)
        if route := self._route(b):
            may_leave = parts.on(f"{self.switch}.request") & release_is(self.switch, "released")
            if self.lead:
                may_leave &= Is(self.switch, "normal")  # the crew closes it before it starts
            b.permit(route, may_leave)
            if (ahead := route.tracks[len(self._fouling(b)) :]) and not route.blind:
                block = b.add(_block_ahead(f"{self.dwarf}.block", self._fouling(b), ahead))
                behind = Is(block, "following") & parts.clear(*self._fouling(b))
                b.permit(route, may_leave & behind, restricting=True)

    def _fouling(self, b: Builder) -> list[str]:
        """The tracks from the dwarf to the points."""
        route, (track,) = self._route(b), b.plan.switches[self.switch].tracks
        return route.tracks[: route.tracks.index(track) + 1] if route else [track]

    def _add_switch_signals(self, b: Builder) -> None:
        switch, closed = self.switch, Is(self.switch, "normal")
        name, title = self._named("switch_signal"), f"Green with the points of {switch} closed"
        b.indicator(name, ("red", "green"), [("green", closed)], at=switch, look="lamp", title=title)
        if self.distant or self.distant_at:
            at = self.distant_at or b.plan.track_of(b.plan.switches[switch].nodes[0].ports["points"])
            cases, title = [("green", Is(name, "green"))], f"Distant signal for {switch}"
            b.indicator(self._named("distant"), ("yellow", "green"), cases, at=at, look="lamp", title=title)
        if tracks := b.detected(b.plan.switches[switch].tracks):
            stuck = Is(switch, "open") & parts.clear(*tracks)
            b.alarm(stuck, switch, f"the points of {switch} are open, with no train on them")
        b.never(Is(name, "green") & ~closed, f"{name} is green only with {switch} closed", "49 CFR 236.13")

    def join(self, b: Builder) -> None:
        if self._misfit(b) or not (self.dwarf or self.lead):
            return
        route, switch = self._route(b), self.switch
        endangered = routes_past(b, [switch])
        rivals: dict[str | None, str] = {}
        if route:
            # Key dwarfs that share track take turns. Any other signal on to it is put to Stop.
            meeting = [r for r in signalled(b) if r is not route and set(r.tracks) & set(route.tracks)]
            others = {p.dwarf: p.switch for p in b.railroad.plants.values() if isinstance(p, SpringSwitch)}
            rivals = {r.entrance: others[r.entrance] for r in meeting if r.entrance in others}
            endangered = [r for r in meeting if r.entrance not in rivals]
        protection = Protection(b, switch, endangered, own=[*self._fouling(b), _siding(b, switch)])
        dwarfs = [self.dwarf] if self.dwarf else []
        running = b.restart_hold(dwarfs, self.time)
        protection.hold(~running)  # a crew may be pulling out on a dwarf that it saw before the restart
        # A train that has passed the dwarf is on its way out before it shows on the main track.
        leading_out = b.detected(self._fouling(b)[:-1])
        protection.hold(~parts.clear(*leading_out))
        asked = parts.on(b.add(self._by_hand(b, self.lead) if self.lead else self._by_key(b)))
        protection.bar_routes(asked)
        protection.add(
            asked=asked,
            restored=all_of(map(b.at_stop, dwarfs)) & parts.clear(*leading_out),
            time=self.time,
            prompt=protection.vacant(protection.approach),
            allowed=all_of(release_is(rival, "idle") for rival in rivals.values()),
            running=running,
        )
        for rival in rivals.values():
            b.lemma(protection.idle | release_is(rival, "idle"))
        if route:
            self._on_sight_only(b, route.entrance, endangered)
            self._claim(b, route, protection)

    def _on_sight_only(self, b: Builder, dwarf: str, endangered: list[Route]) -> None:
        """A train that has stopped past its signal may start again, with nothing more to stop it."""
        points = self._fouling(b)[-1]
        past = [t for r in endangered if points in r.tracks for t in r.tracks[: r.tracks.index(points)]]
        waiting = ~parts.clear(*b.detected(past))
        b.hold(dwarf, ~all_of(nothing_moves(b, track, self.time) for track in b.detected(past)))
        b.restrict(dwarf, waiting)

    def _taken(self, b: Builder) -> Guard:
        """Where nothing beyond the dwarf sees the train, the crew puts the dwarf back."""
        if not (route := self._route(b)):
            return FALSE
        seen = [passage.track for passage in route.passages if not passage.blind]
        leaving = ~b.shows_worst(route.entrance)
        if route.passages[0].blind:  # its wheels may open the points, and so drop the dwarf, before it shows
            leaving |= Is(self.switch, "open", "reverse") & release_is(self.switch, "released")
        return leaving & parts.shunted(*seen[:1])

    def _by_key(self, b: Builder) -> Machine:
        assert self.dwarf
        key, dwarf = self._named("key"), self.dwarf
        turned = b.input(key, "key", at=dwarf, title=f"Ask for {dwarf}")
        restored = b.input(self._named("restore"), "button", at=dwarf, title=f"Put {dwarf} back to Stop")
        turn = Act(input=key, word="on", pause=SECOND), Act(input=key, word="off")
        put_back = press(self._named("restore")) if self._taken(b) is FALSE else ()
        b.railroad.duties.append(Duty(dwarf, turn, put_back, patience=10 * SECOND))
        return self._request(turned, restored | self._taken(b), "the crew at {} has used the key")

    def _by_hand(self, b: Builder, lead: str) -> Machine:
        switch, opened = self.switch, Is(self.switch, "reverse")
        if self.dwarf:
            acts = Act(None, switch, "reverse", 10 * SECOND), Act(parts.train_on(lead), switch, "normal")
            b.railroad.duties.append(Duty(self.dwarf, acts, patience=10 * SECOND))
        gone = Is(switch, "normal") & parts.clear(lead, *b.detected(self._fouling(b)))
        return self._request(opened, gone | self._taken(b), "the crew at {} has opened it to come out")

    def _request(self, pick: Guard, drop: Guard, words: str) -> Machine:
        return parts.saying(parts.stick(f"{self.switch}.request", pick, drop), self.switch, {"on": words})

    def _claim(self, b: Builder, route: Route, protection: Protection) -> None:
        dwarf, leaving = route.entrance, ~b.shows_worst(route.entrance)
        text = f"{dwarf} never lets a train out"
        if protection.routes:
            b.never(leaving & protection.permitting(), f"{text} in front of another signal", "49 CFR 236.14")
        if fouling := [track for track in self._fouling(b) if track not in route.unseen]:
            b.never(leaving & ~parts.clear(*fouling), f"{text} on to a train at {self.switch}")
        if b.declared(block := f"{dwarf}.block"):
            b.never(leaving & Is(block, "opposing"), f"{text} against another", "49 CFR 236.14")
        b.reach(leaving, f"{dwarf} can let a train out")


def _siding(b: Builder, switch: str) -> str:
    """The track from which a train comes out."""
    plan = b.plan
    step, seen = plan.switches[switch].nodes[0].ports["reverse"], set()
    while plan.track_of(step) in plan.switches[switch].tracks and step not in seen and plan.onward(step):
        seen.add(step)
        step = plan.onward(step)[0].step
    return plan.track_of(step)


def _block_ahead(name: str, fouling: list[str], ahead: list[str]) -> Machine:
    """The directional stick: a train has gone ahead only if it was seen to pass the switch first."""
    vacant, at_switch = parts.clear(*ahead), parts.train_on(*fouling)
    lost = any_of(Is(track, UNKNOWN) for track in ahead)
    rules = (
        rule("opposing", "vacant", vacant & parts.clear(*fouling)),
        rule("opposing", "opposing", TRUE),
        rule(("vacant", "following"), "entering", vacant & at_switch),
        rule(None, "vacant", vacant & ~at_switch),
        rule("entering", "following", at_switch & parts.shunted(ahead[0]) & parts.clear(*ahead[1:])),
        rule(("vacant", "entering"), "opposing", ~vacant),
        rule("following", "opposing", lost),
    )
    says = {"opposing": "the train beyond {} was not seen to go ahead, and may be coming this way"}
    states = ("vacant", "entering", "following", "opposing")
    return Machine(name, states, rules, cold="opposing", says=says, subject=fouling[-1])


PLANT = SpringSwitch
