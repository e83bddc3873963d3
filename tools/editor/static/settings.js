// The form for whatever is chosen: a block, a switch, a signal, a plant, or the layout itself.

import { rename, renamePlant, tidying } from "./changing.js";
import { byId, capital, html, put, setPressed } from "./dom.js";
import { field, fields, labelled, plainly, selectInput, textInput } from "./forms.js";
import { ACROSS, PLAIN, freshName, reconnect, signalsAt, stretchOf, unused } from "./graph.js";
import { kindsFor } from "./laying.js";
import { on, tell } from "./model.js";
import { carryOn, drawnOn, endsElsewhere, forgetPage, joinEnds, moveToPage, pagesOf, renamePage, titleOf } from "./pages.js";
import { turnTo } from "./sheet.js";
import { removeChosen } from "./tools.js";
import { boardsForm, wiresOf } from "./wiring.js";
import { choose, edit, request, state } from "./work.js";

const DRAWN = ["governs", "facing", "opposed", "at", "motors"]; // the diagram says these
const TABS = { layout: "Layout", plants: "Plants", boards: "Wiring" };

const quietly = (change) => edit(change, true);
const button = (text, onclick) => html("button", { onclick }, text);
const nameField = (name, renamed) => field("name", textInput(name, renamed, { id: "name" }));

export function buildSettings() {
  put(byId("tabs"), Object.entries(TABS).map(([sort, text]) => html("button", { "data-tab": sort, onclick: () => choose({ sort }) }, text)));
  on("chosen", show);
  on("findings", showOwnFindings);
  on("work", ({ quiet }) => quiet || show());
}

function show() {
  const { graph } = state.work;
  const table = { edge: graph.edges, node: graph.nodes, signal: graph.signals, plant: graph.plants }[state.chosen.sort];
  if (table && !(state.chosen.key in table)) return choose(null);
  for (const tab of byId("tabs").children) setPressed(tab, tab.dataset.tab === state.chosen.sort);
  const [title, name, parts, ...buttons] = FORMS[state.chosen.sort](graph, state.chosen.key);
  const spoilt = name && state.spoilt.has(name.toLowerCase());
  const locked = spoilt || (name && state.leftAlone.has(name.toLowerCase()));
  const note = locked && html("p", {}, `${name} is ${spoilt ? "on a line that has a mistake" : "made by a repeat"}, so the editor leaves it alone. Change it in the file.`);
  const actions = table && !locked && html("div", { class: "buttons" }, ...buttons, button("Delete", removeChosen));
  const form = html("div", {}, parts);
  for (const input of locked ? form.querySelectorAll("input, select, textarea, button") : []) input.disabled = true;
  const focused = byId("form").contains(document.activeElement) && document.activeElement.id;
  put(byId("form"), html("h2", {}, title), html("div", { id: "own-findings", "data-for": name ?? "" }), note, actions, name && wiresOf(name), form);
  byId("signalling").hidden = state.chosen.sort !== "plants";
  showOwnFindings();
  if (focused) byId(focused)?.focus();
}

function showOwnFindings() {
  const parent = byId("own-findings");
  const own = (sort) => state.findings[`${sort}s`].filter(({ names }) => parent.dataset.for && names.includes(parent.dataset.for));
  put(parent, ["mistake", "proviso"].flatMap((sort) => own(sort).map(({ text }) => html("p", { class: sort }, capital(plainly(text))))));
}

/** Each gives a title, the name of the thing, its fields, and any buttons. */
const FORMS = {
  layout: (graph) => ["Layout", "", fields(state.forms.layout, graph.settings, (settings) => quietly((work) => (work.graph.settings = settings)))],
  boards: () => ["Wiring", "", boardsForm()],
  page: pageForm,
  plants: plantsForm,
  plant: plantForm,
  edge: blockForm,
  node: nodeForm,
  signal: signalForm,
};

/** Renaming draws the form again, since so much in it goes by the name. */
const renaming = (old, kind) => nameField(old, (name) => edit((work) => rename(work, old, name, kind)));

function pageForm(graph) {
  const renamed = (name) => (edit((work) => renamePage(work, state.page, name)), turnTo(state.page));
  const about = "To bring a line here, select its loose end on another page, and choose Goes on. To bring a block, choose its Page.";
  const drop = () => (forgetPage(state.page), turnTo(pagesOf(graph)[0]), choose(null));
  const empty = pagesOf(graph).length > 1 && !drawnOn(graph).has(state.page);
  return ["Page", "", [nameField(titleOf(state.page), renamed), html("p", { class: "quiet" }, about), empty && button("Remove page", drop)]];
}

function pageField(graph, key) {
  const pages = pagesOf(graph);
  const move = (title) => {
    const page = pages.find((each) => titleOf(each) === title);
    if (edit((work) => moveToPage(work, key, page))) turnTo(page);
  };
  return pages.length > 1 && field("page", selectInput(pages.map(titleOf), titleOf(graph.edges[key].page), move));
}

/** For a loose end: new track on another page, or a loose end that is there. */
function onwardField(graph, key) {
  const begin = (page) => {
    let end;
    if (edit((work) => (end = carryOn(work, key, page)))) (turnTo(page), choose({ sort: "node", key: end }));
  };
  const join = (other) => edit((work) => tidying(work, () => joinEnds(work, key, other)));
  const ways = new Map([
    ...pagesOf(graph).filter((page) => page !== graph.nodes[key].page).map((page) => [`on ${titleOf(page)}`, () => begin(page)]),
    ...endsElsewhere(graph, key).map((other) => [`at ${graph.nodes[other].name}, on ${titleOf(graph.nodes[other].page)}`, () => join(other)]),
  ]);
  return ways.size > 0 && field("goes on", selectInput(["", ...ways.keys()], "", (way) => ways.get(way)?.()), "The track goes on in another page.");
}

function signalForm(graph, name) {
  const turn = ({ graph: { signals } }) => {
    if (signalsAt(graph, signals[name].node).length > 1) throw "There is a signal each way here already";
    signals[name].port = ACROSS[signals[name].port] ?? signals[name].port;
  };
  const renamed = (wanted) => edit((work) => (rename(work, name, wanted, "signal"), (state.chosen = { sort: "signal", key: wanted })));
  const changed = (settings) => quietly((work) => (work.graph.signals[name].settings = settings));
  const own = fields(state.forms.entries.signal, graph.signals[name].settings, changed, ["signal", ...DRAWN]);
  return ["Signal", name, [nameField(name, renamed), ...own], button("Turn round", () => edit(turn))];
}

function blockForm(graph, key) {
  const { track, speed, traffic } = graph.edges[key];
  const schema = state.forms.entries.track;
  const along = (change, quiet = true) => edit((work) => change(stretchOf(work.graph, key)), quiet);
  const feet = stretchOf(graph, key).reduce((sum, edge) => sum + (edge.length ?? 0), 0);
  const length = !feet ? "" : "scale" in graph.settings ? `${Number((feet * 12).toFixed(1))}in` : `${Math.round(feet)}ft`;
  const measure = async (text) => {
    const reply = text ? await request("length", { text }) : { feet: null };
    if (!reply) return tell("work", {});
    along((edges) => {
      const whole = edges.every((edge) => edge.length) && edges.reduce((sum, edge) => sum + edge.length, 0);
      for (const edge of edges) edge.length = reply.feet && reply.feet * (whole ? edge.length / whole : 1 / edges.length);
    });
  };
  const ways = { both: "both ways", ...headings(graph, key) };
  const direct = (words) => along((edges) => edges.forEach((edge) => (edge.traffic = Object.keys(ways).find((way) => ways[way] === words))));
  const changed = (settings) => quietly((work) => (work.graph.tracks[track] = settings));
  return ["Block", track, [
    renaming(track, "track"),
    pageField(graph, key),
    labelled("length", schema.properties.length, length, measure),
    labelled("speed", schema.properties.speed, speed ?? "", (text) => along((edges) => edges.forEach((edge) => (edge.speed = text || null)))),
    field("traffic", selectInput(Object.values(ways), ways[traffic], direct), schema.properties.traffic.description),
    ...fields(schema, graph.tracks[track], changed, ["track", "length", "speed", "traffic"]),
  ]];
}

function headings(graph, key) {
  const { a, b, via } = graph.edges[key];
  const [start, stop] = [graph.nodes[a[0]].at, a[0] === b[0] ? via[0] : graph.nodes[b[0]].at];
  const axis = Number(Math.abs(stop[1] - start[1]) > Math.abs(stop[0] - start[0]));
  const words = [["leftward", "rightward"], ["upward", "downward"]][axis];
  const [backward, forward] = stop[axis] > start[axis] ? words : words.toReversed();
  return { forward, backward };
}

function nodeForm(graph, key) {
  const { kind, name, settings, spot } = graph.nodes[key];
  if (PLAIN.includes(kind)) {
    const add = () => edit((work) => (work.graph.nodes[key].spot = spot ? "" : freshName(work.graph, "IR")));
    const signals = signalsAt(graph, key).map((each) => button(`Signal ${each}`, () => choose({ sort: "signal", key: each })));
    const about = html("p", { class: "quiet" }, "Deleting a joint makes its two blocks one.");
    return ["Joint", spot, [about, spot && renaming(spot, "spot")], ...signals, button(spot ? "No spot detector" : "Spot detector", add)];
  }
  const fellows = (work) => Object.values(work.graph.nodes).filter((node) => node.name === name);
  const count = fellows(state.work).length;
  const entry = kind !== "switch" || count === 1 ? kind : count === 2 ? "crossover" : "scissors";
  const alone = ["turntable", "traverser"].includes(kind); // each road has its own number
  const changed = (table) => quietly((work) => (alone ? [work.graph.nodes[key]] : fellows(work)).forEach((node) => (node.settings = table)));
  const become = (other) => edit((work) => fellows(work).forEach((node) => Object.assign(node, { kind: other, settings: {} })));
  const swap = () => edit((work) => reconnect(work.graph, key, { normal: "reverse", reverse: "normal" }));
  const protect = () => {
    const known = Object.keys(graph.plants).find((plant) => graph.plants[plant].road === name);
    const plant = known ?? unused("Crossing ", Object.keys(graph.plants));
    if (!known) edit((work) => (work.graph.plants[plant] = { kind: "highway-crossing", road: name }));
    choose({ sort: "plant", key: plant });
  };
  return [capital(entry), name, [
    renaming(name, kind),
    kindsFor(kind) && field("kind", selectInput(kindsFor(kind), kind, become)),
    ["end", "bumper"].includes(kind) && onwardField(graph, key),
    ...fields(state.forms.entries[entry], settings, changed, [entry, ...DRAWN]),
  ], entry === "switch" && button("Swap normal and reverse", swap), kind === "road" && button("Flashers and gates", protect)];
}

function plantsForm(graph) {
  const row = ([key, { kind }]) =>
    html("li", {}, html("button", { class: "text", onclick: () => choose({ sort: "plant", key }) }, html("b", {}, key), ` ${kind ?? ""}`));
  const add = (kind) => {
    const key = unused("Plant ", Object.keys(graph.plants));
    edit((work) => ((work.graph.plants[key] = { kind }), (state.chosen = { sort: "plant", key })));
  };
  const about = html("p", { class: "quiet" }, "A plant works some signals and switches. Signals that are in none are automatic.");
  return ["Plants", "", [about, html("ul", {}, Object.entries(graph.plants).map(row)), field("add one", selectInput(["", ...Object.keys(state.forms.plants)], "", add))]];
}

function plantForm(graph, name) {
  const { kind } = graph.plants[name];
  const renamed = (wanted) => edit((work) => (renamePlant(work, name, wanted), (state.chosen = { sort: "plant", key: wanted })));
  const changed = (settings) => quietly((work) => (work.graph.plants[name] = settings));
  return [`Plant: ${kind}`, name, [nameField(name, renamed), ...fields(state.forms.plants[kind] ?? {}, graph.plants[name], changed, ["kind"])]];
}
