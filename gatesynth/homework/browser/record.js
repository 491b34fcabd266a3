// Who the student is and what they have answered: from a gradebook, or else from this browser.

import { openStorage } from "./storage.js";
import { identity } from "./students.js";

/**
 * @typedef {object} Record
 * @property {string} student the ID, or "" before one is given
 * @property {(student: string) => void} [signIn] is missing where a gradebook gives the ID
 * @property {(lesson: string) => string} answer
 * @property {(lesson: string, typed: string) => void} keep
 * @property {string} warning says what to do if answers are not being kept
 */

/** @returns {Record} */
export function openRecord(changed) {
  try {
    if (parent.gatesynthGradebook) return parent.gatesynthGradebook;
  } catch {
    // The page around this one is another site's, and so not the launch page of scorm.js.
  }
  const storage = openStorage(changed);
  const key = (lesson) => `${lesson} ${identity(storage.get("student"))}`;
  return {
    get student() {
      return storage.get("student");
    },
    get warning() {
      if (storage.lasts) return "";
      return "This browser keeps your answers only in this tab. Download them before you close it.";
    },
    signIn: (student) => storage.set("student", student),
    answer: (lesson) => storage.get(key(lesson)),
    keep: (lesson, typed) => storage.set(key(lesson), typed),
  };
}
