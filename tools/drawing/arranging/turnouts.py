"""Finds the trackwork that a model board draws in a shape of its own: ladders, scissors and three-ways."""

from collections import Counter, defaultdict

from ....controller.track.plan import Node, Plan, Step

_PASSES = (("back", "fore"), ("back2", "fore2"))
_ACROSS = {one: other for pair in _PASSES for one, other in (pair, pair[::-1])}
_OTHER_LEG = {"normal": "reverse", "reverse": "normal"}


class Turnouts:
    def __init__(self, plan: Plan, straight: bool) -> None:
        self.plan = plan
        self.signalled = {plan.node_ahead(signal.rear) for signal in plan.signals.values()}
        self.through: dict[Node, str] = {}  # the leg that is in line with the points, if not `normal`
        self.aslant: dict[Node, tuple[str, ...]] = _crossing_ports(plan)  # if not just `reverse`
        self.ladders: list[list[Node]] = []
        self.pairs: list[tuple[Node, Node]] = []  # switches back to back, whose branches go opposite ways
        self.as_one = self._find_couples()
        self.pairs += self.as_one
        self.tables: dict[str, list[Node]] = defaultdict(list)  # the ends of the roads of each
        for node in plan.nodes:
            if node.table:
                self.tables[node.table].append(node)
        self._find_ladders()
        self.scissors = self._find_scissors()
        if not straight:
            self.aslant |= {node: tuple(node.ports) for node in self.aslant if self._crosses_itself(node)}

    def straight_on(self, step: Step) -> Step | None:
        node, port = self.plan.node_ahead(step), self.plan.port_ahead(step)
        if "points" not in node.ports:
            return node.ports.get(_ACROSS.get(port, ""))
        leg = self.through.get(node, "normal")
        return node.ports.get({"points": leg, leg: "points"}.get(port, ""))

    def beyond(self, step: Step) -> list[Step]:
        """The steps straight on from this one, until the track ends or comes round."""
        steps = [step]
        while (onward := self.straight_on(steps[-1])) and onward != step:
            steps.append(onward)
        return steps

    def _crosses_itself(self, node: Node) -> bool:
        if node.kind != "diamond":
            return False
        return sum(self.plan.node_ahead(step) is node for step in self.beyond(node.ports["fore"])) == 2

    def _plain(self, node: Node) -> bool:
        switch = self.plan.switches.get(node.name)
        return bool(switch and switch.kind == "switch" and not (switch.three_way or switch.slip))

    def _find_couples(self) -> list[tuple[Node, Node]]:
        """The two halves of each three-way, and of each double slip that has two motors."""
        plan, couples = self.plan, dict[frozenset[Node], tuple[Node, Node]]()
        for switch in plan.switches.values():
            if switch.three_way or switch.slip:
                node = switch.nodes[0]
                for other in (plan.node_ahead(node.ports[port]) for port in ("points", "normal")):
                    mate = plan.switches.get(other.name)
                    if mate and (mate.name == switch.three_way or (switch.slip and mate.slip == switch.slip)):
                        couples[frozenset((node, other))] = node, other
        return list(couples.values())

    def _next_switch(self, step: Step) -> Node | None:
        """The one whose points follow at once, or after one bare joint."""
        plan = self.plan
        if (node := plan.node_ahead(step)).kind == "joint" and node not in self.signalled:
            step = plan.onward(step)[0].step
        node = plan.node_ahead(step)
        return node if plan.port_ahead(step) == "points" and self._plain(node) else None

    def _find_ladders(self) -> None:
        leads: dict[Node, tuple[str, Node]] = {}
        for node in filter(self._plain, self.plan.nodes):
            found = [(leg, to) for leg in _OTHER_LEG if (to := self._next_switch(node.ports[leg]))]
            if found and found[0][1] is not node:
                leads[node] = found[0]
        led = {to for _, to in leads.values()}
        for first in [node for node in leads if node not in led]:
            chain = [first]
            while chain[-1] in leads:
                chain.append(leads[chain[-1]][1])
            legs = [leads[node][0] for node in chain[:-1]]
            main = [n + 1 for n, leg in enumerate(legs) if leg == "normal" and self._goes_on(chain[n])]
            if main and main[-1] < len(legs):  # the ladder begins where it leaves the main line
                chain, legs = chain[main[-1] :], legs[main[-1] :]
            legs.append(legs[-1])
            if "normal" in legs and (len(chain) < 3 or self._goes_on(chain[-1])):
                if legs == ["normal", "normal"]:
                    self.pairs.append((chain[0], chain[1]))
                continue
            self.ladders.append(chain)
            self.through[chain[0]], self.aslant[chain[0]] = _OTHER_LEG[legs[0]], (legs[0],)
            for node, leg in zip(chain[1:], legs[1:], strict=True):
                self.through[node], self.aslant[node] = leg, ("points", leg)

    def _goes_on(self, last: Node) -> bool:
        """A main line stays level, however many spurs leave it."""
        step = self.beyond(last.ports["normal"])[-1]
        return self.plan.node_ahead(step).kind == "end" or self.straight_on(step) is not None

    def _find_scissors(self) -> list[tuple[Node, Node, Node, Node]]:
        """Each as two neighbours on one line, then the switch that stands abreast of each."""
        plan, far = self.plan, dict[Node, Node]()
        for switch in plan.switches.values():
            for node in switch.nodes if switch.kind == "crossover" else ():
                step = node.ports["reverse"]
                far[node] = plan.node_ahead(self.straight_on(step) or step)

        def facing(node: Node) -> Node | None:
            step = node.ports["normal"]
            if plan.node_ahead(step).kind == "joint" and plan.node_ahead(step) not in self.signalled:
                step = plan.onward(step)[0].step
            return plan.node_ahead(step) if plan.port_ahead(step) == "normal" else None

        found, seen = [], set[Node]()
        for node in far:
            if node not in seen and (other := facing(node)) in far and facing(far[other]) is far[node]:
                found.append((node, other, far[other], far[node]))
                seen.update(found[-1])
        return found


def _crossing_ports(plan: Plan) -> dict[Node, tuple[str, ...]]:
    """For each diamond and slip, the ports of the line that is drawn aslant."""
    nodes = [node for node in plan.nodes if "back2" in node.ports]

    def line(node: Node, ports: tuple[str, str]) -> str:
        return plan.segments[node.ports[ports[0]].segment].line

    crossings = Counter(line(node, ports) for node in nodes for ports in _PASSES)

    def is_through(name: str) -> bool:
        first, last = (plan.segments[plan.lines[name].segments[end]] for end in (0, -1))
        return first.back.kind == last.fore.kind == "end"

    def slant(node: Node, ports: tuple[str, str]) -> tuple[bool, bool, bool, int, bool]:
        name = line(node, ports)
        northward = bool(name) and "north" in plan.lines[name].directions
        return not name, northward, not (name and is_through(name)), crossings[name], ports == _PASSES[1]

    found = {node: max(_PASSES, key=lambda ports, node=node: slant(node, ports)) for node in nodes}
    # The diamond of a scissors lies half way along two links, like the joint of a plain crossover.
    return {node: ports for node, ports in found.items() if any(line(node, each) for each in _PASSES)}


def is_traverser(plan: Plan, table: str) -> bool:
    return plan.tables[table] == "traverser"
