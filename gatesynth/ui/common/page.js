// Saves the figure that charts.py laid out for print. The browser's own Plotly draws the file.
window.gatesynthSave ??= (() => {
  const done = new Set();

  /** Carry over what the visitor did to the chart on the page: its cameras, and a film's frame. */
  function follow(plot, { data, layout }) {
    const shown = plot._fullLayout;
    for (const name of Object.keys(layout).filter((key) => key.startsWith("scene"))) {
      if (shown[name]) layout[name].camera = shown[name].camera;
    }
    const slider = shown.sliders?.[0];
    if (slider) {
      data.forEach((trace, index) => (trace.z = plot._fullData[index].z));
      layout.annotations[0].text = slider.currentvalue.prefix + slider.steps[slider.active].label;
    }
  }

  return ({ id, name, figure, options }) => {
    // Streamlit may run the same script again when it redraws the page.
    if (done.has(id)) return;
    done.add(id);
    const plot = document.querySelector(`.st-key-chart-${name} .js-plotly-plot:not(.gs-map)`);
    if (plot?._fullLayout) follow(plot, figure);
    window.Plotly.downloadImage(figure, { ...options, filename: `gatesynth-${name}` });
  };
})();
