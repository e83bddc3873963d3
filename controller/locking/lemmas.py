"""What stays true of the shared locking between any two passes. The prover proves each before it uses it."""

from collections import defaultdict

from ..builder import Builder
from ..logic.guards import Guard, Is, all_of, any_of
from ..track.routes import Route
from .locker import Locker
from .sections import Section, unlocked
from .states import any_selected, selected
from .survey import Survey
from .switches import POSITIONS


def add_lemmas(b: Builder, locker: Locker) -> None:
    survey = locker.survey
    needing: dict[tuple[str, Section | None], list[Route]] = defaultdict(list)  # by piece and own section
    for route in locker.routes:
        chain, locks = locker.sections[route], dict[str, Guard]()
        for section in chain:
            locks[section.leg.track] = locks.get(section.leg.track, all_of(())) & section.at()
        b.railroad.route_locks[route.name] = locks
        own = {section.leg.piece: section for section in chain}
        for piece in survey.touched(route):
            needing[piece, own.get(piece)].append(route)
        b.lemma(~selected(route) | (locker.unchallenged(route) & ~locker.opposed(route)))
    # These name their piece first, so that each is proved with only what lies round it.
    for (piece, section), routes in needing.items():
        b.lemma(_untaken(survey, piece, section) | ~any_selected(routes))
    for _, section in needing:
        if section:
            b.lemma(section.at() | ~section.held)
    drives = {f"{switch}.drive" for switch in b.workings}
    for drive in (machine for machine in b.railroad.logic.machines if machine.name in drives):
        call = f"{drive.subject}.call"
        b.lemma(~Is(call, "none") | Is(drive.name, "off"))
        for position in POSITIONS:
            b.lemma(~Is(call, position) | Is(drive.name, *(s for s in drive.states if s.endswith(position))))
            b.lemma(~Is(f"{drive.subject}.motor", position) | Is(call, position))


def _untaken(survey: Survey, piece: str, own: Section | None) -> Guard:
    """No other route has it, but one that is about to yield it."""
    sections = survey.on_piece[piece]
    return unlocked(sections) | any_of(each.at() for each in sections if each is own or own in each.yields_to)
