"""Deletes or inverts each guard term of each plant in turn, and says what noticed. See docs/proving.md."""

import argparse
import random
import re
import sys
from collections import Counter
from itertools import count
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "support"))
from mutation.judging import FATES, OPEN, SAFE, SCENARIOS, Judge
from mutation.mutants import gather

from towerman.config.bundled import bundled_layouts
from towerman.config.scenario_text import scenario_text

RECORDED = "Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught."


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "layouts", nargs="*", help="by default, all but the division, which repeats the others"
    )
    parser.add_argument("--sample", type=int, metavar="N", help="try only so many mutants")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--claims-only", action="store_true", help="count what the prover catches by itself")
    parser.add_argument("--record", action="store_true", help="write scenarios for the mutants that are left")
    parser.add_argument("--patience", type=float, default=10, metavar="SECONDS", help="for each proof")
    options = parser.parse_args()
    railroads, mutants = gather(
        options.layouts or [name for name in bundled_layouts() if name != "susquehanna"]
    )
    if options.sample:
        mutants = random.Random(options.seed).sample(mutants, min(options.sample, len(mutants)))
    print(f"{len(mutants)} mutants, in {sum(len(mutant.instances) for mutant in mutants)} places", flush=True)
    judge = Judge(railroads, options.patience)
    if not options.claims_only:
        _each("scenarios", mutants, judge.by_scenario)
    judge.by_induction([mutant for mutant in mutants if not mutant.fate])
    _each("claims", mutants, judge.by_claim)
    if not options.claims_only:
        _each(
            "searches",
            mutants,
            (lambda mutant: _record(judge, mutant)) if options.record else judge.by_search,
        )
    for mutant in sorted(mutants, key=lambda mutant: mutant.written):
        if mutant.fate in (SAFE, OPEN):
            first = mutant.instances[0]
            example = first.describe(railroads[first.layout].logic)
            print(f"{mutant.fate}: {mutant.written}: {first.layout}: {example}")
    fates = Counter(mutant.fate or "not caught by a claim" for mutant in mutants)
    for fate in dict.fromkeys((*FATES, *fates)):
        print(f"{fates[fate]:6}  {fate}")


def _each(stage, mutants, try_on):
    left = [mutant for mutant in mutants if not mutant.fate]
    for number, mutant in enumerate(left):
        if number % 50 == 0:
            print(f"{stage}: {number} of {len(left)}", file=sys.stderr, flush=True)
        try_on(mutant)


def _record(judge, mutant):
    judge.by_scenario(mutant)  # one that was recorded a moment ago may do
    if not mutant.fate:
        judge.by_search(mutant)
    if mutant.fate in (SAFE, OPEN) and (scenario := judge.pinned(mutant)):
        folder = SCENARIOS / scenario.layout
        stem = "-".join(re.findall(r"[a-z0-9]+", scenario.title.partition(",")[0].lower())[2:])
        paths = (folder / f"mutant-{stem}-{number}.yaml" for number in count(1))
        path = next(path for path in paths if not path.exists())
        folder.mkdir(exist_ok=True)
        path.write_text(scenario_text(scenario, RECORDED), encoding="utf-8")


if __name__ == "__main__":
    main()
