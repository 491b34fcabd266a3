// All gates at once: for each panel a histogram of random gates, or the Weyl chamber. The sliders,
// the prices and the card are the live map's. live/all_gates.py builds the scene.

import { Card } from "./card.js";
import { classAt, costColour, drawClasses, solidView } from "./chamber.js";
import { CircuitCard } from "./circuit_card.js";
import { button, element } from "./dom.js";
import { levelsOf } from "./figures.js";
import { drawHistogram, statisticsText } from "./histogram.js";
import { LiveMap } from "./live.js";
import { angleText, shortText } from "./numbers.js";
import { frameAt } from "./panel.js";
import { isReady } from "./slider.js";

/**
 * @typedef {object} GateSet The random gates, those with names, or a face of the chamber.
 * @property {Sheet[]} sheets
 * @property {number[][]} [classes] (c₁, c₂, c₃) of each random gate.
 * @property {string[]} [names]
 * @property {Face} [face]
 * @property {Frame | StairFrame | null} frame At the slider's position, as are the `costs`.
 * @property {number[]} costs
 *
 * @typedef {{set: number, point: number, x: number, y: number}} Spot A gate, and its pixel.
 *
 * The pin is [panel, set, point], and the view is "histogram" or "chamber".
 */

// In pixels.
const ASIDE_WIDTH = 340;
const [NARROWEST_PICTURE, NARROWEST_CHAMBER] = [380, 500];
const [SOLID_HEIGHT, FLAT_HEIGHT] = [270, 118];
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -10, ArrowUp: 10, Enter: 0 };
const NOT_SOLVED_HERE = "not solved at this setting, so the true costs may be lower";
const PICTURE_KEYS = "The arrow keys, Home and End pin a gate. Escape removes the pin.";

export class AllGates extends LiveMap {
  constructor(parent, Plotly, report) {
    super(parent, Plotly, report);
    this.choices = Object.entries({ histogram: "Histogram", chamber: "Weyl chamber" }).map(
      ([view, name]) => [view, button(name, name, () => this.change({ view }))],
    );
    this.turner = element("input", "", { type: "range", min: 0, max: 360, step: 5 });
    this.turner.addEventListener("input", () => this.turnTo(this.turner.valueAsNumber));
    this.turner.addEventListener("change", () => this.change({ turn: this.state.turn }));
    const buttons = this.choices.map(([, each]) => each);
    this.toolbar = { element: element("div", "toolbar", {}, ...buttons) };
    this.key = element("div", "chips");
    const turning = element("label", "", {}, "Turn", this.turner);
    this.legend = element("div", "colours", {}, this.key, turning);
    this.about = element("p", "about");
    this.owner = element("div", "label");
    this.aside = element("div", "aside");
    const pictures = element("div", "pictures", {}, this.legend, this.panels, this.about);
    this.bar.after(element("div", "all", {}, pictures, this.aside));
  }

  newView(number) {
    return new Row(this, number);
  }

  show(scene, sheets, current = true) {
    const turn = current ? scene.turn : this.state?.turn;
    super.show(scene, sheets, current);
    this.turnTo(turn ?? scene.turn);
  }

  /** Only the card that is shown may play, and only once it has its pulse. */
  pin(point) {
    this.change({ point });
    this.draw();
    for (const { card } of this.views) card.rest();
    const still = window.matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (point && !still) this.views[point[0]].card.play(true);
  }

  turnTo(turn) {
    this.turner.value = this.state.turn = turn;
    this.schedule(true);
  }

  /** The gate on the card: the pinned one, the last one pointed at, or else the hardest. */
  get chosen() {
    const exists = (gate) => gate && gate[2] in (this.views[gate[0]]?.sets[gate[1]]?.costs ?? []);
    const { costs } = this.views[0].sets[0];
    const hardest = costs.indexOf(Math.max(...costs.filter(Number.isFinite)));
    return [this.state.point, this.lastHovered].find(exists) ?? [0, 0, Math.max(hardest, 0)];
  }

  drawMaps() {
    const { scene, state, views } = this;
    const whole = this.element.clientWidth;
    const beside = whole - ASIDE_WIDTH >= NARROWEST_PICTURE;
    this.element.classList.toggle("gs-with-aside", beside);
    this.cardSize = { width: beside ? ASIDE_WIDTH - 24 : Math.min(whole, 460), room: 150 };
    const hasChamber = views.some(({ hasChamber }) => hasChamber);
    const inChamber = hasChamber && state.view === "chamber";
    views.forEach((view, k) => view.price(state.q[k], inChamber));
    const axes = views.map(({ quantity }) => axisOf(views.filter((v) => v.quantity === quantity)));
    views.forEach((view, k) => view.draw(beside ? whole - ASIDE_WIDTH : whole, axes[k]));
    this.sliders.forEach((slider, k) => slider.show(scene.panels[k], state.q[k]));
    for (const [view, each] of this.choices) {
      each.setAttribute("aria-pressed", inChamber === (view === "chamber"));
    }
    this.toolbar.element.hidden = !hasChamber;
    this.legend.hidden = !inChamber;
    this.about.textContent = inChamber ? `${scene.aboutChamber} ${scene.about}` : scene.about;
    const keys = new Map(views.flatMap((v, k) => (v.inChamber ? [[v.quantity, axes[k]]] : [])));
    this.key.replaceChildren(...[...keys.values()].flatMap(colourKey));
  }

  announce() {
    const [{ card, name, title }, before] = [this.views[this.chosen[0]], this.spoken.textContent];
    const said = [`Pinned: ${name}`, title.textContent, card.text.spoken()].filter(Boolean);
    const text = this.chosen === this.state.point ? said.join(". ") : before && "No pin.";
    if (text !== before) this.spoken.textContent = text;
  }

  purge() {
    for (const { card } of this.views) card.play(false);
  }
}

/** The axis, or the colour scale, that panels of one quantity share. */
function axisOf(rows) {
  const costs = rows.flatMap(({ drawnSets }) => drawnSets.flatMap((set) => set.costs));
  const { whole, symbol } = rows[0].panel.layers.cost;
  const top = costs.reduce((most, cost) => (cost > most ? cost : most), whole ? 3 : 0) || 1;
  return { top, whole, symbol, missing: costs.includes(NaN) };
}

function valueText(cost) {
  return Number.isNaN(cost) ? "not made" : shortText(cost);
}

function colourKey({ top, whole, symbol, missing }) {
  const step = Math.max(levelsOf([0, top]).size, whole ? 1 : 0);
  const costs = Array.from({ length: Math.floor(top / step) + 1 }, (_, k) => k * step);
  const chips = [...costs, ...(missing ? [NaN] : [])].map((cost) => {
    const chip = element("span", "chip", {}, valueText(cost));
    chip.style.borderColor = `rgb(${costColour(cost, top)})`;
    return chip;
  });
  return [element("span", "", {}, whole ? "Count" : symbol), ...chips];
}

/** One panel: its title, its statistics, its pictures, and a card for when its gate is chosen. */
class Row {
  constructor(live, number) {
    Object.assign(this, { live, number, pictures: [] });
    this.title = element("h2", "title");
    this.numbers = element("p", "numbers");
    this.holder = element("div", "pictures-of-row");
    this.element = element("div", "row", {}, this.title, this.numbers, this.holder);
  }

  take(panel, sheets) {
    const named = (name) => sheets[panel.sheets.indexOf(name)];
    this.sets = panel.sets.map((set) => ({ ...set, sheets: set.sheets.map(named), costs: [] }));
    Object.assign(this, { panel, quantity: panel.slider.name, hasChamber: this.sets.length > 2 });
    this.title.textContent = panel.title;
    const Kind = panel.alphabet.length ? CircuitCard : Card;
    if (this.card instanceof Kind) return;
    this.card?.play(false);
    const { live } = this;
    this.card = new Kind(true, { unpin: () => live.pin(null), glossary: live.scene.glossary });
  }

  price(q, inChamber) {
    this.inChamber = inChamber && this.hasChamber;
    this.drawnSets = this.inChamber ? this.sets : this.sets.slice(0, 2);
    for (const set of this.sets.filter(({ sheets }) => sheets.length)) {
      set.frame = frameAt(this.panel, set.sheets, q);
      set.costs = set.frame.rows("cost").flat();
    }
  }

  draw(width, axis) {
    const { live, panel, sets } = this;
    const [{ frame, costs }, named] = sets;
    const first = panel.paired ? live.views[0].sets[0].costs : undefined;
    const whyMissing = (gate) => (frame.isGrey(gate) ? frame.greyMeans : "no pulse found");
    const [mean, rest] = statisticsText(costs, first, whyMissing);
    if (panel.ready.length && !isReady(panel.ready, frame.q)) rest.push(NOT_SOLVED_HERE);
    this.numbers.replaceChildren(element("strong", "", {}, mean), ...rest.map((t) => ` · ${t}`));

    const maps = live.scene.flatMaps;
    const { title: quantity } = panel.layers.cost;
    const titles = this.inChamber ? ["", ...maps.map(({ title }) => title)] : [quantity];
    if (`${titles}` !== `${this.titles}`) {
      this.titles = titles;
      this.pictures = titles.map((title) => new Picture(this, title));
      this.holder.replaceChildren(...this.pictures.map((each) => each.element));
    }
    this.holder.classList.toggle("gs-chamber", this.inChamber);
    const [main, ...flat] = this.pictures;
    if (!this.inChamber) {
      const marks = named.costs.map((cost, k) => `${named.names[k]}: ${valueText(cost)}.`);
      const summary = `Histogram of ${quantity}. ${mean}. ${marks.join(" ")}`;
      return main.show(drawHistogram(main.canvas, width, sets, axis), summary);
    }
    const narrow = this.holder.classList.toggle("gs-narrow", width < NARROWEST_CHAMBER);
    const solid = [width * (narrow ? 1 : 0.4), SOLID_HEIGHT];
    const size = [width * (narrow ? 0.5 : 0.3), FLAT_HEIGHT];
    const spots = drawClasses(main.canvas, solid, sets, solidView(sets, live.state.turn), axis);
    main.show(spots, "The Weyl chamber, with the random gates inside.");
    flat.forEach((picture, k) => {
      picture.show(drawClasses(picture.canvas, size, sets, maps[k], axis), `${maps[k].title}.`);
    });
  }

  /** Rings the chosen gate in each picture, and shows its card if it was chosen in this panel. */
  point(size) {
    const { chosen, views, state, aside, owner } = this.live;
    const [number, set, point] = chosen;
    const same = this.sets[set]?.costs.length === views[number].sets[set].costs.length;
    for (const picture of this.pictures) picture.ring(same ? set : -1, point);
    if (number !== this.number) return;
    const { frame, names, face } = this.sets[set];
    const coordinates = face && classAt(this.sets[set], point).map(angleText).join(", ");
    this.name = names?.[point] ?? (face ? `Class (${coordinates})` : `Random gate ${point}`);
    owner.textContent = views.length > 1 ? `In panel ${number + 1}` : "";
    if (aside.lastChild !== this.card.element) aside.replaceChildren(owner, this.card.element);
    const gate = { ...frame.gate(point, this.panel), name: this.name };
    this.card.show(this.panel, gate, { q: frame.q, pinned: chosen === state.point, ...size });
  }
}

/** A canvas whose gates can be chosen by the mouse, a finger or the keys. */
class Picture {
  constructor({ live, number }, title) {
    this.canvas = element("canvas", "", { "aria-hidden": "true" });
    this.marker = element("div", "ring");
    const parts = [this.canvas, this.marker, element("div", "label", {}, title)];
    this.element = element("div", "picture", { tabindex: 0, role: "application" }, ...parts);
    const gateOf = (spot) => (spot ? [number, spot.set, spot.point] : null);
    const under = ({ offsetX, offsetY }) => {
      const distance = ({ x, y }) => Math.hypot(x - offsetX, y - offsetY);
      const nearer = (one, other) => (distance(other) < distance(one) ? other : one);
      return gateOf(this.spots.reduce(nearer, this.spots[0]));
    };
    this.canvas.addEventListener("pointermove", (event) => live.hover(under(event)));
    this.canvas.addEventListener("click", (event) => live.pin(under(event)));
    this.element.addEventListener("keydown", (event) => {
      const last = this.spots.length - 1;
      const stepped = Math.min(Math.max(this.ringed + STEPS[event.key], 0), last);
      const next = { Home: 0, End: last }[event.key] ?? stepped;
      if (event.key === "Escape") live.pin(null);
      if (Number.isNaN(next)) return;
      event.preventDefault();
      live.pin(gateOf(this.spots[next]));
      this.ringed = next;
    });
  }

  /** @param {Spot[]} spots In the order in which the keys visit them. */
  show(spots, summary) {
    this.spots = spots;
    this.element.setAttribute("aria-label", `${summary} ${PICTURE_KEYS}`);
  }

  ring(set, point) {
    this.ringed = this.spots.findIndex((spot) => spot.set === set && spot.point === point);
    this.marker.hidden = this.ringed < 0;
    for (const axis of "xy") {
      this.marker.style.setProperty(`--${axis}`, `${this.spots[this.ringed]?.[axis]}px`);
    }
  }
}
