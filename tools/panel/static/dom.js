// Makes elements. Text only ever goes in as text, so no name from a file can become markup.

const SVG = "http://www.w3.org/2000/svg";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== null && value !== false) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat().filter(Boolean);

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);
export const put = (element, ...children) => element.replaceChildren(...present(children));
export const byId = (id) => document.getElementById(id);

/** A button that gives a command, and so is dead on a view-only panel or a lost link. */
export const control = (text, onclick, attributes = {}) =>
  html("button", { "data-control": "", onclick, ...attributes }, text);

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const setPressed = (button, pressed) => button.setAttribute("aria-pressed", Boolean(pressed));
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Scrolls a strip sideways, if need be, until that child of it shows. */
export function reveal(strip, child) {
  const [outer, inner] = [strip.getBoundingClientRect(), child.getBoundingClientRect()];
  if (inner.left >= outer.left && inner.right <= outer.right) return;
  strip.scrollBy(inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2, 0);
}

/** Keeps a row for each item, so that focus and a finger stay put. `make` gives [element, refresh]. */
export function rows(parent, keyOf, make) {
  let made = new Map();
  return (items) => {
    const kept = new Map(items.map((item) => [keyOf(item), made.get(keyOf(item)) ?? make(item)]));
    for (const [key, [element]] of made) if (!kept.has(key)) element.remove();
    for (const item of items) kept.get(keyOf(item))[1]?.(item);
    [...kept.values()].forEach(([element], index) => {
      if (parent.children[index] !== element) parent.insertBefore(element, parent.children[index] ?? null);
    });
    made = kept;
  };
}
