// The link to the tower. Replies queue behind changes, so the page is as fresh as its last answered ping.

import { model, parse, setLive, takeChange, takeState } from "./model.js";
import { toast } from "./toast.js";

const PING_EVERY = 300; // all in milliseconds
const STALE_AFTER = 1400;
const GIVE_UP_AFTER = 5000;
const RETRY_AFTER = 700;
const NO_LINK = { ok: false, error: "there is no link to the tower" };

const awaited = new Map();
let socket = null;
let lastId = 0;
let greeted = false;
let freshAt = -Infinity;
let waitingSince = null;

/** Carries the token, or the wish only to view, that the page was opened with. */
export function address(path, query = {}) {
  const url = new URL(path, location.href);
  url.search = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...query });
  return url;
}

export async function fetchText(path, query) {
  const response = await fetch(address(path, query));
  const text = await response.text();
  if (!response.ok) throw new Error(parse(text).error);
  return text;
}

export function ask(message) {
  if (socket?.readyState !== WebSocket.OPEN) return Promise.resolve(NO_LINK);
  socket.send(JSON.stringify({ ...message, id: ++lastId }));
  return new Promise((resolve) => awaited.set(lastId, resolve));
}

/** Asks, and shows a refusal. Nothing is asked on the strength of a stale picture. */
export async function command(message) {
  const reply = model.live ? await ask(message) : NO_LINK;
  if (!reply.ok) toast(reply.error);
  else if (reply.notes?.length) toast(reply.notes.join(". "));
  return reply;
}

export function connect() {
  open();
  setInterval(ping, PING_EVERY);
  setInterval(judge, 100);
  document.addEventListener("visibilitychange", judge);
}

function open() {
  const url = address("api/live");
  url.protocol = url.protocol.replace("http", "ws");
  socket = new WebSocket(url);
  waitingSince = Date.now();
  socket.onmessage = (event) => receive(parse(event.data));
  socket.onclose = drop;
}

function drop() {
  socket.onmessage = socket.onclose = null;
  socket.close();
  [socket, greeted, freshAt, waitingSince] = [null, false, -Infinity, null];
  for (const resolve of awaited.values()) resolve(NO_LINK);
  awaited.clear();
  judge();
  setTimeout(open, RETRY_AFTER);
}

function receive(message) {
  if (message.type === "reply") {
    awaited.get(message.id)?.(message);
    awaited.delete(message.id);
  } else if (message.type === "change") {
    takeChange(message);
  } else if (message.run !== model.layout.run) {
    location.reload(); // the tower has restarted, perhaps with another layout
  } else {
    takeState(message);
    if (!greeted) [greeted, waitingSince] = [true, null];
    ping();
  }
}

async function ping() {
  if (!greeted || waitingSince !== null) return;
  const sent = (waitingSince = Date.now());
  if ((await ask({ do: "ping" })) === NO_LINK) return;
  [freshAt, waitingSince] = [sent, null];
  judge();
}

// The wall clock is used because it runs on while a tablet sleeps.
function judge() {
  if (waitingSince !== null && Math.abs(Date.now() - waitingSince) > GIVE_UP_AFTER) drop();
  setLive(Math.abs(Date.now() - freshAt) < STALE_AFTER);
}
