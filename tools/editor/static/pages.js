// Pages: adding and naming them, and carrying track from one to another.

import { ACROSS, PLAIN, addEdge, addNode, blockFrom, grid, legsOf, outward, placeOf, same } from "./graph.js";
import { minus, rounded } from "./lines.js";
import { state } from "./work.js";

const STUB = 6; // dots: the track with which a line begins on another page

/** A page is in the file only by way of its track, so one that has none yet is kept here. */
const blank = new Set();

export const titleOf = (page) => page || "Main";
export const drawnOn = (graph) => new Set(Object.values(graph.edges).map(({ page }) => page));

export function pagesOf(graph) {
  const drawn = drawnOn(graph);
  return [...new Set([...(drawn.size ? drawn : [""]), ...blank])];
}

export function addPage(graph) {
  const pages = pagesOf(graph);
  let number = pages.length + 1;
  while (pages.some((page) => same(page, `Page ${number}`))) number++;
  blank.add(`Page ${number}`);
  return `Page ${number}`;
}

export function renamePage(work, old, name) {
  const { graph } = work;
  if (!name || pagesOf(graph).some((page) => page !== old && same(titleOf(page), name))) throw "Give it a name of its own";
  for (const part of [...Object.values(graph.nodes), ...Object.values(graph.edges)]) if (part.page === old) part.page = name;
  blank.delete(old);
  if (drawnOn(graph).has(name)) work.drawn = true;
  else blank.add(name);
  state.page = name;
}

export const forgetPage = (page) => blank.delete(page);

/** The loose ends on other pages than this one's. */
export const endsElsewhere = (graph, key) =>
  Object.keys(graph.nodes).filter((each) => ["end", "bumper"].includes(graph.nodes[each].kind) && graph.nodes[each].page !== graph.nodes[key].page);

/** Track goes on from a loose end, at the edge of what is on another page. Gives the new loose end. */
export function carryOn(work, key, page) {
  const { graph } = work;
  const [leg] = legsOf(graph, key);
  const way = minus(...outward(graph, leg).slice(0, 2))[0] < 0 ? -1 : 1;
  const foot = Object.values(graph.nodes).filter((node) => node.page === page).reduce((y, { at }) => Math.max(y, at[1]), -Infinity);
  const from = rounded([0, foot > -Infinity ? (Math.round(foot / grid()) + 4) * grid() : 0]);
  const { kind, name, settings } = graph.nodes[key];
  const end = addNode(graph, rounded([from[0] + way * STUB * grid(), from[1]]), { kind, name, settings, page });
  const port = ACROSS[leg.port];
  const [a, b] = port === "fore" ? [[key, port], [end, "back"]] : [[end, "fore"], [key, port]];
  addEdge(graph, { ...leg.edge, a, b, via: [], hidden: [], length: null, page });
  Object.assign(graph.nodes[key], { kind: "joint", name: "", settings: {}, also_at: from });
  work.drawn = true;
  return end;
}

/** Two loose ends on different pages become one joint. */
export function joinEnds(work, key, other) {
  const { graph } = work;
  const [[ours], [theirs]] = [legsOf(graph, key), legsOf(graph, other)];
  const port = ACROSS[ours.port];
  for (const signal of Object.values(graph.signals)) if (signal.node === other) Object.assign(signal, { node: key, port });
  theirs.edge[theirs.end] = [key, port];
  Object.assign(graph.nodes[key], { kind: "joint", name: "", settings: {}, also_at: graph.nodes[other].at });
  delete graph.nodes[other];
  work.drawn = true;
}

/** With the edge goes all that it touches short of a joint, since a switch cannot be on two pages. */
export function moveToPage(work, key, page) {
  const { graph } = work;
  const first = graph.edges[key];
  const moved = new Set([first.a, first.b].flatMap((far) => blockFrom(graph, { key, edge: first, far })));
  const nodes = new Set();
  for (const edge of moved) {
    for (const [node] of [edge.a, edge.b]) {
      nodes.add(node);
      if (!PLAIN.includes(graph.nodes[node].kind)) for (const leg of legsOf(graph, node)) moved.add(leg.edge);
    }
  }
  const places = [...nodes].map((node) => [node, legsOf(graph, node).map(({ edge }) => [edge, placeOf(graph.nodes[node], edge.page)])]);
  for (const edge of moved) edge.page = page;
  for (const [node, [[edge, at], ...rest]] of places) {
    const far = rest.find(([other]) => other.page !== edge.page);
    Object.assign(graph.nodes[node], { page: edge.page, at, also_at: far ? far[1] : null });
  }
  work.drawn = true;
}
