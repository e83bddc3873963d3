"""Tests of what a signal needs before it clears: its track, its switches, and no rival."""

from ....config.scenario.reader import Set, Wait
from ....controller.track.plan import OTHER_POSITION
from ....controller.track.routes import Route
from ...scenarios.drafting import Rehearsal, allowance
from .working import Tester


def track_circuits(tester: Tester, run: Rehearsal, route: Route) -> bool:
    """Each track of the route, and each that crosses it, is shunted in turn."""
    signal = route.entrance
    wary = tester.wary(signal)[signal]
    # Shunting the first track of a locked route is a train's entering, which the route locking test does.
    own = route.tracks[signal in tester.railroad.entrances :]
    shunted = False
    for track in tester.detected(each for each in (*route.fouls, *reversed(own)) if each not in route.unseen):
        if shunted and not tester.clear(run, route):
            break
        if run.values[signal] in wary:
            break
        if track in run.wired and run.values[track] == "vacant":
            run.do(Set({track: "occupied"}))
            shunted = run.expect({signal: wary}, f"{signal} must check track {track}")
            run.do(Set({track: "vacant"}), Wait(allowance(tester.loss_of_shunt)))
    return shunted


def _stops_short(tester: Tester, route: Route, switch: str) -> bool:
    """An automatic signal has another route along this one, which ends before it comes to that switch."""
    rest = {need[:2] for need in route.needs if need.switch != switch}
    others = () if route.entrance in tester.railroad.entrances else tester.railroad.routes[route.entrance]
    return any(rest.issuperset(need[:2] for need in each.needs if not need.flank) for each in others)


def indication_locking(tester: Tester, run: Rehearsal, route: Route) -> bool:
    """Each switch's detection is opened, and then reports the wrong position."""
    signal, tried = route.entrance, False
    for need in route.needs:
        name, switch = need.switch, tester.plan.switches[need.switch]
        unlined = need.flank and signal not in tester.railroad.entrances  # nobody lines an automatic's flank
        if not switch.detected or name not in run.wired or unlined or _stops_short(tester, route, name):
            continue
        lay, other = run.values[name], OTHER_POSITION[need.position]
        own = (each[:2] for way in tester.railroad.routes[signal] for each in way.needs)
        # Wheels push a spring switch over, and a hand switch may lie for another of this signal's routes.
        passable = (switch.worked == "spring" and not need.facing) or (name, other) in own
        for word in ("open",) if passable and switch.worked != "power" else ("open", other):
            run.do(Set({name: word}))
            tried = run.expect(tester.at_stop(signal), f"{signal} must have {name} detected {need.position}")
        run.do(Set({name: lay}))
        if not tester.clear(run, route):
            break
    return tried


def conflicts(tester: Tester, run: Rehearsal, route: Route) -> bool:
    """Each rival signal is asked for while this one is clear."""
    entrances, tried = tester.railroad.entrances, False
    rivals = [each for each in tester.railroad.conflicts.of(route) if each.entrance in entrances]
    for probe in tester.rivals(rivals, route.needs):
        trial = run.copy()
        trial.do(*probe.request.pressed)
        # A request that first takes this signal away is for the tests of time and approach locking.
        if tester.is_clear(trial, route):
            run.adopt(trial)
            tried = tester.refuse(run, probe, f"{route.name} conflicts")
    return tried
