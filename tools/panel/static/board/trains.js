// Simulated trains: a tag at the head of each, the list of them, and the form that adds one.

import { board } from "./board.js";
import { byId, capital, control, html, put, rows, setPressed, setText, svg } from "../dom.js";
import { command } from "../link.js";
import { listOf } from "../desk/lists.js";
import { atClub, goTo, mayWork, model, on, select } from "../model.js";
import { clearPlace, tag, tagWidth, transformOf, upright } from "./tags.js";
import { segments } from "./tracks.js";
import { centre, extent, inSight } from "./viewport.js";

const LEAP = 120; // a tag that moves further than this at once has gone to another part of the board

const running = () => (model.live ? model.state.trains : []);
const named = (name) => running().find((train) => train.name === name);
const doing = ({ state, mph }) => (mph ? `${mph} mph` : state);

export function buildTrains() {
  const showTags = rows(board.layers.trains, (train) => train.name, trainTag);
  const showList = rows(listOf("trains"), (train) => train.name, trainRow);
  on("trains", () => {
    showTags(running().filter((train) => train.head));
    showList(running());
  });
  on("goto", ({ train }) => {
    const head = named(train)?.head;
    const { x, y } = head ? pointOf(head) : {};
    if (head && !inSight(x, y)) centre(x, y);
  });
  let settings;
  on("simulation", (simulation) => {
    byId("trains").hidden = !segments.size || atClub();
    if (model.state.role !== "control") return;
    settings ??= automation();
    for (const [setting, button] of settings) setPressed(button, simulation[setting]);
  });
}

/** The head, and the way to it from so far behind, which on a curve is a chord. */
function pointOf([segment, along, forward], behind = 1) {
  const rail = segments.get(segment).element.querySelector(".rail");
  const length = rail.getTotalLength();
  const at = Math.max(Math.min(1, length / 2), Math.min(length - 1, along * length));
  const point = (back) => rail.getPointAtLength(Math.max(0, Math.min(length, forward ? at - back : at + back)));
  const [head, far] = [point(0), point(behind)];
  // A rail may be drawn in two parts, with lettered ends.
  const tail = Math.hypot(head.x - far.x, head.y - far.y) > behind + 1 ? point(0.5) : far;
  return { x: head.x, y: head.y, ...upright(head.x - tail.x, head.y - tail.y) };
}

function trainTag({ name }) {
  const group = svg("g", { class: "train", "data-train": name, onclick: () => select({ train: name }) });
  const width = tagWidth(`${name} ▶`);
  let last = {};
  const refresh = ({ head, wrecked }) => {
    const { x, y, dx, dy, turned } = pointOf(head, width);
    const back = ((turned ? 1 : -1) * width) / 2;
    const place = clearPlace({ x: x + dx * back, y: y + dy * back, dx, dy }, width, extent());
    // With no room for its name, it is only an arrow, which is no wider than the track's own margin.
    const text = !place ? "▶◀"[Number(turned)] : turned ? `◀ ${name}` : `${name} ▶`;
    if (text !== last.text) put(group, svg("title", {}, name), tag(text, "", place ? width : 17));
    group.classList.toggle("wrecked", wrecked);
    group.classList.toggle("gliding", text === last.text && Math.hypot(x - last.x, y - last.y) < LEAP);
    group.style.transform = transformOf(place ?? { x, y, dx, dy }, "px", "deg");
    // The board follows a selected train as it goes out of sight.
    if (model.selected?.train === name && inSight(last.x, last.y) && !inSight(x, y)) centre(x, y);
    last = { x, y, text };
  };
  return [group, refresh];
}

function trainRow({ name }) {
  const [bound, pace] = [html("span", { class: "quiet" }), html("span", { class: "pace" })];
  const text = html("button", { class: "text", onclick: () => goTo({ train: name }) }, html("b", {}, name), bound);
  const refresh = (train) => {
    setText(bound, ` → ${train.destination}`);
    setText(pace, doing(train));
    pace.classList.toggle("long", doing(train).length > 12);
  };
  return [html("li", {}, text, pace), refresh];
}

export function inspectTrain(name) {
  const [status, bound] = [html("p", { class: "shows" }), html("p")];
  const order = (text, verb) => control(text, () => command({ do: verb, train: name }));
  const orders = html("div", { class: "buttons" }, order("Reverse", "reverse-train"), order("Take off", "remove-train"));
  const refresh = () => {
    const train = named(name);
    setText(status, train ? capital(doing(train)) : model.live ? "It has left the railroad" : "Unknown");
    setText(bound, train ? `${capital(train.kind)}: ${train.origin} → ${train.destination}` : "");
    orders.hidden = !train || !mayWork();
  };
  return ["Train", [status, bound, orders], refresh];
}

function automation() {
  const setting = (name, text, title) => [
    name,
    control(text, () => command({ do: "automatic", [name]: !model.state.simulation[name] }), { title }),
  ];
  const settings = [
    setting("traffic", "Auto trains", "New trains come by themselves"),
    setting("dispatching", "Auto dispatcher", "The simulator lines routes and works the levers"),
  ];
  byId("trains").append(html("div", { class: "buttons" }, settings.map(([, button]) => button)));
  return settings;
}

export function addTrainButton() {
  const { entries } = model.layout;
  if (!Object.keys(entries).length) return null;
  const options = (names) => names.map((name) => html("option", { value: name }, name));
  const offerDestinations = () => put(destination, options(entries[origin.value]));
  const origin = html("select", { onchange: offerDestinations }, options(Object.keys(entries)));
  const [destination, kind] = [html("select"), html("select", {}, options(["freight", "passenger", "local"]))];
  offerDestinations();
  const add = () => command({ do: "add-train", origin: origin.value, destination: destination.value, kind: kind.value });
  const dialog = html(
    "dialog",
    {},
    html("h2", {}, "Add a train"),
    html(
      "form",
      { method: "dialog" },
      html("label", {}, "From", origin),
      html("label", {}, "To", destination),
      html("label", {}, "Kind", kind),
      html("div", { class: "buttons" }, control("Add", add), html("button", {}, "Close")),
    ),
  );
  document.body.append(dialog);
  return control("Add a train", () => dialog.showModal());
}
