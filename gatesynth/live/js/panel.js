// One landscape: its map or surface, and its card.

import { Card } from "./card.js";
import { CircuitCard } from "./circuit_card.js";
import { element } from "./dom.js";
import { mapFigure, MARGIN, surfaceFigure } from "./figures.js";
import { boundText, costText, errorText } from "./numbers.js";
import { Pane } from "./pointer.js";
import { Frame, IMPOSSIBLE } from "./prices.js";
import { isReady } from "./slider.js";
import { mapSummary } from "./speech.js";
import { beyondText, StairFrame } from "./stairs.js";

// Until the visitor points, the card shows the gate this far across and up the map.
const EXAMPLE = [0.625, 0.75];
const SNAP_PIXELS = 2;
const SAME_PLACE = 1e-10;
const SOLVING = "Solving for this point…";
const OFF_THE_GRID = "Only the points of the grid were solved, and this point lies between them.";

/** The panel's layers at the slider's value q. */
export function frameAt({ slider, pricedByR, power, system }, sheets, q) {
  if (slider.isLimit) return new StairFrame(sheets[0], q);
  // Where r has no effect, the one sheet holds at every r.
  return new Frame(sheets, power, pricedByR || slider.stops ? q : sheets[0].q, system.negligible);
}

/** A warning for the map of a device, at a strength for which it was not solved. */
function strengthText(sheets, strength) {
  const below = Math.max(...sheets.map(({ q }) => q).filter((q) => q <= strength));
  if (below === strength) return "";
  if (below === -Infinity) return "Not solved at this strength, or at any weaker one.";
  return `Solved at strength ${below}: the true times may be shorter.`;
}

function isSamePlace(one, other) {
  return one.every((value, k) => Math.abs(value - other[k]) < SAME_PLACE);
}

export class PanelView {
  /** @param {import("./live.js").LiveMap} live */
  constructor(live, alone) {
    this.live = live;
    const { hosted, canOpen, glossary } = live.scene;
    this.pane = new Pane({
      hover: (place) => live.hover(this.shared(place)),
      pin: (place) => live.pin(this.shared(place)),
      step: (by) => live.pin(this.stepped(by)),
      zoom: hosted ? (window) => live.zoom(window) : null,
    });
    const open = canOpen ? () => live.report({ open: this.shownPlace() }) : null;
    const phase = () => live.report({ phase: this.panel.otherPhase });
    const actions = { unpin: () => live.pin(null), open, phase, glossary };
    this.newCard = (Kind) => new Kind(alone, actions);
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
    // While new settings are being solved, the old sheets stay at their old position.
    const at = this.stale ? (this.q ?? this.panel.q) : q;
    if (!this.frame || this.q !== at) {
      Object.assign(this, { q: at, frame: frameAt(this.panel, this.sheets, at), grid: null });
    }
    if (this.grid?.layer !== this.layer) {
      const grey = this.frame.greyMeans ? this.frame.rows("grey") : null;
      this.grid = { layer: this.layer, z: this.frame.rows(this.layer), grey };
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
    const look = view === "surface" ? "Missing" : "Grey";
    const key = !this.stale && this.frame?.greyMeans && `${look}: ${this.frame.greyMeans}`;
    this.status.textContent = [key, this.statusText(window)].filter(Boolean).join(". ");
    this.status.classList.toggle("gs-key", Boolean(key));
    if (!this.frame) return;

    const axes = this.panel.axes.map((axis, k) =>
      window ? { ...axis, range: window[k], ticks: {} } : axis,
    );
    const { x, y } = this.frame;
    const [{ symbol, whole }, jumps] = [this.shown, this.panel.jumps];
    const moving = view !== "surface" && this.live.sliders.some(({ held }) => held);
    const picture = { x, y, ...this.grid, scale, symbol, whole, jumps, axes, side, moving };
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
    if (this.frame?.onDevice) return this.panel.status || strengthText(this.sheets, this.frame.q);
    if (this.panel.status || !this.panel.pricedByR) return this.panel.status;
    const rough = !isReady(this.panel.ready, this.frame.q);
    return rough ? "Not solved near this r: the true costs may be lower." : "";
  }

  listenToSurface() {
    if (this.listening) return;
    this.listening = true;
    for (const name of ["plotly_relayouting", "plotly_relayout"]) {
      this.surface.on(name, (change) => this.live.turn(change["scene.camera"], this));
    }
    this.surface.on("plotly_hover", ({ points: [{ x, y }] }) => {
      this.live.hover(this.shared([x, y]));
    });
  }

  /** Redraws all that follows the pointer, which leaves Plotly alone. */
  point(size) {
    if (!this.frame) return;
    const { hovered, state } = this.live;
    const [place, value] = hovered ? this.under(hovered) : [];
    this.pane.point(place, place ? this.tipText(value, place) : "", state.point);
    const view = { q: this.frame.q, pinned: state.point !== null, ...size };
    this.card.show(this.panel, this.gateAt(this.shownPlace()), view);
  }

  /** The place under the pointer and its value, as on the card. A pin takes its whole cell. */
  under(hovered) {
    const [{ point, place }, pinned] = [this.frame.nearest(hovered), this.live.state.point];
    const wanted = pinned && this.frame.nearest(pinned).point === point ? pinned : place;
    const value = this.gateAt(wanted).values[this.layer];
    return value === undefined ? [place, this.frame.value(this.layer, point)] : [wanted, value];
  }

  tipText(value, place) {
    if (!Number.isNaN(value)) return `${this.shown.symbol} = ${this.valueText(value)}`;
    const { best, impossible, status, steps, searched } = this.gateAt(place);
    if (impossible) return IMPOSSIBLE;
    if (steps?.length) return beyondText(searched ?? Infinity);
    if (best) return "no lower bound";
    return status ? "not solved" : "no pulse found";
  }

  valueText(value) {
    if (this.shown.whole) return String(value);
    if (this.layer === "lower_bound") return boundText(value);
    return (this.panel.slider.isLimit ? errorText : costText)(value);
  }

  shownPlace() {
    if (this.live.state.point) return this.live.state.point;
    const example = this.panel.axes.map(({ range: [low, high] }, k) => {
      return low + EXAMPLE[k] * (high - low);
    });
    return this.snapped(this.live.lastHovered ?? this.shared(example));
  }

  /** All that is known of exactly this place. A neighbour on the grid never stands in for it. */
  gateAt(place) {
    const { pin } = this.panel;
    const [point, own] = [this.pointAt(place), pin && isSamePlace(place, pin.point) ? pin : null];
    // Every panel shows the best bound that any of them has. The sheets of words have none.
    const proving = this.peers().filter(({ panel }) => "lower_bound" in panel.layers);
    const bounds = proving.flatMap((view) => view.frame.bounds(view.pointAt(place)));
    const gate = { ...this.frame.gate(point, this.panel, own, bounds), point: place };
    if (point < 0 && !own) gate.status = this.live.scene.hosted ? SOLVING : OFF_THE_GRID;
    return gate;
  }

  /** The number of the grid's point at a place, or −1. */
  pointAt(place) {
    const nearest = this.frame.nearest(place);
    return isSamePlace(place, nearest.place) ? nearest.point : -1;
  }

  /** The panels that show the same gates with the same controls, this one included. */
  peers() {
    const isPeer = ({ frame, stale, panel }) =>
      frame && !stale && !this.stale && panel.problem === this.panel.problem;
    return this.live.views.filter((view) => view === this || isPeer(view));
  }

  /** A place on the grids of all the peers, if they nest, so that their cards show one gate. */
  shared(place) {
    return this.peers().reduce((nearest, view) => view.snapped(nearest), place);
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
