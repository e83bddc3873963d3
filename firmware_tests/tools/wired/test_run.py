"""The real command, in real time, against the pymodbus server."""

import asyncio
import signal

from peers import ModbusPeer, eventually
from towers import Process
from wired import layout

from towerman.config.wiring import bundled_wirings, load_wiring

RED, YELLOW, GREEN = [False, False], [True, False], [True, True]


def owego_wiring(folder, peer):
    """The bundled points, with plain boards in place of the bundled ones."""
    text = bundled_wirings()["owego"].read_text()
    boards = (
        f"  {name}: {peer.settings(unit, stale='1s')}\n" for unit, name in enumerate(("relays", "inputs"), 1)
    )
    path = folder / "wiring.yaml"
    path.write_text("boards:\n" + "".join(boards) + text[text.index("points:") :])
    return path


async def passage(folder, board_type, ending):
    folder.mkdir()
    async with ModbusPeer(board_type, units=(1, 2)) as peer:
        (relays, inputs), path = peer.units.values(), owego_wiring(folder, peer)
        wiring = load_wiring(path, layout("owego"))

        def tracks(**words):
            for name, word in words.items():
                inputs.inputs[wiring.inputs[name].points[0].number - 1] = word == "vacant"

        def lamps(name):
            return [relays.coils[point.number - 1] for point in wiring.outputs[name].points]

        async def shows(**wanted):
            await eventually(lambda: {n: lamps(n) for n in wanted} == wanted, 60, lambda: towerman.output)

        tracks(**dict.fromkeys(layout("owego").plan.tracks, "vacant"))
        relays.coils[:2] = GREEN  # left by a crash
        async with Process("run", "owego", "--wiring", path, "--state", folder, "--fast", 100) as towerman:
            await shows(EH=RED, DN=RED, E1=YELLOW, E2=GREEN)
            tracks(EM_WA="occupied")
            await shows(EH=GREEN, DN=RED, E1=RED)
            tracks(DL_SA="occupied", EM_X="occupied")
            await shows(EH=RED, DN=RED)
            tracks(EM_WA="vacant", EM_EA="occupied")
            await towerman.shows({"EM_EA": "occupied", "DN": "stop"})
            tracks(EM_X="vacant")
            await shows(EH=RED, DN=GREEN)

            inputs.silent = True
            await eventually(lambda: not any(relays.coils), 60, lambda: towerman.output)
            await towerman.shows({"DL_X": "unknown", "DN": "stop"})
            await towerman.says("ALARM: inputs: no answer from unit 2")
            inputs.silent = False
            await shows(EH=RED, DN=GREEN, E2=GREEN)
            await towerman.says("Cleared: inputs")

            assert await towerman.end(ending) == 0
            assert not any(relays.coils) and "every signal at Stop" in towerman.output


async def test_a_train_passes_owego_and_a_board_falls_silent_on_tcp_and_on_a_pty_pair(tmp_path):
    # Side by side, since each spends its time waiting out the loss-of-shunt delay.
    async with asyncio.TaskGroup() as group:
        group.create_task(passage(tmp_path / "tcp", "modbus-tcp", signal.SIGINT))
        group.create_task(passage(tmp_path / "pty", "modbus-rtu", signal.SIGTERM))
