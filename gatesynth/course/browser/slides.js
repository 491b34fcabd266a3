// Presentation mode. Each scene fills the screen, and its parts appear one key press at a time.

const FORWARD = ["PageDown", "ArrowRight", " "];
const BACK = ["PageUp", "ArrowLeft"];

export class Slides {
  /** `signal` ends the listening. In a link, `slide` counts from 1, or is "last". */
  constructor(root, state, report, leaveFor, signal) {
    Object.assign(this, { root, report, leaveFor });
    this.scenes = [...root.querySelectorAll(".gs-scene")];
    this.slides = this.scenes.flatMap((scene) => {
      const asked = scene.querySelector(".gs-question") ? ["question", "answer"] : [];
      return ["task", "text", ...asked].map((stage) => ({ scene, stage }));
    });
    const buttons = {
      ".gs-present": () => this.turnTo(this.slideInView()),
      ".gs-back": () => this.step(-1),
      ".gs-forward": () => this.step(1),
      ".gs-leave": () => this.leave(),
    };
    for (const [selector, act] of Object.entries(buttons)) {
      root.querySelector(selector)?.addEventListener("click", act);
    }
    document.addEventListener("keydown", (event) => this.press(event), { signal });
    if (state.present === "on" && this.slides.length) {
      const wanted = state.slide === "last" ? Infinity : parseInt(state.slide) || 1;
      const opening = state.slide ? wanted - 1 : this.firstSlideOf(state.scene);
      this.show(Math.min(Math.max(opening, 0), this.slides.length - 1));
    }
  }

  get presenting() {
    return this.root.classList.contains("gs-presenting");
  }

  firstSlideOf(scene) {
    return this.slides.findIndex((slide) => slide.scene === scene);
  }

  slideInView() {
    const seen = this.scenes.find((scene) => scene.getBoundingClientRect().bottom > 0);
    return this.firstSlideOf(seen ?? this.scenes[0]);
  }

  /** A slider and the pad keep the arrow keys, and a button the space bar. None keeps PageDown. */
  press(event) {
    if (!this.presenting || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape" && !this.root.querySelector(":popover-open")) return this.leave();
    const keeper = event.key === " " ? "button, summary" : "input, .gs-pad";
    if (!event.key.startsWith("Page") && event.target.closest?.(keeper)) return;
    const direction = FORWARD.includes(event.key) - BACK.includes(event.key);
    if (!direction) return;
    event.preventDefault();
    this.step(direction);
  }

  step(direction) {
    if (this.slides[this.place + direction]) return this.turnTo(this.place + direction);
    const link = this.root.querySelector(direction > 0 ? ".gs-next a" : ".gs-previous a");
    if (link) this.leaveFor(link, { slide: direction > 0 ? null : "last" });
  }

  turnTo(place) {
    this.show(place);
    this.report({ present: "on", slide: place ? String(place + 1) : null });
  }

  show(place) {
    const { scene, stage } = this.slides[place];
    const arriving = !scene.dataset.stage;
    this.place = place;
    for (const each of this.scenes) if (each !== scene) delete each.dataset.stage;
    scene.dataset.stage = stage;
    scene.querySelector(".gs-answer")?.toggleAttribute("open", stage === "answer");
    this.root.classList.add("gs-presenting");
    this.root.style.setProperty("--progress", (place + 1) / this.slides.length);
    this.cover(true);
    // The focus follows what has appeared, so that a screen reader reads it.
    const fresh = { task: "h2", text: ".gs-text", question: ".gs-question", answer: ".gs-answer" };
    const part = scene.querySelector(arriving ? "h2" : fresh[stage]);
    part.tabIndex = -1;
    part.focus({ preventScroll: true });
  }

  leave() {
    const { scene } = this.slides[this.place];
    this.root.classList.remove("gs-presenting");
    this.cover(false);
    delete scene.dataset.stage;
    this.root.querySelector(".gs-present").focus({ preventScroll: true });
    if (scene !== this.scenes[0]) scene.scrollIntoView();
    this.report({ present: null, slide: null });
  }

  /** Keep the keyboard out of the page that lies behind the slides. */
  cover(covered) {
    for (const each of this.covered ?? []) each.inert = false;
    this.covered = [];
    for (let inner = this.root; covered && inner !== document.body; inner = inner.parentElement) {
      const others = [...inner.parentElement.children].filter((each) => each !== inner);
      this.covered.push(...others.filter((each) => !each.inert));
    }
    for (const each of this.covered) each.inert = true;
  }
}
