"""Signals a railroad from its track and detectors alone."""

from dataclasses import dataclass
from typing import Any

from ..graph.model import Graph
from ..graph.rails import is_no
from .advice import Detector, detectors_wanted
from .blocks import cut_tracks
from .naming import name_signals
from .placing import Placed, Placer
from .plants import Groups, add_plants, named_in, needs_plant, runs_beyond
from .survey import Survey, is_plain_plant

STYLES = ("ctc", "towers", "block")
_DIVERGING = {"plain": "2", "aar-1946": "3"}  # the heads that these books need for a diverging route


@dataclass
class Signalled:
    graph: Graph
    heads: dict[str, int]  # by new signal; nought where the rule book is left to choose
    detectors: list[Detector]  # that would help, the best first
    fitted: list[str]  # tracks that it has taken to have new detectors


def add_signals(graph: Graph, style: str = "ctc", detect: bool = False, clear: float = 0) -> Signalled:
    """The graph is not changed. Signals that it has are kept, and so is all that its own plants rely on.

    With `detect`, every block is taken to have a detector, and switches are given blocks of their own.
    `clear` is how far from its switch a home signal would like to be drawn, at the least.
    """
    if style not in STYLES:
        raise ValueError(f"there is no style {style}; use one of {', '.join(STYLES)}")
    survey = Survey(graph)
    graph, placer = survey.graph, Placer(survey, detect, clear)
    if not graph.signals:
        graph.settings.setdefault("rulebook", "plain")
    placer.place_homes()
    placer.divide_bare_lines()
    placed = placer.placed
    dark = {edge.track for edge in graph.edges.values() if not survey.detected(edge.track)}
    origin = cut_tracks(survey, set(filter(placer.may_cut, placed.cut | (dark if detect else set()))), detect)
    fitted = [name for name, old in origin.items() if detect and (name != old or old in dark)]
    for name in fitted:
        _fit_detector(graph, name)
    placer.place_block_signals()
    _equip(survey, placed)
    _rename(survey, name_signals(graph, _together(survey, list(placed.homes)), placed.blocks), placed)
    new = [*placed.homes, *placed.blocks]
    if worked := _needing_a_towerman(survey, new) if style == "block" else new:
        _make_plants(survey, worked, "CP {}" if style == "ctc" else "{} Tower")
    if style == "ctc" and _has_stretch(survey) and all(p.get("kind") != "ctc" for p in graph.plants.values()):
        graph.plants[survey.namer.unique("Dispatcher")] = {"kind": "ctc"}
    heads = {name: int(graph.signals[name].settings.get("heads", 0)) for name in new}
    return Signalled(graph, heads, detectors_wanted(survey), fitted)


def _fit_detector(graph: Graph, track: str) -> None:
    settings = graph.tracks.pop(track, {})
    settings = {
        key: value
        for key, value in settings.items()
        if key != "assume-clear" and not (key == "detected" and is_no(value))
    }
    if is_no(graph.settings.get("detected")):
        settings.setdefault("detected", "yes")
    if settings:
        graph.tracks[track] = settings


def _equip(survey: Survey, placed: Placed) -> None:
    """A second head for a choice of route, a dwarf for leaving a stub, a plate for a block signal."""
    graph = survey.graph
    diverging = _DIVERGING.get(str(graph.settings.get("rulebook", "aar-1946")).lower())
    for name in (*placed.homes, *placed.blocks):
        settings: dict[str, Any] = {}
        runs = [run for run in runs_beyond(survey, name) if run.stop not in survey.signal_at]
        if diverging and placed.homes.get(name):
            settings = {"heads": "1", "dwarf": "yes"}
        elif diverging and name in placed.homes:
            choice = any(run.stop[0] in survey.works and len(survey.ways_on(run)) > 1 for run in runs)
            turns = diverging == "3" and any(run.stop[1] == "reverse" for run in runs)
            settings = {"heads": diverging if choice or turns else "1"}
        elif diverging:
            absolute = any(run.stop[0] in survey.works or _is_sprung(survey, run.stop[0]) for run in runs)
            settings = {"heads": "1"} | ({} if absolute else {"plate": "yes"})
        graph.signals[name].settings = settings


def _is_sprung(survey: Survey, key: str) -> bool:
    """Trains take turns at a spring switch, and a plate would let one go out of its turn."""
    return str(survey.nodes[key].settings.get("type")).lower() == "spring"


def _together(survey: Survey, homes: list[str]) -> list[list[str]]:
    groups, found = Groups(), dict[Any, list[str]]()
    for name in homes:
        for run in runs_beyond(survey, name):
            if run.stop[0] in survey.works:
                groups.join(("signal", name), survey.nodes[run.stop[0]].name)
    for name in homes:
        found.setdefault(groups.of(("signal", name)), []).append(name)
    return list(found.values())


def _needing_a_towerman(survey: Survey, new: list[str]) -> list[str]:
    """Automatic signals cannot work a derail or a drawbridge."""

    def guards_one(name: str) -> bool:
        nodes = (survey.nodes[run.stop[0]] for run in runs_beyond(survey, name))
        return any(node.kind in ("derail", "bridge") and needs_plant(node) for node in nodes)

    return [name for group in _together(survey, new) if any(map(guards_one, group)) for name in group]


def _rename(survey: Survey, names: dict[str, str], placed: Placed) -> None:
    graph = survey.graph
    graph.signals = {names.get(name, name): signal for name, signal in graph.signals.items()}
    survey.signal_at = {port: names.get(name, name) for port, name in survey.signal_at.items()}
    placed.homes = {new: placed.homes[old] for old, new in names.items() if old in placed.homes}
    placed.blocks = [new for old, new in names.items() if new not in placed.homes]


def _make_plants(survey: Survey, new: list[str], pattern: str) -> None:
    """Plain interlockings are made again, with the new signals, and keep their names."""
    graph = survey.graph
    old = {
        n: p for n, p in graph.plants.items() if is_plain_plant(p) and n.casefold() not in survey.spoken_for
    }
    owner = {word: plant for plant, settings in old.items() for word in named_in(settings.get("signals", []))}
    graph.plants = {name: settings for name, settings in graph.plants.items() if name not in old}
    theirs = [
        name for name in graph.signals if any(name.casefold() in named_in(p) for p in graph.plants.values())
    ]
    taken = {run.stop[0] for name in theirs for run in runs_beyond(survey, name)} & survey.works.keys()
    free = [name for name in new if not any(run.stop[0] in taken for run in runs_beyond(survey, name))]
    add_plants(graph, [*(name for name in graph.signals if name.casefold() in owner), *free], pattern, owner)


def _has_stretch(survey: Survey) -> bool:
    """Whether two-way track, detected throughout, lies between two control points."""
    graph = survey.graph
    controlled = {
        *named_in([p.get("signals", []) for p in graph.plants.values() if p.get("kind") == "interlocking"])
    }
    for key in survey.works:
        for port in survey.leaving[key]:
            runs = survey.outward(key, port)
            facing = [
                [
                    n
                    for n, run in enumerate(runs)
                    if survey.signal_at.get(end(run), "").casefold() in controlled
                ]
                for end in (lambda run: run.start, lambda run: run.stop)
            ]
            between = runs[facing[0][0] : facing[1][-1] + 1] if all(facing) else []
            if between and all(survey.detected(r.edge.track) and r.edge.traffic == "both" for r in between):
                return True
    return False
