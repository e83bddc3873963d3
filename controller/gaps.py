"""The provisos that follow from the plan alone: what no logic can mend, for want of a signal or a contact."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from .provisos import Exposure, Gap
from .railroad import Railroad
from .track.plan import Node, Step, Way
from .track.routes import Route, by_step

UNSIGNALLED_ENTRANCE = Gap(
    "unsignalled-entrance",
    "No signal guards the way {}: a train that comes that way is not protected, nor others from it. "
    "Put a signal there, or give that track a current of traffic, to remove this.",
    "No signal guards the ways {}: a train that comes by one is not protected, nor others from it. "
    "Put a signal on each, or give its track a current of traffic, to remove this.",
)
UNSIGNALLED_EXIT = Gap(
    "unsignalled-exit",
    "No signal marks the end of {}: a train must stop there unbidden. Put a signal there to remove this.",
    "No signal marks the ends of {}: a train must stop there unbidden. Put a signal at each to remove this.",
)
UNDETECTED_HAND = Gap(
    "undetected-switch",
    "Nothing detects {}: a crew that leaves it reversed is not protected. Give it a contact to remove this.",
    "Nothing detects {}: a crew that leaves one reversed is not protected. "
    "Give each a contact to remove this.",
)
UNDETECTED_MOTOR = Gap(
    "undetected-motor-switch",
    "Nothing detects {}: it is taken to have gone over when told, and a train is not protected if it sticks. "
    "Give it a contact to remove this.",
    "Nothing detects {}: each is taken to have gone over when told, and a train is not protected if one "
    "sticks. Give each a contact to remove this.",
)
UNDETECTED_TRACK = Gap(
    "undetected-track",
    "Nothing detects a train on {}: another may be signalled against it as it comes out. "
    "Give it a detector to remove this.",
    "Nothing detects a train on {}: another may be signalled against it as it comes out. "
    "Give them detectors to remove this.",
    harms=("collision",),
)
_LOST_SIGHT_OF = ("undetected-plant", "undetected-stretch", "assumed-clear", "dark-block")
TWO_WAY = Gap(
    "two-way-block",
    "Nothing holds the direction of traffic on {}: trains may enter from both ends at once. "
    "Add a single-track plant, an interlocking at each end, or a current of traffic to remove this.",
)


def plan_gaps(railroad: Railroad, directed: Collection[str]) -> list[Exposure]:
    """`directed` are the signals whose plants keep opposing trains apart without locking a route."""
    routes = [route for each in railroad.routes.values() for route in each]
    using = by_step(routes)
    return [
        *_unsignalled_entrances(railroad, using),
        *_unsignalled_meetings(railroad, using),
        *_unsignalled_exits(railroad),
        *_undetected_switches(railroad, using),
        *_undetected_tracks(railroad, routes, using),
        *_two_way_blocks(railroad, routes, using, directed),
    ]


def crews(railroad: Railroad, switch: str) -> bool:
    """A crew throws it, by hand or by a motor that is in no plant."""
    worked = railroad.plan.switches[switch].worked
    return worked == "hand" or (worked == "power" and not railroad.devices[f"{switch}.motor"].plant)


def ending_short(railroad: Railroad) -> Iterator[Route]:
    """The routes that end where the rails go on, and no signal stands."""
    plan = railroad.plan
    for routes in railroad.routes.values():
        for route in routes:
            last = route.passages[-1].steps[-1]
            if route.next_signal is None and plan.onward(last) and not route.against_traffic:
                yield route


def _unsignalled_exits(railroad: Railroad) -> Iterator[Exposure]:
    plan = railroad.plan
    for last in dict.fromkeys(route.passages[-1].steps[-1] for route in ending_short(railroad)):
        track, beyond = plan.track_of(last), (plan.track_of(way.step) for way in plan.onward(last))
        yield Exposure(UNSIGNALLED_EXIT, (track,), tuple(dict.fromkeys((track, *beyond))))


def _unsignalled_entrances(railroad: Railroad, using: Collection[Step]) -> Iterator[Exposure]:
    """Follows trains in from each end and bumper, until a signal or a crew's own switch stops them."""
    plan, seen = railroad.plan, set[Step]()
    for origin in (node for node in plan.nodes if node.kind in ("end", "bumper")):
        # Each step goes with the first place on its way that wanted a signal.
        queue: list[tuple[Step, Node | None]] = [(step, None) for step in origin.ports.values()]
        exposed: dict[Node, dict[str, None]] = defaultdict(dict)
        for step, first in queue:
            if step in seen or plan.against_traffic(step) or step in plan.signal_at:
                continue
            seen.add(step)
            node = plan.node_ahead(step)
            if _needs_signal(railroad, step, node, using):
                first = first or node
                exposed[first] |= dict.fromkeys(map(plan.track_of, node.ports.values()))
            elif first:
                exposed[first][plan.track_of(step)] = None
            for way in plan.onward(step):
                if not _lined_by_crew(railroad, way):
                    queue.append((way.step, first))
        for node, tracks in exposed.items():
            words = f"to {node.name} from {origin.name}"
            yield Exposure(UNSIGNALLED_ENTRANCE, (node.name,), tuple(tracks), words)


def _unsignalled_meetings(railroad: Railroad, using: dict[Step, list[Route]]) -> Iterator[Exposure]:
    """On its way to its first signal, a train may run into a block that is given only as far as a signal.

    One that is signalled right out to the end is another matter: nobody brings a train on against that.
    """
    plan = railroad.plan
    for origin in (node for node in plan.nodes if node.kind in ("end", "bumper")):
        # Each step goes with the tracks exposed so far, and the switch by which a crew has let itself out.
        queue = [(step, tuple[str, ...](), "") for step in origin.ports.values()]
        seen, exposed = set[Step](), dict[str, None]()
        for step, tracks, switch in queue:
            if step in seen or plan.against_traffic(step):
                continue
            seen.add(step)
            if any(_ends_before(railroad, route, switch) for route in using.get(step.reversed(), ())):
                tracks = (*tracks, plan.track_of(step))
            if step in plan.signal_at:
                exposed |= dict.fromkeys(tracks)
                continue
            for way in plan.onward(step):
                if not _lined_by_crew(railroad, way):
                    queue.append((way.step, tracks, switch))
                else:
                    queue.append((way.step, tracks, way.node.name))
        if exposed:
            first = next(iter(exposed))
            yield Exposure(UNSIGNALLED_ENTRANCE, (first,), tuple(exposed), f"to {first} from {origin.name}")


def _ends_before(railroad: Railroad, route: Route, switch: str) -> bool:
    """It leads to a signal that can clear, and opening that switch does not put it to Stop."""
    if route.against_traffic or not route.next_signal or railroad.plan.signals[route.next_signal].fixed:
        return False
    return all(need.switch != switch for need in route.needs)


def _lined_by_crew(railroad: Railroad, way: Way) -> bool:
    return not way.facing and way.position == "reverse" and crews(railroad, way.node.name)


def _needs_signal(railroad: Railroad, step: Step, node: Node, using: Collection[Step]) -> bool:
    """A plant may move the points ahead, or a signalled train may come to the same place by another way."""
    plan, switch = railroad.plan, railroad.plan.switches.get(node.name)
    if switch and switch.worked == "power" and not crews(railroad, node.name):
        return True
    port = plan.port_ahead(step)
    if node.kind in ("diamond", "slip"):
        others = [each for each in node.ports if each.endswith("2") != port.endswith("2")]
    elif switch and switch.worked == "spring" and port != "points":
        others = [each for each in ("normal", "reverse") if each != port]
    else:
        return False
    return any(node.ports[each].reversed() in using for each in others)


def _undetected_switches(railroad: Railroad, using: Collection[Step]) -> Iterator[Exposure]:
    plan = railroad.plan
    for name, switch in plan.switches.items():
        leaving = [step for node in switch.nodes for step in node.ports.values()]
        if not switch.detected and any(step.reversed() in using for step in leaving):
            beyond = (plan.track_of(way.step) for step in leaving for way in plan.onward(step))
            gap = UNDETECTED_MOTOR if switch.worked == "power" else UNDETECTED_HAND
            yield Exposure(gap, (name,), tuple(dict.fromkeys((*switch.tracks, *beyond))))


def _undetected_tracks(
    railroad: Railroad, routes: list[Route], using: dict[Step, list[Route]]
) -> Iterator[Exposure]:
    """Those that lead on to track which an opposing signal can prove clear, and are not yet told of."""
    tracks, exposed = railroad.plan.tracks, defaultdict[str, dict[str, None]](dict)
    told = {name for each in railroad.exposures if each.gap.kind in _LOST_SIGHT_OF for name in each.devices}
    for route in (route for route in routes if route.unseen):
        hidden: list[str] = []
        for passage in route.passages:
            if not (tracks[passage.track].detected or passage.track in told):
                hidden.append(passage.track)
            opposing = (other for step in passage.steps for other in using.get(step.reversed(), ()))
            for other in opposing if hidden else ():
                if not other.against_traffic and not any(
                    not (tracks[t].detected or tracks[t].assume_clear) for t in other.tracks
                ):
                    for track in hidden:
                        exposed[track][passage.track] = None
    return (Exposure(UNDETECTED_TRACK, (track,), (track, *own)) for track, own in exposed.items())


def _two_way_blocks(
    railroad: Railroad, routes: list[Route], using: dict[Step, list[Route]], directed: Collection[str]
) -> Iterator[Exposure]:
    """Between controlled signals the locking holds the direction, so nothing is excused there."""
    governed = {signal for signal in railroad.routes if signal in railroad.entrances or signal in directed}
    machines = {machine.name for machine in railroad.logic.machines}
    led = set(governed)  # and the automatic signals that a locked route or a head block leads on to
    fed = [s for s in governed if s in railroad.entrances or f"{s}.line" in machines]
    for signal in fed:
        for route in railroad.routes[signal]:
            if route.next_signal and route.next_signal not in led:
                led.add(route.next_signal)
                fed.append(route.next_signal)
    ends = {track: len(traffic.entering) for traffic in railroad.traffic.values() for track in traffic.tracks}

    def unheld(route: Route, other: Route, track: str) -> bool:
        if other.entrance == route.entrance or ends.get(track) == 2:
            return False
        if other.entrance in governed:  # a plant at one end holds the line against its own trains
            return track not in ends and not (route.against_traffic or other.against_traffic)
        return True

    tracks: dict[str, None] = {}
    for route in (each for each in routes if each.entrance not in led):
        for step in route.steps:
            track = railroad.plan.track_of(step)
            if any(unheld(route, other, track) for other in using.get(step.reversed(), ())):
                tracks[track] = None
    return (Exposure(TWO_WAY, (track,), (track,)) for track in tracks)
