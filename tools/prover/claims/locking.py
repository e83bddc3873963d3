"""Approach, time and route locking, judged against the textbook's stick relays.

A path that a signal has permitted is *owed* until a train enters, the approach is proved clear, or time has
run. Each leg within the plant is *held* while the outcome claims follow a train toward it or over it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ....controller.locking.locker import HOLDING, lock_is
from ....controller.locking.sections import free
from ....controller.logic import parts
from ....controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ....controller.logic.machines import rule, time_up
from ....controller.logic.units import format_duration
from ....controller.railroad import Entrance
from ....controller.track.aspects import Pace
from ...tower.restart import restart_holds
from ..outcome import Trains
from ..outcome.rails import Run
from ..watching import UNSEEN
from .brief import Brief
from .paths import Leg, Path, Paths, showing

OWING = ("locked", "dropping", "timing", "expiring")  # a lock, while a train may be short of its signal


class Holding:
    """Adds the watchers. `owed` and `held` are their guards."""

    def __init__(self, brief: Brief, paths: Paths, trains: Trains) -> None:
        self.brief, self.paths, self.trains, self.railroad = brief, paths, trains, brief.railroad
        self.owed: dict[Path, Guard] = {}
        self.users: dict[Leg, list[Path]] = defaultdict(list)
        for entrance in self.railroad.entrances.values():
            if paths.of[entrance.signal]:
                self._watch_signal(entrance, paths.of[entrance.signal])
        for path in self.owed:
            for leg in path.limits:
                self.users[leg].append(path)
        self.held = {leg: self._along(leg, trains.signalled) for leg in self.users}
        self.running = {leg: self._along(leg, trains.fast) for leg in self.users}

    def _along(self, leg: Leg, there: Callable[[Run], Guard]) -> Guard:
        laps = dict.fromkeys(tuple(self.trains.rails.over.get(step, ())) for step in leg.steps)
        return all_of(any_of(map(there, runs)) for runs in laps)

    def _watch_signal(self, entrance: Entrance, own: list[Path]) -> None:
        brief, signal, plan = self.brief, entrance.signal, self.railroad.plan
        down, rear = brief.down(signal), plan.track_of(plan.signals[signal].rear)
        run = brief.time_has_run(signal, entrance.lock, down, entrance.time)
        unapproached = brief.proved_clear([rear, *entrance.approach]) if entrance.approach else FALSE
        entered = self.trains.entered[signal]
        rules = [rule(None, path.route.name, path.given) for path in own]
        rules.append(rule(None, UNSEEN, entered | (down & unapproached) | run))
        watcher = brief.watch(signal, "owed", (UNSEEN, *(path.route.name for path in own)), rules)
        for path in own:
            name = path.route.name
            self.owed[path] = owed = Is(watcher, name)
            locked = Is(entrance.route, name) & lock_is(signal, *OWING)
            brief.lemmas.append(~owed | locked)
            brief.lemmas.append(~owed | (Is(entrance.route, name) & lock_is(signal, *HOLDING)))
        ran_out = rule(None, "yes", lock_is(signal, "timing") & time_up(entrance.lock))
        timed = Is(brief.watch(signal, "timed", ("no", "yes"), [ran_out], first=True), "yes")
        released = Is(entrance.route, "none") & all_of(map(free, self._locked_tracks(own)))
        approached = parts.shunted(*brief.detected([rear]))
        via = Is(entrance.route, own[0].route.name), own[0].permitting, approached | ~unapproached, timed
        brief.reach(f"{signal} can run its time and release its route", timed & released, via)

    def _locked_tracks(self, own: list[Path]) -> list[str]:
        tracks = {leg.track: None for path in own for leg in path.limits}
        return [track for track in tracks if track in self.railroad.sections]

    def committed(self, paths: Iterable[Path]) -> Guard:
        """A train may be coming out of the plant by one of these."""
        lasts = {path.limits[-1]: None for path in paths if path in self.owed}
        return any_of(self.held[leg] for leg in lasts)


def claim_approach_locking(brief: Brief, paths: Paths, holding: Holding) -> None:
    for signal, entrance in brief.railroad.entrances.items():
        guard = any_of(
            holding.owed[path] & any_of(rival.given for rival in paths.rivals(path))
            for path in paths.of[signal]
        )
        text = f"taking {signal} from an approaching train clears nothing against it for "
        brief.never("Time locking", text + format_duration(entrance.time), "236.305", guard)


def claim_restart(brief: Brief) -> None:
    """A train may be running on a signal that it saw before an unclean stop."""
    railroad, worked = brief.railroad, defaultdict[str, list[Guard]](list)
    over = {hold.plant: Is(hold.name, hold.rest) for hold in restart_holds(railroad.logic)}
    for name, device in railroad.devices.items():
        if name in railroad.entrances:
            worked[device.plant].append(showing(railroad, name, Pace.STOP))
        elif device.kind == "lock":
            worked[device.plant].append(opened := ~Is(name, railroad.logic.words(name)[0]))
            brief.guesses.append(over.get(device.plant, TRUE) | ~opened)
    for plant, running in over.items():
        text = f"{plant} clears no route and opens no lock until its restart time has run"
        brief.never("Time locking", text, "236.305", ~running & any_of(worked[plant]))
    for timer in (timer for release in railroad.releases.values() for timer in release.timers):
        if (plant := railroad.logic.named[timer].plant) in over:
            brief.guesses.append(over[plant] | ~brief.ended(timer))
    for signal, entrance in railroad.entrances.items():
        if (plant := railroad.devices[signal].plant) in over:
            brief.lemmas.append(over[plant] | Is(entrance.route, "none"))


def claim_route_locking(brief: Brief, paths: Paths, holding: Holding) -> None:
    faults: dict[str, list[Guard]] = defaultdict(list)
    for leg, users in holding.users.items():
        against = {path: None for path, other in paths.meeting(leg) if other.steps != leg.steps}
        # A train that has yet to leave the plant does not show on the track beyond.
        beyond = {each for path in users if path.limits[-1] == leg for each in path.legs[len(path.limits) :]}
        for each in sorted(beyond, key=lambda each: each.steps):
            back = {step.reversed() for step in each.steps}
            against |= {
                path: None for path, other in paths.through[each.piece] if back.intersection(other.steps)
            }
        for path in users:  # round a reversing loop, it comes back over its own track
            against.pop(path, None)
        # Restricting may let an engine back to a train that has stopped.
        faults[leg.track] += (
            holding.held[leg] & any_of(path.given & path.better for path in against),
            holding.running[leg] & any_of(path.given for path in against),
        )
    for track, guards in faults.items():
        text = f"no signal clears against a train that is on {track} or coming to it"
        brief.never("Route locking", text, "236.302", any_of(guards))


def claim_switches(brief: Brief, holding: Holding) -> None:
    owed: dict[str, dict[Guard, None]] = defaultdict(dict)
    held: dict[str, dict[Guard, None]] = defaultdict(dict)
    for path in holding.owed:
        for leg in path.limits:
            for switch in leg.switches:
                owed[switch.name][holding.owed[path]] = held[switch.name][holding.held[leg]] = None
        # Routes that share rails may differ in their flank protection.
        for leg, (theirs, lock) in zip(path.limits, brief.people.chains.get(path.route, ()), strict=False):
            for name in (need.switch for need in theirs.needs if need.flank):
                owed[name][holding.owed[path]] = held[name][holding.held[leg] & lock] = None
    for name, switch in brief.railroad.plan.switches.items():
        if switch.worked != "power":
            continue
        motor = f"{name}.motor"
        # Taking up the position that it is found in moves nothing.
        starts = any_of(
            Is(motor, way) & ~brief.was(motor, way) & ~Is(name, way) for way in ("normal", "reverse")
        )
        guarded = [] if name in holding.trains.view.excused.unguarded else brief.detected(switch.tracks)
        under = any_of(~parts.clear(track) & ~holding.trains.local[track] for track in guarded)
        for topic, when, cited, guard in (
            ("Route locking", "under a train", "236.302", under),
            ("Route locking", "ahead of a train in a locked route", "236.302", any_of(held[name])),
            ("Time locking", "while a signal over it is clear or runs time", "236.305", any_of(owed[name])),
        ):
            brief.never_happens(topic, f"{name} is never called to move {when}", cited, starts & guard, motor)
        # Its drive can be running only if its motor was already.
        for way in ("normal", "reverse"):
            brief.lemmas.append(
                brief.was(motor, way) | ~Is(f"{name}.drive", f"moving {way}", f"retrying {way}")
            )
