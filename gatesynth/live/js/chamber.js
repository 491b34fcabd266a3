// The Weyl chamber coloured by cost. A flat map and the solid are both parallel projections of the
// faces that live/chamber.py describes.

import { disc, element, MUTED, paintOn, stroke, write } from "./dom.js";
import { viridis } from "./figures.js";

/**
 * @typedef {object} Face Its point (a, b) is the class: first corner + a·across + b·up.
 * @property {{name: string, at: number[]}[]} corners
 * @property {number[]} across
 * @property {number[]} up
 * @property {number[] | null} outwards
 *
 * @typedef {{faces: number[], right: number[], up: number[], solid?: boolean}} Projection
 */

export const FIRST_FACE = 2; // Among a panel's sets of gates.
const ELEVATION = 0.3;
// In pixels, across and up. On the solid, some names stand beside their corners.
const [FLAT_ROOM, SOLID_ROOM] = [[27, 18], [56, 18]];
const EDGE = "rgba(20, 24, 30, 0.65)";
const MISSING_COLOUR = [184, 188, 194];

const dot = (u, v) => u.reduce((sum, value, k) => sum + value * v[k], 0);

export function costColour(cost, top) {
  return Number.isNaN(cost) ? MISSING_COLOUR : viridis(cost / top);
}

/** (c₁, c₂, c₃) at a point of a face's grid. */
export function classAt({ face: { corners, across, up }, frame: { x, y } }, point) {
  const [a, b] = [x[point % x.length], y[Math.floor(point / x.length)]];
  return corners[0].at.map((origin, k) => origin + a * across[k] + b * up[k]);
}

/** @returns {Projection} The solid, turned about c₃, with only the faces that are behind. */
export function solidView(sets, degrees) {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const [level, rise] = [Math.cos(ELEVATION), Math.sin(ELEVATION)];
  const eye = [level * cos, level * sin, rise];
  const faces = sets.slice(FIRST_FACE).flatMap(({ face: { outwards } }, k) => {
    return outwards && dot(outwards, eye) < 0 ? k : [];
  });
  return { faces, right: [-sin, cos, 0], up: [-rise * cos, -rise * sin, level], solid: true };
}

/**
 * @param {Pair} size In pixels.
 * @param {GateSet[]} sets
 * @param {Projection} projection
 * @returns {Spot[]}
 */
export function drawClasses(canvas, size, sets, { faces, right, up, solid }, { top, whole }) {
  const pen = paintOn(canvas, ...size);
  const outlined = solid ? sets.slice(FIRST_FACE) : faces.map((k) => sets[FIRST_FACE + k]);
  const corners = new Map(outlined.flatMap(({ face }) => face.corners).map((c) => [`${c.at}`, c]));
  const points = [...corners.values()].map(({ at }) => at);
  const seen = fitted(points, right, up, size, solid ? SOLID_ROOM : FLAT_ROOM);
  const outline = ({ face }) => [...face.corners, face.corners[0]].map(({ at }) => seen(at));
  const spotAt = (set, point, [x, y]) => ({ set, point, x, y });

  const spots = faces.flatMap((k) => {
    const set = sets[FIRST_FACE + k];
    if (!set.frame) return [];
    pen.save();
    stroke(pen, outline(set), MUTED);
    pen.clip();
    pen.imageSmoothingEnabled = !whole;
    // One pixel of the image is one step of the grid, along each of its two directions.
    const [start, ...steps] = [0, 1, set.frame.x.length].map((point) => seen(classAt(set, point)));
    pen.transform(...steps.flatMap(([x, y]) => [x - start[0], y - start[1]]), ...start);
    pen.drawImage(imageOf(set, top), -0.5, -0.5);
    pen.restore();
    return (solid ? [] : set.costs).flatMap((_, point) => {
      const [c1, c2, c3] = classAt(set, point);
      const inside = Math.min(c1 - c2, c2 - Math.abs(c3)) > -1e-9;
      return inside ? spotAt(FIRST_FACE + k, point, seen([c1, c2, c3])) : [];
    });
  });
  for (const [point, cost] of solid ? sets[0].costs.entries() : []) {
    const place = seen(sets[0].classes[point]);
    disc(pen, place, 2.6, EDGE);
    disc(pen, place, 2, `rgb(${costColour(cost, top)})`);
    spots.push(spotAt(0, point, place));
  }
  // On a flat map an edge would hide the classes that lie on it.
  for (const set of outlined) if (solid && set.face.outwards) stroke(pen, outline(set), EDGE);
  for (const { name, at } of corners.values()) {
    const [x, y] = seen(at);
    const half = pen.measureText(name).width / 2 + 2;
    const beside = [x + (half + 3) * Math.sign(x - size[0] / 2), y];
    const place = solid && at[2] === 0 ? beside : [x, y + (y < size[1] / 2 ? -9 : 11)];
    // A corner at the back has its name in front of a face.
    pen.clearRect(place[0] - half, place[1] - 7, 2 * half, 14);
    write(pen, name, place);
  }
  return spots;
}

/** The pixel of each class, at the largest scale at which these points fit. */
function fitted(points, right, up, size, room) {
  const flat = (c) => [dot(c, right), -dot(c, up)];
  const spans = [0, 1].map((k) => {
    const [low, high] = [Math.min, Math.max].map((end) => end(...points.map((c) => flat(c)[k])));
    return { middle: (low + high) / 2, fitting: (size[k] - 2 * room[k]) / (high - low) };
  });
  const scale = Math.min(...spans.map(({ fitting }) => fitting));
  return (c) => flat(c).map((value, k) => size[k] / 2 + scale * (value - spans[k].middle));
}

function imageOf({ frame, costs }, top) {
  const [width, height] = [frame.x.length, frame.y.length];
  const bytes = Uint8ClampedArray.from(costs.flatMap((cost) => [...costColour(cost, top), 255]));
  const image = element("canvas", "", { width, height });
  image.getContext("2d").putImageData(new ImageData(bytes, width, height), 0, 0);
  return image;
}
