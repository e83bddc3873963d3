"""The course of a proof: induction for nearly everything, and then the harder questions one by one."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count
from math import inf
from time import monotonic

from ...config.layout.reader import no_collecting
from ...controller.logic.guards import Guard
from ...controller.railroad import Railroad
from .circuit.goals import Goal, Settles, Trace
from .circuit.solving import Effort, Spent
from .circuit.system import System, names_in, names_of
from .claims import TOPICS, WATCHER, Claim, brief_for
from .cores import cores, meanwhile
from .methods.deciding import INFERRED, Answer, Question
from .methods.induction import induce
from .methods.inference import guess_lemmas
from .methods.neighbourhoods import neighbourhoods
from .methods.settling import Buzzes, Settling
from .methods.tour import tour
from .methods.traces import replayed, shortened
from .report import Finding, Report
from .story import tell

LIMIT = 300.0  # seconds
_OUT_OF_TIME = "the time allowed ran out"
_SET_ASIDE = "set aside, since another claim is broken"
_INFERENCE_EFFORT = 300_000
_WHOLE = 300  # machines, for which lemmas are guessed all at once
_LARGE = 1000  # machines, that are worth another core


def prove(
    railroad: Railroad, limit: float = LIMIT, progress: Callable[[str], None] = lambda text: None
) -> Report:
    """Whatever is still open after `limit` seconds is undecided."""
    return Proof(railroad, limit, progress).run()


def _watches(lemma: Guard) -> bool:
    return any(name.startswith(WATCHER) for name in names_of(lemma))


@dataclass(eq=False)
class _Case:
    claim: Claim
    finding: Finding
    question: Question | None = None

    @property
    def open(self) -> bool:
        return self.finding.verdict == "undecided"


class Proof:
    deepening = ((2, False), (3, False), (2, True))  # how far to look, and whether to guess lemmas
    grace = 10.0  # seconds more for the other claims, once one is broken

    @no_collecting()
    def __init__(
        self, railroad: Railroad, limit: float = inf, progress: Callable[[str], None] = lambda text: None
    ) -> None:
        self.railroad, self.progress, self.deadline = railroad, progress, monotonic() + limit
        self.brief = brief_for(railroad)
        self.system = System(self.brief.watched(railroad.logic), self.brief.trailing)
        self.cases = [
            _Case(c, Finding(c.topic, c.text, c.source, how=_OUT_OF_TIME, mend=c.mend))
            for c in self.brief.claims
        ]
        self.settles = Finding("Settling", "the logic always settles", "", how=_OUT_OF_TIME)
        self._settling, self._why_still = Settling(self.system), "no machine can go round a loop"
        self._unproved: list[Guard] = []  # lemmas, which may yet be proved on more of the logic
        self._knots: dict[Buzzes, Question] = {}

    def run(self) -> Report:
        with suppress(Spent):
            self._first_stages()
            for depth, guessing in self.deepening:
                self._deepen(depth, guessing)
            self._pursue()
        findings = [*(case.finding for case in self.cases), self.settles]
        if any(finding.verdict == "broken" for finding in findings):
            for finding in findings:
                finding.how = _SET_ASIDE if finding.verdict == "undecided" else finding.how
        findings.sort(key=lambda finding: TOPICS.index(finding.topic))
        return Report(self.railroad.title, findings, len(self.system.lemmas), self.railroad.provisos)

    def _open(self, kind: str = "") -> list[_Case]:
        return [case for case in self.cases if case.open and kind in ("", case.claim.kind)]

    def _effort(self, conflicts: float = inf) -> Effort:
        return Effort(conflicts, self.deadline)

    @no_collecting()
    def _induce(self) -> None:
        cases, brief = self._open("never"), self.brief
        self._unproved, ruled_out = induce(
            self.system,
            brief.lemmas,
            [case.claim.guard for case in cases],
            self._effort(),
            doubtful=brief.guesses,
            last=brief.events,
            progress=lambda done, total: self.progress(f"Induction: {done} of {total} claims and lemmas"),
        )
        for number in ruled_out:
            self._decide(cases[number], Answer(None, "induction"))

    def _first_stages(self) -> None:
        """A large railroad is toured, and settled on trust of its lemmas, while those are being proved."""
        apart, cases = len(self.system.order) > _LARGE and cores() > 1, self._open("reach")
        trusted = [each for each in self.brief.lemmas if apart and not _watches(each)]
        with (
            meanwhile(partial(self._tour, cases), apart) as toured,
            meanwhile(partial(self._restless_given, trusted), apart) as restless,
        ):
            self._induce()
            if apart and set(map(id, trusted)).isdisjoint(map(id, self._unproved)):
                self._settling.restless &= restless()
            self._find_knots()
            for number in toured():
                cases[number].finding.verdict, cases[number].finding.how = "proved", "the engine did it"

    def _tour(self, cases: list[_Case]) -> set[int]:
        return tour(self.system, [case.claim for case in cases], self.deadline, self.progress)

    @no_collecting()
    def _restless_given(self, lemmas: list[Guard]) -> set[str]:
        (system := System(self.system.logic)).learn(lemmas)
        (settling := Settling(system)).knots(self._effort())
        return settling.restless

    def _deepen(self, depth: int, guessing: bool) -> None:
        """Induction again for what is left, on more of the logic."""
        system, cases = self.system, self._open("never")
        for numbers, names in neighbourhoods(system, [case.claim.guard for case in cases]):
            self._effort().spend(0)
            group, window = [cases[number] for number in numbers], system.window(names, depth)
            self.progress(f"Inferring lemmas: {group[0].claim.text}")
            present = set(window.names)
            guesses = [lemma for lemma in self._unproved if names_in(lemma) <= present]
            guesses += guess_lemmas(system, window) if guessing else ()
            with suppress(Spent):
                faults, effort = [case.claim.guard for case in group], self._effort(_INFERENCE_EFFORT)
                for number in induce(system, guesses, faults, effort, window)[1]:
                    self._decide(group[number], Answer(None, INFERRED if guessing else "induction"))

    def _pursue(self) -> None:
        for round_ in count():
            self._untie(round_)
            for case in self._open():
                self._effort().spend(0)
                if case.open:
                    self.progress(f"Searching, round {round_ + 1}: {case.claim.text}")
                    goal, likely = Settles(case.claim.guard), case.claim.kind == "reach"
                    case.question = case.question or Question(self.system, goal, case.claim.via, likely)
                    if answer := case.question.attempt(round_, self.deadline):
                        self._decide(case, answer)
                    else:
                        case.finding.how = case.question.doubt
            self._effort().spend(0)
            # A buzz stops the engine, so what is still open may be out of its reach.
            if self.settles.verdict == "broken" or not (self._open() or self._knots):
                return
            if round_ == 0 and len(self.system.order) <= _WHOLE:
                self._deepen(_WHOLE, guessing=True)

    def _decide(self, case: _Case, answer: Answer) -> None:
        claim, finding, logic = case.claim, case.finding, self.system.logic
        finding.how = answer.how
        if claim.kind == "reach":
            finding.verdict = "proved" if answer.trace else "broken"
            if not answer.trace:
                finding.how = f"it can never happen, as shown by {answer.how}"
                self._hurry()
        elif answer.trace is None:
            finding.verdict = "proved"
        else:
            self._break(finding, answer.trace, Settles(claim.guard), claim)
            # One fault often breaks several claims.
            for other in self._open("never"):
                if trace := replayed(logic, answer.trace, goal := Settles(other.claim.guard)):
                    other.finding.how = answer.how
                    self._break(other.finding, trace, goal, other.claim)

    def _break(self, finding: Finding, trace: Trace, goal: Goal, claim: Claim | None) -> None:
        system, logic = self.system, self.system.logic
        part = system.local(system.window(goal.names, 6))  # quicker to run than the whole
        shorter = replayed(part, trace.within(part), goal)
        shorter = shorter and replayed(logic, shortened(part, shorter, goal), goal)
        trace = shorter or shortened(logic, trace, goal)
        finding.verdict, finding.counterexample = "broken", tell(self.railroad, system, trace, goal, claim)
        self._hurry()

    def _hurry(self) -> None:
        """Claims that rested on a broken one may be very hard, and the verdict is known."""
        self.deadline = min(self.deadline, monotonic() + self.grace)

    @no_collecting()
    def _find_knots(self) -> None:
        self.progress("Checking that the logic settles")
        known = {goal.names: goal for goal in self._knots}
        goals = [Buzzes(knot) for knot in self._settling.knots(self._effort())]
        goals = [known.get(goal.names, goal) for goal in goals]
        self._knots = {goal: self._knots.get(goal) or Question(self.system, goal) for goal in goals}
        if not self._settling.restless:
            self.settles.verdict, self.settles.how = "proved", self._why_still

    def _untie(self, round_: int) -> None:
        waiting = list(self._knots)
        while waiting:
            goal = waiting.pop()
            answer = self._knots[goal].attempt(round_, self.deadline)
            if answer and answer.trace:
                self.settles.how = answer.how
                self._knots.clear()
                return self._break(self.settles, answer.trace, goal, None)
            if answer:
                self._settling.restless -= goal.names
                self._why_still = answer.how if answer.timed else self._why_still
                before = set(self._knots)
                self._find_knots()
                waiting = [each for each in self._knots if each not in before or each in waiting]
            else:
                self.settles.how = f"{', '.join(sorted(goal.names)[:6])} may keep each other moving"
