"""Pulsed outputs of one board: one at a time, and never left on."""

import asyncio
import time
from collections.abc import Callable

from .outputs import Channel
from .points import Point

_REST = 1  # pulse lengths between pulses, for a capacitor to charge
_REST_AFTER_FAILURE = 9  # a pulse that is tried for ever still heats its coil only a tenth of the time


class Pulser:
    def __init__(self, want: Callable[[Channel, bool, bool], None], done: Callable[[Point], None]) -> None:
        self._want = want
        self._done = done
        self._asked: set[Point] = set()
        self.owed: dict[Point, Channel] = {}
        self.active: Channel | None = None
        self._given = False
        self._timer: asyncio.TimerHandle | None = None
        self._rested_at = 0.0

    def ask(self, channel: Channel, on: bool) -> None:
        if on and channel.point not in self._asked:
            self._asked.add(channel.point)
            self.owed[channel.point] = channel
        elif not on:
            self._asked.discard(channel.point)
            self.owed.pop(channel.point, None)
            if channel is self.active:
                self.abandon()

    def advance(self) -> None:
        """Called while the board answers: close the last pulse once it shows off, and start the next."""
        now = time.monotonic()
        if channel := self.active:
            if channel.wanted != channel.safe or not channel.confirmed:
                return
            self.active = None
            self._rested_at = now + (channel.output.pulse or 0) * (
                _REST if self._given else _REST_AFTER_FAILURE
            )
            if self._given:
                self.owed.pop(channel.point, None)
            self._done(channel.point)
        if now >= self._rested_at:
            self.active = next((c for c in self.owed.values() if c.confirmed and not c.fault), None)
            if self.active:
                self._given = False
                self._want(self.active, not self.active.safe, False)

    def sent(self, channel: Channel) -> None:
        if channel is self.active and channel.sent != channel.safe and self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(channel.output.pulse or 0, self._end, True)

    def abandon(self) -> None:
        """The pulse under way may not have reached its coil. End it now; it is still owed."""
        self._end(False)

    def _end(self, given: bool) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer, self._given = None, given
        if self.active:
            self._want(self.active, bool(self.active.safe), True)
