"""Proving home layouts, the headline plants, large interlockings, rows of small ones, and the division.

Each figure is the time on the clock of one `prove`, from the loaded layout to the report, in a process of its
own. A large proof forks more, and the memory is that of the largest.
The throat joins nine tracks to seven, with a signal on each: 126 routes. The rows are control points
along a single track under traffic control, so that each plant is locked with its neighbours.
Any layout or JMRI panel files that are named on the command line are proved in place of all these.
"""

import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from long_railroad import show
from throats import crossovers, ladder, sidings, throat

from towerman.config.layout.reader import load_layout
from towerman.tools.prover import prove

HOME = Path(__file__).parents[1] / "cases" / "home"
MOST_MEMORY = 500  # MiB


def _prove(layout):
    import resource  # not on Windows

    railroad, start = load_layout(layout), time.monotonic()
    verdict = prove(railroad).verdict
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return time.monotonic() - start, peak / (2**20 if sys.platform == "darwin" else 2**10), verdict


def timed(layout):
    with ProcessPoolExecutor(1) as apart:
        return apart.submit(_prove, str(layout)).result()


def against_goal(what, figures, goal):
    seconds, peak, verdict = figures
    met = verdict == "proved" and seconds < goal and peak < MOST_MEMORY
    show(what, f"{verdict} in {seconds:.1f} s, {peak:.0f} MiB", f"{goal} s, {MOST_MEMORY} MiB", met)


def main(layouts=()):
    for layout in layouts:
        against_goal(Path(layout).stem, timed(layout), 30)
    if layouts:
        return
    homes = {path.stem: timed(path) for path in sorted(HOME.glob("*.yaml")) if "." not in path.stem}
    slowest = max(homes, key=lambda name: (homes[name][2] != "proved", homes[name]))
    against_goal(f"The slowest of {len(homes)} home layouts, {slowest}", homes[slowest], 5)
    for name in ("owego", "qo", "spring-switch", "electric-lock"):
        against_goal(name, timed(name), 2)
    against_goal("susquehanna", timed("susquehanna"), 60)
    with tempfile.TemporaryDirectory() as folder:

        def made(text):
            (path := Path(folder, "made.yaml")).write_text(text, encoding="utf-8")
            return timed(path)

        each = {count: made(sidings(count))[0] / (2 * count) for count in (2, 8, 32)}
        for count, seconds in each.items():
            show(f"{2 * count} plants, for each", f"{seconds:.2f} s")
        ratio = each[32] / each[8]
        show("Time for each plant, 64 plants against 16", f"{ratio:.2f} times", "about 1", ratio < 1.5)
        against_goal("A throat of 126 routes", made(throat(9, 7)), 30)
        against_goal("100 crossovers in one plant", made(crossovers(100)), 30)
        against_goal("A ladder of 100 switches", made(ladder(100)), 30)


if __name__ == "__main__":
    main(sys.argv[1:])
