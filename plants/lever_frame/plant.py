"""A mechanical interlocking: one lever for each signal, switch, derail, bridge and lock, pulled in order."""

from pydantic import Field

from ...controller.builder import Builder, Locking, SwitchWorking
from ...controller.locking.sections import free
from ...controller.locking.states import cleared, lock_is, no_route
from ...controller.logic import parts
from ...controller.logic.guards import FALSE, TRUE, Guard, Is, all_of, any_of
from ...controller.logic.mistakes import suggest
from ...controller.logic.settings import Duration, Many, Name, PlaceName, Settings, SignalName, SwitchName
from ...controller.logic.units import MINUTE, SECOND
from ...controller.plant import Plant
from ...controller.railroad import Act, Duty, Feedback
from ...controller.shared.acts import put
from ...controller.shared.hand_worked import OTHER, POSITIONS, fouled, stands, tappet
from ...controller.track.routes import Route, approach_tracks
from .tappets import Frame


class Distant(Settings):
    name: Name = Field(description="A name for the distant signal, which is an output.")
    repeats: Many[SignalName] = Field(min_length=1, description="The home signals that must all be clear.")
    at: PlaceName = Field("", description="Where it stands; by default, on the track before the first.")


class Lever(Settings):
    """It does one of these jobs."""

    signal: SignalName | None = Field(None, description="The signal that it clears.")
    distant: Distant | None = Field(None, description="The distant signal that it clears.")
    throws: Many[SwitchName] = Field([], description="The switches, derails or bridge that it moves.")
    locks: Many[SwitchName] = Field([], description="The switches or bridge that it locks.")


class LeverFrame(Plant):
    levers: dict[Name, Lever] = Field(min_length=1, description="By number: each lever's one job.")
    time: Duration = Field(2 * MINUTE, description="The time release, and the hold after an unclean stop.")
    boats: Duration | None = Field(None, description="In simulation, the time between openings of a bridge.")

    def controlled(self) -> list[str]:
        return [lever.signal for lever in self.levers.values() if lever.signal]

    def build(self, b: Builder) -> None:
        tower = _Tower(self, b)
        b.take(*tower.signals, *tower.moved)
        if tower.fits():
            tower.build()


class _Tower:
    def __init__(self, plant: LeverFrame, b: Builder) -> None:
        self.plant, self.b = plant, b
        self.levers = {f"{b.plant}.{number}": lever for number, lever in plant.levers.items()}
        self.signals = {lever.signal: name for name, lever in self.levers.items() if lever.signal}
        self.switches = {switch: name for name, lever in self.levers.items() for switch in lever.throws}
        self.moved = [each.name for switch in self.switches for each in b.plan.groups[switch]]
        self.locks = {switch: name for name, lever in self.levers.items() for switch in lever.locks}
        self.routes = [route for signal in self.signals for route in b.signalled_routes(signal)]
        self.bridges = [name for name in self.switches if b.plan.switches[name].kind == "bridge"]

    def fits(self) -> bool:
        b, before, seen = self.b, len(self.b.mistakes), set[tuple[str, str]]()
        for number, lever in self.plant.levers.items():
            if sum(map(bool, (lever.signal, lever.distant, lever.throws, lever.locks))) != 1:
                b.refuse(f"lever {number} must do one job; give it one of signal, distant, throws or locks")
            jobs = {("work", name) for name in (lever.signal, *lever.throws) if name}
            jobs |= {("lock", name) for name in lever.locks}
            for verb, name in jobs & seen:
                b.refuse(f"two levers {verb} {name}; leave it out of lever {number}")
            seen |= jobs
            for home in {*lever.distant.repeats} - self.signals.keys() if lever.distant else ():
                b.refuse(f"lever {number} repeats {home}, which has no lever; {suggest(home, self.signals)}")
        for name in self.switches:
            if (switch := b.plan.switches[name]).worked != "power":
                b.refuse(
                    f"a lever throws {name}, so it is not a {switch.worked} switch; remove its type",
                    switch.place,
                )
        needed = {
            n.switch for r in self.routes for n in r.needs if b.plan.switches[n.switch].worked == "power"
        }
        for name in sorted(needed.difference(self.moved) | (self.locks.keys() - self.switches.keys())):
            b.refuse(f"no lever throws {name}; add one with throws: {name}")
        for name, lever in self.switches.items():
            for mate in (each for each in b.plan.groups[name] if each.name in self.switches):
                alike = mate.opposite == b.plan.switches[name].opposite
                if name < mate.name and not (alike and self.switches[mate.name] == lever):
                    b.refuse(f"{mate.name} moves with {name}; name only one of them under 'throws'")
        for name in {*self.bridges} - self.locks.keys():
            b.refuse(f"bridge {name} must be locked before any signal; add a lever with locks: {name}")
        return len(b.mistakes) == before

    def build(self) -> None:
        b = self.b
        self.frame = Frame(b.plan, self.routes, self.signals, self.switches, self.locks)
        self.running = b.restart_hold(self.signals, self.plant.time)
        self.release = b.input(f"{b.plant}.release", "button", title="Release a route that lost its train")
        self.free: dict[str, dict[str, Guard]] = {}
        for name, lever in self.levers.items():
            if lever.signal:
                self._signal_lever(name, lever.signal)
            elif lever.distant:
                self._distant_lever(name, lever.distant)
            elif lever.throws:
                self._switch_lever(name, lever.throws)
            else:
                self._lock_lever(name, lever.locks)
        self._add_duties()

    def _lever(
        self, name: str, look: str, title: str, free: dict[str, Guard], found: dict[str, Guard]
    ) -> None:
        b, self.free[name] = self.b, free
        b.input(name, "lever", POSITIONS, keep=True, look=f"frame-{look}", title=title)
        b.add(tappet(name, free, found))
        movable = any_of(Is(f"{name}.tappet", position) & free[other] for position, other in OTHER.items())
        b.indicator(f"{name}.lock", ("locked", "free"), [("free", movable)], at=name, look="lock")
        b.alarm(fouled(name), name, f"lever {name} was moved against the locking; put it back")

    def _signal_lever(self, name: str, signal: str) -> None:
        b, frame = self.b, self.frame
        # A signal can always be put back. After a restart it must be, before it clears again.
        may = {"normal": TRUE, "reverse": self.running & frame.signal_free(signal)}
        self._lever(name, "signal", f"Signal {signal}", may, {"normal": TRUE, "reverse": FALSE})
        pulled = stands(name, "reverse")
        b.lemma(self.running | ~pulled)
        taken = parts.stick(f"{signal}.taken", lock_is(signal, "passed"), ~pulled)
        b.add(parts.saying(taken, name, {"on": "a train has passed, and {} must be put back"}))
        wanted = Is(name, "reverse") & pulled & parts.off(taken.name)
        requests = {r: wanted & frame.set_for(r) for r in self.routes if r.entrance == signal}
        approach = approach_tracks(b.plan, b.plan.signals[signal])
        watched = approach if b.detected(approach) == approach else ()
        b.lock_routes(signal, Locking(requests, ~pulled, self.plant.time, watched, release=self.release))
        for route, request in requests.items():
            b.permit(route, request & cleared(route))
            b.reach(cleared(route) & ~b.shows_worst(signal), f"the levers can be pulled for {route.name}")

    def _distant_lever(self, name: str, distant: Distant) -> None:
        b, book = self.b, self.b.book.aspects
        homes = all_of(stands(self.signals[home], "reverse") for home in distant.repeats)
        may = {"normal": TRUE, "reverse": homes}
        self._lever(name, "signal", f"Distant {distant.name}", may, {"normal": TRUE, "reverse": FALSE})
        # It clears only for the straight road, at full speed.
        fastest = max(aspect.speed for aspect in book.values())
        off = all_of(
            Is(home, *(word for word in b.railroad.masts[home] if book[word].speed == fastest))
            & b.trusted(home)
            for home in distant.repeats
        )
        white = any(display[0] == "white" for display in b.railroad.masts[distant.repeats[0]].values())
        caution, clear = ("green", "white") if white else ("yellow", "green")
        at = distant.at or b.plan.track_of(b.plan.signals[distant.repeats[0]].rear)
        cases = [(clear, Is(name, "reverse") & stands(name, "reverse") & off)]
        b.indicator(distant.name, (caution, clear), cases, at=at, look="distant-arm")
        for home in distant.repeats:
            b.never(
                Is(distant.name, clear) & b.shows_worst(home),
                f"{distant.name} is never clear with {home} at Stop",
            )

    def _unused(self, switches: list[str]) -> Guard:
        """No route holds them, and no train is on them or on its way to them."""
        b, terms = self.b, [self.running]
        switches = [each.name for switch in switches for each in b.plan.groups[switch]]
        for route in self.routes:
            over = [n for n, p in enumerate(route.passages) if any(e.switch in switches for e in p.needs)]
            if over:
                terms.append(~Is(f"{route.entrance}.route", route.name))
                terms += (free(passage.track) for passage in route.limits[: over[-1] + 1])
        tracks = (track for switch in switches for track in b.plan.guarding(b.plan.switches[switch], True))
        return all_of(dict.fromkeys((*terms, parts.clear(*tracks))))

    def _switch_lever(self, name: str, switches: list[str]) -> None:
        b, unused = self.b, self._unused(switches)
        unlocked = all_of(self._unlocked(switch) for switch in switches if switch in self.locks)
        may = {to: self.frame.free(name, to) & unlocked & unused for to in POSITIONS}
        # After a restart a lever is taken up where it agrees with its switches, or once they may be moved.
        found = {
            to: all_of(Is(switch, to) for switch in switches) | (may[to] if to == "reverse" else unused)
            for to in POSITIONS
        }
        self._lever(name, "switch", f"Throws {', '.join(switches)}", may, found)
        for switch in switches:
            barred = ~self.running | (~self._unlocked(switch) if switch in self.locks else FALSE)
            b.work_switch(switch, SwitchWorking({to: stands(name, to) for to in POSITIONS}, barred))

    def _proved(self, switch: str) -> bool:
        return switch in self.bridges and self.b.plan.switches[switch].detected

    def _unlocked(self, switch: str) -> Guard:
        withdrawn = parts.off(f"{switch}.locked") if self._proved(switch) else TRUE
        return stands(self.locks[switch], "normal") & withdrawn

    def _lock_lever(self, name: str, switches: list[str]) -> None:
        b, plunger = self.b, f"{name}.plunger"
        home = all_of(
            any_of(
                stands(self.switches[switch], position) & Is(switch, position)
                for position in (("normal",) if switch in self.bridges else POSITIONS)
            )
            for switch in switches
        )
        unused = self._unused(switches)
        may = {"normal": self.frame.free(name, "normal") & unused, "reverse": home}
        self._lever(name, "lock", f"Locks {', '.join(switches)}", may, {"normal": unused, "reverse": TRUE})
        b.indicator(plunger, ("in", "out"), [("out", stands(name, "normal"))], at=switches[0], look="plate")
        for switch in (each for each in switches if each in self.bridges):
            locked = stands(name, "reverse")
            if self._proved(switch):
                title = f"{switch} is proved locked"
                locked &= b.input(f"{switch}.locked", "detector", at=switch, vital=True, title=title)
                answers = {"in": "on", "out": "off"}
                b.railroad.feedback.append(Feedback(f"{switch}.locked", plunger, answers, 2 * SECOND, "off"))
            b.secure(switch, locked)
            for route in (r for r in self.routes if any(need.switch == switch for need in r.needs)):
                wrong = cleared(route) & ~b.shows_worst(route.entrance) & ~(locked & Is(switch, "normal"))
                b.never(
                    wrong, f"{route.entrance} clears only with {switch} aligned and locked", "49 CFR 236.312"
                )

    def _pull(self, lever: str, to: str) -> Act:
        return put(lever, to, self.free[lever][to])

    def _add_duties(self) -> None:
        """The simulated towerman makes one move at a time, and puts every lever back after it."""
        b = self.b
        rest = all_of(Is(f"{name}.tappet", "normal") for name in self.levers)
        rest &= all_of(map(no_route, self.signals)) & self._unused(list(self.switches))
        for route in self.routes:
            levers = self._levers_for(route)
            ahead = parts.clear(*(track for track in route.tracks if track not in route.unseen))
            before = Act(rest & ahead), *(self._pull(lever, "reverse") for lever in levers)
            after = tuple(self._pull(lever, "normal") for lever in reversed(levers))
            b.railroad.duties.append(Duty(route.entrance, before, after, route=route.name))
        for switch, lever in self.switches.items():  # for a train that comes by a way with no signal
            swing = self._pull(lever, "reverse"), Act(Is(switch, "reverse"))
            if switch not in self.bridges:
                b.railroad.duties.append(Duty(switch, swing, (self._pull(lever, "normal"),)))
        for bridge in self.bridges if self.plant.boats else ():
            lever = self.switches[bridge]
            swing = self._pull(lever, "reverse"), Act(Is(bridge, "reverse"), pause=3 * MINUTE)
            acts = Act(TRUE, pause=self.plant.boats or 0), Act(rest), *swing, self._pull(lever, "normal")
            b.railroad.duties.append(Duty("", acts))

    def _levers_for(self, route: Route) -> list[str]:
        distants = (
            name
            for name, lever in self.levers.items()
            if lever.distant and lever.distant.repeats == [route.entrance]
        )
        pulls = (lever for lever, position in self.frame.pulls(route) if position == "reverse")
        return [*pulls, self.signals[route.entrance], *distants]


PLANT = LeverFrame
