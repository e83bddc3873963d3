"""Shapes of track whose claims must fall to induction: a search of a large layout would never end."""

import pytest
from generated import recipe
from plans import load_text

from towerman.tools.prover.proving import Proof

TWO_WAYS_THROUGH_ONE_TRACK = """
lines:
  Main: [end: West, track: W, {signal: 1E, governs: east}, track: OS, switch: A, switch: B,
    {signal: 1W, governs: west}, track: E, end: East]
  Loop: [switch: A, track: OS, switch: B]
plants:
  One: {kind: interlocking, signals: [1E, 1W]}
"""
A_SLIP_BETWEEN_THREE_PLANTS = """
lines:
  Main: [end: West, track: W, {signal: 1E, governs: east}, track: AT, {signal: 1W, governs: west}, track: X,
    {slip: SL, type: hand}, {signal: 2E, governs: east}, track: BT, switch: B, {signal: 2W, governs: west},
    track: E, end: East]
  Branch: [end: North, track: N, {signal: 3E, governs: east}, track: CT, {signal: 3W, governs: west},
    track: X, slip: SL, {signal: 2EB, governs: east}, track: BT, switch: B]
plants:
  One: {kind: interlocking, signals: [1E, 1W]}
  Two: {kind: interlocking, signals: [2E, 2EB, 2W]}
  Three: {kind: interlocking, signals: [3E, 3W]}
"""
TWO_CROSSOVERS_UNDER_BLOCK_SIGNALS = """
lines:
  North: [end: NW, track: A, {signal: 2, governs: east}, track: B, {crossover: X, facing: east}, track: C,
    {crossover: Y, facing: west}, {signal: 1, governs: west}, track: D, end: NE]
  South: [end: SW, track: E, {signal: 4, governs: east}, track: F, {crossover: X, facing: west}, track: G,
    {crossover: Y, facing: east}, {signal: 3, governs: west}, track: H, end: SE]
"""
SHAPES = {
    "two crossovers under block signals": TWO_CROSSOVERS_UNDER_BLOCK_SIGNALS,
    "two ways through one track": TWO_WAYS_THROUGH_ONE_TRACK,
    "a slip between three plants": A_SLIP_BETWEEN_THREE_PLANTS,
    "block signals that face a diamond": recipe(41).text(),
    "a bolt lock under a dispatcher": recipe(83).text(),
    "a highway crossing": recipe(5).text(),
    "single track": recipe(22).text(),
    "a motor switch under block signals": recipe(9).text(),
}


class Induction(Proof):
    deepening = ()

    def _tour(self, *_):
        return set()

    _find_knots = _pursue = _tour


@pytest.mark.parametrize("shape", SHAPES)
def test_no_safety_claim_is_left_to_the_search(shape, tmp_path):
    proof = Induction(load_text(tmp_path, SHAPES[shape]))
    proof.run()
    assert [case.claim.text for case in proof.cases if case.open and case.claim.kind == "never"] == []
