// The work in hand, its history, and keeping the server abreast of it.

import { byId, setText } from "./dom.js";
import { address } from "./link.js";
import { parse, tell } from "./model.js";
import { toast } from "./toast.js";

const MOST_UNDONE = 200;
const GONE = 410;

/** `work` is {graph, wiring, drawn}. `chosen` is {sort, key}. Topics: work, chosen, findings, drawing and status. */
export const state = { work: null, chosen: { sort: "layout" }, unsaved: false, scale: 1, page: "", forms: null, findings: { mistakes: [], provisos: [] } };

let [tab, text, accepted, sent] = ["", "", "", ""];
let [past, future] = [[], []];
let [syncing, glancing] = [null, null];

/** `work` is JSON already. */
export async function ask(verb, body = {}, work = "") {
  const message = JSON.stringify({ tab, ...body }).slice(0, -1) + (work ? `,"work":${work}}` : "}");
  for (;;) {
    try {
      const response = await fetch(address(`api/${verb}`), { method: "POST", body: message });
      const reply = response.status < 500 ? parse(await response.text()) : { error: "Towerman met an internal error" };
      const shut = response.status === GONE || response.status === 403;
      setText(byId("lost"), shut ? reply.error : "");
      if (shut) await new Promise(() => {});
      if (response.status !== 429) return reply;
    } catch {
      setText(byId("lost"), "No link to towerman edit. Start it again, and reload.");
    }
    await new Promise((resolve) => setTimeout(resolve, 500));
  }
}

/** Once the server has all the edits. A refusal is shown, and gives null. */
export async function request(verb, body) {
  await syncing;
  const reply = await ask(verb, body);
  if (!reply.ok) toast(reply.error);
  return reply.ok ? reply : null;
}

/** Tells of something that went well. */
export function announce(text) {
  toast(text);
  byId("toast").classList.add("news");
}

export function take(opened) {
  ({ tab } = opened);
  Object.assign(state, { file: opened.file, scale: opened.scale, forms: opened.forms, leftAlone: new Set(opened.left_alone), spoilt: new Set(opened.spoilt) });
  [past, future, sent] = [[], [], ""];
  state.chosen = { sort: "layout" };
  show((accepted = JSON.stringify(opened.work)));
  announce(opened.notes.join(". "));
}

/** `change` works on a copy. What it throws as text is told, and changes nothing. `quiet` leaves the form be. */
export function edit(change, quiet = false) {
  const work = parse(text);
  try {
    if (byId("lost").textContent) throw "Nothing can be changed just now";
    change(work);
  } catch (refusal) {
    if (typeof refusal !== "string") throw refusal;
    toast(refusal);
    tell("work", {});
    return false;
  }
  const changed = JSON.stringify(work);
  if (changed === text) return false;
  toast();
  [past, future] = [[...past.slice(-MOST_UNDONE), text], []];
  show(changed, quiet);
  return true;
}

export const undo = () => past.length && (future.push(text), show(past.pop()));
export const redo = () => future.length && (past.push(text), show(future.pop()));
export const history = () => [past.length, future.length];
export const settled = () => syncing;

export function choose(chosen) {
  state.chosen = chosen ?? { sort: "layout" };
  tell("chosen");
}

function show(wanted, quiet = false) {
  text = wanted;
  glancing ??= glance().finally(() => (glancing = null)); // first, so that the server works while the page does
  state.work = parse(text);
  syncing ??= sync().finally(() => ((syncing = null), tell("status")));
  tell("work", { quiet });
}

/** Most mistakes can be told long before a large railroad has been built. */
async function glance() {
  for (let seen; seen !== text; ) {
    seen = text;
    const { mistakes } = await ask("glance", {}, seen);
    if (seen === text && mistakes?.length) tell("findings", (state.findings = { mistakes, provisos: [] }));
  }
}

/** The findings come first, since they are quickest; then the diagram; then whether it could be saved. */
async function sync() {
  while (sent !== text) {
    await glancing;
    const trying = (sent = text);
    let reply = await ask("check", {}, trying);
    if (reply.ok) {
      state.unsaved = reply.unsaved;
      if (trying !== text) continue;
      state.findings = reply;
      tell("findings", reply);
      const drawing = await ask("draw");
      if (drawing.ok) tell("drawing", drawing);
      if (trying !== text) continue;
      reply = await ask("keep");
    }
    if (reply.ok) accepted = trying;
    else if (trying === accepted) toast(reply.error);
    else takeBack(reply.error);
  }
}

function takeBack(why) {
  toast(`Not changed: ${why}`);
  const at = past.lastIndexOf(accepted);
  if (at >= 0) past = past.slice(0, at);
  state.work = parse((text = accepted));
  tell("work", {});
}

/** After the file has been mended by hand. Unsaved work is not dropped unasked. */
export async function reread() {
  await syncing;
  if (state.unsaved) return save();
  const opened = await request("reopen");
  if (opened) take(opened);
}

export async function save() {
  await syncing;
  const reply = await ask("save");
  if (reply.ok) {
    state.unsaved = false;
    if (reply.stale) await reread(); // its mistakes may be on other lines now
    announce(reply.written.length ? `Saved ${reply.written.join(" and ")}` : "Nothing has changed");
    return tell("status");
  }
  if (!reply.changed_on_disk) return toast(reply.error);
  const dialog = byId("conflict");
  setText(dialog.querySelector("p"), reply.error);
  dialog.returnValue = "";
  dialog.onclose = async () => {
    const opened = dialog.returnValue && (await request(dialog.returnValue));
    if (opened) take(opened);
  };
  dialog.showModal();
}

addEventListener("beforeunload", (event) => accepted !== text && event.preventDefault());
