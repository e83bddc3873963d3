"""Runs many scenarios in turn, on the desk or on one rack."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...config.scenario import Scenario
from .races import ORDERS, find_race
from .result import Result, clock
from .runner import run_scenario
from .subject import NoVerdict

if TYPE_CHECKING:
    from .rack import RackPlan


class Suite:
    def __init__(
        self,
        scenarios: Sequence[Scenario],
        wiring: str | None = None,
        settle: int | None = None,
        race_seed: int | None = None,
        record: bool = False,
    ) -> None:
        """Raises BadInput, before anything is worked, if a scenario cannot run on this wiring."""
        self.scenarios, self.race_seed, self.record = scenarios, race_seed, record
        self.facts = {"Tested": "the layout's logic"}
        self._plans: Sequence[RackPlan] = ()
        if race_seed is not None:
            self.facts["Tested"] += f", with any relays in {ORDERS} more orders (seed {race_seed})"
        if wiring:
            from .rack import plan_racks

            self._plans = plan_racks(scenarios, wiring, settle)
            self.facts["Tested"] = (
                f"the rack wired by {wiring}, allowing {clock(self._plans[0].settle)} to settle"
            )

    def run(self, progress: Callable[[str], None] = lambda text: None) -> Iterator[Result]:
        """Once the rack is lost or the run interrupted, the rest have no verdict."""
        stopped = False
        for number, scenario in enumerate(self.scenarios):
            if stopped:
                yield Result(scenario, error="not run")
                continue

            def tell(text: str, head: str = f"[{number + 1}/{len(self.scenarios)}] {scenario.name}") -> None:
                progress(f"{head}  {text}")

            tell("")
            try:
                result = (
                    self._on_rack(self._plans[number], scenario, tell)
                    if self._plans
                    else self._on_desk(scenario)
                )
            except NoVerdict as error:
                result = Result(scenario, error=str(error))
            except KeyboardInterrupt:
                result = Result(scenario, error="interrupted")
            stopped = bool(result.error)
            yield result

    def _on_desk(self, scenario: Scenario) -> Result:
        result = run_scenario(scenario, record=self.record)
        if result.passed and self.race_seed is not None:
            result.failure = find_race(scenario, self.race_seed)
        return result

    def _on_rack(self, plan: RackPlan, scenario: Scenario, tell: Callable[[str], None]) -> Result:
        from .rack import Rack

        with Rack(plan, manual=scenario.manual, tell=tell) as rack:

            def after_step(done: int) -> None:
                rack.doing = f"step {done + 2} of {len(scenario.steps)}"

            rack.doing = f"step 1 of {len(scenario.steps)}"
            return run_scenario(scenario, rack, record=self.record, after_step=after_step)
