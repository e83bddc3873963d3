"""The editor's web server. One page at a time holds the work, and sends all of it after each edit."""

import asyncio
import secrets
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from http import HTTPStatus
from pathlib import Path
from typing import Any, Literal, TypeVar

from aiohttp import web
from pydantic import BaseModel, ValidationError

from ...config.layout.reader import no_collecting
from ...config.signalling import add_signals
from ...controller.logic.mistakes import BadInput
from ...controller.logic.units import parse_length
from ...controller.railroad import Railroad
from ..panel.access import Access
from ..panel.requests import refusal
from ..panel.site import Site
from ..tower.desk import Refused
from .forms import forms, wires
from .glance import Glance
from .learning import hears_events, learn
from .project import ChangedOnDisk, Project
from .trials import TrialRun, proof
from .work import Checked, Data, Work, keep_order

LONGEST = 16 * 2**20  # bytes in a message
_HOME_FROM_SWITCH = 81  # on the diagram
_PAGES = Path(__file__).parent / "static"
T = TypeVar("T")


class Asked(BaseModel):
    tab: str = ""
    work: Work | None = None
    style: Literal["ctc", "towers", "block"] = "towers"
    detect: bool = False
    text: str = ""


class Editor(Site):
    def __init__(
        self, project: Project, host: str = "127.0.0.1", port: int = 0, token: str | None = None
    ) -> None:
        super().__init__(Access(host, token), port, [web.post("/api/{verb}", self._answer)], LONGEST, _PAGES)
        self.allow("frame-src", "http://*:*")  # the trial run, on a port of its own
        self.project, self._checked = project, Checked(project.work, project.path)
        self._tab, self._origin, self._glancing = "", "", Glance()
        self._worker = ThreadPoolExecutor(1)  # so edits are taken in order, while a trial run goes on
        self._run, self._given_up = TrialRun(self.access), threading.Event()
        self._learning: asyncio.Task[Data] | None = None
        self._verbs: dict[str, Callable[[Asked], Awaitable[Data]]] = {
            "open": self._aside(self._open),
            "glance": self._glance,
            "check": self._aside(self._check),
            "draw": self._aside(self._draw),
            "keep": self._aside(self._keep),
            "save": self._aside(self._save),
            "save-copy": self._aside(self._save_copy),
            "reopen": self._aside(self._reopen),
            "signal": self._aside(self._signal),
            "length": self._aside(self._length),
            "wires": self._aside(self._wires),
            "prove": self._prove,
            "run": self._start_run,
            "listen": self._listen,
            "learn": self._learn,
            "stop": self._stop,
        }

    async def __aexit__(self, *_: object) -> None:
        await self._stop(Asked())
        await super().__aexit__()
        self._worker.shutdown()
        self.project.keep()

    def _aside(self, job: Callable[[Asked], T]) -> Callable[[Asked], Awaitable[T]]:
        return lambda asked: asyncio.get_running_loop().run_in_executor(self._worker, job, asked)

    async def _answer(self, request: web.Request) -> web.Response:
        self._spend(request, 1)
        if not self.access.controls(request.query.get("token", "")):
            raise web.HTTPForbidden(text="to edit, open the link with the token that towerman printed")
        if (verb := request.match_info["verb"]) not in self._verbs:
            raise web.HTTPNotFound
        body = await request.read()
        # Collecting garbage takes as long as the glance itself, so it waits until the page has its answer.
        with no_collecting() if verb in ("glance", "check") else nullcontext():
            asked = self._asked(verb, body)
            self._origin = f"http://{request.host}"
            response = await self._response(verb, asked)
            with suppress(ConnectionError):
                await response.prepare(request)
                await response.write_eof()
        self._glancing.tidy()
        return response

    def _asked(self, verb: str, body: bytes) -> Asked:
        try:
            asked = Asked.model_validate_json(body)
        except ValidationError as error:
            raise web.HTTPBadRequest(text=f"the editor cannot use that: {error.errors()[0]['msg']}") from None
        if verb != "open" and asked.tab != self._tab:
            raise web.HTTPGone(
                text="this layout has since been opened in another tab; reload to edit it here"
            )
        return asked

    async def _response(self, verb: str, asked: Asked) -> web.Response:
        try:
            return web.json_response({"ok": True, **await self._verbs[verb](asked)})
        except (Refused, BadInput, OSError) as error:
            told = refusal(HTTPStatus.CONFLICT, str(error), changed_on_disk=isinstance(error, ChangedOnDisk))
            return web.json_response(told.body, status=told.status)

    # The work

    def _open(self, _: Asked) -> Data:
        project, self._tab = self.project, secrets.token_hex(8)
        self._checked = Checked(project.work, project.path, self._checked)
        left_alone, notes, project.notes = project.left_alone(), project.notes, []
        return {
            "tab": self._tab,
            "file": str(project.path),
            "work": project.work.model_dump(mode="json"),
            "scale": project.scale,
            "left_alone": left_alone,
            "notes": notes,
            "spoilt": project.damage.names,
            "forms": forms(),
        }

    async def _glance(self, asked: Asked) -> Data:
        work = self._in_order(asked.work or self.project.work)
        mistakes = await asyncio.to_thread(self._glancing.mistakes, work, self.project.path)
        return {"mistakes": self.project.damage.before(mistakes)}

    def _in_order(self, work: Work) -> Work:
        graph, saved = work.graph, self.project.saved.graph
        graph.lines = keep_order(graph.lines, saved.lines)
        graph.plants = keep_order(graph.plants, saved.plants)
        return work

    def _whole(self) -> Railroad:
        """What is drawn of a file with mistakes in its track is not the railroad that its owner means."""
        if self.project.damage.mistakes:
            raise Refused("mend the mistakes first")
        return self._checked.whole()

    def _check(self, asked: Asked) -> Data:
        if asked.work:
            self._checked = Checked(self._in_order(asked.work), self.project.path, self._checked)
            self.project.work = asked.work
        findings, damage = self._checked.findings(), self.project.damage
        if damage.mistakes:
            findings = {"mistakes": damage.before(findings["mistakes"]), "provisos": []}
        return findings | {"unsaved": self.project.unsaved}

    def _draw(self, _: Asked) -> Data:
        self.project.keep()
        return self._checked.drawing(self.project.scale)

    def _keep(self, _: Asked) -> Data:
        """Refuses now what could not be saved later."""
        self.project.changes(self._checked)
        return {}

    def _save(self, _: Asked) -> Data:
        damaged, written = self.project.damage.mistakes, self.project.save(self._checked)
        return {"written": [path.name for path in written], "stale": bool(damaged and written)}

    def _save_copy(self, asked: Asked) -> Data:
        self.project.save_copy(self._checked)
        return self._open(asked)

    def _reopen(self, asked: Asked) -> Data:
        self.project.reopen()
        return self._open(asked)

    def _signal(self, asked: Asked) -> Data:
        if not self._checked.railroad:
            raise Refused("draw some track first")
        clear = _HOME_FROM_SWITCH / self.project.scale
        signalled = add_signals(self.project.work.graph, asked.style, asked.detect, clear)
        return {
            "graph": signalled.graph.model_dump(mode="json"),
            "fitted": signalled.fitted,
            "wanted": [each._asdict() for each in signalled.detectors if each.track not in signalled.fitted],
        }

    def _length(self, asked: Asked) -> Data:
        try:
            return {
                "feet": parse_length(asked.text, 1 if "scale" in self.project.work.graph.settings else None)
            }
        except ValueError as error:
            raise Refused(str(error)) from None

    def _wires(self, _: Asked) -> Data:
        return {"wires": wires(self._checked.railroad) if self._checked.railroad else {}}

    # Trying it

    async def _prove(self, _: Asked) -> Data:
        self._given_up.set()
        self._given_up = threading.Event()
        return await asyncio.to_thread(proof, self._whole(), self._given_up)

    async def _start_run(self, _: Asked) -> Data:
        return {"port": await self._run.start(self._whole(), self._origin)}

    async def _listen(self, asked: Asked) -> Data:
        """Answers once the boards have been read at rest; `learn` then waits for the change."""
        await self._stop(asked)
        self._whole()
        wiring, mistakes = self._checked.wiring
        if wiring is None:
            raise Refused(mistakes[0]["text"] if mistakes else "add a board first, under Wiring")
        if self.project.is_running():
            raise Refused("this railroad is running on its boards; stop it first")
        ready = asyncio.Event()
        learning = self._learning = asyncio.create_task(learn(wiring, ready))
        learning.add_done_callback(lambda task: task.cancelled() or task.exception())
        learning.add_done_callback(lambda _: ready.set())
        await ready.wait()
        return await self._learn(asked) if learning.done() else {"and_back": hears_events(wiring)}

    async def _learn(self, _: Asked) -> dict[str, Any]:
        if learning := self._learning:
            await asyncio.wait([learning])
        if learning is None or learning.cancelled():
            raise Refused("no input was learned")
        return learning.result()

    async def _stop(self, _: Asked) -> Data:
        self._given_up.set()
        if self._learning:
            self._learning.cancel()
            await asyncio.wait([self._learning])
        await self._run.stop()
        return {}
