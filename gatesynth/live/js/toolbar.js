// The few choices that change only the picture: the layer, the view, the marks and the zoom.

import { button, element } from "./dom.js";
import { roundedRange } from "./pointer.js";

export class Toolbar {
  /** @param {import("./live.js").LiveMap} live */
  constructor(live) {
    this.layer = element("select", "button", { "aria-label": "Layer" });
    this.layer.addEventListener("change", () => live.change({ layer: this.layer.value }));
    this.surface = button("3-D", "3-D", () => {
      live.change({ view: live.state.view === "top" ? "surface" : "top" });
    });
    this.marks = button("Gates", "Gates: mark those that have names", () => {
      live.change({ marks: !live.state.marks });
    });
    this.closer = button("Zoom", "Zoom in, or drag a box on the map", () => {
      live.zoom(halved(live.views[0].pane.ranges, live.state.point));
    });
    this.whole = button("Whole", "Show the whole slice", () => live.zoom(null));
    const parts = [this.layer, this.surface, this.marks, this.closer, this.whole];
    this.element = element("div", "toolbar", {}, ...parts);
  }

  /** @param {Scene} scene */
  show({ panels, hosted, zoomed }, { layer, view, marks }, drawn) {
    // The layers that every panel has. Costs with different names get a common one.
    const layers = Object.entries(panels[0].layers)
      .filter(([name]) => panels.every((panel) => name in panel.layers))
      .map(([name, own]) => {
        const agreed = panels.every((panel) => panel.layers[name].title === own.title);
        return [name, agreed || name !== "cost" ? own : { title: "Cost", about: "" }];
      });
    const listed = JSON.stringify(layers);
    if (listed !== this.listed) {
      const option = ([value, { title, about }]) =>
        element("option", "", { value, title: about }, title);
      this.layer.replaceChildren(...layers.map(option));
      this.listed = listed;
    }
    this.layer.value = layer;
    this.layer.title = this.layer.selectedOptions[0]?.title ?? "";
    this.layer.hidden = layers.length < 2;
    this.surface.setAttribute("aria-pressed", view !== "top");
    this.surface.hidden = panels.some(({ jumps }) => jumps);
    this.marks.setAttribute("aria-pressed", marks);
    this.marks.hidden = view === "surface" || panels.every((panel) => !panel.marks.length);
    this.closer.hidden = !hosted || !drawn;
    this.whole.hidden = !hosted || !zoomed;
  }
}

/** A window of half the size, round the pinned point if that is in view, or else the middle. */
function halved(ranges, point) {
  const inView = point?.every((value, k) => ranges[k][0] <= value && value <= ranges[k][1]);
  return ranges.map(([low, high], k) => {
    const middle = inView ? point[k] : (low + high) / 2;
    return roundedRange(middle - (high - low) / 4, middle + (high - low) / 4);
  });
}
