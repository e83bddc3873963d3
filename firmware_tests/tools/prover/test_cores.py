"""Work that is shared among cores. Each case has a process of its own, since one with threads never forks."""

import subprocess
import sys

import pytest

from towerman.tools.prover import cores

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the work is done in turn")
START = """
import os, runpy, sys
os.sched_getaffinity = lambda _: {0, 1, 2}
cores = runpy.run_path(sys.argv[1])
shared, meanwhile, first = cores["shared"], cores["meanwhile"], os.getpid()
"""
NONE_LEFT = """
try:
    print("left behind", os.waitpid(-1, os.WNOHANG))
except ChildProcessError:
    pass
"""


def printed(program):
    command = [sys.executable, "-c", START + program + NONE_LEFT, cores.__file__]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout.strip()


def test_answers_come_in_order():
    assert printed("print(shared(lambda n: -n, range(2500), True) == [-n for n in range(2500)])") == "True"


def test_the_work_is_done_elsewhere_only_if_asked():
    program = """
for apart in (True, False):
    with meanwhile(os.getpid, apart) as worker:
        print(worker() == first)
"""
    assert printed(program).split() == ["False", "True"]


@pytest.mark.parametrize("failure", ["os.kill(os.getpid(), 9)", "1 / 0"])
def test_what_another_process_fails_at_is_done_again(failure):
    program = f"""
import time
def square(n):
    time.sleep(0.01)
    return n * n if os.getpid() == first else {failure}
print(shared(square, range(6), True))
"""
    assert printed(program) == "[0, 1, 4, 9, 16, 25]"


def test_an_interruption_ends_the_others():
    program = """
import time
try:
    with meanwhile(lambda: time.sleep(600), True):
        raise KeyboardInterrupt
except KeyboardInterrupt:
    print("stopped")
"""
    assert printed(program) == "stopped"
