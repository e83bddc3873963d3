// Small tags that lie along the track, clear of every label.

import { svg } from "../dom.js";
import { model } from "../model.js";

const HALF = 8; // of a tag's height
const STEP = 6;

export const tagWidth = (text) => 12 + 7 * text.length;

/** With its middle at the origin. */
export function tag(text, className = "", width = tagWidth(text)) {
  return svg(
    "g",
    { class: `tag ${className}` },
    svg("rect", { x: -width / 2, y: -8.5, width, height: 17, rx: 8.5 }),
    svg("text", { y: 4 }, text),
  );
}

/** The way that lettering runs along a heading, so as never to be upside down: {dx, dy}, and `turned` if it is against it. */
export function upright(dx, dy) {
  const [length, turned] = [Math.hypot(dx, dy) || 1, Math.abs(dx) < 0.01 ? dy > 0 : dx < 0];
  return { dx: (turned ? -dx : dx) / length, dy: (turned ? -dy : dy) / length, turned };
}

export const transformOf = ({ x, y, dx, dy }, pixels = "", degrees = "") =>
  `translate(${x}${pixels}, ${y}${pixels}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI}${degrees})`;

/** The nearest place along its own line where a tag covers no label and is within the board; null if none is within its own length. */
export function clearPlace({ x, y, dx, dy }, width, edge) {
  const [straight, far] = [Math.max(0, width / 2 - HALF), 1.5 * width + HALF];
  const near = model.layout.drawing.labels.filter(([left, top, wide, high]) => left < x + far && left + wide > x - far && top < y + far && top + high > y - far);
  const inside = (across, down) => Math.min(across - edge.x, edge.x + edge.width - across, down - edge.y, edge.y + edge.height - down) >= HALF;
  const outside = (across, down, [left, top, wide, high]) =>
    Math.hypot(Math.max(left - across, 0, across - left - wide), Math.max(top - down, 0, down - top - high)) >= HALF;
  const [steps, onBoard] = [Math.ceil(straight / 3), inside(x, y)];
  const isClear = (slid) => {
    for (let step = -steps; step <= steps; step++) {
      const along = slid + (straight * step) / (steps || 1);
      const [across, down] = [x + dx * along, y + dy * along];
      if ((onBoard && !inside(across, down)) || !near.every((box) => outside(across, down, box))) return false;
    }
    return true;
  };
  for (let slid = 0; slid <= width; slid += STEP) {
    const found = [slid, -slid].find(isClear);
    if (found !== undefined) return { x: x + dx * found, y: y + dy * found, dx, dy };
  }
  return null;
}
