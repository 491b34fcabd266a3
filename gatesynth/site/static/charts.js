// Draws each Plotly figure that the page carries, in the colours of the theme.
/* global Plotly */

function drawCharts() {
  for (const holder of document.querySelectorAll("[data-figure]")) {
    const { data, layout } = JSON.parse(holder.dataset.figure);
    const { color, fontFamily, borderColor } = getComputedStyle(holder);
    Object.assign(layout, { paper_bgcolor: "transparent", plot_bgcolor: "transparent" });
    Object.assign(layout.font, { color, family: fontFamily });
    for (const axis of [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, { gridcolor: borderColor, zerolinecolor: borderColor });
    }
    Plotly.react(holder, data, layout, { staticPlot: true, responsive: true });
  }
}

drawCharts();
addEventListener("gatesynth-theme", drawCharts);
