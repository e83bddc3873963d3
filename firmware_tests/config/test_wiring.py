"""Wiring files: the ways to wire a device, and the mistakes."""

import re
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wired import BOARDS, layout, write_wiring

from towerman.config.wiring import bundled_wirings, load_wiring
from towerman.config.wiring.draft import LINKS, draft_wiring
from towerman.config.wiring.shown import implies
from towerman.controller.logic.guards import Is, all_of, any_of
from towerman.controller.logic.mistakes import BadInput
from towerman.tools.wired import wiring_report


def load(tmp_path, name, lines=(), **more):
    return load_wiring(write_wiring(tmp_path, layout(name), lines, **more), layout(name))


def mistakes(tmp_path, name, lines=(), **more):
    with pytest.raises(BadInput) as refusal:
        load(tmp_path, name, lines, **more)
    return [(mistake.place.line, mistake.text) for mistake in refusal.value.mistakes]


def on_the_wire(circuit):
    """For each word, the outputs that are on, or else the value sent."""
    return {
        word: [
            wire.point.key if wire.point.carries == "bit" else level
            for wire, level in zip(circuit.wires, code, strict=True)
            if wire.point.carries != "bit" or level != wire.invert
        ]
        for word, code in circuit.codes.items()
    }


@pytest.mark.parametrize(
    ("written", "stop", "approach", "clear"),
    [
        ("{red: a.out.1, yellow: a.out.2, green: a.out.3}", [1], [2], [3]),
        ("{red: a.out.1, yellow: a.out.2, green: a.out.3, common: anode}", [2, 3], [1, 3], [1, 2]),
        ("{RED: A.Out.1, Yellow: a.out.2, green: {at: a.out.3, invert: YES}}", [1, 3], [2, 3], []),
        ("[{red: a.out.1, yellow: a.out.2, green: a.out.3}, {red: a.out.4}]", [1, 4], [2, 4], [3, 4]),
        ("{red: none, yellow: a.out.1, green: [a.out.1, a.out.2]}", [], [1], [1, 2]),
        ("{searchlight: [a.out.1, a.out.2]}", [1], [1, 2], [2]),
        ("{semaphore: [a.out.1, a.out.2]}", [], [1], [1, 2]),
        ("{approach: a.out.1, clear: a.out.2}", [], [1], [2]),
        ("{at: a.aspect.1, aspects: {stop: 0, approach: 4, clear: 29}}", [0], [4], [29]),
        ("[{at: a.aspect.1, aspects: {red: 0, yellow: 1, green: 2}}, fixed]", [0], [1], [2]),
        ("a.mast.1", ["stop"], ["approach"], ["clear"]),
    ],
)
def test_ways_to_wire_a_signal(written, stop, approach, clear, tmp_path):
    circuit = load(tmp_path, "owego", [f"EH: {written}"]).outputs["EH"]
    assert on_the_wire(circuit) == {"stop": stop, "approach": approach, "clear": clear}
    assert circuit.safe == circuit.codes["stop"]


def test_a_broken_wire_reads_as_the_restrictive_word(tmp_path):
    inputs = load(tmp_path, "electric-lock", ["SW: a.in.1"]).inputs
    dead = {name: inputs[name].decode([False]) for name in ("WM_A", "SW", "PADLOCK", "KEY")}
    assert dead == {"WM_A": "occupied", "SW": "open", "PADLOCK": "out", "KEY": "off"}


@pytest.mark.parametrize(
    ("name", "line", "told"),
    [
        ("owego", "EM_XX: a.in.1", "did you mean EM_X?"),
        ("owego", "EM_X: a.out.1", "EM_X is read, but a.out.1 is an output"),
        ("owego", "EM_X: a.inn.1", "did you mean `in`?"),
        ("owego", "EM_X: a.in.0", "use a.in.1 to"),
        ("owego", "EM_X: shelf.in.1", "there is no board `shelf`"),
        ("owego", "EM_X: 17", "is no address"),
        ("owego", "EM_X:", "needs a single value"),
        ("owego", "EM_X: [a.in.1, a.in.2, {}]", "needs keys and values"),
        ("owego", "EM_X: {at: a.in.1, invrt: yes}", "did you mean invert?"),
        ("owego", "EM_X: {at: a.in.1, invert: maybe}", "`maybe` means nothing"),
        ("owego", "EM_X: {at: a.in.1, debounce: 5}", "is not a duration"),
        ("owego", "EM_X: none", "has no point at all"),
        ("owego", "EH: a.out.1", "one point cannot show stop, approach, clear"),
        ("owego", "EH: {red: a.out.1, green: a.out.2}", "must show yellow; add `yellow:`"),
        ("owego", "EH: {red: a.out.1, yellow: a.out.2, green: a.out.2}", "yellow and green are wired alike"),
        ("owego", "EH: {red: a.out.1, yelow: a.out.2}", "did you mean yellow?"),
        ("owego", "EH: [fixed, fixed]", "it is not fixed"),
        ("owego", "EH: [fixed, fixed, fixed]", "has 2 head(s)"),
        ("owego", "EH: {searchlight: a.out.1}", "has two leads"),
        (
            "owego",
            "EH: {at: a.aspect.1, aspects: {stop: 0, clear: 1}}",
            "can show approach, which is not wired",
        ),
        ("owego", "EH: {at: a.aspect.1, aspects: {stop: 0, approach: 0, clear: 1}}", "wired alike"),
        ("owego", "EH: {at: a.aspect.1, aspects: {stop: 999}}", "use 0 to 255"),
        ("owego", "EH.output: a.in.1", "follows from the signal's own points"),
        ("owego", "EH.lock: a.out.1", "list it under `lamps`"),
        ("qo", "AQ: a.in.1", "more positions than one point can tell"),
        ("southport", "SW5: a.in.1", "more positions than one point can tell"),
        ("southport", "SW5: {normal: a.in.1}", "never detected reverse"),
        ("southport", "SW5: {normal: a.out.1, reverse: a.out.2}", "for its motor write SW5.motor"),
        ("southport", "SW5.motor: {at: a.out.1, pulse: 200ms}", "needs a point for each position"),
        ("southport", "SW5.motor: {normal: a.out.1, reverse: a.out.2, pulse: 1min}", "out of range"),
        ("southport", "SW5.motor: {normal: a.out.1, reverse: none, pulse: 1s}", "wired alike"),
    ],
)
def test_a_mistake_in_a_point_has_its_line_and_remedy(name, line, told, tmp_path):
    ((number, text),) = mistakes(tmp_path, name, [line])
    assert number == 6 and told in text and "; " in text


@pytest.mark.parametrize(
    ("board", "told"),
    [
        ("{type: modbus}", "did you mean"),
        ("{host: 127.0.0.1}", "needs a `type`"),
        ("modbus-tcp", "write NAME: {type: ...}"),
        ("{type: modbus-tcp}", "`host` is missing"),
        ("{type: modbus-tcp, host: '127.0.0.1:502'}", "put the number in `port`"),
        ("{type: modbus-tcp, host: 127.0.0.1, port: 70000}", "is no TCP port"),
        ("{type: modbus-tcp, host: 127.0.0.1, unitt: 1}", "did you mean `unit`?"),
        ("{type: modbus-rtu, port: COM3, unit: 0}", "`unit` cannot be `0`"),
        ("{type: modbus-rtu, port: COM3, baud: fast}", "write a whole number"),
        ("{type: modbus-rtu, port: COM3, model: waveshare8}", "did you mean `waveshare-8`?"),
        ("{type: modbus-rtu, port: COM3, model: {like: generic, outpts: 4}}", "did you mean `outputs`?"),
        ("{type: modbus-rtu, port: COM3, watchdog: 2s}", "no watchdog or timed outputs"),
        ("{type: modbus-rtu, port: COM3, stale: 5}", "is not a duration"),
        ("{type: cmri, port: COM3, model: susic}", "`cards` is missing"),
        ("{type: cmri, port: COM3, searchlights: [1, 2]}", "overlap"),
        ("{type: lcc, port: COM3, node-id: 1.2.3}", "is no node ID"),
        ("{type: mqtt, host: 127.0.0.1, sensor-topic: 'a/#'}", "is no topic"),
    ],
)
def test_a_mistake_in_a_board_is_told_once(board, told, tmp_path):
    ((number, text),) = mistakes(tmp_path, "owego", ["EM_X: x.in.1"], boards=f"{BOARDS}  x: {board}\n")
    assert number == 5 and told in text and "; " in text


def test_all_mistakes_come_at_once(tmp_path):
    path = tmp_path / "wiring.yaml"
    path.write_text("""boards:
  x: {type: modbus-rtu, port: COM3, unit: 1}
  y: {type: modbus-rtu, port: COM3, unit: 1}
  z: {type: cmri, port: COM3}
points:
  ST: x.in.1
  EM_W: x.in.1
  st: x.in.2
  W2: x.out.1
  E2: x.out.1
hartbeat: x.out.2
""")
    with pytest.raises(BadInput) as refusal:
        load_wiring(path, layout("qo"))
    for line, text in [
        (3, "y and x share COM3 and are both unit 1"),
        (4, "z and x share COM3 but differ in `type`"),
        (5, "track EM_E is vital, but is not wired"),
        (7, "EM_W and ST both read x.in.1"),
        (8, "st is already given on line 6"),
        (10, "E2 and W2 both drive x.out.1"),
        (11, "`hartbeat` means nothing here; did you mean heartbeat?"),
    ]:
        assert f"{path}:{line}: {text}" in str(refusal.value)


def test_a_layout_given_as_wiring_and_a_missing_file_are_named():
    with pytest.raises(BadInput, match="`boards` is missing"):
        load_wiring(layout("qo").files[0], layout("qo"))
    with pytest.raises(BadInput, match="did you mean owego"):
        load_wiring("owago", layout("owego"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_how_it_was_saved_changes_nothing(encoding, tmp_path):
    text = "# \u00c9rie\n" + bundled_wirings()["owego"].read_text().upper().replace(
        "/DEV/TTYUSB0", "/dev/ttyUSB0"
    )
    (tmp_path / "w.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    plain, saved = (
        wiring_report(layout("owego"), load_wiring(w, layout("owego")))
        for w in ("owego", tmp_path / "w.yaml")
    )
    assert str(saved["points"]).lower() == str(plain["points"]).lower()


def test_owego_is_wired_whole_and_shows_stop_with_every_relay_down():
    railroad = layout("owego")
    wiring = load_wiring("owego", railroad)
    assert not wiring.unwired and not any(level for each in wiring.outputs.values() for level in each.safe)
    report = wiring_report(railroad, wiring)
    assert {"point": "inputs.in.3", "device": "EM_X", "means": "vacant when on"} in report["points"]
    (bus,) = report["buses"]
    assert bus["unknown_after"] == 0.5 and bus["read"] < 0.5 and bus["boards"] == ["relays", "inputs"]
    assert "keep their aspects if the computer dies" in report["warnings"][0]


@pytest.mark.parametrize(
    ("line", "told"),
    [
        (
            "W1: {red: a.out.1, yellow: a.out.2, green: none}",
            "W1 shows clear whenever its outputs are all off",
        ),
        ("2RB: {at: a.out.1, invert: yes}", "2RB shows restricting whenever its outputs are all off"),
        ("SW5.motor: {normal: {at: a.out.1, invert: yes}, reverse: a.out.2, pulse: 1s}", "inverted coil"),
    ],
)
def test_wiring_that_fails_unsafe_gets_a_note(line, told, tmp_path):
    notes = wiring_report(layout("southport"), load(tmp_path, "southport", [line]))["warnings"]
    assert sum(told in note for note in notes) == 1


@pytest.mark.parametrize("board_type", LINKS)
def test_a_draft_loads_as_it_is(board_type, tmp_path):
    (tmp_path / "w.yaml").write_text(draft_wiring(layout("ctc"), board_type))
    assert not load_wiring(tmp_path / "w.yaml", layout("ctc")).unwired


@pytest.mark.parametrize("bench", [False, True])
@pytest.mark.parametrize("name", ["relay-block", "ctc"])
def test_a_firmata_draft_gives_each_point_a_pin_of_its_own(name, bench, tmp_path):
    (tmp_path / "w.yaml").write_text(draft_wiring(layout(name), "firmata", bench=bench))
    wiring = load_wiring(tmp_path / "w.yaml", layout(name), bench)
    pins = [(p.board, p.number) for circuit in (*wiring.read, *wiring.written) for p in circuit.points]
    assert len(set(pins)) == len(pins) and {0, 1, 13}.isdisjoint(pin for _, pin in pins)
    assert len({board.bus_key() for board in wiring.boards.values()}) == len(wiring.boards)
    for name, board in wiring.boards.items():
        assert board.model == ("uno" if sum(on == name for on, _ in pins) <= 17 else "mega")


@pytest.mark.parametrize(
    ("page", "layouts"),
    [("wiring.md", ["owego"] * 3 + ["highway-crossing", "southport"]), ("boards.md", ["owego"] * 3)],
)
def test_the_examples_in_the_docs_load(page, layouts, tmp_path):
    examples = re.findall(r"```yaml\n(.*?)```", (Path(__file__).parents[2] / "docs" / page).read_text(), re.S)
    for text, name in zip(examples, layouts, strict=True):
        boards = "" if "boards:" in text else "boards: {shelf: {type: memory}, desk: {type: memory}}\n"
        (tmp_path / "w.yaml").write_text(boards + text)
        assert load_wiring(tmp_path / "w.yaml", layout(name), whole=False).boards


guards = st.recursive(
    st.builds(lambda name, words: Is(name, *words), st.sampled_from("xy"), st.sampled_from(["a", "b", "ab"])),
    lambda inner: st.one_of(
        inner.map(lambda guard: ~guard), *(st.lists(inner, max_size=3).map(join) for join in (all_of, any_of))
    ),
    max_leaves=5,
)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(guards, guards)
def test_an_aspect_is_left_out_only_if_a_better_one_always_comes_first(first, second):
    assert implies(first & second, first) and implies(first, first | second)
    if implies(first, second):
        values = [{"x": x, "y": y} for x, y in product("abc", repeat=2)]
        assert all(second.holds(each) for each in values if first.holds(each))


@pytest.mark.parametrize(("bench", "told"), [(False, "wired for a bench"), (True, "wired for a railroad")])
def test_wiring_for_the_other_role_is_one_mistake(tmp_path, bench, told):
    railroad, path = layout("relay-block"), tmp_path / "wiring.yaml"
    path.write_text(draft_wiring(railroad, "modbus-tcp", bench=not bench))
    assert load_wiring(path, railroad, not bench).read
    with pytest.raises(BadInput) as refusal:
        load_wiring(path, railroad, bench)
    assert [told in each.text for each in refusal.value.mistakes] == [True]
