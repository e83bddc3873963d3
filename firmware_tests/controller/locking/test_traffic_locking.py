"""Signals that face each other, with no word in the layout about traffic."""

import pytest
from plans import load_text
from trials import edited, play, proves

PAIR = """
    - {{signal: {0}W, governs: west, heads: 1, plate: yes}}
    - {{signal: {0}E, governs: east, heads: 1, plate: yes}}"""
TOWERS = f"""
lines:
  Main:
    - end: West
    - track: WA
    - {{signal: 2R, governs: east}}
    - track: 1T
    - {{signal: 2L, governs: west}}
    - {{track: A, length: 600ft}}{PAIR.format(11)}
    - {{track: B, length: 600ft}}{PAIR.format(21)}
    - {{track: C, length: 600ft}}
    - {{signal: 4R, governs: east}}
    - track: 3T
    - {{signal: 4L, governs: west}}
    - track: EA
    - end: East
plants:
  West: {{kind: interlocking, signals: [2R, 2L], time: 30s}}
  East: {{kind: interlocking, signals: [4R, 4L], time: 30s}}
"""
UNPLATED = TOWERS.replace(", plate: yes", "")
AUTOMATIC = edited(TOWERS, ("East: {kind: interlocking", "East: {kind: automatic"))
OPEN = edited(
    TOWERS,
    ("    - {signal: 4R, governs: east}\n    - track: 3T\n    - {signal: 4L, governs: west}\n", ""),
    ("  East: {kind: interlocking, signals: [4R, 4L], time: 30s}\n", ""),
)
ENTERS = """
    - occupy: WA
    - press: 2R-11E
    - {occupy: [1T, A]}
    - {vacate: [WA, 1T]}"""


@pytest.mark.parametrize(
    ("layout", "ask"), [(TOWERS, ", 4L-21W: on"), (AUTOMATIC, "")], ids=["tower", "automatic"]
)
def test_the_far_end_is_refused_until_the_train_is_through(tmp_path, layout, ask):
    steps = f"""{ENTERS}
    - set: {{EA: occupied{ask}}}
    - {{expect: {{4L: stop, 21W: stop-and-proceed, 11E: clear}}, for: 10min}}
    - vacate: A
    - {{expect: {{4L: stop}}, for: 4s, note: It may only have lost its shunt}}
    - {{expect: {{4L: clear, 21E: stop-and-proceed}}, within: 2s}}
    """
    play(tmp_path, layout, steps.replace("11E: clear", "11E: [clear, approach]"))


def test_at_rest_block_signals_clear_both_ways_and_a_second_train_may_follow(tmp_path):
    steps = f"""
    - expect: {{11E: clear, 21W: clear}}{ENTERS}
    - {{occupy: B, vacate: A}}
    - wait: 10min
    - press: 2R-11E
    - expect: {{2R: approach}}
    """
    play(tmp_path, TOWERS, steps)


def test_a_route_that_is_taken_from_a_train_keeps_the_direction_for_its_time(tmp_path):
    steps = """
    - occupy: WA
    - press: 2R-11E
    - press: 2R.cancel
    - set: {4L-21W: on}
    - {expect: {4L: stop}, for: 29s}
    - {expect: {4L: clear}, within: 1s}
    """
    play(tmp_path, TOWERS, steps)


def test_a_train_that_has_stopped_may_go_back_past_a_signal_with_no_plate(tmp_path):
    steps = f"""{ENTERS}
    - {{occupy: B, vacate: A}}
    - {{expect: {{11W: stop}}, for: 29s}}
    - {{expect: {{11W: approach, 21E: approach}}, within: 2s}}
    - press: [2R-11E, 4L-21W]
    - expect: {{2R: stop, 4L: stop}}
    """
    play(tmp_path, UNPLATED, steps)


def test_two_trains_that_are_found_in_it_are_not_sent_toward_each_other(tmp_path):
    steps = """
    - occupy: [A, C]
    - expect: {11E: stop, 21W: stop}
    - vacate: C
    - {expect: {11E: clear}, within: 6s}
    """
    play(tmp_path, UNPLATED, steps)


def test_a_plant_sends_no_train_toward_one_that_block_signals_have_let_in(tmp_path):
    steps = """
    - occupy: B
    - set: {2R-11E: on}
    - {expect: {2R: stop, 11W: approach}, for: 10min}
    """
    play(tmp_path, OPEN, steps)


def test_block_signals_that_face_a_plant_go_down_first_and_time_runs_if_a_train_is_near(tmp_path):
    steps = """
    - occupy: C
    - press: 2R-11E
    - expect: {21W: stop-and-proceed, 2R: stop}
    - {expect-not: {2R: stop}, after: 30s}
    """
    play(tmp_path, OPEN, steps)


def test_they_stay_down_until_the_plants_train_has_passed_the_last_of_them(tmp_path):
    steps = f"""{ENTERS}
    - {{expect: {{21W: stop-and-proceed}}, for: 10min}}
    - {{occupy: B, vacate: A}}
    - {{occupy: C, vacate: B}}
    - {{expect: {{21W: clear}}, within: 6s}}
    """
    play(tmp_path, OPEN, steps)


def test_a_call_on_against_traffic_waits_until_every_train_in_the_stretch_has_stopped(tmp_path):
    steps = f"""{ENTERS}
    - {{occupy: [B, C, EA], vacate: A}}
    - wait: 1min
    - {{occupy: A, note: A second train}}
    - set: {{4L-21W: on, 4L.call-on: on}}
    - {{expect: {{4L: restricting}}, after: 30s}}
    """
    play(tmp_path, TOWERS, steps)


def test_no_train_is_sent_at_speed_toward_an_engine_that_was_called_on(tmp_path):
    layout = edited(TOWERS, ("    - {signal: 21W, governs: west, heads: 1, plate: yes}\n", ""))
    steps = f"""{ENTERS}
    - {{occupy: [B, C, EA]}}
    - vacate: [A, B]
    - wait: 1min
    - press: [4L-11W, 4L.call-on]
    - expect: {{4L: restricting}}
    - {{occupy: 3T, vacate: EA}}
    - vacate: 3T
    - {{expect: {{11E: stop-and-proceed}}, for: 10min, note: It may push the cars on to B}}
    """
    play(tmp_path, layout, steps)


@pytest.mark.parametrize("layout", [TOWERS, UNPLATED, AUTOMATIC], ids=["towers", "unplated", "automatic"])
def test_nothing_is_left_to_people(tmp_path, layout):
    assert load_text(tmp_path, layout).provisos == []


def test_ctc_with_one_control_point_loads_with_a_note(tmp_path):
    (note,) = load_text(tmp_path, OPEN + "  Office: {kind: ctc}\n").notes
    assert "control point at each end" in note.text


def test_trains_from_the_open_end_follow_each_other_toward_the_plant(tmp_path):
    steps = """
    - occupy: C
    - expect: {11E: stop-and-proceed}
    - occupy: B
    - {occupy: A, vacate: B}
    - {expect: {21W: approach, 11E: stop-and-proceed}, within: 6s}
    """
    play(tmp_path, OPEN, steps)


def test_a_train_from_a_spur_and_one_from_the_open_end_are_not_sent_toward_each_other(tmp_path):
    steps = """
    - occupy: A
    - occupy: C
    - expect: {11E: stop-and-proceed, 21W: stop-and-proceed}
    """
    play(tmp_path, OPEN, steps)


def test_a_signal_that_joins_from_a_siding_is_held_against_the_direction(tmp_path):
    layout = edited(
        TOWERS,
        (
            "    - {track: C, length: 600ft}\n",
            "    - {track: C, length: 600ft}\n    - {switch: H, type: hand}\n",
        ),
        (
            "plants:",
            "  Spur: [switch: H, {signal: D, governs: west, dwarf: yes}, track: S, bumper: Mill]\nplants:",
        ),
    )
    steps = f"""{ENTERS}
    - set: {{H: reverse}}
    - {{expect: {{D: stop}}, for: 1min}}
    - vacate: A
    - {{expect-not: {{D: stop}}, within: 6s}}
    """
    play(tmp_path, layout, steps)


SPUR = "  Spur: [switch: H, {signal: D, governs: west, dwarf: yes}, track: S, bumper: Mill]\n"
JOINED = edited(
    TOWERS,
    ("{track: C, length: 600ft}\n", "{track: C, length: 600ft}\n    - {switch: H, type: hand}\n"),
    ("plants:", f"{SPUR}plants:\n  Office: {{kind: ctc}}"),
)


def test_a_train_that_joins_against_a_dispatchers_direction_holds_the_signals_that_face_it(tmp_path):
    steps = """
    - {set: {H: reverse}, occupy: S}
    - expect-not: {D: stop}
    - {occupy: C, vacate: S}
    - set: {H: normal}
    - press: 2R-11E
    - {expect: {A.traffic: east, 2R: stop, 11E: stop-and-proceed}, for: 10min}
    """
    play(tmp_path, JOINED, steps)


def test_a_train_that_takes_a_joining_signal_while_it_is_out_of_reach_still_holds_them(tmp_path):
    steps = """
    - {set: {H: reverse}, occupy: S}
    - expect-not: {D: stop}
    - set: {D.output: lost}
    - {occupy: C, note: A flicker}
    - {vacate: C}
    - wait: 1min
    - {occupy: C, vacate: S}
    - set: {H: normal, D.output: ok}
    - {expect: {11E: stop-and-proceed}, for: 10min}
    """
    play(tmp_path, JOINED, steps)


@pytest.mark.parametrize(
    "layout", [JOINED, edited(JOINED, ("\n  Office: {kind: ctc}", ""))], ids=["ctc", "towers"]
)
def test_no_train_is_sent_against_one_that_has_just_seen_a_joining_signal_clear(tmp_path, layout):
    steps = """
    - {set: {H: reverse}, occupy: S}
    - expect-not: {D: stop}
    - press: 2R-11E
    - {expect: {D: stop, 2R: stop}, for: 25s}
    - {expect: {2R: clear}, within: 5min}
    """
    play(tmp_path, layout, steps)


def test_the_direction_is_not_turned_against_a_joining_signal_that_is_out_of_reach(tmp_path):
    steps = """
    - press: 4L-21W
    - expect: {A.traffic: west}
    - press: 4L.cancel
    - wait: 1min
    - {set: {H: reverse}, occupy: S}
    - expect-not: {D: stop}
    - set: {D.output: lost}
    - press: 2R-11E
    - {expect: {A.traffic: none, 2R: stop}, for: 1min}
    - set: {D.output: ok}
    - expect: {A.traffic: east, D: stop}
    """
    play(tmp_path, JOINED, steps)


LOOP = f"""
lines:
  Main:
    - join: Round
    - {{track: A, length: 600ft}}{PAIR.format(11).replace(", plate: yes", "")}
    - {{track: B, length: 3000ft}}{PAIR.format(21).replace(", plate: yes", "")}
    - {{track: C, length: 600ft}}
    - {{track: D, length: 600ft}}
    - {{signal: 2R, governs: east}}
    - track: 1T
    - {{signal: 2L, governs: west}}
    - join: Round
plants:
  Tower: {{kind: interlocking, signals: [2R, 2L], time: 30s}}
"""


def test_on_a_loop_no_train_is_sent_toward_one_that_was_taken_for_its_tail(tmp_path):
    signal = "    - {signal: 31W, governs: west, heads: 1}\n"
    layout = edited(
        LOOP,
        ("    - {signal: 21W, governs: west, heads: 1}\n", ""),
        ("    - {track: D,", f"{signal}    - {{track: D,"),
    )
    steps = """
    - occupy: A
    - press: 2L-31W
    - {occupy: [1T, D]}
    - {occupy: C, vacate: [A, 1T], note: It stops just past 31W}
    - wait: 5min
    - press: 2R-11E
    - {occupy: [1T, A], note: A second train from behind it}
    - {vacate: [D, 1T]}
    - {expect: {11E: stop}, for: 10min}
    - vacate: C
    - wait: 10s
    - expect-not: {11E: stop}
    """
    play(tmp_path, layout, steps)
    proves(load_text(tmp_path, layout))


def test_on_a_loop_a_train_that_stops_on_its_way_out_of_the_plant_holds_the_signal_ahead(tmp_path):
    layout = edited(LOOP, ("    - track: 1T\n", "    - track: Lead\n    - track: 1T\n    - switch: S\n"))
    spur = "  Spur: [switch: S, {signal: 2LB, governs: west}, track: Yard, bumper: Mill]\n"
    layout = edited(layout, ("plants:", f"{spur}plants:"), ("2L]", "2L, 2LB]"))
    steps = """
    - occupy: A
    - press: 2L-21W
    - {occupy: [1T, Lead]}
    - {vacate: [A, 1T]}
    - {expect: {21E: stop}, for: 10min}
    """
    play(tmp_path, layout, steps)


def test_a_plate_on_the_signal_at_an_open_end_is_a_proviso(tmp_path):
    assert ("plated-entrance", ("21W",)) in [each[:2] for each in load_text(tmp_path, OPEN).provisos]
    absolute = load_text(
        tmp_path, OPEN.replace("21W, governs: west, heads: 1, plate: yes", "21W, governs: west")
    )
    assert "plated-entrance" not in [each.kind for each in absolute.provisos]


def test_block_signals_that_see_no_train_come_to_them_send_none_at_speed_against_another(tmp_path):
    dark = ((f"{{track: {name}, length: 600ft}}", f"{{track: {name}, detected: no}}") for name in "AC")
    layout = edited(TOWERS, *dark)
    steps = """
    - expect: {11E: stop-and-proceed, 21W: stop-and-proceed}
    - press: 2R-11E
    - expect: {A.traffic: east, 11E: approach, 21W: stop-and-proceed}
    """
    play(tmp_path, layout, steps)
    on_sight = layout.replace("heads: 1, plate: yes", "heads: 2")
    play(tmp_path, on_sight, "\n- expect: {11E: restricting, 21W: restricting}")
    proves(load_text(tmp_path, on_sight))


ONE_WAY = """
lines:
  Main:
    traffic: east
    along: [end: West, track: A, {signal: 1, governs: east}, track: B, {signal: 2R, governs: east},
      track: Lead, track: 1T, switch: S, track: C, end: East]
  Spur: [switch: S, {signal: 2L, governs: west}, track: Y, bumper: Mill]
plants:
  Tower: {kind: interlocking, signals: [2R, 2L]}
"""


def test_a_train_against_the_current_holds_the_block_signal_ahead_until_it_is_in_that_block(tmp_path):
    steps = """
    - occupy: Y
    - press: 2L-1
    - {expect: {2L: restricting}, within: 10s}
    - {occupy: [1T, Lead]}
    - {vacate: [Y, 1T]}
    - {expect: {1: stop}, for: 10min}
    """
    play(tmp_path, ONE_WAY, steps)


def test_a_dispatchers_direction_is_not_turned_before_a_train_that_has_seen_a_block_signal_clear(tmp_path):
    plant = "track: W, {signal: 4R, governs: east}, track: 3T, switch: P, track: A,"
    layout = edited(
        ONE_WAY,
        ("track: A,", plant),
        (
            "plants:",
            "  Lead: [bumper: Shed, track: Z, {signal: 4RB, governs: east}, track: 3T, switch: P]\nplants:",
        ),
    )
    layout += "  West: {kind: interlocking, signals: [4R, 4RB]}\n  Office: {kind: ctc}\n"
    steps = """
    - {occupy: [3T, Y], note: No route has put the first there}
    - expect: {1: approach}
    - press: 2L-1
    - {expect: {2L: stop, Lead.traffic: [east, none]}, for: 1min}
    - vacate: 3T
    - {expect: {2L: restricting}, within: 10s}
    """
    play(tmp_path, layout, steps)


def test_no_train_is_sent_at_speed_toward_one_that_a_block_signal_has_let_in_against_the_current(tmp_path):
    layout = """
lines:
  Main:
    traffic: east
    along: [end: West, track: A, {signal: 2R, governs: east}, track: B, {signal: 1, governs: east}, track: OS,
      {switch: H, type: hand}, track: C, end: East]
  Spur: [switch: H, {signal: D, governs: west}, track: Y, bumper: Mill]
plants:
  Tower: {kind: interlocking, signals: [2R]}
"""
    steps = """
    - {set: {H: reverse}, occupy: Y}
    - expect: {D: restricting}
    - {occupy: OS, vacate: Y}
    - press: 2R-1
    - {expect: {2R: stop}, for: 10min}
    - vacate: OS
    - {expect: {2R: approach}, within: 6s}
    """
    play(tmp_path, layout, steps)


def test_a_train_in_the_plant_ahead_drops_no_block_signal_unless_it_has_a_route_this_way(tmp_path):
    steps = """
    - {occupy: 3T}
    - {expect: {11E: clear, 21E: approach}, for: 1min}
    - {vacate: 3T}
    - wait: 10s
    - press: 4L-21W
    - expect: {11E: stop, 21E: stop}
    """
    play(tmp_path, UNPLATED, steps)


def test_cars_on_a_spur_hold_no_signal(tmp_path):
    layout = edited(
        TOWERS,
        ("- {track: C, length: 600ft}", "- {track: C, length: 600ft}\n    - {switch: H, type: hand}"),
        ("plants:", "  Spur: [switch: H, track: Y, bumper: Mill]\nplants:"),
    )
    steps = """
    - occupy: Y
    - expect: {11E: clear}
    - press: 2R-11E
    - {expect: {2R: clear}, within: 2s}
    """
    play(tmp_path, layout, steps)


def test_block_signals_before_a_reversing_loop_let_no_two_trains_meet(tmp_path):
    layout = """
lines:
  Main: [end: West, track: WA, {signal: 2R, governs: east}, track: 1T, {signal: 2L, governs: west}, track: A,
    {signal: 1W, governs: west}, {signal: 1E, governs: east}, track: B, {signal: 3E, governs: east},
    track: OS, {switch: L, facing: east}, {signal: 3W, governs: west}, track: Loop,
    {signal: 5E, governs: east}, switch: L]
plants:
  Tower: {kind: interlocking, signals: [2R, 2L]}
"""
    steps = """
    - occupy: Loop
    - expect: {3W: clear, 1E: stop}
    - occupy: A
    - expect: {3W: stop, 1E: stop}
    - vacate: Loop
    - {expect: {3W: stop, 1E: clear}, within: 6s}
    """
    play(tmp_path, layout, steps)
    proves(load_text(tmp_path, layout))


def test_a_train_that_has_joined_against_the_direction_may_turn_back_and_go_with_it(tmp_path):
    layout = edited(
        UNPLATED,
        ("- {track: B, length: 600ft}", "- {track: B, length: 600ft}\n    - {switch: H, type: hand}"),
        ("plants:", "  Spur: [switch: H, {signal: D, governs: west}, track: Y, bumper: Mill]\nplants:"),
    )
    steps = """
    - press: 2R-11E
    - {expect: {A.traffic: east}, within: 2s}
    - press: 2R.cancel
    - {set: {H: reverse}, occupy: Y}
    - wait: 1min
    - {occupy: B, vacate: Y}
    - set: {H: normal}
    - {expect: {A.traffic.joined westward: joined, 11E: stop, 21E: approach}, within: 1s}
    - {occupy: C, vacate: B}
    - {expect: {A.traffic.joined westward: none}, within: 1min}
    """
    play(tmp_path, layout + "  Office: {kind: ctc}\n", steps)


def test_a_train_on_a_loop_is_not_held_by_its_own_tail_in_the_plant_behind(tmp_path):
    layout = """
lines:
  Main: [join: J, track: A, {signal: 1E, governs: east}, track: B, {signal: 1W, governs: west},
    {signal: 2R, governs: east}, track: 1T, {signal: 2L, governs: west}, {signal: 4R, governs: east},
    track: 3T, {signal: 6R, governs: east}, track: 5T, {signal: 6L, governs: west}, join: J]
plants:
  Tower: {kind: interlocking, signals: [2R, 2L, 4R, 6R, 6L], time: 30s}
"""
    steps = """
    - press: 2R-4R
    - press: 4R-6R
    - occupy: 1T
    - occupy: 3T
    - press: 6R-1E
    - {expect: {6R: stop}, for: 20s}
    - {expect: {6R: [approach, clear]}, within: 10min}
    """
    play(tmp_path, layout, steps)
