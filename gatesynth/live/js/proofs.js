// How much of a cost is proven. methods/sheets.py and methods/gap.py have the mathematics, and the
// tests hold the two sides together.

/**
 * A lower bound on C₀ at q: C₀² is concave in q², and rises no faster than in proportion.
 * @param {Bound[]} known
 * @returns {{bound: number, by: number[]}} With the arguments on which it rests.
 */
export function boundBetween(known, q) {
  let best = { bound: 0, by: [] };
  for (const [low, atLow, byLow] of known) {
    const scaled = atLow * Math.min(1, q / low);
    if (scaled > best.bound) best = { bound: scaled, by: [byLow] };
    for (const [high, atHigh, byHigh] of known) {
      if (low < q && q < high) {
        const share = (q * q - low * low) / (high * high - low * low);
        const chord = Math.sqrt((1 - share) * atLow ** 2 + share * atHigh ** 2);
        if (chord > best.bound) best = { bound: chord, by: [byLow, byHigh] };
      }
    }
  }
  return best;
}

/** The same on a device: what a stronger drive cannot do, a weaker one cannot. */
export function speedLimit(known, strength) {
  let best = { bound: 0, by: [] };
  for (const [at, bound, by] of known) {
    if (at >= strength && bound > best.bound) best = { bound, by: [by] };
  }
  return best;
}

/** cost / bound − 1, or NaN if nothing is proven. A `negligible` difference is rounding. */
export function gapOf(cost, bound, negligible) {
  const excess = Math.max(cost - bound - negligible, 0);
  return excess === 0 ? 0 : excess / (bound > 0 ? bound : NaN);
}
