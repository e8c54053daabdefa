// A titled picture with its buttons, its key, and everything that pointer and keyboard can do in it.

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const KEYBOARD_HELP = "Arrow keys go from node to node, E through a node's edges, Enter clicks, Esc lights everything, N draws a vertex, Shift and an arrow moves a vertex, + and − zoom.";

function legendEntry(stage, entry) {
  const symbol = svgElement("svg", { viewBox: "-14 -11 28 22", "aria-hidden": "true" }, svgSymbol(stage.theme, entry, 0, 0));
  const item = element("li", "", symbol, element("span", "", entry.text));
  if (entry.brief) item.append(element("span", "brief", entry.brief));
  item.title = entry.hint;
  if (entry.lights.length) {
    item.tabIndex = 0;
    for (const name of ["pointerenter", "focus"]) item.addEventListener(name, () => stage.point(entry.lights));
    for (const name of ["pointerleave", "blur"]) item.addEventListener(name, () => stage.point(null));
  }
  return item;
}

/** Whether a panel has anything that a legend entry explains. */
function isDrawn({ look, stroke, region }, { looks, strokes, regions }) {
  return (look && looks.some((own) => (look.ring ? own.ring === look.ring : own.shape === look.shape && own.fill === look.fill)))
    || (stroke && strokes.some((own) => own.colour === stroke.colour && own.dash === stroke.dash))
    || regions.some((own) => own.colour === region);
}

class PanelView {
  constructor(stage) {
    this.stage = stage;
    this.picture = new Picture((item, place) => stage.click(this, item, place), (glyph, place) => this.move(glyph, place));
    this.title = element("h3");
    this.subtitle = element("p");
    this.empty = element("div", "empty");
    this.tip = element("div", "tip");
    this.tip.setAttribute("role", "status");
    this.key = element("ul", "key");
    this.passing = element("ul", "legend passing");
    const formats = { SVG: [figureSvg, "svg"], PNG: [figurePng, "png"], TikZ: [figureTikz, "tex"] };
    const saves = Object.entries(formats).map(([name, [make, ending]]) => button(name, `Save this picture as ${name}`, () => this.save(make, ending)));
    this.menu = element("details", "save", element("summary", "", "Save"), element("div", "", ...saves));
    const buttons = element("div", "buttons",
      button("+", "Zoom in (or Ctrl and the wheel)", () => this.picture.zoomBy(1.6)),
      button("−", "Zoom out", () => this.picture.zoomBy(1 / 1.6)),
      button("Fit", "Show the whole picture", () => this.picture.fit()),
      button("Enlarge", "Give this picture the whole width, or give it back", (event) => {
        event.target.textContent = this.root.classList.toggle("enlarged") ? "Shrink" : "Enlarge";
      }),
      this.menu);
    this.root = element("section", "panel", element("header", "", this.title, element("div", "second", this.subtitle, this.passing)), this.picture.root, buttons, this.key, this.tip);

    const frame = this.picture.root;
    frame.append(this.empty);
    frame.tabIndex = 0;
    frame.setAttribute("role", "application");
    frame.addEventListener("pointermove", (event) => this.pointAt(event.buttons ? null : this.picture.itemAt(this.pointOf(event))));
    frame.addEventListener("pointerleave", () => this.pointAt(null));
    frame.addEventListener("blur", () => document.hasFocus() && this.leave()); // another window does not count
    frame.addEventListener("keydown", (event) => this.press(event));
    frame.addEventListener("pointerdown", () => this.leave(), true);
    frame.addEventListener("keyup", (event) => event.key === "Tab" && this.enter());
    frame.addEventListener("wheel", (event) => {
      event.stopPropagation(); // a plain wheel scrolls the page
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.picture.zoomBy(Math.exp(-Math.sign(event.deltaY) * Math.min(0.3, Math.abs(event.deltaY) / 100)), this.pointOf(event));
    }, { capture: true, passive: false });
  }

  update(data) {
    this.data = data;
    this.root.dataset.panel = data.key;
    this.root.style.flexGrow = data.weight;
    this.title.textContent = this.title.title = data.title;
    this.subtitle.textContent = this.subtitle.title = data.subtitle;
    this.empty.textContent = data.nodes.length ? "" : data.empty;
    this.picture.root.setAttribute("aria-label", `${data.title}. ${KEYBOARD_HELP}`);
    this.key.replaceChildren(...data.legend.map((entry) => legendEntry(this.stage, entry)));
    this.passing.replaceChildren(...data.passing_legend.map((entry) => legendEntry(this.stage, entry)));
    this.pointAt(null);
    this.picture.update(data, this.stage.theme, this.stage.scale);
    this.cursor = this.picture.byId.get(this.cursor?.id);
    if (this.byKeyboard && this.picture.root.matches(":focus")) this.enter();
  }

  pointOf(event) {
    const { left, top } = this.picture.root.getBoundingClientRect();
    return this.picture.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
  }

  /** Explain an item and, unless `quietly`, light it in every panel. */
  pointAt(item, quietly = false) {
    if (item === this.pointed && quietly === this.quietly) return;
    Object.assign(this, { pointed: item, quietly });
    this.picture.ring(this.byKeyboard && this.cursor);
    const telling = item && (item.tip || item.lights || item.look || this.byKeyboard || this.stage.tool === "delete");
    this.picture.root.classList.toggle("clickable", Boolean(item && (item.name !== undefined || item.pick !== undefined)));
    this.stage.point(telling && !quietly ? [...item.tags, ...(item.lights ?? [])].filter((key) => !key.startsWith("kind:")) : null);
    this.tip.textContent = telling ? [item.name, item.tip].filter(Boolean).join(": ") : "";
    if (!telling) return;
    // The tip covers the key if that is tall enough, and else the half that is not pointed at.
    const low = (item.look ? item : pointOn(item, 0.5)).y > this.picture.view.y;
    this.tip.classList.toggle("high", low && this.tip.offsetHeight > this.key.offsetHeight);
  }

  move(glyph, place) {
    if (glyph.name !== undefined) this.stage.send({ tool: "move", vertex: glyph.name, ...place });
  }

  enter() {
    this.byKeyboard = true;
    this.cursor ??= this.picture.glyphs.find((glyph) => glyph.pick !== undefined) ?? this.picture.glyphs[0];
    this.pointAt(this.cursor ?? null, true);
  }

  leave() {
    this.byKeyboard = false;
    this.picture.ring(null);
    this.pointAt(null);
  }

  press(event) {
    const { picture, cursor } = this;
    const direction = DIRECTIONS[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === "n" && this.stage.tool === "draw") this.stage.click(this, null, picture.unproject(picture.freeSpot(cursor ?? picture.glyphs.at(-1))));
    else if (!this.byKeyboard || !cursor) return;
    else if (event.key === "Escape") return this.pointAt(cursor, true);
    else if (direction && event.shiftKey && this.data.movable) {
      this.move(cursor, picture.unproject({ x: cursor.x + 14 * direction[0], y: cursor.y + 14 * direction[1] }));
    } else if (direction) {
      const cost = ({ x, y }) => {
        const [along, aside] = [(x - cursor.x) * direction[0] + (y - cursor.y) * direction[1], (x - cursor.x) * direction[1] + (y - cursor.y) * direction[0]];
        return along > 0 ? along + 2 * Math.abs(aside) : Infinity;
      };
      this.cursor = picture.glyphs.reduce((best, glyph) => (cost(glyph) < cost(best) ? glyph : best), cursor);
      if (!overlap(this.cursor, picture.view)) {
        picture.centre = { x: this.cursor.x, y: this.cursor.y };
        picture.place();
      }
      this.pointAt(this.cursor);
    } else if (event.key === "e") {
      const edges = picture.visibleLines.filter(({ from, to }) => from === cursor || to === cursor);
      this.pointAt(edges[edges.indexOf(this.pointed) + 1] ?? cursor);
    } else if (event.key === "Enter") this.stage.click(this, this.pointed ?? cursor, picture.unproject(cursor));
    else if ("+-".includes(event.key)) picture.zoomBy(event.key === "+" ? 1.6 : 1 / 1.6, cursor);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  async save(make, ending) {
    this.menu.open = false;
    this.menu.firstChild.focus();
    const legend = [...this.stage.scene.legend.filter((entry) => isDrawn(entry, this.data)), ...this.data.passing_legend, ...this.data.legend];
    download(`vfco-${this.data.key}.${ending}`, await make(this.picture, this.data.title, legend));
  }
}
