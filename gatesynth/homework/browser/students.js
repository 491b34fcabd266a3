// From a student's ID to their own numbers, as in students.py, and those numbers from a pool.
/* global RULES */

export function identity(student) {
  return student.normalize("NFKD").replace(new RegExp(RULES.blank, "g"), "").toUpperCase();
}

export function assignedSeed(student, lesson) {
  const plain = identity(student).replace(new RegExp(RULES.optional, "g"), "").replace(/^0+/, "");
  return crc32(`${plain} ${lesson}`) % RULES.variants;
}

function crc32(text) {
  let crc = -1;
  for (const byte of new TextEncoder().encode(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The exercise of a seed, or undefined if the pool lacks it. widget.py packs the pool. */
export function variant(pool, seed) {
  if (!pool.rows[seed]) return pool.extra?.[seed];
  const [template, ...numbers] = pool.rows[seed].split(" ");
  return JSON.parse(pool.templates[template].replace(/\t/g, () => numbers.shift()));
}

export const assigned = (pool, student) => variant(pool, assignedSeed(student, pool.lesson));
