"""Drivers from outside packages."""

import pytest
from virtual_time import virtual

from towerman.hal import Hardware, Input, SettingsError, board_types, parse_point, read_settings

DRIVER = """
from towerman.hal import Costs, Point, PolledBus, Reading, Settings

class OddBus(PolledBus):
    async def serve(self): await self.take_turns()
    async def poll(self, board): return Reading({p: p.number % 2 == 1 for p in board.inputs})
    async def write(self, board, writes): ...
    def costs(self, board): return Costs(0, 0, 0)

class Odd(Settings):
    def point(self, board, kind, key): return Point(board, kind, int(key), kind == "in")
    def bus_name(self): return "odd"
    def make_bus(self, boards): return OddBus(boards)
"""


@virtual
async def test_an_outside_package_adds_a_driver_by_entry_point(tmp_path, monkeypatch):
    (tmp_path / "odd_boards.py").write_text(DRIVER)
    info = tmp_path / "odd_boards-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: odd-boards\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(
        "[towerman.boards]\nodd = odd_boards:Odd\nbent = odd_boards:Gone\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert "odd" in board_types()
    boards = {"b": read_settings({"type": "odd"})}
    points = [parse_point(f"b.in.{n}", boards) for n in (1, 2)]
    async with Hardware(boards, map(Input, points)) as hardware:
        assert await hardware.ready(1)
        assert [hardware.read(point) for point in points] == [True, False]
    with pytest.raises(SettingsError, match="will not load"):
        read_settings({"type": "bent"})
