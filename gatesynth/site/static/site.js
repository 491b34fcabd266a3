// On every page: the light or dark theme, and the link that skips the header.
// This runs before the page is drawn, so that the wrong theme never flashes.

const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const isDark = () => root.dataset.theme === "dark";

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
  document.querySelector(".site-theme")?.setAttribute("aria-pressed", isDark());
  dispatchEvent(new Event("gatesynth-theme"));
}

showTheme();
prefersDark.addEventListener("change", () => showTheme());
addEventListener("DOMContentLoaded", () => {
  const toggle = document.querySelector(".site-theme");
  toggle.setAttribute("aria-pressed", isDark());
  toggle.onclick = () => showTheme(isDark() ? "light" : "dark");
  // Following this link would replace the state that the address holds.
  document.querySelector(".site-skip").onclick = (event) => {
    event.preventDefault();
    document.getElementById("main").focus();
  };
});
