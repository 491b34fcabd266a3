// One Plotly figure, in the page's own colours and as wide as its place.
/* global loadPlotly, onceRemoved */

const CLEAR = "rgba(0, 0, 0, 0)";
const GRID = "rgba(138, 146, 156, 0.3)";

function templateFor(element) {
  const { color, fontFamily } = getComputedStyle(element);
  const paper = getComputedStyle(element).getPropertyValue("--st-background-color");
  const lines = { gridcolor: GRID, zerolinecolor: GRID, linecolor: GRID, tickcolor: GRID };
  const axis = { ...lines, automargin: true, title: { standoff: 10 } };
  const wall = { ...lines, showbackground: false };
  const layout = {
    font: { color, family: fontFamily },
    paper_bgcolor: CLEAR,
    plot_bgcolor: CLEAR,
    xaxis: { ...axis, showgrid: false, zeroline: false },
    yaxis: axis,
    scene: { xaxis: wall, yaxis: wall, zaxis: wall },
    coloraxis: { colorbar: { thickness: 16, outlinewidth: 0 } },
    hoverlabel: { bgcolor: paper, bordercolor: GRID, font: { color } },
    modebar: { bgcolor: CLEAR, color: "#8a929c", activecolor: color },
  };
  return { layout };
}

// Maps that stand side by side need this width each, or their axis titles overlap.
const LEAST_COLUMN_WIDTH = 300;
const CORNERS = "M0 0h3v1H1v2H0zM6 0h3v3H8V1H6zM0 6h1v2h2v1H0zM8 6h1v3H6V8h2z";

/** A button for Plotly's tool bar. The chart is drawn again when its element changes size. */
const FULL_SCREEN = {
  name: "Full screen",
  icon: { width: 9, height: 9, path: CORNERS },
  click: (plot) =>
    document.fullscreenElement ? document.exitFullscreen() : plot.requestFullscreen(),
};

function columnsOf(layout) {
  const axes = Object.keys(layout).filter((name) => name.startsWith("xaxis"));
  return new Set(axes.map((name) => layout[name].domain?.[0] ?? 0)).size;
}

class Chart {
  constructor(parent) {
    this.element = parent.appendChild(document.createElement("div"));
    this.element.setAttribute("role", "figure");
    this.resizing = new ResizeObserver(() => this.draw());
    this.resizing.observe(this.element);
  }

  show(Plotly, sent) {
    const columns = columnsOf(JSON.parse(sent.figure).layout);
    Object.assign(this, { Plotly, sent, least: columns > 1 ? columns * LEAST_COLUMN_WIDTH : 0 });
    this.element.setAttribute("aria-label", sent.title);
    this.draw();
  }

  draw() {
    const { Plotly, element, sent } = this;
    if (!sent || !element.clientWidth) return;
    const [width, template] = [Math.max(element.clientWidth, this.least), templateFor(element)];
    element.style.overflow = width > element.clientWidth ? "auto hidden" : "";
    const fullHeight = document.fullscreenElement === element ? element.clientHeight : null;
    const look = JSON.stringify([width, fullHeight, template]);
    // The same figure is left alone, or only restyled, so that it keeps its zoom and its camera.
    if (sent.figure !== this.figure) {
      const { data, layout, frames } = JSON.parse(sent.figure);
      const themed = { ...layout, width, template };
      const modeBarButtonsToAdd = document.fullscreenEnabled ? [FULL_SCREEN] : [];
      const config = { ...sent.config, modeBarButtonsToAdd };
      this.height = layout.height;
      Plotly.newPlot(element, { data, layout: themed, frames, config });
    } else if (look !== this.look) {
      Plotly.relayout(element, { width, height: fullHeight ?? this.height, template });
    }
    Object.assign(this, { figure: sent.figure, look });
  }

  close() {
    this.resizing.disconnect();
    this.Plotly?.purge(this.element);
    this.element.remove();
  }
}

export default function render({ data: [sent], parentElement, setStateValue }) {
  const chart = (parentElement.gatesynthChart ??= new Chart(parentElement));
  loadPlotly(sent.plotly, setStateValue).then((Plotly) => chart.show(Plotly, sent));
  return onceRemoved(parentElement, () => {
    chart.close();
    delete parentElement.gatesynthChart;
  });
}
