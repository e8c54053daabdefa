// Small helpers for building the page. Text is only ever set as text, never parsed as HTML.

const FONT = '"Source Sans", "Source Sans Pro", "Segoe UI", Helvetica, Arial, sans-serif';

const THEMES = {
  light: { ink: "#1c2330", muted: "#6b7480", faint: "#b9c0c9", soft: "#e3e6ea", paper: "#ffffff", glow: "#f0e442" },
  dark: { ink: "#f2f4f7", muted: "#a3adba", faint: "#566070", soft: "#3a424f", paper: "#0e1117", glow: "#b3a800" },
};

/** A colour of the palette: a theme's role such as "ink", or a hex value as it is. */
const colour = (theme, name) => theme[name] ?? name;

function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(label, hint, action, className = "") {
  const made = element("button", className, label);
  made.type = "button";
  made.title = hint;
  if (!/\p{L}/u.test(label)) made.setAttribute("aria-label", hint);
  made.addEventListener("click", action);
  return made;
}

function svgElement(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(name, typeof value === "number" ? +value.toFixed(2) : value);
  }
  made.append(...children);
  return made;
}

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
document.fonts.addEventListener("loadingdone", () => widths.clear());

const font = (size, bold) => `${bold ? 700 : 400} ${size}px ${FONT}`;

function textWidth(text, size, bold) {
  const key = `${size} ${bold} ${text}`;
  if (!widths.has(key)) {
    if (widths.size > 20000) widths.clear();
    ruler.font = font(size, bold);
    widths.set(key, ruler.measureText(text).width);
  }
  return widths.get(key);
}

function isDark(cssColour) {
  ruler.fillStyle = "#ffffff";
  ruler.fillStyle = cssColour;
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(ruler.fillStyle.slice(at, at + 2), 16));
  return 0.299 * r + 0.587 * g + 0.114 * b < 140;
}

function download(name, blob) {
  const link = element("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
