"""Which of its mast's aspects a signal can ever show, so that nobody has to wire the others."""

from ...controller.logic.guards import FALSE, All, AnyOf, Guard, Is, Not
from ...controller.railroad import Railroad
from ...controller.track.aspects import Display


def aspects_used(railroad: Railroad, signal: str) -> dict[str, Display]:
    """Worst first. It may list one that is never shown, but never leaves out one that is."""
    machine = railroad.logic.named[signal]
    targets, earlier = {machine.states[0], machine.rest, machine.cold}, list[Guard]()
    for rule in machine.rules:
        if not implies(rule.guard, AnyOf(tuple(earlier))):
            targets.add(rule.target)
        if rule.sources is None:
            earlier.append(rule.guard)
    return {aspect: display for aspect, display in railroad.masts[signal].items() if aspect in targets}


def implies(given: Guard, wanted: Guard) -> bool:
    """Judged by form alone, so False may only mean that it is not plain."""
    if given is FALSE or given is wanted:
        return True
    if type(given) is AnyOf:
        return all(implies(term, wanted) for term in given.terms)
    known = given.terms if type(given) is All else (given,)
    return _follows(known, set(map(id, known)), wanted)


def _follows(known: tuple[Guard, ...], same: set[int], wanted: Guard) -> bool:
    """A signal's rules share most of their terms, which are then found without comparing them."""
    if id(wanted) in same:
        return True
    if type(wanted) is All:
        return all(_follows(known, same, term) for term in wanted.terms if id(term) not in same)
    if type(wanted) is AnyOf and any(_follows(known, same, term) for term in wanted.terms):
        return True
    for term in known:
        if type(term) is Is:
            if type(wanted) is Is and term.name == wanted.name and set(term.words) <= set(wanted.words):
                return True
        elif term == wanted if type(term) is Not else implies(term, wanted):
            return True
    return False
