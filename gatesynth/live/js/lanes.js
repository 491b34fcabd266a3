// A pulse over time, with a lane for each control.

import { COUPLING, FAINT, HIGHLIGHT, MUTED, ONE_BODY, paintOn, stroke, write } from "./dom.js";

const LOWEST_LANE = 22;
const TALLEST_LANE = 56;
const AXIS_HEIGHT = 20;
const SCALE_WIDTH = 22;
// The share of a lane's height that amplitude 1 takes.
const REACH = 0.46;

/** The times at which the segments begin, and the last ends, at amplitudes of unit norm. */
function edgesOf(angles) {
  const edges = [0];
  for (const segment of angles) edges.push(edges.at(-1) + Math.hypot(...segment));
  return edges;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {System["controls"]} controls
 * @param {number[][]} angles
 * @param {number | null} head How far the play head is, from 0 to 1.
 * @returns {Pair} The left and the right end of the time axis, in pixels.
 */
export function drawLanes(canvas, width, room, controls, angles, head) {
  const lane = Math.min(Math.max(room / controls.length, LOWEST_LANE), TALLEST_LANE);
  const bottom = Math.round(lane * controls.length);
  const pen = paintOn(canvas, width, bottom + AXIS_HEIGHT);
  const longest = Math.max(...controls.map(({ name }) => pen.measureText(name).width));
  const [left, right] = [Math.min(longest + 8, width / 3), width - SCALE_WIDTH];
  const edges = edgesOf(angles);
  const across = (time) => left + ((right - left) * time) / (edges.at(-1) || 1);

  controls.forEach(({ name, coupling }, k) => {
    const middle = (k + 0.5) * lane;
    const outline = angles.flatMap((segment, s) => {
      const y = middle - (REACH * lane * segment[k]) / (edges[s + 1] - edges[s] || 1);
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
  });

  // All lanes share the scale that stands beside the first.
  const [top, foot] = [(0.5 - REACH) * lane, (0.5 + REACH) * lane];
  stroke(pen, [[right, top], [right + 3, top], [right + 3, foot], [right, foot]], MUTED);
  write(pen, "+1", [right + 6, top + 5], "left");
  write(pen, "−1", [right + 6, foot - 3], "left");
  stroke(pen, [[left, bottom + 2], [right, bottom + 2]], MUTED);
  write(pen, "0", [left, bottom + 12], "left");
  write(pen, "time →", [(left + right) / 2, bottom + 12]);
  write(pen, edges.at(-1).toPrecision(3), [right, bottom + 12], "right");
  if (head !== null) {
    const x = left + head * (right - left);
    stroke(pen, [[x, 0], [x, bottom + 2]], HIGHLIGHT, 2);
  }
  return [left, right];
}
