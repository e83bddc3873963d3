"""A serial poll cycle against its wire time.

Eight emulated boards answer on a pty from another process, which holds each reply back until the request and
the reply would have crossed a real line. Wire time is those bytes at the baud rate, plus for Modbus the
3.5-character silence that must come before each frame. A cycle is from one poll of the first board to the
next; the figure is the median of each cycle's time over its wire time.
"""

import asyncio
import multiprocessing
import os
import statistics
import time
import tty
from itertools import pairwise

from towerman.hal import Hardware, Input, Output, parse_point, read_settings
from towerman.hal.modbus.master import frame_gap
from towerman.tools.emulator.boards import Terminals
from towerman.tools.emulator.ports import emulation_of

GOAL = 1.15
CYCLES = 20
BUSES = [("modbus-rtu", 9600), ("modbus-rtu", 115200), ("cmri", 19200), ("cmri", 57600)]


def answer_at_wire_speed(pty, boards, results):
    first = next(iter(boards.values()))
    gap = frame_gap(first) if first.type == "modbus-rtu" else 0
    hear, free_at, wire, marks = emulation_of(boards, (), Terminals()).listen(), 0.0, 0.0, []
    while len(marks) < CYCLES + 5:
        request = os.read(pty, 4096)
        now, reply = time.monotonic(), hear(request)
        if reply.startswith((b"\x01\x02", b"\xff\xff\x02AR")):
            marks.append((now, wire))
        crossing = (len(request) + len(reply)) * first.byte_time + gap
        free_at, wire = max(now, free_at) + crossing, wire + crossing + gap
        if reply:
            time.sleep(max(0, free_at - time.monotonic()))
            os.write(pty, reply)
    results.put([(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(marks[4:])])


async def poll(boards, results):
    ins, outs = (
        [parse_point(f"{b}.{k}.{n}", boards) for b in boards for n in range(1, 17)] for k in ("in", "out")
    )
    async with Hardware(boards, map(Input, ins), map(Output, outs)):
        return await asyncio.to_thread(results.get, timeout=60)


def main():
    fork = multiprocessing.get_context("fork")
    for board_type, baud in BUSES:
        near, far = os.openpty()
        tty.setraw(far)
        key, first = ("node", 0) if board_type == "cmri" else ("unit", 1)
        link = {"type": board_type, "port": os.ttyname(far), "baud": baud}
        boards, results = {f"b{n}": read_settings(link | {key: first + n}) for n in range(8)}, fork.Queue()
        peer = fork.Process(target=answer_at_wire_speed, args=(near, boards, results), daemon=True)
        peer.start()
        cycles = asyncio.run(poll(boards, results))
        peer.join()
        os.close(near)
        os.close(far)
        took, ratio = statistics.median(t for t, _ in cycles), statistics.median(t / w for t, w in cycles)
        print(f"{board_type} at {baud}: cycle {took * 1000:.1f} ms, {ratio:.3f} x wire time (goal {GOAL})")


if __name__ == "__main__":
    main()
