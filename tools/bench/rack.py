"""A real rack or microcontroller as the subject of a scenario, in real time."""

import time
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, Self

from ...config.scenario import Expect, Press, Scenario, Set, Step
from ...config.wiring import load_wiring
from ...config.wiring.circuits import Wiring
from ...controller.machines import UNKNOWN
from ...controller.mistakes import BadInput, Mistake, Place
from ...controller.railroad import Railroad
from ...controller.scan import Change
from ...controller.units import MILLISECOND, SECOND
from ...hal import Point, Value
from .decoding import Decoder
from .harness import Harness
from .result import clock
from .subject import Desk, NoVerdict, Subject

SETTLE = 500 * MILLISECOND
_TICK = 10 * MILLISECOND
_TELL_EVERY = SECOND // 4


class RackPlan(NamedTuple):
    railroad: Railroad
    wiring: Wiring
    settle: int = SETTLE

    def mistakes(self, step: Step) -> Iterator[Mistake]:
        """Why the boards could not carry out this step."""
        wiring = self.wiring
        if isinstance(step, Expect):
            seen = {*wiring.inputs, *(circuit.device for circuit in wiring.read)}
            for name in step.wanted.keys() - seen:
                yield Mistake(
                    step.place, f"the bench cannot see {name}; wire it in {wiring.file}, or leave it out"
                )
        inputs = (
            step.inputs
            if isinstance(step, Set)
            else dict.fromkeys(step.names, "on")
            if isinstance(step, Press)
            else {}
        )
        for name, word in inputs.items():
            if name not in wiring.inputs:
                yield Mistake(
                    step.place, f"the bench cannot work {name}; wire it in {wiring.file}, or leave it out"
                )
            elif wiring.inputs[name].encode(word) is None:
                words = " or ".join(wiring.inputs[name].codes)
                yield Mistake(step.place, f"the wires of {name} cannot say {word}; on a rack, set it {words}")


def plan_racks(scenarios: Sequence[Scenario], wiring: str, settle: int | None) -> list[RackPlan]:
    """One for each scenario. Raises BadInput."""
    wirings: dict[int, Wiring] = {}
    plans, mistakes = list[RackPlan](), list[Mistake]()
    for scenario in scenarios:
        railroad, top = scenario.railroad, Place(scenario.name, 1)
        if id(railroad) not in wirings:
            wirings[id(railroad)] = load_wiring(wiring, railroad, bench=True)
        plans.append(RackPlan(railroad, wirings[id(railroad)], SETTLE if settle is None else max(settle, 1)))
        mistakes += [mistake for step in scenario.steps for mistake in plans[-1].mistakes(step)]
        if scenario.cold or scenario.state or scenario.timers or scenario.fast != 1:
            text = "the bench cannot restart a rack, set its state or hurry its timers; run this without --wiring"
            mistakes.append(Mistake(top, text))
        expected = (name for step in scenario.steps if isinstance(step, Expect) for name in step.wanted)
        if all(name in railroad.logic.inputs for name in expected):
            mistakes.append(
                Mistake(top, "this scenario expects nothing of the rack; expect one of its outputs")
            )
    if mistakes:
        raise BadInput(mistakes)
    return plans


class Rack(Subject):
    """A context manager. Entering it puts the inputs at rest, and leaving it puts the boards' outputs safe.

    Its clock runs a poll behind the wall's: it reaches a time only when the boards have been read since.
    The layout's own logic runs beside it on the same inputs, to say what should have happened.
    """

    def __init__(
        self, plan: RackPlan, manual: bool = False, tell: Callable[[str], None] = lambda text: None
    ) -> None:
        super().__init__(plan.railroad, manual)
        self.wiring, self.settle, self.doing = plan.wiring, plan.settle, ""
        self._tell, self._told = tell, 0
        self._harness = Harness(plan.wiring)
        self._words = {
            name: each.words[0]
            for name, each in plan.railroad.logic.inputs.items()
            if name in plan.wiring.inputs
        }
        self.values = self._words
        self._decoders = [Decoder(circuit, plan.settle) for circuit in plan.wiring.read]
        self._levels: dict[Point, bool | None] = {}
        self._changed: dict[str, tuple[int, int]] = {}
        self._zero = 0.0
        self._model = Desk(Scenario(plan.railroad, (), manual=True))

    def __enter__(self) -> Self:
        try:
            self._levels = self._harness.open(self._coded(self._words))
            self._zero = time.monotonic()
            for decoder in self._decoders:
                decoder.start(self._levels)
                self._words[decoder.device] = decoder.word
            self._come_to_rest()
        except BaseException:
            self._harness.close()
            raise
        return self

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        if (unsafe := self._harness.close()) and error is None:
            raise NoVerdict(
                f"the bench was lost, and these outputs may not be safe: {', '.join(map(str, unsafe))}"
            )

    def _come_to_rest(self) -> None:
        """The rack has just seen every input go dead and come back, so its repeaters must pick up again."""
        self.doing = "letting the rack come to rest"
        end = self.settle + max(
            recovery_time(self.railroad, self.wiring), *(each.delay for each in self._decoders), 0
        )
        while self.now < end:
            self.advance(end)
        self._zero += self.now / SECOND
        for decoder in self._decoders:
            decoder.shift(self.now)
        self._arriving = {name: (due - self.now, word) for name, (due, word) in self._arriving.items()}
        self.now, self._told, self._changed, self.doing = 0, 0, {}, ""
        self._model = Desk(Scenario(self.railroad, (), manual=True))

    @property
    def fault(self) -> str | None:
        return next(filter(None, (decoder.fault(self.now) for decoder in self._decoders)), None)

    def why(self, name: str, wanted: Collection[str]) -> str:
        decoder = next((each for each in self._decoders if each.device == name), None)
        if decoder is None:
            return f"the bench holds {name} {self.values[name]}"
        expected = self._model.values[name]
        opinion = "agrees:" if expected == self.values[name] else "differs:"
        logic = self._model.why(name, wanted if expected == self.values[name] else ())
        return f"{name} reads {decoder.wires()}; the layout's own logic {opinion} {logic}"

    def changed_between(self, name: str) -> tuple[int, int]:
        return self._changed.get(name, (0, 0))

    def _coded(self, inputs: Mapping[str, str]) -> dict[Point, Value]:
        pairs = ((self.wiring.inputs[name], word) for name, word in inputs.items())
        return {
            p: level
            for circuit, word in pairs
            for p, level in zip(circuit.points, circuit.encode(word) or (), strict=False)
        }

    def _time(self, moment: float) -> int:
        return round((moment - self._zero) * SECOND)

    def _apply(self, inputs: Mapping[str, str]) -> list[Change]:
        inputs = {name: word for name, word in inputs.items() if name in self.wiring.inputs}
        self._harness.write(self._coded(inputs))
        self.now = max(self.now, self._time(time.monotonic()))
        self._keep_model_up()
        self._model.set(inputs)
        changes = [
            Change(name, self._words[name], word)
            for name, word in inputs.items()
            if self._words[name] != word
        ]
        self._words.update(inputs)
        return changes

    def _run(self, limit: int) -> list[Change]:
        known = self._time(self._harness.known_until)
        sample = self._harness.sample(0 if known >= limit else _TICK / SECOND)
        if sample:
            self._levels.update(sample.levels)
            between = self._time(sample.earliest), self._time(sample.latest)
            for decoder in self._decoders:
                decoder.read(self._levels, between)
            known = between[0]
        self.now = max(self.now, min(known, limit))
        self._keep_model_up()
        if self.now - self._told >= _TELL_EVERY:
            self._told = self.now
            self._tell(f"{self.doing}, {clock(max(0, limit - self.now) // SECOND * SECOND)} left")
        changes = []
        for decoder in self._decoders:
            if change := decoder.decide(self.now):
                changes.append(change)
                self._words[change.name], self._changed[change.name] = change.new, decoder.since
        return changes

    def _keep_model_up(self) -> None:
        while self._model.now < self.now:
            self._model.advance(self.now)


def recovery_time(railroad: Railroad, wiring: Wiring) -> int:
    """How long the layout's own logic takes to stand as at a settled start, after the bench's wires were dead."""
    rested = Desk(Scenario(railroad, ()))
    desk, outputs = Desk(Scenario(railroad, ())), list(railroad.logic.named)
    dead = {name: circuit.decode(circuit.safe) for name, circuit in wiring.inputs.items() if circuit.safe}
    desk.set({name: word for name, word in dead.items() if word != UNKNOWN})
    desk.set({name: rested.values[name] for name in dead})
    for _ in range(1000):
        if desk.engine.next_due is None or all(desk.values[name] == rested.values[name] for name in outputs):
            return desk.now * 11 // 10
        desk.advance(desk.engine.next_due)
    return 0  # it flashes, and never rests
