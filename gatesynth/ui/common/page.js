// The PNG and SVG buttons below a chart: the browser's own Plotly draws the file.
if (!window.gatesynthSavesFigures) {
  window.gatesynthSavesFigures = true;
  document.addEventListener("click", (event) => {
    const holder = event.target.closest("button")?.closest('[class*="st-key-save-"]');
    const match = holder?.className.match(/st-key-save-(png|svg)-(\S+)/);
    const plot = match && document.querySelector(`.st-key-chart-${match[2]} .js-plotly-plot`);
    if (plot) {
      event.stopPropagation(); // The server has no part in it.
      const [, format, name] = match;
      const scale = format === "png" ? 3 : 1;
      const size = { width: plot.clientWidth, height: plot.clientHeight };
      window.Plotly.downloadImage(plot, { format, scale, filename: `gatesynth-${name}`, ...size });
    }
  }, true);
}
