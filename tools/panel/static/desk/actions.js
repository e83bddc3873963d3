// The inspector's buttons: what an operator can ask of a device, and what the simulator can do to it.

import { capital, control, html, setPressed, setText } from "../dom.js";
import { line, preview, routesFrom } from "../board/exits.js";
import { grip, positionsOf, springs } from "./presses.js";
import { namingForm } from "../office/names.js";
import { command } from "../link.js";
import { inCharge, isHandWorked, isMine, mayWork, model, on, wordOf } from "../model.js";

let showObstacles = () => {};
on("why", (answer) => showObstacles(answer));

/** Gives the elements, and the function that brings them up to date. */
export function actionsFor(name) {
  const refreshers = [];
  const each = (refresh) => refreshers.push(refresh);
  const { devices, drawing, controls } = model.layout;
  const beside = Object.keys(devices).filter((other) => other !== name && devices[other].at === name);
  const placed = (placing) => (other) => drawing.devices[other].placing === placing;
  const namedForIt = (other) => [name, devices[name].at].some((owner) => other.startsWith(`${owner}.`));
  const onDesk = Object.keys(devices).filter(placed("desk")).filter(isHandWorked).filter(namedForIt);
  const others = [...beside.filter(placed("menu")), ...onDesk];
  const menu = others.filter((other) => other !== name && other !== `${name}.throw`);
  const lamps = beside.filter((other) => devices[other].kind === "lamp");
  const works = mayWork() && !(name in model.layout.elsewhere) && isMine(name);
  const parts = [
    works && name in controls && signalActions(name, each),
    works && isHandWorked(name) && buttons(handle(name, each)),
    works && `${name}.throw` in devices && buttons(control("Throw", () => command({ do: "throw", switch: name }))),
    mayWork() && devices[name].kind === "track" && namingForm(name, each),
    menu.map((other) => menuRow(other, works, each)),
    works && inCharge() && model.state.simulation && simulatorActions(name, lamps, each),
  ];
  return [parts.flat(), () => refreshers.forEach((refresh) => refresh())];
}

const buttons = (...children) => html("div", { class: "buttons" }, ...children);

function toggle(text, isOn, set, each) {
  const button = control(text, () => set(!isOn()));
  each(() => setPressed(button, isOn()));
  return button;
}

function signalActions(signal, each) {
  const { fleet, block, call_on: callOn } = model.layout.controls[signal];
  const exits = routesFrom(signal).map((route) => {
    const obstacle = html("small");
    const hover = { onpointerenter: () => preview(route), onpointerleave: () => preview(null) };
    const button = control(`To ${route.startsWith(`${signal}-`) ? route.slice(signal.length + 1) : route}`, () => line(route), hover);
    const calling = callOn && control("Call on", () => line(route, true), { title: "Restricting, into occupied track" });
    each(() => setPressed(button, model.live && model.state.routes[signal] === route));
    return { route, obstacle, row: html("div", { class: "route" }, button, calling, obstacle) };
  });
  showObstacles = ({ routes, route_advice: advice }) =>
    exits.forEach(({ route, obstacle }) =>
      setText(obstacle, (routes?.[route] ?? "") + (advice?.[route] ? `. ${advice[route]}.` : "")),
    );
  const lever = (text, verb, name) =>
    name && toggle(text, () => wordOf(name) === "on", (on) => command({ do: verb, signal, on }), each);
  return [
    buttons(
      control("Cancel", () => command({ do: "cancel", signal })),
      lever("Fleet", "fleet", fleet),
      lever("Block", "block", block),
    ),
    ...exits.map(({ row }) => row),
  ];
}

function handle(name, each) {
  if (springs(name)) {
    const verb = model.layout.devices[name].kind === "key" ? "Turn" : "Press";
    const button = html("button", { "data-control": "", title: "Keep pressing to hold it" }, verb);
    each(() => setPressed(button, wordOf(name) === "on"));
    return [grip(button, name, () => {})];
  }
  return positionsOf(name).map((word) =>
    toggle(capital(word), () => wordOf(name) === word, () => command({ do: "set", name, word }), each),
  );
}

function menuRow(name, works, each) {
  const caption = html("span", {}, model.layout.devices[name].title ?? name);
  if (works && isHandWorked(name)) return html("div", { class: "menu" }, caption, buttons(handle(name, each)));
  const word = html("b");
  each(() => setText(word, wordOf(name)));
  return html("div", { class: "menu" }, caption, word);
}

function simulatorActions(name, lamps, each) {
  const { kind, role, words } = model.layout.devices[name];
  if (role !== "field" && kind !== "signal" && !(kind === "switch" && role === "hand")) return [];
  const forced = (input) => model.state.simulation.forced[input];
  const failure = (text, input, word) =>
    toggle(text, () => forced(input) === word, (on) => command({ do: on ? "fail" : "mend", name: input }), each);
  const holding = (text, word) => {
    const set = (on) => command(on ? { do: "force", name, word } : { do: "mend", name });
    return toggle(text, () => forced(name) === word, set, each);
  };
  const offers = {
    signal: () => [
      failure("Cut its wires", `${name}.output`, "lost"),
      ...lamps.map((lamp) => failure(`Burn out ${lamp.slice(name.length + 1).replace(".", " ")}`, lamp, "out")),
    ],
    switch: () => [
      control("Throw by hand", () => command({ do: "toggle", name })),
      holding("Jam open", "open"),
      failure("Fail", name, "unknown"),
    ],
    track: () => [holding("Occupy", "occupied"), holding("Lose shunt", "vacant"), failure("Fail", name, "unknown")],
    lamp: () => [failure("Burn out", name, "out")],
    health: () => [failure("Fail", name, "lost")],
  };
  const others = () => [holding(`Set ${words[1]}`, words[1]), failure("Fail", name, "unknown")];
  return [html("h4", {}, "Simulate"), buttons((offers[kind] ?? others)())];
}
