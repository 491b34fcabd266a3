// A clear pane over the map. It reads the mouse, the finger and the keys, and carries the marks.

import { element } from "./dom.js";

// In pixels: a shorter drag is a click.
const SHORTEST_DRAG = 8;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const LONG_STEP = 10;
const KEYS =
  "The map. Enter sets a pin, the arrow keys move it (further with Shift), and Escape removes it.";

// A mark is the outline of a regular polygon: its corners, and the angle of one from the vertical.
const SHAPES = {
  circle: [24, 0],
  diamond: [4, 0],
  square: [4, 45],
  pentagon: [5, 0],
  "triangle-up": [3, 0],
  "triangle-right": [3, 90],
  "triangle-down": [3, 180],
};

/** As a CSS shape. All have the same hole, of 4 pixels in radius, in which the map shows. */
function outline([corners, degrees]) {
  const ring = (inradius) =>
    Array.from({ length: corners + 1 }, (_, k) => {
      const angle = 2 * Math.PI * (k / corners + degrees / 360);
      const radius = inradius / Math.cos(Math.PI / corners);
      return `${12 + radius * Math.sin(angle)}px ${12 - radius * Math.cos(angle)}px`;
    });
  return `polygon(evenodd, ${ring(5.5)}, ${ring(4)})`;
}

/** A range whose ends are rounded to about a hundredth of its length. */
export function roundedRange(from, to) {
  const places = Math.min(Math.max(2 - Math.floor(Math.log10(Math.abs(to - from))), 0), 15);
  return [Math.min(from, to), Math.max(from, to)].map((end) => Number(end.toFixed(places)));
}

export class Pane {
  /**
   * @param {object} on What to call. Places are [a, b].
   * @param {(place: Pair | null) => void} on.hover
   * @param {(place: Pair | null) => void} on.pin
   * @param {(by: Pair) => void} on.step Move the pin by so many grid points.
   * @param {((window: [Pair, Pair] | null) => void) | null} on.zoom
   */
  constructor(on) {
    this.marks = element("div", "marks");
    this.ring = element("div", "ring");
    this.tip = element("span", "tip");
    this.cross = element("div", "cross", {}, this.tip);
    this.box = element("div", "box", { hidden: "" });
    this.element = element("div", "pane", { tabindex: 0, role: "application" });
    this.element.setAttribute("aria-label", KEYS);
    this.element.append(this.marks, this.cross, this.ring, this.box);

    const listen = (name, answer) => this.element.addEventListener(name, answer);
    listen("pointerdown", (event) => {
      this.dragged = false;
      if (event.pointerType === "touch" || event.button !== 0 || !on.zoom) return;
      this.corner = this.placeOf(event);
      this.element.setPointerCapture(event.pointerId);
    });
    listen("pointermove", (event) => {
      if (event.pointerType === "touch") return;
      if (this.corner) this.showBox(this.corner, this.placeOf(event));
      on.hover(this.placeOf(event));
    });
    listen("pointerup", (event) => {
      if (this.corner && !this.box.hidden) {
        const [from, to] = [this.corner, this.placeOf(event)];
        on.zoom([roundedRange(from[0], to[0]), roundedRange(from[1], to[1])]);
      }
      this.endDrag();
    });
    listen("pointercancel", () => this.endDrag());
    listen("pointerleave", () => on.hover(null));
    // A click has its own place, so a tap needs no hover before it.
    listen("click", (event) => this.dragged || on.pin(this.placeOf(event)));
    listen("keydown", (event) => {
      if (event.key === "Escape") on.pin(null);
      if (event.key === "Enter") on.step([0, 0]);
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      on.step(ARROWS[event.key].map((by) => by * (event.shiftKey ? LONG_STEP : 1)));
    });
  }

  /** @param {[Pair, Pair]} ranges Of a and of b. */
  cover(ranges, side, marks) {
    const drawn = JSON.stringify([ranges, side, marks]);
    if (drawn === this.drawn) return;
    Object.assign(this, { ranges, side, drawn });
    this.element.style.width = this.element.style.height = `${side}px`;
    this.marks.replaceChildren(
      ...marks.map(({ a, b, label, meaning, symbol }) => {
        const mark = element("div", "mark", { title: meaning }, element("span", "", {}, label));
        mark.style.setProperty("--shape", outline(SHAPES[symbol]));
        this.put(mark, [a, b]);
        return mark;
      }),
    );
  }

  /** The crosshair with its label, and the ring on the pinned point. */
  point(hovered, label, pinned) {
    this.put(this.cross, hovered);
    this.tip.textContent = label;
    this.put(this.ring, pinned);
  }

  pixelsOf([a, b]) {
    const [[left, right], [bottom, top]] = this.ranges;
    return [(this.side * (a - left)) / (right - left), (this.side * (top - b)) / (top - bottom)];
  }

  placeOf({ clientX, clientY }) {
    const { left, bottom } = this.element.getBoundingClientRect();
    return [clientX - left, bottom - clientY].map((pixels, k) => {
      const [low, high] = this.ranges[k];
      return low + (high - low) * Math.min(Math.max(pixels / this.side, 0), 1);
    });
  }

  /** Puts an element at a place, or hides it if that is off the map. */
  put(thing, place) {
    const [x, y] = place ? this.pixelsOf(place) : [NaN, NaN];
    thing.hidden = !(Math.min(x, y) > -1 && Math.max(x, y) < this.side + 1);
    for (const [name, value] of Object.entries({ x, y, side: this.side })) {
      thing.style.setProperty(`--${name}`, `${value}px`);
    }
    // Labels turn inwards at the edges.
    thing.classList.toggle("gs-at-right", x > this.side - (thing === this.cross ? 95 : 35));
    thing.classList.toggle("gs-at-left", x < 35);
    thing.classList.toggle("gs-at-top", y < 30);
  }

  showBox(from, to) {
    const [[x0, y0], [x1, y1]] = [this.pixelsOf(from), this.pixelsOf(to)];
    const [width, height] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
    this.dragged ||= Math.max(width, height) >= SHORTEST_DRAG;
    // A thin strip is a fair window, but a line is none.
    this.box.hidden = !this.dragged || Math.min(width, height) < 2;
    const edges = { left: Math.min(x0, x1), top: Math.min(y0, y1), width, height };
    for (const [name, value] of Object.entries(edges)) this.box.style[name] = `${value}px`;
  }

  endDrag() {
    this.corner = null;
    this.box.hidden = true;
  }
}
