// The live map on a page of the site. It follows the live map's own script, whose names are in
// scope. The view is kept in the address, after the #, under the same names as in the app's links.
/* global LiveMap, Plotly, packedSheets, unpackSheet */

const mapHolder = document.getElementById("map");
const firstScene = JSON.parse(document.getElementById("scene").textContent);
const [firstPanel] = firstScene.panels;
const sliderParameter = mapHolder.dataset.parameter;
const slidesRatio = firstPanel.slider.name === "r";

/** The value of text such as 0.3, 1/1.3 or -3*pi/4, or else NaN. */
function numberIn(text) {
  const [, sign, top, pi, bottom] = /^(-?)([\d.e+-]*)\*?(pi)?(?:\/([\d.e+-]+))?$/.exec(text) ?? [];
  if (!top && !pi) return NaN;
  const value = ((sign ? -1 : 1) * (top || 1) * (pi ? Math.PI : 1)) / (bottom ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

function twelveDigits(value) {
  return String(Number(value.toPrecision(12)));
}

function sliderText(q) {
  return slidesRatio && q !== 1 ? `1/${twelveDigits(q)}` : twelveDigits(q);
}

/** The slider's value q in a link's text, if the sheets are true there. */
function sliderValue(text, usual) {
  const value = numberIn(text);
  if (!(value > 0)) return usual;
  if (slidesRatio) return Number(twelveDigits(1 / value));
  return firstPanel.slider.isLimit ? Math.max(value, firstPanel.slider.right) : value;
}

/** The scene that the address asks for. A value that makes no sense stays at its default. */
function linkedScene() {
  const link = new URLSearchParams(location.hash.slice(1));
  const values = link.get(sliderParameter)?.split(",") ?? [];
  const panels = firstScene.panels.map((panel, k) => {
    return { ...panel, q: sliderValue(values[k]?.trim() ?? "", panel.q) };
  });
  const point = ["a", "b"].map((name) => numberIn(link.get(name) ?? "0"));
  const pinned = (link.has("a") || link.has("b")) && point.every(Number.isFinite);
  return {
    ...firstScene,
    panels,
    point: pinned ? point : null,
    layer: Object.hasOwn(firstPanel.layers, link.get("layer")) ? link.get("layer") : "cost",
    view: link.get("view") === "surface" && !firstPanel.jumps ? "surface" : "top",
    marks: link.get("marks") !== "off",
  };
}

/** Writes the view to the address, to the links that carry it on, and to the shown command. */
function publish({ q, point, layer, view, marks }) {
  const state = { [sliderParameter]: q.map(sliderText).join(",") };
  if (point) [state.a, state.b] = point.map(twelveDigits);
  if (layer !== "cost") state.layer = layer;
  if (view !== "top") state.view = view;
  if (!marks) state.marks = "off";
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

async function startMap() {
  const unpack = (name) => unpackSheet(packedSheets[name]);
  const sheets = await Promise.all(firstPanel.sheets.map(unpack));
  const live = new LiveMap(mapHolder, Plotly, () => publish(live.state));
  const follow = () => {
    const scene = linkedScene();
    live.show(scene, scene.panels.map(() => sheets));
    // Only the points of the grid were solved, so a pin moves to the nearest of them.
    const [view] = live.views;
    view.price(live.state.q[0], scene.layer);
    live.state.point &&= view.frame.nearest(scene.point).place;
    publish(live.state);
  };
  follow();
  addEventListener("hashchange", follow);
  addEventListener("gatesynth-theme", () => {
    live.build();
    follow();
  });
}

startMap();
