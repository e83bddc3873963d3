"""Where trains may be. The inputs are free, so watchers follow every train that they could stand for.

A signal that permits *sends* a train over the switches as they lie, as far as the next signal. Each run on
that way then *has* the train, until the run and all behind it are empty:

    none -> fast -> slow -> none        it is slow once a time release has run since it was sent
      `-> slow                          it was given Restricting
"""

from collections import defaultdict
from functools import cache

from ....controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ....controller.logic.machines import rule
from ....controller.track.plan import OTHER_POSITION, Way
from ..watching import Watching
from .rails import Link, Rails, Run
from .restart import Stranded
from .roads import Coming
from .view import Crew, View


class Trains:
    def __init__(self, view: View, watching: Watching) -> None:
        self.view, self.plan, self.watching, self.rails = view, view.plan, watching, Rails(view)
        self.sent: dict[Run, Guard] = {}
        self.sent_fast: dict[Run, Guard] = {}
        self.having: dict[Run, str] = {}  # the watcher of each run
        self.coming: dict[str, str] = {}  # the watcher of each signal
        self.receding: dict[str, str] = {}  # a second one, on two-way track
        self.waiting: dict[str, str] = {}  # by track
        self.clocks: dict[Run, tuple[str, ...]] = {}
        self.approached: dict[str, Guard] = {}
        self.unapproached: dict[str, Guard] = {}
        self.entered: dict[str, Guard] = {}  # by signal: its train may have passed it
        self.locked: dict[str, tuple[list[Run], Guard]] = {}  # by lock: the runs past it, and the harm
        self.out_of_spurs: list[tuple[str, Guard]] = []  # a switch, and a train that has come out there
        self.at_roads: list[Coming] = []
        self.lies = cache(self._lies)
        self._time_has_run = cache(self._watch_time)
        self.on_track: dict[str, list[Run]] = defaultdict(list)
        self.local: dict[str, Guard] = defaultdict(lambda: FALSE)  # by track: a crew has local control
        self._crews: dict[str, list[Crew]] = defaultdict(list)
        for crew in view.assumed.crews:
            for track in crew.tracks:
                self.local[track] |= crew.granted
                self._crews[track].append(crew)
        for run in self.rails.runs:
            self.on_track[run.track].append(run)
            self.having[run] = watching.name(next(iter(run.givers)), f"train {run.number}")
            if run.signal:
                self._watch_signal(run)
            else:
                self._watch_sending(run)
        self.stranded = Stranded(self.rails, watching, self.local)

    def follow(self) -> None:
        """A watcher that is added before this sees where trains were, and one after it where they are."""
        for run in self.rails.runs:
            self._watch_run(run)

    def fast(self, run: Run) -> Guard:
        return FALSE if self.sent_fast[run] is FALSE else Is(self.having[run], "fast")

    def signalled(self, run: Run) -> Guard:
        return Is(self.having[run], "slow", "fast")

    def any(self, run: Run) -> Guard:
        return self.signalled(run) | self.stranded.coming_to(run)

    def toward(self, link: Link) -> Guard:
        """A train at speed has been sent this way through points, and has yet to reach their track."""
        run = link.after if link.way.facing else link.before
        return self.fast(run) & self.view.empty(run.track)

    def handed_over(self, run: Run) -> Guard:
        """A crew has local control, and answers for a train that its plant's signals let in."""
        crews = (crew for crew in self._crews[run.track] if not crew.signals.isdisjoint(run.givers))
        return any_of(crew.granted for crew in crews) if self.rails.controlled(run) else FALSE

    def blind(self, run: Run) -> bool:
        """No detector tells whether a train is on it, and a proviso says so."""
        excused = self.view.excused
        if self.view.sees(run.track):
            return run.again and any(signal in excused.inside for signal in run.givers)
        return run.track in excused.unseen

    def gone(self, run: Run) -> Guard:
        return TRUE if self.blind(run) else self.view.empty(run.track)

    def behind(self, run: Run, fast: bool = False) -> Guard:
        """A train has yet to leave the rails that lead to it."""
        if run.signal:
            return Is(self.coming[run.signal], "coming", "entering")
        there = self.fast if fast else self.signalled
        return any_of(there(link.before) & ~self._thrown(link) for link in run.behind)

    def _lies(self, way: Way) -> Guard:
        """The points are detected for this way, and no motor is taking them from it."""
        if not (position := way.position):
            return TRUE
        name = way.node.name
        if self.plan.switches[name].worked == "spring" and not way.facing:
            return Is(name, *dict.fromkeys(("normal", position)))  # wheels push them over
        motor = self.view.points[name].motor
        return Is(name, position) & (Is(motor, "off", position) if motor else TRUE)

    def _thrown(self, link: Link) -> Guard:
        """Points that no route holds lie against this way. No crew sets them so before a train."""
        way = link.way
        if way.position and (self.view.points[way.node.name].crews or not self.rails.controlled(link.before)):
            return Is(way.node.name, OTHER_POSITION[way.position])
        return FALSE

    # Signals

    def _watch_signal(self, first: Run) -> None:
        """A train that has seen the signal permit is coming until it has entered, or must have stopped."""
        view, signal = self.view, first.signal
        post, block = view.posts[signal], self.rails.approach(signal)
        rear = block[0]
        unapproached = all_of(view.empty(t) for t in block if view.sees(t)) if view.sees(rear) else FALSE
        self.unapproached[signal] = unapproached
        approached = self.approached[signal] = ~unapproached & ~self._receding(first, unapproached)
        # Automatic signals rest clear, even toward each other, so theirs is a train only if one is there.
        taken = TRUE if post.controlled else approached
        self.sent[first], self.sent_fast[first] = post.permits & taken, post.fast & taken
        timed = any_of(self.watching.time_has_run(signal, c, post.down, role="train's ") for c in post.clocks)
        stopped = unapproached | timed
        if not post.controlled and view.sees(rear) and self._opposed(first):
            stopped |= all_of(view.empty(t) | self._waited(signal, t) for t in block if view.sees(t))
        if post.keyed or not (post.controlled or view.sees(rear)):
            stopped = TRUE
        signs = [view.shunted(track) for track in self._signs_of_entry(first)]
        if view.sees(rear) and not self._shows_entry(first):
            signs.append(view.detectors[rear].vacant)
        entered = self.entered[signal] = any_of(signs) & ~post.permits
        over = post.down & stopped
        if not post.controlled:  # nothing can hold it for a train, once another has come on to the line ahead
            ahead = (track for track in self._outlook(first) if view.sees(track) and track not in block)
            over |= unapproached | (~post.permits & ~all_of(map(view.empty, ahead)))
        rules = [rule(None, "coming", self.sent[first]), rule(None, "none", over)]
        if post.controlled and view.sees(rear) and all(map(self._shows_entry, self.rails.beyond(first))):
            further = self._second_tracks(first)
            # One shunt may be false. A second detector must agree that the train has gone in.
            agreed = view.detectors[rear].vacant | any_of(map(self._newly_shunted, further))
            rules += rule("coming", "none", entered & agreed), rule("coming", "entering", entered)
            rules.append(rule("entering", "none", agreed))
        else:
            rules.append(rule("coming", "none", entered))
        self.coming[signal] = self.watching.watch(signal, "train", ("none", "coming", "entering"), rules)

    def _waited(self, signal: str, track: str) -> Guard:
        """What is on this track has been there for a whole time release, and so has stopped."""
        if track not in self.waiting:
            empty, clocks = self.view.empty(track), self.view.detectors[track].clocks
            if not clocks:
                return FALSE
            timed = any_of(self.watching.time_has_run(signal, c, ~empty, role=f"{track} ") for c in clocks)
            rules = rule(None, "no", empty), rule(None, "yes", timed)
            self.waiting[track] = self.watching.watch(signal, f"waits on {track}", ("no", "yes"), rules)
        return Is(self.waiting[track], "yes")

    def _shows_entry(self, run: Run) -> bool:
        return self.view.sees(run.track) and not self.blind(run)

    def _newly_shunted(self, track: str) -> Guard:
        detector = self.view.detectors[track]
        return detector.shunted & ~self.watching.was(detector.word, "occupied")

    def _signs_of_entry(self, first: Run) -> list[str]:
        """The signal's own track; or if that cannot show a train coming in, any farther on that can."""
        if self._shows_entry(first):
            return [first.track]
        plan, steps = self.plan, [first.steps[0]]
        for step in steps:  # even past where a proviso lets it be lost sight of
            ways = () if step in plan.signal_at else plan.onward(step)
            steps += (way.step for way in ways if way.step in self.view.signalled and way.step not in steps)
        tracks = dict.fromkeys(map(plan.track_of, steps))
        return [track for track in tracks if self.view.sees(track) and track not in first.left]

    def _second_tracks(self, first: Run) -> list[str]:
        """Those that a train comes to next after the signal's own, even past another signal."""
        within, tracks = [first], dict[str, None]()
        for run in within:
            within += [k.after for k in run.ahead if k.after.track == first.track and k.after not in within]
            tracks |= dict.fromkeys(self.plan.track_of(way.step) for way in self.plan.onward(run.steps[-1]))
        return [track for track in tracks if track != first.track and track in self.view.detectors]

    def _opposed(self, first: Run) -> bool:
        """Another signal can send a train against this one's, and no proviso allows for that."""
        return any(
            run.track not in self.view.excused.two_way and run.steps[0].reversed() in self.rails.over
            for run in self.rails.beyond(first)
        )

    def _outlook(self, first: Run) -> list[str]:
        """The tracks on which another train may put an automatic signal to Stop."""
        tracks, firsts = dict[str, None](), [first]
        for each in firsts:
            for run in self.rails.beyond(each):
                tracks[run.track] = None
                signal = self.plan.signal_at.get(run.steps[-1])
                following = signal and self.rails.first.get(signal.name)
                if following and following not in firsts and self._opposed(following):
                    firsts += [following] * (not self.view.posts[following.signal].controlled)
        return list(tracks)

    def _receding(self, first: Run, unapproached: Guard) -> Guard:
        """The train behind an automatic signal came out of its block, and so is going away from it."""
        view, signal = self.view, first.signal
        if view.posts[signal].controlled or unapproached is FALSE or not self._opposed(first):
            return FALSE
        ahead = dict.fromkeys(run.track for run in self.rails.beyond(first) if view.sees(run.track))
        # A train may show behind the signal in the very scan in which the track ahead is proved clear.
        just_left = any_of(self.watching.was(view.detectors[track].word, "fading") for track in ahead)
        rules = (
            rule(None, "empty", unapproached),
            rule("empty", "away", ~all_of(map(view.empty, ahead)) | just_left),
            rule("empty", "toward", TRUE),
        )
        name = self.watching.watch(signal, "heading", ("empty", "away", "toward"), rules, cold="toward")
        self.receding[signal] = name
        return Is(name, "away")

    # Runs

    def _watch_sending(self, run: Run) -> None:
        ways = [(link.before, self.lies(link.way)) for link in run.behind]
        sent = any_of(self.sent[before] & lies for before, lies in ways)
        fast = any_of(self.sent_fast[before] & lies for before, lies in ways)
        if len(ways) > 1 or ways[0][1] is not TRUE:
            rules = rule(None, "fast", fast), rule(None, "slow", sent), rule(None, "none", TRUE)
            name = self.watching.watch(
                next(iter(run.givers)), f"sends {run.number}", ("none", "slow", "fast"), rules
            )
            sent, fast = Is(name, "slow", "fast"), FALSE if fast is FALSE else Is(name, "fast")
        self.sent[run], self.sent_fast[run] = sent, fast

    def _watch_run(self, run: Run) -> None:
        gone, behind = self.gone(run), self.behind(run)
        turned_away = all_of(self._thrown(link) for link in run.ahead) if run.ahead else FALSE
        stood, cars = self._stood(run), self.view.assumed.cars(run.steps[0]) & ~behind
        slow = stood | (gone & ~self.behind(run, fast=True))
        turned_away |= self._backed_off(run)
        handed = self.handed_over(run)  # but not a train that is still at speed
        rules = (
            rule(None, "fast", self.sent_fast[run]),
            rule("fast", "slow", self.sent[run] & slow),
            rule("fast", "fast", self.sent[run]),
            rule(None, "slow", self.sent[run]),
            rule(None, "none", turned_away | (handed & (TRUE if run.again else slow)) | (gone & ~behind)),
            rule("slow", "none", handed),
            rule("fast", "slow", slow),
            rule("slow", "none", cars | self.view.assumed.waiting(run.steps[0])),
        )
        where = f"on {run.track} or coming to it, {self.plan.direction(run.steps[-1])}ward"
        says = {
            "slow": f"a train at restricted speed may be {where}",
            "fast": f"a train that was given better than Restricting may be {where}",
        }
        self.watching.watch(next(iter(run.givers)), f"train {run.number}", ("none", *says), rules, says=says)

    def _backed_off(self, run: Run) -> Guard:
        """Automatic signals lock nothing, so a train that has been here and has gone needs a new signal."""
        view = self.view
        if any(view.posts[signal].controlled for signal in run.givers) or not view.sees(run.track):
            return FALSE
        if run.track in view.excused.two_way or run.steps[0].reversed() not in self.rails.over:
            return FALSE
        return view.empty(run.track) & ~self.watching.was(view.detectors[run.track].word, "clear")

    def _stood(self, run: Run) -> Guard:
        """A train that is delayed for a whole time release goes on at restricted speed."""
        detector = self.view.detectors.get(run.track)
        self.clocks[run] = detector.clocks if detector and self.sent_fast[run] is not FALSE else ()
        return any_of(self._time_has_run(clock, run.track) for clock in self.clocks[run])

    def _watch_time(self, clock: str, track: str) -> Guard:
        runs = self.on_track[track]
        quiet = ~any_of(dict.fromkeys(self.sent_fast[run] for run in runs))
        return self.watching.time_has_run(next(iter(runs[0].givers)), clock, quiet, role=f"{track}: train's ")
