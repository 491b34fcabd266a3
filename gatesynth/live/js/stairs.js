// Every layer at any limit, such as a tolerance. methods/stairs.py has the mathematics, and the
// tests hold the two together.

import { Grid } from "./sheets.js";

/** Where each run begins, and the last ends, if runs of these sizes lie end to end. */
function startsOf(sizes) {
  const starts = new Int32Array(sizes.length + 1);
  sizes.forEach((size, k) => (starts[k + 1] = starts[k] + size));
  return starts;
}

/** What stands in place of a cost, once all costs up to `searched` are ruled out. */
export function beyondText(searched) {
  return searched < Infinity ? `more than ${searched}` : "impossible with these gates";
}

/** At each point, the first step of its staircase that needs no more than the limit q. */
export class StairFrame extends Grid {
  /** @param {StairSheet} sheet */
  constructor(sheet, q) {
    super(sheet);
    Object.assign(this, { sheet, q, searched: sheet.searched[0] });
    sheet.firstSteps ??= startsOf(sheet.heights);
    sheet.firstLetters ??= startsOf(sheet.lengths);
    this.winner = new Int32Array(sheet.heights.length).map((_, point) => {
      for (let step = sheet.firstSteps[point]; step < sheet.firstSteps[point + 1]; step++) {
        if (sheet.needs[step] <= q) return step;
      }
      return -1;
    });
    this.greyMeans = this.winner.includes(-1) ? beyondText(this.searched) : "";
  }

  isGrey(point) {
    return this.winner[point] === -1;
  }

  /**
   * As for a `Frame`.
   * @param {StairPin | null} pin
   */
  gate(point, { alphabet }, pin = null) {
    const own = { steps: point < 0 ? [] : this.steps(point, alphabet), searched: this.searched };
    const gate = { status: "", checks: "", ...pin, ...(!pin?.steps.length && own) };
    const best = gate.steps.find(({ needs }) => needs <= this.q);
    return { ...gate, best, values: { cost: best?.cost ?? NaN, error: best?.needs ?? NaN } };
  }

  /** The cost at a point, or else what its step needs; NaN where no step will do. */
  value(layer, point) {
    return (layer === "cost" ? this.sheet.costs : this.sheet.needs)[this.winner[point]] ?? NaN;
  }

  /** @returns {Step[]} A point's whole staircase. */
  steps(point, alphabet) {
    const { heights, firstSteps, needs, costs, words, firstLetters, letters } = this.sheet;
    return Array.from({ length: heights[point] }, (_, k) => {
      const step = firstSteps[point] + k;
      const word = letters.subarray(firstLetters[words[step]], firstLetters[words[step] + 1]);
      const moments = Array.from(word, (letter) => alphabet[letter]);
      return { needs: needs[step], cost: costs[step], moments };
    });
  }
}
