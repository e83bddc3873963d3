// Puts the editor's page together.

import { byId, capital, html, put, setText } from "./dom.js";
import { plainly } from "./forms.js";
import { locator } from "./graph.js";
import { on } from "./model.js";
import { buildSettings } from "./settings.js";
import { buildSheet, fit, reveal } from "./sheet.js";
import { toast } from "./toast.js";
import { buildTools, use } from "./tools.js";
import { buildTrials } from "./trials.js";
import { ask, choose, history, redo, reread, save, settled, state, take, undo } from "./work.js";

function showStatus() {
  const [file, title] = [state.file.split(/[\\/]/).at(-1), state.work.graph.settings.title];
  document.title = `${file} · Towerman editor`;
  setText(byId("title"), typeof title === "string" ? title : file);
  setText(byId("status"), `${file}${state.unsaved ? ", not saved" : ""}`);
  byId("status").title = state.file;
  byId("save").classList.toggle("urged", state.unsaved);
  [byId("undo").disabled, byId("redo").disabled] = history().map((count) => !count);
  document.body.dataset.settled = !settled();
}

function showFindings(findings) {
  const go = (names) => {
    const where = locator(state.work.graph);
    const places = names.map((name) => where.get(name)).filter(Boolean);
    if (places.length) choose({ sort: places[0].sort, key: places[0].key });
    places.filter(({ at }) => at).slice(0, 1).forEach(reveal);
  };
  const row = ({ text, names }) => html("li", {}, html("button", { class: "text", onclick: () => go(names) }, capital(plainly(text))));
  for (const sort of ["mistakes", "provisos"]) put(byId(sort).querySelector("ul"), findings[sort].map(row));
  byId("reread").hidden = !findings.mistakes.some((mistake) => mistake.in_file);
}

function shortcuts(event) {
  const typing = event.target.matches("input, textarea");
  const job = { s: save, y: !typing && redo, z: !typing && (event.shiftKey ? redo : undo) }[event.key.toLowerCase()];
  if (!(event.ctrlKey || event.metaKey) || !job) return;
  event.preventDefault();
  if (typing) event.target.blur();
  job();
}

buildSheet();
buildTools();
buildSettings();
buildTrials();
on(["work", "status", "findings"], showStatus);
on("findings", showFindings);
for (const [id, job] of Object.entries({ undo, redo, save, reread, toast: () => toast(), "help-button": () => byId("help").showModal() })) {
  byId(id).onclick = job;
}
byId("add-page").addEventListener("click", () => use("track"));
addEventListener("keydown", shortcuts);

const opened = await ask("open");
if (opened.ok) {
  take(opened);
  use(Object.keys(state.work.graph.edges).length ? "select" : "track");
  // Track that is wired, signalled or known to be dark is someone's real railroad, whose blocks are as they are.
  const { graph, wiring } = state.work;
  byId("detect").checked = !wiring.boards && !graph.settings.detected && ![graph.signals, graph.tracks].some((table) => Object.keys(table).length);
  fit();
} else setText(byId("lost"), opened.error);
