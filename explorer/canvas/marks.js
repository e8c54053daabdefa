// The marks that every picture is made of, and how each is put on a canvas or into SVG.
//
//   glyph   {x, y, r, half, look}          a node; `half` is its half-width
//   line    {from, to, via, stroke, width} an edge, curved through `via` if there is one
//   region  {colour, width, dots, lines}   a soft blob behind some nodes and edges
//   text    {x, y, text, size, colour, bold, halo, pill}

const REGION_OPACITY = 0.2;
const DASHES = { dashed: [7, 5], dotted: [1.5, 5] };

const polygon = (corners, reach, turn) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = turn + (2 * Math.PI * i) / corners;
    const radius = Array.isArray(reach) ? reach[i % 2] : reach;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });

const OUTLINES = {
  square: polygon(4, 1.28, Math.PI / 4),
  diamond: polygon(4, 1.32, 0),
  triangle: polygon(3, 1.45, 0),
  hexagon: polygon(6, 1.14, Math.PI / 6),
  star: polygon(10, [1.5, 0.75], 0),
};

/** The corners of a glyph, or null for the rounded shapes "dot" and "box". */
function corners({ x, y, r, look }, grow = 0) {
  return OUTLINES[look.shape]?.map(([dx, dy]) => [x + dx * (r + grow), y + dy * (r + grow)]) ?? null;
}

function roundedBox({ x, y, r, half, look }, grow = 0) {
  const radius = look.shape === "box" ? 6 + grow : r + grow;
  return [x - half - grow, y - r - grow, 2 * (half + grow), 2 * (r + grow), radius];
}

function pointOn({ from, to, via }, t) {
  const mid = via ?? { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const blend = (axis) => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * mid[axis] + t ** 2 * to[axis];
  return { x: blend("x"), y: blend("y") };
}

function traceGlyph(context, glyph, grow = 0) {
  const points = corners(glyph, grow);
  if (!points) return context.roundRect(...roundedBox(glyph, grow));
  points.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
  context.closePath();
}

function traceLine(context, { from, to, via }) {
  context.moveTo(from.x, from.y);
  if (via) context.quadraticCurveTo(via.x, via.y, to.x, to.y);
  else context.lineTo(to.x, to.y);
}

/** The outlines of a glyph, outermost first: [grow, fill, border, border width]. */
function layers({ look, r }) {
  const own = [0, look.fill, look.border, r < 6 ? 0.7 : 1.5];
  return look.ring ? [[4.5, "paper", look.ring, 2.5], own] : [own];
}

function paintGlyph(context, theme, glyph) {
  for (const [grow, fill, border, width] of layers(glyph)) {
    context.beginPath();
    traceGlyph(context, glyph, grow);
    Object.assign(context, { fillStyle: colour(theme, fill), strokeStyle: colour(theme, border), lineWidth: width, lineJoin: "round" });
    context.fill();
    context.stroke();
  }
}

const regionLines = ({ dots, lines }) => [...dots.map((at) => ({ from: at, to: { x: at.x + 0.02, y: at.y } })), ...lines];

function paintRegion(context, theme, region) {
  context.save();
  Object.assign(context, { strokeStyle: colour(theme, region.colour), lineWidth: region.width, lineCap: "round", globalAlpha: REGION_OPACITY });
  context.beginPath();
  for (const line of regionLines(region)) traceLine(context, line);
  context.stroke();
  context.restore();
}

function pillOf({ x, y, text, size, bold }) {
  const r = size * 0.72;
  return { x, y, r, half: Math.max(r, textWidth(text, size, bold) / 2 + 5), look: { shape: "dot", fill: "paper", border: "muted" } };
}

/** On dark paper, the deep hues are lightened until they can be read. */
function textColour(theme, { colour: name, halo }) {
  const paint = colour(theme, name);
  if (!halo || !isDark(theme.paper) || !isDark(paint)) return paint;
  return paint.replace(/\w\w/g, (hex) => Math.round(102 + 0.6 * parseInt(hex, 16)).toString(16));
}

function paintText(context, theme, mark) {
  if (mark.pill) paintGlyph(context, theme, pillOf(mark));
  Object.assign(context, { font: font(mark.size, mark.bold), textAlign: "center", textBaseline: "alphabetic", lineJoin: "round" });
  const baseline = mark.y + 0.34 * mark.size;
  if (mark.halo) {
    Object.assign(context, { strokeStyle: theme.paper, lineWidth: 3.5 });
    context.strokeText(mark.text, mark.x, baseline);
  }
  context.fillStyle = textColour(theme, mark);
  context.fillText(mark.text, mark.x, baseline);
}

const coordinates = ({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`;
const pathData = ({ from, to, via }) => `M${coordinates(from)}${via ? `Q${coordinates(via)} ` : "L"}${coordinates(to)}`;

function svgGlyph(theme, glyph) {
  const shapes = layers(glyph).map(([grow, fill, border, width]) => {
    const paint = { fill: colour(theme, fill), stroke: colour(theme, border), "stroke-width": width, "stroke-linejoin": "round" };
    const points = corners(glyph, grow);
    if (points) return svgElement("polygon", { points: points.map(([x, y]) => coordinates({ x, y })).join(" "), ...paint });
    const [x, y, w, h, rx] = roundedBox(glyph, grow);
    return svgElement("rect", { x, y, width: w, height: h, rx, ...paint });
  });
  return svgElement("g", {}, ...shapes);
}

function svgLine(theme, line) {
  return svgElement("path", {
    d: pathData(line), fill: "none", stroke: colour(theme, line.stroke.colour), "stroke-width": line.width,
    "stroke-dasharray": DASHES[line.stroke.dash]?.join(" "), "stroke-linecap": "round",
  });
}

function svgRegion(theme, region) {
  return svgElement("path", {
    d: regionLines(region).map(pathData).join(""), fill: "none", stroke: colour(theme, region.colour),
    "stroke-width": region.width, "stroke-linecap": "round", "stroke-opacity": REGION_OPACITY,
  });
}

function svgText(theme, mark) {
  const halo = mark.halo ? { stroke: theme.paper, "stroke-width": 3.5, "paint-order": "stroke", "stroke-linejoin": "round" } : {};
  const text = svgElement("text", {
    x: mark.x, y: mark.y + 0.34 * mark.size, "font-size": mark.size, "font-weight": mark.bold ? 700 : 400,
    "text-anchor": mark.anchor ?? "middle", fill: textColour(theme, mark), ...halo,
  }, mark.text.replace(/[\u0000-\u001f\ufffe\uffff]/g, " "));
  return mark.pill ? svgElement("g", {}, svgGlyph(theme, pillOf(mark)), text) : text;
}

/** The symbol of a legend entry, centred on (x, y). */
function svgSymbol(theme, { look, stroke, region, badge }, x, y) {
  const line = { from: { x: x - 12, y }, to: { x: x + 12, y } };
  const marks = [];
  if (region) marks.push(svgRegion(theme, { colour: region, width: 16, dots: [], lines: [{ from: { x: x - 5, y }, to: { x: x + 5, y } }] }));
  if (stroke) marks.push(svgLine(theme, { ...line, stroke, width: stroke.width }));
  if (look) marks.push(svgGlyph(theme, { x, y, r: look.ring ? 5 : 7, half: look.shape === "box" ? 11 : look.ring ? 5 : 7, look }));
  if (badge) marks.push(svgText(theme, { x, y, text: badge, size: 12, bold: true, colour: "ink", pill: true }));
  return svgElement("g", {}, ...marks);
}
