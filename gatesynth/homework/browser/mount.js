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

/**
 * On a plain page, the seed is in the address. A lecturer's `seed` goes along to the next lesson.
 * A student's `practice` does not, so that the next exercise is their homework again.
 */
function plainPage() {
  const query = new URLSearchParams(location.search);
  const seed = query.get("practice") ?? query.get("seed");
  return {
    seed: /^\d{1,9}$/.test(seed) ? Number(seed) : null,
    overview: "homework.html",
    onSeed(next) {
      const url = new URL(location);
      if (next === null) ["seed", "practice"].forEach((name) => url.searchParams.delete(name));
      else url.searchParams.set("practice", next);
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
