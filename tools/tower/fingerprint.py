"""A digest of a railroad's logic. Comments, spelling and the order of a guard's terms do not change it."""

from functools import cache
from hashlib import blake2b

from ...controller.logic.guards import All, AnyOf, Guard, Is, Not
from ...controller.logic.machines import Logic


def fingerprint(logic: Logic) -> str:
    known: dict[int, str] = {}  # the rules of one machine share most of their terms
    words = cache(lambda words: "\2" + "\3".join(sorted(words)))

    def text(guard: Guard) -> str:
        """Its marks are control characters, which no name holds."""
        if type(guard) is Is:
            return guard.name + words(guard.words)
        if type(guard) is Not:
            return "\4" + text(guard.term)
        if (found := known.get(id(guard))) is None:
            assert isinstance(guard, (All, AnyOf))
            each = [term.name + words(term.words) if type(term) is Is else text(term) for term in guard.terms]
            each.sort()
            terms = "\1".join(each)
            found = known[id(guard)] = f"\5{terms}\6" if type(guard) is All else f"\16{terms}\17"
        return found

    whole = blake2b(repr(sorted(map(tuple, logic.inputs.values()))).encode(), digest_size=16)
    for m in logic.machines:
        timers = sorted((state, *timer) for state, timer in m.timers.items())
        lines = [repr((m.name, m.states, timers, m.rest, m.cold, m.safe, m.keep))]
        lines += [f"{words(sources or ())}\1{target}\1{text(guard)}" for sources, target, guard in m.rules]
        whole.update("\0".join(lines).encode())
        known.clear()
    return whole.hexdigest()
