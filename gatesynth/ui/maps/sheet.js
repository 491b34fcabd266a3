// Hands one sheet to the map. Each has an element of its own, which Streamlit sends only once.

export default function deliver({ data: [sheet] }) {
  window.gatesynthSheets ??= new Map();
  window.gatesynthSheets.set(sheet.name, sheet);
  window.dispatchEvent(new Event("gatesynth-sheet"));
}
