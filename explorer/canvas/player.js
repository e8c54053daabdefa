// The step player. Position 0 is the whole picture; position i shows the i-th recorded step.

const PHASES = { preprocess: "Preprocess", update: "Update", query: "Query" };
const STEP_MILLISECONDS = 2200;

class Player {
  constructor(onStep) {
    Object.assign(this, { onStep, steps: [], position: 0, timer: null });
    this.phases = element("div", "segments");
    this.play = button("Play", "Play the steps one after another", () => (this.timer ? this.stop() : this.start()), "play");
    this.slider = Object.assign(element("input"), { type: "range", min: 0, ariaLabel: "Step" });
    this.slider.addEventListener("input", () => this.seek(+this.slider.value));
    this.counter = element("span", "counter");
    this.sentence = element("p", "sentence");
    this.sentence.setAttribute("aria-live", "polite");
    this.code = element("ol", "code");
    const controls = element("div", "controls", this.phases,
      button("↺", "Back to the whole picture (Esc)", () => this.seek(0)),
      button("←", "Previous step", () => this.seek(this.position - 1)),
      this.play,
      button("→", "Next step", () => this.seek(this.position + 1)),
      this.slider, this.counter);
    this.root = element("footer", "player", element("div", "telling", controls, this.sentence), this.code);
  }

  update({ steps, pseudocode, summary }) {
    const story = JSON.stringify(steps.map(({ text }) => text));
    if (story !== this.story) {
      this.stop();
      this.position = 0;
    }
    Object.assign(this, { steps, pseudocode, summary, story });
    this.root.hidden = !steps.length;
    this.slider.max = steps.length;
    this.phases.replaceChildren(...Object.entries(PHASES).flatMap(([phase, label]) => {
      const first = steps.findIndex((step) => step.phase === phase);
      return first < 0 ? [] : [button(label, `Go to the first step of the ${label.toLowerCase()} phase`, () => this.seek(first + 1))];
    }));
    this.show();
  }

  get step() {
    return this.steps[this.position - 1];
  }

  /** The keys that only steps after the current one mention. */
  get unborn() {
    if (!this.step) return new Set();
    const past = new Set(this.steps.slice(0, this.position).flatMap(({ keys }) => keys));
    return new Set(this.steps.slice(this.position).flatMap(({ keys }) => keys).filter((key) => !past.has(key)));
  }

  seek(position) {
    this.stop();
    this.position = Math.max(0, Math.min(this.steps.length, position));
    this.show();
  }

  start() {
    this.seek(this.position < this.steps.length ? this.position + 1 : 1);
    if (this.position === this.steps.length) return;
    this.timer = setTimeout(() => this.start(), STEP_MILLISECONDS);
    this.play.textContent = "Pause";
  }

  stop() {
    clearTimeout(this.timer);
    this.timer = null;
    this.play.textContent = "Play";
  }

  show() {
    const { step } = this;
    this.slider.value = this.position;
    this.counter.textContent = step ? `${this.position} / ${this.steps.length}` : `${this.steps.length} steps`;
    this.sentence.textContent = step?.text ?? this.summary;
    this.sentence.classList.toggle("long", this.sentence.textContent.length > 190);
    for (const choice of this.phases.children) choice.setAttribute("aria-pressed", choice.textContent === PHASES[step?.phase]);
    this.code.replaceChildren(...Object.entries(this.pseudocode[(step ?? this.steps.at(-1))?.phase] ?? {})
      .map(([key, text]) => element("li", key === step?.line ? "current" : "", text)));
    const current = this.code.querySelector(".current");
    this.code.scrollTop = current ? current.offsetTop - 2 * this.code.firstChild.offsetHeight : 0;
    this.onStep();
  }
}
