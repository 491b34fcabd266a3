// Unpacking a sheet, and reading a pulse out of it.

const ARRAY_KINDS = {
  int8: Int8Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** @param {{kind: keyof ARRAY_KINDS, bytes: string}} packed Deflated, and then in base 64. */
async function unpackArray({ kind, bytes }) {
  const deflated = Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new ARRAY_KINDS[kind](await new Response(stream).arrayBuffer());
}

async function unpackAll(packed) {
  const entries = Object.entries(packed).map(async ([name, a]) => [name, await unpackArray(a)]);
  return Object.fromEntries(await Promise.all(entries));
}

/** @returns {Promise<Sheet>} */
export async function unpackSheet({ q, arrays, grids }) {
  return { q, ...(await unpackAll(arrays)), grids: await unpackAll(grids) };
}

/**
 * The pulse at a point: its angles for each segment and control, and on a device its durations.
 * @param {Sheet} sheet
 * @param {number} point
 * @param {number} controls
 */
export function pulseAt(sheet, point, controls) {
  const pulse = sheet.source[point];
  const move = sheet.moves.subarray(sheet.move[point] * (controls + 1));
  const [segments, durations] = [[], []];
  for (let s = sheet.offsets[pulse]; s < sheet.offsets[pulse + 1]; s++) {
    const angles = new Array(controls);
    const duration = sheet.shares && sheet.shares[s] * sheet.grids.fixed[point];
    for (let k = 0; k < controls; k++) {
      const unit = sheet.shares ? duration * sheet.scales[k] : sheet.scales[pulse];
      angles[Math.abs(move[k]) - 1] = Math.sign(move[k]) * unit * sheet.steps[s * controls + k];
    }
    segments.push(angles);
    durations.push(duration);
  }
  if (move[controls] < 0) [segments, durations].forEach((list) => list.reverse());
  return { angles: segments, durations: sheet.shares ? durations : null };
}

/** The index of the entry of an axis that is nearest to a value. */
function nearestIndex(axis, value) {
  let best = 0;
  for (let i = 1; i < axis.length; i++) {
    if (Math.abs(axis[i] - value) < Math.abs(axis[best] - value)) best = i;
  }
  return best;
}

/** The points of a sheet. A subclass gives `value`, `isGrey`, `greyMeans` and `gate`. */
export class Grid {
  constructor({ x, y }) {
    Object.assign(this, { x, y });
  }

  /** A layer as Plotly takes it. That called "grey" is 0 at the grey points, and else NaN. */
  rows(layer) {
    const across = this.x.length;
    const grey = (point) => (this.isGrey(point) ? 0 : NaN);
    const value = layer === "grey" ? grey : (point) => this.value(layer, point);
    return Array.from(this.y, (_, j) => {
      const row = new Array(across);
      for (let i = 0; i < across; i++) row[i] = value(j * across + i);
      return row;
    });
  }

  /** The grid's point nearest to (a, b): its number, and its own coordinates. */
  nearest([a, b]) {
    const [i, j] = [nearestIndex(this.x, a), nearestIndex(this.y, b)];
    return { point: j * this.x.length + i, place: [this.x[i], this.y[j]], i, j };
  }
}
