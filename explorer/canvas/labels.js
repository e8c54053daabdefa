// Keeps things from covering each other: labels look for a free spot, arcs for a free way.
// A label that finds no room waits for a closer zoom.

const MOST_PLAIN_LABELS = 130; // with more nodes in view, only the ranked ones are named
const LONGEST_LABEL = 24;
const SIDES = [[0, 1], [1, 0], [0, -1], [-1, 0], [0.8, 0.8], [0.8, -0.8], [-0.8, 0.8], [-0.8, -0.8]];

const clipped = (text) => ([...text].length > LONGEST_LABEL ? [...text].toSpliced(LONGEST_LABEL - 8, [...text].length - LONGEST_LABEL + 1, "…").join("") : text);
const overlap = (a, b) => Math.abs(a.x - b.x) < a.half + b.half && Math.abs(a.y - b.y) < a.r + b.r;

const BENDS = [0, 0.1, 0.18, 0.27, 0.37, 0.5, 0.65, 0.85].flatMap((bend) => [bend, -bend]);

/** Points along a line, about `apart` pixels from each other. */
function pointsAlong(line, apart) {
  const count = Math.min(40, Math.ceil(Math.hypot(line.from.x - line.to.x, line.from.y - line.to.y) / apart)) + 1;
  return Array.from({ length: count - 1 }, (_, i) => ({ ...pointOn(line, (i + 1) / count), half: 1, r: 1 }));
}

/** The control point that vis gives an edge with this bend. */
function viaOf({ from, to }, bend) {
  const reach = (0.5 + Math.abs(bend) / 2) * Math.hypot(to.x - from.x, to.y - from.y);
  const angle = Math.atan2(from.y - to.y, to.x - from.x) + ((1 + bend) * Math.PI) / 2;
  return bend ? { x: from.x + reach * Math.sin(angle), y: from.y + reach * Math.cos(angle) } : undefined;
}

/** Give each line that may dodge the bend that keeps it clearest of nodes, lines and the frame. */
function chooseBends(glyphs, lines, frame) {
  const dodging = lines.filter((line) => line.dodge);
  if (dodging.length * glyphs.length > 3000) return;
  const used = lines.filter((line) => !line.dodge).flatMap((line) => pointsAlong(line, 12));
  const length = ({ from, to }) => Math.hypot(from.x - to.x, from.y - to.y);
  for (const line of dodging.sort((a, b) => length(a) - length(b))) {
    const others = glyphs.filter((glyph) => glyph !== line.from && glyph !== line.to);
    const ways = BENDS.map((bend) => {
      const points = pointsAlong({ ...line, via: viaOf(line, bend) }, 12);
      let cost = 14 * Math.abs(bend);
      for (const point of points) {
        const apart = (other) => Math.sqrt((other.x - point.x) ** 2 + (other.y - point.y) ** 2);
        for (const glyph of others) cost += Math.max(0, glyph.r + (glyph.look.ring ? 14 : 11) - apart(glyph)) ** 2 / 8;
        if (used.some((other) => Math.abs(other.x - point.x) < 8 && apart(other) < 8)) cost += 2.5;
        if (!overlap(point, frame)) cost += 20;
      }
      return { bend, points, cost };
    });
    const best = ways.reduce((a, b) => (b.cost < a.cost ? b : a));
    line.bend = best.bend;
    used.push(...best.points);
  }
}

/** Shrink all glyphs alike if some would cover each other. Boxes keep the size of their text. */
function shrinkApart(glyphs) {
  if (glyphs.length > 2 * MOST_PLAIN_LABELS) return;
  const free = glyphs.filter(({ look }) => look.shape !== "box");
  const reach = ({ r, look }) => r + (look.ring ? 3 : 0);
  let share = 1;
  free.forEach((a, i) => {
    for (const b of free.slice(0, i)) share = Math.min(share, Math.hypot(a.x - b.x, a.y - b.y) / (reach(a) + reach(b)));
  });
  if (share > 0.8) return; // a slight overlap is better than losing the labels inside
  for (const glyph of free) glyph.half = glyph.r = Math.max(Math.min(glyph.r, 4), glyph.r * share);
}

/** The label written inside a glyph, if it fits there. */
function innerLabel(theme, glyph, scale) {
  const { label, look, r } = glyph;
  if (!label || (r < (look.shape === "triangle" ? 12.5 : 9.5) && look.shape !== "box")) return null;
  const size = look.shape === "box" ? 14 * scale : Math.min(17 * scale, Math.max(13, r * 1.12));
  if (look.shape !== "box" && textWidth(label, size, true) > 2 * r - 1) return null;
  return { x: glyph.x, y: glyph.y, text: label, size, bold: true, colour: isDark(colour(theme, look.fill)) ? "#ffffff" : "#111111", owner: glyph };
}

/** Text marks for the nodes, edges and regions inside `view`, a box {x, y, half, r}. */
function placeLabels({ glyphs, lines, regions }, view, scale, pointedAt) {
  const inView = glyphs.filter((glyph) => overlap(glyph, view));
  const crowded = inView.length > MOST_PLAIN_LABELS;
  const notable = inView.filter((glyph) => glyph.rank > 0);
  const taken = [...(crowded ? notable : inView)];
  const marks = [];
  const inked = lines.length > 160 ? [] : lines.flatMap((line) => pointsAlong(line, 9));

  const tryAt = (spots, text, style, owner, insist) => {
    const box = { half: textWidth(text, style.size, style.bold) / 2 + (style.pill ? 5 : 1), r: style.size * (style.pill ? 0.72 : 0.52) };
    const boxes = spots(box).map((spot) => ({ ...spot, ...box }))
      .filter((at) => Math.abs(at.x - view.x) + at.half <= view.half && Math.abs(at.y - view.y) + at.r <= view.r);
    const free = (among) => boxes.find((at) => !among.some((other) => overlap(at, other)));
    const found = (style.pill ? undefined : free([...taken, ...inked])) ?? free(taken) ?? (insist ? free([...marks, ...notable]) : undefined);
    if (!found) return false;
    taken.push(found);
    marks.push({ ...found, text, ...style, owner });
    return true;
  };
  const around = (glyph, gap) => (box) =>
    SIDES.map(([dx, dy]) => ({ x: glyph.x + dx * (glyph.half + gap) + Math.sign(dx) * box.half, y: glyph.y + dy * (glyph.r + gap) + Math.sign(dy) * box.r }));
  const name = (glyph) => {
    const stressed = glyph.rank > 0 || pointedAt.has(glyph);
    const style = { size: (stressed ? 14 : 13) * scale, bold: stressed, colour: "ink", halo: true };
    const caption = glyph.number === undefined ? glyph.caption : `#${glyph.number}`;
    const text = glyph.inner ? caption : [glyph.label && clipped(glyph.label), caption].filter(Boolean).join(" · ");
    if (text) tryAt(around(glyph, glyph.look.ring ? 7 : 3), text, glyph.inner ? { ...style, bold: false } : style, glyph, stressed);
  };

  const first = inView.filter((glyph) => glyph.rank > 0 || (pointedAt.size <= 12 && pointedAt.has(glyph)));
  first.sort((a, b) => b.rank - a.rank).slice(0, MOST_PLAIN_LABELS).forEach(name);
  for (const region of regions.filter((region) => region.label)) {
    const away = (spot, glyph) => Math.hypot(spot.x - glyph.x, spot.y - glyph.y);
    const strangers = inView.filter((glyph) => !region.dots.includes(glyph));
    const near = (box) => region.dots.slice(0, 6).flatMap((glyph) => around(glyph, 7 * scale)(box).map((spot) => ({ ...spot, glyph })));
    const plainlyOurs = (box) => near(box).filter((spot) => strangers.every((other) => away(spot, other) > away(spot, spot.glyph) + 6));
    const style = { size: 17 * scale, bold: true, colour: region.colour, halo: true };
    if (!tryAt(plainlyOurs, region.label, style, region, false)) tryAt(near, region.label, style, region, true);
  }
  for (const line of lines.filter((line) => line.label).slice(0, MOST_PLAIN_LABELS)) {
    const spots = () => [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78].map((t) => pointOn(line, t));
    const style = { size: 13 * scale, bold: true, colour: "ink", pill: true };
    const beside = (box) => around({ ...pointOn(line, 0.5), half: 0, r: 0 }, 5)(box).slice(1);
    if (line.stroke.dash === "dotted") tryAt(beside, line.label, { size: 12.5 * scale, colour: "muted", halo: true }, line, false);
    else tryAt(spots, line.label, style, line, false);
  }
  if (!crowded) inView.filter((glyph) => !first.includes(glyph)).forEach(name);
  return marks;
}
