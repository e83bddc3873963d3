"""What `run` and `replay` share as processes: the panel, the browser, and how they are told to end."""

import asyncio
import gc
import os
import signal
import sys
import threading
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager, nullcontext
from typing import TYPE_CHECKING, Any, NamedTuple

from ..office.office import Office
from ..tower.desk import Refused
from ..tower.terminal import Terminal
from ..tower.tower import Tower
from ..tower.windows import ended_with_its_window, kept_awake

if TYPE_CHECKING:
    from ..panel.server import Panel

USUAL_PORT = 8750


class Serving(NamedTuple):
    host: str = "127.0.0.1"
    port: int | None = None  # None: the usual one if it is free, and otherwise any
    token: str | None = None
    browser: bool = True


def favour_the_loop() -> None:
    """Call it once all is loaded, so that nothing else in the process holds up a signal for long."""
    gc.freeze()  # no collection need walk the railroad
    gc.enable()
    sys.setswitchinterval(0.0005)  # how long the recorder's thread, or a drawing's, may keep the interpreter


@asynccontextmanager
async def panel_for(office: Office, serving: Serving) -> AsyncIterator["Panel"]:
    """Raises Refused if it cannot listen."""
    # Only now, so that the web server fits in the memory that loading has let go of.
    from ..panel.server import Panel
    from ..panel.site import PanelError

    async with AsyncExitStack() as stack:
        ports = [USUAL_PORT, 0] if serving.port is None else [serving.port]
        while True:
            try:
                panel = Panel(office, host=serving.host, port=ports.pop(0), token=serving.token)
                await stack.enter_async_context(panel)
                break
            except PanelError as error:
                if not ports:
                    raise Refused(str(error)) from None
        yield panel


def show_panel(panel: "Panel", serving: Serving, terminal: Terminal) -> None:
    terminal.say(f"Panel: {panel.url}")
    for operator in panel.office.operators:
        terminal.say(
            f"For {operator.name} ({', '.join(operator.territory or ())}): {panel.url_for(operator)}"
        )
    if panel.access.token:
        terminal.say(f"To watch only: {panel.view_url}")
    if serving.browser:
        open_browser(panel.url)


def open_browser(url: str) -> None:
    # With no desktop, `webbrowser` would start a text browser in this very terminal.
    desktop = sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
    if desktop:
        import webbrowser

        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


@contextmanager
def closed_by_signals(tower: Tower, wired: bool = False) -> Iterator[None]:
    """Ctrl-C, a kill or a closed terminal closes the tower in good order, however often it comes."""
    loop = asyncio.get_running_loop()
    handlers: dict[str, Any] = dict.fromkeys(
        ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"), lambda *_: loop.call_soon_threadsafe(tower.close)
    )
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) is signal.SIG_IGN:
        del handlers["SIGHUP"]  # under nohup
    if wired:
        handlers["SIGTSTP"] = signal.SIG_IGN  # Ctrl-Z would freeze real signals as they stand
    numbers = {getattr(signal, name): each for name, each in handlers.items() if hasattr(signal, name)}
    before = {number: signal.signal(number, each) for number, each in numbers.items()}
    try:
        with ended_with_its_window(handlers["SIGINT"]), kept_awake() if wired else nullcontext():
            yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
