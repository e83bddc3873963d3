"""Files as each format's version saved them. They must open for ever: add to them, and never edit them."""

import shutil
from pathlib import Path

import pytest
from towers import Process

from towerman.tools.cli.main import main


@pytest.fixture(params=sorted(path.name for path in Path(__file__).parent.glob("v*")))
def saved(request, tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name(request.param), tmp_path / "saved")
    monkeypatch.chdir(tmp_path / "saved")


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("check layout.yaml --wiring wiring.yaml", "unit1.out.38"),
        ("check stick.relay", "LAMP"),
        ("test scenario.yaml", "1 passed"),
        ("replay state --log", "operator: SIDE.block on"),
        ("replay state --verify", "exactly"),
    ],
)
def test_it_opens(saved, capsys, command, printed):
    with pytest.raises(SystemExit) as stop:
        main(command.split())
    assert not stop.value.code
    assert printed in capsys.readouterr().out


async def test_a_blocking_device_still_stands(saved):
    async with Process("run", "layout.yaml", "--state", "state") as towerman:
        await towerman.shows({"SIDE.block": "on", "MAIN.block": "off"})
