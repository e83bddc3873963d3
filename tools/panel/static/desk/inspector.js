// The selected device: what it shows, why, and what can be done with it.

import { actionsFor } from "./actions.js";
import { switchCondition } from "../board/board.js";
import { byId, capital, html, put, setText } from "../dom.js";
import { ask } from "../link.js";
import { isOutOfReach, mayWork, model, on, select, tell, wordOf } from "../model.js";
import { namingForm } from "../office/names.js";
import { provisosAt } from "../office/provisos.js";
import { inspectTrain } from "../board/trains.js";

const ASK_EVERY = 250; // milliseconds, at the most

let refresh = () => {};
let asking = false;
let stirred = false;

export function buildInspector() {
  on("selected", rebuild);
  on(["change", "live"], () => {
    refresh();
    stirred = true;
  });
  // A reason may hold a countdown.
  on("tick", () => (stirred ||= model.state.timers.length > 0));
  setInterval(askWhy, ASK_EVERY);
  rebuild();
}

function rebuild() {
  const { device, train } = model.selected ?? {};
  const inspector = byId("inspector");
  if (!model.state || !model.selected) {
    refresh = () => {};
    return put(inspector, html("h2", {}, "Why?"), html("p", { class: "quiet" }, "Select any device to ask."));
  }
  const [sort, parts, update] = train ? inspectTrain(train) : inspectDevice(device);
  const close = html("button", { class: "close", "aria-label": "Close", onclick: () => select(null) }, "×");
  put(inspector, html("h2", {}, sort), close, html("h3", {}, train ?? device), parts);
  inspector.scrollTop = 0;
  (refresh = update)();
  stirred = true;
  askWhy();
}

function inspectDevice(name) {
  const { devices, drawing, plants } = model.layout;
  if (!(name in devices)) {
    let refreshForm = () => {};
    const form = mayWork() && namingForm(name, (each) => (refreshForm = each));
    return ["Track", [html("p", {}, "It has no detection, so the tower cannot tell what is on it."), form], refreshForm];
  }
  const { kind, plant, title } = devices[name];
  const word = html("p", { class: "shows" });
  const reasons = html("div", { id: "why", "aria-live": "polite" });
  const [actions, refreshActions] = actionsFor(name);
  const update = () => {
    setText(word, wording(name));
    if (!model.live) put(reasons);
    refreshActions();
  };
  const sort = [capital(drawing.switches[name] ?? kind), plants[plant]].filter(Boolean).join(" · ");
  return [sort, [word, title && html("p", { class: "quiet" }, title), reasons, ...actions, ...provisosAt(name)], update];
}

function wording(name) {
  const { devices, aspects, drawing } = model.layout;
  if (name in drawing.switches) return capital(switchCondition(name));
  if (devices[name].kind !== "signal") return capital(wordOf(name));
  if (isOutOfReach(name)) return "Unknown";
  const { title, rule } = aspects[wordOf(name)];
  return rule ? `${title}, Rule ${rule}` : title;
}

async function askWhy() {
  const name = model.selected?.device;
  if (asking || !stirred || !model.live || !name || !(name in model.layout.devices)) return;
  [asking, stirred] = [true, false];
  const answer = await ask({ do: "why", name });
  asking = false;
  if (!answer.ok || !model.live || model.selected?.device !== name) return;
  const lines = [answer.why, ...answer.notes, answer.advice].filter(Boolean).map((line) => `${line}.`);
  if (byId("why").textContent !== lines.join("")) put(byId("why"), lines.map((line) => html("p", {}, line)));
  tell("why", answer);
}
