"""Hand crossovers over a foreign main line. Thrown in the right order, they clear a dwarf."""

from pydantic import Field

from ..controller import parts
from ..controller.acts import put
from ..controller.builder import Builder
from ..controller.guards import Guard, Is, all_of, any_of
from ..controller.machines import Machine, Stage, rule
from ..controller.main_track import MainTrack, hand_thrown
from ..controller.plant import Plant
from ..controller.railroad import Act, Duty
from ..controller.routes import Route
from ..controller.settings import Duration, SignalName, SwitchName
from ..controller.units import MINUTE, SECOND


class HandCrossovers(Plant):
    first: SwitchName  # it puts the main line's signals to Stop
    then: dict[SignalName, SwitchName] = Field(min_length=1)  # the switch that clears each dwarf
    time: Duration = 2 * MINUTE

    @property
    def switches(self) -> list[str]:
        return list(dict.fromkeys((self.first, *self.then.values())))

    def build(self, b: Builder) -> None:
        b.take(*self.then, *self.switches)
        main = MainTrack(b, self.switches, self.then)
        if not (routes := self._survey(b, main)):
            return
        order = f"{b.plant}.order"
        safe, _ = main.protect(~Is(order, "normal"), self.time)
        b.add(self._order(b, main, safe & b.restart_hold([*main.signals, *self.then], self.time)))
        b.alarm(Is(order, "wrong"), self.first, f"{b.plant} was thrown out of order; put every switch normal")
        for dwarf, found in routes.items():
            given = Is(order, f"given {dwarf}")
            for route in found:
                limits = parts.clear(*b.detected(track for track in route.tracks if track in main.between))
                b.permit(route, given & limits & all_of(map(b.at_stop, main.signals)), restricting=True)
                b.railroad.duties.append(self._duty(route, main, order))
            b.reach(~b.shows_worst(dwarf), f"a train at {dwarf} can cross")
            for signal in (*main.signals, *(other for other in routes if other > dwarf)):
                b.never(
                    ~b.shows_worst(dwarf) & ~b.shows_worst(signal), f"{dwarf} and {signal} clear together"
                )

    def _survey(self, b: Builder, main: MainTrack) -> dict[str, list[Route]]:
        before, routes = len(b.mistakes), {}
        hand_thrown(b, self.switches)
        main.fits()
        if len(self.switches) <= len(self.then):
            b.refuse("a switch is named twice; give 'first' and each dwarf a switch of its own")
        for dwarf, second in self.then.items():
            routes[dwarf] = [route for route in b.routes[dwarf] if {self.first, second} <= {*_turned(route)}]
            if not routes[dwarf]:
                text = f"no route from {dwarf} takes {second} and {self.first} reversed"
                b.refuse(
                    f"{text}; name the switch that leads from it to {self.first}", b.plan.signals[dwarf].place
                )
        return routes if len(b.mistakes) == before else {}

    def _order(self, b: Builder, main: MainTrack, safe: Guard) -> Machine:
        opened, others = Is(self.first, "reverse"), self.then.values()
        rules = [
            rule(None, "normal", main.normal),
            rule("normal", "opening", all_of(Is(switch, "normal") for switch in others)),
            rule("normal", "wrong", ~main.normal),
            rule("opening", "opened", opened & all_of(Is(switch, "normal") for switch in others)),
            rule("opening", "wrong", any_of(Is(switch, "reverse") for switch in others)),
        ]
        says = {
            "normal": f"{self.first} has not been thrown",
            "wrong": "the switches of {} were not thrown in order, and must all be put normal",
            "opening": f"{self.first} is not reversed",
            "opened": f"only {self.first} has been thrown",
        }
        states = list(says)
        for dwarf, second in self.then.items():
            lined, given = f"lined {dwarf}", f"given {dwarf}"
            rules += [
                rule((lined, given), "wrong", ~opened & ~Is(second, "normal")),
                rule((lined, given), "opening", Is(second, "normal") & ~opened),
                rule("opened", lined, opened & Is(second, "reverse")),
                rule(lined, given, safe),
            ]
            states += lined, given
            says[given] = f"{{}} is lined for {dwarf}"
        rules.append(rule("opened", "opening", ~opened))
        name = f"{b.plant}.order"
        return Machine(
            name, tuple(states), tuple(rules), Stage.LOCKS, cold="wrong", says=says, subject=b.plant
        )

    def _duty(self, route: Route, main: MainTrack, order: str) -> Duty:
        second = self.then[route.entrance]
        rest = [switch for switch in _turned(route) if switch not in (self.first, second)]
        before = (
            put(self.first, "reverse", Is(order, "normal") & main.nothing_coming()),
            *(Act(None, switch, "reverse") for switch in (second, *rest)),
        )
        back = (Act(None, switch, "normal") for switch in (second, *rest, self.first))
        after = Act(parts.clear(*main.between)), *back
        return Duty(route.entrance, before, after, patience=10 * SECOND, route=route.name)


def _turned(route: Route) -> list[str]:
    return list(dict.fromkeys(need.switch for need in route.needs if need.position == "reverse"))


PLANT = HandCrossovers
