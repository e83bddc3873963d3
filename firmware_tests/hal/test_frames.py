"""Each protocol's frames: published examples, then every byte value, every cut point, and noise between."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymodbus.framer import FramerRTU

from towerman.hal import read_settings
from towerman.hal.cmri import frames as cmri
from towerman.hal.dccex import frames as dccex
from towerman.hal.lcc import frames as lcc
from towerman.hal.modbus import frames as modbus

quick = settings(max_examples=60, derandomize=True, deadline=None, database=None)
raw = bytes.fromhex


def cuts(stream):
    """The stream in two pieces at each place, and byte by byte."""
    yield from ([stream[:at], stream[at:]] for at in range(len(stream) + 1))
    yield [bytes([byte]) for byte in stream]


def parsed(parser, pieces):
    return [frame for piece in pieces for frame in parser.feed(piece)]


def noise(without):
    return st.binary(max_size=12).map(lambda data: bytes(byte for byte in data if byte not in without))


# Modbus


def rtu(*body):
    return bytes(body) + FramerRTU.compute_CRC(bytes(body)).to_bytes(2)


def reply_in(request, pieces, transaction=None):
    exchange = modbus.Exchange(request, 1, transaction)
    return next(filter(None, map(exchange.feed, pieces)), None)


@pytest.mark.parametrize(
    ("made", "published"),
    [
        (modbus.write_one("coil", 0, modbus.COIL_ON), "01 05 00 00 FF 00 8C 3A"),
        (modbus.write_coils(0, [True, *[False] * 5, True, False]), "01 0F 00 00 00 08 01 41 3E A5"),
        (modbus.read("coils", 0, 8), "01 01 00 00 00 08 3D CC"),
        (modbus.read("discrete", 0, 8), "01 02 00 00 00 08 79 CC"),
        (modbus.write_one("coil", 0x200, 7), "01 05 02 00 00 07 8D B0"),
        (modbus.write_one("register", 1, 0x603), "01 06 00 01 06 03 9B AB"),
        (modbus.read("holding", 0xC0, 2), "01 03 00 C0 00 02 C4 37"),
    ],
)
def test_modbus_requests_are_those_in_the_makers_sheets(made, published):
    assert modbus.Exchange(made, 1, None).frame == raw(published)


def test_modbus_replies_of_every_byte_value_at_every_cut():
    request = modbus.read("coils", 0, 8)
    for byte in range(256):
        for frame, transaction in (
            (rtu(1, 1, 1, byte), None),
            (raw("0009 0000 0004 01 01 01") + bytes([byte]), 9),
        ):
            for pieces in cuts(frame):
                assert reply_in(request, pieces, transaction) == bytes([1, 1, byte])


@quick
@given(st.binary(max_size=300), st.binary(min_size=4, max_size=4), st.binary(max_size=8))
def test_modbus_reply_is_found_amid_noise(before, data, after):
    for pieces in cuts(rtu(1, 3, 4, *data)):
        assert reply_in(modbus.read("holding", 0, 2), [before, *pieces, after]) == bytes([3, 4, *data])


def test_modbus_reply_with_any_byte_damaged_is_no_reply():
    good = raw("01 01 01 41 91 B8")
    assert reply_in(modbus.read("coils", 0, 8), [good]) == raw("01 01 41")
    for at in range(len(good)):
        for byte in set(range(256)) - {good[at]}:
            assert reply_in(modbus.read("coils", 0, 8), [good[:at] + bytes([byte]) + good[at + 1 :]]) is None


def test_modbus_passes_over_answers_to_other_questions():
    read, write = modbus.read("coils", 0, 8), modbus.write_one("coil", 0, 0)
    assert reply_in(read, [rtu(2, 1, 1, 0xFF), rtu(1, 2, 1, 0xFF), rtu(1, 1, 2, 0xFF, 0xFF)]) is None
    assert reply_in(read, [raw("0008 0000 0004 01 01 01 FF")], 9) is None
    assert reply_in(write, [rtu(1, 5, 0, 0, 0xFF, 0)]) is None
    assert reply_in(write, [raw("01 85 03 02 91")]) == raw("85 03")
    looks_like_its_reply = modbus.read("coils", 0x300, 24)
    assert reply_in(looks_like_its_reply, [modbus.Exchange(looks_like_its_reply, 1, None).frame]) is None


# C/MRI


def test_cmri_frames_are_those_of_the_standard_and_of_arduinocmri():
    assert bytes(cmri.Frame(0, cmri.POLL)) == raw("FF FF 02 41 50 03")
    outputs = cmri.Frame(0, cmri.OUTPUTS, raw("02 03 10 FF 00 01"))
    assert bytes(outputs) == raw("FF FF 02 41 54 10 02 10 03 10 10 FF 00 01 03")
    for body in "10 02 10 03 10 10", "02 10 03 10 10":
        reply = raw(f"FF FF 02 41 52 {body} 03")
        assert cmri.Parser().feed(reply) == [cmri.Frame(0, cmri.REPLY, raw("02 03 10"))]


@pytest.mark.parametrize(
    ("node", "published"),
    [
        ({}, "4D 00 00 00"),
        ({"searchlights": [1]}, "4D 00 00 01 10 03 00 00 00 00 00"),
        ({"model": "susic", "cards": ["in", "out", "out"]}, "58 00 00 01 29"),
        ({"model": "usic", "cards": ["in", "none", "out", "out", "in"]}, "4E 00 00 10 02 A1 01"),
        ({"model": "cpnode", "input-bytes": 2, "output-bytes": 2}, "43 00 00 00 00 10 02 10 02" + " FF" * 6),
    ],
)
def test_cmri_nodes_are_initialised_as_published(node, published):
    body = read_settings({"type": "cmri", "port": "unopened", **node}).init_body()
    assert bytes(cmri.Frame(0, cmri.INIT, body)) == raw(f"FF FF 02 41 49 {published} 03")


def test_cmri_every_byte_value_at_every_cut():
    for byte in range(256):
        frame = cmri.Frame(byte % 128, cmri.REPLY, bytes([byte, 16, byte]))
        for pieces in cuts(bytes(frame)):
            assert parsed(cmri.Parser(), pieces) == [frame]


@quick
@given(st.lists(st.tuples(noise(b"\x02"), st.integers(0, 127), st.binary(max_size=8)), max_size=3))
def test_cmri_frames_amid_noise(parts):
    frames = [cmri.Frame(node, cmri.REPLY, body) for _, node, body in parts]
    stream = b"".join(part[0] + bytes(frame) for part, frame in zip(parts, frames, strict=True))
    for pieces in cuts(stream):
        assert parsed(cmri.Parser(), pieces) == frames


@quick
@given(st.binary(max_size=400), st.sampled_from([b"", b"\x02AR", b"\x02AR\x10"]))
def test_cmri_two_end_marks_close_whatever_came_before(junk, opening):
    frame = cmri.Frame(3, cmri.POLL)
    assert cmri.Parser().feed(junk + opening + cmri.END_ANY_FRAME + bytes(frame))[-1] == frame


# DCC-EX


def test_dccex_tells_reports_from_diagnostics_and_display_text():
    stream = b'<* a > b\n<Q 9> *><@ 0 2 "x <Q 8"><Q 7>\n<Q 7 7 1><p1 MAIN><# 50>'
    for pieces in cuts(stream):
        frames = parsed(dccex.Parser(), pieces)
        assert [(f.opcode, f.numbers) for f in frames] == [
            ("@", ()),
            ("Q", (7,)),
            ("Q", (7, 7, 1)),
            ("p", ()),
            ("#", (50,)),
        ]


def test_dccex_every_byte_value_between_and_inside_frames():
    for byte in (bytes([value]) for value in range(256)):
        for pieces in cuts(b"<Q 1>" + byte + b"<q 2>"):
            assert parsed(dccex.Parser(), pieces) == [dccex.Frame("Q", ("1",)), dccex.Frame("q", ("2",))]
        if byte not in b"0123456789 >":
            assert not any(frame.numbers for frame in dccex.Parser().feed(b"<Q 1" + byte + b">"))


@quick
@given(st.lists(st.tuples(noise(b"<"), st.sampled_from("QqY#"), st.integers(0, 32767)), max_size=4))
def test_dccex_frames_amid_noise(parts):
    stream = b"".join(junk + f"<{opcode} {number}>".encode() for junk, opcode, number in parts)
    for pieces in cuts(stream):
        assert [(f.opcode, *f.numbers) for f in parsed(dccex.Parser(), pieces)] == [p[1:] for p in parts]


def test_dccex_gives_up_on_a_diagnostic_that_never_ends():
    assert dccex.Parser().feed(b"<*" + b"x" * 600 + b"<Q 1>") == [dccex.Frame("Q", ("1",))]


# LCC


def test_lcc_every_byte_value_at_every_cut():
    for byte in range(256):
        frame = lcc.Frame(lcc.Kind.EVENT, byte * 16 + 1, bytes([byte]) * (byte % 9))
        for pieces in cuts(bytes([byte]) + bytes(frame)):
            assert parsed(lcc.Parser(), pieces) == [frame]


@quick
@given(st.lists(st.tuples(st.binary(max_size=40), st.integers(1, 0xFFF), st.binary(max_size=8)), max_size=3))
def test_lcc_frames_amid_noise(parts):
    frames = [lcc.Frame(lcc.Kind.EVENT, alias, data) for _, alias, data in parts]
    stream = b"".join(part[0] + bytes(frame) for part, frame in zip(parts, frames, strict=True))
    for pieces in cuts(stream):
        assert parsed(lcc.Parser(), pieces) == frames


def test_lcc_drops_frames_that_are_cut_short():
    assert lcc.Parser().feed(b":X195B4240N050;:X195B424N05;:X195B4240N05:S123N;") == []


@pytest.mark.parametrize(("coded", "first", "last"), [(0x12FF, 0x1200, 0x12FF), (0x1300, 0x1300, 0x13FF)])
def test_lcc_event_ranges(coded, first, last):
    assert [event for event in range(0x1100, 0x1500) if lcc.in_range(event, coded)] == [
        *range(first, last + 1)
    ]
