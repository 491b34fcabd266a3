// What a pulse does as it plays: dU/dt = -iHU, the qubits' Bloch vectors, and the point in the Weyl
// chamber. These only move the picture; no cost comes from here. The tests hold them to Python's.

const TAYLOR_TERMS = 10;
// Each step turns by at most this, which keeps the path smooth and the series short.
const LONGEST_STEP = 0.06;
const MOST_STEPS = 2000;

/** A complex d × d matrix is two flat arrays, row after row. */
function matrix(d, diagonal = 0) {
  const made = { d, real: new Float64Array(d * d), imag: new Float64Array(d * d) };
  for (let i = 0; i < d; i++) made.real[i * d + i] = diagonal;
  return made;
}

/** diagonal·I + scale·AB */
function product(A, B, scale = 1, diagonal = 0) {
  const { d } = A;
  const C = matrix(d, diagonal);
  for (let i = 0; i < d; i++) {
    for (let k = 0; k < d; k++) {
      const [real, imag] = [scale * A.real[i * d + k], scale * A.imag[i * d + k]];
      for (let j = 0; j < d; j++) {
        C.real[i * d + j] += real * B.real[k * d + j] - imag * B.imag[k * d + j];
        C.imag[i * d + j] += real * B.imag[k * d + j] + imag * B.real[k * d + j];
      }
    }
  }
  return C;
}

/** How long each segment lasts at amplitudes of unit norm. */
export function unitDurations(angles) {
  return angles.map((segment) => Math.hypot(...segment));
}

/**
 * The gates made so far, and when.
 * @param {System} system
 * @param {number[][]} angles
 * @param {number[]} durations
 */
export function pathOf({ qubits, controls, drift }, angles, durations) {
  const d = 2 ** qubits;
  const path = [{ time: 0, gate: matrix(d, 1) }];
  const hamiltonians = drift ? [...controls, drift] : controls;
  for (const [s, duration] of durations.entries()) {
    const segment = [...angles[s], duration]; // A drift's amplitude is 1.
    const generator = matrix(d); // -i Σ angle·H
    hamiltonians.forEach(({ real, imag }, k) => {
      real.forEach((value, e) => (generator.imag[e] -= segment[k] * value));
      imag.forEach((value, e) => (generator.real[e] += segment[k] * value));
    });
    const turn = Math.hypot(...generator.real, ...generator.imag) / Math.sqrt(d);
    const count = Math.min(Math.ceil(turn / LONGEST_STEP) || 1, MOST_STEPS);
    let step = matrix(d, 1);
    for (let n = TAYLOR_TERMS; n > 0; n--) step = product(generator, step, 1 / (n * count), 1);
    for (let n = 0; n < count; n++) {
      const { time, gate } = path.at(-1);
      path.push({ time: time + duration / count, gate: product(step, gate) });
    }
  }
  return path;
}

/** ⟨X⟩, ⟨Y⟩ and ⟨Z⟩ of one qubit of the state gate·start, for a real vector `start`. */
export function blochVector({ d, real, imag }, start, qubit) {
  const applied = (part, i) => start.reduce((sum, value, j) => sum + part[i * d + j] * value, 0);
  const bit = d >> (qubit + 1);
  const vector = [0, 0, 0];
  for (let i = 0; i < d; i++) {
    if (i & bit) continue;
    const [p, q] = [applied(real, i), applied(imag, i)];
    const [u, v] = [applied(real, i | bit), applied(imag, i | bit)];
    vector[0] += 2 * (p * u + q * v);
    vector[1] += 2 * (p * v - q * u);
    vector[2] += p * p + q * q - u * u - v * v;
  }
  return vector;
}

/**
 * (c₁, c₂, c₃) of a gate in SU(4), from Makhlin's invariants. With γ = U·YY·Uᵀ·YY,
 * g₁ + ig₂ = (tr γ)²/16 and g₃ = ((tr γ)² − tr γ²)/4, the cos 4c_k are the roots of
 * z³ − g₃z² + (4|g₁ + ig₂| − 1)z + g₃ − 4g₁.
 */
export function weylPoint(U) {
  const flipped = matrix(4); // YY·Uᵀ·YY
  const sign = [-1, 1, 1, -1];
  for (let e = 0; e < 16; e++) {
    const [i, j] = [e >> 2, e & 3];
    flipped.real[e] = sign[i] * sign[j] * U.real[(3 - j) * 4 + 3 - i];
    flipped.imag[e] = sign[i] * sign[j] * U.imag[(3 - j) * 4 + 3 - i];
  }
  const trace = (part) => part[0] + part[5] + part[10] + part[15];
  const gamma = product(U, flipped);
  const [p, q] = [trace(gamma.real), trace(gamma.imag)];
  const [g1, g2] = [(p * p - q * q) / 16, (p * q) / 8];
  const g3 = 4 * g1 - trace(product(gamma, gamma).real) / 4;
  const roots = realRoots(-g3, 4 * Math.hypot(g1, g2) - 1, g3 - 4 * g1);
  const [c1, c2, c3] = roots.map((z) => safeAcos(z) / 4).sort((a, b) => b - a);
  return [c1, c2, g2 < -1e-12 ? -c3 : c3];
}

function safeAcos(value) {
  return Math.acos(Math.max(-1, Math.min(1, value)));
}

/** The three real roots of z³ + az² + bz + c, by Viète's formula. */
function realRoots(a, b, c) {
  const size = Math.sqrt(Math.max(a * a - 3 * b, 1e-30)) / 3;
  const angle = safeAcos((9 * a * b - 2 * a ** 3 - 27 * c) / (54 * size ** 3));
  return [0, 1, 2].map((k) => 2 * size * Math.cos((angle + 2 * Math.PI * k) / 3) - a / 3);
}
