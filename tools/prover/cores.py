"""Shares work among the computer's cores. The answers are the same with one core as with many.

A forked process has the whole railroad at no cost. Where forking is not safe, the work is done in turn.
"""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_MOST = 4  # processes: each takes memory
_forked = threading.Event()  # such a process forks no more


def cores() -> int:
    if sys.platform != "linux" or threading.active_count() > 1 or _forked.is_set():
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST)


@contextmanager
def meanwhile(work: Callable[[], Answer], apart: bool) -> Iterator[Callable[[], Answer]]:
    """Gives a function that waits for the answer, or else does the work. What it changes may be lost."""
    if sys.platform != "linux" or not apart or cores() == 1:
        yield work
        return
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:  # there is no room for another
        child = None
    if child == 0:
        try:
            _forked.set()
            os.close(reading)
            with open(writing, "wb") as pipe:
                pipe.write(pickle.dumps([work()]))
        finally:
            os._exit(0)
    os.close(writing)
    try:
        with open(reading, "rb") as pipe:
            # If it failed, or was killed, it will be seen why when the work is done here.
            yield lambda: _answer(pipe.read(), work)
    finally:
        if child:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _answer(message: bytes, work: Callable[[], Answer]) -> Answer:
    try:
        return pickle.loads(message)[0]
    except (EOFError, pickle.UnpicklingError):
        return work()


def shared(work: Callable[[Item], Answer], items: Sequence[Item], apart: bool) -> list[Answer]:
    """The answer for each item. They are begun in order."""
    others = min(cores(), len(items)) - 1 if apart else 0
    answers: dict[int, Answer] = {}
    if others > 0:
        reading, writing = os.pipe()  # of tickets: a process that is free reads the next
        size = len(items) // 1000 + 1  # so that all fit in the pipe
        os.write(writing, b"".join(first.to_bytes(4) for first in range(0, len(items), size)))
        os.close(writing)

        def take() -> dict[int, Answer]:
            done: dict[int, Answer] = {}
            while ticket := os.read(reading, 4):
                first = int.from_bytes(ticket)
                done |= {number: work(item) for number, item in enumerate(items[first : first + size], first)}
            return done

        with ExitStack() as stack:
            stack.callback(os.close, reading)
            waits = [stack.enter_context(meanwhile(take, apart)) for _ in range(others)]
            answers = take()
            for wait in waits:
                answers |= wait()
    return [answers[number] if number in answers else work(item) for number, item in enumerate(items)]
