// Starts the exercises and overviews of a page. Read this file first.

import { startExercise } from "./exercise.js";
import { startOverview } from "./overview.js";
import { openRecord } from "./record.js";

const updates = new Map();
let pageRecord;

function updateAll() {
  for (const [root, update] of updates) {
    if (root.isConnected) update();
    else updates.delete(root);
  }
}

/** On a plain page, the seed is in the address. */
function plainPage() {
  const seed = new URLSearchParams(location.search).get("seed");
  return {
    seed: /^\d{1,9}$/.test(seed) ? Number(seed) : null,
    overview: "homework.html",
    onSeed(next) {
      const url = new URL(location);
      if (next === null) url.searchParams.delete("seed");
      else url.searchParams.set("seed", next);
      history.replaceState(null, "", url);
    },
  };
}

/**
 * @param {ParentNode} within may be mounted again
 * @param {{seed: ?number, onSeed: (seed: ?number) => void, overview?: string}} link `seed` gives
 *   numbers for practice, and null the student's own. `overview` is the overview's address.
 */
export function mount(within, link = plainPage()) {
  pageRecord ??= openRecord(updateAll);
  for (const root of within.querySelectorAll(".gs-hw")) {
    const start = root.matches(".gs-hw-overview") ? startOverview : startExercise;
    updates.set(root, start(root, pageRecord, updateAll, link));
    updates.get(root)();
  }
}
