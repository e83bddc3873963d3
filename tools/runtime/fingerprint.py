"""A digest of a railroad's logic. Comments, spelling and the order of a guard's terms do not change it."""

from hashlib import blake2b

from ...controller.guards import All, AnyOf, Guard, Is, Not
from ...controller.machines import Logic


def fingerprint(logic: Logic) -> str:
    known: dict[int, bytes] = {}  # the rules of one machine share most of their terms

    def digest(guard: Guard) -> bytes:
        if (found := known.get(id(guard))) is None:
            if isinstance(guard, Is):
                found = repr((guard.name, sorted(guard.words))).encode()
            elif isinstance(guard, Not):
                found = b"!" + digest(guard.term)
            else:
                assert isinstance(guard, All | AnyOf)
                joiner = b"&" if isinstance(guard, All) else b"|"
                found = blake2b(
                    joiner + joiner.join(sorted(map(digest, guard.terms))), digest_size=16
                ).digest()
            known[id(guard)] = found
        return found

    whole = blake2b(repr(sorted(map(tuple, logic.inputs.values()))).encode(), digest_size=16)
    for m in logic.machines:
        rules = [(each.sources, each.target, digest(each.guard)) for each in m.rules]
        timers = sorted((state, *timer) for state, timer in m.timers.items())
        whole.update(repr((m.name, m.states, rules, timers, m.rest, m.cold, m.safe, m.keep)).encode())
        known.clear()
    return whole.hexdigest()
