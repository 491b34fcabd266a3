// The Plotly figures of one panel. A map's first trace holds its x, y and z.

import { MUTED } from "./dom.js";

// In pixels, round the square of the map. The colour bar stands in the right one.
export const MARGIN = { l: 58, r: 62, t: 10, b: 46 };
const MOST_LEVELS = 9;
const EVEN_POINTS = 241;
const LEVEL_LINE = "rgba(255, 255, 255, 0.5)";
const MOST_BANDS = 100;
// As in plots/landscape.py.
const [COVERED, LEAST_TOP] = [0.95, 0.05];
// As in plots/style.py.
const NO_VALUE = "#b8bcc2";
const VIRIDIS = [
  [68, 1, 84], [72, 40, 120], [62, 73, 137], [49, 104, 142], [38, 130, 142],
  [31, 158, 137], [53, 183, 121], [110, 206, 88], [181, 222, 43], [253, 231, 37],
];
const CLEAR = "rgba(0, 0, 0, 0)";
export const FIRST_CAMERA = { eye: { x: 1.7, y: -0.75, z: 1.2 }, center: { x: 0, y: 0, z: -0.15 } };

/**
 * @typedef {object} Picture
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {number[][]} z
 * @property {number[][] | null} grey 0 where a point is proven to have no value, and else NaN.
 * @property {Pair} scale The values at the ends of the colour bar.
 * @property {string} symbol
 * @property {boolean} whole Whether z counts something.
 * @property {boolean} jumps Whether z jumps, so that nothing may be smoothed.
 * @property {[Axis, Axis]} axes
 * @property {boolean} moving Whether a slider is held.
 * @property {number} side Of the map's square, in pixels.
 */

/**
 * The ends of the colour bar for some grids. It starts at 0, unless all values are far above.
 * @param {Layer[]} layers What each grid holds.
 */
export function scaleOf(grids, layers) {
  const top = Math.max(0, ...layers.map((layer) => layer.top ?? 0));
  if (top && layers.every((layer) => layer.top)) return [0, top];
  if (layers.length && layers.every((layer) => layer.spiky)) {
    const known = Float64Array.from(grids.flat(2).filter(Number.isFinite)).sort();
    return [0, Math.max(known[Math.floor(COVERED * known.length)] ?? 0, LEAST_TOP)];
  }
  let [low, high] = [Infinity, -Infinity];
  for (const row of grids.flat()) {
    for (const value of row) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low === Infinity) return [0, 1];
  if (layers[0].whole) return [0, Math.max(high, top, 1)];
  if (low < high / 4) low = 0;
  return high - low > 1e-9 * high ? [low, high] : [0, high || 1];
}

/** Level sets a round distance apart. */
export function levelsOf([low, high]) {
  const least = (high - low) / MOST_LEVELS;
  const decade = 10 ** Math.floor(Math.log10(least));
  const size = [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= least);
  return { start: (Math.floor(low / size) + 1) * size, end: high, size };
}

function colourBar(symbol, scale) {
  return {
    title: { text: symbol, font: { size: 13 } },
    dtick: levelsOf(scale).size,
    exponentformat: "e",
    thickness: 12,
    x: 1,
    xpad: 5,
    ypad: 0,
    outlinewidth: 0,
  };
}

/** The red, green and blue at a share of the way along the colour scale. */
export function viridis(share) {
  const place = share * (VIRIDIS.length - 1);
  const [from, to] = [VIRIDIS[Math.floor(place)], VIRIDIS[Math.ceil(place)]];
  return from.map((part, k) => Math.round(part + (place % 1) * (to[k] - part)));
}

/** Viridis in bands: one for each whole number from 0 up, or for several if they are very many. */
function inBands(symbol, high) {
  const count = Math.min(high + 1, MOST_BANDS);
  const colorscale = Array.from({ length: count }, (_, band) => {
    const colour = `rgb(${viridis(band / (count - 1))})`;
    return [[band / count, colour], [(band + 1) / count, colour]];
  }).flat();
  const colorbar = colourBar(symbol, [0, Math.max(high, MOST_LEVELS)]);
  return { colorscale, zmin: -0.5, zmax: high + 0.5, colorbar };
}

function frameLayout(side) {
  return {
    width: side + MARGIN.l + MARGIN.r,
    height: side + MARGIN.t + MARGIN.b,
    margin: { ...MARGIN, autoexpand: false },
    font: { size: 13, family: "inherit" },
    paper_bgcolor: CLEAR,
    plot_bgcolor: CLEAR,
    showlegend: false,
  };
}

/** @param {Picture} picture */
export function mapFigure({ x, y, z, grey, scale, symbol, whole, jumps, axes, side, moving }) {
  const grid = { x: Array.from(x), y: Array.from(y), z };
  const [xaxis, yaxis] = axes.map(({ range, title, ticks }) => ({
    range: [...range],
    title: { text: title, standoff: 4 },
    ticks: "outside",
    tickcolor: MUTED,
    tickangle: 0,
    nticks: 6,
    showgrid: false,
    zeroline: false,
    ...ticks,
  }));
  const colours = {
    type: "heatmap",
    ...grid,
    colorscale: "Viridis",
    zmin: scale[0],
    zmax: scale[1],
    // Smoothing would spread colour over points that have no value.
    zsmooth: jumps || z.some((row) => row.includes(NaN)) ? false : "best",
    colorbar: colourBar(symbol, scale),
    ...(whole && inBands(symbol, scale[1])),
  };
  const lines = {
    type: "contour",
    ...grid,
    contours: { ...levelsOf(scale), coloring: "none" },
    line: { color: LEVEL_LINE, width: 1, smoothing: 0 },
    showscale: false,
  };
  // pointer.js answers the mouse and the finger, so that a swipe still scrolls the page.
  const config = { staticPlot: true };
  const layout = { ...frameLayout(side), xaxis, yaxis };
  const data = jumps ? [colours] : [colours, lines];
  const flat = { colorscale: [[0, NO_VALUE], [1, NO_VALUE]], showscale: false };
  if (grey) data.push({ type: "heatmap", ...grid, z: grey, ...flat });
  if (!moving || !colours.zsmooth) return { data, layout, config };
  // Smoothing pixel by pixel takes most of a frame. During a drag the browser stretches a small
  // image instead, which needs an even grid. The first trace always has the true one.
  const quick = { ...colours, ...evenly(grid), zsmooth: "fast" };
  const isTrue = quick.z === z;
  return { data: isTrue ? [quick, lines] : [lines, quick], layout, config };
}

/** A grid as it is if its axes are even, and otherwise interpolated onto even ones. */
function evenly({ x, y, z }) {
  const [across, up] = [x, y].map(evenPlaces);
  if (across.length === x.length && up.length === y.length) return { x, y, z };
  const between = (values, { below, share }) =>
    values[below] + share * (values[below + 1] - values[below]);
  const rows = z.map((row) => across.map((place) => between(row, place)));
  return {
    x: across.map((place) => between(x, place)),
    y: up.map((place) => between(y, place)),
    z: up.map(({ below, share }) =>
      rows[below].map((value, i) => value + share * (rows[below + 1][i] - value)),
    ),
  };
}

/** Where even steps fall on an axis: above which entry, and at what share of its cell. */
function evenPlaces(axis) {
  const [first, length] = [axis[0], axis.at(-1) - axis[0]];
  const step = length / (axis.length - 1);
  const isEven = axis.every((value, i) => Math.abs(value - first - i * step) < 1e-6 * step);
  const count = isEven ? axis.length : Math.max(EVEN_POINTS, axis.length + 1);
  let below = 0;
  return Array.from({ length: count }, (_, n) => {
    const value = first + (n * length) / (count - 1);
    while (below < axis.length - 2 && axis[below + 1] < value) below++;
    return { below, share: (value - axis[below]) / (axis[below + 1] - axis[below]) };
  });
}

/** @param {Picture} picture */
export function surfaceFigure({ x, y, z, scale, symbol, axes, side }, camera, textColour) {
  const plain = { showbackground: false, showspikes: false, gridcolor: MUTED, color: textColour };
  const [xaxis, yaxis] = axes.map(({ range, title, ticks }) => ({
    ...plain,
    ...ticks,
    range: [...range],
    title: { text: title.replace(/<\/?i>/g, "") }, // Text in three dimensions has no italics.
  }));
  const zaxis = { ...plain, title: { text: symbol }, range: [...scale] };
  const surface = {
    type: "surface",
    x: Array.from(x),
    y: Array.from(y),
    z,
    colorscale: "Viridis",
    cmin: scale[0],
    cmax: scale[1],
    colorbar: colourBar(symbol, scale),
    contours: { z: { ...levelsOf(scale), show: true, color: LEVEL_LINE, width: 1 } },
    lighting: { ambient: 0.85, diffuse: 0.4, specular: 0.05 },
    hoverinfo: "none",
  };
  const aspect = { aspectmode: "manual", aspectratio: { x: 1, y: 1, z: 0.65 } };
  const layout = {
    ...frameLayout(side),
    margin: { ...MARGIN, l: 0, b: 0, autoexpand: false },
    font: { size: 12, family: "sans-serif" }, // WebGL cannot inherit the page's.
    scene: { xaxis, yaxis, zaxis, ...aspect, camera: structuredClone(camera) },
  };
  return { data: [surface], layout, config: { displayModeBar: false, scrollZoom: false } };
}
