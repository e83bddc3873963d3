"""Where a train on one track may have come from, or gone to, as the switches lie."""

from collections import deque
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...controller.track.plan import OTHER_POSITION, Plan, Step, Way


class Link(NamedTuple):
    """One way out of a track, through any undetected track, to the next detected one or to its end."""

    leaving: Step  # the last step on the first track
    entering: Step | None = None  # the first on the other; None at an end or bumper
    dark: tuple[str, ...] = ()  # the undetected tracks between, in order
    outward: tuple[str, ...] = ()  # the signals that govern a train going this way
    inward: tuple[str, ...] = ()
    against: int = 0  # how many switches lie wrong for it; one that a contact proves so counts twice
    open_end: bool = False


class Neighbours:
    def __init__(self, plan: Plan, values: Mapping[str, str]) -> None:
        self.plan, self.values = plan, values

    def links(self, track: str) -> Iterator[Link]:
        plan = self.plan
        for step in (Step(n, forward) for n in plan.tracks[track].segments for forward in (False, True)):
            ways = plan.onward(step)
            if not ways or any(plan.track_of(way.step) != track for way in ways):
                yield from self._onward(Link(step, against=self._blocked(step.reversed())), track)

    def leads(self, start: Step, end: Step) -> bool:
        """A train can get from one step of a track to the other without turning back."""
        plan, track = self.plan, self.plan.track_of(start)
        found, seen = [start], {start}
        for step in found:
            ahead = [way.step for way in plan.onward(step) if plan.track_of(way.step) == track]
            found += (each for each in ahead if each not in seen)
            seen.update(ahead)
        return end in seen

    def _onward(self, first: Link, track: str) -> Iterator[Link]:
        plan, queue, seen = self.plan, deque([(first.leaving, first)]), set[Step]()
        while queue:
            step, link = queue.popleft()
            if step in seen:
                continue
            seen.add(step)
            if not plan.onward(step):
                yield link._replace(open_end=plan.node_ahead(step).kind == "end")
            for way in plan.onward(step):
                beyond, further = plan.track_of(way.step), self._past(link, step, way)
                if plan.tracks[beyond].detected:
                    if beyond != track:
                        against = further.against + self._blocked(way.step)
                        yield further._replace(entering=way.step, against=against)
                    continue
                further = further._replace(dark=tuple(dict.fromkeys((*link.dark, beyond))))
                # Ways that are lined go first, so that they are the ones to be seen.
                (queue.append if self._lies_against(way) else queue.appendleft)((way.step, further))

    def _past(self, link: Link, step: Step, way: Way) -> Link:
        facing, back = self.plan.signal_at.get(step), self.plan.signal_at.get(way.step.reversed())
        return link._replace(
            outward=(*link.outward, facing.name) if facing else link.outward,
            inward=(*link.inward, back.name) if back else link.inward,
            against=link.against + self._lies_against(way),
        )

    def _lies_against(self, way: Way) -> int:
        name = way.node.name
        if not way.position or (self.plan.switches[name].worked == "spring" and not way.facing):
            return 0
        wrong = self.values.get(name) == OTHER_POSITION[way.position]
        return wrong * (2 if self.plan.switches[name].detected else 1)

    def _blocked(self, step: Step) -> int:
        """Going on from here within its track, a train would run through a switch."""
        plan, track, seen = self.plan, self.plan.track_of(step), set[Step]()
        while plan.track_of(step) == track and step not in seen and (ways := plan.onward(step)):
            seen.add(step)
            if not (lined := [way for way in ways if not self._lies_against(way)]):
                return min(map(self._lies_against, ways))
            step = lined[0].step
        return 0
