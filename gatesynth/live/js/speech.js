// What a screen reader is told: a summary of each map, and what the pin stands on.

import { angleText } from "./numbers.js";

/**
 * A map's window, its extremes, and how much of it has no value.
 * @param {Picture} picture
 * @param {string} title What its values are.
 * @param {(value: number) => string} valueText
 */
export function mapSummary({ x, y, z, axes }, title, valueText) {
  let [lowest, highest, missing] = [null, null, 0];
  z.forEach((row, j) =>
    row.forEach((value, i) => {
      if (Number.isNaN(value)) return missing++;
      if (!lowest || value < lowest.value) lowest = { value, place: [x[i], y[j]] };
      if (!highest || value > highest.value) highest = { value, place: [x[i], y[j]] };
    }),
  );
  const [across, up] = axes.map(({ range }) => range.map(angleText).join(" to "));
  const head = `Map: ${title}, for a from ${across} and b from ${up}.`;
  if (!lowest) return `${head} No point has a value.`;
  const at = ({ value, place }) => `${valueText(value)}, at (${place.map(angleText).join(", ")})`;
  const share = Math.ceil((100 * missing) / (x.length * y.length));
  const rest = missing ? ` About ${share}% of the points have no value.` : "";
  return `${head} The lowest value is ${at(lowest)}, and the highest is ${at(highest)}.${rest}`;
}

/**
 * The pinned point, and the figures on each panel's card.
 * @param {Pair} point
 * @param {import("./panel.js").PanelView[]} views
 */
export function pinSummary(point, views) {
  const cards = views.map(({ title, card }, k) => {
    const name = views.length > 1 ? `Panel ${k + 1} ${title.textContent}`.trim() + ". " : "";
    return name + card.text.spoken();
  });
  return `Pinned (${point.map(angleText).join(", ")}). ${cards.join(" ")}`;
}
