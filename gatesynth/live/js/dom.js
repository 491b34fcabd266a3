// Elements and canvases. Text only ever enters the page as text nodes.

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

export function disc(pen, [x, y], radius, colour) {
  pen.save();
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.restore();
}

export function write(pen, text, [x, y], align = "center") {
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

// As in plots/style.py, but with an orange that has a contrast of 3:1 on white too.
export const ONE_BODY = "#0f82c4";
export const COUPLING = "#c58200";
export const HIGHLIGHT = "#ff5a36";
export const MUTED = "#8a929c";
export const FAINT = "rgba(138, 146, 156, 0.4)";
