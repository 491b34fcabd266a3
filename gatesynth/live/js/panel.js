// One landscape: its map or surface, and its card.

import { Card } from "./card.js";
import { CircuitCard } from "./circuit_card.js";
import { element } from "./dom.js";
import { mapFigure, MARGIN, surfaceFigure } from "./figures.js";
import { costText, errorText } from "./numbers.js";
import { Pane } from "./pointer.js";
import { Frame } from "./prices.js";
import { isReady } from "./slider.js";
import { mapSummary } from "./speech.js";
import { beyondText, StairFrame } from "./stairs.js";

// Until the visitor points, the card shows the gate this far across and up the map.
const EXAMPLE = [0.625, 0.75];
const SNAP_PIXELS = 2;
const SAME_PLACE = 1e-10;
const SOLVING = "Solving this very point…";
const OFF_THE_GRID = "This point is not on the grid, and would need a solve of its own.";

/** A warning for the map of a device, at a strength for which it was not solved. */
function strengthText(sheets, strength) {
  const below = Math.max(...sheets.map(({ q }) => q).filter((q) => q <= strength));
  if (below === strength) return "";
  if (below === -Infinity) return "Not solved at this strength, or at any weaker one.";
  return `Solved at strength ${below}: these times can be met, but may be too long.`;
}

export class PanelView {
  /** @param {import("./live.js").LiveMap} live */
  constructor(live, alone) {
    this.live = live;
    const { hosted, canOpen } = live.scene;
    this.pane = new Pane({
      hover: (place) => live.hover(this.snapped(place)),
      pin: (place) => live.pin(this.snapped(place)),
      step: (by) => live.pin(this.stepped(by)),
      zoom: hosted ? (window) => live.zoom(window) : null,
    });
    const open = canOpen ? () => live.report({ open: this.shownPlace() }) : null;
    this.newCard = (Kind) => new Kind(alone, { unpin: () => live.pin(null), open });
    this.card = this.newCard(Card);
    Object.assign(this.pane.element.style, { left: `${MARGIN.l}px`, top: `${MARGIN.t}px` });
    this.title = element("h2", "title");
    this.map = element("div", "map", { role: "img" });
    this.surface = element("div", "surface", { role: "img" });
    this.status = element("div", "status", { role: "status" });
    this.flat = element("div", "flat", {}, this.map, this.pane.element);
    this.stage = element("div", "stage", {}, this.flat, this.surface, this.status);
    this.element = element("div", "panel", {}, this.title, this.stage, this.card.element);
  }

  /**
   * @param {Panel} panel
   * @param {Sheet[]} sheets With none, the last picture stays, greyed, until some arrive.
   */
  take(panel, sheets) {
    this.latest = panel;
    this.stale = sheets.length === 0;
    if (!this.stale) Object.assign(this, { panel, sheets, frame: null });
    this.title.textContent = panel.title;
    const Kind = panel.alphabet.length ? CircuitCard : Card;
    if (this.stale || this.card instanceof Kind) return;
    const old = this.card;
    old.play(false);
    this.card = this.newCard(Kind);
    old.element.replaceWith(this.card.element);
  }

  /** The layer's grid at q, or null if nothing has been solved yet. */
  price(q, layer) {
    if (!this.sheets) return null;
    this.layer = layer in this.panel.layers ? layer : "cost";
    this.shown = this.panel.layers[this.layer];
    const { slider, pricedByR, power } = this.panel;
    // Where r plays no part, the one sheet holds at every r.
    let at = pricedByR ? q : this.sheets[0].q;
    if (slider.isLimit || slider.stops) at = q;
    // While new settings are being solved, the old sheets stay at their old position.
    if (this.stale) at = this.frame?.q ?? this.panel.q;
    if (this.frame?.q !== at) {
      this.frame = slider.isLimit
        ? new StairFrame(this.sheets[0], at)
        : new Frame(this.sheets, power, at, this.panel.system.negligible);
      this.grid = null;
    }
    if (this.grid?.layer !== this.layer) {
      this.grid = { layer: this.layer, z: this.frame.rows(this.layer) };
    }
    return this.grid.z;
  }

  /** @param {{view: string, marks: boolean, window: [Pair, Pair] | null}} state */
  draw(Plotly, { view, marks, window }, scale, side, camera) {
    this.flat.hidden = view === "surface" || !this.frame;
    this.surface.hidden = view === "top" || !this.frame;
    this.stage.style.width = `${side + MARGIN.l + MARGIN.r}px`;
    this.stage.style.minHeight = `${side + MARGIN.t + MARGIN.b}px`;
    this.element.classList.toggle("gs-stale", this.stale || window !== null);
    this.card.element.hidden = !this.frame;
    this.status.textContent = this.statusText(window);
    if (!this.frame) return;

    const axes = this.panel.axes.map((axis, k) =>
      window ? { ...axis, range: window[k], ticks: {} } : axis,
    );
    const { x, y } = this.frame;
    const [{ symbol, whole }, jumps] = [this.shown, this.panel.jumps];
    const moving = view !== "surface" && this.live.sliders.some(({ held }) => held);
    const picture = { x, y, z: this.grid.z, scale, symbol, whole, jumps, axes, side, moving };
    this.pane.cover(axes.map(({ range }) => range), side, marks ? this.panel.marks : []);
    const drawn = JSON.stringify([scale, symbol, axes, side, view, moving]);
    if (drawn === this.drawn && this.drawnGrid === this.grid) return;
    Object.assign(this, { drawn, drawnGrid: this.grid });
    if (!moving) {
      const summary = mapSummary(picture, this.shown.title, (value) => this.valueText(value));
      for (const each of [this.map, this.surface]) each.setAttribute("aria-label", summary);
    }
    if (!this.flat.hidden) Plotly.react(this.map, mapFigure(picture));
    if (!this.surface.hidden) {
      const colour = getComputedStyle(this.element).color;
      Plotly.react(this.surface, surfaceFigure(picture, camera, colour));
      this.listenToSurface();
    }
  }

  statusText(window) {
    if (this.stale) return this.latest.status;
    if (window) return "Solving this window…";
    if (this.panel.slider.isLimit && this.frame?.winner.includes(-1)) {
      return `Grey: ${beyondText(this.frame.searched)}`;
    }
    if (this.frame?.onDevice) return this.panel.status || strengthText(this.sheets, this.frame.q);
    if (this.panel.status || !this.panel.pricedByR) return this.panel.status;
    const rough = !isReady(this.panel.ready, this.frame.q);
    return rough ? "Not solved near this r: these costs can be met, but may be too high." : "";
  }

  listenToSurface() {
    if (this.listening) return;
    this.listening = true;
    for (const name of ["plotly_relayouting", "plotly_relayout"]) {
      this.surface.on(name, (change) => this.live.turn(change["scene.camera"], this));
    }
    this.surface.on("plotly_hover", ({ points: [{ x, y }] }) => {
      this.live.hover(this.snapped([x, y]));
    });
  }

  /** Redraws all that follows the pointer, which leaves Plotly alone. */
  point(size) {
    if (!this.frame) return;
    const { hovered, state } = this.live;
    const under = hovered && this.frame.nearest(hovered);
    const value = under ? this.frame.value(this.layer, under.point) : NaN;
    this.pane.point(under?.place, this.tipText(value), state.point);
    const view = { q: this.frame.q, pinned: state.point !== null, ...size };
    this.card.show(this.panel, this.gateAt(this.shownPlace()), view);
  }

  tipText(value) {
    if (!Number.isNaN(value)) return `${this.shown.symbol} = ${this.valueText(value)}`;
    if (this.layer === "gap") return "nothing proven";
    return this.panel.slider.isLimit ? beyondText(this.frame.searched) : "no pulse";
  }

  valueText(value) {
    if (this.shown.whole) return String(value);
    return (this.panel.slider.isLimit ? errorText : costText)(value);
  }

  shownPlace() {
    if (this.live.state.point) return this.live.state.point;
    const example = this.panel.axes.map(({ range: [low, high] }, k) => {
      return low + EXAMPLE[k] * (high - low);
    });
    return this.snapped(this.live.lastHovered ?? example);
  }

  /**
   * All that is known of this very place. A neighbour on the grid never stands in for it.
   * @returns {Pin | StairPin}
   */
  gateAt(place) {
    const isHere = (other) => place.every((value, k) => Math.abs(value - other[k]) < SAME_PLACE);
    const { pin, system } = this.panel;
    const nearest = this.frame.nearest(place);
    const unsolved = this.live.scene.hosted ? SOLVING : OFF_THE_GRID;
    if (this.panel.slider.isLimit) {
      const own = pin && isHere(pin.point) ? pin : { status: unsolved };
      if (own.steps?.length || !isHere(nearest.place)) return { point: place, steps: [], ...own };
      const steps = this.frame.steps(nearest.point, this.panel.alphabet);
      return { point: place, steps, searched: this.frame.searched, status: "" };
    }
    const gate = { point: place, candidates: [], bounds: [], status: "" };
    if (isHere(nearest.place)) {
      gate.candidates = this.frame.candidates(nearest.point, system.controls.length);
      gate.bounds = this.frame.bounds(nearest.point);
    } else {
      gate.status = unsolved;
    }
    if (pin && isHere(pin.point)) {
      gate.candidates.unshift(...pin.candidates);
      gate.bounds.unshift(...pin.bounds);
      gate.status = pin.status;
    }
    return { ...gate, proof: this.frame.proof(gate.bounds) };
  }

  /**
   * The nearest grid point. Near a cusp, several lines of the grid can share one pixel. There the
   * line that belongs to the even grid is preferred.
   */
  snapped(place) {
    if (!place) return null;
    const drawn = [this.frame.x, this.frame.y].map((axis, k) => {
      const cell = Math.max(...axis.slice(1).map((value, i) => value - axis[i]));
      const line = axis[0] + cell * Math.round((place[k] - axis[0]) / cell);
      const pixel = (axis.at(-1) - axis[0]) / this.pane.side;
      return Math.abs(place[k] - line) < SNAP_PIXELS * pixel ? line : place[k];
    });
    return this.frame.nearest(drawn).place;
  }

  stepped([across, up]) {
    const { x, y } = this.frame;
    const { i, j } = this.frame.nearest(this.shownPlace());
    const within = (axis, index) => axis[Math.min(Math.max(index, 0), axis.length - 1)];
    return [within(x, i + across), within(y, j + up)];
  }
}
