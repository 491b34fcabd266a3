/** The page's one copy of Plotly. */
export function loadPlotly(address) {
  window.gatesynthPlotly ??= new Promise((resolve, reject) => {
    if (window.Plotly) return resolve(window.Plotly);
    const script = Object.assign(document.createElement("script"), { src: address });
    script.addEventListener("load", () => resolve(window.Plotly));
    script.addEventListener("error", () => reject(new Error("Plotly did not load; reload.")));
    document.head.append(script);
  });
  return window.gatesynthPlotly;
}
