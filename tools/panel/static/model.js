// What the page knows, and who wants to hear when it changes.

const TABLES = ["devices", "routes", "sections", "motors"];
const LOGS = { events: 100, record: 200 };

export const model = { layout: null, state: null, live: false, selected: null, stacking: false };

const listeners = new Map();
let toldAt = 0;

/** Topics: any key of the state, `device NAME`, `change`, `live`, `selected`, `goto` and `tick`. */
export function on(topics, listener) {
  for (const topic of [topics].flat()) {
    if (!listeners.has(topic)) listeners.set(topic, []);
    listeners.get(topic).push(listener);
  }
}

export function tell(topic, detail) {
  for (const listener of listeners.get(topic) ?? []) listener(detail);
}

export const watch = (names, listener) => on([names].flat().map((name) => `device ${name}`), listener);

/** Users' names are keys, and one of them may be `constructor`. */
export const parse = (text) => bare(JSON.parse(text));

/** Quicker than a reviver. */
function bare(value) {
  if (!value || typeof value !== "object") return value;
  if (!Array.isArray(value)) Object.setPrototypeOf(value, null);
  for (const inner of Object.values(value)) if (typeof inner === "object") bare(inner);
  return value;
}

export function takeState(state) {
  model.state = state;
  toldAt = performance.now();
  announce(state);
}

export function takeChange(change) {
  const { state } = model;
  for (const [key, value] of Object.entries(change)) {
    if (TABLES.includes(key)) Object.assign(state[key], value);
    else if (key in LOGS) state[key] = extended(state[key], value).slice(-LOGS[key]);
    else state[key] = value;
  }
  if ("time" in change) toldAt = performance.now();
  announce(change);
}

const extended = (log, lines) => [...log, ...lines.filter((line) => line.number > (log.at(-1)?.number ?? 0))];

export function setLive(live) {
  if (live === model.live) return;
  model.live = live;
  tell("live");
  if (model.state) announce(model.state);
}

function announce(change) {
  const names = new Set(TABLES.flatMap((table) => Object.keys(change[table] ?? {})));
  for (const name of names) tell(`device ${name}`);
  for (const key of Object.keys(change)) tell(key, change[key]);
  tell("change", change);
}

/** The tower's time in seconds, run on from when it last said. */
export function now() {
  const { time, rate } = model.state;
  return time + (model.live ? ((performance.now() - toldAt) / 1000) * rate : 0);
}

/** Every word on the page comes through here, so that none outlives the link. */
export const wordOf = (name) => (model.live ? model.state.devices[name] : undefined) ?? "unknown";

export const mayControl = () => model.live && model.state.role === "control";
export const mayWork = () => mayControl() && !model.state.replay;
/** An operator with a link of his own works only his own plants. */
export const inCharge = () => !model.state.operator;
export function isMine(name) {
  const { plant, at } = model.layout.devices[name] ?? {};
  return inCharge() || [name, plant, at].some((each) => model.state.operator.territory.includes(each));
}
/** At a club, time is real and there are no simulated trains. */
export const atClub = () => Object.keys(model.layout.elsewhere).length > 0;
export const isHandWorked = (name) => model.layout.devices[name]?.role === "hand";
export const isOutOfReach = (signal) => wordOf(`${signal}.output`) !== "ok" || wordOf(signal) === "unknown";
export const isCleared = (signal) =>
  !isOutOfReach(signal) && model.layout.devices[signal].words.indexOf(wordOf(signal)) > 0;

/** `chosen` is {device} or {train}, or null. */
export function select(chosen) {
  model.selected = chosen;
  tell("selected");
}

export function goTo(chosen) {
  select(chosen);
  tell("goto", chosen);
}
