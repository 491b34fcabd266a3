// A pad on which a student draws a pulse of X and Z, and the Bloch sphere on which it acts.

/**
 * @typedef {object} Task the facts of the figure's frame, from lessons/steer.py
 * @property {number[]} pad its left edge, its bottom edge and its side
 * @property {number[][]} view takes a Bloch vector to [right, up, towards the eye]
 * @property {number} radius the sphere's, as a part of its plot's width
 * @property {number[]} target a Bloch vector
 * @property {number} reach the radius of the ring around the target, as an angle
 * @property {number} least the cost of the cheapest pulse
 * @property {number[][]} cheapest its strokes, [∫v_x dt, ∫v_z dt] each
 */

const ARROWS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STROKE = 0.05;
const FINEST_STROKE = 0.01;
// A hand's tremor and the screen's pixels would otherwise add to the length.
const LEAST_PIXELS = 4;
const FILM_MILLISECONDS = 2500;
// A link holds the strokes in thousandths, as "x_z_x_z…". A longer scribble is left out of it.
const LINK_UNIT = 0.001;
const MOST_LINKED_STROKES = 300;

const dot = (a, b) => a.reduce((sum, each, k) => sum + each * b[k], 0);

/** exp(-i(xX + zZ)) rotates a Bloch vector about the axis (x, 0, z), by twice its length. */
function rotated(state, [x, z]) {
  const length = Math.hypot(x, z);
  const axis = [x / length, 0, z / length];
  const cross = [-axis[2] * state[1], axis[2] * state[0] - axis[0] * state[2], axis[0] * state[1]];
  const [cos, sin] = [Math.cos(2 * length), Math.sin(2 * length)];
  const along = dot(axis, state) * (1 - cos);
  return state.map((each, k) => each * cos + cross[k] * sin + axis[k] * along);
}

function addShape(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

/** One pulse from |0⟩ on, drawn in both plots. Each is 100 units across. */
class Trail {
  constructor(plots, colour) {
    const about = { viewBox: "0 0 100 100", class: `gs-trail gs-${colour}` };
    [this.onPad, this.onSphere] = plots.map((plot) => addShape(plot, "svg", about));
    this.clear();
  }

  clear() {
    Object.assign(this, { pens: [[0, 0]], states: [[0, 0, 1]], cost: 0 });
    this.onPad.replaceChildren();
    this.onSphere.replaceChildren();
  }

  extend(stroke) {
    this.pens.push(this.pens.at(-1).map((each, k) => each + stroke[k]));
    this.states.push(rotated(this.states.at(-1), stroke));
    this.cost += Math.hypot(...stroke);
  }

  /** @param {Task} task */
  draw({ pad: [left, bottom, side], view, radius }) {
    const seen = this.states.map((state) => view.map((row) => dot(row, state)));
    const onPad = ([x, z]) => [(100 * (x - left)) / side, 100 - (100 * (z - bottom)) / side];
    const onSphere = ([right, up]) => [50 + 100 * radius * right, 50 - 100 * radius * up];
    this.trace(this.onPad, this.pens.map(onPad), () => true);
    this.trace(this.onSphere, seen.map(onSphere), (k) => seen[k][2] >= 0);
  }

  /** A line that ends in a dot, and is faint where it runs behind the sphere. */
  trace(layer, points, inFront) {
    const style = (k) => (inFront(k) ? "gs-solid" : "gs-faint");
    layer.replaceChildren();
    for (let first = 0, k = 1; k < points.length; k++) {
      if (k === points.length - 1 || inFront(k) !== inFront(first)) {
        const d = `M${points.slice(first, k + 1).join(" ")}`;
        addShape(layer, "path", { class: style(first), "stroke-width": 3, d });
        first = k;
      }
    }
    const [cx, cy] = points.at(-1);
    addShape(layer, "circle", { class: style(points.length - 1), cx, cy, r: 1.8 });
  }
}

export class Steering {
  constructor(figure, state, report) {
    const find = (selector) => figure.root.querySelector(selector);
    const plots = [...figure.root.querySelectorAll(".gs-plot > svg")];
    Object.assign(this, { figure, report, pad: plots[0], cost: find(".gs-cost"), strokes: [] });
    this.cheapest = new Trail(plots, "orange");
    this.yours = new Trail(plots, "blue");
    this.says = document.createElement("span");
    this.where = Object.assign(document.createElement("span"), { className: "gs-unseen" });
    this.pad.classList.add("gs-pad");
    this.pad.setAttribute("tabindex", 0);
    this.pad.setAttribute("role", "application");
    this.pad.setAttribute("aria-label", "Pad. Right and left apply X. Up and down apply Z.");
    plots[1].setAttribute("aria-hidden", true);
    find(".gs-play").addEventListener("click", () => this.play());
    find(".gs-again").addEventListener("click", () => {
      this.restart();
      this.pad.focus({ preventScroll: true });
    });
    figure.root.addEventListener("gs-frame", () => {
      cancelAnimationFrame(this.film);
      this.cheapest.clear();
      this.restart();
    });
    this.followPointer();
    this.followKeys();
    const linked = (state.pulse ?? "").split("_", 2 * MOST_LINKED_STROKES).map(Number);
    for (let k = 1; k < linked.length && linked.every(Number.isFinite); k += 2) {
      this.steer([linked[k - 1] * LINK_UNIT, linked[k] * LINK_UNIT]);
    }
    this.show();
  }

  /** @returns {Task} */
  get task() {
    return this.figure.facts;
  }

  get arrived() {
    return dot(this.yours.states.at(-1), this.task.target) >= Math.cos(this.task.reach);
  }

  /** The pen moves as the pointer does, from wherever it was, so a finger need not hide it. */
  followPointer() {
    let last;
    this.pad.addEventListener("pointerdown", (event) => {
      this.pad.setPointerCapture(event.pointerId);
      last = event;
    });
    this.pad.addEventListener("pointermove", (event) => {
      if (last?.pointerId !== event.pointerId) return;
      const pixels = [event.clientX - last.clientX, last.clientY - event.clientY];
      if (Math.hypot(...pixels) < LEAST_PIXELS) return;
      last = event;
      const scale = this.task.pad[2] / this.pad.getBoundingClientRect().width;
      this.steer(pixels.map((each) => each * scale));
      this.show();
    });
    this.pad.addEventListener("lostpointercapture", () => {
      last = undefined;
      this.pause();
    });
  }

  /** Two keys that are held together steer along the diagonal. */
  followKeys() {
    const held = new Set();
    this.pad.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS) || event.altKey || event.metaKey) return;
      event.preventDefault();
      held.add(event.key);
      const sum = [0, 1].map((k) => [...held].reduce((total, key) => total + ARROWS[key][k], 0));
      this.steer(sum.map((each) => (KEY_STROKE * each) / (Math.hypot(...sum) || 1)));
      this.show();
    });
    this.pad.addEventListener("keyup", (event) => held.delete(event.key) && this.pause());
    this.pad.addEventListener("blur", () => held.clear());
  }

  /** Move the pen, no further than the pad's edge, and stop as soon as the state arrives. */
  steer(wanted) {
    const [pen, { pad }] = [this.yours.pens.at(-1), this.task];
    const within = (place, k) => Math.min(Math.max(place, pad[k]), pad[k] + pad[2]);
    const units = wanted.map((each, k) =>
      Math.round((within(pen[k] + each, k) - pen[k]) / LINK_UNIT),
    );
    const parts = Math.ceil((Math.hypot(...units) * LINK_UNIT) / FINEST_STROKE);
    if (parts && !this.arrived) this.strokes.push(units);
    for (let part = 0; part < parts && !this.arrived; part++) {
      this.yours.extend(units.map((each) => (each * LINK_UNIT) / parts));
    }
  }

  /** When the hand stops, the link gets the pulse, and a screen reader the state. */
  pause() {
    const [x, y, z] = this.yours.states.at(-1).map((each) => each.toFixed(2));
    this.where.textContent = ` The state is at x = ${x}, y = ${y}, z = ${z}.`;
    const linked = this.strokes.length <= MOST_LINKED_STROKES && this.strokes.flat().join("_");
    this.report({ pulse: linked || null });
  }

  restart() {
    this.yours.clear();
    this.strokes = [];
    this.show();
    this.pause();
  }

  show() {
    this.yours.draw(this.task);
    this.cost.textContent = this.yours.cost.toFixed(2);
    if (!this.says.isConnected) this.figure.caption.firstChild.append(" ", this.says, this.where);
    const verdict = this.verdict();
    if (this.says.textContent !== verdict) this.says.textContent = verdict;
  }

  verdict() {
    if (!this.yours.cost) return "Drag on the pad, or select it and press the arrow keys.";
    if (!this.arrived) return "Left and right rotate about x. Up and down rotate about z.";
    const excess = Math.round(100 * (this.yours.cost / this.task.least - 1));
    if (excess > 0) return `You have arrived, and paid ${excess}% more. Can you do better?`;
    return "You have arrived, very cheaply. (That cost is for the exact centre of the ring.)";
  }

  play() {
    const { cheapest: strokes } = this.task;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const began = still ? -Infinity : performance.now();
    const next = () => {
      const due = Math.min((performance.now() - began) / FILM_MILLISECONDS, 1) * strokes.length;
      strokes.slice(this.cheapest.pens.length - 1, due).forEach((s) => this.cheapest.extend(s));
      this.cheapest.draw(this.task);
      if (due < strokes.length) this.film = requestAnimationFrame(next);
    };
    cancelAnimationFrame(this.film);
    this.cheapest.clear();
    next();
  }
}
