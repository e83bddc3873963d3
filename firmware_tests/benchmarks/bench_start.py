"""How soon `towerman run` is up, and in how much memory.

The real command is started several times on simulated trains: on Owego as a newcomer types it, and on
generated railroads (see long_railroad.py) with a state folder, so that the recorder and the kept state
count too. Time runs from the launch until `/api/state` has answered; the median is shown. Memory is the
peak resident size by then. Linear means that ten times the signals take no more than ten times as much. It
needs Linux.
"""

import asyncio
import os
import re
import signal
import tempfile
import time
from pathlib import Path

from long_railroad import ALL_CTC, percentile, show, write_layout
from towers import Process


async def start(times, *arguments):
    """The medians of the seconds, of the processor's share of them, and of the MiB."""
    samples = []
    for _ in range(times):
        began = time.perf_counter()
        async with Process("run", *arguments) as towerman:
            assert (await towerman.state())["devices"]
            seconds, about = time.perf_counter() - began, Path(f"/proc/{towerman.process.pid}")
            ticks = sum(map(int, (about / "stat").read_text().split()[13:15]))
            memory = int(re.search(r"VmHWM:\s*(\d+)", (about / "status").read_text())[1]) / 1024
            samples.append((seconds, ticks / os.sysconf("SC_CLK_TCK"), memory))
            assert await towerman.end(signal.SIGTERM) == 0, towerman.output
    return [percentile(column, 0.5) for column in zip(*samples, strict=True)]


def report(name, figures, most_seconds, most_memory=None):
    seconds, processor, memory = figures
    show(f"Start, {name}", f"{seconds:.2f} s", f"under {most_seconds:.3g} s", seconds < most_seconds)
    show("  processor time", f"{processor:.2f} s")
    goal = (f"under {most_memory:.0f} MiB", memory < most_memory) if most_memory else ()
    show(f"Memory, {name}", f"{memory:.0f} MiB", *goal)


def main():
    with tempfile.TemporaryDirectory() as bytecode:  # which an installed package has
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = bytecode
        measure()


def measure():
    report("Owego", asyncio.run(start(7)), 1)
    limits = 2, 100
    for signals, times in ((1000, 5), (10_000, 3)):
        with tempfile.TemporaryDirectory() as folder:
            figures = asyncio.run(start(times, write_layout(folder, signals), "--state", folder))
        report(f"{signals:,} signals", figures, *limits)
        limits = 10 * figures[0], 10 * figures[2]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "ctc.yaml").write_text(ALL_CTC)
        report("1,000 signals, all CTC", asyncio.run(start(5, path, "--state", folder)), 2, 100)


if __name__ == "__main__":
    main()
