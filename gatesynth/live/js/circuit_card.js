// The gate under the pointer, or the pinned one, by a method that counts the gates of a circuit.

import { cardHead, figure, openButton } from "./card.js";
import { drawCircuit, drawStairs } from "./circuit.js";
import { element } from "./dom.js";
import { errorText } from "./numbers.js";
import { beyondText } from "./stairs.js";

export class CircuitCard {
  /** As `Card`. One that is `alone` on its page also has the staircase. */
  constructor(alone, on) {
    this.head = cardHead(on.unpin);
    this.figures = ["cost", "error"].map(figure);
    this.words = element("p", "words", { tabindex: 0 });
    this.circuit = element("canvas", "circuit", { role: "img" });
    this.element = element("div", "card", { role: "group", "aria-label": "The chosen gate" });
    const figures = element("div", "figures", {}, ...this.figures.map((each) => each.element));
    const diagram = element("div", "diagram", {}, this.circuit);
    this.element.append(this.head.element, figures, this.words, diagram);
    if (!alone) return;
    const named = { role: "img", "aria-label": "The count against the tolerance" };
    this.stairs = element("canvas", "stairs", named);
    this.element.append(this.stairs);
    if (on.open) this.element.append(element("div", "actions", {}, openButton(on.open)));
  }

  /**
   * @param {Panel} panel
   * @param {StairPin} gate
   * @param {{q: number, pinned: boolean, width: number}} view
   */
  show(panel, { point, steps, searched, status }, { q, pinned, width }) {
    const best = steps.find(({ needs }) => needs <= q);
    const [cost, error] = this.figures;
    const missing = steps.length ? beyondText(searched ?? Infinity) : "–";
    this.head.show(point, pinned);
    cost.show(panel.layers.cost.title, best?.cost ?? missing);
    const shown = best ?? steps.at(-1);
    error.show(best ? "Error" : "Least error found", shown ? errorText(shown.needs) : "–");
    const moments = best?.moments ?? [];
    this.words.textContent = status || circuitMeaning(best);
    const spelt = moments.map(({ labels }) => labels.map((lines) => lines.join(" ")).join(" ⊗ "));
    this.circuit.setAttribute("aria-label", `The circuit: ${spelt.join(", ") || "no gates"}`);
    this.circuit.hidden = !best;
    drawCircuit(this.circuit, width, panel.system.qubits, moments);
    if (this.stairs) drawStairs(this.stairs, width, steps, panel.slider, q);
  }

  // A circuit has nothing to play.
  play() {}
  rest() {}
}

function circuitMeaning(best) {
  if (!best) return "No circuit that was searched comes within the tolerance.";
  if (!best.moments.length) return "Doing nothing comes within the tolerance.";
  const open = best.moments.some(({ labels }) => labels[0][0] === "U");
  const meaning = "Orange gates count, and blue ones are free.";
  return open ? `${meaning} Pin the point for each one-qubit gate U.` : meaning;
}
