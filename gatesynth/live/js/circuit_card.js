// The gate under the pointer, or the pinned one, by a method that counts the gates of a circuit.

import { CardText, figure, openButton } from "./card_text.js";
import { drawCircuit, drawStairs } from "./circuit.js";
import { element } from "./dom.js";
import { errorText } from "./numbers.js";
import { beyondText } from "./stairs.js";

export class CircuitCard {
  /** As `Card`. One that is `alone` on its page also has the staircase. */
  constructor(alone, on) {
    [this.cost, this.error] = [figure("cost"), figure("error")];
    this.text = new CardText([this.cost, this.error], on);
    this.circuit = element("canvas", "circuit", { role: "img" });
    this.element = this.text.element;
    this.element.append(element("div", "diagram", {}, this.circuit));
    if (!alone) return;
    const named = { role: "img", "aria-label": "The count against the tolerance" };
    this.stairs = element("canvas", "stairs", named);
    this.element.append(this.stairs);
    if (on.open) this.element.append(element("div", "actions", {}, openButton(on.open)));
  }

  /**
   * @param {Panel} panel
   * @param {StairPin & {best?: Step}} gate
   * @param {{q: number, pinned: boolean, width: number}} view
   */
  show(panel, gate, { q, pinned, width }) {
    const { best, steps, searched } = gate;
    const missing = (searched ?? Infinity) < Infinity ? beyondText(searched) : "impossible";
    this.cost.show(best?.cost ?? (steps.length ? missing : "–"), panel.layers.cost.title);
    const shown = best ?? steps.at(-1);
    this.error.show(shown ? errorText(shown.needs) : "–", best ? "Error" : "Least error found");
    this.text.show(panel, gate, pinned, describeCircuit(gate));
    const moments = best?.moments ?? [];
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

/** @returns {Description} */
function describeCircuit({ best, steps, searched, status, checks, name }) {
  const how = `Every cheaper circuit is further from the gate than the tolerance allows. ${checks}`;
  if (!steps.length) return { verdict: status };
  if (!best && (searched ?? Infinity) === Infinity) {
    return { verdict: `This gate is ${beyondText(Infinity)}, at this tolerance.` };
  }
  if (!best) return { verdict: `The search ended at a count of ${searched}.`, remark: status };
  const open = !name && best.moments.some(({ labels }) => labels[0][0] === "U");
  const key = open ? "Orange gates are counted; pin to see each U." : "Orange gates are counted.";
  const circuit = best.moments.length ? key : "No gates are needed.";
  return { verdict: "This is the true minimum.", steps: circuit, remark: status, how };
}
