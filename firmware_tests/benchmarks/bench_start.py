"""How soon `towerman run` is up, and in how much memory.

The real command is started several times on simulated trains: on Owego as a newcomer types it, and on
generated railroads (see long_railroad.py) with a state folder, so that the recorder and the kept state
count too. Time runs from the launch until `/api/state` has answered; the median is shown. Memory is the
peak resident size by then. Linear means that ten times the signals take no more than ten times as much. It
needs Linux.
"""

import asyncio
import re
import signal
import tempfile
import time
from pathlib import Path

from long_railroad import percentile, show, write_layout
from towers import Process


async def start(times, *arguments):
    seconds, memory = [], []
    for _ in range(times):
        began = time.perf_counter()
        async with Process("run", *arguments) as towerman:
            assert (await towerman.state())["devices"]
            seconds.append(time.perf_counter() - began)
            status = Path(f"/proc/{towerman.process.pid}/status").read_text()
            memory.append(int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024)
            assert await towerman.end(signal.SIGTERM) == 0, towerman.output
    return percentile(seconds, 0.5), max(memory)


def main():
    seconds, memory = asyncio.run(start(7))
    show("Start, Owego", f"{seconds:.2f} s", "within 1 s", seconds < 1)
    show("Memory, Owego", f"{memory:.0f} MiB")
    limits = 2, 100
    for signals, times in ((1000, 5), (10_000, 3)):
        with tempfile.TemporaryDirectory() as folder:
            seconds, memory = asyncio.run(start(times, write_layout(folder, signals), "--state", folder))
        show(
            f"Start, {signals:,} signals", f"{seconds:.2f} s", f"under {limits[0]:.3g} s", seconds < limits[0]
        )
        show(
            f"Memory, {signals:,} signals",
            f"{memory:.0f} MiB",
            f"under {limits[1]:.0f} MiB",
            memory < limits[1],
        )
        limits = 10 * seconds, 10 * memory


if __name__ == "__main__":
    main()
