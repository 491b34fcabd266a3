// Numbers as text. plots/numbers.py explains the digits of a cost, and tests hold the two equal.

const DIGITS = 3;
const NUDGE = 1 + 1e-6;
const OPTIMAL = 1e-6;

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

export function costText(cost) {
  if (cost === 0) return "0";
  const [digits, exponent] = (cost * NUDGE).toExponential(DIGITS - 1).split("e").map(Number);
  if (exponent < -3 || exponent >= 5) return `${digits}e${exponent}`;
  return Number(`${digits}e${exponent}`).toFixed(Math.max(DIGITS - 1 - exponent, 0));
}

/** Rounded down, so that it stays a lower bound. */
export function boundText(bound) {
  if (bound <= 0) return "0";
  const unit = 10 ** (Math.floor(Math.log10(bound * NUDGE)) + 1 - DIGITS);
  return costText(unit * Math.floor((bound * NUDGE) / unit));
}

/** What the cost of an exact pulse and a lower bound say of the least possible cost. */
export function rangeText(cost, bound) {
  const [low, high] = [boundText(bound), costText(cost)];
  if (cost <= bound * (1 + OPTIMAL) || low === high) return "This is the true minimum.";
  if (bound <= 0) return `The true minimum is at most ${high}.`;
  return `The true minimum lies between ${low} and ${high}.`;
}

/** With no zeros after the last digit, and a true minus sign. */
export function shortText(value) {
  return costText(value).replace(/(\.\d*[1-9])0+$|\.0+$/, "$1").replace(/^-/, "−");
}

export function errorText(error) {
  return error < 1e-11 ? "0" : error.toPrecision(3);
}

/** r as the paper writes it, from q = 1/r. */
export function ratioText(q) {
  return q > 1 ? `1/${Number(q.toPrecision(4))}` : String(Number((1 / q).toPrecision(4)));
}
