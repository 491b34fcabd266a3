// The state of a live view is kept in the address, after the #, under the names of the app's links.
// This follows the view's own script, whose names are in scope.
/* global packedSheets, unpackSheet */

export const mapHolder = document.getElementById("map");
export const firstScene = JSON.parse(document.getElementById("scene").textContent);
export const [firstPanel] = firstScene.panels;
export const sliderParameter = mapHolder.dataset.parameter;
const slidesRatio = firstPanel.slider.name === "r";

/** The value of text such as 0.3, 1/1.3 or -3*pi/4, or else NaN. */
export function numberIn(text) {
  const [, sign, top, pi, bottom] = /^(-?)([\d.e+-]*)\*?(pi)?(?:\/([\d.e+-]+))?$/.exec(text) ?? [];
  if (!top && !pi) return NaN;
  const value = ((sign ? -1 : 1) * (top || 1) * (pi ? Math.PI : 1)) / (bottom ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

export function twelveDigits(value) {
  return String(Number(value.toPrecision(12)));
}

function sliderText(q) {
  return slidesRatio && q !== 1 ? `1/${twelveDigits(q)}` : twelveDigits(q);
}

/** The slider's value q in a link's text, if the sheets are true there. */
export function sliderValue(text, usual) {
  const value = numberIn(text);
  if (!(value > 0)) return usual;
  if (slidesRatio) return Number(twelveDigits(1 / value));
  return firstPanel.slider.isLimit ? Math.max(value, firstPanel.slider.right) : value;
}

/** Writes the state to the address, to the links that carry it on, and to the shown command. */
export function writeAddress(positions, others) {
  const state = { [sliderParameter]: positions.map(sliderText).join(","), ...others };
  const textOf = (own) => {
    const all = new URLSearchParams({ ...state, ...Object.fromEntries(new URLSearchParams(own)) });
    return String(all).replaceAll("%2F", "/").replaceAll("%2C", ",");
  };
  history.replaceState(null, "", `#${textOf("")}`);
  for (const link of document.querySelectorAll("[data-keeps-state]")) {
    const part = link.target ? "search" : "hash"; // The app reads the query.
    link.dataset.own ??= link[part].slice(1);
    link[part] = textOf(link.dataset.own);
  }
  const flag = document.getElementById("flag");
  if (flag) flag.textContent = `--${sliderParameter} ${state[sliderParameter]}`;
}

/** Calls `follow` with the address and the panels' sheets: now, and at each change. */
export async function startLive(live, follow) {
  const unpacked = (panel) => Promise.all(panel.sheets.map((n) => unpackSheet(packedSheets[n])));
  const sheets = await Promise.all(firstScene.panels.map(unpacked));
  const show = () => follow(new URLSearchParams(location.hash.slice(1)), sheets);
  show();
  addEventListener("hashchange", show);
  addEventListener("gatesynth-theme", () => {
    live.build();
    show();
  });
}
