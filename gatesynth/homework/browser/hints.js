// The hint for a wrong answer: that of a usual slip if the number fits one, or else the lesson's.

import { isClose } from "./answers.js";

/** @returns {string} HTML, with nothing in it that the student typed */
export function hintFor(values, { answer, tolerance, unit, roundedUp, slips, hint }) {
  const whole = tolerance === 0;
  const any = (test) => values.some(test);
  // A whole number's slip may be rounded either way, or not at all.
  const near = (target) =>
    any((value) => (whole ? Math.abs(value - target) < 1 : isClose(value, target, tolerance)));
  const degree = Math.PI / 180;
  const angle = !whole && unit !== "%";

  const hints = [
    [
      roundedUp && any((value) => answer - 1 <= value && value < answer),
      "The answer is a whole number that must be large enough, so round up.",
    ],
    ...slips.map(([value, text]) => [near(value), text]),
    [whole && near(answer), "You are close, but the answer is a whole number."],
    [unit === "%" && near(answer / 100), "That is the fraction. Give it in percent."],
    [angle && near(answer / degree), "That looks like degrees. Give it in radians."],
    [angle && near(answer * degree), "The angles are in radians already, not in degrees."],
    [near(-answer), "Check the sign."],
    [near(2 * answer), `That is too large by a factor of 2. ${hint}`],
    [near(answer / 2), `That is too small by a factor of 2. ${hint}`],
    [
      !whole && any((value) => isClose(value, answer, 3 * tolerance)),
      `You are close: keep more digits as you work. ${hint}`,
    ],
  ];
  return hints.find(([fits]) => fits)?.[1] ?? hint;
}
