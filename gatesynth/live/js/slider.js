// A panel's slider. Its value q is 1/r, a limit such as the tolerance, or a device's strength. Its
// position runs from 0 to 1, and equal steps are equal factors.

import { button, element } from "./dom.js";
import { ratioText } from "./numbers.js";

const SWEEP_MILLISECONDS = 5000;
const ROUNDING = 1e-9;
const FINE_STEP = 0.002;

/** @param {Pair[]} spans */
export function isReady(spans, q) {
  return spans.some(([low, high]) => low - ROUNDING <= q && q <= high + ROUNDING);
}

function ratioMeaning(pricedByR, q) {
  return pricedByR
    ? `A coupling costs ${Number(q.toPrecision(4))} times as much as a one-qubit control.`
    : "r plays no part here: it sets the price only of couplings that have no weight.";
}

export class Slider {
  /**
   * @param {(q: number) => void} onMove Called at each step of a drag.
   * @param {() => void} onRelease
   */
  constructor(onMove, onRelease) {
    this.held = false;
    this.input = element("input", "", { type: "range", min: 0, max: 1, step: FINE_STEP });
    this.track = element("div", "ready");
    this.reading = element("output", "ratio", { "aria-hidden": "true" });
    this.player = button("▶", "Play", () => this.toggleSweep());
    const rail = element("div", "rail", {}, this.input, this.track);
    this.label = element("span", "slider-label");
    this.element = element("div", "slider", {}, this.label, this.reading, rail, this.player);

    // Three digits, so that the link holds exactly the value that is shown.
    this.moveTo = (position) => {
      const { left, right, stops } = this.ends;
      const between = Number((left * (right / left) ** position).toPrecision(3));
      onMove(stops ? stops[Math.round(position * (stops.length - 1))] : between);
    };
    this.release = () => {
      this.held = this.sweeping = false;
      this.player.textContent = "▶";
      onRelease();
    };
    this.input.addEventListener("input", () => {
      this.held = true;
      this.sweeping = false;
      this.moveTo(this.input.valueAsNumber);
    });
    this.input.addEventListener("change", this.release);
    // A drag that ends where it began fires no "change", so the slider is released here.
    for (const ending of ["pointerup", "pointercancel", "blur"]) {
      this.input.addEventListener(ending, () => setTimeout(() => this.endHold()));
    }
  }

  endHold() {
    if (this.held && !this.sweeping) this.release();
  }

  /** @param {Panel} panel */
  show({ ready, pricedByR, slider }, q) {
    if (!this.held) this.ends = slider;
    const { stops } = this.ends;
    // Rounded down, so that the last stop is not beyond the end.
    this.input.step = stops ? Math.floor(1e6 / (stops.length - 1)) / 1e6 : FINE_STEP;
    if (!this.held || this.sweeping) this.input.value = this.positionOf(q);
    const isRatio = !slider.isLimit && !slider.stops;
    const [active, text] = isRatio ? [pricedByR, ratioText(q)] : [true, String(q)];
    this.label.textContent = slider.label;
    this.input.setAttribute("aria-label", slider.label);
    this.player.title = `Play a sweep over ${slider.name}`;
    this.player.setAttribute("aria-label", this.player.title);
    this.input.disabled = this.player.disabled = !active;
    this.input.setAttribute("aria-valuetext", text);
    this.reading.textContent = active ? text : "unused";
    this.element.title = isRatio ? ratioMeaning(pricedByR, q) : slider.help;
    if (this.drawnSpans !== ready) this.showReady(ready);
  }

  positionOf(q) {
    const { left, right } = this.ends;
    return Math.min(Math.max(Math.log(q / left) / Math.log(right / left), 0), 1);
  }

  /** A bar under the slider, filled where its anchors are solved. */
  showReady(spans) {
    this.drawnSpans = spans;
    const place = (q) => this.positionOf(q);
    const bars = spans.map(([low, high]) => {
      const bar = element("span");
      bar.style.left = `${100 * place(low)}%`;
      bar.style.width = `${100 * (place(high) - place(low))}%`;
      return bar;
    });
    const share = spans.reduce((sum, [low, high]) => sum + place(high) - place(low), 0);
    this.track.replaceChildren(...bars);
    this.track.hidden = spans.length === 0 || share > 1 - ROUNDING;
  }

  toggleSweep() {
    if (this.sweeping) return this.release();
    this.held = this.sweeping = true;
    this.player.textContent = "❚❚";
    const from = this.input.valueAsNumber < 1 - FINE_STEP / 2 ? this.input.valueAsNumber : 0;
    const began = performance.now();
    const advance = () => {
      if (!this.sweeping) return;
      const position = Math.min(from + (performance.now() - began) / SWEEP_MILLISECONDS, 1);
      this.moveTo(position);
      if (position < 1) requestAnimationFrame(advance);
      else this.release();
    };
    advance();
  }
}
