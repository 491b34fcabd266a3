// Swaps the leaves that Python drew as a slider moves, and reports the slider when it is let go.
/* global loadPlotly */

/**
 * @typedef {{value: string, label: string, traces: object[], caption: string}} Leaf
 * @typedef {{name: string, label: string, position: number, leaves: Leaf[]}} Knob
 * @typedef {object} Book
 * @property {string} title
 * @property {{data: object[], layout: object}} backdrop what does not move
 * @property {Knob[]} knobs
 * @property {number} serial the last report that the server had heard
 */

// With no dragging and no pointing in the plot, a swipe over it scrolls the page.
const CONFIG = { staticPlot: true };
const USUAL_TYPE_SIZE = 15;
const MOST_OF_THE_SCREEN = 0.56;

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

class Flipbook {
  constructor(parent) {
    this.root = add(parent, "div", { className: "gs-book" });
    this.row = add(this.root, "div", { className: "gs-knobs" });
    this.plot = add(this.root, "div", { role: "img" });
    this.says = add(this.root, "div", { className: "gs-says", role: "status" });
    this.sliders = [];
    this.serial = 0;
    this.resizing = new ResizeObserver(() => this.drawSoon());
    this.resizing.observe(this.row);
  }

  /** @param {Book} book */
  receive(book) {
    // The answer to an earlier report would pull a slider back.
    if (book.serial < this.serial) return;
    this.book = book;
    this.plot.ariaLabel = book.title;
    book.knobs.forEach((knob, index) => {
      const { input } = (this.sliders[index] ??= this.addSlider(knob.label, index));
      input.max = knob.leaves.length - 1;
      input.disabled = false;
      if (this.held !== index) input.value = knob.position;
      this.label(index);
    });
    this.turnTo(this.held ?? 0);
  }

  addSlider(text, index) {
    const label = add(this.row, "label", { className: "gs-knob" });
    add(label, "span", { textContent: text });
    const input = add(label, "input", { type: "range", min: 0, ariaLabel: text });
    input.addEventListener("input", () => {
      this.held = index;
      this.turnTo(index);
    });
    input.addEventListener("change", () => this.report(index));
    input.addEventListener("keydown", (event) => {
      // The page may use the arrows too. Escape hands them back.
      if (event.key.startsWith("Arrow")) event.stopPropagation();
      if (event.key === "Escape") input.blur();
    });
    // A slider that ends where it began has no change to report.
    input.addEventListener("pointerup", () => (this.held = undefined));
    return { input, output: add(label, "output", { ariaHidden: "true" }) };
  }

  /** @returns {Leaf} the one at which a slider stands */
  leafOf(index) {
    return this.book.knobs[index].leaves[this.sliders[index].input.value];
  }

  label(index) {
    const { input, output } = this.sliders[index];
    input.ariaValueText = output.textContent = this.leafOf(index).label;
  }

  turnTo(index) {
    this.leaf = this.leafOf(index);
    this.label(index);
    const line = document.createElement("span");
    this.leaf.caption.split("**").forEach((textContent, part) => {
      add(line, part % 2 ? "b" : "span", { textContent });
    });
    this.says.replaceChildren(line);
    this.drawSoon();
  }

  report(index) {
    this.held = undefined;
    this.serial = Math.max(this.serial + 1, Date.now());
    // The other sliders' leaves were drawn for the old value, so they wait for new ones.
    this.sliders.forEach(({ input }, other) => (input.disabled = other !== index));
    const { name } = this.book.knobs[index];
    this.send("edit", { serial: this.serial, [name]: this.leafOf(index).value });
  }

  drawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { data, layout } = structuredClone(this.book.backdrop);
    const zoom = parseFloat(getComputedStyle(this.root).fontSize) / USUAL_TYPE_SIZE;
    const most = Math.max(layout.height, MOST_OF_THE_SCREEN * innerHeight);
    layout.height = Math.min(layout.height * zoom, most);
    this.plot.style.height = `${layout.height}px`;
    layout.width = this.row.clientWidth;
    if (!this.Plotly || !layout.width) return;
    layout.font = { size: layout.font.size * zoom, family: getComputedStyle(this.root).fontFamily };
    for (const side of "lrtb") layout.margin[side] *= zoom;
    layout.paper_bgcolor = layout.plot_bgcolor = "rgba(0, 0, 0, 0)";
    this.Plotly.react(this.plot, [...data, ...structuredClone(this.leaf.traces)], layout, CONFIG);
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.Plotly?.purge(this.plot);
    this.root.remove();
  }
}

export default function render({ data: [book, script], parentElement, setStateValue }) {
  const flipbook = (parentElement.gatesynthBook ??= new Flipbook(parentElement));
  flipbook.send = setStateValue;
  flipbook.receive(JSON.parse(book));
  loadPlotly(script).then(
    (Plotly) => Object.assign(flipbook, { Plotly }).drawSoon(),
    (error) => flipbook.says.replaceChildren(error.message),
  );
  return () => {
    flipbook.close();
    delete parentElement.gatesynthBook;
  };
}
