// Numbers as text.

/** An angle as a simple fraction of π, or else in decimals. */
export function angleText(angle) {
  const sign = angle < 0 ? "−" : "";
  for (const bottom of [1, 2, 4, 8]) {
    const top = (Math.abs(angle) * bottom) / Math.PI;
    if (top > 0.5 && Math.abs(top - Math.round(top)) < 1e-9) {
      const turns = Math.round(top) === 1 ? "π" : `${Math.round(top)}π`;
      return bottom === 1 ? sign + turns : `${sign}${turns}/${bottom}`;
    }
  }
  return sign + Number(Math.abs(angle).toPrecision(4));
}

/** To so many digits, and with an exponent if it is very small or very large: 2.5e-6, 1e12. */
function digitsText(value, digits) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const plain = size === 0 || (size >= 1e-3 && size < 1e5);
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

export function shortText(value) {
  return digitsText(value, 3).replace(/^-/, "−");
}

/** As `cost_text` in plots/numbers.py. */
export function costText(cost) {
  return cost === 0 || (cost >= 0.01 && cost < 1e5) ? cost.toFixed(4) : digitsText(cost, 4);
}

export function errorText(error) {
  return error < 1e-11 ? "0" : error.toPrecision(3);
}

/** r as the paper writes it, from q = 1/r. */
export function ratioText(q) {
  return q > 1 ? `1/${Number(q.toPrecision(4))}` : String(Number((1 / q).toPrecision(4)));
}
