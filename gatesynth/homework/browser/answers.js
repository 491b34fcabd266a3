// Whether a typed answer is right. This follows answers.py, which also supplies the patterns.
/* global RULES */

const CONSTANTS = { pi: Math.PI, e: Math.E };
const NAMES = "sqrt exp log10 log2 sin cos tan asin acos atan ceil floor abs".split(" ");
const FUNCTIONS = { ...Object.fromEntries(NAMES.map((name) => [name, Math[name]])), ln: Math.log };

export function isClose(value, target, tolerance) {
  const size = Math.max(Math.abs(value), Math.abs(target));
  return Math.abs(value - target) <= Math.max(tolerance * size, 1e-9);
}

/** @returns {"right" | "wrong" | "unreadable"} */
export function verdict(typed, { answer, tolerance, unit }) {
  const values = readings(typed, unit);
  if (values.some((value) => isClose(value, answer, tolerance))) return "right";
  return values.length ? "wrong" : "unreadable";
}

/** Each number that a text can mean: 2,030 is 2030 or 2.03, and log has the base e or 10. */
export function readings(typed, unit) {
  if ([...typed].length > RULES.longest) return [];
  const plain = rewritten(typed, RULES.raised).normalize("NFKC").toLowerCase();
  const text = rewritten(plain, RULES.spellings);
  const grouped = text.replace(new RegExp(RULES.thousands, "g"), (s) => s.replaceAll(",", ""));
  const suffixes = { "°": Math.PI / 180, "%": unit === "%" ? 1 : 0.01 };
  const values = [grouped, text].flatMap((spelling) => {
    const tokens = spelling.replaceAll(",", ".").match(new RegExp(RULES.token, "g")) ?? [];
    return ["ln", "log10"].map((log) =>
      evaluate([...tokens.map((token) => (token === "log" ? log : token)), "END"], suffixes),
    );
  });
  return [...new Set(values.filter(Number.isFinite))];
}

function rewritten(text, rules) {
  for (const [pattern, replacement] of rules) {
    text = text.replace(new RegExp(pattern, "g"), replacement.replaceAll("\\", "$"));
  }
  return text;
}

/** A recursive-descent parser. It gives NaN for a mistake anywhere in the formula. */
function evaluate(tokens, suffixes) {
  let failed = false;
  const take = (...wanted) => (wanted.includes(tokens[0]) ? tokens.shift() : "");

  function finite(value) {
    failed ||= !Number.isFinite(value);
    return value;
  }
  function sumUntil(end) {
    let value = product();
    for (let sign; (sign = take("+", "-")); ) value += sign === "+" ? product() : -product();
    return finite(take(end) ? value : NaN);
  }
  function product() {
    let value = power();
    for (let sign; !failed && ((sign = take("*", "/")) || /^[a-z(]/.test(tokens[0])); ) {
      value = sign === "/" ? value / power() : value * power();
    }
    return value;
  }
  function power() {
    const sign = take("+", "-");
    if (sign) return sign === "+" ? power() : -power();
    const value = atom() * (suffixes[take(...Object.keys(suffixes))] ?? 1);
    return take("^") ? finite(value ** power()) : value;
  }
  function atom() {
    if (take("(")) return sumUntil(")");
    const name = take(...Object.keys(FUNCTIONS), ...Object.keys(CONSTANTS));
    if (name in CONSTANTS) return CONSTANTS[name];
    if (name) return finite(FUNCTIONS[name](tokens[0] === "(" ? atom() : power()));
    return finite(/^\.?\d/.test(tokens[0]) ? Number(tokens.shift()) : NaN);
  }

  const value = sumUntil("END");
  return failed ? NaN : value;
}
