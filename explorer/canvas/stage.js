// The whole canvas: verdict, tools, linked panels, legend and step player for one scene.

class Stage {
  constructor() {
    Object.assign(this, { panels: new Map(), pending: [], sent: Date.now(), pointed: null, tool: null, edgeFrom: null });
    this.verdict = element("div", "verdict");
    this.verdict.setAttribute("role", "status");
    this.toolbar = element("div", "toolbar");
    this.row = element("div", "panels");
    this.legend = element("ul", "legend");
    this.plot = element("div", "plot");
    this.player = new Player(() => this.showStep());
    this.root = element("div", "stage", this.verdict, this.toolbar, this.row, this.legend, this.player.root);
    addEventListener("keydown", (event) => this.root.isConnected && this.press(event));
    addEventListener("resize", () => this.fillWindow());
  }

  /** Show a scene. `deliver` sends events to the app; without it, the scene is only looked at. */
  update(scene, deliver) {
    Object.assign(this, { scene, deliver, scale: !scene.presenting ? 1 : innerHeight > 780 ? 1.25 : 1.15 });
    this.pending = this.pending.filter(({ id }) => id > scene.received);
    this.applyTheme();
    this.fillWindow();
    this.showVerdict();
    this.showTools();
    const legend = scene.legend.filter((entry) => !scene.trim_legend || scene.panels.some((panel) => isDrawn(entry, panel)));
    this.legend.replaceChildren(...legend.map((entry) => legendEntry(this, entry)));
    this.player.root.hidden = !scene.steps.length;
    this.showPanels();
    this.player.update(scene);
    this.root.dataset.shown = +(this.root.dataset.shown ?? 0) + 1;
  }

  applyTheme() {
    const background = getComputedStyle(this.root).getPropertyValue("--st-background-color").trim();
    const dark = background ? isDark(background) : matchMedia("(prefers-color-scheme: dark)").matches;
    const theme = THEMES[dark ? "dark" : "light"];
    this.theme = { ...theme, paper: background || theme.paper };
    for (const [role, value] of Object.entries(this.theme)) this.root.style.setProperty(`--${role}`, value);
    this.root.style.setProperty("--scale", this.scale);
    this.root.style.colorScheme = dark ? "dark" : "light";
  }

  /** Take the rest of the first screen, unless the scene asks for a height. */
  fillWindow() {
    if (!this.root.isConnected) return;
    let top = this.root.getBoundingClientRect().top;
    for (let node = this.root; node; node = node.parentNode ?? node.host) top += node.scrollTop ?? 0;
    this.root.style.height = `${this.scene.height ?? Math.max(380, innerHeight - top - this.scene.reserve)}px`;
  }

  showVerdict() {
    const { verdict } = this.scene;
    this.verdict.hidden = !verdict;
    if (!verdict) return;
    this.verdict.dataset.tone = verdict.mismatch ? "alarm" : verdict.tone;
    const check = verdict.mismatch ? `WRONG: ${verdict.mismatch}` : verdict.checked && "✓ Checked against plain search";
    const reason = Object.assign(element("p", verdict.long ? "reason long" : "reason", verdict.reason), { title: verdict.reason });
    this.verdict.replaceChildren(element("h2", "", verdict.headline), element("span", "facts", verdict.facts), element("span", "check", check || ""), reason);
  }

  showTools() {
    const { tools, actions } = this.deliver ? this.scene : { tools: [], actions: [] };
    const blank = this.scene.panels.some(({ movable, nodes }) => movable && !nodes.length);
    if (blank && tools.some(({ key }) => key === "draw")) this.tool = "draw";
    if (!tools.some(({ key }) => key === this.tool)) this.tool = tools[0]?.key;
    this.toolbar.hidden = !tools.length && !actions.length;
    const focused = this.root.getRootNode().activeElement?.dataset?.key;
    const make = ({ key, label, hint, enabled }, action) => {
      const made = button(label, hint, action);
      made.dataset.key = key;
      made.disabled = !enabled;
      return made;
    };
    const choices = tools.map((tool) => {
      const choice = make(tool, () => {
        Object.assign(this, { tool: tool.key, edgeFrom: null });
        this.showTools();
        this.relight();
      });
      choice.setAttribute("aria-pressed", tool.key === this.tool);
      return choice;
    });
    const hint = this.edgeFrom ? `Now click the other end of the edge from ${this.edgeFrom.name}.` : tools.find(({ key }) => key === this.tool)?.hint;
    this.toolbar.replaceChildren(
      ...(tools.length ? [element("span", "lead", "A click"), element("div", "segments", ...choices)] : []),
      element("span", "hint", element("span", "for-pointer", hint ?? ""), element("span", "for-keys", this.edgeFrom ? hint : "Arrows walk, Enter clicks, E shows edges, Esc shows all.")),
      ...actions.map((action) => make(action, () => this.send({ tool: action.key }))));
    const usable = [...this.toolbar.querySelectorAll("button:enabled")];
    if (focused) (usable.find((made) => made.dataset.key === focused) ?? usable[tools.length])?.focus();
  }

  showPanels() {
    const views = this.scene.panels.map((data) => {
      if (!this.panels.has(data.key)) this.panels.set(data.key, new PanelView(this));
      return this.panels.get(data.key);
    });
    const arrangement = this.scene.panels.map(({ key, below }) => `${key} ${below}`).join();
    if (arrangement !== this.arrangement) {
      this.row.replaceChildren();
      this.scene.panels.forEach(({ below }, i) => {
        if (!below || !i) this.row.append(element("div", "column"));
        this.row.lastChild.append(views[i].root);
      });
    }
    Object.assign(this, { arrangement, views });
    this.scene.panels.forEach((data, i) => {
      if (!data.below) views[i].root.parentNode.style.flexGrow = data.weight;
    });
    this.scene.panels.forEach((data, i) => views[i].update(data));
  }

  showStep() {
    const probe = this.player.step?.probe;
    const plane = probe && this.scene.planes[probe.plane];
    const host = this.views.at(-1);
    this.plot.parentNode?.classList.remove("probing");
    this.plot.remove();
    if (plane && host) {
      this.plot.replaceChildren(probePlot(this.theme, plane, probe));
      host.root.append(this.plot);
      host.root.classList.add("probing");
    }
    const numbers = this.scene.planes[this.player.step?.numbering]?.numbers;
    for (const { picture, data } of this.views) picture.number(numbers?.[data.key]);
    this.unborn = this.player.unborn;
    this.relight();
  }

  /** Light what the pointer is on, in every panel; null gives the light back to the step. */
  point(keys) {
    if (keys === this.pointed) return;
    this.pointed = keys;
    this.relight();
  }

  relight() {
    const keys = this.pointed ?? (this.edgeFrom ? [`v:${this.edgeFrom.vertex}`] : this.player.step?.keys ?? this.scene.spotlight);
    for (const view of this.views ?? []) view.picture.light(keys.length ? new Set(keys) : null, this.unborn ?? new Set());
  }

  click(view, item, place) {
    if (item?.pick !== undefined) return this.send({ tool: "pick", panel: view.data.key, value: item.pick });
    if (!this.tool) return;
    const vertex = item?.name;
    if (this.tool === "draw") {
      const from = this.edgeFrom?.name;
      this.edgeFrom = vertex !== undefined && from === undefined ? item : null;
      if (vertex === undefined && view.data.movable) this.send({ tool: "add-vertex", other: from, ...place });
      else if (vertex !== undefined && from !== undefined && vertex !== from) this.send({ tool: "add-edge", vertex, other: from });
      this.showTools();
      this.relight();
    } else if (vertex !== undefined) this.send({ tool: this.tool, vertex });
    else if (this.tool === "delete" && item?.stroke && view.data.movable) this.send({ tool: "delete-edge", vertex: item.from.name, other: item.to.name });
  }

  /** Streamlit keeps only the latest value, so each one repeats what the app has not yet received. */
  send(event) {
    if (!this.deliver) return;
    this.pending.push({ ...event, id: ++this.sent });
    this.deliver([...this.pending]);
  }

  /** Go to the next or previous step or, in a scene that the app steps through, ask for it. */
  advance(by) {
    const action = this.scene.actions?.find(({ key }) => key === (by > 0 ? "forward" : "back"));
    if (!action) this.player.seek(this.player.position + by);
    else if (action.enabled) this.send({ tool: action.key });
  }

  press(event) {
    const target = event.composedPath()[0];
    const key = event.key.toLowerCase();
    const undoing = (event.ctrlKey || event.metaKey) && (key === "z" || key === "y");
    const idle = undoing && target.matches?.("input[role=combobox]") && !target.value; // no typing to undo
    if (target.closest?.("[role=dialog]") || (!idle && target.closest?.("input, textarea, select, [role=slider], [role=radiogroup], [role=grid]"))) return;
    if (undoing) this.send({ tool: key === "y" || event.shiftKey ? "redo" : "undo" });
    else if (event.ctrlKey || event.metaKey || event.altKey) return;
    else if (key === "arrowright" || key === "arrowleft") this.advance(key === "arrowright" ? 1 : -1);
    else if (key === "escape") this.player.seek(0);
    else return;
    event.preventDefault();
  }
}

const stages = new Map();

/** Put the stage called `scene.key` into `parent`. A stage outlives its parent, so zoom does too. */
function mount(parent, scene, deliver) {
  if (!stages.has(scene.key)) stages.set(scene.key, new Stage());
  const stage = stages.get(scene.key);
  if (stage.root.parentNode !== parent) {
    parent.querySelector(".stage")?.remove();
    parent.append(stage.root);
  }
  stage.update(scene, deliver);
  // What stands above the canvas may still be settling, and the font may still be loading.
  for (const delay of [150, 700]) setTimeout(() => stage.fillWindow(), delay);
  if (document.fonts.status !== "loaded") document.fonts.ready.then(() => stage.views.forEach((view) => view.picture.place()));
}

globalThis.vfco = { mount, stages };
dispatchEvent(new Event("vfco-ready"));
