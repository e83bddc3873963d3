// Brings the diagram to life: signals, switches and wayside devices show their words, and can be chosen.

import { byId, put, setText, svg } from "../dom.js";
import { lineTo } from "./exits.js";
import { faceFor, startFlashing } from "./faces.js";
import { grip } from "../desk/presses.js";
import { isHandWorked, isOutOfReach, model, now, on, select, watch, wordOf } from "../model.js";
import { clearPlace, tag, tagWidth, transformOf, upright } from "./tags.js";
import { countdown } from "../times.js";
import { extent } from "./viewport.js";

/** The groups that draw each device, the box of each one's target, and the layers above them. */
export const board = { root: null, groups: new Map(), targets: new Map(), layers: {} };

const LETTERS = { normal: "N", reverse: "R" };
const MOVING = ["moving", "pausing", "retrying"];

export function buildBoard(text) {
  const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
  const root = (board.root = document.importNode(parsed.documentElement, true));
  put(byId("board"), root);
  for (const layer of ["trains", "marks", "exits"]) root.append((board.layers[layer] = svg("g", { class: layer })));
  for (const group of root.querySelectorAll("[data-name]")) adopt(group, group.dataset.name);
  for (const hit of root.querySelectorAll(".hit")) {
    board.targets.set(hit, ["x", "y", "width", "height"].map((name) => Number(hit.getAttribute(name))));
  }
  byId("board").addEventListener("click", (event) => {
    if (!event.target.closest("[data-name], [data-exit], [data-train]")) select(null);
  });
  on("selected", markSelected);
  on(["tick", "timers"], showTags);
  applied = Object.keys(model.layout.devices).filter(isApplied);
  on(["alarms", "simulation"], markTroubles);
  startFlashing(root);
}

function adopt(group, name) {
  const device = model.layout.devices[name];
  board.groups.set(name, [...(board.groups.get(name) ?? []), group]);
  group.classList.toggle("elsewhere", name in model.layout.elsewhere);
  group.setAttribute("role", "button");
  group.setAttribute("tabindex", -1);
  if (device?.title) group.prepend(svg("title", {}, device.title));
  grip(group, name, () => lineTo(name) || select({ device: name }));
  if (group.matches(".track")) return;
  const [face, captions] = [group.querySelector("use"), group.querySelectorAll(".word")];
  watch([name, `${name}.output`, `${name}.lit`], () => {
    const [word, spoken, ...lines] = shown(group, name);
    group.dataset.word = word;
    group.setAttribute("aria-label", `${name}, ${spoken}`);
    const dark = group.matches(".signal") && wordOf(`${name}.lit`) === "off";
    if (face && name in model.layout.drawing.devices) face.setAttribute("href", faceFor(name, dark ? null : word));
    captions.forEach((caption, number) => setText(caption, lines[number] ?? ""));
  });
}

/** The word to draw, the words to speak, and the lines of the caption. */
function shown(group, name) {
  const word = wordOf(name);
  if (group.matches(".signal")) {
    if (isOutOfReach(name)) return ["unknown", "unknown", "Unknown"];
    return [word, model.layout.aspects[word].title, ...model.layout.drawing.aspects[word]];
  }
  if (!group.matches(".switch")) return [word, word, ...(model.layout.drawing.captions[word] ?? [word])];
  const condition = switchCondition(name);
  group.dataset.condition = condition;
  if (condition === "moving") return ["open", condition, "↔"];
  return [word, condition, LETTERS[condition] ?? "?"];
}

/** `normal`, `reverse`, `moving`, `out of correspondence`, `open` or `unknown`. */
export function switchCondition(name) {
  const [word, motor] = [wordOf(name), model.live && model.state.motors[name]];
  if (MOVING.includes(motor)) return "moving";
  return motor === "failed" || motor === "out" ? "out of correspondence" : word;
}

function mark(className, names) {
  for (const group of board.root.querySelectorAll(`.${className}`)) group.classList.remove(className);
  for (const name of names) board.groups.get(name)?.forEach((group) => group.classList.add(className));
}

const markSelected = () => mark("selected", [model.selected?.device]);

function markTroubles() {
  const { alarms, simulation } = model.state;
  const forced = Object.keys(simulation?.forced ?? {});
  mark("alarmed", alarms.map((alarm) => alarm.device));
  mark("forced", forced.map((name) => (board.groups.has(name) ? name : model.layout.devices[name]?.at)));
}

let applied = [];
let shownTags = "";

/** A lever that has no face of its own, such as a blocking device, is tagged while it is over. */
function isApplied(name) {
  const { devices, drawing } = model.layout;
  const faceless = ["control", "menu"].includes(drawing.devices[name].placing);
  return faceless && isHandWorked(name) && devices[name].kind === "lever" && devices[name].at in drawing.anchors;
}

function showTags() {
  const { devices, drawing } = model.layout;
  const wanted = [];
  for (const { device, ends } of model.live ? model.state.timers : []) {
    if (device in drawing.anchors) wanted.push([device, countdown(ends - now()), "timer"]);
  }
  for (const name of model.live ? applied : []) {
    const { at, words } = devices[name];
    const [word, short] = [wordOf(name), name.replace(`${at}.`, "")];
    const failed = devices[at]?.kind === "signal" ? isOutOfReach(at) : wordOf(at) === "unknown";
    if (word === "unknown" && failed) continue; // its device already shows the failure
    if (word !== words[0]) wanted.push([at, word === "on" ? short : word === "unknown" ? `${short}?` : word, "applied"]);
  }
  if (shownTags === (shownTags = wanted.join())) return;
  const taken = new Map();
  const tags = wanted.map(([at, text, className]) => {
    const [[x, y], [dx, dy], width] = [drawing.anchors[at], drawing.headings[at], tagWidth(text)];
    const offset = taken.get(at) ?? (at in drawing.directions ? 4 : -width / 2); // a signal's are beyond it
    const usual = { x: x + dx * (offset + width / 2), y: y + dy * (offset + width / 2), ...upright(dx, dy) };
    const place = clearPlace(usual, width, extent()) ?? usual;
    taken.set(at, (place.x - x) * dx + (place.y - y) * dy + width / 2);
    return svg("g", { transform: transformOf(place) }, tag(text, className));
  });
  put(board.layers.marks, tags);
}
