"""Works points as MQTT topics.

A poll is a message to ourselves: once it is back, the broker has passed on all that went before it.
The board is the sender beyond the broker, and is alive only while that keeps publishing.
"""

import asyncio
import contextlib
import itertools
import logging
import math
import secrets
import socket
import time
from collections import defaultdict
from collections.abc import Iterable, Sequence

import aiomqtt

from ..board import Board
from ..faults import BusError, ExchangeError, Trouble
from ..link import CONNECT_TIMEOUT
from ..outputs import Write
from ..points import Point, Value
from ..polling import Costs, PolledBus, Reading
from .settings import MqttSettings, level_of, payload_for

Sender = Board[MqttSettings]
DEFAULT_STALE = 3.0
OWN_TOPIC = "towerman/$alive"
_REFRESH = 2.0
_AT_A_TIME = 10  # writes that are not urgent, which is as many as an urgent one may wait for
_BROKER = 0.01  # allowed for a round trip
_NOT_ALLOWED = (4, 5, 134, 135)
_quiet = logging.getLogger(__name__)
_quiet.addHandler(logging.NullHandler())


class MqttBus(PolledBus[MqttSettings]):
    interval = 0.1
    reopen_after = 3.0
    _client: aiomqtt.Client
    _listener: asyncio.Task[None]
    _failure: Exception | None = None

    def __init__(self, boards: Sequence[Sender]) -> None:
        super().__init__(boards)
        board = self._board = boards[0]
        board.stale = self.settings.stale or DEFAULT_STALE
        self.interval = min(0.5, board.stale / 6)
        self._inputs: dict[str, list[Point]] = defaultdict(list)
        for point in board.inputs:
            self._inputs[self.settings.topic(point)].append(point)
        self._outputs = {self.settings.topic(point): point for point in board.outputs}
        self._in_turn = itertools.cycle(board.outputs)
        self._own_topic = self.settings.channel + OWN_TOPIC
        self._will_topic = self.settings.channel + self.settings.will_topic
        self._identifier = f"towerman-{secrets.token_hex(6)}"
        self._pings = itertools.count()
        self._ping = ""
        self._pong = asyncio.Event()
        self._latest: dict[str, tuple[str, float]] = {}  # payload and time, by topic
        self._echoed: set[str] = set()  # output topics heard since the last poll
        self._sender_at = self._surveyed_at = self._refreshed_at = self._connected_at = -math.inf

    def costs(self, board: Sender) -> Costs:
        return Costs(_BROKER, _BROKER, board.settings.timeout)

    def delays(self) -> tuple[float, float]:
        return _BROKER, 2 * _BROKER  # inputs are not waited for, but sent

    async def serve(self) -> None:
        settings = self.settings
        self._client = aiomqtt.Client(
            settings.host,
            settings.port,
            username=settings.username,
            password=settings.password.get_secret_value() if settings.password else None,
            identifier=self._identifier,
            will=aiomqtt.Will(self._own_topic, "lost"),
            keepalive=5,
            timeout=CONNECT_TIMEOUT,
            logger=_quiet,
            queue_type=self._inbox(),
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
        )
        self._client.pending_calls_threshold = len(self._outputs) + 1
        connecting = asyncio.create_task(self._client.__aenter__())
        try:
            await asyncio.shield(connecting)  # aiomqtt cannot be interrupted here
            await self._converse()
        except aiomqtt.MqttError as error:
            if isinstance(error, aiomqtt.MqttCodeError) and error.rc in _NOT_ALLOWED:
                raise BusError(
                    Trouble.REFUSED, "the broker refuses us; check `username` and `password`"
                ) from error
            message = f"no broker at {self.name} ({error}); check `host` and `port`, and that it runs"
            raise BusError(Trouble.UNREACHABLE, message) from error
        finally:
            await asyncio.gather(connecting, return_exceptions=True)
            # Also after a failed attempt, which would otherwise keep its socket.
            with contextlib.suppress(aiomqtt.MqttError, TimeoutError):
                async with asyncio.timeout(0.2):
                    await self._client.__aexit__(None, None, None)

    async def _converse(self) -> None:
        self._latest.clear()
        self._failure = None
        self._sender_at, self._connected_at = -math.inf, time.monotonic()
        self._listener = asyncio.create_task(self._listen())
        try:
            topics = {*self._inputs, *self._outputs, self._own_topic, self._will_topic}
            await self._client.subscribe([(t, 0) for t in {*topics, self.settings.sender_topic} if t])
            await self._publish_safe()
            await self.take_turns()
        except BusError:
            await self._publish_safe()  # a broker that does not answer may still hear, until we hang up
            raise
        finally:
            self._listener.cancel()
            await asyncio.gather(self._listener, return_exceptions=True)

    async def _publish_safe(self) -> None:
        for point, channel in self._board.outputs.items():
            if channel.safe is not None:
                await self._publish(point, channel.safe)

    def between_exchanges(self) -> None:
        if self._listener.done():
            self._listener.result()

    def batch(self, board: Sender, due: Sequence[Write]) -> Sequence[Write]:
        return due if due[0].urgent else due[:_AT_A_TIME]

    async def write(self, board: Sender, writes: Sequence[Write]) -> None:
        if len(writes) == 1:
            return await self._publish(writes[0].point, writes[0].value)
        # Tasks start in order, so the messages keep theirs, and leave together.
        sent = (self._publish(write.point, write.value) for write in writes)
        for outcome in await asyncio.gather(*sent, return_exceptions=True):
            if outcome:
                raise outcome

    async def poll(self, board: Sender) -> Reading:
        await self._round_trip()
        now = time.monotonic()
        oldest = now - board.stale + self.interval
        if self.settings.sender_topic and self._sender_at < oldest:
            message = (
                f"nothing live comes on {self.settings.sender_topic}; start JMRI or the node, and have it "
                "publish there each second"
            )
            if not board.fault:
                board.lost(Trouble.SILENT, message)
            raise ExchangeError(Trouble.SILENT, message, link_works=True)
        echoed, self._echoed = self._echoed, set()
        if not board.fault:
            self._refresh(now)
            if (
                now < self._surveyed_at + self.interval / 2
            ):  # it follows a write; inputs are told as they come
                return Reading(outputs=self._shown(echoed))
        self._surveyed_at = now
        inputs: dict[Point, bool | None] = {}
        for topic, points in self._inputs.items():
            payload, heard_at = self._latest.get(topic, (None, now))
            if not self.settings.sender_topic and heard_at < oldest:
                payload = None
            for point in points:
                inputs[point] = None if payload is None else level_of(point, payload)
                silent = payload is None and self._connected_at < oldest
                message = f"nothing fresh comes on {topic}; check the name, and that its sender runs"
                board.point_trouble(point, Trouble.SILENT if silent else None, message)
        return Reading(inputs, self._shown(self._outputs))

    def _refresh(self, now: float) -> None:
        """Each output has its turn once in `_REFRESH`, a share at each poll, so that there is no flood."""
        count = len(self._outputs)
        if share := int(min(1, (now - self._refreshed_at) / _REFRESH) * count):
            self._refreshed_at = max(now - _REFRESH, self._refreshed_at) + share / count * _REFRESH
            channels = (self._board.outputs[point] for point in itertools.islice(self._in_turn, share))
            self._board.repeat(
                c.point for c in channels if c.safe not in (None, c.sent) and not c.output.pulse
            )

    def _shown(self, topics: Iterable[str]) -> dict[Point, Value]:
        shown: dict[Point, Value] = {}
        for topic in topics:
            point = self._outputs[topic]
            sent, (payload, _) = self._board.outputs[point].sent, self._latest.get(topic, (None, 0))
            if sent is not None and payload is not None:
                shown[point] = sent if payload == payload_for(point, sent) else f"`{payload}`"
        return shown

    async def _publish(self, point: Point, value: Value) -> None:
        # A retained Clear would outlive a crash. What is not retained is refreshed instead.
        retain = self._board.outputs[point].safe in (None, value)
        await self._client.publish(self.settings.topic(point), payload_for(point, value), retain=retain)

    async def _round_trip(self) -> None:
        self._ping = f"{self._identifier} {next(self._pings)}"
        self._pong.clear()
        await self._client.publish(self._own_topic, self._ping)
        try:
            async with asyncio.timeout(self.settings.timeout):
                await self._pong.wait()
        except TimeoutError:
            message = f"the broker at {self.name} does not answer; check the network, and that we may publish"
            raise ExchangeError(Trouble.SILENT, message) from None
        self.between_exchanges()

    def _inbox(self) -> type[asyncio.Queue[aiomqtt.Message]]:
        """Takes each message as it is read. aiomqtt's iterator would make a task to fetch each one."""
        bus = self

        class Inbox(asyncio.Queue[aiomqtt.Message]):
            def put_nowait(self, item: aiomqtt.Message) -> None:
                if bus._listener.done() or bus._failure:
                    return
                try:
                    payload = bytes(item.payload[:200]).decode(errors="replace")
                    bus._notice(item.topic.value, payload, live=not item.retain)
                except Exception as error:
                    bus._failure = error
                    super().put_nowait(item)

        return Inbox

    async def _listen(self) -> None:
        """Ends with the connection, or with an error that the inbox met."""
        try:
            async for _ in self._client.messages:
                assert self._failure
                raise self._failure
        finally:
            self._pong.set()
            self.wake()

    def _notice(self, topic: str, payload: str, live: bool) -> None:
        if topic == self._own_topic:
            if payload == self._ping:
                self._pong.set()
        elif topic == self._will_topic and payload.lower() in ("lost", "offline"):
            if live and self.settings.sender_topic:
                self._sender_at = -math.inf
                self._board.lost(Trouble.SILENT, "the broker says that the sender has gone; restart it")
            elif live:
                self._latest = {t: latest for t, latest in self._latest.items() if t not in self._inputs}
                self._board.heard(dict.fromkeys(self._board.inputs))
        elif topic in self._outputs:
            if live:
                self._latest[topic] = (payload, time.monotonic())
                self._echoed.add(topic)
        else:
            if topic == self.settings.sender_topic and live:
                self._sender_at = time.monotonic()
            if topic in self._inputs and (live or self.settings.sender_topic):
                self._latest[topic] = (payload, time.monotonic())
                self._board.heard({point: level_of(point, payload) for point in self._inputs[topic]})
