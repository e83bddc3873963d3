// Shows the diagram that the server draws, and over it the handles, the selection and the findings.

import { byId, html, put, svg } from "./dom.js";
import { grid, legsOf, locator, onPage, placeOf, pointsOf } from "./graph.js";
import { trace } from "./lines.js";
import { on } from "./model.js";
import { addPage, pagesOf, titleOf } from "./pages.js";
import { choose, state } from "./work.js";

const [SMALLEST, LARGEST] = [0.03, 4];
const view = { x: 0, y: 0, zoom: 1 }; // the top left corner in the file's units, and pixels to each of those
const painted = { ...view };
const REST = 150; // milliseconds
const OFF_THE_SHEET = 1e5; // where a page with no track looks, since the diagram has all the others
const layers = {};
let resting;
let located = {};
let [shifts, findings, size] = [{}, { mistakes: [], provisos: [] }, [0, 0]];

const dots = (points) => points.map((point) => `M${point}h0`).join("");
export function mark(layer, path) {
  if (layers[layer].getAttribute("d") !== path) layers[layer].setAttribute("d", path);
  if (layer === "ghost") byId("sheet").classList.toggle("stroking", Boolean(path));
}

export const diagram = () => byId("drawing").firstChild;
/** How near a pointer must come, in the file's units. */
export const reach = (pixels = 16) => pixels / view.zoom;

export function buildSheet() {
  const layer = (name) => (layers[name] = svg("path", { class: name }));
  put(byId("overlay"), ["proviso", "mistake", "chosen", "handles"].map(layer));
  put(byId("moving"), ["ghost", "spot", "hover", "cursor"].map(layer));
  new ResizeObserver(look).observe(byId("sheet"));
  on("drawing", showDrawing);
  on(["work", "chosen"], showHandles);
  on("work", showPages);
  on("work", () => setTimeout(places)); // while the server looks for mistakes
  on("findings", (found) => ((findings = found), showFindings()));
  byId("zoom-in").onclick = () => zoom(1.3);
  byId("zoom-out").onclick = () => zoom(1 / 1.3);
  byId("zoom-fit").onclick = fit;
  byId("page").onchange = () => (turnTo(byId("page").value), choose({ sort: "page" }));
  byId("add-page").onclick = () => (turnTo(addPage(state.work.graph)), choose({ sort: "page" }));
}

function showDrawing(drawing) {
  const root = drawing.svg && new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
  put(byId("drawing"), root && document.importNode(root, true));
  ({ shifts } = drawing);
  for (const name of drawing.undetected ?? []) {
    for (const segment of diagram().querySelectorAll(`[data-name="${CSS.escape(name)}"] .segment`)) segment.dataset.shows = "undetected";
  }
  for (const group of diagram()?.querySelectorAll(".switch") ?? []) group.dataset.condition = group.dataset.word;
  mark("ghost", "");
  look();
}

function showHandles() {
  const { graph } = state.work;
  const { sort, key } = state.chosen;
  const edge = sort === "edge" && graph.edges[key];
  const node = graph.nodes[sort === "node" ? key : sort === "signal" && graph.signals[key]?.node];
  const nodes = new Set(onPage(graph).flatMap(([, { a, b }]) => [a[0], b[0]]));
  const behind = sort === "signal" && node && legsOf(graph, graph.signals[key].node).find(({ port }) => port === graph.signals[key].port);
  mark("handles", dots([...[...nodes].map((each) => placeOf(graph.nodes[each])), ...(edge ? edge.via : [])]));
  mark("chosen", edge || behind ? trace(pointsOf(graph, edge || behind.edge)) : "");
  mark("spot", node ? dots([placeOf(node)]) : "");
}

function places() {
  const [{ graph }, { page }] = [state.work, state];
  if (located.graph !== graph || located.page !== page) located = { graph, page, where: locator(graph) };
  return located.where;
}

function showFindings() {
  const where = places();
  for (const layer of ["mistake", "proviso"]) {
    const spots = findings[`${layer}s`].flatMap(({ names }) => names.map((name) => where.get(name)));
    mark(layer, dots(spots.filter((place) => place?.at && place.page === state.page).map(({ at }) => at)));
  }
}

function showPages() {
  const pages = pagesOf(state.work.graph);
  if (!pages.includes(state.page)) return turnTo(pages[0]);
  put(byId("page"), pages.map((page) => html("option", { value: page }, titleOf(page))));
  byId("page").value = state.page;
  byId("page").hidden = pages.length < 2;
  byId("add-page").hidden = !Object.keys(state.work.graph.edges).length;
  byId("welcome").hidden = onPage(state.work.graph).length > 0;
}

export function turnTo(page) {
  state.page = page;
  showPages();
  showHandles();
  showFindings();
  fit();
}

function look() {
  const sheet = byId("sheet");
  size = [sheet.clientWidth, sheet.clientHeight];
  Object.assign(painted, view);
  clearTimeout(resting);
  for (const id of ["paper", "moving"]) byId(id).style.transform = "";
  const box = [view.x, view.y, ...size.map((pixels) => pixels / view.zoom)];
  const [dx, dy] = shifts[state.page] ?? [0, -OFF_THE_SHEET];
  for (const id of ["overlay", "moving"]) byId(id).setAttribute("viewBox", box.join(" "));
  diagram()?.setAttribute("viewBox", box.map((each, n) => each * state.scale + ([dx, dy][n] ?? 0)).join(" "));
  showDots();
}

/** While the view moves, what is painted is only slid and stretched, which costs nothing on a large plan. */
function glide() {
  const [across, down] = [painted.x - view.x, painted.y - view.y].map((far) => far * view.zoom);
  for (const id of ["paper", "moving"]) byId(id).style.transform = `translate(${across}px, ${down}px) scale(${view.zoom / painted.zoom})`;
  clearTimeout(resting);
  resting = setTimeout(look, REST);
}

/** They reach a whole sheet's width beyond each edge. */
function showDots() {
  const { style } = byId("dots");
  const pitch = grid() * view.zoom * 2 ** Math.max(0, Math.ceil(Math.log2(14 / (grid() * view.zoom))));
  style.backgroundSize = `${pitch}px ${pitch}px`;
  style.backgroundPosition = [view.x, view.y].map((each, axis) => `${size[axis] - each * view.zoom - pitch / 2}px`).join(" ");
}

export function pointOf({ clientX, clientY }) {
  const { left, top } = byId("sheet").getBoundingClientRect();
  return [view.x + (clientX - left) / view.zoom, view.y + (clientY - top) / view.zoom];
}

export const middle = () => [view.x + size[0] / 2 / view.zoom, view.y + size[1] / 2 / view.zoom];

export function pan(across, down) {
  [view.x, view.y] = [view.x + across / view.zoom, view.y + down / view.zoom];
  glide();
}

/** The point stays where it is. */
export function zoom(factor, [x, y] = middle()) {
  const wanted = Math.max(SMALLEST, Math.min(LARGEST * state.scale, view.zoom * factor));
  const kept = view.zoom / wanted;
  Object.assign(view, { x: x - (x - view.x) * kept, y: y - (y - view.y) * kept, zoom: wanted });
  glide();
}

function centre([x, y]) {
  [view.x, view.y] = [x - size[0] / 2 / view.zoom, y - size[1] / 2 / view.zoom];
  look();
}

export function fit() {
  look();
  const points = onPage(state.work.graph).flatMap(([, edge]) => pointsOf(state.work.graph, edge));
  if (!points.length) return;
  const spans = [0, 1].map((axis) => [Math.min, Math.max].map((end) => points.reduce((far, point) => end(far, point[axis]), points[0][axis])));
  const fitting = spans.map(([least, most], axis) => size[axis] / (most - least + 12 * grid()));
  view.zoom = Math.max(SMALLEST, Math.min(...fitting, 1.2 * state.scale));
  centre(spans.map(([least, most]) => (least + most) / 2));
}

/** Brings a place into sight, if it is not. */
export function reveal({ at, page = state.page }) {
  if (page !== state.page) turnTo(page);
  const [across, down] = [(at[0] - view.x) * view.zoom, (at[1] - view.y) * view.zoom];
  if (across < 10 || down < 10 || across > size[0] - 10 || down > size[1] - 10) centre(at);
}
