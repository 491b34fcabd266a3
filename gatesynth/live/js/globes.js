// Small drawings of where a pulse takes things: Bloch spheres, and the Weyl chamber.

import { COUPLING, FAINT, HIGHLIGHT, MUTED, ONE_BODY } from "./dom.js";
import { disc, paintOn, stroke, write } from "./dom.js";
import { blochVector, pathOf, unitDurations, weylPoint } from "./motion.js";

const HEIGHT = 132;
const QUARTER = Math.PI / 4;
const CIRCLE = Array.from({ length: 49 }, (_, n) => (2 * Math.PI * n) / 48);
// A longer step in the chamber is a crossing of the face c₁ = π/4, which is glued to itself.
const LONGEST_CHAMBER_STEP = 0.2;

/**
 * The curves that a pulse traces, each with a point for each of the `times`.
 * @param {System} system
 * @param {number[][]} angles
 */
export function tracksOf(system, angles, durations = unitDurations(angles)) {
  const path = pathOf(system, angles, durations);
  const follow = (name, start, qubit) => ({
    name,
    points: path.map(({ gate }) => blochVector(gate, start, qubit)),
  });
  // |+⟩|0…0⟩, which CNOT entangles. One state cannot show a turn about its own axis, so a single
  // qubit gets two.
  const plus = new Array(2 ** system.qubits).fill(0);
  plus[0] = plus[plus.length / 2] = Math.SQRT1_2;
  const spheres =
    system.qubits === 1
      ? [follow("from |0⟩", [1], 0), follow("from |+⟩", plus, 0)]
      : Array.from({ length: system.qubits }, (_, k) => follow(`qubit ${k + 1}`, plus, k));
  const chamber = system.qubits === 2 ? path.map(({ gate }) => weylPoint(gate)) : null;
  return { times: path.map(({ time }) => time), spheres, chamber };
}

/** @param {number} head How far the pulse has played, from 0 to 1. */
export function drawGlobes(canvas, width, { times, spheres, chamber }, head) {
  const pen = paintOn(canvas, width, HEIGHT);
  const reached = times.findLastIndex((time) => time <= head * times.at(-1)) + 1;
  const each = (chamber ? 0.52 * width : width) / spheres.length;
  spheres.forEach(({ name, points }, k) => {
    const middle = (k + 0.5) * each;
    drawSphere(pen, [middle, HEIGHT / 2 - 8], Math.min(each / 2 - 6, 44), points.slice(0, reached));
    write(pen, name, [middle, HEIGHT - 7]);
  });
  if (chamber) {
    drawChamber(pen, 0.54 * width, 0.46 * width, chamber.slice(0, reached));
    write(pen, "Weyl chamber", [0.77 * width, HEIGHT - 7]);
  }
}

function drawSphere(pen, [left, top], radius, points) {
  // Seen from a little above, with x coming forwards and to the left.
  const seen = ([x, y, z]) => [
    left + radius * (0.906 * y - 0.423 * x),
    top - radius * (0.94 * z - 0.31 * x - 0.145 * y),
  ];
  const outline = CIRCLE.map((t) => [left + radius * Math.cos(t), top + radius * Math.sin(t)]);
  stroke(pen, outline, MUTED);
  stroke(pen, CIRCLE.map((t) => seen([Math.cos(t), Math.sin(t), 0])), FAINT);
  stroke(pen, [seen([0, 0, 1]), seen([0, 0, -1])], FAINT);
  write(pen, "|0⟩", [left, top - radius - 7]);
  write(pen, "|1⟩", [left, top + radius + 8]);
  stroke(pen, points.map(seen), ONE_BODY, 1.5);
  stroke(pen, [[left, top], seen(points.at(-1))], HIGHLIGHT, 2);
  disc(pen, seen(points.at(-1)), 3.5, HIGHLIGHT);
}

function drawChamber(pen, left, width, points) {
  const unit = (width - 62) / QUARTER;
  const seen = ([c1, c2, c3]) => [
    left + 16 + unit * (0.62 * c1 + 0.36 * c2),
    HEIGHT / 2 + (12 * c1 - 18 * c2 - 46 * c3) / QUARTER - 3,
  ];
  const corner = (...units) => seen(units.map((value) => value * QUARTER));
  const [origin, cnot] = [corner(0, 0, 0), corner(1, 0, 0)];
  const [swap, iswap, mirrored] = [1, 0, -1].map((c3) => corner(1, 1, c3));
  stroke(pen, [origin, swap, cnot, mirrored, origin, iswap], FAINT);
  stroke(pen, [iswap, mirrored], FAINT);
  // The axes run end to end, each from 0 to π/4: I to CNOT, on to iSWAP, and up to SWAP.
  stroke(pen, [origin, cnot, iswap, swap], MUTED, 1.5);
  // Brackets say that a point is a class, and not the gate itself.
  pen.save();
  pen.font = pen.font.replace("12px", "11px");
  write(pen, "[I]", [origin[0] - 3, origin[1]], "right");
  write(pen, "[CNOT]", [cnot[0] - 2, cnot[1] + 9]);
  write(pen, "[iSWAP]", [iswap[0] + 4, iswap[1]], "left");
  write(pen, "[SWAP]", [swap[0] + 4, swap[1]], "left");
  write(pen, "[SWAP]", [mirrored[0] + 4, mirrored[1]], "left");
  pen.font = `italic ${pen.font}`;
  write(pen, "c₁", corner(0.35, 0, -0.2));
  write(pen, "c₂", corner(1, 0.7, -0.2));
  write(pen, "c₃", corner(1, 1.25, 0.4));
  pen.restore();
  points.slice(1).forEach((point, n) => {
    const length = Math.hypot(...point.map((value, k) => value - points[n][k]));
    if (length < LONGEST_CHAMBER_STEP) stroke(pen, [seen(points[n]), seen(point)], COUPLING, 2.5);
  });
  disc(pen, seen(points.at(-1)), 3.5, HIGHLIGHT);
}
