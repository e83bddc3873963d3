"""Crews and operators: they do the railroad's duties, and throw hand switches."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import partial
from itertools import islice

from ...config.tracklaying import LEG
from ...controller.railroad import Act, Duty, Railroad
from ...controller.units import MINUTE, SECOND
from .agenda import Agenda, Condition, Process
from .claims import Claims
from .engineer import Engineer
from .network import WALK
from .train import SHORT, Grant, Leg, Stop, Train

_HALT = 5 * SECOND  # at a Stop and Proceed
_ALIGHT = 20 * SECOND  # to get down and walk to a switch
_MOMENT = SECOND // 2  # the least that any act takes
_TRY_AGAIN = 10 * MINUTE


class Crews:
    def __init__(
        self,
        railroad: Railroad,
        agenda: Agenda,
        claims: Claims,
        engineer: Engineer,
        trains: Collection[Train],
    ) -> None:
        self.railroad, self.plan, self.agenda, self.claims = railroad, railroad.plan, agenda, claims
        self.engineer, self.lineside, self.rails, self.trains = (
            engineer,
            engineer.lineside,
            engineer.rails,
            trains,
        )
        self.on_finish = lambda: None
        self._duties: dict[str, list[Duty]] = defaultdict(list)
        for duty in sorted(railroad.duties, key=lambda duty: duty.patience):
            self._duties[duty.at].append(duty)
        for duty in self._duties.get("", ()):
            agenda.start(self._stand_by(duty))

    def _stand_by(self, duty: Duty) -> Process:
        """An operator's standing duty, which belongs to no train."""
        while duty.before:
            yield from self._act(duty.before, lambda: False)

    def _duties_at(self, place: str, train: Train) -> list[Duty]:
        return [duty for duty in self._duties.get(place, ()) if duty.trains in ("", train.kind)]

    # At switches

    def plan_stops(self, train: Train, grant: Grant, legs: Sequence[Leg]) -> None:
        """Where the train must stop on a stretch that it has just been given."""
        stretch = grant.stretch
        # A signal's own duty may line switches, and one switch's duty may line its derail.
        seen_to = {act.input for duty in self._signal_duties(train, grant) for act in duty.before}
        thrown = [leg for leg in legs if leg.way.position and leg.way.node.name in stretch.thrown]
        duties = {leg: self._switch_duty(train, leg) for leg in thrown}
        for leg in sorted(thrown, key=lambda leg: duties[leg] is None):
            name = leg.way.node.name
            if name in seen_to:
                continue
            duty = duties[leg] or _throw(name, leg.way.position or "")
            switches = frozenset({name, *(act.input for act in duty.before)} & self.plan.switches.keys())
            seen_to |= switches
            mine = [each for each in thrown if each.way.node.name in switches]
            first = next(each for each in thrown if each.start >= mine[0].start - WALK)
            # Coming up behind the points, it must keep clear of the other track.
            clearance = SHORT + LEG * (not first.way.facing and first.way.node.kind == "switch")
            position = max(first.start - clearance, grant.start - SHORT)
            clear = min(mine[-1].end, mine[-1].start + LEG)
            work = partial(self._work_switch, train, duty, clear)
            train.stops.append(Stop(first.end, position, f"lining {name}", work, grant, switches))
        for leg in legs:
            if leg.node.name and leg.node.name in self._duties and leg.node.name not in self.plan.switches:
                for duty in self._duties_at(leg.node.name, train):
                    work = partial(self._work_switch, train, duty, leg.end)
                    train.stops.append(Stop(leg.end, leg.end - SHORT, f"at {duty.at}", work, grant))

    def _switch_duty(self, train: Train, leg: Leg) -> Duty | None:
        duties = self._duties_at(leg.way.node.name, train)
        return next((duty for duty in duties if duty.position == leg.way.position), None)

    def _work_switch(self, train: Train, duty: Duty, clear: float) -> Process:
        yield max(duty.patience, _ALIGHT)
        yield lambda: train.gone or self._at_hand(train, duty)
        yield from self._do(train, duty, clear)

    def put_right(self, train: Train, leg: Leg) -> None:
        """The train stands at points that someone has left wrong."""
        name = leg.way.node.name
        free = name not in self.lineside.forced and name not in self.claims.in_hand
        if free and self.plan.switches[name].worked != "power" and self.lineside.truth[name] != "open":
            duty = Duty(name, (Act(input=name, word=leg.way.position or ""),))
            work = partial(self._work_switch, train, duty, leg.start)
            train.stops.append(
                Stop(leg.end, train.position, f"lining {name}", work, leg.grant, frozenset([name]))
            )
            train.attention.ask()

    # At signals

    def approach(self, train: Train, grant: Grant) -> None:
        """An operator need not wait for the train to stop."""
        duties = self._signal_duties(train, grant)
        if duties and not duties[0].patience and not grant.stretch.thrown:
            devices = (self.railroad.devices.get(act.input) for act in duties[0].before if act.input)
            if all(device and not device.at for device in devices) and self.rails.open_to(train, grant.start):
                self.tend(train, grant)

    def _signal_duties(self, train: Train, grant: Grant) -> list[Duty]:
        signal, route = grant.stretch.signal, grant.stretch.route
        duties = self._duties_at(signal, train) if signal else ()
        return [duty for duty in duties if not duty.route or (route and duty.route == route.name)]

    def tend(self, train: Train, grant: Grant) -> None:
        """The signal holds the train."""
        stretch = grant.stretch
        needed = (
            {need.switch for need in stretch.route.needs if need.position == "reverse"}
            if stretch.route
            else ()
        )
        for stop in train.stops:
            if (
                stop.grant is grant
                and stop.position > train.position
                and not stop.switches.isdisjoint(needed)
            ):
                stop.position = train.position
                train.attention.ask()
        if not grant.tended:
            grant.tended = True
            self.agenda.start(self._get_signal(train, grant))

    def _get_signal(self, train: Train, grant: Grant) -> Process:
        signal, agenda = grant.stretch.signal, self.agenda

        def over() -> bool:
            return train.gone or grant not in train.grants or not self.engineer.at_stop(signal)

        yield lambda: over() or not any(stop.position <= train.position + 1 for stop in train.stops)
        began, done = agenda.now, False
        for duty in self._signal_duties(train, grant):
            if grant.asked and duty.after:
                continue  # all that is tried again is a button or key
            yield self._for(began + duty.patience - agenda.now, over)
            yield lambda duty=duty: over() or (self._at_hand(train, duty) and not self._coming(train, grant))
            if not over():
                yield from self._do(train, duty, grant.start)
                done = True
        grant.asked |= done
        if self.engineer.read(signal).plate:
            yield lambda: over() or (train.held_by == signal and not train.speed)
            yield _HALT
            grant.halted = not over()
        elif signal in self._duties:
            yield self._for(_TRY_AGAIN, over)
        else:
            yield over
        grant.tended = False
        train.attention.ask()

    def _for(self, time: int, sooner: Condition) -> Condition:
        end = self.agenda.now + time
        self.agenda.at(end, lambda: None)
        return lambda: self.agenda.now >= end or sooner()

    def _coming(self, train: Train, grant: Grant) -> bool:
        """Another train is running on a signal that the crew might take away from it."""
        if (route := grant.stretch.route) is None:
            return False
        for other in self.trains:
            if other is not train and other.speed:
                for each in islice((each.stretch for each in other.grants if each.stretch.signal), 2):
                    rival = each.signal != route.entrance and not each.tracks.isdisjoint(route.tracks)
                    if self.engineer.at_stop(each.signal):
                        break
                    if rival:
                        return True
        return False

    # Doing a duty

    def _kept(self, acts: Iterable[Act]) -> list[str]:
        """What stays where it is put, so that two people cannot both be using it."""
        devices = self.railroad.devices
        names = dict.fromkeys(act.input for act in acts if act.input)
        return [name for name in names if name not in devices or devices[name].kind not in ("button", "key")]

    def _at_hand(self, train: Train, duty: Duty) -> bool:
        return all(self.claims.in_hand.get(name, train) is train for name in self._kept(duty.before))

    def _do(self, train: Train, duty: Duty, clear: float) -> Process:
        """`clear` is what the rear must pass before things are put back."""
        if train.gone:
            return
        taken, body = self._kept(duty.before), train.body
        self.claims.in_hand |= dict.fromkeys(taken, train)
        yield from self._act(duty.before, lambda: train.gone)
        restored = [name for name in self._kept(duty.after) if name in taken]
        self._hand_back(train, [name for name in taken if name not in restored])

        def afterwards() -> Process:
            yield lambda: train.gone or train.body is not body or train.rear >= clear - 1
            yield from self._act(duty.after, lambda: False)
            self._hand_back(train, restored)

        if duty.after:
            self.agenda.start(afterwards())

    def _hand_back(self, train: Train, names: list[str]) -> None:
        for name in names:
            if self.claims.in_hand.get(name) is train:
                del self.claims.in_hand[name]
        self.on_finish()

    def _act(self, acts: Iterable[Act], given_up: Condition) -> Process:
        lineside = self.lineside
        for act in acts:
            if (until := act.until) is not None:
                yield lambda until=until: given_up() or until.holds(lineside.values)
            switch = self.plan.switches.get(act.input)
            if switch and lineside.truth[act.input] != act.word:
                yield lambda name=act.input: given_up() or self._movable(name)
            if given_up() and act.word != "off":  # nobody walks away with a key still turned
                continue
            if switch:
                lineside.move(act.input, act.word, switch.travel)
            elif act.input:
                lineside.set(act.input, act.word)
            yield max(act.pause, _MOMENT) + (switch.travel if switch else 0)

    def _movable(self, switch: str) -> bool:
        free = self.railroad.switch_free.get(switch)
        locked = (
            free is not None
            and self.plan.switches[switch].worked != "power"
            and not free.holds(self.lineside.values)
        )
        return not locked and not self.rails.trains_over(switch)


def _throw(switch: str, position: str) -> Duty:
    return Duty(
        switch,
        (Act(input=switch, word=position),),
        (Act(pause=_ALIGHT // 2), Act(input=switch, word="normal")),
    )
