"""Guesses that tie the trains of the outcome claims to the locking, so that induction can prove those claims.

These know of routes, as the claims may not. That is safe: a guess is proved before it is used.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations

from ....controller.locking.states import any_selected, lock_is, selected
from ....controller.logic import parts
from ....controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ....controller.railroad import Entrance
from ....controller.shared.call_on import calling
from ....controller.track.plan import OTHER_POSITION, Step
from ....controller.track.routes import Need, Route, by_signal, by_step
from ..outcome.rails import Run
from .brief import Brief
from .locking import OWING


def add_hints(brief: Brief) -> None:
    hints, trains = _Hints(brief), brief.trains
    brief.lemmas += hints.about_sections()
    for signal in trains.rails.first:
        if entrance := brief.railroad.entrances.get(signal):
            brief.lemmas += hints.about_entrance(entrance)
        else:
            brief.lemmas += hints.about_automatic(signal)
    brief.lemmas += hints.about_standing_trains()
    brief.guesses += hints.about_sidings()
    for name, group in brief.railroad.plan.groups.items():
        if f"{group[0].name}.approach" in brief.logic.named:
            brief.guesses += hints.about_switch(name)
    for run in trains.rails.runs:
        brief.lemmas += hints.about_run(run)
        brief.guesses += hints.about_direction(run)
        brief.guesses += hints.about_time(run)
        brief.guesses += hints.about_partings(run)
    for name, (_, danger) in trains.locked.items():
        brief.guesses += (~(danger & brief.ended(timer)) for timer in brief.railroad.releases[name].timers)
        brief.guesses.append(~danger | Is(name, brief.logic.words(name)[0]))


class _Hints:
    def __init__(self, brief: Brief) -> None:
        self.brief, self.trains, self.railroad = brief, brief.trains, brief.railroad
        self.named, self.people, self.posts = brief.logic.named, brief.people, brief.trains.view.posts
        self.using = by_step(route for routes in self.railroad.routes.values() for route in routes)
        self.heading: dict[Step, dict[str, str]] = defaultdict(dict)  # the word of each traffic machine
        self.directed: dict[str, set[str]] = {}  # the signals that clear only with each traffic machine
        for name, traffic in self.railroad.traffic.items():
            self.directed[name] = {route.entrance for own in traffic.entering.values() for route in own}
            for way, routes in traffic.entering.items():
                for step in self._along(routes, set(traffic.tracks)):
                    self.heading[step][name] = way
                    other = next(word for word in self.named[name].states if word not in ("none", way))
                    self.heading[step.reversed()].setdefault(name, other)

    def _along(self, routes: Iterable[Route], tracks: set[str]) -> Iterator[Step]:
        queue = list(routes)
        for route in queue:
            yield from (step for p in route.passages if p.track in tracks for step in p.steps)
            if route.next_signal and route.next_signal not in self.railroad.entrances:
                queue += (each for each in self.railroad.routes[route.next_signal] if each not in queue)

    def about_sections(self) -> Iterator[Guard]:
        """A section is let go before the next one is, and keeps other routes out of it until then."""
        onward: dict[Is, dict[Is | None, None]] = defaultdict(dict)
        holding: dict[str, dict[Route, None]] = defaultdict(dict)
        for route, chain in self.people.chains.items():
            locks = [lock for _, lock in chain]
            for lock, following in zip(locks, (*locks[1:], None), strict=True):
                onward[lock][following] = holding[lock.name][route] = None
        for lock, following in onward.items():
            ahead = [each for each in following if each is not None]
            if len(ahead) == len(following):
                yield ~lock | any_of(ahead)
                others = (route for route in holding[ahead[0].name] if route not in holding[lock.name])
                yield ~(lock & any_selected(others))

    def about_sidings(self) -> Iterator[Guard]:
        """A train that is bound for a siding with no signal at its end holds the stretch beyond."""
        chains, switches = self.people.chains, self.railroad.plan.switches
        for traffic in self.railroad.traffic.values():
            for ours, theirs in permutations(traffic.entering.values(), 2):
                opposed = any_selected(route for route in theirs if route in chains)
                for route in (route for route in ours if route.exit in switches and route in chains):
                    yield ~((selected(route) | chains[route][-1][1]) & opposed)

    def about_entrance(self, entrance: Entrance) -> Iterator[Guard]:
        signal, plan = entrance.signal, self.railroad.plan
        name, post = self.trains.coming[signal], self.posts[signal]
        for consequence in (selected(*entrance.routes), lock_is(signal, "locked"), Is(name, "coming")):
            yield ~post.permits | consequence
        yield ~Is(name, "coming") | lock_is(signal, *OWING)
        if f"{signal}.calling" in self.named:
            yield ~(post.fast & calling(signal, "blind", "switching"))
        if any(each.target == "entering" for each in self.brief.machine(name).rules):
            yield ~Is(name, "entering") | lock_is(signal, *OWING, "passed", "entering", "doubting")
            by_second: dict[str, list[Route]] = defaultdict(list)
            for route in entrance.routes:
                if (second := route.passages[0].ahead) and plan.tracks[second].detected:
                    by_second[second].append(route)
            for second, routes in by_second.items():
                awaited = Is(name, "entering") & lock_is(signal, "entering") & selected(*routes)
                yield ~(awaited & parts.shunted(second))

    def about_automatic(self, signal: str) -> Iterator[Guard]:
        coming, permits = Is(self.trains.coming[signal], "coming"), self.posts[signal].permits
        yield ~(coming & self.trains.unapproached[signal])
        if heading := self.trains.receding.get(signal):
            yield ~coming | Is(heading, "toward")
            # On single track, a directional stick tells the same as the watcher.
            if (following := self._followed_against(self.railroad.plan.signals[signal].rear)) is not FALSE:
                idle = Is(heading, "empty") | ~self.trains.unapproached[signal]
                self.brief.guesses += ~following | Is(heading, "away"), idle
        for clock in self.posts[signal].clocks:
            if clock.endswith(".approach"):  # it locks in the pass after the signal clears
                ways = ([n for n in route.needs if not n.flank] for route in self.railroad.routes[signal])
                lined = any_of(all_of(map(self._lined, needs)) for needs in ways)
                self.brief.guesses.append(~permits | Is(clock, "locked") | lined)
            self.brief.guesses.append(~(coming & ~permits & self.brief.ended(clock)))

    def _followed_against(self, step: Step) -> Guard:
        sticks = dict.fromkeys(f"{route.entrance}.line" for route in self.using[step.reversed()])
        return any_of(Is(name, "following") for name in sticks if name in self.named)

    def _lined(self, need: Need) -> Guard:
        call = f"{need.switch}.call"
        return Is(need.switch, need.position) & (Is(call, need.position) if call in self.named else TRUE)

    def about_switch(self, name: str) -> Iterator[Guard]:
        """One that waits for automatic signals is called only the way that a train at speed is to go."""
        trains, plan, call = self.trains, self.railroad.plan, f"{name}.call"
        for position in OTHER_POSITION:
            driven = Is(
                f"{name}.drive", *(f"{phase} {position}" for phase in ("moving", "lying", "retrying"))
            )
            motor = Is(f"{name}.motor", position)
            yield (driven & motor) | (~driven & ~motor)
            if not plan.switches[name].detected:
                yield ~motor | Is(name, position, f"going {position}")
                yield ~Is(f"{name}.drive", f"lying {position}") | Is(name, position)
        runs = (run for node in plan.switches[name].nodes for run in trains.rails.arriving.get(node, ()))
        for link in (link for run in runs for link in run.ahead if link.way.position):
            position = link.way.position or ""
            yield ~(trains.toward(link) & Is(call, OTHER_POSITION[position]))
            yield ~trains.fast(link.after if link.way.facing else link.before) | Is(call, position)

    def about_standing_trains(self) -> Iterator[Guard]:
        trains = self.trains
        for run, name in trains.stranded.watchers.items():
            if (section := self.people.section(run.steps[-1])) in self.named:
                yield Is(name, "no") | Is(section, "found")
                yield ~(Is(section, "timing found") & parts.clear(run.track))
        for track in self.railroad.plan.tracks:
            if f"{track}.standing" in self.named:
                yield parts.off(f"{track}.standing") | parts.train_on(track)
        for track, name in trains.waiting.items():
            if f"{track}.standing" in self.named:
                yield Is(name, "yes") | ~parts.on(f"{track}.standing")
        for signal in self.railroad.entrances:
            if (plant := self.railroad.devices[signal].plant) in self.railroad.local:
                yield ~(self.posts[signal].permits & ~Is(f"{plant}.control", "dispatcher"))

    def about_run(self, run: Run) -> Iterator[Guard]:
        trains, step = self.trains, run.steps[0]
        there, fast = trains.signalled(run), trains.fast(run)
        before = [link.before for link in run.behind]
        coming = trains.behind(run) if run.signal else FALSE
        yield all_of(
            (
                ~(there & trains.gone(run)) | coming | any_of(map(trains.signalled, before)),
                ~(fast & trains.gone(run)) | coming | any_of(map(trains.fast, before)),
            )
        )
        if not (trains.view.sees(run.track) or run.track in trains.view.excused.assumed):
            yield ~(fast | trains.sent_fast[run])
        locking = self.people.locking.get(step, {})
        locked = bool(locking) and all(route in locking for route in self.using[step])
        takers = self.people.takers(step) if locked else {}
        if f"{run.track}.standing" in trains.clocks[run]:
            yield ~(fast & parts.on(f"{run.track}.standing"))
        yield ~(fast & any_selected(takers))
        if locked:
            held = ~(there & trains.handed_over(run)), ~there | any_of(dict.fromkeys(locking.values()))
            if len({self.railroad.devices[signal].plant for signal in run.givers}) == 1:
                yield from held
            else:
                self.brief.guesses += held
        given = self._given(route for route in self.using[step.reversed()] if route not in takers)
        if run.track not in trains.view.excused.two_way and (meeting := fast & given) is not FALSE:
            self.brief.guesses.append(~meeting)

    def about_direction(self, run: Run) -> Iterator[Guard]:
        """A train is in a stretch only the way that it is set, unless it was called on against it."""
        there, fast = self.trains.signalled(run), self.trains.fast(run)
        ahead = [name for signal in run.givers if (name := f"{signal}.train ahead") in self.named]
        called_on = any(f"{signal}.calling" in self.named for signal in run.givers)
        yield ~(there & all_of(Is(name, "toward") for name in ahead)) if ahead else TRUE
        if len(ahead) == len(run.givers) and self.trains.rails.controlled(run):
            yield ~there | any_of(Is(name, "away") for name in ahead)
        for name, way in self.heading.get(run.steps[0], {}).items():
            against, stick = ~Is(name, way, "none"), f"{name}.called on {way}ward"
            joined = f"{name}.joined {way}ward"
            if joined in self.named and not self.directed[name].issuperset(run.givers):
                against &= Is(joined, "none")
                yield ~Is(joined, "offered") | Is(name, way) | self.trains.gone(run)
            yield ~(fast & against)
            if self.trains.rails.controlled(run) or self.named[name].rest != "none":
                yield ~(fast & Is(name, "none"))
            if self.trains.rails.controlled(run) and len(self.railroad.traffic[name].entering) == 1:
                yield ~(there & Is(name, "none"))
            against &= all_of(~Is(each, "away") for each in ahead)
            if not called_on:
                yield ~(there & against)
            elif stick in self.named:
                yield ~(there & against & parts.off(stick))
        if self.railroad.plan.against_traffic(run.steps[0]) and not self.trains.rails.controlled(run):
            beyond = (each.steps[0].reversed() for each in self.trains.rails.beyond(run))
            facing = by_signal(
                {r: None for step in beyond for r in self.using[step] if r in self.people.chains}
            )
            yield ~(there & any_of(self.posts[own[0].entrance].fast & selected(*own) for own in facing))
        for before in (link.before for link in run.behind if link.before.track != run.track):
            yield ~(there & self.trains.gone(run) & self._followed_against(before.steps[-1]))
        if run.signal and not self.posts[run.signal].controlled:
            coming, rear = self.trains.behind(run), self.railroad.plan.signals[run.signal].rear
            for name, way in (self.heading.get(rear, {}) | self.heading.get(run.steps[0], {})).items():
                yield ~(coming & ~Is(name, way, "none"))
                if self.named[name].rest != "none":
                    yield ~(coming & Is(name, "none"))
            runs = list(self.trains.rails.beyond(run))
            if run.steps[0] not in self.heading:  # it may join a stretch farther on
                joins = {n: way for each in runs for n, way in self.heading.get(each.steps[0], {}).items()}
                lapsing = (name for name in joins if self.named[name].rest == "none")
                yield from (~(coming & ~Is(name, joins[name], "none")) for name in lapsing)
                records = (f"{name}.joined {way}ward" for name, way in joins.items())
                yield from (~(coming & Is(name, "none")) for name in records if name in self.named)
            opposing = {route: None for each in runs for route in self.using[each.steps[0].reversed()]}
            yield ~(coming & self._given(opposing))

    def _given(self, routes: Iterable[Route]) -> Guard:
        locked = by_signal(route for route in routes if route in self.people.chains)
        return any_of(self.posts[own[0].entrance].permits & selected(*own) for own in locked)

    def about_partings(self, run: Run) -> Iterator[Guard]:
        """No train is left here while a route turns off at the points behind, and never comes this way."""
        users = {route.entrance for route in self.using[run.steps[0]]}
        for before in (link.before for link in run.behind if link.before.track == run.track):
            locking = self.people.locking.get(before.steps[-1], {})
            if others := [route for route in locking if route.entrance not in users]:
                held = any_of(dict.fromkeys(locking[route] for route in others))
                yield ~(self.trains.signalled(run) & (any_selected(others) | held))

    def _parts_within(self, run: Run) -> bool:
        """It begins at points in its own track."""
        return any(link.way.position and link.before.track == run.track for link in run.behind)

    def _about_shared_time(self, run: Run, earlier: Guard, clock: str) -> Iterator[Guard]:
        """While a switch runs time, a train may be sent another way over this track: but not on to one."""
        trains, runs = self.trains, self.trains.on_track[run.track]
        watcher = self.brief.name(next(iter(runs[0].givers)), f"{run.track}: train's time of {clock}")
        yield ~(earlier & Is(watcher, "spoilt") & Is(clock, "timing"))
        yield ~(earlier & any_of(dict.fromkeys(trains.sent_fast[each] for each in runs)))
        sending = any_of(trains.sent[link.before] & trains.lies(link.way) for link in run.behind)
        yield ~trains.sent[run] | Is(clock, "locked") | sending

    def about_time(self, run: Run) -> Iterator[Guard]:
        """Once a time release has run, no train is at speed but one that has just been sent."""
        earlier = self.trains.fast(run) & ~self.trains.sent_fast[run]
        for clock in self.trains.clocks[run]:
            if clock != f"{run.track}.standing":
                yield ~(earlier & self.brief.ended(clock))
                if clock.endswith(".approach") and earlier is not FALSE and self._parts_within(run):
                    yield from self._about_shared_time(run, earlier, clock)
                if clock.endswith(".release") and not run.signal:  # it holds the signals down
                    yield ~(self.trains.sent_fast[run] & self.brief.ended(clock))
                yield ~(earlier & self.trains.gone(run) & self.brief.ended(clock))
