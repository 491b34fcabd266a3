// The costs of a panel's random gates, as a histogram and as a sentence. engine/results.py has the
// same statistics, and the tests hold the two together.

import { COUPLING, disc, MUTED, ONE_BODY, paintOn, stroke, write } from "./dom.js";
import { levelsOf } from "./figures.js";
import { costText, shortText } from "./numbers.js";

const BINS = 64;
// In pixels, from the top: the marks' names and dots, the top of the tallest bar, and the axis.
const [NAMES_Y, MARKS_Y, BARS_Y, AXIS_Y] = [8, 24, 42, 116];
const SIDE_ROOM = 12;
const ROOM_FOR_MISSING = 64;

/** The mean of the values that are not NaN, its standard error, and the standard deviation. */
export function meanOf(values) {
  const known = values.filter(Number.isFinite);
  const average = (terms, count) => terms.reduce((sum, term) => sum + term, 0) / count;
  const mean = average(known, known.length);
  const deviation = Math.sqrt(average(known.map((each) => (each - mean) ** 2), known.length - 1));
  return { mean, deviation, error: deviation / Math.sqrt(known.length), count: known.length };
}

/** "4.09 ± 0.02", to the place of the error's first digit, or of its second after a 1. */
function withError({ mean, error }) {
  if (!(error > 0)) return shortText(mean);
  const places = Math.min(Math.max(-Math.floor(Math.log10(error / 2)), 0), 20);
  return `${mean.toFixed(places).replace("-", "−")} ± ${error.toFixed(places)}`;
}

/**
 * The mean, and then all else that is said of the costs.
 * @param {number[]} costs NaN for a gate that has none, for the reason that `whyMissing` gives.
 * @param {number[] | undefined} first The first panel's, if they can be subtracted.
 * @param {(gate: number) => string} whyMissing
 */
export function statisticsText(costs, first, whyMissing) {
  const own = meanOf(costs);
  const missing = costs.flatMap((cost, gate) => (Number.isNaN(cost) ? whyMissing(gate) : []));
  const rest = [...new Set(missing)].map((reason) => {
    return `${missing.filter((each) => each === reason).length} of ${costs.length}: ${reason}`;
  });
  if (!own.count) return ["No mean", rest];
  const difference = meanOf(costs.map((cost, gate) => cost - first?.[gate]));
  if (own.count > 1) rest.push(`standard deviation ${own.deviation ? costText(own.deviation) : 0}`);
  if (difference.count) {
    const over = difference.count < costs.length ? `, over ${difference.count} gates` : "";
    rest.push(`difference from the first panel: ${withError(difference)}${over}`);
  }
  return [`Mean ${missing.length ? `of ${own.count} gates: ` : ""}${withError(own)}`, rest];
}

/**
 * Each gate is one slab of its bar. Gates with no cost get a grey bar beyond the axis.
 * @param {GateSet[]} sets The random gates, and then those that have names.
 * @param {{top: number, whole: boolean, missing: boolean}} axis The same for all like panels.
 * @returns {Spot[]} From the cheapest gate to the hardest.
 */
export function drawHistogram(canvas, width, [{ costs }, named], { top, whole, missing }) {
  const pen = paintOn(canvas, width, AXIS_Y + 22);
  const [low, step, bins] = whole ? [-0.5, 1, top + 1] : [0, top / BINS, BINS + 1];
  const end = width - SIDE_ROOM - (missing ? ROOM_FOR_MISSING : 0);
  const [binWidth, beyond] = [(end - SIDE_ROOM) / bins, width - ROOM_FOR_MISSING / 2];
  const xOf = (cost) => (Number.isNaN(cost) ? beyond : SIDE_ROOM + binWidth * (cost - low) / step);
  const middleOf = (cost) => low + step * (Math.floor((cost - low) / step) + 0.5);

  stroke(pen, [[SIDE_ROOM, AXIS_Y], [end, AXIS_Y]], MUTED);
  const tick = Math.max(levelsOf([0, top]).size, whole ? 1 : 0);
  for (let cost = 0; cost <= top; cost += tick) {
    stroke(pen, [[xOf(cost), AXIS_Y], [xOf(cost), AXIS_Y + 5]], MUTED);
    write(pen, shortText(cost), [xOf(cost), AXIS_Y + 14]);
  }
  if (missing) write(pen, "not made", [beyond, AXIS_Y + 14]);

  const gates = [...costs.keys()].sort((one, other) => xOf(costs[one]) - xOf(costs[other]));
  const bars = new Map(gates.map((gate) => [xOf(middleOf(costs[gate])), []]));
  for (const gate of gates) bars.get(xOf(middleOf(costs[gate]))).push(gate);
  const slab = (AXIS_Y - BARS_Y) / Math.max(...[...bars.values()].map(({ length }) => length));
  const spots = [...bars].flatMap(([x, members]) => {
    const wide = whole || x === beyond ? Math.min(0.7 * binWidth, 56) : binWidth - 1;
    const y = AXIS_Y - slab * members.length;
    if (whole || x === beyond) write(pen, members.length, [x - wide / 2, y - 7], "left");
    pen.save();
    pen.fillStyle = x === beyond ? MUTED : ONE_BODY;
    pen.fillRect(x - wide / 2, y, wide, AXIS_Y - y);
    pen.restore();
    return members.map((point, k) => ({ set: 0, point, x, y: AXIS_Y - slab * (k + 0.5) }));
  });
  const marks = named.costs.map((cost, point) => ({ set: 1, point, x: xOf(cost), y: MARKS_Y }));
  drawMarks(pen, width, marks.map(({ x, point }) => ({ x, name: named.names[point] })));
  return [...spots, ...marks].sort((one, other) => one.x - other.x);
}

/** A line at each mark. Names that would collide move apart. */
function drawMarks(pen, width, marks) {
  const room = 50;
  marks.sort((one, other) => one.x - other.x);
  let previous = -room / 2;
  marks.forEach(({ x, name }, k) => {
    const crowd = marks.slice(k).filter((mark) => mark.x - x < room / 2).length;
    const wanted = Math.max(x - ((crowd - 1) * room) / 2, previous + room);
    previous = Math.min(wanted, width - (marks.length - k - 0.5) * room);
    write(pen, name, [previous, NAMES_Y]);
    stroke(pen, [[previous, NAMES_Y + 7], [x, MARKS_Y], [x, AXIS_Y]], COUPLING, 1.5);
    disc(pen, [x, MARKS_Y], 3.5, COUPLING);
  });
}
