import os
import subprocess
import sys
import tomllib

from benches import DOCS, JUNCTION, blocks, wiring_to, write
from peers import free_port

PROJECT = tomllib.loads((DOCS.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def run_pytest(folder, *options):
    (plugin,) = PROJECT["entry-points"]["pytest11"].values()
    # So that a refused connection is not retried for five seconds.
    write(
        folder,
        "conftest.py",
        "from towerman.tools.bench import harness\nharness.PATIENCE = 0.1" if options else "",
    )
    ended = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", plugin, "-rA", *options],
        cwd=folder,
        env=os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""},
        capture_output=True,
        text=True,
    )
    return ended.returncode, ended.stdout + ended.stderr


def test_it_collects_scenarios_and_offers_the_bench(tmp_path):
    write(tmp_path, "junction.yaml", JUNCTION)
    write(tmp_path, "workflow.yaml", "jobs:\n  build:\n    layout: x\n    steps: [")
    write(tmp_path, "good.yaml", "layout: junction.yaml\nsteps: [{expect: {2: stop}}]")
    write(tmp_path, "failing.yml", "layout: junction.yaml\nsteps: [{expect: {2: clear}}]")
    write(tmp_path, "wrong.yaml", "layout: junction.yaml\nsteps: [{occupy: AT}]")
    write(tmp_path, "test_manual.py", blocks("scenarios.md", "python")[0])
    write(
        tmp_path,
        "test_mine.py",
        "def test_it(bench):\n    bench('junction.yaml').expect({'4': 'slow-clear'})",
    )
    status, printed = run_pytest(tmp_path)
    assert status == 1 and "3 failed, 3 passed" in printed
    for told in (
        "failing.yml:2: expected 2 clear",
        "expects nothing",
        "test_mine.py:2: expected 4 slow-clear",
    ):
        assert told in printed


def test_a_bench_out_of_reach_ends_the_run_with_no_verdict(tmp_path):
    write(tmp_path, "junction.yaml", JUNCTION)
    write(tmp_path, "test_mine.py", "def test_it(bench):\n    bench('junction.yaml').expect({'2': 'stop'})")
    status, printed = run_pytest(tmp_path, f"--towerman-wiring={wiring_to(tmp_path, free_port())}")
    assert status == 3 and "the bench cannot be reached" in printed and "passed" not in printed
