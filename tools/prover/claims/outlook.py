"""Makes the narrow view of a railroad that the outcome claims are given."""

from collections import defaultdict
from functools import partial
from typing import Any

from ....controller import gaps
from ....controller.logic import parts
from ....controller.logic.guards import FALSE, Guard, Is, any_of
from ....controller.logic.machines import Stage
from ....controller.railroad import Railroad
from ....controller.shared.protection import release_name
from ....controller.track.aspects import Pace
from ...tower.restart import restart_holds
from ..outcome.view import Assumed, Detector, Exceptions, Lock, Points, Post, Road, View
from .people import People

_KEYED = ("spring-switch", "hand-crossovers")  # plants whose dwarfs a standing train's crew works
# What each kind of proviso excuses, at the places that it names.
_ASSUMED = ("assumed-clear", "dark-block")
_UNSEEN = (*_ASSUMED, "undetected-plant", "undetected-stretch", gaps.UNDETECTED_TRACK.kind)
_INSIDE = ("signal-inside-block",)
_UNDETECTED = (gaps.UNDETECTED_HAND.kind, gaps.UNDETECTED_MOTOR.kind, "undetected-lock")
_UNGUARDED = ("unguarded-switch",)
_UNWARNED = ("undetected-approach", "undetected-island")


def view_of(railroad: Railroad, people: People) -> View:
    plan, clocks = railroad.plan, _clocks(railroad)
    return View(
        plan,
        {step for routes in railroad.routes.values() for route in routes for step in route.steps},
        {name: _post(railroad, name, clocks) for name in plan.signals},
        {name: _detector(name, clocks) for name, track in plan.tracks.items() if track.detected},
        {name: _points(railroad, name) for name in plan.switches},
        tuple(
            Lock(name, ~Is(name, railroad.logic.words(name)[0]), release.switches, release.circuits)
            for name, release in railroad.releases.items()
        ),
        tuple(
            _road(railroad, plant) for plant in railroad.plants.values() if plant.kind == "highway-crossing"
        ),
        _exceptions(railroad),
        Assumed(people.crews, people.staying, people.called_on, people.lined_from_inside),
    )


def _clocks(railroad: Railroad) -> dict[str, list[str]]:
    """Time releases, by what they read. Any will do to show that time has passed: a watcher checks it."""
    skipped = {hold.name for hold in restart_holds(railroad.logic)}
    skipped.update(each.lock for each in railroad.entrances.values())
    skipped.update(f"{plant}.control" for plant in railroad.local)
    roads = {name for name, plant in railroad.plants.items() if plant.kind == "highway-crossing"}
    clocks: dict[str, list[str]] = defaultdict(list)
    named = railroad.logic.named
    for machine in railroad.logic.machines:
        if machine.name not in skipped and machine.stage != Stage.SECTIONS and machine.plant not in roads:
            for name in machine.reads() if any(timer.scaled for timer in machine.timers.values()) else ():
                clocks[name].append(machine.name)
    for release in railroad.releases.values():  # with part of its approach undetected, it reads no track
        for route in (route for routes in railroad.routes.values() for route in routes):
            if any(need.switch in release.switches for need in route.needs):
                for name in map(parts.repeater, route.tracks):
                    clocks[name] += (timer for timer in release.timers if timer not in clocks[name])
    for plant in railroad.plants.values():  # nor does that of a spring switch
        if plant.kind == "spring-switch" and (timer := release_name(getattr(plant, "switch", ""))) in named:
            held = (signal for signal in railroad.routes if signal in named[timer].reads())
            for name in (
                parts.repeater(t) for s in held for route in railroad.routes[s] for t in route.tracks
            ):
                clocks[name] += [timer] * (timer not in clocks[name])
    return clocks


def _post(railroad: Railroad, name: str, clocks: dict[str, list[str]]) -> Post:
    aspects = [railroad.book.aspects[word] for word in railroad.masts[name]]
    shown = {each.target for each in railroad.logic.named[name].rules}

    def above(pace: Pace) -> Guard:
        words = [aspect.name for aspect in aspects if aspect.speed > pace and aspect.name in shown]
        return Is(name, *words) if words else FALSE

    entrance = railroad.entrances.get(name)
    own = [entrance.lock] if entrance else clocks.get(name, ())
    plant = railroad.plants.get(railroad.devices[name].plant)
    plates = [aspect.name for aspect in aspects if aspect.plate]
    return Post(
        above(Pace.STOP),
        above(Pace.RESTRICTED),
        Is(name, *plates) if plates else FALSE,
        ~above(Pace.STOP) & Is(f"{name}.output", "ok"),
        bool(entrance),
        bool(plant and plant.kind in _KEYED),
        tuple(own),
    )


def _detector(track: str, clocks: dict[str, list[str]]) -> Detector:
    word = parts.repeater(track)
    own = tuple(clocks.get(word, ()))
    vacant = Is(word, "clear", "fading", "recovering")
    return Detector(parts.clear(track), vacant, parts.shunted(track), own, word, Is(track, "vacant"))


def _points(railroad: Railroad, name: str) -> Points:
    worked = railroad.plan.switches[name].worked
    return Points(f"{name}.motor" if worked == "power" else "", gaps.crews(railroad, name))


def _road(railroad: Railroad, plant: Any) -> Road:
    cut_out: dict[str, Guard] = {}
    for key, tracks in plant.cut_out_keys.items():
        cut_out |= {
            track: any_of((cut_out.get(track, FALSE), parts.on(f"{key}.cut-out"))) for track in tracks
        }
    switches = {name: Is(name, "reverse") for name in plant.cut_out_switches}
    slow = plant.slow_speed if plant.timed else None
    unannounced = _named(railroad, "island-only").intersection(plant.island_only)
    one_way = () if plant.against_traffic else _named(railroad, "against-traffic")
    lights = plant.named("lights")
    return Road(plant.road, lights, plant.warning, slow, cut_out, switches, unannounced, one_way)


def _named(railroad: Railroad, *kinds: str) -> set[str]:
    return {name for each in railroad.exposures if each.gap.kind in kinds for name in each.devices}


def _exceptions(railroad: Railroad) -> Exceptions:
    def tracks(*kinds: str) -> set[str]:
        return {track for each in railroad.exposures if each.gap.kind in kinds for track in each.tracks}

    devices = partial(_named, railroad)
    short = tracks(gaps.UNSIGNALLED_EXIT.kind)
    return Exceptions(
        unseen=devices(*_UNSEEN),
        assumed=devices(*_ASSUMED),
        inside=devices(*_INSIDE),
        two_way=tracks(gaps.TWO_WAY.kind),
        unsignalled=tracks(gaps.UNSIGNALLED_ENTRANCE.kind),
        undetected=devices(*_UNDETECTED),
        unguarded=devices(*_UNGUARDED),
        unwarned=devices(*_UNWARNED),
        stops={r.steps[-1] for r in gaps.ending_short(railroad) if r.tracks[-1] in short},
    )
