// The live map: one to four panels on one colour scale, with one crosshair and one camera.
//
// Dragging and pointing stay in the browser. Whoever holds the map is told of finished edits, and
// may answer with a new scene; a stand-alone page never does.

import { element } from "./dom.js";
import { FIRST_CAMERA, MARGIN, scaleOf } from "./figures.js";
import { PanelView } from "./panel.js";
import { Slider } from "./slider.js";
import { pinSummary } from "./speech.js";
import { Toolbar } from "./toolbar.js";

// In pixels.
const GAP = 16;
const CARD_WIDTH = [330, 460];
const NARROWEST_PANEL = 330;
const ABOVE_AND_BELOW = 300; // What the page needs of the window's height.
const SMALLEST_BESIDE_CARD = 300;

export class LiveMap {
  /**
   * @param {HTMLElement} parent
   * @param {object} Plotly
   * @param {(edit: Edit) => void} report
   */
  constructor(parent, Plotly, report = () => {}) {
    Object.assign(this, { Plotly, report, views: [], sliders: [], camera: FIRST_CAMERA });
    this.hovered = this.lastHovered = null;
    this.toolbar = new Toolbar(this);
    this.bar = element("div", "bar");
    this.panels = element("div", "panels");
    this.spoken = element("p", "spoken", { "aria-live": "polite", "aria-atomic": "true" });
    this.element = element("div", "live", {}, this.bar, this.panels, this.spoken);
    parent.append(this.element);
    this.resizing = new ResizeObserver(() => this.schedule(true));
    this.resizing.observe(this.element);
  }

  /**
   * @param {Scene} scene
   * @param {Sheet[][]} sheets For each panel.
   * @param {boolean} current Whether the scene has taken in every edit that was reported.
   */
  show(scene, sheets, current = true) {
    const alike = this.views.length === scene.panels.length;
    const rebuilt = !alike || this.scene.oneRatio !== scene.oneRatio;
    this.scene = scene;
    if (rebuilt) this.build();
    this.views.forEach((view, k) => view.take(scene.panels[k], sheets[k]));
    if (current || rebuilt) {
      const { layer, view, marks, point, panels } = scene;
      const held = !rebuilt && this.sliders.some((slider) => slider.held);
      const q = held ? this.state.q : panels.map((panel) => panel.q);
      const waiting = this.views.some(({ stale }) => stale);
      const window = waiting ? (this.state?.window ?? null) : null;
      this.state = { layer, view, marks, point, q, window };
    }
    this.schedule(true);
  }

  build() {
    const { panels, oneRatio } = this.scene;
    const shared = oneRatio || panels.length === 1;
    this.purge();
    this.views = panels.map((_, k) => this.newView(k));
    this.sliders = (shared ? [panels[0]] : panels).map((_, k) => {
      const move = (q) => {
        this.state.q = this.state.q.map((old, each) => (shared || each === k ? q : old));
        this.schedule(true);
      };
      return new Slider(move, () => this.change({ q: this.state.q }));
    });
    this.bar.replaceChildren(this.toolbar.element);
    if (shared) this.bar.prepend(this.sliders[0].element);
    else this.views.forEach(({ title }, k) => title.after(this.sliders[k].element));
    this.panels.replaceChildren(...this.views.map((view) => view.element));
  }

  newView() {
    return new PanelView(this, this.scene.panels.length === 1);
  }

  /** @param {Edit} edit */
  change(edit) {
    Object.assign(this.state, edit);
    this.schedule(true);
    this.report(edit);
  }

  hover(place) {
    this.hovered = place;
    this.lastHovered = place ?? this.lastHovered;
    if (place && !this.state.point) this.views.forEach(({ card }) => card.rest());
    this.schedule(false);
  }

  pin(point) {
    const still = window.matchMedia("(prefers-reduced-motion: reduce)").matches;
    for (const { card } of this.views) {
      card.rest();
      card.play(point !== null && !still);
    }
    this.change({ point });
  }

  /** The picture is stretched at once, and replaced when the window has been solved. */
  zoom(window) {
    this.hovered = this.lastHovered = null;
    this.change({ window });
  }

  /** One surface was turned, and the others follow. */
  turn(camera, turned) {
    if (!camera || JSON.stringify(camera) === JSON.stringify(this.camera)) return;
    this.camera = structuredClone(camera);
    for (const { surface } of this.views.filter((view) => view !== turned && view.listening)) {
      this.Plotly.relayout(surface, { "scene.camera": structuredClone(camera) });
    }
  }

  /** Draws once before the next paint, however many events ask. */
  schedule(maps) {
    this.mapsAreDue ||= maps;
    this.request ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.request = null;
    if (!this.scene || !this.element.clientWidth) return;
    if (this.mapsAreDue) this.drawMaps();
    this.mapsAreDue = false;
    for (const view of this.views) view.point(this.cardSize);
    if (!this.sliders.some(({ held }) => held)) this.announce();
  }

  /** Tells a screen reader of the pin, whenever it or its figures have changed. */
  announce() {
    const [{ point }, before] = [this.state, this.spoken.textContent];
    const text = point ? pinSummary(point, this.views) : before && "No pin.";
    if (text !== before) this.spoken.textContent = text;
  }

  drawMaps() {
    const { scene, state, views } = this;
    const side = this.arrange();
    const priced = views.filter((view, k) => view.price(state.q[k], state.layer));
    for (const view of views) {
      // Counts and lengths are different quantities, and do not share a colour scale.
      const alike = priced.filter(({ shown }) => shown.whole === view.shown?.whole);
      const scale = scaleOf(alike.map(({ grid }) => grid.z), alike.map(({ shown }) => shown));
      view.draw(this.Plotly, state, scale, side, this.camera);
    }
    this.sliders.forEach((slider, k) => slider.show(scene.panels[k], state.q[k]));
    this.toolbar.show(scene, state, Boolean(views[0].frame));
  }

  /** Shares out the width, and returns the side of a map. */
  arrange() {
    const [width, count] = [this.element.clientWidth, this.views.length];
    const frame = MARGIN.l + MARGIN.r;
    const tallest = Math.max(window.innerHeight - ABOVE_AND_BELOW, 400);
    const besideCard = width - CARD_WIDTH[0] - GAP - frame;
    const beside = count === 1 && besideCard >= SMALLEST_BESIDE_CARD;
    const fitting = Math.max(Math.floor(width / NARROWEST_PANEL), 1);
    const columns = count === 4 && fitting < 4 ? Math.min(fitting, 2) : Math.min(fitting, count);
    const each = Math.floor((width - GAP * (columns - 1)) / columns);
    const side = Math.min(beside ? besideCard : each - frame, tallest);
    this.panels.style.gridTemplateColumns = `repeat(${columns}, ${each}px)`;
    this.element.classList.toggle("gs-beside", beside);
    this.cardSize = beside
      ? { width: Math.min(width - side - frame - GAP, CARD_WIDTH[1]), room: side - 302 }
      : { width: Math.min(side + frame, each), room: 115 };
    return side;
  }

  purge() {
    for (const { map, surface, card } of this.views) {
      card.play(false);
      this.Plotly.purge(map);
      this.Plotly.purge(surface);
    }
  }

  close() {
    this.resizing.disconnect();
    cancelAnimationFrame(this.request);
    for (const slider of this.sliders) slider.sweeping = false;
    this.purge();
    this.element.remove();
  }
}
