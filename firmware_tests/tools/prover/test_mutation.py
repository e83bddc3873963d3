"""A seeded sample of what firmware_tests/mutate.py does to every guard term."""

from mutation.judging import CLAIM, HARMLESS, LEFT, SCENARIO, Judge
from mutation.mutants import Mutant, gather, sample


def test_each_mutant_is_caught_or_harmless_or_owned_up_to():
    railroads, mutants = gather()
    judge, known = Judge(railroads, patience=600), LEFT.read_text()
    chosen = [mutant for mutant in sample(mutants, 24, seed=0) if f": {mutant.name}\n" not in known]
    for mutant in chosen:
        for method in (
            judge.by_scenario,
            lambda each: judge.by_induction([each]),
            judge.by_search,
            judge.by_claim,
        ):
            if not mutant.fate:
                method(mutant)
    missed = [mutant.name for mutant in chosen if mutant.fate not in (CLAIM, SCENARIO, HARMLESS)]
    assert not missed, "add a scenario for each, or run firmware_tests/mutate.py --record"
    assert len(chosen) > 15


def test_each_fate_is_reached_for_the_right_reason():
    railroads, mutants = gather(["spring-switch"])
    judge = Judge(railroads, patience=600)

    def fate(method, words):
        instance = next(
            i for m in mutants for i in m.instances if words in i.describe(railroads[i.layout].logic)
        )
        mutant = Mutant("", words, [instance])
        method(mutant)
        return mutant.fate

    unsafe, needless = (
        "W1, any -> clear: delete WM_W.repeater=clear",
        "occupied -> fading: delete WM_W=vacant",
    )
    assert fate(judge.by_claim, unsafe) == CLAIM
    assert fate(judge.by_scenario, unsafe) == SCENARIO
    assert fate(judge.by_search, unsafe) != HARMLESS
    assert fate(judge.by_claim, needless) == fate(judge.by_scenario, needless) == ""
    assert fate(judge.by_search, needless) == HARMLESS
