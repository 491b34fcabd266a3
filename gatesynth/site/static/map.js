// The live map on a page of the site.
/* global LiveMap, Plotly */

import { firstPanel, firstScene, mapHolder, numberIn, sliderParameter } from "./address.js";
import { sliderValue, startLive, twelveDigits, writeAddress } from "./address.js";

/** The scene that the address asks for. A value that makes no sense stays at its default. */
function linkedScene(link) {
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

function publish({ q, point, layer, view, marks }) {
  const state = {};
  if (point) [state.a, state.b] = point.map(twelveDigits);
  if (layer !== "cost") state.layer = layer;
  if (view !== "top") state.view = view;
  if (!marks) state.marks = "off";
  writeAddress(q, state);
}

const liveMap = new LiveMap(mapHolder, Plotly, () => publish(liveMap.state));
startLive(liveMap, (link, sheets) => {
  const scene = linkedScene(link);
  liveMap.show(scene, sheets);
  // Only the points of the grid were solved, so a pin moves to the nearest of them.
  const [view] = liveMap.views;
  view.price(liveMap.state.q[0], scene.layer);
  liveMap.state.point &&= view.frame.nearest(scene.point).place;
  publish(liveMap.state);
});
