"""How a tester works a plant from outside: asks for a route, throws a switch, takes a signal away."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ....config.scenario.reader import Press, Scenario, Set, Step, Wait, Wanted
from ....controller.builder import LOSS_OF_SHUNT
from ....controller.logic.units import SECOND
from ....controller.railroad import Act
from ....controller.track.aspects import Pace
from ....controller.track.plan import OTHER_POSITION
from ....controller.track.routes import Need, Route
from ....plants import plant_class
from ...scenarios.drafting import Rehearsal, allowance
from ...scenarios.result import FLOOR
from ...scenarios.subject import Desk
from .earned import earned

SETTLE = SECOND // 2  # that a bench allows for an answer, unless it is told otherwise
WRAP = 66 * SECOND  # a 16-bit count of milliseconds has wrapped by then
# Any other kind may have its own reasons to give less than the rule book would.
_PLAIN_KINDS = ("interlocking", "ctc", "block-signals", "electric-lock", "highway-crossing", "spring-switch")


class Draft(NamedTuple):
    """A test that has been written, or without a `run`, what is `lacking` for one."""

    subject: str
    kind: str
    title: str
    run: Rehearsal | None
    lacking: str = ""
    cold: bool = False


class Request(NamedTuple):
    """Some preparation, and then buttons that may be pressed or held in."""

    setup: tuple[Step, ...] = ()
    buttons: tuple[str, ...] = ()

    @property
    def pressed(self) -> tuple[Step, ...]:
        return (*self.setup, Press(self.buttons)) if self.buttons else self.setup

    @property
    def held(self) -> tuple[Step, ...]:
        return (*self.setup, Set(dict.fromkeys(self.buttons, "on"))) if self.buttons else self.setup

    @property
    def let_go(self) -> Step:
        return Set(dict.fromkeys(self.buttons, "off"))

    @property
    def trains(self) -> set[str]:
        """The tracks that it occupies."""
        sets = (step.inputs for step in self.setup if isinstance(step, Set))
        return {name for inputs in sets for name, word in inputs.items() if word == "occupied"}


class Probe(NamedTuple):
    """A request that locking must refuse."""

    request: Request
    what: str
    refused: Wanted
    granted: Wanted  # the first sign that it has been granted
    needs: Sequence[Need] = ()  # of a route that it asks for


class Tester:
    """Knows the plan, and finds out on the layout's logic which ways of working it succeed."""

    def __init__(self, at_rest: Rehearsal, settle: int = SETTLE) -> None:
        """The bench will take `settle` to see each answer."""
        self.wired, self.settle = at_rest.wired, settle
        self.at_rest, self.railroad, self.plan = at_rest, at_rest.railroad, at_rest.railroad.plan
        layout = self.railroad.layout
        self.loss_of_shunt: int = layout.loss_of_shunt if layout else LOSS_OF_SHUNT
        self.moment = min(2 * SECOND, max(self.loss_of_shunt // 2, SECOND // 5))  # to watch for a wrong move
        self._requests: dict[Route, Request | None] = {}
        self._plain = {*map(type, self.railroad.plants.values())} <= {*map(plant_class, _PLAIN_KINDS)}

    def at_stop(self, signal: str) -> Wanted:
        return {signal: tuple(self.railroad.masts[signal])[:1]}

    def proceeding(self, signal: str) -> Wanted:
        return {signal: tuple(word for word in self.railroad.masts[signal] if self._speed(word) > Pace.STOP)}

    def halted(self, signals: Iterable[str]) -> Wanted:
        """At Stop, or Stop and Proceed."""
        masts = self.railroad.masts
        return {
            name: tuple(word for word in masts[name] if self._speed(word) is Pace.STOP) for name in signals
        }

    def wary(self, signal: str) -> Wanted:
        """All that may be shown into a block that holds a train."""
        words = self.railroad.masts[signal]
        return {signal: tuple(word for word in words if self._speed(word) <= Pace.RESTRICTED)}

    def _speed(self, word: str) -> Pace:
        return self.railroad.book.aspects[word].speed

    def aspect(self, run: Rehearsal, route: Route) -> Wanted:
        """By the rule book. Where a plant may give less than the best, the logic says how much less."""
        signal, aspects = route.entrance, self.railroad.book.aspects
        safe, shown = earned(self.railroad, route, run.values), run.values[signal]
        if shown in safe and not self._plain:
            return {signal: (shown,)}
        best = next((word for word in safe if not aspects[word].special), None)
        return {signal: (best,)} if best else self.halted([signal])

    def sees_within(self, delay: int) -> bool:
        """The bench can open a track, look, and shunt it again before this has run."""
        return delay * FLOOR // 100 > self.settle

    def settled(self, run: Rehearsal) -> Rehearsal:
        """Waits for any signal that is about to change by itself."""
        masts = self.railroad.masts
        for _ in masts:
            if run.desk.next_due is None:
                break
            before = [run.values[name] for name in masts]
            changed = lambda each, before=before: [each.values[name] for name in masts] != before  # noqa: E731
            if not run.foresee(changed, allowance(self.loss_of_shunt)):
                break
            run.wait_until(changed)
        return run

    def powered_up(self, found: Mapping[str, str]) -> Rehearsal:
        """From cold, with the field standing so."""
        first = Set(found, "as it is found at power-up")
        run = Rehearsal(self.railroad, self.wired, Desk(Scenario(self.railroad, (first,), cold=True)))
        run.steps.append(first)
        run.desk.set(found)
        return run

    def shuntable(self, tracks: Iterable[str]) -> list[str]:
        inputs = self.railroad.logic.inputs
        return [track for track in dict.fromkeys(tracks) if track in inputs and track in self.wired]

    def guarding(self, switch: str) -> list[str]:
        """The tracks in which a train must keep it from moving."""
        in_plant = bool(self.railroad.devices[f"{switch}.motor"].plant)
        return self.plan.guarding(self.plan.switches[switch], in_plant)

    def rear(self, route: Route) -> str:
        return self.plan.track_of(self.plan.signals[route.entrance].rear)

    def detected(self, tracks: Iterable[str]) -> list[str]:
        """Those with an input of their own, which one that is watched by spots has not."""
        return [track for track in dict.fromkeys(tracks) if track in self.railroad.logic.inputs]

    def powered(self, needs: Iterable[Need]) -> dict[str, str]:
        return {need.switch: need.position for need in needs if f"{need.switch}.motor" in self.at_rest.wired}

    def unmoved(self, needs: Iterable[Need]) -> Wanted:
        """A rack may cut a motor's power once the points are over, so their position is watched too."""
        wanted: dict[str, tuple[str, ...]] = {}
        for switch, position in self.powered(needs).items():
            wanted[f"{switch}.motor"] = (position, "off")
            if switch in self.railroad.logic.inputs:
                wanted[switch] = (position,)
        return wanted

    def is_clear(self, run: Rehearsal, route: Route) -> bool:
        if entrance := self.railroad.entrances.get(route.entrance):
            lined = run.values[entrance.route] == route.name
        else:
            lined = all(run.values[need.switch] == need.position for need in route.needs if need.facing)
        return lined and run.shows(self.proceeding(route.entrance))

    # Routes

    def request(self, route: Route) -> Request | None:
        """The simplest that clears its signal from rest."""
        if route not in self._requests:
            ways = (each for each in self._ways(route) if self.at_rest.can(*each.pressed))
            self._requests[route] = next((each for each in ways if self._clears(each, route)), None)
        return self._requests[route]

    def _clears(self, request: Request, route: Route) -> bool:
        run = self.at_rest.copy()
        run.do(*request.pressed)
        return run.foresee(lambda each: self.is_clear(each, route)) is not None

    def clear(self, run: Rehearsal, route: Route, note: str = "") -> bool:
        """Asks for the route, unless it is coming anyway, and expects its aspect."""
        request = self.request(route)
        for steps in ((), request.pressed) if request else ():
            trial = run.copy()
            trial.do(*steps)
            if ahead := trial.foresee(lambda each: self.is_clear(each, route)):
                if route.blind:  # it is on sight until a train could have run through the gap
                    ahead = ahead.foresee(lambda each: self._at_its_best(each, route)) or ahead
                waited = ahead.desk.now - trial.desk.now
                later = self.settled(ahead.copy())
                if later.values[route.entrance] != ahead.values[route.entrance] and self.is_clear(
                    later, route
                ):
                    ahead, waited = later, later.desk.now - trial.desk.now
                trial.expect(self.aspect(ahead, route), note, within=allowance(waited) or None)
                run.adopt(trial)
                return True
        return False

    def _at_its_best(self, run: Rehearsal, route: Route) -> bool:
        return self.is_clear(run, route) and run.shows(self.aspect(run, route))

    def _ways(self, route: Route) -> Iterator[Request]:
        signal, lined = route.entrance, tuple(self._by_hand(route))
        arrived = (*lined, *(Set({track: "occupied"}) for track in self.detected([self.rear(route)])))
        duties = [
            each for each in self.railroad.duties if each.at == signal and each.route in ("", route.name)
        ]
        if orders := list(self._orders(route)):
            readied = [lined, *((*arrived, *self._acted(arrived, duty.before)) for duty in duties)]
            yield from (Request((*ready, *each.setup), each.buttons) for ready in readied for each in orders)
            return
        yield Request(lined)
        yield Request(arrived)
        turned = [need.switch for need in route.needs if self.at_rest.values[need.switch] != need.position]
        leaders = dict.fromkeys(self.plan.groups[switch][0].name for switch in turned)
        if throws := [f"{name}.throw" for name in leaders if f"{name}.throw" in self.wired]:
            yield from (Request(ready, tuple(throws)) for ready in (lined, arrived))
        for traffic in self.railroad.traffic.values():
            # An intermediate signal clears once traffic is set its way.
            for routes in (each for each in traffic.entering.values() if route in each):
                yield from (order for other in routes for order in self._orders(other))
        for duty in duties:
            # The duty may throw the switches itself, in an order that matters.
            for before in (lined, arrived, *([arrived[len(lined) :]] if lined else [])):
                steps = (*before, *self._acted(before, duty.before))
                last = steps[-1] if steps else None
                yield Request(steps[:-1], last.names) if isinstance(last, Press) else Request(steps)

    def _orders(self, route: Route) -> Iterator[Request]:
        """What an operator would do: press the route's button, or set levers and press the code button."""
        signal = route.entrance
        if (controls := self.railroad.controls.get(signal)) and route.name in controls.line:
            yield Request((), (controls.line[route.name],))
        for row in self.railroad.lever_rows.values():
            for lever in (lever for lever, signals in row.signals.items() if signal in signals):
                levers = {row.switches[n.switch]: n.position for n in route.needs if n.switch in row.switches}
                way = self.plan.direction(self.plan.signals[signal].rear)
                yield Request((Set({**levers, lever: way}),), (row.code,))

    def _by_hand(self, route: Route) -> Iterator[Step]:
        for need in route.needs:
            worked = self.plan.switches[need.switch].worked
            if need.position != "normal" and (worked == "hand" or (worked == "spring" and need.facing)):
                yield Set({need.switch: need.position})

    def _acted(self, before: Iterable[Step], acts: Iterable[Act]) -> list[Step]:
        run = self.at_rest.copy()
        run.do(*before)
        start, acts = len(run.steps), list(acts)
        while acts:
            act = acts.pop(0)
            if (until := act.until) is not None:
                run.wait_until(lambda each, until=until: until.holds(each.values))
            if acts and act.word == "on" and act.pause <= SECOND and acts[0][:3] == (None, act.input, "off"):
                run.do(Press((acts.pop(0).input,)))
            else:
                run.do(*([Set({act.input: act.word})] if act.input else ()))
                run.do(*([Wait(allowance(act.pause))] if act.pause else ()))
        return run.steps[start:]

    # Probes

    def throws(self, needs: Iterable[Need]) -> Iterator[Probe]:
        """Each plant's switch levers, all put the other way."""
        needs = list(needs)
        for row in self.railroad.lever_rows.values():
            lying = self.powered(
                need for need in needs if row.switches.get(need.switch) in self.at_rest.wired
            )
            if lying and row.code in self.at_rest.wired:
                levers = Set(
                    {row.switches[switch]: OTHER_POSITION[position] for switch, position in lying.items()}
                )
                moving = {
                    f"{switch}.motor": (OTHER_POSITION[position],) for switch, position in lying.items()
                }
                what = f"a throw of {', '.join(lying)}"
                yield Probe(Request((levers,), (row.code,)), what, self.unmoved(needs), moving)

    def pushes(self, needs: Iterable[Need]) -> Iterator[Probe]:
        """Each switch's own button. Its request is not stored, so it cannot be left waiting."""
        needs = list(needs)
        for switch, position in self.powered(needs).items():
            if (button := f"{switch}.throw") in self.wired:
                moving = {f"{switch}.motor": (OTHER_POSITION[position],)}
                yield Probe(Request((), (button,)), f"a throw of {switch}", self.unmoved(needs), moving)

    def rivals(self, routes: Iterable[Route], needs: Iterable[Need]) -> Iterator[Probe]:
        """One of these routes from each signal: the one that would move the fewest switches."""
        needs, asked = list(needs), set[str]()
        for route in sorted(routes, key=lambda each: len({*each.needs} - {*needs})):
            if route.entrance not in asked and (probe := self.asking(route, needs)):
                asked.add(route.entrance)
                yield probe

    def asking(self, route: Route, needs: Sequence[Need]) -> Probe | None:
        """For this route, while the switches of `needs` must not move."""
        signal, lying = route.entrance, self.powered(needs)
        if signal not in self.at_rest.wired or not (request := self.request(route)):
            return None
        wants = self.powered(route.needs).items()
        moving = {f"{name}.motor": (to,) for name, to in wants if lying.get(name, to) != to}
        # A signal that trains call for themselves may clear for whichever way the switches are held.
        called = self.railroad.routes[signal] if moving and not any(self._orders(route)) else ()
        ways = (self.powered(each.needs).items() for each in called)
        elsewhere = any(all(lying.get(name, to) == to for name, to in way) for way in ways)
        refused = {**({} if elsewhere else self.at_stop(signal)), **self.unmoved(needs)}
        return Probe(request, route.name, refused, moving or self.proceeding(signal), route.needs)

    def lag(self, run: Rehearsal, probe: Probe) -> int:
        """From its being granted to the first sign of that: other switches may have to go over first."""
        if not probe.granted.keys() & self.plan.signals.keys():
            return 0
        moving = (need.switch for need in probe.needs if run.values[need.switch] != need.position)
        return max((self.plan.switches[s].travel for s in moving if f"{s}.motor" in run.values), default=0)

    def refuse(self, run: Rehearsal, probe: Probe, why: str) -> bool:
        """Expects that nothing comes of a probe that has been made."""
        note = f"{why}, so {probe.what} is refused"
        return run.expect(probe.refused, note, lasting=self.lag(run, probe) + self.moment)

    def cancels(self, route: Route) -> Iterator[tuple[Step, int]]:
        """What may take the signal away, each with how long that takes."""
        signal, devices = route.entrance, self.railroad.devices
        if controls := self.railroad.controls.get(signal):
            yield Press((controls.cancel,)), 0
        for row in self.railroad.lever_rows.values():
            if any(signal in signals for signals in row.signals.values()):
                yield Press((row.code,)), 0
        for name, each in () if controls else self.railroad.logic.inputs.items():
            if not each.vital and devices[name].plant == devices[signal].plant:
                springs = devices[name].kind in ("key", "button")
                steps = [Press((name,))] if springs else [Set({name: word}) for word in each.words]
                yield from ((step, 0) for step in steps)
        if controls:
            return
        for track in self.detected(route.tracks[len(route.limits) :])[:1]:
            yield Set({track: "occupied"}), 0
        # Where the route is not all detected, a train that leaves the approach has taken the signal.
        for track in () if route.blind else self.detected([self.rear(route)]):
            yield Set({track: "vacant"}), self.loss_of_shunt
