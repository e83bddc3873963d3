"""Guesses of what a signal has checked when it sends a train far into a plant.

With them, what is guessed of a track can be proved there, with no need to look back to every signal.
"""

from collections import Counter
from collections.abc import Iterator

from ....controller.locking.states import selected
from ....controller.logic import parts
from ....controller.logic.guards import Guard, any_of
from ....controller.track.routes import by_signal, by_step
from .brief import Brief

_FEW = 40  # runs, in a plant that is small enough to be proved without


def about_sending(brief: Brief) -> Iterator[Guard]:
    trains, people = brief.trains, brief.people
    using = by_step(route for routes in brief.railroad.routes.values() for route in routes)
    plants = {run: brief.railroad.devices[next(iter(run.givers))].plant for run in trains.rails.runs}
    sizes = Counter(plants.values())
    for run in (run for run, plant in plants.items() if plant and sizes[plant] > _FEW):
        routes, locking = using[run.steps[0]], people.locking.get(run.steps[0], {})
        if run.signal or not all(route in people.chains for route in routes):
            continue
        granted = [(trains.view.posts[own[0].entrance], selected(*own)) for own in by_signal(routes)]
        sent = any_of(post.permits & route for post, route in granted)
        fast = any_of(post.fast & route for post, route in granted)
        if all(route in locking for route in routes):
            sent &= any_of(dict.fromkeys(locking.values()))
        if trains.view.sees(run.track) and not run.again:
            fast &= parts.clear(run.track)
        yield (~trains.sent[run] | sent) & (~trains.sent_fast[run] | fast)
