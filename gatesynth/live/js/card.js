// The gate under the pointer, or the pinned one: its cost, its bound, and its pulse at play.

import { button, element } from "./dom.js";
import { drawGlobes, tracksOf } from "./globes.js";
import { unitDurations } from "./motion.js";
import { angleText, costText } from "./numbers.js";
import { controlCost } from "./prices.js";
import { gapOf, provenText } from "./proofs.js";
import { drawTimeline, limitAt } from "./timeline.js";

const PLAY_MILLISECONDS = 4000;
const LINE_HEIGHT = 17;
const MOTION_MEANS = {
  1: "Two states of the qubit, carried along by the pulse.",
  2: "From |+⟩|0⟩: arrows shrink as the qubits entangle. Only coupling moves the chamber's dot.",
  more: "From |+⟩|0…0⟩: a qubit's arrow shrinks as it entangles with the others.",
};
const WITHOUT_FREE_GATES = "The pulse alone, without the free gates before and after it.";

/** A word, with a segment for each step, in runs, such as "+XX×2 −ZI". */
export function spell(controls, angles) {
  const runs = [];
  for (const segment of angles) {
    const k = segment.findIndex((angle) => angle !== 0);
    const { name } = controls[k];
    const letter = (segment[k] > 0 ? "+" : "−") + (/^[IXYZ]+$/.test(name) ? name : `(${name})`);
    if (runs.at(-1)?.letter === letter) runs.at(-1).count++;
    else runs.push({ letter, count: 1 });
  }
  return runs.map(({ letter, count }) => (count > 1 ? `${letter}×${count}` : letter)).join(" ");
}

export function figure(name) {
  const [label, value] = [element("span", "label"), element("strong", name)];
  const show = (text, number) => {
    label.textContent = text;
    value.textContent = number;
  };
  const spoken = () => `${label.textContent}: ${value.textContent.replace("–", "not known")}`;
  return { element: element("div", "figure", {}, label, value), show, spoken };
}

/** The gate's place on the map, and whether it is pinned. */
export function cardHead(onUnpin) {
  const [place, hint] = [element("strong", "place"), element("span", "hint")];
  const unpin = button("✕", "Unpin", onUnpin);
  const show = (point, pinned) => {
    place.textContent = `U(${point.map(angleText).join(", ")})`;
    hint.textContent = pinned ? "pinned" : "point at the map; click to pin";
    unpin.hidden = !pinned;
  };
  return { element: element("div", "card-head", {}, place, hint, unpin), show };
}

export function openButton(onOpen) {
  return button("Open in Synthesize →", "Open in Synthesize", onOpen);
}

export class Card {
  /**
   * @param {boolean} moving Whether it has the play head, the spheres and the chamber.
   * @param {{unpin: () => void, open: (() => void) | null}} on
   */
  constructor(moving, on) {
    Object.assign(this, { moving, head: 1 });
    this.heading = cardHead(on.unpin);
    this.figures = ["cost", "penalty", "bound"].map(figure);
    this.words = element("p", "words", { tabindex: 0 }); // It may scroll.
    const named = { role: "img", "aria-label": "The pulse over time" };
    this.timeline = element("canvas", "timeline", named);
    this.element = element("div", "card", { role: "group", "aria-label": "The chosen gate" });
    this.element.append(
      this.heading.element,
      element("div", "figures", {}, ...this.figures.map((each) => each.element)),
      this.words,
      this.timeline,
    );
    if (moving) this.addMotion(on.open);
  }

  addMotion(open) {
    this.globes = element("canvas", "globes", { role: "img", "aria-label": "The qubits' motion" });
    this.meaning = element("p", "hint");
    this.player = button("▶ Play", "Play or pause the pulse", () => this.play(!this.playing));
    const actions = element("div", "actions", {}, this.player);
    if (open) actions.append(openButton(open));
    this.element.append(this.globes, this.meaning, actions);
    const scrub = (event) => {
      if (!event.buttons) return;
      const [left, right] = this.timeAxis;
      this.play(false);
      this.head = Math.min(Math.max((event.offsetX - left) / (right - left), 0), 1);
      this.paint();
    };
    this.timeline.addEventListener("pointerdown", scrub);
    this.timeline.addEventListener("pointermove", scrub);
  }

  /**
   * @param {Panel} panel
   * @param {Pin & {proof: {bound: number, by: number[]}}} gate
   * @param {{q: number, pinned: boolean, width: number, room: number}} view
   */
  show(panel, gate, { q, pinned, width, room }) {
    const { system, layers } = panel;
    const allowed = gate.candidates.filter(({ strength }) => strength <= q);
    const priced = allowed.map((each) => ({
      ...each,
      cost: controlCost(each.fixed, each.coupled, panel.power, q) + each.penalty,
    }));
    const best = priced.sort((one, other) => one.cost - other.cost)[0];
    const angles = best?.angles ?? [];
    const durations = best?.durations ?? unitDurations(angles);
    const [cost, penalty, bound] = this.figures;
    this.heading.show(gate.point, pinned);
    cost.show(layers.cost.title, best ? costText(best.cost) : "–");
    penalty.show("of which penalty", best ? costText(best.penalty) : "–");
    penalty.element.hidden = !panel.spelled;
    const proven = gate.bounds.length ? costText(gate.proof.bound) : "–";
    bound.show(layers.lower_bound?.title ?? "Lower bound on C₀", proven);
    bound.element.hidden = !layers.lower_bound && !panel.spelled;
    this.words.textContent = this.words.title = describe(panel, best, gate);
    this.words.classList.toggle("gs-proof", !panel.spelled);

    const controls = system.controls.map((each) =>
      each.limit ? { ...each, ends: limitAt(each.limit, q) } : each,
    );
    const names = controls.map(({ name }) => name);
    const pulse = JSON.stringify([names, system.drift, angles, durations]);
    if (this.moving) {
      if (pulse !== this.pulse) this.tracks = tracksOf(system, angles, durations);
      const means = MOTION_MEANS[system.qubits] ?? MOTION_MEANS.more;
      this.meaning.textContent = system.hasFreeGates ? WITHOUT_FREE_GATES : means;
    }
    const limits = controls.map(({ ends }) => ends);
    const drawn = [pulse, limits, width, room, getComputedStyle(this.element).color].join();
    Object.assign(this, { pulse, segments: { angles, durations }, width, controls });
    this.room = panel.spelled ? room : room - LINE_HEIGHT; // A proof takes one line more.
    if (drawn !== this.drawn) this.paint();
    this.drawn = drawn;
  }

  paint() {
    const { width, room, controls, segments, head, moving } = this;
    const playHead = moving ? head : null;
    this.timeAxis = drawTimeline(this.timeline, width, room, controls, segments, playHead);
    if (moving) drawGlobes(this.globes, width, this.tracks, head);
  }

  /** Starts the play head, from where it stands unless that is the end, or stops it. */
  play(playing) {
    if (!this.moving) return;
    cancelAnimationFrame(this.request);
    this.playing = playing;
    this.player.textContent = playing ? "❚❚ Pause" : "▶ Play";
    if (!playing) return;
    const began = performance.now() - (this.head < 1 ? this.head : 0) * PLAY_MILLISECONDS;
    const advance = () => {
      this.head = Math.min((performance.now() - began) / PLAY_MILLISECONDS, 1);
      this.paint();
      if (this.head < 1) this.request = requestAnimationFrame(advance);
      else this.play(false);
    };
    this.request = requestAnimationFrame(advance);
  }

  /** Puts the play head at the end, where it shows the whole path. */
  rest() {
    this.play(false);
    this.head = 1;
    this.drawn = null;
  }
}

function describe(panel, best, { status, proof }) {
  const { controls, hasFreeGates, negligible } = panel.system;
  if (!best) return status || "No pulse was found for this gate.";
  if (!best.angles.length) {
    return hasFreeGates ? "The free gates alone make it." : status || "Cheapest: do nothing.";
  }
  if (panel.spelled) return `Word: ${spell(controls, best.angles)}`;
  if (proof.bound === 0) return `No lower bound is proven for this gate. ${status}`;
  const words = provenText(gapOf(best.cost, proof.bound, negligible));
  const named = [...new Set(proof.by.map((index) => panel.arguments[index]).filter(Boolean))];
  const by = named.length ? `, proven by ${named.join(" and ")}` : "";
  return `${words[0].toUpperCase()}${words.slice(1)}${by}. ${status}`;
}
