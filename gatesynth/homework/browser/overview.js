// The student's answers in all lessons, their score, and the answer file that answer_file.py reads.
/* global RULES */

import { verdict } from "./answers.js";
import { dataOf, make, studentPart } from "./parts.js";
import { assigned, identity } from "./students.js";

/** Fills in overview.html. Returns a function that brings it up to date with the record. */
export function startOverview(root, record, changed) {
  const pools = dataOf(root);
  const part = (name) => root.querySelector(`.gs-hw-${name}`);
  const [student, updateStudent] = studentPart(record, changed);
  part("student").replaceWith(student);

  function answerFile() {
    const answers = pools.map((pool) => [
      pool.lesson,
      { typed: record.answer(pool.lesson), check: assigned(pool, record.student).check },
    ]);
    const about = { ...RULES.file, student: record.student, saved: new Date().toISOString() };
    return JSON.stringify({ ...about, answers: Object.fromEntries(answers) }, null, 1);
  }

  part("download").onclick = () => {
    const name = identity(record.student).normalize().replace(/[^\p{L}\p{N}]+/gu, "-");
    const href = URL.createObjectURL(new Blob([answerFile()], { type: "application/json" }));
    make("a", { href, download: `answers-${name.slice(0, 40)}.json` }).click();
  };

  return function update() {
    updateStudent();
    part("progress").hidden = !record.student;
    part("welcome").hidden = Boolean(record.student);
    part("hand-in").hidden = !record.signIn;
    part("gradebook").hidden = Boolean(record.signIn);
    let score = 0;
    pools.forEach((pool, index) => {
      const typed = record.student && record.answer(pool.lesson);
      const [, answer, result] = root.querySelector("tbody").rows[index].cells;
      const right = verdict(typed, assigned(pool, record.student)) === "right";
      score += right;
      answer.textContent = typed;
      result.textContent = right ? "Right" : typed ? "Not yet" : "No answer";
      result.dataset.verdict = right ? "right" : "";
    });
    part("score").textContent = `${score} of ${pools.length} right`;
    if (!part("text").matches(":focus")) part("text").value = answerFile();
  };
}
