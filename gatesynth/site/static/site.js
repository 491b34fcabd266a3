// On every page: the light or dark theme, and the link that skips the header.
// This runs before the page is drawn, so that the wrong theme never flashes.

const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** The reader's own choice, after storing a new one. A frame may be denied all storage. */
function chosenTheme(theme) {
  try {
    if (theme) localStorage.setItem("gatesynth-theme", theme);
    return localStorage.getItem("gatesynth-theme");
  } catch {
    return theme;
  }
}

function showTheme(chosen) {
  root.dataset.theme = chosenTheme(chosen) ?? (prefersDark.matches ? "dark" : "light");
  document.querySelector(".site-theme")?.setAttribute("aria-pressed", root.dataset.theme === "dark");
  dispatchEvent(new Event("gatesynth-theme"));
  dispatchEvent(new Event("resize"));
}

showTheme();
prefersDark.addEventListener("change", () => showTheme());
addEventListener("DOMContentLoaded", () => {
  const toggle = document.querySelector(".site-theme");
  toggle.setAttribute("aria-pressed", root.dataset.theme === "dark");
  toggle.onclick = () => showTheme(root.dataset.theme === "dark" ? "light" : "dark");
  // Following this link would replace the state that the address holds.
  document.querySelector(".site-skip").onclick = (event) => {
    event.preventDefault();
    document.getElementById("main").focus();
  };
});
