// One lesson's exercise. A seed in the link means practice, which leaves the homework alone.
/* global RULES */

import { readings, verdict } from "./answers.js";
import { hintFor } from "./hints.js";
import { button, dataOf, field, make, studentPart } from "./parts.js";
import { assignedSeed, variant } from "./students.js";

/** For the lesson's own HTML only, never for what a student typed. */
const parsed = (html) => new DOMParser().parseFromString(html, "text/html").body.childNodes;

function feedback(typed, exercise) {
  const result = verdict(typed, exercise);
  if (result === "right") return [make("b", {}, "Right.")];
  if (result === "unreadable") {
    return [make("b", {}, "That is not a number."), " Write it like 1.25, 3*pi/8 or sqrt(2)/3."];
  }
  const values = readings(typed, exercise.unit);
  const read = values.map((value) => Number(value.toPrecision(6))).join(" or ");
  const echo = parseFloat(typed) === values[0] ? " " : ` Your answer was read as ${read}. `;
  return [make("b", {}, "Not yet."), echo, ...parsed(hintFor(values, exercise))];
}

/** Returns a function that brings the exercise up to date with the record. */
export function startExercise(root, record, changed, { seed, onSeed, overview }) {
  const pool = dataOf(root);
  const own = () => (record.student ? assignedSeed(record.student, pool.lesson) : 0);
  let shown, exercise;

  const [student, updateStudent] = studentPart(record, () => (practise(null), changed()));
  const [entry, input] = field("Your answer", "Check", check);
  const mode = make("p", { className: "gs-hw-mode", role: "status" });
  const prompt = make("div", { className: "gs-hw-prompt" });
  const precision = make("p", { className: "gs-hw-note", id: `gs-hw-${pool.lesson}` });
  input.setAttribute("aria-describedby", precision.id);
  const result = make("p", { className: "gs-hw-result", role: "status" });
  const other = button("Practise with other numbers", () => practise(nextSeed()), "gs-hw-link");
  const back = button("Back to your own numbers", stopPractice, "gs-hw-link");
  const actions = make("p", { className: "gs-hw-actions" }, other, back);
  if (overview) actions.append(make("a", { href: overview }, "Your score"));
  root.replaceChildren(root.firstChild, student, mode, prompt, entry, precision, result, actions);

  /** Never 0, which the app's links leave out. */
  function nextSeed(after = seed ?? own()) {
    const next = (after % (RULES.variants - 1)) + 1;
    return next === own() ? nextSeed(next) : next;
  }

  function practise(next) {
    if (next !== seed) onSeed((seed = next));
    update();
  }

  function stopPractice() {
    practise(null);
    other.focus();
  }

  function check(typed) {
    if (!typed) return input.focus();
    show(typed);
    if (seed !== null && record.student && result.dataset.verdict === "right") {
      result.append(" This was practice. For your homework, go back to your own numbers.");
    }
    if (seed !== null || result.dataset.verdict === "unreadable") return;
    const earlier = record.answer(pool.lesson);
    if (result.dataset.verdict === "wrong" && verdict(earlier, exercise) === "right") {
      result.append(` Your earlier answer, ${earlier}, was right and still counts.`);
    } else {
      record.keep(pool.lesson, typed);
      changed();
    }
  }

  function show(typed) {
    input.value = typed;
    result.dataset.verdict = typed && verdict(typed, exercise);
    input.ariaInvalid = result.dataset.verdict === "unreadable";
    result.replaceChildren(...(typed ? feedback(typed, exercise) : []));
  }

  function modeText() {
    if (seed === null && record.student) return "Your own numbers";
    if (seed === null) return "Sample numbers: type your ID to get your own";
    if (variant(pool, seed)) return "Practice numbers: this answer does not count";
    return `Practice numbers. Only the app has those of seed ${seed}, so these are others.`;
  }

  function update() {
    updateStudent();
    const kept = seed === null ? record.answer(pool.lesson) : "";
    const state = JSON.stringify([record.student, seed]);
    if (state === shown) {
      // Another page may have kept an answer, but what is being typed here stays.
      if (kept && !input.value && input !== document.activeElement) show(kept);
      return;
    }
    shown = state;
    exercise = variant(pool, seed ?? own()) ?? variant(pool, seed % RULES.variants);
    mode.textContent = modeText();
    back.hidden = seed === null || !record.student;
    prompt.replaceChildren(...parsed(exercise.prompt));
    const percent = Number((100 * exercise.tolerance).toPrecision(3));
    precision.textContent = percent
      ? `A number or a formula, such as 3*pi/8. It must be right to within ${percent}%.`
      : "A whole number.";
    show(kept);
  }
  return update;
}
