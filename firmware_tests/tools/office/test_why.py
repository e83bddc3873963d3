"""Why is honest. The operator here knows only what he reads, and what he can see on the board."""

import random
import re
from pathlib import Path

import pytest
from offices import open_office
from plans import load_text
from towers import layout

HOME = Path(__file__).parents[2] / "cases" / "home"
LAYOUTS = [
    "southport",
    "ctc",
    *(HOME / f"{name}.yaml" for name in ("terminal", "switching", "undetected-os")),
]
THREE_WAY = """
lines:
  Main: [{end: W}, {track: A}, {switch: LEFT, three-way: RIGHT}, {switch: RIGHT}, {track: B}, {end: E}]
  Left: [{switch: LEFT}, {track: L}, {end: NE}]
  Right: [{switch: RIGHT}, {track: R}, {end: SE}]
"""
LONG = 1800  # seconds: longer than any time release here


class Operator:
    def __init__(self, office, seed):
        self.office, self.tower, self.rng = office, office.tower, random.Random(seed)
        self.railroad = railroad = office.tower.railroad
        self.routes = [route for signal in railroad.controls for route in railroad.entrances[signal].routes]
        inputs = [each for name, each in railroad.devices.items() if name in railroad.logic.inputs]
        self.tracks = [each.name for each in inputs if each.kind == "track"]
        self.buttons = [each.name for each in inputs if each.kind == "button"]
        self.levers = [e.name for e in inputs if e.name.endswith((".block", ".selector", ".local", ".fleet"))]
        self.switches = [name for name in railroad.plan.switches if f"{name}.throw" in railroad.devices]

    def line(self, route):
        return self.office.do("line", entrance=route.entrance, exit=route.exit, route=route.name)

    def meddle(self):
        rng, office = self.rng, self.office
        for _ in range(rng.randint(1, 12)):
            chance = rng.random()
            if chance < 0.3:
                self.line(rng.choice(self.routes))
            elif chance < 0.6:
                word = rng.choice(["occupied"] * 4 + ["vacant"] * 5 + ["unknown"])
                self.tower.report({rng.choice(self.tracks): word})
            elif chance < 0.68:
                office.do("cancel", signal=rng.choice(self.routes).entrance)
            elif chance < 0.78:
                lever = rng.choice(self.levers)
                office.do("set", name=lever, word=rng.choice(self.railroad.logic.inputs[lever].words))
            elif chance < 0.8:
                self.tower.report({f"{rng.choice(self.routes).entrance}.output": rng.choice(["lost", "ok"])})
            self.let_go()
            office.later(rng.choice([0, 0, 1, 4, 8]))

    def let_go(self):
        """Buttons spring back by the wall clock, which this test does not wait for."""
        for name in self.buttons:
            if self.tower[name] == "on":
                self.tower.operate(name, "off")

    def wait(self):
        self.let_go()
        self.office.later(8)
        for _ in range(6):
            self.tower.later(LONG / 6)
        self.office.later(8)

    def judge(self, cause):
        """Each thing that is said must be plain to see."""
        tower, railroad = self.tower, self.railroad

        def is_timing(subject):
            return any(railroad.logic.named[name].subject == subject for name in tower.engine.timing())

        def holds_route(signal):
            return tower[railroad.entrances[signal].route] != "none"

        def is_locked(track):
            return tower[railroad.sections[track]] != "free"

        facts = {
            r"(.+) is running time.*, .+ left": is_timing,
            r"(.+) is not yet proved clear.*": lambda track: tower[track] == "vacant",
            r"(.+) is not yet proved at Stop": lambda signal: tower[f"{signal}.output"] != "ok",
            r"(.+) is out of reach, and may not be at Stop": lambda signal: tower[f"{signal}.output"] != "ok",
            r"(.+) holds its route.*": holds_route,
            r"the train that took (.+?) (?:has not been seen|may still be).*": holds_route,
            r"(.+) is locked under a train": lambda track: is_locked(track) and tower[track] != "vacant",
            r"(.+) lost its train.*": lambda track: is_locked(track) and tower[track] == "vacant",
            r"a train on (.+) may be going either way.*": is_locked,
            r"the train on (.+) may still be moving.*": is_timing,
            r"a train may be on undetected (.+), .+ left": lambda track: track not in railroad.devices,
            r"(.+) is (?:under|going to|running time before it goes to) local control.*": (
                lambda plant: tower[f"{plant}.local"] == "on"
            ),
            r"(.+), the other half of its three-way, is reverse": lambda half: (
                tower[f"{half}.call"] == "reverse"
            ),
            r"(.+) is at (.+)": lambda signal, title: railroad.book.aspects[tower[signal]].title == title,
            r"(.+) is (\w+)": lambda name, word: tower[name] == word,
        }
        for pattern, fact in sorted(facts.items(), key=lambda each: "local" not in each[0]):
            if said := re.fullmatch(pattern, cause):
                assert fact(*said.groups()), cause
                return
        pytest.fail(f"nobody could check this: {cause}")

    def obey(self, remedy):
        office, tower = self.office, self.tower

        def vacate(track, button=None):
            if track in self.tracks:
                tower.report({track: "vacant"})
            if button:
                self.afterwards.append(("press", {"name": button}))

        def mend(name):
            tower.report({name: self.railroad.logic.inputs[name].words[0]})

        deeds = {
            r"move the train or cars off (.+)": vacate,
            r"see that (.+) is empty, then press (.+)": vacate,
            r"let the train on (.+) run on through; if you lift it off, press (.+)": vacate,
            r"check the board and the wires of (.+)": lambda signal: mend(f"{signal}.output"),
            r"check (.+) and its wires": mend,
            r"cancel (.+), or let its train go by": lambda signal: office.do("cancel", signal=signal),
            r"see that no train is in the undetected track beyond .+, then cancel (.+)": (
                lambda signal: self.afterwards.append(("cancel", {"signal": signal}))
            ),
            r".*\bset (.+) to (\w+)\)?": lambda name, word: office.do("set", name=name, word=word),
            r"throw (.+) (\w+)": lambda s, to: self.afterwards.append(
                ("throw", {"switch": s, "position": to})
            ),
            r"wait .+": lambda: None,
        }
        for pattern, deed in deeds.items():
            if said := re.fullmatch(pattern, remedy):
                return deed(*said.groups())
        pytest.fail(f"nobody could do this: {remedy}")

    def remove(self, causes, remedies):
        assert causes and remedies, (causes, remedies)
        for cause in re.split(r"; (?!if )", causes):
            self.judge(cause)
        self.afterwards = []
        for remedy in remedies:
            self.obey(remedy)
        self.wait()
        for verb, fields in self.afterwards:
            assert self.office.do(verb, **fields)["ok"]
        self.wait()


@pytest.mark.parametrize("name", LAYOUTS, ids=lambda name: Path(name).stem)
async def test_what_is_named_is_true_and_removing_it_lets_the_request_through(name, seeds=range(25)):
    refusals = 0
    for seed in seeds:
        async with open_office(layout(name)) as office:
            operator = Operator(office, seed)
            operator.meddle()
            if seed % 4 or not operator.switches:
                route = operator.rng.choice(operator.routes)
                answer = office.do("why", name=route.entrance)
                causes, remedies = answer["routes"][route.name], answer["route_remedies"].get(route.name)
                request = {
                    "verb": "line",
                    "entrance": route.entrance,
                    "exit": route.exit,
                    "route": route.name,
                }
            else:
                switch = operator.rng.choice(operator.switches)
                answer = office.do("why", name=switch)
                causes = "".join(answer["notes"]).removeprefix(f"{switch} is locked: ")
                remedies, request = answer["remedies"], {"verb": "throw", "switch": switch}
            reply = office.do(**request)
            assert reply["ok"] == (not causes), (seed, causes, reply)
            if causes:
                refusals += 1
                assert "What to do: " in reply["error"], (seed, reply)
                operator.remove(causes, remedies)
                assert (again := office.do(**request))["ok"], (seed, causes, remedies, again)
    assert refusals >= len(seeds) / 5


@pytest.mark.parametrize("name", ["block-signals", "single-track"])
async def test_removing_what_is_named_gives_an_automatic_signal_a_better_aspect(name):
    tried = 0
    for seed in range(12):
        async with open_office(name) as office:
            operator, tower = Operator(office, seed), office.tower
            best = {signal: tower[signal] for signal in tower.railroad.masts}
            for track in operator.rng.sample(operator.tracks, 2):
                tower.report({track: operator.rng.choice(["occupied", "occupied", "unknown"])})
                office.later(1)
            for signal in [signal for signal in best if tower[signal] != best[signal]][:1]:
                mast, answer = list(tower.railroad.masts[signal]), office.do("why", name=signal)
                before, causes = tower[signal], re.sub("; and . more", "", answer["why"].partition(": ")[2])
                operator.remove(causes, answer["remedies"])
                assert mast.index(tower[signal]) > mast.index(before), (seed, answer)
                tried += 1
    assert tried >= 6


@pytest.mark.parametrize("name", LAYOUTS[::2], ids=lambda name: Path(name).stem)
async def test_a_lined_route_is_never_said_not_to_have_been_asked_for(name):
    async with open_office(layout(name)) as office:
        operator = Operator(office, 0)
        for route in operator.routes:
            assert "no route has been asked for" in office.do("why", name=route.entrance)["why"]
            assert operator.line(route)["ok"]
            for seconds in (0, 1, 10):
                office.later(seconds)
                for device in (route.entrance, route.name):
                    assert "asked for" not in office.do("why", name=device)["why"], route.name
            office.do("cancel", signal=route.entrance)
            operator.wait()


async def test_why_tells_of_a_stacked_route():
    async with open_office("southport") as office:
        office.tower.report({"5T": "occupied"})
        assert office.do("line", entrance="4R", exit="MJ", stack=True)["stacked"]
        answer = office.do("why", name="4R")
    assert answer["why"] == "4R is at Stop: 4R to MJ is stacked, and waits because 5T is occupied"
    assert answer["remedies"] == ["move the train or cars off 5T"]


async def test_a_three_way_says_which_half_is_in_the_way(tmp_path):
    async with open_office(load_text(tmp_path, THREE_WAY)) as office:
        assert office.do("throw", switch="LEFT")["ok"]
        assert office.do("throw", switch="RIGHT")["error"].endswith("What to do: throw LEFT normal")
        answer = office.do("why", name="RIGHT")
        assert answer["notes"] == ["RIGHT is locked: LEFT, the other half of its three-way, is reverse"]
        assert answer["advice"] == "What to do: throw LEFT normal"
        assert not office.do("why", name="LEFT")["notes"]
