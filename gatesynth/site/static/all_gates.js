// The view of all gates on a page of the site.
/* global AllGates */

import { firstPanel, firstScene, mapHolder, sliderParameter } from "./address.js";
import { sliderValue, startLive, writeAddress } from "./address.js";

function publish({ q, point, view, turn }) {
  const state = {};
  if (view === "chamber") state.picture = view;
  if (point) state.pin = point.join(",");
  if (turn !== firstScene.turn) state.turn = turn;
  writeAddress(q.slice(0, 1), state);
}

const allGates = new AllGates(mapHolder, null, () => publish(allGates.state));
startLive(allGates, (link, sheets) => {
  const q = sliderValue(link.get(sliderParameter) ?? "", firstPanel.q);
  const matching = (name, pattern) => pattern.exec(link.get(name))?.[0];
  const state = {
    panels: firstScene.panels.map((panel) => ({ ...panel, q })),
    view: link.get("picture"),
    point: matching("pin", /^\d+,\d+,\d+$/)?.split(",").map(Number) ?? null,
    turn: Number(matching("turn", /^\d{1,3}$/) ?? firstScene.turn) % 360,
  };
  allGates.show({ ...firstScene, ...state }, sheets);
  publish(allGates.state);
});
