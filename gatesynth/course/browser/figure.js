// A figure whose frames were all drawn by Python. Its knobs only choose among them.

/** A slider or a row of buttons. `moved` is told whether the reader has let go of it. */
class Knob {
  constructor(element, moved) {
    this.name = element.dataset.name;
    this.default = element.dataset.default;
    this.choices = JSON.parse(element.dataset.choices);
    this.slider = element.querySelector("input");
    this.readout = element.querySelector("b");
    this.buttons = [...element.querySelectorAll("button")];
    const move = (position, finished) => {
      this.show(position);
      moved(this, finished);
    };
    this.slider?.addEventListener("input", () => move(this.slider.valueAsNumber, false));
    this.slider?.addEventListener("change", () => move(this.slider.valueAsNumber, true));
    this.buttons.forEach((button, k) => button.addEventListener("click", () => move(k, true)));
  }

  get value() {
    return this.choices[this.position][0];
  }

  /** Go to a link's value, or to the default if that is not one of the choices. */
  choose(value) {
    const values = this.choices.map(([each]) => each);
    const wanted = value?.toLowerCase();
    this.show(values.indexOf(values.includes(wanted) ? wanted : this.default));
  }

  show(position) {
    this.position = position;
    this.buttons.forEach((button, k) => button.setAttribute("aria-pressed", k === position));
    if (!this.slider) return;
    const [, label] = this.choices[position];
    this.slider.value = position;
    this.slider.setAttribute("aria-valuetext", label);
    this.readout.textContent = label;
  }
}

export class Figure {
  /** `state` holds the link's parameters, and `report` takes those that the reader changes. */
  constructor(root, state, report) {
    const template = root.querySelector("template");
    this.root = root;
    this.frames = JSON.parse(template.dataset.frames);
    [this.marks, this.captions] = [...template.content.children].map((each) => [...each.children]);
    this.layers = [...root.querySelectorAll(".gs-moving")];
    this.caption = root.querySelector("figcaption");
    const moved = (knob, finished) => {
      this.draw();
      if (finished) report({ [knob.name]: knob.value === knob.default ? null : knob.value });
    };
    this.knobs = [...root.querySelectorAll(".gs-knob")].map((each) => new Knob(each, moved));
    for (const knob of this.knobs) knob.choose(state[knob.name]);
    this.draw();
  }

  draw() {
    const index = this.knobs.reduce((sum, knob) => sum * knob.choices.length + knob.position, 0);
    if (index === this.shown) return;
    const [caption, layers, facts] = this.frames[index];
    const copy = (node) => document.importNode(node, true);
    this.layers.forEach((layer, k) =>
      layer.replaceChildren(...layers[k].map((mark) => copy(this.marks[mark]))),
    );
    this.caption.replaceChildren(copy(this.captions[caption]));
    Object.assign(this, { shown: index, facts });
    this.root.dispatchEvent(new Event("gs-frame"));
  }
}
