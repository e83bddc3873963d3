"""A day on the Susquehanna Division: the first-class trains, the freights and the DL&W.

Each figure is the wall time of `towerman simulate susquehanna --for 24h --json` in a fresh process, so it
includes starting Python and loading the layout. There are five seeds, with and without loss of shunt.
"""

import json
import statistics
import subprocess
import sys
import time

from long_railroad import show


def day(seed, *options):
    command = ["simulate", "susquehanna", "--for", "24h", "--seed", str(seed), "--json", *options]
    start = time.perf_counter()
    report = json.loads(subprocess.check_output([sys.executable, "-m", "towerman", *command]))
    return time.perf_counter() - start, report["trains_completed"]


def main():
    for title, options in (("A day", ()), ("A day with loss of shunt", ("--loss-of-shunt",))):
        times, trains = zip(*(day(seed, *options) for seed in range(5)), strict=True)
        figure = f"{statistics.median(times):.1f} s, {max(times):.1f} s"
        show(f"{title}: median, slowest", figure, "under 10 s", max(times) < 10)
        show(
            "  trains completed: fewest, most",
            f"{min(trains)}, {max(trains)}",
            "30 or more",
            min(trains) >= 30,
        )


if __name__ == "__main__":
    main()
