// The launch page of a SCORM 1.2 package. It holds one session with the learning system while the
// pages of the course come and go in its frame, and is their Record (see record.js).

import { verdict } from "./answers.js";
import { assigned } from "./students.js";

/** The standard puts `API` on a window above this one, or above the one that opened it. */
function findSystem(from) {
  if (!from) return null;
  try {
    if (from.API?.LMSInitialize) return from.API;
  } catch {
    // That window is another site's.
  }
  return findSystem(from.parent === from ? null : from.parent);
}

function resumed(text) {
  try {
    return { ...JSON.parse(text).answers };
  } catch {
    return {};
  }
}

const succeeded = (reply) => String(reply) === "true";

/** @returns {?import("./record.js").Record} null if no learning system answers */
export function openGradebook(pools) {
  const system = findSystem(window) ?? findSystem(top.opener);
  if (!system || !succeeded(system.LMSInitialize(""))) return null;
  const student = String(system.LMSGetValue("cmi.core.student_id")).trim() || "unknown";
  const answers = resumed(system.LMSGetValue("cmi.suspend_data"));
  const answer = (lesson) => String(answers[lesson] ?? "");
  const isRight = (pool) => verdict(answer(pool.lesson), assigned(pool, student)) === "right";
  const started = Date.now();

  function send(values) {
    const replies = Object.entries(values).map(([name, text]) => system.LMSSetValue(name, text));
    return [...replies, system.LMSCommit("")].every(succeeded);
  }

  function keep(lesson, typed) {
    answers[lesson] = typed;
    const right = pools.filter(isRight).length;
    const sent = send({
      "cmi.suspend_data": JSON.stringify({ version: 1, answers }),
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": String(Number(((100 * right) / pools.length).toFixed(2))),
      "cmi.core.lesson_status": right === pools.length ? "completed" : "incomplete",
    });
    record.warning = sent
      ? ""
      : "The gradebook did not take your answer. Check it again, or download your answers.";
  }

  // Without these, a system may count a mere visit as complete, and start the next one afresh.
  const fresh = ["", "not attempted"].includes(system.LMSGetValue("cmi.core.lesson_status"));
  send({ "cmi.core.exit": "suspend", ...(fresh && { "cmi.core.lesson_status": "incomplete" }) });
  addEventListener("pagehide", () => {
    send({ "cmi.core.session_time": new Date(Date.now() - started).toISOString().slice(11, 19) });
    system.LMSFinish("");
  });
  // The Back button can bring this page back after its session has ended.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  const record = { student, answer, keep, warning: "" };
  return record;
}
