"""For the simulator's tests: lines made to order, and ways to watch a run."""

import random

import yaml

from towerman.controller.logic.units import SECOND


def single_track(seed, worked):
    """A line with passing sidings of all lengths, some with a spur between them.

    `worked` is `ctc` (power switches), `block` (hand switches among automatic signals) or `dark`.
    """
    rng, ctc = random.Random(seed), worked == "ctc"
    main, lines, plants, traffic = [{"end": "West"}, {"track": "T0"}], {}, {}, {}

    def signal(name, governs):
        return [] if worked == "dark" else [{"signal": name, "governs": governs, "plate": not ctc}]

    def switch(name):
        return {"switch": name, "type": "power" if ctc else "hand"}

    count = rng.randint(1, 4)
    for n in range(1, count + 1):
        length = f"{rng.choice([900, 2500, 6000])}ft"
        main += [*signal(f"{n}WE", "east"), {"track": f"{n}WT"}, switch(f"{n}W"), *signal(f"{n}WM", "west")]
        main += [{"track": f"{n}M", "length": length}]
        main += [*signal(f"{n}EM", "east"), {"track": f"{n}ET"}, switch(f"{n}E"), *signal(f"{n}EE", "west")]
        main += [{"track": f"T{n}", "length": f"{rng.choice([0.3, 1, 3])}mi"}]
        siding = [{"track": f"{n}S", "length": length}]
        if ctc:
            siding = [*signal(f"{n}WS", "west"), *siding, *signal(f"{n}ES", "east")]
            for end in "WE":
                plants[f"CP {n}{end}"] = {"kind": "interlocking", "signals": [f"{n}{end}{x}" for x in "EMS"]}
        lines[f"Siding {n}"] = [{"switch": f"{n}W"}, *siding, {"switch": f"{n}E"}]
        if n < count:
            traffic[f"TRAFFIC{n}"] = f"T{n}"
            if not ctc and rng.random() < 0.5:
                main += [{"track": f"{n}PT"}, switch(f"{n}P"), {"track": f"U{n}"}]
                spur = [
                    {"switch": f"{n}P"},
                    {"track": f"{n}SPUR", "length": "800ft"},
                    {"bumper": f"Mill {n}"},
                ]
                lines[f"Spur {n}"] = spur if rng.random() < 0.5 else spur[::-1]
            elif rng.random() < 0.6 and worked != "dark":
                main += [{"signal": f"{n}I{way}", "governs": way, "plate": True} for way in ("west", "east")]
                main += [{"track": f"U{n}"}]
    main.append({rng.choice(["end", "end", "bumper"]): "East"})
    if ctc and traffic:
        plants["Dispatcher"] = {"kind": "ctc", "traffic": traffic}
    return yaml.safe_dump({"lines": {"Main": main, **lines}, "plants": plants}, sort_keys=False)


def view(session, name):
    return next((train for train in session.simulator.trains if train.name == name), None)


def run_until(session, condition, seconds=3600, step=SECOND):
    """Gives the seconds that it took."""
    began = session.now
    while not condition():
        assert session.now - began < seconds * SECOND, f"not after {seconds} s: {session.simulator.trains}"
        session.run(step)
    return (session.now - began) / SECOND


def kinds(session):
    return [incident.kind for incident in session.simulator.incidents]


# The bundled layouts that plants/test_other_roads.py runs on dirty rail.
OTHER_ROADS = (
    "perth-amboy",
    "leadville",
    "austintown",
    "welland",
    "manual-block",
    "cab-signals",
    "train-starting",
)
