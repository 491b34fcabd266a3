// A figure of the course inside Streamlit. It follows figure.js, whose names are in scope.
/* global Figure */

export default function render({ data: [data], parentElement, setStateValue }) {
  const shown = (parentElement.gatesynthFigure ??= { serial: 0 });
  shown.send = setStateValue;
  if (data.html !== shown.html) {
    // The HTML is the course's own, in which any text of a visitor's has been escaped.
    const [root] = new DOMParser().parseFromString(data.html, "text/html").body.children;
    shown.figure?.root.remove();
    shown.html = data.html;
    shown.figure = new Figure(parentElement.appendChild(root), data, ({ rung }) => {
      shown.serial = Math.max(shown.serial + 1, Date.now());
      shown.send("edit", { serial: shown.serial, rung });
    });
  } else if (data.serial >= shown.serial && data.rung !== shown.rung) {
    // An answer to an earlier move is ignored, or it would pull the slider back.
    shown.figure.knobs[0].choose(data.rung);
    shown.figure.draw();
  }
  shown.rung = data.rung;
}
