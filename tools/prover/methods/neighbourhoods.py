"""Which guards are proved together, and on how much of the logic."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ....controller.logic.guards import Guard
from ..circuit.system import System, names_in

_NEIGHBOURHOOD = 150  # names, along open line
_NAMES_EACH, _MOST = 4, 8000


def neighbourhoods(system: System, guards: Sequence[Guard]) -> Iterator[tuple[list[int], set[str]]]:
    """Groups guards, by number, according to their plant. Gives the names that each group is about."""
    by_plant: dict[str, list[int]] = defaultdict(list)
    for number, guard in enumerate(guards):
        by_plant[system.plant_of(guard)].append(number)
    for plant, numbers in by_plant.items():
        if plant in system.compact:
            yield numbers, set(names_in(*(guards[number] for number in numbers)))
            continue
        group, about, read = list[int](), set[str](), set[str]()
        for number in numbers:
            group.append(number)
            about |= (names := names_in(guards[number]))
            machines = system.with_watched(system.machines_in(names - read))
            read.update(names, *(system.reads[name] for name in machines))
            # A few guards that read much are beside a large plant, and the next will read the same.
            if len(read) > _MOST or _NEIGHBOURHOOD < len(read) <= _NAMES_EACH * len(group):
                yield group, about
                group, about, read = [], set(), set()
        if group:
            yield group, about
