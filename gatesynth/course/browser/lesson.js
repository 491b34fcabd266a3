// Makes a lesson's article interactive, and keeps its state in the link. Read this file first.

import { Figure } from "./figure.js";
import { Slides } from "./slides.js";
import { Steering } from "./steering.js";

/**
 * @typedef {object} Host the page around the lesson. In a change, null restores a default.
 * @property {Object<string, string>} state the link's parameters
 * @property {(changes: object) => void} report writes changes to the link
 * @property {(link: HTMLAnchorElement, changes: object) => void} [open] goes to another lesson,
 *   where that is not simply a page at the link's address
 */

// These parameters go along from one lesson to the next.
const CARRIED = ["seed", "present"];

function withChanges(address, changes) {
  const url = new URL(address);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  return url;
}

function carriedTo(link, changes = {}) {
  const query = new URLSearchParams(location.search);
  const carried = Object.fromEntries(CARRIED.map((name) => [name, query.get(name)]));
  return withChanges(link.href, { ...carried, ...changes });
}

/** @returns {Host} */
function plainPage() {
  return {
    state: Object.fromEntries(new URLSearchParams(location.search)),
    report: (changes) => history.replaceState(null, "", withChanges(location.href, changes)),
  };
}

/**
 * @param {HTMLElement} root
 * @param {Host} host
 * @returns {() => void} to be called before the article is removed
 */
export function startLesson(root, host = plainPage()) {
  const { state, report, open = (link, more) => location.assign(carriedTo(link, more)) } = host;
  const figures = [...root.querySelectorAll(".gs-figure")].map(
    (each) => new Figure(each, state, report),
  );
  for (const figure of figures) {
    if (figure.root.matches(".gs-steered")) new Steering(figure, state, report);
  }

  for (const answer of root.querySelectorAll(".gs-answer")) {
    answer.open = state.answer === root.dataset.name;
    answer.firstElementChild.addEventListener("click", () =>
      report({ answer: answer.open ? null : root.dataset.name }),
    );
  }
  for (const link of root.querySelectorAll("a[data-lesson], a[data-glossary]")) {
    link.addEventListener("click", (event) => {
      link.href = carriedTo(link);
      if (!host.open || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      open(link, { slide: null });
    });
  }

  // A link opens on the first figure that it sets, or on the part of the lesson that it names.
  const set = figures.find(({ knobs }) => knobs.some((knob) => knob.value !== knob.default));
  const named = root.querySelector(`[data-part="${CSS.escape(state.part ?? "")}"]`);
  const scene = named ?? set?.root.closest(".gs-scene");
  root.querySelector("h1").focus({ preventScroll: true });
  if (scene && scene !== root.querySelector(".gs-scene")) scene.scrollIntoView();

  const listening = new AbortController();
  const slides = new Slides(root, { ...state, scene }, report, open, listening.signal);
  return () => {
    listening.abort();
    slides.cover(false);
  };
}
