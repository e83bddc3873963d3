"""A train that a crew lets out of a spur or siding with no signal, and that runs on to meet a block head on.

The signals over its switch follow the points. One whose block ends short of the switch knows nothing of them,
so a stick remembers the train until that signal can see it.
"""

from collections import defaultdict
from collections.abc import Container, Iterator

from ..builder import Builder
from ..gaps import crews
from ..locking.survey import Survey
from ..logic import parts
from ..logic.guards import Is, all_of
from ..logic.machines import Stage
from ..track.plan import Plan, Step
from ..track.routes import Route, by_step


def train_out(switch: str) -> str:
    return f"{switch}.train out"


def protect_spur_trains(b: Builder, survey: Survey) -> None:
    """Add it after the switches."""
    plan = b.plan
    known = (name for name, switch in plan.switches.items() if switch.detected or switch.worked == "power")
    if not (switches := [name for name in known if crews(b.railroad, name)]):
        return
    using = by_step(survey.signalled)
    for name in switches:
        exposed, short_of, first = dict[Route, None](), dict[str, None](), dict[str, None]()
        for start in _unsignalled_starts(plan, name, using):
            for step, passed in _ways_out(b, start):
                opposing = [r for r in using.get(step.reversed(), ()) if not r.against_traffic]
                exposed |= (unaware := {r: None for r in opposing if not {*passed} <= {*r.watched}})
                short_of |= dict.fromkeys(passed if opposing else ())
                first |= dict.fromkeys(passed[:1] if unaware else ())
        if exposed:
            b.plant, b.place = b.owners.get(name, ""), plan.switches[name].place
            out = ~Is(name, "normal") & ~parts.clear(*first)
            stick = parts.stick(train_out(name), out, parts.clear(*short_of), Stage.SWITCHES)
            b.add(parts.saying(stick, name, {"on": "a train may have come out at {}"}))
            for route in exposed:
                lined = all_of(b.lies(need) for need in route.needs if not need.flank)
                b.restrict(route.entrance, parts.on(stick.name) & lined)


def _unsignalled_starts(plan: Plan, switch: str, using: Container[Step]) -> Iterator[Step]:
    """No signal leads out by these: from the reverse leg, or round the corner of a hand slip."""
    for node in plan.switches[switch].nodes:
        if node.kind == "switch" and node.ports["reverse"].reversed() not in using:
            yield node.ports["points"]
        elif node.kind == "slip" and plan.switches[switch].worked == "hand":
            ways = (way for step in node.ports.values() for way in plan.onward(step.reversed()))
            yield from (way.step for way in ways if way.position == "reverse")


def _ways_out(b: Builder, start: Step) -> Iterator[tuple[Step, list[str]]]:
    """Each step on the way to a first signal, with the detected tracks that the train has left by then.

    Where no signal governs that way, a train only backs out, and goes on as the signals lead.
    """
    plan = b.plan
    passed, before = {start: list[str]()}, defaultdict[Step, list[Step]](list)
    steps, ends = [start] if b.detected([plan.track_of(start)]) else [], list[Step]()
    for step in (step for step in steps if not plan.against_traffic(step)):
        ends += [step] if step in plan.signal_at else []
        for way in () if step in plan.signal_at else plan.onward(step):
            before[way.step].append(step)
            if way.step not in passed:
                left = [plan.track_of(step)] if plan.track_of(way.step) != plan.track_of(step) else []
                passed[way.step] = b.detected([*passed[step], *left])
                steps.append(way.step)
    for step in ends:
        ends += (each for each in before[step] if each not in ends)
        yield step, passed[step]
