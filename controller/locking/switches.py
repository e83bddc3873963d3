"""Power switches. `.call` is the position wanted, `.drive` watches it get there, `.motor` is the output.

Switches that share a motor or an address have one call between them, which the leader holds.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ..builder import Builder, SwitchWorking
from ..logic import parts
from ..logic.guards import FALSE, Guard, Is, all_of, any_of
from ..logic.machines import Machine, Stage, rule
from ..provisos import Gap
from ..railroad import Feedback
from ..track.plan import OTHER_POSITION, Plan, Switch
from ..track.routes import Route
from . import throwing
from .locker import Locker
from .motors import POSITIONS, assumed_position, drive_is, drive_machine

UNGUARDED = Gap(
    "unguarded-switch",
    "{} has no short detector of its own, so it can be thrown under a train: look first. "
    "Give it one to remove this.",
    "{} have no short detectors of their own, so they can be thrown under a train: look first. "
    "Give each one to remove this.",
    harms=("derailment",),
)
_BY_BUTTON_ALONE = SwitchWorking(dict.fromkeys(POSITIONS, FALSE), FALSE)


def work_loose_switches(b: Builder) -> None:
    """A power switch that no plant works is thrown by its button."""
    for name, switch in b.plan.switches.items():
        if switch.worked == "power":
            b.workings.setdefault(name, _BY_BUTTON_ALONE)


def build_switches(b: Builder, locker: Locker) -> None:
    unlocked: dict[str, dict[Route, None]] = defaultdict(dict)  # by leader
    for signal, permits in b.permits.items():
        for permit in permits if signal not in b.lockings else ():
            for need in (need for need in permit.route.needs if not need.flank):
                unlocked[b.plan.groups[need.switch][0].name][permit.route] = None
    for name, switch in b.plan.switches.items():
        if name in b.workings and not switch.leader:
            _Group(b, locker, b.plan.groups[name], list(unlocked[name])).build()


def fits(plan: Plan, switch: str, position: str) -> Guard:
    """The points of a three-way would strike each other with both halves reverse."""
    lying = plan.together(switch, position)
    turned = (each for each in plan.groups[switch] if lying[each.name] == "reverse")
    return all_of(~Is(f"{each.three_way}.call", "reverse") for each in turned if each.three_way)


class _Group:
    """One switch, or several that move as one. Positions are the leader's."""

    def __init__(self, b: Builder, locker: Locker, switches: Sequence[Switch], unlocked: list[Route]) -> None:
        self.b, self.locker, self.switches, self.leader = b, locker, switches, switches[0].name
        self.unlocked = unlocked  # routes over it that lock nothing
        self.lying = {position: b.plan.together(self.leader, position) for position in POSITIONS}
        self.by_hand = any_of(b.workings[each.name].by_hand for each in switches)
        barred = any_of(b.workings[each.name].barred for each in switches)
        self.free = all_of(map(self._unheld, switches)) & ~barred & ~self.by_hand

    def _in_plant(self, switch: Switch) -> bool:
        locked = any(self.locker.wanted(switch.name, position) is not FALSE for position in POSITIONS)
        return locked or self.b.workings[switch.name] is not _BY_BUTTON_ALONE

    def _unheld(self, switch: Switch) -> Guard:
        if self._in_plant(switch):
            return self.locker.switch_free(switch.name)
        return parts.clear(*self.b.plan.guarding(switch, in_plant=False))

    def _at(self, switch: Switch) -> None:
        self.b.plant, self.b.place = self.b.owners.get(switch.name, ""), switch.place

    def build(self) -> None:
        b, asked = self.b, self._asked()
        self._at(self.switches[0])
        calling = self._once_signals_are_down(asked) if self.unlocked else asked
        found = {p: all_of(Is(*each) for each in lying.items()) for p, lying in self.lying.items()}
        b.add(
            _call(
                self.leader,
                {p: calling[p] & fits(b.plan, self.leader, p) for p in POSITIONS},
                found,
                self.free,
                self.by_hand,
            )
        )
        for switch in self.switches:
            self._at(switch)
            own = {self.lying[position][switch.name]: position for position in POSITIONS}
            if switch.leader:
                b.add(_following_call(switch, own))
                b.lemma(
                    any_of(
                        Is(f"{switch.name}.call", w) & Is(f"{self.leader}.call", p)
                        for w, p in (own | {"none": "none"}).items()
                    )
                )
            self._add_motor(switch, {word: asked[position] for word, position in own.items()})
            self._state_proviso(switch)

    def _asked(self) -> dict[str, Guard]:
        """A route prevails over a lever or button, and two of those that differ ask for nothing."""
        b, wanted, thrown = self.b, dict.fromkeys(POSITIONS, FALSE), dict.fromkeys(POSITIONS, FALSE)
        for switch in self.switches:
            self._at(switch)
            going = {self.lying[position][switch.name]: self._going(position) for position in POSITIONS}
            pressed = throwing.add_button(b, switch, going)
            for position in POSITIONS:
                word = self.lying[position][switch.name]
                wanted[position] |= self.locker.wanted(switch.name, word)
                thrown[position] |= b.workings[switch.name].throw[word] | pressed[word]
        if not any(each.detected or self._in_plant(each) for each in self.switches):
            left = b.add(_left_lying(self.leader))
            for position in POSITIONS:
                thrown[position] |= Is(left, position) & Is(f"{self.leader}.call", "none")
        return {p: wanted[p] | (thrown[p] & ~thrown[o] & ~wanted[o]) for p, o in OTHER_POSITION.items()}

    def _going(self, position: str) -> Guard:
        called, waiting = Is(f"{self.leader}.call", position), f"{self.leader}.waiting"
        return Is(waiting, position) | (Is(waiting, "none") & called) if self.unlocked else called

    def _once_signals_are_down(self, asked: dict[str, Guard]) -> dict[str, Guard]:
        b = self.b
        waiting = b.add(throwing.waiting_machine(self.leader, asked, self.free))
        unapproached = Is(b.add(throwing.approach_lock(b, self.switches, self.unlocked)), "free")
        for switch in self.switches:
            b.secure(switch.name, Is(waiting, "none"))
        return {position: Is(waiting, position) & unapproached for position in POSITIONS}

    def _add_motor(self, switch: Switch, asked: dict[str, Guard]) -> None:
        b, name = self.b, switch.name
        b.railroad.switch_free[name] = self.free
        b.add(drive_machine(switch, asked, self.free, switch.travel + b.workings[name].time_out))
        driven = [(p, drive_is(name, "moving", "lying", "retrying", positions=(p,))) for p in POSITIONS]
        b.add(parts.selector(f"{name}.motor", ("off", *POSITIONS), driven, Stage.SWITCHES))
        b.device(f"{name}.motor", "motor", at=name)
        b.secure(name, ~self.by_hand)
        b.alarm(drive_is(name, "failed"), name, f"{name} did not go over when called, twice")
        b.alarm(drive_is(name, "out"), name, f"{name} is out of correspondence")
        if switch.detected:
            answers = {position: position for position in POSITIONS}
            b.railroad.feedback.append(Feedback(name, f"{name}.motor", answers, switch.travel, "open"))
        else:
            b.add(assumed_position(switch))
            b.device(name, "switch", at=name)

    def _state_proviso(self, switch: Switch) -> None:
        if (
            self.b.plan.guarding(switch, self._in_plant(switch) and switch.name in self.b.owners)
            != switch.tracks
        ):
            self.b.proviso(UNGUARDED, switch.name, tracks=switch.tracks)


def _call(
    switch: str, asked: dict[str, Guard], found: dict[str, Guard], free: Guard, by_hand: Guard
) -> Machine:
    rules = (
        rule(None, "none", by_hand),
        # Taking up the position that it is found in moves nothing.
        *(rule("none", position, found[position]) for position in POSITIONS),
        *(rule(None, position, asked[position] & free) for position in POSITIONS),
    )
    states = ("none", *POSITIONS)
    return Machine(
        f"{switch}.call", states, rules, Stage.SWITCHES, rest="normal", cold="none", subject=switch
    )


def _following_call(switch: Switch, leaders: dict[str, str]) -> Machine:
    cases = ((word, Is(f"{switch.leader}.call", position)) for word, position in leaders.items())
    call = parts.selector(f"{switch.name}.call", ("none", *POSITIONS), cases, Stage.SWITCHES)
    return replace(call, rest=switch.rest, cold="none", safe="", subject=switch.name)


def _left_lying(switch: str) -> Machine:
    """No contact and no route will say where it should be after a restart, so it is sent there again."""
    rules = tuple(rule(None, position, Is(f"{switch}.call", position)) for position in POSITIONS)
    states, says = ("unknown", *POSITIONS), {"unknown": "{} has not been thrown yet, so may lie either way"}
    return Machine(
        f"{switch}.left",
        states,
        rules,
        Stage.INDICATORS,
        rest="normal",
        cold="unknown",
        keep=True,
        says=says,
        subject=switch,
    )
