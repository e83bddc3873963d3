"""The manual's own kind of plant installs from outside the package, with no network, and then works."""

import os
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "own-plant.md"
FILES = ["slide-fence/pyproject.toml", "slide-fence/slide_fence.py", "example.yaml", "scenario.yaml"]


def test_the_example_installs_and_works(tmp_path):
    (tmp_path / "slide-fence").mkdir()
    blocks = re.findall(r"^```\w+\n(.*?)^```", PAGE.read_text(), re.MULTILINE | re.DOTALL)
    for name, text in zip(FILES, blocks, strict=True):
        (tmp_path / name).write_text(text)
    (tmp_path / "wrong.yaml").write_text(blocks[2].replace("along: CANYON", "along: 1T"))
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site"), "HOME": str(tmp_path)}

    def run(*words):
        done = subprocess.run(
            [sys.executable, "-m", *words], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        return done.returncode, done.stdout + done.stderr

    status, said = run("towerman", "check", "example.yaml")
    assert status == 2
    assert "there is no kind of plant 'slide-fence'" in said
    offline = "--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check"
    status, said = run("pip", "install", *offline, "--target", "site", "./slide-fence")
    assert status == 0, said
    status, said = run("towerman", "test", "scenario.yaml")
    assert status == 0, said
    status, said = run("towerman", "prove", "example.yaml")
    assert status == 0, said
    assert "S1 never clears with the fence broken" in said
    status, said = run("towerman", "check", "wrong.yaml")
    assert status == 2
    assert "wrong.yaml:11: S1 does not lead over 1T" in said
