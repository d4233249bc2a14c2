// Small helpers for the document. Users' text only ever goes in as text nodes.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(text, action) {
  const made = element("button", "", text);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export function figure(value, digits = 6) {
  if (!Number.isFinite(value)) return "\u2013";
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return size !== 0 && (size >= 1e8 || size < 1e-4) ? Number(value.toPrecision(4)).toExponential() : String(rounded);
}

// Okabe and Ito's colours. Nothing on the page is told by colour alone.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555", "#c9bc1f"];
export const colour = (index) => PALETTE[index % PALETTE.length];
export const INK = "#1d2733";
export const FONT = "11px system-ui, sans-serif";
export const AXIS = { font: FONT, stroke: "#566270", grid: { stroke: "#1d273314", width: 1 }, ticks: { show: false } };

/** Calls back with the box's width when that changes, and with the paper's before printing. */
export function followWidth(box, paperWidth, resize) {
  let printing = false;
  new ResizeObserver(() => printing || resize(box.clientWidth)).observe(box);
  addEventListener("beforeprint", () => {
    printing = true;
    resize(paperWidth);
  });
  addEventListener("afterprint", () => {
    printing = false;
    resize(box.clientWidth);
  });
}
