"""Electric locks, and the locking of traffic between control points."""

from ....controller.logic import parts
from ....controller.logic.guards import FALSE, Guard, Is, all_of, any_of
from ....controller.logic.machines import rule
from ....controller.railroad import Release, Traffic
from ....controller.shared.call_on import calling
from ..watching import UNSEEN
from .brief import Brief
from .locking import Holding
from .paths import Path, Paths


def claim_electric_locks(brief: Brief, paths: Paths, holding: Holding) -> None:
    railroad = brief.railroad
    for name, device in railroad.devices.items():
        if device.kind != "lock":
            continue
        release, opened = railroad.releases.get(name), ~Is(name, railroad.logic.words(name)[0])
        over = _endangered(paths, release.switches if release else (device.at,))
        given = any_of(path.given for path in over)
        text = f"{name} is open only with the signals over it down"
        brief.never("Electric locks", text, "236.207", opened & given)
        if release and over:
            down = ~given & all_of(Is(f"{signal}.output", "ok") for signal in {p.signal: None for p in over})
            at_once = _unapproached(brief, holding, release, over) | parts.train_on(*release.circuits)
            timed = any_of(brief.time_has_run(name, timer, down) for timer in release.timers)
            rules = rule(None, "owed", given), rule(None, "released", (down & at_once) | timed)
            owed = Is(brief.watch(name, "release", ("owed", "released"), rules), "owed")
            text = f"{name} opens only with its approach clear, after its time, or by its release circuit"
            brief.never("Electric locks", text, "236.314", opened & owed)
            brief.guesses += (~(owed & each) for each in (*map(brief.ended, release.timers), opened))
        brief.reach(f"{name} can open", opened)


def _endangered(paths: Paths, switches: tuple[str, ...]) -> list[Path]:
    """Those that need the switches normal. A lock is opened for the sake of the others."""
    over = {path: None for switch in switches for path in paths.over[switch]}
    return [p for p in over if all(each.words == ("normal",) for each in p.switches if each.name in switches)]


def _unapproached(brief: Brief, holding: Holding, release: Release, over: list[Path]) -> Guard:
    """Whatever the plant says, a train approaches if it is at a signal, past it, or owed its route."""
    plan, tracks = brief.railroad.plan, list(release.approach)
    for path in over if tracks else ():
        if path.signal not in brief.railroad.entrances:
            tracks.append(plan.track_of(plan.signals[path.signal].rear))
        for leg in path.legs:
            tracks.append(leg.track)
            if any(each.name in release.switches for each in leg.switches):
                break
    return brief.proved_clear(tracks) & ~any_of(holding.owed.get(path, FALSE) for path in over)


def _standing(brief: Brief, track: str) -> Guard:
    return parts.on(f"{track}.standing") if f"{track}.standing" in brief.logic.named else FALSE


def _switching(brief: Brief, path: Path) -> Guard:
    """The signal stays at Restricting while its crew moves the cars."""
    declared = f"{path.signal}.calling" in brief.logic.named
    return calling(path.signal, "blind", "switching") if declared else FALSE


def claim_traffic(brief: Brief, paths: Paths, holding: Holding) -> None:
    for name, traffic in brief.railroad.traffic.items():
        _claim_stretch(brief, paths, holding, name, traffic)
        brief.trailing.add(name)


def _claim_stretch(brief: Brief, paths: Paths, holding: Holding, name: str, traffic: Traffic) -> None:
    railroad, tracks = brief.railroad, brief.detected(traffic.tracks)
    # On a loop, the train that asks for the stretch may be waiting in it.
    signals = (railroad.plan.signals[r.entrance] for routes in traffic.entering.values() for r in routes)
    waiting = {railroad.plan.track_of(each.rear) for each in signals if each.name in railroad.entrances}
    others = [track for track in tracks if track not in waiting]
    occupied, against, turned = ~parts.clear(*others), FALSE, FALSE
    # It may lapse to no direction at all, so that a train which has stopped can turn back.
    moving = any_of(~parts.clear(track) & ~_standing(brief, track) for track in others)
    if not waiting.isdisjoint(tracks):  # and its tail may stand on the tracks behind
        occupied = moving
    for way, routes in traffic.entering.items():
        own = [path for route in routes for path in paths.of[route.entrance] if path.route is route]
        opposite = [other for other in traffic.entering if other != way]
        # Restricting may let an engine back to its train.
        against |= ~Is(name, way) & any_of(
            path.given & (path.better | ~(parts.train_on(*tracks) | _switching(brief, path))) for path in own
        )
        coming = holding.committed(own)
        gives_up = brief.was(name, way) & ~Is(name, way)
        reverses = any_of(Is(name, other) & ~brief.was(name, other, UNSEEN) for other in opposite)
        turned |= (reverses & occupied) | (gives_up & moving) | ((gives_up | reverses) & coming)
        turned |= reverses & any_of(path.given for path in own)
    brief.never("Traffic locking", f"no signal clears against {name}", "236.404", against)
    text = f"{name} reverses only over empty track, with no signal cleared into it"
    brief.never_happens("Traffic locking", text, "236.405", turned, name)
    for way in traffic.entering:
        brief.reach(f"{name} can be set {way}", Is(name, way))
