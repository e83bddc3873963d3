// Train names: a tag on the board for each, and the form that names whatever is on a track.

import { board } from "../board/board.js";
import { clearPlace, tag, tagWidth, transformOf, upright } from "../board/tags.js";
import { extent } from "../board/viewport.js";
import { control, html, put, rows, svg } from "../dom.js";
import { command } from "../link.js";
import { model, on, select } from "../model.js";

const named = () => (model.live ? model.state.names : []);
const headOf = (train) => train.tracks.at(-1);

export function buildNames() {
  const layer = svg("g", { class: "names" });
  board.layers.trains.after(layer);
  const show = rows(layer, (train) => train.name, nameTag);
  on(["names", "trains", "live"], () => {
    // A simulated train carries its own name.
    const carried = new Set(model.state?.trains.map((train) => train.name));
    const shown = named().filter((train) => !carried.has(train.name) && railOf(train));
    const before = (train, n) => shown.slice(0, n).filter((other) => headOf(other) === headOf(train));
    const past = (train, others) => others.reduce((far, { name }, n) => far + tagWidth(name) / (n ? 1 : 2), others.length && tagWidth(train.name) / 2);
    show(shown.map((train, n) => ({ ...train, past: past(train, before(train, n)) })));
  });
}

/** The longest piece of its track that the switches lead over. */
function railOf(train) {
  const groups = board.groups.get(headOf(train)) ?? [];
  const within = (selector) => groups.flatMap((group) => [...group.querySelectorAll(selector)]);
  const lined = within('.segment:not([data-shows="fouled"]) .rail');
  return (lined.length ? lined : within(".rail")).sort((one, other) => other.getTotalLength() - one.getTotalLength())[0];
}

function nameTag({ name }) {
  let [track, drawn] = [];
  const group = svg("g", { "data-train-name": name, onclick: (event) => (event.stopPropagation(), select({ device: track })) });
  const refresh = (train) => {
    if (drawn === (drawn = [(track = headOf(train)), train.seen, train.past].join())) return;
    const rail = railOf(train);
    const [behind, { x, y }] = [-0.5, 0].map((on) => rail.getPointAtLength(rail.getTotalLength() / 2 + on));
    const { dx, dy } = upright(x - behind.x, y - behind.y);
    const usual = { x: x + dx * train.past, y: y + dy * train.past, dx, dy }; // two on one track are in a row
    group.dataset.track = track;
    group.setAttribute("transform", transformOf(clearPlace(usual, tagWidth(name), extent()) ?? usual));
    put(group, tag(name, train.seen ? "name" : "name unseen"));
  };
  return [group, refresh];
}

export function namingForm(track, each) {
  const box = html("input", { "aria-label": "Train name", placeholder: "Train name", maxlength: 40, "data-control": "" });
  const give = (name) => command({ do: "name-train", track, name });
  const off = control("Take name off", () => give(""), { type: "button" });
  each(() => (off.hidden = !named().some((train) => train.tracks.includes(track))));
  const onsubmit = async (event) => {
    event.preventDefault();
    if (box.value.trim() && (await give(box.value)).ok) box.value = "";
  };
  return html("form", { class: "buttons naming", onsubmit }, box, control("Name", () => {}), off);
}
