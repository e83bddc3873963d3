"""The editor in Chromium, worked by mouse, finger and keyboard."""

import re
import shutil
from pathlib import Path

import pytest
from browsers import button
from editors import draw_the_tutorials_oval, editing
from playwright.async_api import expect
from rigs import RIGS

from towerman.config.layout.reader import load_layout
from towerman.config.wiring import load_wiring

pytestmark = pytest.mark.asyncio(loop_scope="module")
HOME = Path(__file__).parents[2] / "cases" / "home"
COUNTING = """() => {
  window.deeds = {pointerdown: 0, keydown: 0};
  for (const type in deeds) addEventListener(type, () => deeds[type]++, true);
}"""
ON_THE_SCREEN = """(at) => {
  const {x, y} = new DOMPoint(...at).matrixTransform(document.getElementById("overlay").getScreenCTM());
  return [x, y];
}"""


async def test_from_an_empty_sheet_to_a_train_on_a_proved_oval(browser, tmp_path):
    async with editing(browser, tmp_path / "layout.yaml") as hand:
        page = hand.page
        await page.evaluate(COUNTING)
        await draw_the_tutorials_oval(hand)
        assert re.fullmatch(r"All \d+ claims are proved", await page.inner_text("#proof b"))
        await hand.press("Save")
        await expect(page.locator("#toast")).to_have_text("Saved layout.yaml")
        await hand.press("Run trains")
        train = page.frame_locator("#trial iframe").locator("#board .train").first
        await expect(train).to_be_visible()
        await expect(train).not_to_have_attribute("style", await train.get_attribute("style"))
        deeds = await page.evaluate("deeds")
        assert 0 < deeds["pointerdown"] <= 25 and deeds["keydown"] == 0
    plan = load_layout(tmp_path / "layout.yaml").plan
    assert (len(plan.switches), len(plan.signals)) == (2, 6)
    assert not [node for node in plan.nodes if node.kind in ("end", "bumper")]


async def test_a_line_goes_on_in_a_new_page_and_comes_back_as_a_loop(browser, tmp_path):
    async with editing(browser, tmp_path / "layout.yaml") as hand:
        page = hand.page

        async def choose_end(name):
            await page.locator("#drawing").get_by_text(name, exact=True).wait_for()
            (node,) = (node for node in hand.graph.nodes.values() if node.name == name)
            await hand.click(*await page.evaluate(ON_THE_SCREEN, node.at))

        await hand.drag((108, 305), (972, 305))
        await hand.press("Select")
        await hand.press("Add page")
        await expect(hand.drawn("B1")).not_to_be_in_viewport()
        await hand.fill("Name", "Staging")
        await page.select_option("#page", "")
        await choose_end("End 2")
        await page.get_by_label("Goes on").select_option("on Staging")
        await hand.settled()
        await expect(page.locator("#page")).to_have_value("Staging")
        await page.get_by_label("Goes on").select_option("at End 1, on Main")
        await hand.settled()
        await hand.press("Save")
        railroad = load_layout(hand.project.path)
        assert {drawn.page for drawn in railroad.positions.values()} == {"", "Staging"}
        assert not railroad.plan.landmarks

        await page.select_option("#page", "")
        await hand.choose("B1")
        await page.locator("#form").get_by_label("Page").select_option("Staging")
        await hand.settled()
        await hand.press("Save")
        assert {drawn.page for drawn in load_layout(hand.project.path).positions.values()} == {"Staging"}


async def test_each_tool_by_mouse(browser, tmp_path):
    async with editing(browser, tmp_path / "layout.yaml") as hand:
        page = hand.page
        await hand.drag((108, 305), (972, 305))
        await hand.drag((108, 413), (972, 413))
        await hand.drag((270, 305), (378, 413))
        await hand.drag((270, 413), (378, 305))
        await hand.drag((594, 413), (702, 521), (900, 521))
        await hand.drag((800, 170), (800, 360))
        for tool, point in (("Cut", (486, 413)), ("Signal", (189, 430)), ("Road", (900, 305))):
            await hand.press(tool)
            await hand.click(*point)
        await hand.press("Station")
        await hand.click(850, 521)
        await hand.press("Save")
        await expect(page.locator("#status")).to_have_text("layout.yaml")
        plan = load_layout(hand.project.path).plan
        assert sorted(each.kind for each in plan.switches.values()) == ["crossover", "crossover", "switch"]
        kinds = [node.kind for node in plan.nodes]
        assert [kinds.count(kind) for kind in ("diamond", "road", "station", "bumper")] == [2, 1, 1, 1]
        assert plan.direction(plan.signals["S1"].rear) == "east"  # it has its trains on its left

        await hand.choose("S1")
        await hand.fill("Name", "<b>Home</b>")
        await expect(page.locator("#drawing .signal .name")).to_have_text("<b>Home</b>")
        node = hand.graph.signals["<b>Home</b>"].node
        x, y = hand.graph.nodes[node].at
        await hand.drag((189, 413), (216, 418))
        assert hand.graph.nodes[node].at == (x + 27, y)
        before = hand.graph
        await hand.click(760, 521)
        await hand.press("Delete")
        assert hand.kinds().count("switch") == 4
        await hand.press("Undo")
        assert hand.graph == before
        await hand.press("Redo")
        assert hand.kinds().count("switch") == 4

        await page.reload()  # as if the tab had been closed
        await expect(page.locator("#status")).to_contain_text("not saved")
        await expect(page.locator("#drawing .signal .name")).to_have_text("<b>Home</b>")


async def test_by_keyboard_alone(browser, tmp_path):
    async with editing(browser, tmp_path / "layout.yaml") as hand:
        await hand.keys("t", "Enter", *["ArrowRight"] * 12, "Enter", "Enter")
        await hand.keys(*["ArrowLeft"] * 6, "Enter", *["ArrowRight", "ArrowDown"] * 4, "Enter", "Enter")
        assert hand.kinds() == ["bumper", "end", "end", "switch"]
        await hand.keys("s", *["ArrowLeft"] * 7, *["ArrowUp"] * 4, "Enter")
        await hand.keys("F2", "Q", "Enter")
        node = hand.graph.signals["Q"].node
        x, y = hand.graph.nodes[node].at
        await hand.keys("Escape", "Shift+ArrowLeft")
        assert hand.graph.nodes[node].at == (x - 27, y)
        await hand.keys("Delete")
        assert not hand.graph.signals
        await hand.keys("Control+z", "Control+s")
        await expect(hand.page.locator("#toast")).to_have_text("Saved layout.yaml")
    assert list(load_layout(tmp_path / "layout.yaml").plan.signals) == ["Q"]


async def test_by_finger(browser, tmp_path):
    upright = {"viewport": {"width": 768, "height": 1024}, "has_touch": True, "is_mobile": True}
    async with editing(browser, tmp_path / "layout.yaml", **upright) as hand:
        page = hand.page
        screen = await page.context.new_cdp_session(page)

        async def touch(*moments):
            for number, fingers in enumerate([*moments, []]):
                kind = "touchEnd" if not fingers else "touchMove" if number else "touchStart"
                points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(fingers)]
                await screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            await hand.settled()

        await touch([(100, 350)], [(300, 354)], [(650, 350)])
        await touch([(230, 365)], [(400, 360)], [(560, 340)])  # along it, and not very well
        assert hand.kinds() == ["end", "end", "switch", "switch"]
        await button(page, "Signal").tap()
        await expect(button(page, "Signal")).to_have_attribute("aria-pressed", "true")
        await touch([(160, 375)])
        assert list(hand.graph.signals) == ["S1"]
        before, view = hand.graph, await page.get_attribute("#overlay", "viewBox")
        await touch([(300, 500), (400, 500)], [(250, 500), (450, 500)], [(200, 500), (500, 500)])
        await expect(page.locator("#overlay")).not_to_have_attribute("viewBox", view)
        assert hand.graph == before


async def test_forms_mistakes_provisos_and_wiring(browser, tmp_path):
    path = Path(shutil.copy(HOME / "one-head.yaml", tmp_path))
    async with editing(browser, path) as hand:
        page = hand.page
        await hand.choose("2R")
        await hand.fill("Name", "Home")
        assert [plant["signals"] for plant in hand.graph.plants.values()] == [["Home"]]

        await hand.press("Plants")
        await page.click("#form li button")
        await hand.fill(re.compile("^Time"), "soon")
        await expect(page.locator("#mistakes li")).to_contain_text("soon")
        await expect(page.locator("#overlay .mistake")).not_to_have_attribute("d", "")
        await hand.press("Undo")
        await expect(page.locator("#overlay .mistake")).to_have_attribute("d", "")

        await hand.choose("1T")
        await expect(page.locator("#form .field", has_text="Detected").locator("small")).not_to_be_empty()
        await page.get_by_label("Detected").select_option("no")
        await expect(page.locator("#form .proviso").first).to_contain_text("1T")
        await expect(page.locator("#overlay .proviso")).not_to_have_attribute("d", "")
        await hand.press("Undo")

        await hand.press("Wiring")
        await page.select_option("#add-board", "modbus-tcp")
        await hand.fill("Host", "127.0.0.1")
        await hand.choose("WA")
        await hand.fill("Point", "board1.in.7")
        await hand.choose("Home")
        await page.locator("[data-wires=Home]").get_by_role("button", name="Use the next free").click()
        await hand.press("Save")
        await expect(page.locator("#toast")).to_have_text("Saved one-head.yaml and one-head.wiring.yaml")
    assert path.read_text() == (HOME / path.name).read_text().replace("2R", "Home")
    wiring = load_wiring(tmp_path / "one-head.wiring.yaml", load_layout(path), whole=False)
    assert [str(point) for point in wiring.inputs["WA"].points] == ["board1.in.7"]
    assert "Home" in wiring.outputs


UNSAFE = """
lines:
  Main: [end: West, track: A, {signal: S, governs: east}, track: B, end: East]
plants:
  Rack:
    kind: relay-logic
    equations: |
      output BELL
      BELL = B=occupied
      never BELL
"""


async def test_a_broken_claim_plays_on_the_diagram(browser, tmp_path):
    (path := tmp_path / "layout.yaml").write_text(UNSAFE)
    async with editing(browser, path) as hand:
        page = hand.page
        await hand.press("Prove")
        await expect(page.locator("#proof b")).to_contain_text("Broken")
        lines, track = page.locator("#proof li button"), page.locator("#drawing [data-name=B] .segment")
        await lines.first.click()
        await expect(track).to_have_attribute("data-shows", "vacant")
        await hand.press("Play again")
        await expect(track).to_have_attribute("data-shows", "occupied")
        await expect(page.locator("#drawing [data-name=S] .word").first).to_contain_text("Stop")


async def test_a_change_on_disk_is_told_and_both_are_kept(browser, tmp_path):
    (path := tmp_path / "layout.yaml").write_text(UNSAFE)
    async with editing(browser, path) as hand:
        await hand.fill("Title", "Mine")
        path.write_text(theirs := f"{UNSAFE}title: Theirs\n")
        await hand.press("Save")
        await hand.press("Save mine as a copy")
        await expect(hand.page.locator("#status")).to_have_text("layout-copy.yaml")
    assert path.read_text() == theirs
    assert (tmp_path / "layout-copy.yaml").read_text() == f"{UNSAFE}title: Mine\n"


async def test_the_page_wires_a_block_so_that_a_car_occupies_it(browser, tmp_path):
    async with RIGS["cmri"]() as rig:
        wiring = tmp_path / "approach-lit.wiring.yaml"
        wiring.write_text(f"boards:\n  b: {rig.given | rig.cable.settings()}\n")
        rig.terminals.set(rig.ins[1], True)
        async with editing(browser, Path(shutil.copy(HOME / "approach-lit.yaml", tmp_path))) as hand:
            for track, point, level in (("A", rig.ins[0], True), ("B", rig.ins[1], False)):
                await hand.choose(track)
                await hand.press("Learn")
                await expect(hand.page.locator("#wires")).to_contain_text(f"Now put a car on {track}")
                rig.terminals.set(point, level)
                await expect(hand.page.locator("#toast")).to_have_text(f"{track} is on {point}")
            await hand.press("Save")
            await expect(hand.page.locator("#toast")).to_contain_text("Saved")
    assert wiring.read_text().endswith("points:\n  A: {at: b.in.1, invert: yes}\n  B: b.in.2\n")


async def test_the_page_shows_the_line_of_a_mistake_and_takes_the_mended_file(browser, tmp_path):
    (path := tmp_path / "mill.yaml").write_text(UNSAFE.replace("signal: S", "signl: S"))
    async with editing(browser, path) as hand:
        await expect(hand.page.locator("#mistakes li")).to_contain_text(["Line 3 of mill.yaml"])
        await hand.press("Prove")
        await expect(hand.page.locator("body")).to_contain_text("mend the mistakes first", ignore_case=True)
        path.write_text(UNSAFE)
        await hand.press("Read the file again")
        await expect(hand.page.locator("#mistakes li")).to_have_count(0)
        await expect(hand.drawn("S")).to_be_attached()
