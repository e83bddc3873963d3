"""The editor on a plan of 100 switches: frames while dragging, and the wait for a mistake.

Two plans: a signalled yard, and a CTC line of 50 passing sidings, which has 300 signals and 100 plants.
`towerman edit` runs in its own process, and the page in headless Chromium, with no GPU. A switch is dragged,
then new track, then the sheet, with one pointer move in each of 120 frames. The wait runs, in the page, from
an edit to the frame that lists its mistake; and from undoing it, to the frame with the provisos instead.
Every track, switch, signal, motor and indicator is wired. Each wait is the median of three. Edits are made
in the middle of the plan, where they have the most neighbours. The last two reach all of it.
"""

import asyncio
import shutil
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

from long_railroad import show
from playwright.async_api import async_playwright

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from plans import yard

EDITS = 3
TAKEN_BACK = ("track", "aspect")
DRAG = """async ([x, y]) => {
  const [sheet, frame] = [document.getElementById("sheet"), () => new Promise(requestAnimationFrame)];
  const times = [];
  for (let n = 0; n <= 120; n++) {
    const at = {clientX: x + 2 * n, clientY: y + 60 * Math.sin(n / 9), pointerId: 1, pointerType: "mouse"};
    sheet.dispatchEvent(new PointerEvent("pointermove", at));
    times.push(await frame());
  }
  return 120_000 / (times.at(-1) - times[0]);
}"""
EDIT = """async ([change, words]) => {
  const [{edit, undo}, {on}] = [await import("./work.js"), await import("./model.js")];
  const [found, start] = [new Promise((resolve) => on("findings", resolve)), performance.now()];
  const middle = (list) => list[list.length >> 1];
  const [one, key] = [(table) => middle(Object.values(table)), (table) => middle(Object.keys(table))];
  const tower = ({plants}) => middle(Object.values(plants).filter(({signals}) => signals));
  const home = ({signals, plants}) => signals[tower({plants}).signals.at(-1)];
  const changes = {
    setting: ({graph}) => (tower(graph).time = "soon"),
    plant: ({graph}) => (graph.plants.Twin = tower(graph)),
    route: ({graph}) => (tower(graph).without = ["nowhere"]),
    wiring: ({wiring}) => (wiring.points.Q = one(wiring.points)),
    track: ({graph}) => (one(graph.signals).settings.heads = "many"),
    aspect: ({graph}) => (home(graph).settings.aspects = ["stop"]),
    relay: ({graph}) => {
      one(graph.edges).speed = "33mph";
      graph.plants.Logic = {kind: "relay-logic", equations: `LAMP = ${key(graph.signals)}.rout`};
    },
    name: ({graph}) => (one(graph.edges).track = `${key(graph.signals)}.lock`),
    unwired: ({graph}) => (home(graph).settings.heads = "1"),
    everywhere: ({graph}) => (graph.settings.detected = "no"),
    whole: ({graph}) => {
      for (const edge of Object.values(graph.edges)) edge.speed = "33mph";
      tower(graph).without = ["nowhere"];
    },
  };
  change ? edit(changes[change]) : undo();
  await found;
  await new Promise(requestAnimationFrame);
  const listed = document.querySelector("#mistakes ul").textContent;
  if (change ? !listed.includes(words) : listed) throw new Error(`${change}: the list is wrong: ${listed}`);
  return performance.now() - start;
}"""
AS_IT_IS = 'async () => JSON.stringify((await import("./work.js")).state.work)'
A_SWITCH = """async () => {
  const {nodes} = (await import("./work.js")).state.work.graph;
  const {at} = Object.values(nodes).filter(({kind}) => kind === "switch")[30];
  const {x, y} = new DOMPoint(...at).matrixTransform(document.getElementById("overlay").getScreenCTM());
  return [x, y];
}"""
WAITS = {  # each with some words of its message
    "track": ("a mistake in the track", "many"),
    "setting": ("a wrong setting", "soon"),
    "plant": ("a clash of plants", "already belongs"),
    "route": ("a mistake found in building a plant", "no route nowhere"),
    "wiring": ("a mistake in the wiring", "no device Q"),
    "aspect": ("a signal with no aspect", "no aspect"),
    "relay": ("an unknown name in relay equations", "not defined"),
    "name": ("a name that the locking uses", "already used"),
    "unwired": ("wiring made wrong by an edit", "head"),
    "everywhere": ("wiring made wrong all over the plan", "no device"),
    "whole": ("a mistake made with a change to every block", "no route nowhere"),
}
SIDINGS = """
lines:
  Main:
    - end: West
    - repeat: 1 to 50
      each:
        - track: A<n>
        - {signal: 2R<n>, governs: east}
        - track: W<n>T
        - switch: W<n>
        - {signal: 2LA<n>, governs: west}
        - track: M<n>
        - {signal: 4RA<n>, governs: east}
        - track: E<n>T
        - switch: E<n>
        - {signal: 4L<n>, governs: west}
    - track: Z
    - end: East
  Siding <n>:
    repeat: 1 to 50
    along: [switch: W<n>, {signal: 2LB<n>, governs: west}, track: S<n>, {signal: 4RB<n>, governs: east},
      switch: E<n>]
plants:
  West <n>: {repeat: 1 to 50, kind: interlocking, signals: [2R<n>, 2LA<n>, 2LB<n>]}
  East <n>: {repeat: 1 to 50, kind: interlocking, signals: [4L<n>, 4RA<n>, 4RB<n>]}
  Dispatcher: {kind: ctc}
"""


def written_out(text, path):
    """The editor leaves repeats alone."""
    from towerman.config.graph import write_layout
    from towerman.config.layout import load_layout, read_graph
    from towerman.config.wiring.draft import draft_wiring

    path.write_text(text)
    graph = read_graph(path)
    assert sum(node.kind == "switch" for node in graph.nodes.values()) >= 100
    path.write_text(write_layout(graph))
    wiring = draft_wiring(load_layout(path), "modbus-tcp").partition("  # Buttons")[0]
    path.with_suffix(".wiring.yaml").write_text(wiring)
    return path


async def measure(page, title):
    def settled():
        return page.wait_for_selector("body[data-settled=true]", state="attached", timeout=120_000)

    await settled()
    waits = defaultdict(list)
    for change in [*WAITS] * EDITS:
        # An edit that spoils the track is taken back unasked.
        for deed in [change] if change in TAKEN_BACK else [change, ""]:
            waits[deed].append(await page.evaluate(EDIT, [deed, WAITS[change][1]]))
            await settled()
    for change, (what, _) in WAITS.items():
        wait = median(waits[change])
        show(f"{title}: {what} shows", f"{wait:.0f} ms", "goal 200 ms", wait <= 200)
    show(f"{title}: all is built, and the provisos show", f"{median(waits['']):.0f} ms")

    async def processor_time():
        return sum(
            each["cpuTime"] for each in (await system.send("SystemInfo.getProcessInfo"))["processInfo"]
        )

    system = await page.context.browser.new_browser_cdp_session()
    switch = await page.evaluate(A_SWITCH)
    for what, tool, (x, y) in (
        ("a switch", "v", switch),
        ("new track", "t", (300, 160)),
        ("the sheet", "v", (9, 99)),
    ):
        before = await page.evaluate(AS_IT_IS)
        await page.keyboard.press(tool)
        await page.mouse.move(x, y)
        await page.mouse.down()
        used = await processor_time()
        rate = await page.evaluate(DRAG, [x, y])
        used = await processor_time() - used
        await page.mouse.move(x + 200, y + 50)
        await page.mouse.up()
        await settled()
        assert (await page.evaluate(AS_IT_IS) != before) == (what != "the sheet"), f"{what} was not dragged"
        show(f"{title}: dragging {what}", f"{rate:.1f} frames/s", "goal 60", rate >= 59)
        show("  Chromium's processor time, in each frame", f"{used / 0.12:.1f} ms")


async def main():
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for title, text in (("Yard", yard(50)), ("50 sidings", SIDINGS)):
            with tempfile.TemporaryDirectory() as folder:
                path = written_out(text, Path(folder, "plan.yaml"))
                command = sys.executable, "-u", "-m", "towerman", "edit", path, "--port=0", "--no-browser"
                editor = await asyncio.create_subprocess_exec(*command, stdout=asyncio.subprocess.PIPE)
                try:
                    await editor.stdout.readuntil(b"Editor: ")
                    page = await browser.new_page(viewport={"width": 1440, "height": 900})
                    await page.goto((await editor.stdout.readline()).decode().strip())
                    await measure(page, title)
                    await page.close()
                finally:
                    editor.terminate()
                    await editor.wait()


if __name__ == "__main__":
    asyncio.run(main())
