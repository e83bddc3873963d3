"""One `towerman run`, from its files to its last signal at Stop."""

import asyncio
import hashlib
import json
import secrets
import sys
from collections.abc import Sequence
from contextlib import AsyncExitStack, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...config.files.bundled import bundled_layouts
from ...config.layout.reader import load_layout
from ...controller.logic.mistakes import suggest
from ..office.fast_clock import read_time
from ..office.office import Office
from ..office.operators import read_operators
from ..tower.desk import Refused
from ..tower.field import Fields
from ..tower.fingerprint import fingerprint
from ..tower.folder import FolderLock, default_folder, in_service
from ..tower.restart import Left, Start, restart_holds
from ..tower.state import Keeper, StateFile
from ..tower.terminal import Terminal
from ..tower.tower import Tower
from .lifetime import Serving, closed_by_signals, favour_the_loop, panel_for, show_panel
from .proof import ensure_proved
from .supervisor import supervised
from .upgrade import files_digest, lost_settings, start_after

if TYPE_CHECKING:
    from .. import wired
    from ..club.link import Link
    from ..recorder.recorder import Recorder
    from ..simulator.live import Simulation

_TO_TRY_PORTS = 0.3  # seconds


class Orders(NamedTuple):
    layout: str
    wiring: str | None = None
    state: Path | None = None
    fast: float = 1
    seed: int | None = None
    club: Path | None = None
    computer: str = ""
    serving: Serving = Serving()
    operators: Sequence[str] = ()
    clock: str = ""  # the time at which the fast clock starts, or `jmri`
    clock_rate: float | None = None


class Session:
    """Making one reads the files, and raises BadInput or Refused. Nothing is driven until `run`."""

    def __init__(self, orders: Orders, terminal: Terminal) -> None:
        self.orders, self.terminal, self.wired = orders, terminal, orders.wiring is not None
        self.whole = self.railroad = here = load_layout(orders.layout)
        self.folder = orders.state
        if orders.wiring is not None and self.folder is None:
            self.folder = default_folder(orders.layout, orders.wiring, orders.computer.casefold())
        # The fingerprint costs time, and a simulation that keeps nothing has no use for it.
        self.logic = fingerprint(self.whole.logic) if self.folder or orders.club else ""
        self.operators = read_operators(self.whole, orders.operators)
        self.jmri_clock = orders.clock.casefold() == "jmri"
        self.clock = read_time(orders.clock) if orders.clock and not self.jmri_clock else None
        self.link: Link | None = None
        self.boards: wired.WiredField | None = None
        self.share = ""
        if orders.club:
            here = self._join_club(orders.club).exchange.share.wired_part()
        if orders.wiring is not None:
            from ...config.wiring import load_wiring
            from ..wired import WiredField

            self.boards = boards = WiredField(here, load_wiring(orders.wiring, here))
            if self.link:
                self.link.exchange.landed = lambda: boards.dropped
        if self.jmri_clock and not (self.boards and self.boards.has_clock):
            raise Refused(
                "--clock jmri needs a wiring file with a board of type jmri; or give a time, as 6:00"
            )

    def _join_club(self, path: Path) -> "Link":
        from ...config.club import load_club
        from ..club.division import divide
        from ..club.link import Link
        from ..club.share import Share

        club, me = load_club(path, self.whole), self.orders.computer.casefold()
        if me not in club.computers:
            wrong = f"has no computer {me}" if me else "say which computer this is, with --as"
            raise Refused(f"{path}: {wrong}; {suggest(me, club.computers)}")
        owners = divide(self.whole, club.computers)
        share = Share(self.whole, owners, me)
        common = [self.logic, sorted(owners.items()), float(self.orders.fast), self.wired]
        self.link = Link(club, share, hashlib.sha256(json.dumps(common).encode()).hexdigest()[:32])
        self.railroad, self.share = share.railroad, json.dumps({"computer": me, "computers": club.computers})
        return self.link

    def run(self) -> None:
        """Raises Refused or Unsafe before anything is driven, and any other error after all is safe."""
        with (
            FolderLock(self.folder) if self.folder else nullcontext(),
            in_service(self.whole.files if self.wired else ()),
        ):
            unproved = ""
            if self.wired and self.folder:
                unproved = ensure_proved(self.whole, self.logic, self.folder, self.terminal.say)
            if sys.platform == "win32" and self.link:  # aiomqtt watches a socket, as the usual loop cannot
                with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
                    runner.run(self._serve(unproved))
            else:
                asyncio.run(self._serve(unproved))

    async def _serve(self, unproved: str) -> None:
        logic = self.railroad.logic
        layout = fingerprint(logic) if self.link else self.logic
        file = StateFile(self.folder, layout, self.wired, files_digest(self.whole)) if self.folder else None
        left = file.read(logic) if file else Left()
        start = start_after(self.railroad, layout, left, self.wired, self.folder)
        simulation = None if self.wired else self._simulation()
        tower = self._tower(start, simulation)
        tower.recall(left.record)
        keeper = Keeper(tower, file, start) if file else None
        office = Office(
            tower,
            simulation=simulation,
            keepers=[keeper] if keeper else [],
            operators=self.operators,
            notebook=file.path.with_name(file.path.name.replace("state", "office")) if file else None,
            jmri_clock=self.boards.fast_clock if self.boards and self.jmri_clock else None,
        )
        async with AsyncExitStack() as stack:
            stack.enter_context(closed_by_signals(tower, self.wired))
            await stack.enter_async_context(office)
            self._set_clock(office)
            panel = await stack.enter_async_context(panel_for(office, self.orders.serving))
            if file and keeper:
                await stack.enter_async_context(self._recorder(tower, file))
                await stack.enter_async_context(keeper)
            self.terminal.follow(tower)
            favour_the_loop()
            await stack.enter_async_context(tower)
            await self._check_ports()
            self._greet()
            show_panel(panel, self.orders.serving, self.terminal)
            tower.alarm("proof", unproved)
            if start.held and restart_holds(logic):
                tower.notice(
                    f"Plants hold their signals and run time first, because {start.held}. "
                    "If nothing is moving, press Waive on the panel."
                )
            elif start.doubt:
                tower.notice(f"Starting restrictive, because {start.doubt}.")
            if lost := lost_settings(logic, left):
                tower.alarm("lost", f"{', '.join(lost)} was on, but is no longer part of this layout")
            async with supervised():
                await tower.wait()
        self.terminal.say(self._farewell())

    def _set_clock(self, office: Office) -> None:
        rate = None if office.clock.setting.source == "timetable" else self.orders.clock_rate
        if self.clock is not None or rate is not None:
            office.clock.set(self.clock, rate, running=True)

    def _tower(self, start: Start, simulation: "Simulation | None") -> Tower:
        orders, fields = self.orders, [field for field in (self.boards, self.link) if field]
        values = start.values | (self.link.exchange.share.start if self.link else {})
        field = Fields(*fields) if len(fields) > 1 else next(iter(fields), None)
        return Tower(
            self.railroad,
            field,
            script=simulation,
            club=self.link,
            cold=self.wired,
            fast=orders.fast,
            start=values,
        )

    def _simulation(self) -> "Simulation":
        from ..simulator.live import Simulation

        seed = secrets.randbelow(10_000) if self.orders.seed is None else self.orders.seed
        return Simulation(
            seed, self._source(), self.whole if self.link else None, self.orders.clock_rate or 1
        )

    def _source(self) -> str:
        main = Path(self.whole.files[0] if self.whole.files else self.orders.layout).resolve()
        return next((name for name, path in bundled_layouts().items() if path.resolve() == main), str(main))

    def _recorder(self, tower: Tower, file: StateFile) -> "Recorder":
        from ..recorder.copies import copy_of
        from ..recorder.recorder import Recorder
        from ..recorder.store import FILE_NAME, Run

        about = self.railroad.title, self._source(), file.layout, self.orders.fast, self.wired, self.share
        return Recorder(tower, file.path.with_name(FILE_NAME), Run(tower.opened, *about, copy_of(self.whole)))

    async def _check_ports(self) -> None:
        """A serial port is tried at once. One that another program holds is refused, not waited for."""
        if self.boards:
            for _ in range(round(_TO_TRY_PORTS / 0.02)):
                await asyncio.sleep(0.02)
                if busy := self.boards.busy():
                    raise Refused("\n".join(busy))
                if not any(each.starting for each in self.boards.health()):
                    return

    def _greet(self) -> None:
        trains = self.railroad.plan.tracks and not self.link
        how = "on its boards" if self.wired else "on simulated trains" if trains else "with no boards"
        fast = f", with time releases divided by {self.orders.fast:g}" if self.orders.fast != 1 else ""
        self.terminal.say(f"{self.railroad.title} is running {how}{fast}. Ctrl-C stops it.")
        if self.folder:
            self.terminal.say(f"State and recording: {self.folder}")

    def _farewell(self) -> str:
        if self.boards and self.boards.unsafe:
            return "Stopped, but not every board confirmed that its signals are at Stop."
        return "Stopped, with every signal at Stop." if self.boards else "Stopped."
