// A pad on which a student draws a pulse of X and Z, and the Bloch sphere on which it acts.

/**
 * @typedef {object} Task
 * @property {number[][]} view takes a Bloch vector to [right, up, towards the eye]
 * @property {number[][][]} wires the sphere's lines, as seen
 * @property {Object<string, number[]>} labels
 * @property {number[]} target a Bloch vector
 * @property {number[][]} ring round the target, as seen
 * @property {number} reach the ring's radius, as an angle
 * @property {number} least the geodesic's cost
 * @property {number[][]} geodesic its strokes, [∫v_x dt, ∫v_z dt] each
 */

// Both pictures are 100 units across. The pad shows this square of the pulse's plane.
const PAD = { left: -0.6, bottom: -0.8, side: 2.4 };
const RADIUS = 38;
const KEYS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const KEY_STROKE = Math.PI / 64;
const FINEST_STROKE = 0.01;
// A hand's tremor and the screen's pixels would otherwise add to the length.
const LEAST_PIXELS = 4;
const FILM_MILLISECONDS = 2500;

const dot = (a, b) => a.reduce((sum, each, k) => sum + each * b[k], 0);
const onPad = ([x, z]) => [
  (100 * (x - PAD.left)) / PAD.side,
  100 - (100 * (z - PAD.bottom)) / PAD.side,
];
const onSphere = ([right, up]) => [50 + RADIUS * right, 50 - RADIUS * up];

/** exp(-i(xX + zZ)) turns a Bloch vector about the axis (x, 0, z), by twice that axis's length. */
function turned(state, [x, z]) {
  const length = Math.hypot(x, z);
  const axis = [x / length, 0, z / length];
  const cross = [-axis[2] * state[1], axis[2] * state[0] - axis[0] * state[2], axis[0] * state[1]];
  const [cos, sin] = [Math.cos(2 * length), Math.sin(2 * length)];
  const along = dot(axis, state) * (1 - cos);
  return state.map((each, k) => each * cos + cross[k] * sin + axis[k] * along);
}

function html(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function svg(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

/** One pulse from |0⟩ on, drawn in both pictures. */
class Trail {
  constructor(pad, sphere, view, className) {
    const layer = (picture) => svg(picture, "g", { class: className });
    Object.assign(this, { view, className, onPad: layer(pad), onSphere: layer(sphere) });
    this.clear();
  }

  clear() {
    Object.assign(this, { pens: [[0, 0]], states: [[0, 0, 1]], cost: 0 });
    this.onPad.replaceChildren();
    this.onSphere.replaceChildren();
  }

  extend(stroke) {
    this.pens.push(this.pens.at(-1).map((each, k) => each + stroke[k]));
    this.states.push(turned(this.states.at(-1), stroke));
    this.cost += Math.hypot(...stroke);
  }

  draw() {
    const seen = this.states.map((state) => this.view.map((row) => dot(row, state)));
    this.trace(this.onPad, this.pens.map(onPad), () => true);
    this.trace(this.onSphere, seen.map(onSphere), (k) => seen[k][2] >= 0);
  }

  /** A line that ends in a dot, and is faint where it runs behind the sphere. */
  trace(layer, points, inFront) {
    const faint = (k) => (inFront(k) ? this.className : `${this.className} gs-behind`);
    layer.replaceChildren();
    for (let first = 0, k = 1; k < points.length; k++) {
      if (k === points.length - 1 || inFront(k) !== inFront(first)) {
        svg(layer, "polyline", { class: faint(first), points: points.slice(first, k + 1).flat() });
        first = k;
      }
    }
    const [cx, cy] = points.at(-1);
    svg(layer, "circle", { class: faint(points.length - 1), cx, cy, r: 1.8 });
  }
}

class Steering {
  /** @param {Task} task */
  constructor(parent, task) {
    this.task = task;
    this.root = html(parent, "div", { className: "gs-steer" });
    const [pad, sphere] = [this.addPad(), this.addSphere()];
    this.best = new Trail(pad, sphere, task.view, "gs-best");
    this.yours = new Trail(pad, sphere, task.view, "gs-yours");
    const score = html(this.root, "div", { className: "gs-score" });
    const figure = (name) =>
      html(html(score, "span", { textContent: `${name} ` }), "output", { ariaLabel: name });
    this.cost = figure("Your cost");
    this.cost.ariaLive = "off";
    figure("The least").textContent = task.least.toFixed(2);
    const again = () => {
      this.restart();
      pad.focus({ preventScroll: true });
    };
    html(score, "button", { textContent: "Start again", onclick: again });
    html(score, "button", { textContent: "Watch the geodesic", onclick: () => this.play() });
    this.says = html(this.root, "div", { className: "gs-says", role: "status" });
    this.followPointer(pad);
    this.followKeys(pad);
    this.restart();
  }

  addPad() {
    const pad = svg(this.root, "svg", {
      class: "gs-pad",
      viewBox: "0 0 100 100",
      tabindex: 0,
      role: "application",
      "aria-label": "Steering pad. Right and left apply X; up and down apply Z.",
    });
    const [x, y] = onPad([0, 0]);
    svg(pad, "polyline", { class: "gs-wire", points: [0, y, 100, y] });
    svg(pad, "polyline", { class: "gs-wire", points: [x, 0, x, 100] });
    const names = { "+X": [93, y + 6], "−X": [7, y + 6], "+Z": [x - 7, 6], "−Z": [x - 7, 94] };
    for (const [name, [x, y]] of Object.entries(names)) svg(pad, "text", { x, y }, name);
    return pad;
  }

  addSphere() {
    const about = { viewBox: "0 0 100 100", role: "img", "aria-label": "The Bloch sphere" };
    const sphere = svg(this.root, "svg", about);
    for (const wire of this.task.wires) {
      svg(sphere, "polyline", { class: "gs-wire", points: wire.flatMap(onSphere) });
    }
    for (const [name, place] of Object.entries(this.task.labels)) {
      const [x, y] = onSphere(place);
      svg(sphere, "text", { x, y }, name);
    }
    svg(sphere, "polygon", { class: "gs-target", points: this.task.ring.flatMap(onSphere) });
    return sphere;
  }

  /** The pen moves as the pointer does, from wherever it was, so a finger need not hide it. */
  followPointer(pad) {
    let last;
    pad.addEventListener("pointerdown", (event) => {
      pad.setPointerCapture(event.pointerId);
      last = event;
    });
    pad.addEventListener("pointermove", (event) => {
      if (last?.pointerId !== event.pointerId) return;
      const pixels = [event.clientX - last.clientX, last.clientY - event.clientY];
      if (Math.hypot(...pixels) < LEAST_PIXELS) return;
      last = event;
      this.steer(pixels.map((each) => (each * PAD.side) / pad.clientWidth));
    });
    pad.addEventListener("lostpointercapture", () => (last = undefined));
  }

  /** Two keys that are held together steer along the diagonal. */
  followKeys(pad) {
    const held = new Set();
    pad.addEventListener("keydown", (event) => {
      if (event.key === "Escape") pad.blur();
      if (!(event.key in KEYS) || event.altKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      held.add(event.key);
      const sum = [0, 1].map((k) => [...held].reduce((total, key) => total + KEYS[key][k], 0));
      this.steer(sum.map((each) => (KEY_STROKE * each) / (Math.hypot(...sum) || 1)));
    });
    pad.addEventListener("keyup", (event) => held.delete(event.key));
    pad.addEventListener("blur", () => held.clear());
  }

  get arrived() {
    return dot(this.yours.states.at(-1), this.task.target) >= Math.cos(this.task.reach);
  }

  /** Move the pen, no further than the pad's edge, and stop as soon as the state arrives. */
  steer(wanted) {
    const [pen, corner] = [this.yours.pens.at(-1), [PAD.left, PAD.bottom]];
    const stroke = wanted.map(
      (each, k) => Math.min(Math.max(pen[k] + each, corner[k]), corner[k] + PAD.side) - pen[k],
    );
    const parts = Math.ceil(Math.hypot(...stroke) / FINEST_STROKE);
    for (let part = 0; part < parts && !this.arrived; part++) {
      this.yours.extend(stroke.map((each) => each / parts));
    }
    this.show();
  }

  restart() {
    this.yours.clear();
    this.show();
  }

  show() {
    this.yours.draw();
    this.cost.textContent = this.yours.cost.toFixed(2);
    const verdict = this.verdict();
    if (this.says.textContent !== verdict) this.says.textContent = verdict;
  }

  verdict() {
    if (!this.yours.cost) return "Drag on the grey pad, or click it and use the arrow keys.";
    if (!this.arrived) return "Left and right turn the sphere about x; up and down, about z.";
    const excess = Math.round(100 * (this.yours.cost / this.task.least - 1));
    if (excess > 0) return `You are there, for ${excess}% more than the least. Can you do better?`;
    return "You are there, and about as cheaply as can be. The least is to the ring's very centre.";
  }

  play() {
    const { geodesic } = this.task;
    const began = performance.now();
    const next = () => {
      const due = Math.min((performance.now() - began) / FILM_MILLISECONDS, 1) * geodesic.length;
      geodesic.slice(this.best.pens.length - 1, due).forEach((each) => this.best.extend(each));
      this.best.draw();
      if (due < geodesic.length) this.frame = requestAnimationFrame(next);
    };
    cancelAnimationFrame(this.frame);
    this.best.clear();
    next();
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.root.remove();
  }
}

export default function render({ data: [task], parentElement }) {
  const steering = (parentElement.gatesynthSteering ??= new Steering(parentElement, task));
  return () => {
    steering.close();
    delete parentElement.gatesynthSteering;
  };
}
