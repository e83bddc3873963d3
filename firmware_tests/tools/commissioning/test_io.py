"""`towerman io`, typed as a user would, against peers on ptys and loopback."""

import asyncio
import signal
from contextlib import AsyncExitStack
from types import SimpleNamespace

import pytest
from peers import ModbusPeer, eventually
from rigs import NODE_ID, RIGS
from towers import TOWERMAN
from virtual_time import virtual_runner

from towerman.hal import read_settings
from towerman.hal.jmri import watchdog
from towerman.tools.cli.main import main
from towerman.tools.emulator.boards import Terminals
from towerman.tools.emulator.modbus import LIBMODBUS
from towerman.tools.emulator.ports import emulation_of, on_pty


@pytest.fixture
def desk(capsys, tmp_path, monkeypatch):
    """`start` a peer, write a `wiring`, and type `io`, all in virtual time."""
    monkeypatch.setenv("COLUMNS", "300")

    def io(*arguments):
        with pytest.raises(SystemExit) as exit:
            main(["io", *map(str, arguments)])
        return exit.value.code, "".join(capsys.readouterr())

    def wiring(rig, *points):
        path = tmp_path / "wiring.yaml"
        path.write_text(
            f"boards:\n  b: {rig.given | rig.cable.settings()}\npoints:\n  " + "\n  ".join(points)
        )
        return "--wiring", path

    with virtual_runner() as runner:
        stack = AsyncExitStack()
        yield SimpleNamespace(
            io=io,
            wiring=wiring,
            start=lambda peer: runner.run(stack.enter_async_context(peer)),
            later=runner.get_loop().call_later,
        )
        runner.run(stack.aclose())


def address(rig):
    return ":".join(map(str, rig.cable.settings().values()))


def test_it_lists_ports_with_adapters_first(desk, monkeypatch):
    ports = [
        SimpleNamespace(device="/dev/ttyS9", description="n/a", vid=None),
        SimpleNamespace(device="/dev/ttyUSB9", description="USB \x1b[2J Serial", vid=0x1A86),
    ]
    monkeypatch.setattr("serial.tools.list_ports.comports", lambda: ports)
    status, said = desk.io()
    assert status == 0 and said.startswith("/dev/ttyUSB9  USB \\x1b[2J Serial\n/dev/ttyS9  built in\n")


def test_it_finds_modbus_units_and_writes_nothing(desk):
    peer = desk.start(ModbusPeer(units=(2, 17)))
    peer.units[17].coils = []  # it refuses the question, which is an answer too
    assert desk.io("find", f"127.0.0.1:{peer.port}") == (0, "unit 2 answers\nunit 17 answers\n")
    assert not any(unit.writes for unit in peer.units.values())
    status, said = desk.io("find", f"127.0.0.1:{peer.port}", "--units", "3,5-6")
    assert status == 3 and "Nothing answers" in said


@pytest.mark.parametrize(
    ("name", "more", "told"),
    [
        ("modbus-rtu", (), "unit 1 answers"),
        ("cmri", (), "node 0 answers, with 24 inputs"),
        ("dcc-ex-serial", (), "V-5.6.0"),
        ("firmata", (), "StandardFirmata.ino 2.5 answers"),
        ("lcc-tcp", ("--node-id", NODE_ID["node-id"]), "node 05.01.01.01.03.00 answers"),
    ],
)
def test_it_finds_boards_of_each_type(name, more, told, desk):
    rig = desk.start(RIGS[name]())
    status, said = desk.io("find", address(rig), "--type", rig.given["type"], "--units", "0-2", *more)
    assert status == 0 and told in said and said.count("\n") == 1
    rig.cable.pull()
    assert desk.io("find", address(rig), "--type", rig.given["type"], *more)[0] == 3


def test_it_finds_a_libmodbus_unit_after_a_gap(desk):
    boards = {f"u{n}": read_settings({"type": "modbus-rtu", "port": "unopened", "unit": n}) for n in (2, 5)}
    emulation = emulation_of(boards, (), Terminals())
    emulation.deaf_after_miss = LIBMODBUS
    port = desk.start(on_pty(emulation))
    assert desk.io("find", port, "--units", "1-6") == (0, "unit 2 answers\nunit 5 answers\n")


@pytest.mark.parametrize("name", ["jmri", "jmri-old"])
def test_it_lists_what_jmri_has(name, desk):
    rig = desk.start(RIGS[name]().having("turnout.LT3", "head.IH1"))
    rig.peer.beans[rig.ins[0]].user_name = "West track"
    rig.terminals.set(rig.ins[0], True)
    status, said = desk.io("find", address(rig), "--type", "jmri")
    lines = [" ".join(line.split()) for line in said.splitlines()]
    assert status == 0 and {"sensor.LS1 West track active", "light.LL4 off", "head.IH1 dark"} <= set(lines)
    assert ("turnout.LT3 unknown, no feedback" in lines) == (name == "jmri") and "io script" in lines[-1]
    assert len(rig.terminals.history) == 1
    rig.cable.pull()
    status, said = desk.io("find", address(rig), "--type", "jmri")
    assert status == 3 and "Start JMRI Web Server" in said


def test_it_lists_a_brokers_topics_and_says_which_may_be_old(desk):
    rig = desk.start(RIGS["mqtt"]())
    rig.publish("track/turnout/5/state", "THROWN")
    desk.later(1, rig.terminals.set, rig.ins[0], True)
    status, said = desk.io("find", address(rig), "--type", "mqtt")
    lines = [" ".join(line.split()) for line in said.splitlines()]
    assert status == 0 and "in.1 track/sensor/1 ACTIVE" in lines and "Nothing live" not in said
    assert "in.2 track/sensor/2 INACTIVE (retained, so it may be old)" in lines and "thrown.5 " in said


@pytest.mark.parametrize(
    ("name", "sensor", "mast"), [("jmri", "sensor.LS1", "Clear"), ("mqtt", "in.1", "clear")]
)
def test_it_watches_and_walks_through_jmri_or_a_broker(name, sensor, mast, desk):
    rig = desk.start(RIGS[name]().having("mast.2R") if name == "jmri" else RIGS[name]())
    wiring = desk.wiring(rig, f"EM_X: {{at: b.{sensor}, invert: yes}}", "E1: b.mast.2R", f"ED: {rig.outs[0]}")
    desk.later(2, rig.terminals.set, rig.ins[0], True)
    status, said = desk.io("watch", "owego", *wiring, "--for", "3s")
    assert status == 0 and said.index("EM_X vacant") < said.index("EM_X occupied")
    status, said = desk.io("walk", "owego", *wiring, "--every", "1s")
    assert status == 0 and f"E1 clear, sent as {mast}" in said
    assert [level for _, point, level in rig.terminals.history if point == rig.outs[0]] == [
        False,
        True,
        False,
    ]


def test_it_writes_the_watchdog_script_over_no_other_file(desk, tmp_path):
    path, own = tmp_path / "dog.py", tmp_path / "mine.py"
    own.write_text("mine")
    assert desk.io("script", path)[0] == desk.io("script", path)[0] == 0
    assert path.read_text() == watchdog.script()
    assert desk.io("script", own)[0] == desk.io("script", tmp_path)[0] == 2 and own.read_text() == "mine"


def test_it_watches_inputs_by_name_and_leaves_outputs_alone(desk):
    rig = desk.start(RIGS["modbus-rtu"]())
    rig.terminals.set(rig.outs[0], True)
    desk.later(0.2, rig.terminals.set, rig.ins[0], True)
    desk.later(0.4, rig.terminals.set, rig.ins[2], True)
    desk.later(0.6, rig.cable.pull)
    desk.later(0.8, rig.cable.plug)
    wiring = desk.wiring(rig, "EM_X: {at: b.in.1, invert: yes}", "ED: b.out.1")
    status, said = desk.io("watch", "owego", *wiring, "em_x", "b.in.2-4", "--for", "2s")
    lines = [" ".join(line.split()[1:]) for line in said.splitlines()[1:]]
    assert lines[:3] == ["b.in.1 off EM_X vacant", "b.in.1 on EM_X occupied", "b.in.3 on spare"]
    assert "has gone" in lines[3] and lines[-1] == "b answers"
    assert status == 0 and rig.shows()[0] and not rig.peer.units[1].writes


def test_watching_a_cmri_node_holds_its_signals_at_stop(desk):
    rig = desk.start(RIGS["cmri"]())
    wiring = desk.wiring(rig, "ED: {red: b.out.1, yellow: b.out.2, common: anode}")
    status, said = desk.io("watch", "owego", *wiring, "--for", "1s")
    assert status == 0 and "Watching 24 inputs" in said and rig.shows()[:2] == [False, True]


def test_it_walks_one_output_at_a_time_and_only_pulses_coils(desk):
    rig = desk.start(RIGS["modbus-tcp"]())
    motor = "SW5.motor: {normal: b.out.3, reverse: b.out.9, pulse: 200ms}"
    wiring = desk.wiring(rig, "2RB: {red: b.out.1, yellow: b.out.2}", motor)
    status, said = desk.io("walk", "southport", *wiring, "2RB", "b.out.3-4", "--every", "2s")
    assert status == 0 and "2 of 4  b.out.2: 2RB yellow when on" in said
    edges = [(at, point.key, level) for at, point, level in rig.terminals.history]
    red_on = next(n for n, edge in enumerate(edges) if edge[1:] == (1, True))
    order = [(1, False), (2, True), (1, True), (2, False), (3, True), (3, False), (4, True), (4, False)]
    assert [edge[1:] for edge in edges if edge[0] > edges[red_on][0]] == order
    assert edges[-3][0] - edges[-4][0] < 0.3 and edges[-1][0] - edges[-2][0] < 0.6


def test_a_walk_says_when_an_output_is_not_confirmed(desk):
    rig = desk.start(RIGS["modbus-tcp"]())
    rig.terminals.stuck.add(rig.outs[0])
    status, said = desk.io("walk", "owego", *desk.wiring(rig, "ED: b.out.1"), "--every", "1s")
    assert status == 3 and "not confirmed: b.out.1: still reads back off" in said


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (("watch", "owego", "EDD"), "did you mean ED?"),
        (("watch", "owego", "ED"), "ED has no inputs"),
        (("watch", "owego"), "no input is wired; name some, like b.in.1-8"),
        (("watch", "owego", "--for", "soon"), "is not a duration"),
        (("walk", "owego", "b.out.0"), "use b.out.1 to"),
    ],
)
def test_mistakes_exit_with_2_and_touch_no_board(arguments, told, desk):
    rig = desk.start(RIGS["modbus-tcp"]())
    status, said = desk.io(*arguments, *desk.wiring(rig, "ED: b.out.1"))
    assert status == 2 and told in said and not rig.cable.sent


async def test_keys_step_a_walk_and_a_kill_leaves_it_safe(tmp_path):
    async with ModbusPeer() as peer:
        coils, path = peer.units[1].coils, tmp_path / "wiring.yaml"
        path.write_text(f"boards: {{b: {peer.settings()}}}\npoints: {{ED: b.out.1, WD: b.out.2}}")
        pipes = {"stdin": asyncio.subprocess.PIPE, "stdout": asyncio.subprocess.DEVNULL}
        walk = await asyncio.create_subprocess_exec(
            *TOWERMAN, "io", "walk", "owego", "--wiring", path, **pipes
        )
        try:
            for key, lit in (b"\n", [True, False]), (b"\n", [False, True]), (b"b\n", [True, False]):
                walk.stdin.write(key)
                await eventually(lambda lit=lit: coils[:2] == lit, 60)
        finally:
            walk.send_signal(signal.SIGTERM)
            await walk.wait()
        assert coils[:2] == [False, False]
