import random

import pytest
from inspector import wander

from towerman.config.files.bundled import bundled_layouts
from towerman.config.layout.reader import load_layout
from towerman.controller.logic import parts
from towerman.controller.logic.guards import Is
from towerman.controller.logic.machines import ON_OFF, Input, Logic, timer_name
from towerman.controller.logic.scan import Engine
from towerman.controller.logic.units import MINUTE, SECOND


class FullScan:
    """The scan as the design words it, with no short cuts: every machine, in order, until none moves."""

    def __init__(self, logic, cold):
        self.logic, self.values, self.entered = logic, {}, {}
        for name, each in logic.inputs.items():
            self.values[name] = "unknown" if cold and each.vital else each.words[0]
        for machine in logic.machines:
            self._enter(machine, machine.cold if cold else machine.rest, 0)
        self.scan(0, {}, timers=False)

    def _enter(self, machine, state, now):
        self.values[machine.name], self.entered[machine.name] = state, now
        if machine.timers:
            self.values[timer_name(machine.name)] = "running"

    def scan(self, now, inputs, timers=True):
        self.values |= inputs
        for machine in self.logic.machines if timers else ():
            timer = machine.timers.get(self.values[machine.name])
            if timer and now - self.entered[machine.name] >= timer.time:
                self.values[timer_name(machine.name)] = "up"
        moved = True
        while moved:
            moved = False
            for machine in self.logic.machines:
                state = self.values[machine.name]
                target = next(
                    (r.target for r in machine.rules_from(state) if r.guard.holds(self.values)), state
                )
                if target != state:
                    self._enter(machine, target, now)
                    moved = True


@pytest.mark.parametrize("name", [name for name in bundled_layouts() if name != "susquehanna"])
def test_the_change_driven_scan_equals_a_full_scan_and_no_timer_ends_early(name):
    railroad = load_layout(name)
    for seed, cold in enumerate((False, False, True)):
        full = FullScan(railroad.logic, cold)
        for engine, inputs in wander(railroad, random.Random(seed), 80, cold):
            full.scan(engine.now, inputs)
            assert engine.values == full.values


def engine_of(*machines, **options):
    return Engine(
        Logic({"A": Input("A", ON_OFF), "T": Input("T", ("vacant", "occupied"))}, [*machines]), **options
    )


def test_fast_shortens_time_releases_but_not_the_loss_of_shunt_delay():
    release = parts.time_release("R", parts.on("A"), MINUTE)
    engine = engine_of(release, parts.track_repeater("T", 5 * SECOND), fast=60)
    engine.scan(0, {"A": "on", "T": "occupied"})
    engine.scan(0, {"T": "vacant"})
    assert engine.next_due == SECOND
    assert engine.scan(SECOND - 1) == []
    assert engine.scan(SECOND) == [("R", "timing", "on")]
    assert engine.next_due > 5 * SECOND


def test_restrictive_changes_are_published_first():
    rises = parts.selector("RISES", ON_OFF, [("on", parts.on("A"))])
    falls = parts.selector("FALLS", ON_OFF, [("on", parts.off("A"))])
    assert [change.name for change in engine_of(rises, falls).scan(0, {"A": "on"})] == ["A", "FALLS", "RISES"]


def test_logic_that_will_not_settle_is_named_and_its_outputs_go_safe_for_good():
    buzzer = parts.selector("BUZZER", ON_OFF, [("on", parts.on("A") & parts.off("BUZZER"))])
    engine = engine_of(buzzer, parts.selector("LAMP", ON_OFF, [("on", Is("T", "vacant"))]))
    assert engine.values["LAMP"] == "on"
    engine.scan(1, {"A": "on"})
    assert engine.fault.machines == ("BUZZER",)
    engine.scan(2, {"A": "off"})
    assert engine.values["LAMP"] == engine.values["BUZZER"] == "off"


@pytest.mark.parametrize(("now", "inputs"), [(0, {}), (2, {"T": "occupied", "A": "maybe"})])
def test_a_bad_scan_changes_nothing(now, inputs):
    engine = engine_of(now=1)
    with pytest.raises(ValueError, match=r"backwards|cannot be maybe"):
        engine.scan(now, inputs)
    assert (engine.now, engine.values) == (1, {"A": "off", "T": "vacant"})


def test_a_new_engine_runs_the_tables_as_they_now_are():
    lamp = parts.selector("lamp", ON_OFF, [("on", Is("A", "on"))])
    logic = Logic({name: Input(name, ON_OFF) for name in "AB"}, [lamp])
    assert not [change for change in Engine(logic).scan(0, {"B": "on"}) if change.name == "lamp"]
    lamp.rules = parts.selector("lamp", ON_OFF, [("on", Is("B", "on"))]).rules
    assert ("lamp", "off", "on") in Engine(logic).scan(0, {"B": "on"})
