"""Small shared parts, and the guards that read them. Each function makes one machine's table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from .guards import FALSE, TRUE, Guard, Is, all_of, any_of
from .machines import ON_OFF, UNKNOWN, Machine, Stage, Timer, rule, time_up
from .units import MILLISECOND

WAIVE = "RESTART.waive"

_REPEATER_SAYS = {
    "clear": "{} is vacant",
    "occupied": "{} is occupied",
    "fading": "{} is not yet proved clear",
    "unknown": "{} is unknown",
    "recovering": "{} is not yet proved clear",
}
_RESTART_SAYS = {
    "held": "{} is held after a restart until its signals are known to be at Stop",
    "timing": "{} is running time after a restart",
}


def on(name: str) -> Guard:
    return Is(name, "on")


def off(name: str) -> Guard:
    """Known to be off, which `~on(name)` is not."""
    return Is(name, "off")


def repeater(track: str) -> str:
    return f"{track}.repeater"


def track_repeater(track: str, delay: int, held: Guard = FALSE) -> Machine:
    """Occupancy counts at once; vacancy only after more than the loss-of-shunt delay.

    While it is `held`, a train is there although the track reads vacant.
    """
    name, wait = repeater(track), Timer(delay + MILLISECOND, scaled=False)
    vacant = Is(track, "vacant")
    return Machine(
        name,
        ("clear", "occupied", "fading", "unknown", "recovering"),
        (
            rule(None, "occupied", Is(track, "occupied") | (held & vacant)),
            rule(None, "unknown", Is(track, UNKNOWN)),
            rule("occupied", "fading", vacant),
            rule("unknown", "recovering", vacant),
            rule(("fading", "recovering"), "clear", time_up(name)),
        ),
        Stage.TRACKS,
        timers={"fading": wait, "recovering": wait},
        cold="unknown",
        says=_REPEATER_SAYS,
        subject=track,
    )


@lru_cache(maxsize=1024)
def _repeaters(join: Callable[[list[Guard]], Guard], tracks: tuple[str, ...], *words: str) -> Guard:
    return join([Is(repeater(track), *words) for track in tracks])


def clear(*tracks: str) -> Guard:
    """All are proved clear."""
    return _repeaters(all_of, tracks, "clear")


def train_on(*tracks: str) -> Guard:
    """One is proved occupied, or was within the loss-of-shunt delay."""
    return _repeaters(any_of, tracks, "occupied", "fading")


def shunted(*tracks: str) -> Guard:
    """One reads occupied at this instant."""
    return _repeaters(any_of, tracks, "occupied")


def emptied(track: str) -> Guard:
    """It reads vacant, but is not yet proved clear."""
    return Is(repeater(track), "fading", "recovering")


def stick(name: str, pick: Guard, drop: Guard, stage: Stage = Stage.REQUESTS) -> Machine:
    """On from `pick` until `drop`, which prevails."""
    return Machine(name, ON_OFF, (rule(None, "off", drop), rule(None, "on", pick)), stage)


def time_release(name: str, run: Guard, time: int, subject: str = "", scaled: bool = True) -> Machine:
    """On once `run` has held for the whole time; any break starts it again."""
    rules = (rule(None, "off", ~run), rule("off", "timing", TRUE), rule("timing", "on", time_up(name)))
    return Machine(
        name,
        ("off", "timing", "on"),
        rules,
        Stage.LOCKS,
        timers={"timing": Timer(time, scaled)},
        says={"timing": "{} is running time"},
        subject=subject,
    )


def selector(
    name: str, words: Sequence[str], cases: Iterable[tuple[str, Guard]], stage: Stage = Stage.INDICATORS
) -> Machine:
    """Shows the first case that holds, and otherwise the first of its words, which is the safe one."""
    rules = (*(rule(None, word, guard) for word, guard in cases), rule(None, words[0], TRUE))
    return Machine(name, tuple(words), rules, stage, safe=words[0])


def restart_hold(name: str, signals_down: Guard, time: int, subject: str) -> Machine:
    """After an unclean stop a train may be running on a signal that it saw before, so time runs first."""
    return Machine(
        name,
        ("over", "held", "timing"),
        (
            rule("held", "timing", signals_down),
            rule("timing", "held", ~signals_down),
            rule("timing", "over", time_up(name) | on(WAIVE)),
        ),
        Stage.REQUESTS,
        timers={"timing": Timer(time)},
        cold="held",
        says=_RESTART_SAYS,
        subject=subject,
    )


def saying(machine: Machine, subject: str, says: Mapping[str, str]) -> Machine:
    """The same machine, with words for "why?"."""
    machine.subject, machine.says = subject, says
    return machine
