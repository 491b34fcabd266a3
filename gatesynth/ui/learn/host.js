// A lesson inside Streamlit. It follows the scripts of the course and of the homework.
/* global gatesynthCourse, gatesynthHomework */

const inOrder = (state) => JSON.stringify(Object.entries(state).sort());

/**
 * The browser keeps its own copy of the link's state, and the article is built anew only when the
 * server's differs. Each report has a serial number, so that an out-of-date answer is ignored.
 */
class Host {
  constructor(parent) {
    Object.assign(this, { parent, state: {}, unanswered: {}, serial: 0 });
  }

  report(changes) {
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) delete this.state[name];
      else this.state[name] = value;
    }
    this.serial = Math.max(this.serial + 1, Date.now());
    this.unanswered = { ...this.unanswered, ...changes };
    this.send("edit", { serial: this.serial, ...this.unanswered });
  }

  /** Another lesson starts from its defaults, and keeps only the seed and presentation mode. */
  open(link, changes) {
    const dropped = Object.keys(this.state).filter((name) => !["seed", "present"].includes(name));
    const lesson = new URL(link.href).searchParams.get("lesson");
    this.report({ ...Object.fromEntries(dropped.map((name) => [name, null])), ...changes, lesson });
    this.leaving = true;
  }

  receive({ html, state, serial }) {
    if (serial < this.serial) return;
    this.unanswered = {};
    if (!this.leaving && inOrder(state) === inOrder(this.state)) return;
    this.close();
    Object.assign(this, { state, leaving: false });
    // The HTML is the course's own, and holds no text of a visitor's.
    const [article] = new DOMParser().parseFromString(html, "text/html").body.children;
    this.article = this.parent.appendChild(article);
    article.style.scrollMarginTop = "100vh";
    article.scrollIntoView();
    gatesynthHomework.mount(article, {
      seed: "seed" in state ? Number(state.seed) : null,
      onSeed: (seed) => this.report({ seed: seed === null ? null : String(seed) }),
    });
    this.stop = gatesynthCourse.startLesson(article, {
      state,
      report: (changes) => this.report(changes),
      open: (link, changes) => this.open(link, changes),
    });
    // The browser looked for the address's #term before the glossary was there.
    article.querySelector(`dt[id="${CSS.escape(location.hash.slice(1))}"]`)?.scrollIntoView();
  }

  close() {
    this.stop?.();
    this.article?.remove();
  }
}

export default function render({ data: [data], parentElement, setStateValue }) {
  const host = (parentElement.gatesynthHost ??= new Host(parentElement));
  host.send = setStateValue;
  host.receive(data);
  // Streamlit may clean up an earlier render after a later one, while the lesson is still shown.
  return () =>
    setTimeout(() => {
      if (parentElement.isConnected) return;
      host.close();
      delete parentElement.gatesynthHost;
    });
}
