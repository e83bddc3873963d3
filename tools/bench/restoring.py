"""Brings a plant back to rest as a person would, since no bench can reset a rack's relays."""

from collections.abc import Iterator, Mapping

from ...config.scenario import Press, Set, Step
from .rehearsal import Rehearsal


def restore(run: Rehearsal, rested: Mapping[str, str]) -> bool:
    """Adds the steps. False if the logic still remembers something after them."""
    railroad, values = run.railroad, run.values
    answers = {each.input: each.answers.get(values[each.output]) for each in railroad.feedback}
    run.do(
        Set({name: answers.get(name) or rested[name] for name in railroad.logic.inputs if name in run.wired})
    )
    _wait(run, rested)
    while left := _astray(run, rested):
        for steps in _remedies(run, left):
            trial = run.copy()
            for step in steps:
                trial.do(step)
                _wait(trial, rested)
            if run.can(*steps) and len(_astray(trial, rested)) < len(left):
                run.adopt(trial)
                break
        else:
            return False
    return True


def _wait(run: Rehearsal, rested: Mapping[str, str]) -> None:
    run.wait_until(lambda each: each.desk.next_due is None or not _astray(each, rested))


def _astray(run: Rehearsal, rested: Mapping[str, str]) -> list[str]:
    return [name for name in run.railroad.logic.named if run.values[name] != rested[name]]


def _remedies(run: Rehearsal, astray: list[str]) -> Iterator[tuple[Step, ...]]:
    railroad = run.railroad
    plants = {railroad.logic.named[name].plant for name in astray}
    lines = {button: controls for controls in railroad.controls.values() for button in controls.line.values()}
    buttons = [
        name
        for name, device in railroad.devices.items()
        if device.kind in ("button", "key") and device.plant in plants and name in run.wired
    ]
    yield from ((Press((name,)),) for name in buttons if name not in lines)
    # With no levers, only a route will put a switch back.
    yield from ((Press((name,)), Press((lines[name].cancel,))) for name in buttons if name in lines)
