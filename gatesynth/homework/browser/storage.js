// Texts that last across pages and reloads, on this computer only.
//
// They live in localStorage, with two exceptions. Firefox gives each page on a disk a storage of
// its own, so such pages also share that of keeper.html, through a hidden frame. And where storage
// is blocked, as in some frames, the window's name holds them for as long as the tab is open.
// Each entry is [text, time], so that copies merge by keeping the later one.

const STORE = "gatesynth-homework-1";
const entries = {};

function merge(json) {
  try {
    for (const [key, [text, time]] of Object.entries(JSON.parse(json))) {
      if (typeof text === "string" && time > (entries[key]?.[1] ?? 0)) entries[key] = [text, time];
    }
  } catch {
    // Nothing was stored yet, or something else was.
  }
}

/** Merges with the stored copy, both ways. Returns whether that copy outlasts the tab. */
function synchronise() {
  if (window.name.startsWith(STORE)) merge(window.name.slice(STORE.length));
  try {
    merge(localStorage.getItem(STORE));
    localStorage.setItem(STORE, JSON.stringify(entries));
    return true;
  } catch {
    window.name = STORE + JSON.stringify(entries);
    return false;
  }
}

/** `changed` is called when another page may have changed a text. */
export function openStorage(changed) {
  const keeper = document.createElement("iframe");
  const share = () => keeper.contentWindow?.postMessage(JSON.stringify(entries), "*");
  function refresh(json) {
    merge(json);
    synchronise();
    changed();
  }

  addEventListener("storage", (event) => event.key === STORE && refresh(event.newValue));
  for (const type of ["pageshow", "focus"]) addEventListener(type, () => (refresh(), share()));
  if (location.protocol === "file:") {
    addEventListener("message", (e) => e.source === keeper.contentWindow && refresh(e.data));
    Object.assign(keeper, { hidden: true, src: "keeper.html", onload: share });
    document.body.append(keeper);
  }
  const storage = {
    lasts: synchronise(),
    get: (key) => entries[key]?.[0] ?? "",
    set(key, text) {
      entries[key] = [text, Math.max(Date.now(), (entries[key]?.[1] ?? 0) + 1)];
      storage.lasts = synchronise();
      share();
    },
  };
  return storage;
}

/** What keeper.html runs. On a web server it does nothing, since any site could frame it there. */
export function keepForOtherPages() {
  if (location.protocol !== "file:") return;
  addEventListener("message", (event) => {
    if (event.source !== parent) return;
    merge(event.data);
    synchronise();
    parent.postMessage(JSON.stringify(entries), "*");
  });
}
