// A circuit as a diagram, and its count against the tolerance.

import { COUPLING, FAINT, HIGHLIGHT, MUTED, ONE_BODY } from "./dom.js";
import { disc, paintOn, stroke, write } from "./dom.js";

// In pixels. One wire and two have boxes of different heights.
const BOX_HEIGHT = [22, 32];
const WIRE_GAP = 8;
const BOX_GAP = 5;
const MOST_ROWS = 6;
const STAIRS_HEIGHT = 150;

/**
 * Time runs to the right, and a long circuit goes on in the next row.
 * @param {Moment[]} moments
 */
export function drawCircuit(canvas, width, qubits, moments) {
  const rows = inRows(paintOn(canvas, width, 1), width, qubits, moments);
  const shown = rows.slice(0, MOST_ROWS);
  const pitch = BOX_HEIGHT[qubits - 1] + WIRE_GAP;
  const rowHeight = pitch * qubits + WIRE_GAP * (qubits - 1);
  const pen = paintOn(canvas, width, shown.length * rowHeight + (rows.length > MOST_ROWS ? 16 : 0));
  shown.forEach((row, r) => {
    const wires = Array.from({ length: qubits }, (_, k) => r * rowHeight + (k + 0.5) * pitch);
    const end = row.length ? row.at(-1).right + 2 * BOX_GAP : 80;
    for (const y of wires) stroke(pen, [[0, y], [end, y]], MUTED, 1.2);
    for (const placed of row) drawMoment(pen, placed, wires, BOX_HEIGHT[qubits - 1]);
  });
  const hidden = rows.slice(MOST_ROWS).flat().length;
  if (hidden) write(pen, `… and ${hidden} more gates`, [0, MOST_ROWS * rowHeight + 8], "left");
}

function inRows(pen, width, qubits, moments) {
  const rows = [[]];
  for (const moment of moments) {
    const lines = moment.labels.map((label) => (qubits === 1 ? [label.join(" ")] : label));
    const widths = lines.flatMap(([name, angles = ""]) => [
      pen.measureText(name).width,
      (pen.measureText(angles).width * 10) / 12,
    ]);
    const size = Math.max(Math.max(...widths) + 8, qubits === 1 ? 20 : 30);
    if (rows.at(-1).at(-1)?.right + size + 3 * BOX_GAP > width) rows.push([]);
    const left = (rows.at(-1).at(-1)?.right ?? BOX_GAP) + BOX_GAP;
    rows.at(-1).push({ lines, price: moment.price, left, right: left + size });
  }
  return rows;
}

function drawMoment(pen, { lines, price, left, right }, wires, height) {
  const [colour, middle] = [price ? COUPLING : ONE_BODY, (left + right) / 2];
  if (lines[0][0] === "CNOT") return drawCnot(pen, middle, wires, colour);
  lines.forEach(([name, angles], k) => {
    if (name === "I" && !price) return;
    const [top, bottom] = lines.length === 1 ? [wires[0], wires.at(-1)] : [wires[k], wires[k]];
    const box = [left, top - height / 2, right - left, bottom - top + height];
    pen.clearRect(...box);
    pen.save();
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1.5, fillStyle: `${colour}40` });
    pen.fillRect(...box);
    pen.strokeRect(...box);
    pen.restore();
    write(pen, name, [middle, (top + bottom) / 2 + (angles ? -6 : 1)]);
    if (!angles) return;
    pen.save();
    pen.font = pen.font.replace("12px", "10px");
    write(pen, angles, [middle, top + 8]);
    pen.restore();
  });
}

function drawCnot(pen, x, [control, target], colour) {
  stroke(pen, [[x, control], [x, target + 10]], colour, 2);
  stroke(pen, [[x - 10, target], [x + 10, target]], colour, 2);
  pen.beginPath();
  pen.arc(x, target, 10, 0, 2 * Math.PI);
  pen.stroke();
  disc(pen, [x, control], 4.5, colour);
}

/**
 * The cost of one gate along the whole slider, with a dot where that stands.
 * @param {Step[]} steps
 * @param {Panel["slider"]} slider
 */
export function drawStairs(canvas, width, steps, { label, left: loose, right: tight }, q) {
  const pen = paintOn(canvas, width, STAIRS_HEIGHT);
  const [left, right, top, bottom] = [26, width - 6, 10, STAIRS_HEIGHT - 22];
  const most = Math.max(steps.at(-1)?.cost ?? 0, 3);
  const place = (limit, cost) => {
    const share = Math.log(limit / loose) / Math.log(tight / loose);
    const x = left + (right - left) * Math.min(Math.max(share, 0), 1);
    return [x, bottom - ((bottom - top) * cost) / most];
  };
  for (let cost = 0; cost <= most; cost += Math.ceil(most / 4)) {
    stroke(pen, [place(loose, cost), place(tight, cost)], FAINT);
    write(pen, cost, [left - 6, place(loose, cost)[1]], "right");
  }
  write(pen, loose, [left, bottom + 14], "left");
  write(pen, `count against ${label.toLowerCase()}`, [(left + right) / 2, bottom + 14]);
  write(pen, tight, [right, bottom + 14], "right");
  const corners = steps.flatMap(({ needs, cost }, k) => [
    place(steps[k - 1]?.needs ?? loose, cost),
    place(needs, cost),
  ]);
  stroke(pen, corners, COUPLING, 2);
  const chosen = steps.find(({ needs }) => needs <= q);
  if (chosen) disc(pen, place(q, chosen.cost), 4, HIGHLIGHT);
}
