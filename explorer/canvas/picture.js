// One picture: a vis-network that draws pyvis's nodes and edges, under a layer of labels and light.
//
// vis always runs at scale 1. Zooming moves the nodes apart instead, so glyphs, lines and
// labels keep a size that a projector can show.

const VEIL = 0.74;
const MOST_DISTORTION = 1.45; // how much more one axis may be stretched, to fill the panel

class Picture {
  constructor(onClick, onMove) {
    this.base = element("div", "base");
    this.overlay = element("canvas", "overlay");
    this.root = element("div", "picture", this.base, this.overlay);
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    Object.assign(this, { glyphs: [], lines: [], regions: [], byId: new Map(), drawn: new Map(), zoom: 1, centre: { x: 0, y: 0 }, lit: null, unborn: new Set() });
    this.network = new vis.Network(this.base, { nodes: this.nodes, edges: this.edges }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false, randomSeed: 1 },
      interaction: { zoomView: false, selectable: false, selectConnectedEdges: false }, // selecting would redraw on every click
      nodes: { shape: "custom", ctxRenderer: (node) => this.renderNode(node) },
      edges: { smooth: false, chosen: false },
    });
    this.network.canvas.frame.tabIndex = -1;
    this.network.on("beforeDrawing", (context) => this.paintRegions(context));
    this.network.on("afterDrawing", () => this.paintOverlay());
    this.network.on("click", ({ pointer }) => onClick(this.itemAt(pointer.canvas), this.unproject(pointer.canvas)));
    this.network.on("dragEnd", ({ nodes }) => {
      this.centre = this.network.getViewPosition();
      const glyph = this.byId.get(nodes[0]);
      this.network.unselectAll();
      if (glyph && this.data.movable) onMove(glyph, this.unproject(glyph));
    });
    new ResizeObserver(() => this.place()).observe(this.root);
  }

  update(data, theme, scale) {
    const same = this.data?.frame === data.frame;
    Object.assign(this, { data, theme, scale });
    if (!same) Object.assign(this, { zoom: 1, centre: { x: 0, y: 0 } });
    if (!same || !data.movable) this.measure();
    this.glyphs = data.nodes.map((node) => ({
      ...node, home: { x: node.x, y: node.y }, look: data.looks[node.look], rank: node.rank ?? 0,
      tags: [...(node.vertex === undefined ? [] : [`v:${node.vertex}`]), ...(node.tags ?? [])],
    }));
    this.byId = new Map(this.glyphs.map((glyph) => [glyph.id, glyph]));
    const seen = new Map();
    this.lines = data.edges.map((edge) => {
      const [from, to] = [this.byId.get(edge.from), this.byId.get(edge.to)];
      const pair = `${edge.from} ${edge.to}`;
      seen.set(pair, (seen.get(pair) ?? 0) + 1);
      const real = from.vertex === undefined || to.vertex === undefined || edge.virtual ? [] : [edgeKey(from.vertex, to.vertex)];
      return { ...edge, id: `${pair} ${seen.get(pair)}`, from, to, stroke: data.strokes[edge.stroke], tags: [...real, ...(edge.tags ?? [])] };
    });
    this.regions = data.regions.map((region) => ({
      ...region, dots: region.nodes.map((id) => this.byId.get(id)),
      lines: region.edges.map(([from, to]) => ({ from: this.byId.get(from), to: this.byId.get(to) })),
    }));
    this.syncNodes();
    this.place();
  }

  syncNodes() {
    const known = new Set(this.nodes.getIds());
    const gone = [...known].filter((id) => !this.byId.has(id));
    if (gone.length) {
      for (const id of this.edges.remove(this.edges.getIds({ filter: ({ from, to }) => !this.byId.has(from) || !this.byId.has(to) }))) this.drawn.delete(id);
      this.nodes.remove(gone);
    }
    this.nodes.add(this.glyphs.filter(({ id }) => !known.has(id)).map(({ id }) => ({ id, x: 0, y: 0 })));
    if (this.movable !== this.data.movable) this.network.setOptions({ interaction: { dragNodes: this.data.movable } });
    this.movable = this.data.movable;
  }

  /** Any change to vis's data makes it revisit every edge, so only a change of shape goes there. */
  syncEdges() {
    const drawn = new Map();
    const changed = [];
    for (const line of this.lines) {
      line.width = line.stroke.width * this.scale;
      line.hidden = this.unborn.has(line.born);
      drawn.set(line.id, `${line.bend} ${line.hidden}`);
      if (drawn.get(line.id) === this.drawn.get(line.id)) continue;
      changed.push({
        id: line.id, from: line.from.id, to: line.to.id, hidden: line.hidden,
        smooth: line.bend ? { enabled: true, type: line.bend > 0 ? "curvedCW" : "curvedCCW", roundness: Math.abs(line.bend) } : false,
      });
    }
    this.edges.remove([...this.drawn.keys()].filter((id) => !drawn.has(id)));
    if (changed.length) this.edges.update(changed);
    this.drawn = drawn;
    const { body } = this.network;
    for (const { id, width, stroke } of this.lines) {
      const color = { color: colour(this.theme, stroke.colour), inherit: false, opacity: 1 };
      Object.assign(body.edges[id].options, { width, color, dashes: DASHES[stroke.dash] ?? false });
    }
    // vis paints in the order of these lists, and what matters most belongs on top.
    body.edgeIndices.sort((a, b) => body.edges[a].options.width - body.edges[b].options.width);
    body.nodeIndices.sort((a, b) => this.byId.get(a).rank - this.byId.get(b).rank);
  }

  measure() {
    const range = (axis) => this.data.nodes.reduce(([low, high], node) => [Math.min(low, node[axis]), Math.max(high, node[axis])], [Infinity, -Infinity]);
    const [first = { x: 500, y: 500 }, second] = this.data.nodes;
    const roomy = (axis) => [first[axis] - 500, first[axis] + 500]; // so that there is space to draw in
    this.bounds = second ? { x: range("x"), y: range("y") } : { x: roomy("x"), y: roomy("y") };
  }

  /** Give every node its position in pixels, and draw. */
  place() {
    const { clientWidth: width, clientHeight: height } = this.root;
    if (!this.data || !width || !height) return;
    const growth = Math.sqrt(this.zoom);
    const room = this.data.pitch ? Math.min(1, Math.max(0.6, (height * this.zoom) / (this.bounds.y[1] - this.bounds.y[0] + 1) / 32 / this.scale)) : Math.min(1, Math.max(0.75, Math.min(width, height) / 380));
    for (const glyph of this.glyphs) {
      const size = glyph.look.size;
      glyph.r = this.scale * Math.max(size > 10 ? 10 / this.scale : 0, room * size, Math.min(room * size * growth, 9));
      glyph.half = glyph.look.shape === "box" ? Math.max(glyph.r, textWidth(glyph.label ?? "", 14 * this.scale, true) / 2 + 8) : glyph.r;
    }
    const widest = this.glyphs.reduce((most, glyph) => Math.max(most, glyph.half), 10);
    const captioned = height > 180 && this.glyphs.some(({ caption }) => caption); // so a caption fits below
    const margin = { x: widest + (this.data.pitch && this.lines.some(({ dodge }) => dodge) ? 30 : 20) * this.scale, y: Math.min(widest, 26) + (captioned ? 20 : 16) * this.scale };
    const fit = (axis, length) => Math.max(length - 2 * margin[axis], 40) / (this.bounds[axis][1] - this.bounds[axis][0] || 1e-6);
    const [across, down] = [fit("x", width), fit("y", height)];
    const capped = (k) => this.zoom * Math.min(k, this.data.pitch ? this.data.pitch * this.scale : MOST_DISTORTION * Math.min(across, down, 1e4));
    this.stretch = { x: capped(across), y: -capped(down) };
    for (const glyph of this.glyphs) {
      for (const axis of ["x", "y"]) glyph[axis] = (glyph.home[axis] - this.middle(axis)) * this.stretch[axis];
      // moveNode would redraw the whole canvas once per node.
      Object.assign(this.network.body.nodes[glyph.id], { x: glyph.x, y: glyph.y });
    }
    if (this.data.pitch) shrinkApart(this.glyphs);
    for (const glyph of this.glyphs) glyph.inner = innerLabel(this.theme, glyph, this.scale);
    for (const region of this.regions) region.width = 2 * Math.min(...region.dots.slice(0, 50).map(({ r }) => r)) + (region.dots.every(({ look }) => look.ring) ? 24 : 13) * this.scale;
    chooseBends(this.glyphs, this.lines, { x: 0, y: 0, half: (width / 2 - 4) * this.zoom, r: (height / 2 - 4) * this.zoom });
    this.syncEdges();
    const resized = this.size !== `${width} ${height}`;
    this.size = `${width} ${height}`;
    if (resized) this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: this.centre, scale: 1 }); // draws in the next frame
    if (resized) this.network.redraw();
  }

  middle(axis) {
    return (this.bounds[axis][0] + this.bounds[axis][1]) / 2;
  }

  unproject({ x, y }) {
    return { x: x / this.stretch.x + this.middle("x"), y: y / this.stretch.y + this.middle("y") };
  }

  /** Zoom, keeping the point `fixed` (by default the centre) where it is. */
  zoomBy(factor, fixed = this.centre) {
    const zoom = Math.min(200, Math.max(1, this.zoom * factor));
    const shift = zoom / this.zoom - 1;
    this.centre = zoom === 1 ? { x: 0, y: 0 } : { x: this.centre.x + fixed.x * shift, y: this.centre.y + fixed.y * shift };
    this.zoom = zoom;
    this.place();
  }

  fit() {
    this.measure();
    this.zoomBy(0);
  }

  get view() {
    return { ...this.network.getViewPosition(), half: this.root.clientWidth / 2, r: this.root.clientHeight / 2 };
  }

  get visibleLines() {
    return this.lines.filter((line) => !line.hidden);
  }

  /** A free place in view, a short edge away from `near`. */
  freeSpot(near) {
    if (!near) return this.view;
    const inside = { ...this.view, half: this.view.half - 20, r: this.view.r - 20 };
    const clearance = (spot) => Math.min(...this.glyphs.map(({ x, y }) => Math.hypot(x - spot.x, y - spot.y))) - (overlap(spot, inside) ? 0 : 1000);
    return SIDES.map(([dx, dy]) => ({ x: near.x + 70 * dx, y: near.y + 70 * dy, half: 0, r: 0 })).reduce((a, b) => (clearance(b) > clearance(a) ? b : a));
  }

  /** The node, or else the edge, under a point. */
  itemAt(point) {
    const nearest = (items, distance, reach) => items.reduce(([best, least], item) => {
      const away = distance(item);
      return away < least ? [item, away] : [best, least];
    }, [null, reach])[0];
    const toGlyph = (glyph) => Math.hypot(Math.max(0, Math.abs(glyph.x - point.x) - glyph.half + glyph.r), glyph.y - point.y) - glyph.r;
    const toLine = (line) => {
      const stops = line.via ? [0, 1, 2, 3, 4, 5, 6].map((i) => pointOn(line, i / 6)) : [line.from, line.to];
      return Math.min(...stops.slice(1).map((to, i) => toSegment(point, stops[i], to)));
    };
    return nearest(this.glyphs, toGlyph, 5) ?? nearest(this.visibleLines, toLine, 6);
  }

  /** Veil everything but the items that carry one of `keys`; hide edges born in `unborn`. */
  light(keys, unborn) {
    const changed = keys !== this.lit;
    this.lit = keys;
    if (this.lines.some((line) => line.hidden !== unborn.has(line.born))) {
      this.unborn = unborn;
      this.syncEdges();
      this.network.redraw();
    } else if (changed) this.overlayFrame ??= requestAnimationFrame(() => this.paintOverlay());
  }

  /** Write `numbers`, by node id, beside the nodes in place of their captions; or no longer. */
  number(numbers) {
    if (numbers === this.numbers) return;
    this.numbers = numbers;
    for (const glyph of this.glyphs) glyph.number = numbers?.[glyph.id];
    this.overlayFrame ??= requestAnimationFrame(() => this.paintOverlay());
  }

  /** Mark the node that the keyboard is on, or none. */
  ring(glyph) {
    if (!glyph && !this.ringed) return;
    this.ringed = glyph;
    this.overlayFrame ??= requestAnimationFrame(() => this.paintOverlay());
  }

  /** The items left unveiled, or null for all; and those among them that glow. */
  get lighting() {
    if (!this.lit) return { shown: null, glowing: new Set() };
    const tagged = (item) => item.tags.some((tag) => this.lit.has(tag));
    const lines = this.visibleLines.filter(tagged);
    const items = [...this.glyphs.filter(tagged), ...lines];
    const glowing = items.filter((item) => item.tags.some((tag) => /^(v|e|link):/.test(tag) && this.lit.has(tag)));
    return { shown: new Set([...items, ...lines.flatMap(({ from, to }) => [from, to]), ...this.regions.filter(tagged)]), glowing: new Set(glowing) };
  }

  labels(glowing) {
    return placeLabels({ glyphs: this.glyphs, lines: this.visibleLines, regions: this.regions }, this.view, this.scale, new Set([...glowing].filter((item) => item.look)));
  }

  renderNode({ ctx, id }) {
    const glyph = this.byId.get(id);
    return {
      drawNode: () => {
        if (!glyph?.r) return;
        paintGlyph(ctx, this.theme, glyph);
        if (glyph.inner) paintText(ctx, this.theme, { ...glyph.inner, x: glyph.x, y: glyph.y });
      },
      nodeDimensions: { width: 2 * (glyph?.half ?? 0) + 4, height: 2 * (glyph?.r ?? 0) + 4 },
    };
  }

  paintRegions(context) {
    if (!this.stretch) return;
    for (const glyph of this.glyphs) {
      const { x, y } = this.network.body.nodes[glyph.id] ?? glyph; // a drag moves vis's node
      Object.assign(glyph, { x, y });
    }
    for (const line of this.lines) line.via = line.bend ? this.network.body.edges[line.id]?.edgeType.getViaNode() : undefined;
    for (const region of this.regions) paintRegion(context, this.theme, region);
  }

  paintOverlay() {
    cancelAnimationFrame(this.overlayFrame);
    this.overlayFrame = null;
    if (!this.stretch || !this.glyphs.every((glyph) => glyph.r)) return;
    const { view, theme, overlay } = this;
    const ratio = devicePixelRatio;
    Object.assign(overlay, { width: 2 * view.half * ratio, height: 2 * view.r * ratio });
    const context = overlay.getContext("2d");
    context.setTransform(ratio, 0, 0, ratio, (view.half - view.x) * ratio, (view.r - view.y) * ratio);
    const { shown, glowing } = this.lighting;
    if (shown) this.paintLight(context, view, shown, glowing);
    if (this.ringed) {
      context.beginPath();
      traceGlyph(context, this.ringed, 8);
      Object.assign(context, { strokeStyle: theme.ink, lineWidth: 2 }).setLineDash([4, 3]);
      context.stroke();
      context.setLineDash([]);
    }
    for (const mark of this.labels(glowing)) {
      context.globalAlpha = !shown || shown.has(mark.owner) ? 1 : 1 - VEIL;
      paintText(context, theme, mark);
    }
  }

  paintLight(context, view, shown, glowing) {
    const cover = (items, grow) => {
      for (const item of items) {
        context.beginPath();
        if (item.look) {
          traceGlyph(context, item, grow + (item.look.ring ? 6 : 1));
          context.fill();
        } else if (item.stroke) {
          traceLine(context, item);
          context.lineWidth = item.width + 2 * grow * 0.75 + 0.5;
          context.stroke();
        } else if (!grow) {
          for (const line of regionLines(item)) traceLine(context, line);
          context.lineWidth = item.width;
          context.stroke();
        }
      }
    };
    context.save();
    Object.assign(context, { fillStyle: this.theme.paper, globalAlpha: VEIL, lineCap: "round" });
    context.fillRect(view.x - view.half, view.y - view.r, 2 * view.half, 2 * view.r);
    Object.assign(context, { fillStyle: this.theme.glow, strokeStyle: this.theme.glow, globalAlpha: 0.9 });
    cover(glowing, 5);
    Object.assign(context, { globalCompositeOperation: "destination-out", globalAlpha: 1 });
    cover(shown, 0);
    context.restore();
  }
}

const edgeKey = (u, v) => `e:${Math.min(u, v)}:${Math.max(u, v)}`;

function toSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a.x + t * dx - point.x, a.y + t * dy - point.y);
}
