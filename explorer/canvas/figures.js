// A picture exactly as it stands on screen, as SVG, PNG or TikZ.

const PNG_SCALE = 4;

/** The marks of a picture in painting order. What is not lit lies under a veil. */
function marksOf(picture) {
  const { shown, glowing } = picture.lighting;
  const as = (kind) => (mark) => ({ kind, mark, lit: !shown || shown.has(mark.owner ?? mark) });
  const glow = (item) => item.look
    ? { kind: "glyph", mark: { ...item, r: item.r + 6, half: item.half + 6, look: { shape: item.look.shape, fill: "glow", border: "glow" } }, lit: true }
    : { kind: "line", mark: { ...item, width: item.width + 8, stroke: { colour: "glow" } }, lit: true };
  const inner = picture.glyphs.filter((glyph) => glyph.inner).map((glyph) => ({ ...glyph.inner, x: glyph.x, y: glyph.y }));
  const marks = [
    ...picture.regions.map(as("region")),
    ...[...glowing].map(glow),
    ...picture.visibleLines.sort((a, b) => a.width - b.width).map(as("line")),
    ...picture.glyphs.toSorted((a, b) => a.rank - b.rank).map(as("glyph")),
    ...[...inner, ...picture.labels(glowing)].map(as("text")),
  ];
  return shown ? [...marks.filter(({ lit }) => !lit), { kind: "veil" }, ...marks.filter(({ lit }) => lit)] : marks;
}

/** The part of the view that holds something. */
function cropped(picture, marks) {
  const { view } = picture;
  const boxes = marks.flatMap(({ kind, mark }) => (kind === "line" ? [pointOn(mark, 0.5)] : kind === "region" || kind === "veil" ? [] : [mark]));
  const ends = (axis, reach) => [
    Math.max(view[axis] - view[reach], boxes.reduce((low, box) => Math.min(low, box[axis] - (box[reach] ?? 0)), view[axis]) - 16),
    Math.min(view[axis] + view[reach], boxes.reduce((high, box) => Math.max(high, box[axis] + (box[reach] ?? 0)), view[axis]) + 16),
  ];
  const [[left, right], [top, bottom]] = [ends("x", "half"), ends("y", "r")];
  return { left, top, width: right - left, height: bottom - top };
}

function figureSvg(picture, title, legend) {
  const { theme } = picture;
  const marks = marksOf(picture);
  const box = cropped(picture, marks);
  const veil = () => svgElement("rect", { x: box.left, y: box.top, width: box.width, height: box.height, fill: theme.paper, opacity: VEIL });
  const painters = { veil, region: svgRegion, line: svgLine, glyph: svgGlyph, text: svgText };
  const drawing = svgElement("svg", { x: 8, y: 36, width: box.width, height: box.height, viewBox: `${box.left} ${box.top} ${box.width} ${box.height}` });
  for (const { kind, mark } of marks) drawing.append(painters[kind](theme, mark));
  const left = box.width + 24;
  const width = Math.max(textWidth(title, 18, true) * 1.2 + 32, left + (legend.length ? 50 + 1.2 * Math.max(...legend.map(({ text }) => textWidth(text, 14, false))) : 0));
  const height = 44 + Math.max(box.height, 26 * legend.length);
  const words = (x, y, text, size, bold) => svgText(theme, { x, y, text, size, bold, colour: "ink", anchor: "start" });
  const entries = legend.flatMap((entry, i) => [svgSymbol(theme, entry, left + 13, 56 + 26 * i), words(left + 34, 56 + 26 * i, entry.text, 14)]);
  const svg = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT },
    svgElement("rect", { width, height, fill: theme.paper }), words(16, 20, title, 18, true), drawing, ...entries);
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

async function figurePng(picture, title, legend) {
  const image = new Image();
  image.src = URL.createObjectURL(figureSvg(picture, title, legend));
  await image.decode();
  const canvas = Object.assign(element("canvas"), { width: image.width * PNG_SCALE, height: image.height * PNG_SCALE });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

const TEX = {
  "\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}",
  "…": "\\dots{}", "·": "$\\cdot$", "×": "$\\times$", "−": "$-$", "η": "$\\eta$", "φ": "$\\varphi$", "γ": "$\\gamma$", "τ": "$\\tau$", "∅": "$\\emptyset$", "′": "$'$", "→": "$\\to$",
};

function texEscaped(text) {
  return text.replace(/\s+/g, " ").replace(/[₀-₉]+|[#$%&_{}]|[^\w ]/gu, (found) => {
    if (/[₀-₉]/.test(found)) return `$_{${[...found].map((digit) => digit.charCodeAt(0) - 0x2080).join("")}}$`;
    return TEX[found] ?? ("#$%&_{}".includes(found) ? `\\${found}` : found);
  });
}

/** TikZ in the light theme, one pixel to 0.75 pt. It needs no package but tikz. */
function figureTikz(picture) {
  const marks = marksOf(picture);
  const box = cropped(picture, marks);
  const colours = new Set();
  const paint = (name) => {
    const hex = colour(THEMES.light, name).slice(1).toUpperCase();
    colours.add(hex);
    return `vfco${hex}`;
  };
  const at = ({ x, y }) => `(${(x - box.left).toFixed(1)},${(y - box.top).toFixed(1)})`;
  const pt = (pixels) => `${(0.75 * pixels).toFixed(2)}pt`;
  const path = ({ from, to, via }) => {
    const control = (end) => at({ x: (end.x + 2 * via.x) / 3, y: (end.y + 2 * via.y) / 3 });
    return `${at(from)} ${via ? `.. controls ${control(from)} and ${control(to)} ..` : "--"} ${at(to)}`;
  };
  const writers = {
    veil: () => `\\fill[white, opacity=${VEIL}] (0,0) rectangle (${box.width.toFixed(1)},${box.height.toFixed(1)});`,
    region: (region) => `\\draw[${paint(region.colour)}, line width=${pt(region.width)}, opacity=${REGION_OPACITY}] ${regionLines(region).map(path).join("\n  ")};`,
    line: (line) => `\\draw[${paint(line.stroke.colour)}, line width=${pt(line.width)}, ${line.stroke.dash || "solid"}] ${path(line)};`,
    glyph: (glyph) => layers(glyph).map(([grow, fill, border, width]) => {
      const [x, y, w, h, radius] = roundedBox(glyph, grow);
      const outline = corners(glyph, grow)?.map(([cx, cy]) => `${at({ x: cx, y: cy })} -- `).join("").concat("cycle")
        ?? (w === h && glyph.look.shape === "dot" ? `${at(glyph)} circle[radius=${pt(radius)}]` : `[rounded corners=${pt(radius - 0.1)}] ${at({ x, y })} rectangle ${at({ x: x + w, y: y + h })}`);
      return `\\filldraw[fill=${paint(fill)}, draw=${paint(border)}, line width=${pt(width)}] ${outline};`;
    }).join("\n"),
    text: (mark) => {
      const ink = mark.owner?.inner?.text === mark.text && !mark.halo ? innerLabel(THEMES.light, mark.owner, picture.scale).colour : mark.colour;
      const style = `text=${paint(ink)}, font=\\sffamily${mark.bold ? "\\bfseries" : ""}\\fontsize{${pt(0.9 * mark.size)}}{${pt(mark.size)}}\\selectfont`;
      return `${mark.pill ? `${writers.glyph(pillOf(mark))}\n` : ""}\\node[${style}] at ${at(mark)} {${texEscaped(mark.text)}};`;
    },
  };
  const body = marks.map(({ kind, mark }) => writers[kind](mark));
  return new Blob([[
    "% Needs \\usepackage{tikz}. Names outside Latin script need XeLaTeX or LuaLaTeX.",
    "\\begin{tikzpicture}[x=0.75pt, y=-0.75pt, line cap=round, line join=round]",
    ...[...colours].map((hex) => `\\definecolor{vfco${hex}}{HTML}{${hex}}`),
    `\\clip (0,0) rectangle (${box.width.toFixed(1)},${box.height.toFixed(1)});`,
    ...body,
    "\\end{tikzpicture}\n",
  ].join("\n")], { type: "text/x-tex" });
}
