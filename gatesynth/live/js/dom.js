// Elements and numbers. Text only ever enters the page as text nodes.

/** An element with the class `gs-name`, some attributes, and children or text. */
export function element(tag, name, attributes = {}, ...children) {
  const made = document.createElement(tag);
  if (name) made.className = `gs-${name}`;
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

export function button(text, label, onClick) {
  const made = element("button", "button", { type: "button", title: label }, text);
  made.setAttribute("aria-label", label);
  made.addEventListener("click", onClick);
  return made;
}

/** Sizes a canvas for the screen's density, and returns its cleared context in CSS pixels. */
export function paintOn(canvas, width, height) {
  const density = window.devicePixelRatio || 1;
  Object.assign(canvas, { width: width * density, height: height * density });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const pen = canvas.getContext("2d");
  const { color, fontFamily } = getComputedStyle(canvas);
  pen.scale(density, density);
  return Object.assign(pen, {
    fillStyle: color,
    font: `12px ${fontFamily}`,
    textBaseline: "middle",
    lineJoin: "round",
  });
}

/** A line through points [x, y]. */
export function stroke(pen, points, colour, width = 1) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

export function write(pen, text, [x, y], align = "center") {
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

// As in plots/style.py.
export const ONE_BODY = "#0f82c4";
export const COUPLING = "#e69f00";
export const HIGHLIGHT = "#ff5a36";
export const MUTED = "#8a929c";
export const FAINT = "rgba(138, 146, 156, 0.4)";

/** An angle as a simple fraction of π, or else in decimals. */
export function angleText(angle) {
  const sign = angle < 0 ? "−" : "";
  for (const bottom of [1, 2, 4, 8]) {
    const top = (Math.abs(angle) * bottom) / Math.PI;
    if (top > 0.5 && Math.abs(top - Math.round(top)) < 1e-9) {
      const turns = Math.round(top) === 1 ? "π" : `${Math.round(top)}π`;
      return bottom === 1 ? sign + turns : `${sign}${turns}/${bottom}`;
    }
  }
  return sign + Number(Math.abs(angle).toPrecision(4));
}

export function costText(cost) {
  return cost > 0 && cost < 0.01 ? cost.toPrecision(3) : cost.toFixed(4);
}

export function errorText(error) {
  return error < 1e-11 ? "0" : error.toPrecision(3);
}

/** r as the paper writes it, from q = 1/r. */
export function ratioText(q) {
  return q > 1 ? `1/${Number(q.toPrecision(4))}` : String(Number((1 / q).toPrecision(4)));
}
