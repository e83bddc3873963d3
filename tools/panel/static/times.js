// Times as people read them.

import { model } from "./model.js";

export const timeOfDay = (seconds) =>
  new Date((model.state.opened + seconds) * 1000).toLocaleTimeString("en-GB", { hour12: false });

export function countdown(seconds) {
  const whole = Math.max(0, Math.ceil(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}
