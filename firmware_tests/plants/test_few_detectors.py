"""The prototype's rarer plants, on a model that lacks the detectors and contacts that they had."""

import pytest
from plans import load_text
from trials import edited, play, proves, refused

from towerman.controller.logic.units import HOUR
from towerman.tools.simulator import simulate

# One detector covers the diamond, a junction lies just beyond it, and three approaches have none.
TARGET = """
scale: HO
lines:
  Main: [end: W, {track: WA, detected: no}, {signal: ME, governs: east}, track: X, diamond: D, switch: P,
         {signal: MW, governs: west}, track: EA, end: E]
  Branch: [switch: P, {signal: BW, governs: west, dwarf: yes}, track: BR, end: Mine]
  Other:
    runs: north
    along: [end: S, {track: SA, detected: no}, {signal: XN, governs: north}, track: X, diamond: D,
            {signal: XS, governs: south}, {track: NA, detected: no}, end: N]
plants:
  Crossing:
    kind: target
    targets: {BAR: {normal: diagonal}}
    roads:
      Ours: {signals: [ME, MW, BW], proceed: {BAR: vertical}}
      Theirs: {signals: [XN, XS], proceed: {BAR: horizontal}}
"""
BOLT_LOCK = """
scale: HO
lines:
  Main:
    traffic: east
    along: [end: W, track: WA, {signal: E1, governs: east}, {track: OS, detected: no},
            {switch: SW, type: hand, detected: no}, track: EA, end: E]
  Branch: [end: Quarry, track: BA, {signal: OUT, governs: east, dwarf: yes}, switch: SW]
plants:
  J: {kind: bolt-lock, switches: SW, signals: OUT}
"""
MANUAL_BLOCK = """
scale: HO
detected: no
rulebook: prr-1937
lines:
  Main:
    traffic: east
    along: [end: W, track: AT, {signal: A, governs: east}, track: AB, {switch: T, detected: no},
            {signal: B, governs: east}, track: BE, end: E]
  Spur: [switch: T, track: SPUR, bumper: Mill]
plants:
  Blocks: {kind: manual-block, stations: {Tioga: {signals: A}, Mansfield: {signals: B}}}
"""
# One motor works the points and their trap, and no signal leads over the yard switch.
FRAME = """
scale: OO
lines:
  Main: [end: W, track: A, {signal: Home, governs: east}, track: OS, {switch: P, detected: no},
         {signal: Starter, governs: west}, track: Platform, end: E]
  Loop: [switch: P, {derail: Trap, detected: no, with: P}, {signal: Disc, governs: west, dwarf: yes},
         track: Goods, bumper: Dock]
  Yard: [end: Works, track: Y, {switch: YP, detected: no}, bumper: One]
  Shed: [switch: YP, bumper: Two]
plants:
  Box:
    kind: lever-frame
    levers: {1: {signal: Home}, 2: {throws: P}, 3: {signal: Disc}, 4: {signal: Starter}, 5: {throws: YP}}
"""
CABS = """
rulebook: prr-1937
lines:
  Main:
    traffic: east
    along: [end: W, track: 1T, {signal: S1, governs: east}, track: 2T, {track: GAP, detected: no}, track: 3T,
            {signal: S2, governs: east}, track: 4T, end: E]
plants:
  Cabs: {kind: cab-signals, signals: [S1, S2]}
"""
LAYOUTS = {"target": TARGET, "bolt": BOLT_LOCK, "block": MANUAL_BLOCK, "frame": FRAME, "cabs": CABS}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_is_proved_and_carries_careless_traffic(tmp_path, name):
    proves(railroad := load_text(tmp_path, LAYOUTS[name]))
    report = simulate(railroad, HOUR, careless=True)
    assert [incident.text for incident in report.incidents] == []
    assert report.trains_completed


def test_a_crew_that_cannot_be_seen_asks_at_the_target_and_gets_the_route_that_is_set(tmp_path):
    steps = """
    - press: [XN.ask, P.throw]
    - set: {BAR.handle: vertical}
    - {expect: {ME: stop}, for: 1min}
    - press: ME.ask
    - expect: {ME: restricting, ME.route: ME-Mine, XN: stop}
    - set: {BAR.handle: horizontal}
    - press: XN.ask
    - {expect: {ME: stop, XN: stop}, for: 8s}
    - {expect: {XN: restricting}, within: 3s}
    """
    play(tmp_path, TARGET, steps)


def test_a_bolt_lock_runs_time_where_it_cannot_see_the_main_track(tmp_path):
    steps = """
    - set: {J.unlock: on}
    - {expect: {E1: stop, J.lock: locked}, for: 9s}
    - {expect: {J.lock: unlocked}, within: 2s}
    """
    play(tmp_path, BOLT_LOCK, steps)
    assert ("undetected-main-track", ("OS",)) in [p[:2] for p in load_text(tmp_path, BOLT_LOCK).provisos]


def test_with_no_detectors_the_block_is_held_until_the_train_has_entered_and_arrived(tmp_path):
    steps = """
    - press: A.passenger
    - press: A.give
    - press: A.arrived
    - expect: {A: clear-block, A.record: passenger}
    - press: A.entered
    - press: A.passenger
    - press: A.give
    - {expect: {A: stop}, for: 1h}
    - press: A.arrived
    - press: A.give
    - expect: {A: clear-block}
    """
    play(tmp_path, MANUAL_BLOCK, steps)
    assert ("dark-block", ("AB", "BE")) in [p[:2] for p in load_text(tmp_path, MANUAL_BLOCK).provisos]


def test_a_block_and_a_tower_at_its_far_end_exclude_each_other(tmp_path):
    layout = """
lines:
  Main: [end: W, track: AT, {signal: A, governs: east}, track: A1, track: MID, {signal: 2R, governs: east},
         track: OS, {signal: 2L, governs: west}, track: BT, end: E]
plants:
  Blocks: {kind: manual-block, stations: {Tioga: {signals: A}}}
  Tower: {kind: interlocking, signals: [2R, 2L]}
"""
    steps = """
    - press: 2L-W
    - press: A.freight
    - press: A.give
    - expect: {2L: clear, A: stop, A.record: clear}
    - press: 2L.cancel
    - press: A.give
    - press: 2L-W
    - expect: {2L: stop, A: approach, A.record: freight}
    """
    play(tmp_path, layout, steps)


def test_one_lever_throws_what_shares_a_motor_and_no_button_overrules_it(tmp_path):
    steps = """
    - set: {Box.2: reverse, Box.5: reverse}
    - {expect: {P: reverse, Trap: reverse, YP: reverse}, within: 4s}
    - press: Trap.throw
    - {expect: {P: reverse, Trap: reverse}, for: 10s}
    """
    play(tmp_path, FRAME, steps)
    refused(tmp_path, edited(FRAME, ("throws: YP", "throws: [YP, Trap]")), "Trap moves with P")


def test_a_cab_signal_promises_nothing_short_of_undetected_track(tmp_path):
    play(tmp_path, CABS, "\n- expect: {2T.cab: caution-slow-speed, 3T.cab: clear}")


def test_a_slow_train_keeps_its_turn_while_it_runs_up_to_an_undetected_diamond(tmp_path):
    layout = """
lines:
  Main: [end: West, {track: A, length: 1mi}, {signal: 1, governs: east}, {track: X, detected: no}, diamond: D,
    track: B, end: East]
  Cross: [end: South, track: S, {signal: 2, governs: east}, track: X, diamond: D, track: N, end: North]
plants:
  Diamond: {kind: automatic, signals: [1, 2], time: 30s}
"""
    steps = """
    - occupy: A
    - occupy: S
    - {expect: {1: restricting, 2: stop}, for: 6min, note: A mile at 10 mph}
    - {expect: {1: stop, 2: restricting}, within: 3min}
    """
    play(tmp_path, layout, steps)
