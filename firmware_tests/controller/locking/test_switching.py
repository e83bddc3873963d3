"""What a crew needs in a plant: local control, backing out, a switching signal, a way back to its cars."""

import pytest
from plans import load_text
from trials import alarms, edited, play

TOWN = """
lines:
  Main:
    - end: West
    - {track: WA, length: 600ft}
    - {signal: 2R, governs: east}
    - {track: 1T, length: 200ft}
    - {track: 3T, length: 200ft}
    - switch: SW
    - {signal: 2L, governs: west}
    - {track: EA, length: 600ft}
    - end: East
  Spur: [switch: SW, {signal: 4L, governs: west, dwarf: yes}, {track: SPUR, length: 300ft}, bumper: Mill]
plants: {Town: {kind: interlocking, signals: [2R, 2L, 4L], time: 30s}}
"""
SIDING = """
lines:
  Main:
    - end: West
    - {track: WA, length: 600ft}
    - {signal: 2R, governs: east}
    - {track: 1T, length: 100ft}
    - switch: W
    - {signal: 2LA, governs: west}
    - {track: M, length: 600ft}
    - {signal: 4RA, governs: east}
    - {track: 3T, length: 100ft}
    - switch: E
    - {signal: 4L, governs: west}
    - {track: EA, length: 600ft}
    - end: East
  Siding:
    - switch: W
    - {signal: 2LB, governs: west, dwarf: yes}
    - {track: S, length: 600ft}
    - {signal: 4RB, governs: east, dwarf: yes}
    - switch: E
plants:
  West end: {kind: interlocking, signals: [2R, 2LA, 2LB], time: 30s}
  East end: {kind: interlocking, signals: [4L, 4RA, 4RB], time: 30s}
"""


def test_local_control_is_given_at_once_if_nothing_is_coming(tmp_path):
    steps = """
    - press: 2R-East
    - set: {Town.local: on}
    - expect: {2R: stop, Town.local-lamp: on}
    - occupy: 3T
    - press: SW.throw
    - {expect: {SW: reverse}, within: 5s, note: It moves with the crew's own train in the block}
    - press: Town.code
    - {expect: {SW: reverse}, for: 5s, note: The dispatcher's lever is normal}
    - vacate: 3T
    - wait: 6s
    - press: [2R-Mill, 2R.call-on]
    - {expect: {2R: stop}, for: 5s}
    - set: {Town.local: off}
    - press: 2R-East
    - {expect: {2R: clear}, within: 5s}
    """
    play(tmp_path, TOWN, steps)


@pytest.mark.parametrize("train", ["WA", "1T"], ids=["approaching", "in the plant"])
def test_local_control_waits_for_a_train_that_may_be_coming(tmp_path, train):
    steps = f"""
    - press: 2R-East
    - occupy: {train}
    - set: {{Town.local: on}}
    - press: SW.throw
    - {{expect: {{2R: stop, SW: normal, Town.local-lamp: waiting}}, for: 29s}}
    - {{expect: {{Town.local-lamp: on, SW: normal}}, within: 1s}}
    - press: SW.throw
    - {{expect: {{SW: reverse}}, within: 5s}}
    """
    play(tmp_path, TOWN, steps)


def test_local_control_waits_for_a_train_that_is_still_running_through_a_long_plant(tmp_path):
    steps = """
    - press: 2R-East
    - occupy: 1T
    - set: {Town.local: on}
    - {expect: {Town.local-lamp: on}, after: 3min, note: A mile at 20 mph}
    """
    play(tmp_path, edited(TOWN, ("1T, length: 200ft", "1T, length: 1mi")), steps)


def test_the_crews_button_takes_no_signal_from_a_train(tmp_path):
    steps = """
    - occupy: WA
    - press: 2R-East
    - press: Town.crew
    - {expect: {2R: clear, Town.local-lamp: waiting}, for: 5min}
    - {occupy: [1T, 3T, EA]}
    - vacate: [WA, 1T, 3T]
    - {expect: {Town.local-lamp: on}, within: 6s}
    - press: Town.crew
    - expect: {Town.local-lamp: off}
    """
    play(tmp_path, TOWN, steps)


def test_cars_that_a_crew_leaves_in_the_plant_hold_no_other_track_for_long(tmp_path):
    steps = """
    - press: Town.crew
    - occupy: 1T
    - press: Town.crew
    - press: SW.throw
    - {expect: {SW: normal}, for: 30s}
    - press: SW.throw
    - {expect: {SW: reverse}, within: 5s}
    """
    play(tmp_path, TOWN, steps)


def test_a_train_that_is_moving_when_the_dispatcher_takes_the_plant_back_keeps_its_switch(tmp_path):
    steps = """
    - {set: {Town.local: on}}
    - occupy: 1T
    - {set: {Town.local: off}}
    - wait: 5min
    - press: SW.throw
    - {expect: {SW: normal}, for: 5s}
    """
    play(tmp_path, TOWN, steps)


def test_switching_under_local_control_raises_no_alarm(tmp_path):
    moves = [{"Town.local": "on"}, {}, {}, {}, {"1T": "occupied"}, {"1T": "vacant"}, {"Town.local": "off"}]
    assert (
        alarms(load_text(tmp_path, TOWN), {"2R-East": "on"}, {"2R-East": "off", "1T": "occupied"}, *moves)
        == []
    )


BACKING_OUT = {
    "one section": "occupy: 1T; vacate: 1T",
    "two": "occupy: 1T; occupy: 3T; vacate: 3T; wait: 10s; vacate: 1T",
    "clear of the first": "occupy: [1T, 3T]; vacate: [WA, 1T]; wait: 1min; occupy: [1T, WA]; vacate: 3T",
}


@pytest.mark.parametrize("moves", BACKING_OUT.values(), ids=BACKING_OUT)
def test_a_train_that_backs_out_releases_its_route_after_time(tmp_path, moves):
    steps = f"occupy: WA; press: 2R-East; {moves}; set: {{SW.lever: reverse, Town.code: on}}".split("; ")
    steps += "{expect: {SW: normal}, for: 29s}", "{expect: {SW: reverse}, within: 15s}"
    play(tmp_path, TOWN, "".join(f"\n- {step}" for step in steps))


def test_one_that_vanishes_does_not(tmp_path):
    steps = """
    - occupy: WA
    - press: 2R-East
    - {occupy: 1T, vacate: WA}
    - wait: 10s
    - vacate: 1T
    - set: {2R-Mill: on}
    - {expect: {SW: normal, 2R: stop}, for: 1h}
    - press: Town.release
    - {expect: {SW: open}, after: 30s}
    """
    play(tmp_path, TOWN, steps)


def test_a_switching_signal_stays_at_restricting_until_it_is_taken_away(tmp_path):
    steps = """
    - {occupy: [WA, SPUR], set: {2R.switching: on}}
    - press: 2R-Mill
    - {expect: {2R: restricting}, within: 5s}
    - {occupy: [1T, 3T], vacate: WA}
    - {expect: {2R: restricting}, for: 1min}
    - vacate: [1T, 3T]
    - {expect: {2R: restricting}, for: 1min}
    - occupy: [3T, 1T, WA]
    - vacate: [3T, 1T]
    - press: SW.throw
    - {expect: {2R: restricting, SW: reverse}, for: 1min}
    - set: {2R.switching: off, 2R-East: on}
    - {expect: {2R: stop, SW: reverse}, for: 29s}
    - {expect: {2R: clear}, within: 6s}
    """
    play(tmp_path, TOWN, steps)


@pytest.mark.parametrize("dispatcher", ["", "  Office: {kind: ctc}\n"], ids=["towers", "ctc"])
def test_an_engine_runs_round_its_cars_and_couples_to_them(tmp_path, dispatcher):
    steps = """
    - occupy: WA
    - press: 2R-4RA
    - {occupy: [1T, M]}
    - {vacate: [WA, 1T], note: The engine cuts off}
    - press: 4RA-East
    - expect: {4RA: clear}
    - occupy: 3T
    - occupy: EA
    - vacate: 3T
    - wait: 6s
    - press: 4L-2LB
    - {expect-not: {4L: stop}, within: 5s}
    - {occupy: [3T, S]}
    - {vacate: [EA, 3T]}
    - press: 2LB-West
    - {expect-not: {2LB: stop}, within: 5s}
    - {occupy: [1T, WA]}
    - {vacate: [S, 1T]}
    - wait: 30s
    - press: [2R-4RA, 2R.call-on]
    - {expect: {2R: restricting}, within: 5s}
    - {occupy: 1T, vacate: WA}
    - {expect: {2R: stop}, note: A call-on is for one movement}
    - vacate: 1T
    - wait: 6s
    - press: 2LA-West
    - expect: {2LA: clear}
    """
    play(tmp_path, SIDING + dispatcher, steps)


def test_an_engine_goes_back_to_cars_that_it_left_inside_the_plant(tmp_path):
    steps = """
    - occupy: WA
    - press: 2R-East
    - {occupy: [1T, 3T, EA]}
    - vacate: [WA, 1T]
    - wait: 6s
    - press: [2L-West, 2L.call-on]
    - {expect: {2L: stop}, for: 30s, note: They may still have been moving}
    - press: [2L-West, 2L.call-on]
    - expect: {2L: restricting}
    """
    play(tmp_path, TOWN, steps)


def test_a_plant_without_call_ons_has_no_switching_lever(tmp_path):
    railroad = load_text(tmp_path, edited(TOWN, ("time: 30s", "call-on: no")))
    assert "2R.switching" not in railroad.devices
    assert railroad.local["Town"].switches == ("SW",)


def test_a_train_that_has_left_an_automatic_plant_asks_to_go_back(tmp_path):
    steps = """
    - occupy: WA
    - occupy: [1T, 3T]
    - {occupy: EA, vacate: [WA, 1T]}
    - vacate: 3T
    - {expect: {2L: stop}, for: 5min}
    - press: 2L.ask
    - expect: {2L: clear}
    """
    layout = edited(TOWN, ("switch: SW\n", "{switch: SW, type: hand}\n"), ("interlocking", "automatic"))
    play(tmp_path, layout, steps)


def test_a_block_signal_that_leads_into_the_plants_block_goes_down_and_time_runs_for_its_train(tmp_path):
    layout = edited(
        TOWN,
        ("- {track: WA, length: 600ft}", "- track: FAR\n    - {signal: S, governs: east}\n    - track: 1T"),
    )
    steps = """
    - occupy: FAR
    - expect: {S: approach}
    - set: {Town.local: on}
    - expect: {S: stop}
    - {expect: {Town.local-lamp: on}, after: 30s}
    """
    play(tmp_path, layout, steps)


def test_round_a_loop_a_switching_signal_takes_no_track_from_the_train_that_it_would_follow(tmp_path):
    layout = """
lines:
  Main: [join: Round, track: JT, switch: J, track: B, track: M, switch: S, {signal: 1E, governs: east},
    join: Round]
  Branch: [end: West, track: W, {signal: 2E, governs: east}, track: JT, switch: J]
  Spur: [switch: S, track: Y, bumper: Mill]
plants:
  Tower: {kind: interlocking, signals: [1E, 2E]}
"""
    steps = """
    - occupy: W
    - press: 2E-1E
    - wait: 10s
    - {occupy: [JT, B]}
    - {vacate: [W, JT]}
    - wait: 10s
    - set: {1E.switching: on}
    - press: 1E-1E
    - {expect: {1E: stop}, for: 1min}
    """
    play(tmp_path, layout, steps)
