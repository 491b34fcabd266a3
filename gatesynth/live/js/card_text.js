// The top of every card: which gate it is, its figures, and what is known of them.

import { button, element } from "./dom.js";
import { angleText } from "./numbers.js";

/** A link to an entry of the glossary, or plain text on a page that has none. */
export function term(glossary, text, entry) {
  if (!glossary) return element("span", "", {}, text);
  const href = `${glossary}#${entry.replaceAll(" ", "-")}`;
  return element("a", "term", { href, target: "_blank", title: "Open the glossary" }, text);
}

/** A value under its label. */
export function figure(name, label = element("span")) {
  const value = element("strong", name);
  const show = (text, title = label.textContent) => {
    value.textContent = text;
    if (title !== label.textContent) label.textContent = title;
  };
  const spoken = () => `${label.textContent}: ${value.textContent.replace("–", "not known")}.`;
  const parts = [element("div", "label", {}, label), value];
  return { element: element("div", "figure", {}, ...parts), show, spoken };
}

export function openButton(onOpen) {
  return button("Open in Synthesize →", "Open in Synthesize", onOpen);
}

export class CardText {
  /** @param {CardActions} on */
  constructor(figures, on) {
    this.phase = figure("phase", term(on.glossary, "Global phase", "global phase"));
    this.figures = [...figures, this.phase];
    this.unpin = button("✕", "Unpin", on.unpin);
    this.switch = button("", "", on.phase);
    this.phase.element.append(this.switch);
    [this.place, this.hint] = [element("strong", "place"), element("span", "hint")];
    this.minimum = term(on.glossary, "true minimum", "complexity");
    [this.verdict, this.how] = [element("span", "range"), element("div", "how")];
    const summary = element("summary", "", {}, "How we know");
    this.more = element("details", "", {}, summary, this.how);
    [this.steps, this.remark] = [element("div", "steps"), element("div", "saving")];
    this.element = element("div", "card", { role: "group", "aria-label": "The chosen gate" });
    this.element.append(
      element("div", "card-head", {}, this.place, this.hint, this.unpin),
      element("div", "figures", {}, ...this.figures.map((each) => each.element)),
      element("div", "words", {}, this.verdict, " ", this.more, this.steps, this.remark),
    );
  }

  /**
   * @param {Panel} panel
   * @param {{point?: Pair, name?: string}} gate
   * @param {Description} description
   */
  show({ phase, otherPhase }, { point, name }, pinned, { verdict, steps, remark, how }) {
    this.place.textContent = name ?? `U(${point.map(angleText).join(", ")})`;
    this.hint.textContent = pinned ? "pinned" : "click a gate to pin it";
    this.unpin.hidden = !pinned;
    this.phase.show(phase === "exact" ? "counted" : "ignored");
    this.switch.hidden = !otherPhase;
    this.switch.textContent = otherPhase === "free" ? "Ignore it" : "Count it";
    this.switch.title = this.switch.ariaLabel = `${this.switch.textContent}: the global phase`;
    // The term becomes a link, and the lower bound an element of its own.
    const parts = verdict.split(/(true minimum|(?<=between |at least )\S*\d)/).map((text, k) => {
      if (k % 2 === 0) return text;
      return text === "true minimum" ? this.minimum : element("span", "bound", {}, text);
    });
    if (verdict !== this.verdict.textContent) this.verdict.replaceChildren(...parts);
    for (const [part, text] of Object.entries({ steps, remark, how })) {
      this[part].textContent = text ?? "";
    }
    this.more.hidden = !how;
  }

  /** For a screen reader. */
  spoken() {
    const shown = this.figures.filter((each) => !each.element.hidden).map((each) => each.spoken());
    return [...shown, this.verdict.textContent, this.remark.textContent].join(" ").trim();
  }
}
