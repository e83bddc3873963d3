// Times as people read them.

import { model } from "./model.js";

/** By the timetable's clock, if trains are running to one. */
export function timeOfDay(seconds) {
  const midnight = model.state.simulation?.midnight ?? null;
  if (midnight !== null) return new Date((seconds - midnight) * 1000).toISOString().slice(11, 19);
  return new Date((model.state.opened + seconds) * 1000).toTimeString().slice(0, 8);
}

export function countdown(seconds) {
  const whole = Math.max(0, Math.ceil(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
