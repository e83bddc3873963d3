"""Local control: the dispatcher gives a plant to a crew. The machine `<plant>.control` says who has it.

    dispatcher -> stopping -> timing -> crew -> dispatcher
                      `--------------->'         at once, if no train can be coming

The lever `<plant>.local` takes the signals away. The crew's button only asks: it waits until none is lined.
"""

from collections import defaultdict
from dataclasses import dataclass

from ..builder import Builder
from ..locking.sections import unlocked
from ..locking.states import cleared, no_route, selected
from ..locking.survey import Survey
from ..locking.waits import nothing_moves
from ..logic import parts
from ..logic.guards import FALSE, Guard, Is, all_of, any_of
from ..logic.machines import Machine, Timer, rule, time_up
from ..railroad import Local
from ..track.routes import Route, approach_tracks

_SAYS = {
    "dispatcher": "{} is not under local control",
    "stopping": "{} is going to local control, once its signals are at Stop",
    "timing": "{} is running time before it goes to local control",
    "crew": "{} is under local control",
}
CONTROL_STATES = tuple(_SAYS)


def control_is(plant: str, *states: str) -> Guard:
    return Is(f"{plant}.control", *states)


def given_away(plant: str) -> Guard:
    """It is the crew's, or is about to be."""
    return ~control_is(plant, "dispatcher")


def handed_back(plant: str) -> Guard:
    """The crew's word that it has done, and that what it leaves will stay."""
    return Is(f"{plant}.crew-request", "giving back")


def offer_local_control(b: Builder, house: str) -> None:
    """Adds the plant's devices. `add_local_control` adds the rest, once the locking is surveyed."""
    plant = b.plant
    lever, button = b.spare(f"{plant}.local"), b.spare(f"{plant}.crew")
    b.input(lever, "lever", keep=True, title="Give the plant to a crew")
    pressed = b.input(button, "button", at=house, title="Ask for local control, or give it back")
    b.add(_request(f"{plant}.crew-request", pressed, parts.off(button)))
    cases = [("on", control_is(plant, "crew")), ("waiting", given_away(plant) | _asked(plant))]
    b.indicator(
        f"{plant}.local-lamp", ("off", "waiting", "on"), cases, at=house, look="lamp", title="Local control"
    )
    assumption = f"{plant} is under local control: its crew looks out for its own cars."
    b.railroad.local[plant] = Local(lever, button, control_is(plant, "crew"), (), (), assumption)


def _request(name: str, pressed: Guard, let_go: Guard) -> Machine:
    """One press asks, and the next gives back."""
    rules = (
        rule("off", "asking", pressed),
        rule("asking", "on", let_go),
        rule("on", "giving back", pressed),
        rule("giving back", "off", let_go),
    )
    return Machine(name, ("off", "asking", "on", "giving back"), rules, keep=True)


def _asked(plant: str) -> Guard:
    return Is(f"{plant}.crew-request", "asking", "on")


def add_local_control(b: Builder, survey: Survey) -> None:
    owned: dict[str, list[str]] = defaultdict(list)
    for name in (*b.lockings, *b.workings):
        owned[b.owners.get(name, "")].append(name)
    over: dict[str, list[Route]] = defaultdict(list)
    for route in survey.signalled if b.railroad.local else ():
        for track in route.tracks:
            over[track].append(route)
    for plant, local in b.railroad.local.items():
        b.plant, signals = plant, [name for name in owned[plant] if name in b.lockings]
        routes = [route for signal in signals for route in b.lockings[signal].requests]
        tracks = tuple(dict.fromkeys(passage.track for route in routes for passage in route.limits))
        switches = tuple(name for name in owned[plant] if name in b.workings)
        b.railroad.local[plant] = local._replace(switches=switches, tracks=tracks)
        foreign = {r: None for track in tracks for r in over[track] if b.owners.get(r.entrance) != plant}
        b.add(_Handover(b, survey, signals, routes, list(foreign)).machine())
        b.lemma(~local.granted | all_of(map(no_route, signals)))
        for route in foreign:
            _keep_out(b, route, plant)


@dataclass
class _Handover:
    b: Builder
    survey: Survey
    signals: list[str]
    routes: list[Route]
    foreign: list[Route]  # of other signals, over the plant's tracks

    def machine(self) -> Machine:
        b, plant = self.b, self.b.plant
        name, lever = f"{plant}.control", parts.on(b.railroad.local[plant].lever)
        locked = [route for route in (*self.routes, *self.foreign) if route.entrance in b.lockings]
        down, released = self._signals_are_down(), all_of(map(no_route, self.signals))
        time_has_run = Is(name, "timing") & time_up(name) & self._trains_have_stopped()
        rules = (
            rule(None, "dispatcher", ~lever & ~_asked(plant)),
            rule("dispatcher", "stopping", lever | ~any_of(map(cleared, locked))),
            rule(("timing", "crew"), "stopping", ~down),
            rule(("stopping", "timing"), "crew", down & released & (self._no_train_coming() | time_has_run)),
            rule("stopping", "timing", down),
        )
        timers = {"timing": Timer(max((b.lockings[route.entrance].time for route in locked), default=0))}
        return Machine(name, CONTROL_STATES, rules, timers=timers, says=_SAYS, subject=plant)

    def _signals_are_down(self) -> Guard:
        b = self.b
        foreign = (
            b.at_stop(r.entrance)
            | (~selected(r) & b.trusted(r.entrance) if r.entrance in b.lockings else FALSE)
            for r in self.foreign
        )
        return all_of((*map(b.at_stop, self.signals), *foreign, Is(f"{b.plant}.restart", "over")))

    def _no_train_coming(self) -> Guard:
        survey = self.survey
        pieces = dict.fromkeys(each.leg.piece for route in self.routes for each in survey.sections[route])
        unrouted = (unlocked(survey.on_piece[piece]) for piece in pieces)
        return all_of((*unrouted, *map(self._unused, self.foreign)))

    def _trains_have_stopped(self) -> Guard:
        """One that holds a route in a long plant may still be running when the time is up."""
        b, survey = self.b, self.survey
        legs = {
            s.leg.piece: s.leg for route in self.routes for s in survey.sections[route] if not s.leg.blind
        }
        time = max((b.lockings[signal].time for signal in self.signals), default=0)
        return all_of(
            unlocked(survey.on_piece[p]) | nothing_moves(b, leg.track, time) for p, leg in legs.items()
        )

    def _unused(self, route: Route) -> Guard:
        b = self.b
        if route.entrance in b.lockings:
            held = any_of(section.at() for section in self.survey.sections[route])
            return ~selected(route) & ~held & parts.clear(*b.detected(route.tracks))
        before = approach_tracks(b.plan, b.plan.signals[route.entrance], spurs=False)
        return parts.clear(*b.detected((*before, *route.tracks)))


def _keep_out(b: Builder, route: Route, plant: str) -> None:
    """No other signal leads through the plant either."""
    if route.entrance in b.lockings:
        b.require(route, ~given_away(plant))
        b.hold(route.entrance, selected(route) & given_away(plant))
    else:
        b.hold(route.entrance, given_away(plant))
