"""No train that has been given better than Restricting meets another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ....controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ....controller.logic.machines import rule
from ....controller.track.plan import Node, Plan, Step
from .rails import Run
from .trains import Trains

MEETINGS = "Trains meeting"


class _Harm(NamedTuple):
    text: str
    mend: str


_HEAD_ON = _Harm(
    "no train at speed meets another head on in {}",
    "put the signals that lead on to {} from each end in plants that lock their routes, "
    "or give the track a current of traffic",
)
_BEHIND = _Harm(
    "no train is sent at speed into {} unless it is empty",
    "give {} a detector, or keep the signals that lead into it to Restricting",
)
_BACKWARD = _Harm(
    "no train is sent at speed against the current of traffic on {}",
    "take 'traffic' off {}, or keep the signals that lead against it to Restricting",
)
_ACROSS = _Harm(
    "no train at speed meets another at {}",
    "put an absolute signal on every way to {}, all in one interlocking or automatic plant",
)
_OUT_OF_A_SPUR = _Harm(
    "no train is sent at speed toward one that has come out at {}",
    "put a signal at the end of the track that comes in at {}",
)


class _Faults:
    def __init__(self) -> None:
        self.guards: dict[tuple[_Harm, str], list[Guard]] = defaultdict(list)
        self.signals: dict[tuple[_Harm, str], dict[str, None]] = defaultdict(dict)

    def add(self, harm: _Harm, place: str, guard: Guard, *runs: Run) -> None:
        self.guards[harm, place].append(guard)
        for run in runs:
            self.signals[harm, place] |= run.givers


def claim_meetings(trains: Trains) -> None:
    faults = _Faults()
    _from_behind(trains, faults)
    _head_on(trains, faults)
    _where_ways_join(trains, faults)
    _in_scissors(trains, faults)
    _out_of_spurs(trains, faults)
    for (harm, place), guards in faults.guards.items():
        text, mend = harm.text.format(place), harm.mend.format(place)
        trains.watching.never(MEETINGS, text, "", any_of(guards), list(faults.signals[harm, place]), mend)


def _from_behind(trains: Trains, faults: _Faults) -> None:
    view, plan = trains.view, trains.plan

    def taken(track: str, by_itself: bool = False) -> Guard:
        detector = view.detectors.get(track)
        if track in view.excused.assumed and (by_itself or not detector):
            return FALSE
        return ~(detector.clear & detector.bare) if detector else TRUE

    for run in trains.rails.runs:
        sent = trains.sent_fast[run]
        faults.add(_BEHIND, run.track, sent & taken(run.track, run.again), run)
        if any(map(plan.against_traffic, run.steps)):
            faults.add(_BACKWARD, run.track, sent, run)
        if run.ahead:
            for track in dict.fromkeys(map(plan.track_of, plan.crossing_steps(run.steps[-1]))):
                faults.add(_ACROSS, run.end.name, sent & taken(track, track in run.left), run)


def _head_on(trains: Trains, faults: _Faults) -> None:
    for run in trains.rails.runs:
        if run.track not in trains.view.excused.two_way:
            opposing = (other for step in run.steps for other in trains.rails.over.get(step.reversed(), ()))
            for other in dict.fromkeys(opposing):
                meet = _sent_against(trains, run, other, trains.signalled(other))
                faults.add(_HEAD_ON, run.track, meet & _two_trains(trains, run, other), run, other)


def _where_ways_join(trains: Trains, faults: _Faults) -> None:
    view, plan, rails = trains.view, trains.plan, trains.rails
    unsignalled = rails.unsignalled()
    for node, runs in rails.arriving.items():
        if not node.name:
            continue
        for one, other in combinations(runs, 2):
            if _converge(plan, node, one.steps[-1], other.steps[-1]):
                faults.add(_ACROSS, node.name, _meet(trains, one, other), one, other)
        points = view.points.get(node.name)
        if points and points.crews and node.kind != "slip":
            continue  # whoever lines it looks out
        strangers = [step.reversed() for step in node.ports.values() if step.reversed() in unsignalled]
        for step in (each for each in strangers if plan.track_of(each) not in view.excused.unsignalled):
            for run in (each for each in runs if _converge(plan, node, step, each.steps[-1])):
                faults.add(_ACROSS, node.name, trains.sent_fast[run], run)


def _out_of_spurs(trains: Trains, faults: _Faults) -> None:
    """A crew lets a train out with no signal. It is on its way until the tracks between are clear."""
    view, plan = trains.view, trains.plan
    for name, switch in plan.switches.items():
        if not view.points[name].crews or not (switch.detected or view.points[name].motor):
            continue
        starts = (start for node in switch.nodes for start in _let_out(trains, node))
        for start in (each for each in starts if view.sees(plan.track_of(each))):
            for left, runs in _on_the_way_out(trains, start).items():
                out = Is(name, "reverse") & view.shunted(plan.track_of(start))
                rules = rule(None, "no", all_of(map(view.empty, left))), rule(None, "yes", out)
                says = {"yes": f"a train that has come out at {name} may be heading for {runs[0].track}"}
                role, giver = f"out at {name} {len(trains.out_of_spurs)}", next(iter(runs[0].givers))
                coming = Is(trains.watching.watch(giver, role, ("no", "yes"), rules, says=says), "yes")
                trains.out_of_spurs.append((name, coming))
                for run in runs:
                    faults.add(_OUT_OF_A_SPUR, name, coming & trains.sent_fast[run], run)


def _let_out(trains: Trains, node: Node) -> Iterator[Step]:
    """Where reversed points turn a train on to the main with no signal. None is given over a hand slip so."""
    view = trains.view
    for arrival in (step.reversed() for step in node.ports.values()):
        for way in (way for way in trains.plan.onward(arrival) if way.position == "reverse"):
            trailed = node.kind == "switch" and not way.facing and arrival not in view.signalled
            if trailed or (node.kind == "slip" and not view.points[node.name].motor):
                yield way.step


def _on_the_way_out(trains: Trains, start: Step) -> dict[tuple[str, ...], list[Run]]:
    """The runs that lead against a train before its first signal, by the detected tracks short of each."""
    plan, found = trains.plan, defaultdict[tuple[str, ...], list[Run]](list)
    tracks: dict[Step, tuple[str, ...]] = {start: (plan.track_of(start),)}
    onward: dict[Step, list[Step]] = {}
    for step in (steps := [start]):
        if not plan.against_traffic(step):
            onward[step] = [] if step in plan.signal_at else [way.step for way in plan.onward(step)]
        for ahead in (each for each in onward.get(step, ()) if each not in tracks):
            entered = (plan.track_of(ahead),) * (plan.track_of(ahead) != tracks[step][-1])
            tracks[ahead] = tracks[step] + entered
            steps.append(ahead)
    # With no signal that way, it only backs out.
    leading = {step for step in onward if step in plan.signal_at}
    while more := {step for step in onward.keys() - leading if not leading.isdisjoint(onward[step])}:
        leading |= more
    for step in filter(leading.__contains__, steps):
        if left := tuple(filter(trains.view.sees, tracks[step][:-1])):
            opposing = trains.rails.over.get(step.reversed(), ())
            found[left] += (run for run in opposing if trains.sent_fast[run] is not FALSE)
    return {left: list(dict.fromkeys(runs)) for left, runs in found.items() if runs}


def _converge(plan: Plan, node: Node, one: Step, other: Step) -> bool:
    """They come to a diamond by different lines, or to points by different legs. Else they are head on."""
    ports = {plan.port_ahead(one), plan.port_ahead(other)}
    if node.kind in ("diamond", "slip"):
        return len({port.endswith("2") for port in ports}) == 2
    return ports == {"normal", "reverse"}


def _in_scissors(trains: Trains, faults: _Faults) -> None:
    """The links of two crossovers may cross where the plan marks no diamond."""
    over = trains.rails.over
    for one, other in _scissors(trains.plan):
        links = [node.ports["reverse"] for node in (one, other)]
        runs = [[*over.get(link, ()), *over.get(link.reversed(), ())] for link in links]
        place = f"the crossing of {one.name} and {other.name}"
        for first in runs[0]:
            for second in runs[1]:
                faults.add(_ACROSS, place, _meet(trains, first, second), first, second)


def _scissors(plan: Plan) -> Iterator[tuple[Node, Node]]:
    """Two crossovers whose heels face each other on both lines."""
    heels: dict[frozenset[str], list[tuple[Node, Node]]] = defaultdict(list)
    for switch in plan.switches.values():
        for node in switch.nodes if switch.kind == "crossover" else ():
            step = node.ports["normal"]
            while step.forward and step not in plan.signal_at and step.reversed() not in plan.signal_at:
                ahead, ways = plan.node_ahead(step), plan.onward(step)
                if ahead.kind == "switch" and plan.switches[ahead.name].kind == "crossover":
                    if plan.port_ahead(step) == "normal":
                        heels[frozenset((node.name, ahead.name))].append((node, ahead))
                    break
                # Only along one line, and not round its join: that may be the far side of an oval.
                if not (onward := [way.step for way in ways if way.step == Step(step.segment + 1, True)]):
                    break
                step = onward[0]
    return (found[0] for pair, found in heels.items() if len(pair) == len(found) == 2)


def _sent_against(trains: Trains, run: Run, other: Run, there: Guard) -> Guard:
    """Of two trains that meet, one was sent while the other was already on its way."""
    return (trains.sent_fast[run] & there) | (trains.sent[run] & trains.fast(other))


def _meet(trains: Trains, one: Run, other: Run) -> Guard:
    either = any_of(_sent_against(trains, a, b, trains.any(b)) for a, b in ((one, other), (other, one)))
    return either & _two_trains(trains, one, other)


def _two_trains(trains: Trains, one: Run, other: Run) -> Guard:
    """Round a loop, a way may come back across itself. It is two trains if it is broken between."""
    first, last = sorted((one, other), key=lambda run: run.number)
    if not first.reach >> last.number & 1:
        return TRUE
    gaps, ring, seen = list[Guard](), [first], {first}
    while last not in ring:
        onward = (link.after for run in ring for link in run.ahead if link.after not in seen)
        ring = list(dict.fromkeys(run for run in onward if run is last or run.reach >> last.number & 1))
        seen.update(ring)
        gaps.append(all_of(~trains.signalled(run) for run in ring))
    return any_of(gaps[:-1])
