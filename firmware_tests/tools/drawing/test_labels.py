"""No label or signal covers another, or the track, as Chromium measures them in its own fonts."""

from pathlib import Path

import pytest
import pytest_asyncio
from browsers import opened_page
from generated import recipe
from panels import served
from towers import layout

from towerman.config.files.bundled import bundled_layouts
from towerman.config.graph import write_layout
from towerman.config.layout import load_layout, read_graph
from towerman.controller.logic.scan import Engine
from towerman.tools.drawing.diagram import Diagram
from towerman.tools.editor.work import give_positions

pytestmark = pytest.mark.asyncio(loop_scope="module")
HOME = [
    path for path in (Path(__file__).parents[2] / "cases" / "home").glob("*.yaml") if len(path.suffixes) == 1
]
COVERED = """(drawing) => {
  document.body.innerHTML = drawing;
  queueMicrotask(() => document.body.replaceChildren()); // it is measured, and need never be painted
  const things = [...document.querySelectorAll(".plan text:not(:empty), .plan use")].map((thing) => {
    const {x, y, width, height} = thing.getBBox();
    const spare = thing.matches("text") ? height * 0.15 : 1; // above the capitals; or a lamp's glow
    const side = thing.matches("text") ? 0 : 1;
    const name = thing.textContent || thing.parentNode.dataset.name;
    return {name, thing, left: x + side, right: x + width - side, top: y + spare, bottom: y + height - spare};
  });
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const rails = [...document.querySelectorAll(".rail")].map((rail) => {
    const {x, y, width, height} = rail.getBBox();
    return {rail, left: x - 3, right: x + width + 3, top: y - 3, bottom: y + height + 3};
  });
  const under = ({rail}, {left, right, top, bottom}) => {
    for (let x = left; x < right + 4; x += 4)
      for (let y = top; y < bottom + 4; y += 4)
        if (rail.isPointInStroke(new DOMPoint(Math.min(x, right), Math.min(y, bottom)))) return true;
  };
  return things.flatMap((one, n) => [
    ...things.slice(n + 1).filter((other) => meet(one, other)).map(({name}) => `${one.name} and ${name}`),
    ...rails.filter((rail) => meet(one, rail) && under(rail, one)).map(() => `${one.name} and a rail`),
  ]);
}"""


def wordiest(railroad):
    """Each signal at the aspect that has the longest name."""
    values, aspects = dict(Engine(railroad.logic).values), railroad.book.aspects
    for name in railroad.plan.signals:
        words = (word for word in railroad.logic.words(name) if word in aspects)
        values[name] = max(words, key=lambda word: len(aspects[word].title))
    return Diagram(railroad, values).svg(titled=False)


def cramped(path, folder):
    """Drawn small and askew, as another program's panel may be."""
    graph = read_graph(layout(path))
    give_positions(graph, layout(path))

    def squeezed(x, y):
        return 0.3 * x + 0.1 * y, 0.3 * y - 0.1 * x

    for node in graph.nodes.values():
        node.at = squeezed(*node.at)
    for edge in graph.edges.values():
        edge.via = [squeezed(*point) for point in edge.via]
    (folder / path.name).write_text(write_layout(graph))
    return load_layout(folder / path.name)


RAILROADS = {
    "bundled": lambda _: (layout(name) for name, path in bundled_layouts().items() if path.suffix == ".yaml"),
    "home": lambda _: map(layout, HOME),
    "generated": lambda _: (recipe(seed).load() for seed in range(20)),
    "cramped": lambda folder: (cramped(path, folder) for path in HOME if path.stem in ("oval", "terminal")),
}


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def page(browser):
    return await browser.new_page()


@pytest.mark.parametrize("sort", RAILROADS)
async def test_nothing_is_covered(page, sort, tmp_path):
    found = {each.title: await page.evaluate(COVERED, wordiest(each)) for each in RAILROADS[sort](tmp_path)}
    assert found and not {title: covered for title, covered in found.items() if covered}


TAGGED = """async () => {
  const [{model, tell}, {segments}] = [await import("./model.js"), await import("./board/tracks.js")];
  const labels = [...document.querySelectorAll(".plan text:not(:empty), .plan use")];
  const points = labels.flatMap((label) => {
    const {x, y, width, height} = label.getBBox();
    const across = Array.from({length: Math.ceil(width / 5)}, (_, n) => x + 1 + 5 * n);
    return across.flatMap((at) => [2, 5, 8].map((n) => [label, new DOMPoint(at, y + height * n / 10)]));
  });
  const [covered, texts] = [new Set(), []];
  for (const segment of segments.keys())
    for (let along = 0; along <= 1; along += 0.125)
      for (const forward of [true, false]) {
        model.state.trains = [{name: "Extra 12", head: [segment, along, forward], state: ""}];
        tell("trains");
        const train = document.querySelector("#board .train");
        const toTag = new DOMMatrix(train.style.transform).inverse();
        const half = -train.querySelector("rect").getAttribute("x");
        texts.push(train.querySelector("text").textContent);
        for (const [label, point] of points) {
          const {x, y} = point.matrixTransform(toTag);
          if (Math.hypot(Math.max(0, Math.abs(x) - half + 8), y) < 8) covered.add(label.textContent);
        }
      }
  return [[...covered], texts.filter((text) => text.includes("Extra 12")).length / texts.length];
}"""


async def test_a_trains_tag_covers_no_label_wherever_it_is(browser, tmp_path):
    (path,) = (path for path in HOME if path.stem == "balloon")
    async with served(cramped(path, tmp_path)) as panel, opened_page(browser, panel.url) as page:
        covered, named = await page.evaluate(TAGGED)
    assert not covered and named > 0.9


async def test_what_is_covered_is_seen(page):
    drawing = """<svg><g class="plan"><path class="rail" d="M0 0L90 60" stroke="red" stroke-width="4"/>
        <text x="20" y="30">One</text><text x="14" y="36">II</text><text x="70" y="12">Go</text></g></svg>"""
    assert await page.evaluate(COVERED, drawing) == ["One and II", "One and a rail"]
