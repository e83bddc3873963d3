"""Guesses for trains that lock no route: those under manual block, and those that come out of spurs."""

from collections import defaultdict

from ....controller.logic import parts
from ....controller.logic.guards import FALSE, Guard, Is, any_of
from ....controller.shared.spur_trains import train_out
from .brief import Brief


def add_spur_hints(brief: Brief) -> None:
    for switch, coming in brief.trains.out_of_spurs:
        if train_out(switch) in brief.logic.named:
            brief.guesses.append(~coming | parts.on(train_out(switch)))


def add_block_hints(brief: Brief) -> None:
    """No block is on the record while a train is coming the other way."""
    trains, railroad = brief.trains, brief.railroad
    plants = (plant for plant in railroad.plants.values() if plant.kind == "manual-block")
    homes = {
        signal: name for p in plants for name, station in p.stations.items() for signal in station.signals
    }
    behind: dict[str | None, list[str]] = defaultdict(list)
    for signal in homes:
        for route in railroad.routes[signal]:
            behind[route.next_signal].append(signal)

    def closed(signal: str) -> Guard:
        station = f"{homes[signal]}.station"
        return Is(station, "closed") if station in brief.logic.named else FALSE

    def booked(signal: str, *passed: str) -> Guard:
        through = any_of(booked(each, signal, *passed) for each in behind[signal] if each not in passed)
        return ~Is(f"{signal}.record", "clear", "unreported") | (closed(signal) & through)

    for signal in (signal for signal in homes if signal in trains.rails.first):
        given = Is(f"{signal}.offer", "given passenger", "given freight", "withdrawn", "timing")
        coming = Is(trains.coming[signal], "coming")
        brief.guesses += (
            ~(each & ~booked(signal)) for each in (given, coming, trains.view.posts[signal].permits)
        )
        brief.guesses += (
            ~given | ~Is(f"{signal}.record", "clear", "unreported"),
            ~coming | given | closed(signal),
        )
        brief.guesses.append(~closed(signal) | Is(f"{signal}.record", "clear", "unreported"))
        for run in trains.rails.beyond(trains.rails.first[signal]):
            against = trains.rails.over.get(run.steps[0].reversed(), ())
            brief.guesses += (~(trains.signalled(other) & booked(signal)) for other in against)
            if any(each.track != run.track for each in trains.rails.beyond(run)):
                brief.guesses.append(
                    ~trains.signalled(run) | any_of(booked(s) for s in run.givers if s in homes)
                )
