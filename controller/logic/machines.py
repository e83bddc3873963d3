"""The tables that are run, proved, explained and drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, lru_cache, partial
from sys import intern
from types import MappingProxyType
from typing import Any, NamedTuple

from .guards import Guard, Is, names_in

UNKNOWN = "unknown"
ON_OFF = ("off", "on")
TIMER_WORDS = ("running", "up")
_NOTHING: Mapping[str, Any] = MappingProxyType({})


class Input(NamedTuple):
    name: str
    words: tuple[str, ...]  # the first is its word at rest; any input may also be `unknown`
    vital: bool = False  # it reports the field, so it must be wired, and no operator sets it
    keep: bool = False  # it survives a restart


class Timer(NamedTuple):
    time: int
    scaled: bool = True  # a time release, which `--fast` shortens


class Rule(NamedTuple):
    sources: tuple[str, ...] | None  # None: from any state
    target: str
    guard: Guard


_new_rule = partial(tuple.__new__, Rule)  # in half the time of `Rule(...)`


def rule(sources: str | tuple[str, ...] | None, target: str, guard: Guard) -> Rule:
    return _new_rule((_alone(sources) if isinstance(sources, str) else sources, target, guard))


@lru_cache(maxsize=1024)
def _alone(state: str) -> tuple[str]:
    return (state,)


def timer_name(machine: str) -> str:
    return intern(f"{machine}\ntime")  # no user's name holds a line break


def time_up(machine: str) -> Guard:
    """The timer of that machine's present state has ended."""
    return Is(timer_name(machine), "up")


class Stage(IntEnum):
    """The order of the scan. Within a stage, machines go in the order that they were added."""

    TRACKS = 0
    REQUESTS = 1
    ROUTES = 2
    LOCKS = 3
    SECTIONS = 4
    SWITCHES = 5
    SIGNALS = 6
    INDICATORS = 7


@dataclass(slots=True)
class Machine:
    """At each visit, the first rule that applies to the present state and whose guard holds decides.

    If its target is the present state, the machine stays, and its timer runs on. Entering a state starts
    that state's timer afresh. An output lists its states from the most restrictive to the least.
    """

    name: str
    states: tuple[str, ...]
    rules: tuple[Rule, ...]
    stage: Stage = Stage.REQUESTS
    timers: Mapping[str, Timer] = field(default_factory=lambda: _NOTHING)
    rest: str = ""  # its state at a settled start; by default the first
    cold: str = ""  # its state when nothing is known; by default `rest`
    safe: str = ""  # where it goes if the logic fails; by default it stays
    keep: bool = False  # it survives a restart
    # Words for "why?", by state, with {} for `subject`. A state with none is explained by its guards.
    says: Mapping[str, str] = field(default_factory=lambda: _NOTHING)
    subject: str = ""
    plant: str = ""
    witnesses: tuple[str, ...] = ()  # names whose words the engine notes at each of its moves, for "why?"

    def __post_init__(self) -> None:
        self.rest = self.rest or self.states[0]
        self.cold = self.cold or self.rest

    def reads(self) -> set[str]:
        """The inputs, machines and timers that its guards name."""
        return names_in([each.guard for each in self.rules])

    def rules_from(self, state: str) -> list[Rule]:
        return [each for each in self.rules if each.sources is None or state in each.sources]


@dataclass
class Logic:
    inputs: dict[str, Input]
    machines: list[Machine]  # in scan order
    index: object = field(default=None, init=False, repr=False, compare=False)  # the scan's own

    @cached_property
    def named(self) -> dict[str, Machine]:
        return {machine.name: machine for machine in self.machines}

    def words(self, name: str) -> tuple[str, ...]:
        """Every word that an input, machine or timer can hold."""
        if name in self.inputs:
            return (*self.inputs[name].words, UNKNOWN)
        if name in self.named:
            return self.named[name].states
        if (machine := self.named.get(name.partition("\n")[0])) and machine.timers:
            return TIMER_WORDS
        raise KeyError(name)
