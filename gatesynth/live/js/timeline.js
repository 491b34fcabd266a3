// A pulse over time, with a row for each control that matters.

import { COUPLING, FAINT, HIGHLIGHT, MUTED, ONE_BODY, paintOn, stroke, write } from "./dom.js";
import { unitDurations } from "./motion.js";
import { shortText } from "./numbers.js";

const LOWEST_ROW = 22;
const TALLEST_ROW = 56;
const AXIS_HEIGHT = 20;
const SCALE_WIDTH = 22;
// The share of a row's height that amplitude 1 takes, or on a device the control's limit.
const REACH = 0.46;
const REACH_OF_LIMIT = 0.38;
// Of more than MOST_CONTROLS, only the strongest get a row, as in plots/timeline.py.
const MOST_CONTROLS = 12;
const STRONGEST = 8;
const AS_GOOD_AS_OFF = 1e-4;
const REMARK_HEIGHT = 16;

/** The times at which the segments begin, and the last ends. */
function edgesOf(durations) {
  const edges = [0];
  for (const duration of durations) edges.push(edges.at(-1) + duration);
  return edges;
}

/** A control's lowest and highest amplitude at a strength, as in model/device.py. */
export function limitAt({ low, high, rest }, strength) {
  return [low, high].map((end) => rest + strength * (end - rest));
}

function limitText([low, high]) {
  const [from, to] = [low, high].map(shortText);
  return low === -high ? `±${to}` : `${from} to ${to}`;
}

/** The controls to draw, in their own order, and a remark on any others. */
function rowsOf(controls, angles, durations = unitDurations(angles)) {
  const all = controls.map((control, k) => ({ ...control, k, energy: 0 }));
  if (all.length <= MOST_CONTROLS) return { shown: all, remark: "" };
  for (const [s, segment] of angles.entries()) {
    for (const each of all) each.energy += segment[each.k] ** 2 / (durations[s] || 1);
  }
  const energyOf = (some) => some.reduce((sum, { energy }) => sum + energy, 0);
  const total = energyOf(all) || 1;
  const on = all.filter(({ energy }) => energy > AS_GOOD_AS_OFF * total).length;
  const count = Math.max(1, Math.min(STRONGEST, on));
  all.sort((one, other) => other.energy - one.energy);
  const share = Math.round((100 * energyOf(all.slice(count))) / total);
  return {
    shown: all.slice(0, count).sort((one, other) => one.k - other.k),
    remark: `Not drawn: ${all.length - count} weaker controls, with ${share}% of ∫ Σv² dt.`,
  };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {(Control & {ends?: Pair})[]} controls On a device, with the ends of their limits.
 * @param {{angles: number[][], durations: number[]}} pulse
 * @param {number | null} head How far the play head is, from 0 to 1.
 * @returns {Pair} The left and the right end of the time axis, in pixels.
 */
export function drawTimeline(canvas, width, room, controls, { angles, durations }, head) {
  const { shown, remark } = rowsOf(controls, angles, durations);
  const height = Math.min(Math.max(room / shown.length, LOWEST_ROW), TALLEST_ROW);
  const bottom = Math.round(height * shown.length);
  const pen = paintOn(canvas, width, bottom + AXIS_HEIGHT + (remark ? REMARK_HEIGHT : 0));
  const roomFor = (texts) => 8 + Math.max(...texts.map((text) => pen.measureText(text).width));
  const limited = "ends" in shown[0];
  const left = Math.min(roomFor(shown.map(({ name }) => name)), width / 3);
  const right = width - (limited ? roomFor(shown.map(({ ends }) => limitText(ends))) : SCALE_WIDTH);
  const edges = edgesOf(durations);
  const across = (time) => left + ((right - left) * time) / (edges.at(-1) || 1);

  shown.forEach(({ name, coupling, k, ends: limit }, row) => {
    const middle = (row + 0.5) * height;
    const unit = height * (limit ? REACH_OF_LIMIT / Math.max(-limit[0], limit[1]) : REACH);
    const outline = angles.flatMap((segment, s) => {
      const y = middle - (unit * segment[k]) / (durations[s] || 1);
      return [edges[s], edges[s + 1]].map((time) => [across(time), y]);
    });
    const colour = coupling ? COUPLING : ONE_BODY;
    const ends = [left, right].map((x) => [x, middle]);
    pen.textAlign = "right";
    pen.fillText(name, left - 6, middle, left - 6);
    stroke(pen, ends, FAINT);
    stroke(pen, [ends[0], ...outline, ends[1]], colour, 1.2);
    pen.save();
    Object.assign(pen, { fillStyle: colour, globalAlpha: 0.45 });
    pen.fill();
    pen.restore();
    if (!limit) return;
    pen.setLineDash([3, 3]);
    for (const end of limit) stroke(pen, ends.map(([x]) => [x, middle - unit * end]), MUTED);
    pen.setLineDash([]);
    write(pen, limitText(limit), [right + 6, middle], "left");
  });

  if (!limited) {
    // All rows share the scale that stands beside the first.
    const [top, foot] = [(0.5 - REACH) * height, (0.5 + REACH) * height];
    stroke(pen, [[right, top], [right + 3, top], [right + 3, foot], [right, foot]], MUTED);
    write(pen, "+1", [right + 6, top + 5], "left");
    write(pen, "−1", [right + 6, foot - 3], "left");
  }
  stroke(pen, [[left, bottom + 2], [right, bottom + 2]], MUTED);
  write(pen, "0", [left, bottom + 12], "left");
  write(pen, "time →", [(left + right) / 2, bottom + 12]);
  write(pen, shortText(edges.at(-1)), [right, bottom + 12], "right");
  write(pen, remark, [0, bottom + 12 + REMARK_HEIGHT], "left");
  if (head !== null) {
    const x = left + head * (right - left);
    stroke(pen, [[x, 0], [x, bottom + 2]], HIGHLIGHT, 2);
  }
  return [left, right];
}
