"""Route locking with sectional release: one machine for each piece of track that a route locks.

    free -> locked -> occupied -> leaving -> locked -> free     the train is seen to pass on
                         |-> timing -> locked                   it backs out, or turns off by hand
                         `-> lost -> timing                     it vanishes, and a person must release it
    found -> free       a train is there after a restart or local control, and may be going either way

A section never frees before those behind it. One that no detector follows a train through is only ever
`locked`: its signal's lock holds it until the train is through.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from sys import intern

from ..logic import parts
from ..logic.guards import FALSE, TRUE, Guard, Is, any_of
from ..logic.machines import Machine, Rule, Stage, Timer, rule, time_up
from ..track.pieces import Leg
from ..track.plan import Plan

PHASES = ("locked", "occupied", "leaving", "lost", "timing")
FOUND = ("found", "timing found")
_SAYS = {  # `locked` is explained by what holds it
    "occupied": "{} is locked under a train",
    "leaving": "{} is not yet proved clear",
    "lost": "{} lost its train and stays locked until it is released",
    "timing": "{} is running time",
}
_FOUND_SAYS = {
    "found": "a train on {} may be going either way, until it moves off or the plant is released",
    "timing found": "{} is running time",
}


def section_name(piece: str) -> str:
    return f"{piece}.route"


def free(piece: str) -> Guard:
    """Also for a whole track."""
    return Is(section_name(piece), "free")


def found(piece: str) -> Guard:
    return Is(section_name(piece), *FOUND)


@dataclass(eq=False)
class Section:
    """One leg under route locking."""

    leg: Leg
    label: str  # tells it from other legs through the same piece
    holders: dict[str, list[str]] = field(default_factory=dict)  # route names, by signal
    behind: dict["Section", None] = field(default_factory=dict)  # none: it is the first of its routes
    beyond: dict["Section", None] = field(default_factory=dict)
    yields_to: dict["Section", None] = field(default_factory=dict)  # once its train has long been standing
    again: dict[Leg, None] = field(default_factory=dict)  # by which its routes pass the piece once more
    between: dict["Section", None] = field(default_factory=dict)  # those that they pass before they do
    held: Guard = TRUE  # by the approach lock of one of those signals
    release: Guard = TRUE
    local: Guard = FALSE  # a crew has its plant
    time: int = 0
    _at: dict[tuple[str, ...], Guard] = field(default_factory=dict)

    def state(self, phase: str) -> str:
        return intern(f"{phase} {self.label}")

    def states(self, *phases: str) -> tuple[str, ...]:
        return _states(self.label, self.leg.blind, phases)

    def at(self, *phases: str) -> Guard:
        if (guard := self._at.get(phases)) is None:
            states = self.states(*phases)
            guard = self._at[phases] = Is(section_name(self.leg.piece), *states) if states else FALSE
        return guard


@lru_cache(1024)
def _states(label: str, blind: bool, phases: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(intern(f"{phase} {label}") for phase in phases or PHASES if phase == "locked" or not blind)


def unlocked(sections: list[Section]) -> Guard:
    """No route has their piece, though a train may have been found on it."""
    watched = any(not section.leg.blind for section in sections)
    return Is(section_name(sections[0].leg.piece), "free", *(FOUND if watched else ()))


def section_machine(plan: Plan, sections: list[Section]) -> Machine:
    """For the sections of one piece."""
    piece, track = sections[0].leg.piece, sections[0].leg.track
    watched = [section for section in sections if not section.leg.blind]
    states, rules, timers, says = ["free"], list[Rule](), dict[str, Timer](), dict[str, str]()
    for section in sections:
        states += section.states()
        rules.append(rule(("free", *FOUND) if watched else "free", section.state("locked"), section.held))
        rules += (rule(section.states(), other.state("locked"), other.held) for other in section.yields_to)
        rules.append(rule(section.states(), "found" if watched else "free", section.local))
        if section.leg.blind:
            rules.append(rule(section.state("locked"), "free", _let_go(section)))
        else:
            rules += _following_the_train(plan, section)
            timers[section.state("timing")] = Timer(section.time)
            says |= {section.state(phase): text for phase, text in _SAYS.items()}
    if watched:
        states += FOUND
        rules += _finding_a_train(watched)
        timers["timing found"] = Timer(max(section.time for section in watched))
        says |= _FOUND_SAYS
    cold = after_a_restart() if watched else "free"
    name = section_name(piece)
    return Machine(name, (*states,), (*rules,), Stage.SECTIONS, timers, cold=cold, says=says, subject=track)


def after_a_restart() -> str:
    """Until a track is proved clear, it may hold a train that had a signal before."""
    return "found"


def _let_go(section: Section) -> Guard:
    coming_round = any_of(each.at(*PHASES[1:]) for each in section.between)
    return ~section.held & ~any_of(each.at() for each in section.behind) & ~coming_round


def _following_the_train(plan: Plan, section: Section) -> Iterator[Rule]:
    locked, occupied, leaving, lost, timing = section.states()
    track = section.leg.track
    clear, emptied = parts.clear(track), parts.emptied(track)
    behind = [each.at() if each.leg.blind else each.at("occupied", "leaving") for each in section.behind]
    yield rule(locked, occupied, parts.shunted(track) & (any_of(behind) if behind else TRUE))
    yield rule(locked, "free", clear & _let_go(section))
    yield rule(occupied, leaving, emptied & _passed_on(plan, section))
    # The section behind answers for a train that has backed on to it.
    yield rule(occupied, locked, clear & any_of(each.at("occupied") for each in section.behind))
    yield rule(occupied, timing, clear & (backed_out(plan, section) | _turned_off(plan, section)))
    yield rule(occupied, lost, clear)
    yield rule(leaving, locked, clear)
    yield rule(leaving, occupied, ~emptied)
    yield rule((lost, timing), occupied, ~clear)
    yield rule(lost, timing, section.release)
    yield rule(timing, locked, time_up(section_name(section.leg.piece)))


def _passed_on(plan: Plan, section: Section) -> Guard:
    aheads = (leg.ahead for leg in (section.leg, *section.again))
    seen = any_of(parts.shunted(t) if t and plan.tracks[t].detected else TRUE for t in aheads)
    # Detectors let go at different speeds, so the next track may read vacant first.
    return seen | any_of(each.at("leaving") for each in section.beyond)


def backed_out(plan: Plan, section: Section) -> Guard:
    """A train is on the track that it came from again, or has gone back to where nothing would see it."""
    if section.behind:
        return any_of(_back_on(each) for each in section.behind)
    rear = plan.track_of(plan.signals[next(iter(section.holders))].rear)
    return parts.train_on(rear) if plan.tracks[rear].detected else TRUE


def _back_on(section: Section) -> Guard:
    if section.leg.blind:
        return section.at()
    return parts.train_on(section.leg.track) & (free(section.leg.piece) | found(section.leg.piece))


def _turned_off(plan: Plan, section: Section) -> Guard:
    """A crew may have taken it into a spur."""
    by_hand = [n for n in section.leg.needs if not n.flank and plan.switches[n.switch].worked != "power"]
    if any(not plan.switches[need.switch].detected for need in by_hand):
        return TRUE
    return any_of(Is(need.switch, "reverse") for need in by_hand if need.position == "normal")


def _finding_a_train(sections: list[Section]) -> Iterator[Rule]:
    piece, track = sections[0].leg.piece, sections[0].leg.track
    before = dict.fromkeys(each.leg.piece for s in sections for each in s.behind if not each.leg.blind)
    moved_on = any_of(Is(section_name(other), "found") for other in before)
    local = any_of(dict.fromkeys(section.local for section in sections))
    yield rule("free", "found", ~parts.clear(track) & (moved_on | local))
    yield rule(FOUND, "free", parts.clear(track))
    yield rule("found", "timing found", any_of(dict.fromkeys(each.release for each in sections)) & ~local)
    yield rule("timing found", "free", time_up(section_name(piece)))


def whole_track_machine(track: str, machines: list[Machine]) -> Machine:
    """What the pieces of one track come to, for the panel and for plants that go by tracks."""
    phases = ("lost", "timing", "found", "occupied", "leaving", "locked")
    states = {
        phase: [(m, [s for s in m.states if s.startswith(phase)]) for m in machines] for phase in phases
    }
    cases = [(phase, any_of(Is(m.name, *own) for m, own in states[phase] if own)) for phase in phases]
    machine = parts.selector(section_name(track), ("free", *phases), cases, Stage.SECTIONS)
    machine.safe = ""
    return machine
