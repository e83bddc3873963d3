"""A quick sample of the property that `bench_generated_plans.py` tries on a thousand plans."""

from unittest.mock import patch

import pytest
from generated import generate, recipe, smallest
from generated.trial import put_to_trial, run_carelessly

from towerman.controller.logic.units import HOUR
from towerman.controller.track.plan import Plan
from towerman.tools.simulator import simulate


@pytest.mark.parametrize("seed", range(16))
def test_whatever_is_proved_comes_to_no_harm_and_trains_get_through(seed):
    trial = put_to_trial(recipe(seed), 2 * HOUR)
    assert not trial.failed, f"{trial.detail}\n{generate(seed)}"


@pytest.mark.parametrize("seed", [63, 80, 96, 142, 152])
def test_no_train_is_let_into_two_way_track_against_one_that_is_to_have_its_signal(seed):
    chosen = recipe(seed)
    assert not simulate(chosen.load(), 3 * HOUR, chosen.seed).incidents


def test_no_train_is_sent_round_by_a_loop_that_is_too_short_for_it():
    assert not simulate(recipe(413).load(), 2 * HOUR, 413).incidents


def with_only(piece, **settings):
    """Plans that have only such a piece and plant, on a through line that is fully detected."""
    base = recipe(0)._replace(frame="through", one_way=False, overlays=(), undetected=frozenset())
    for seed in range(2000):
        plain = base._replace(seed=seed, pieces=(("a", piece),))
        if any(plant.items() >= settings.items() for plant in plain.layout()["plants"].values()):
            yield plain


def test_the_trial_finds_a_fault_that_is_put_into_the_logic():
    crossing = next(each for each in with_only("diamond", kind="automatic") if "aCX" in each.text())
    sound = put_to_trial(crossing, HOUR, always_prove=True)
    assert (sound.trouble, sound.verdict) == ("", "proved")
    with patch.object(Plan, "crossing_steps", lambda plan, step: []):
        railroad = crossing.load()
    trials = (run_carelessly(railroad, seed) for seed in range(10))
    assert any(trial.trouble == "harmed" and "at aD" in trial.detail for trial in trials)


def test_a_plan_is_made_no_smaller_than_its_trouble_needs():
    large = recipe(0)._replace(pieces=(("a", "road"), ("b", "slip"), ("c", "spur")), overlays=("ctc",))
    small = smallest(large, lambda each: "slip: bD" in each.text())
    assert (small.pieces, small.overlays, small.undetected) == ((("b", "slip"),), (), frozenset())
