// The gate under the pointer, or the pinned one: its cost, what is proven, and its pulse at play.

import { CardText, figure, openButton, term } from "./card_text.js";
import { button, element } from "./dom.js";
import { drawGlobes, tracksOf } from "./globes.js";
import { unitDurations } from "./motion.js";
import { boundText, costText, rangeText, shortText } from "./numbers.js";
import { IMPOSSIBLE } from "./prices.js";
import { drawTimeline, limitAt } from "./timeline.js";

const PLAY_MILLISECONDS = 4000;
const MOTION_MEANS = {
  1: "The arrows show how the pulse moves two states of the qubit.",
  2:
    "The arrows start at |+⟩|0⟩, and shrink as the qubits become entangled. " +
    "Only a coupling moves the dot in the Weyl chamber.",
  more: "The arrows start at |+⟩|0…0⟩, and shrink as the qubits become entangled.",
};
const WITHOUT_FREE_GATES = "This shows the pulse without the free gates before and after it.";
const HOW_V =
  "V is the cost of the best sequence of fixed-length steps, plus a penalty for missing the gate.";

/** A step of a word, such as "−ZI" or "+(0.79ZI−0.61XX)". */
function stepName(controls, segment) {
  const on = controls.flatMap(({ name }, k) => {
    return segment[k] ? [[/^[IXYZ]+$/.test(name) ? name : `(${name})`, segment[k]]] : [];
  });
  const unit = Math.sign(on[0][1]) * Math.hypot(...segment);
  const signed = (value, text) => (value > 0 ? "+" : "−") + text;
  if (on.length === 1) return signed(unit, on[0][0]);
  const terms = on.map(([name, angle]) => {
    return signed(angle / unit, Number(Math.abs(angle / unit).toPrecision(2)) + name);
  });
  return signed(unit, `(${terms.join("").slice(1)})`);
}

/** A word, with a segment for each step, in runs, such as "+XX×2 −ZI". */
export function spell(controls, angles) {
  const runs = [];
  for (const letter of angles.map((segment) => stepName(controls, segment))) {
    if (runs.at(-1)?.letter === letter) runs.at(-1).count++;
    else runs.push({ letter, count: 1 });
  }
  return runs.map(({ letter, count }) => (count > 1 ? `${letter}×${count}` : letter)).join(" ");
}

export class Card {
  /**
   * @param {boolean} moving Whether it has the play head, the spheres and the chamber.
   * @param {CardActions} on
   */
  constructor(moving, on) {
    Object.assign(this, { moving, head: 1 });
    this.cost = figure("cost");
    this.penalty = figure("penalty", term(on.glossary, "of which penalty", "penalty"));
    this.text = new CardText([this.cost, this.penalty], on);
    const named = { role: "img", "aria-label": "The pulse over time" };
    this.timeline = element("canvas", "timeline", named);
    this.element = this.text.element;
    this.element.append(this.timeline);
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
   * @param {Gate} gate
   * @param {{q: number, pinned: boolean, width: number, room: number}} view
   */
  show(panel, gate, { q, pinned, width, room }) {
    const [{ system, layers }, { best, impossible }] = [panel, gate];
    const angles = best?.angles ?? [];
    const durations = best?.durations ?? unitDurations(angles);
    const missing = impossible ? "impossible" : "–";
    this.cost.show(best ? costText(best.cost) : missing, layers.cost.title);
    this.penalty.show(costText(best?.penalty ?? 0));
    this.penalty.element.hidden = !panel.spelled || !best;
    this.text.show(panel, gate, pinned, describe(panel, gate));
    this.element.classList.toggle("gs-no-pulse", !best);

    const controls = system.controls.map((each) =>
      each.limit ? { ...each, ends: limitAt(each.limit, q) } : each,
    );
    const names = controls.map(({ name }) => name);
    const pulse = JSON.stringify([names, system.drift, angles, durations]);
    if (this.moving) {
      this.player.hidden = !best;
      if (pulse !== this.pulse) this.tracks = tracksOf(system, angles, durations);
      const means = MOTION_MEANS[system.qubits] ?? MOTION_MEANS.more;
      this.meaning.textContent = system.hasFreeGates ? WITHOUT_FREE_GATES : means;
    }
    const limits = controls.map(({ ends }) => ends);
    const drawn = [pulse, limits, width, room, getComputedStyle(this.element).color].join();
    Object.assign(this, { pulse, segments: { angles, durations }, width, room, controls });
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

/** @returns {Description} */
function describe(panel, gate) {
  const { best, proof, impossible, status, checks } = gate;
  const remark = [savingText(gate), status].join(" ").trim();
  if (impossible) {
    const how = "It lies outside the group that the controls generate, so no pulse makes it.";
    return { verdict: `This gate is ${IMPOSSIBLE}.`, remark, how };
  }
  if (!best) return { verdict: status || "The search found no pulse for this gate." };
  const named = [...new Set(proof.by.map((index) => panel.arguments[index]).filter(Boolean))];
  const proven = named.length ? `The lower bound is proven by ${named.join(" and by ")}.` : "";
  const idle = panel.system.hasFreeGates ? "The free gates alone make it." : "No pulse is needed.";
  if (!panel.spelled) {
    const how = `A search found the pulse below, so the minimum is no higher. ${proven} ${checks}`;
    const steps = best.angles.length ? "" : idle;
    return { verdict: rangeText(best.cost, proof.bound), steps, remark, how };
  }
  const range = proof.bound > 0 ? `is at least ${boundText(proof.bound)}` : "can differ from V";
  const steps = `Steps: ${spell(panel.system.controls, best.angles) || "none"}`;
  const how = `${HOW_V} It can be above or below C₀, the least cost of an exact pulse. ${proven}`;
  return { verdict: `The true minimum C₀ ${range}.`, steps, remark, how: `${how} ${steps}` };
}

/** The difference is that of the numbers as they are shown, so that they add up. */
function savingText({ best, ignoringPhase }) {
  if (!ignoringPhase) return "";
  const text = costText(ignoringPhase.cost);
  if (!best) return `With the global phase ignored, it costs ${text}.`;
  const saved = Number(costText(best.cost)) - Number(text);
  if (saved <= 0) return "";
  return `With the phase ignored it costs ${text}, which is ${shortText(saved)} less.`;
}
