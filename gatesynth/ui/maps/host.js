// The live map inside Streamlit. It follows the live map's own script, whose names are in scope.
/* global AllGates, LiveMap, loadPlotly, onceRemoved, unpackSheet */

const MOST_SHEETS_KEPT = 100;
const unpacked = new Map();

/** A sheet, once sheet.js has received it. */
async function sheetNamed(name) {
  while (!window.gatesynthSheets?.has(name)) {
    await new Promise((arrived) => addEventListener("gatesynth-sheet", arrived, { once: true }));
  }
  const sheet = unpacked.get(name) ?? unpackSheet(window.gatesynthSheets.get(name));
  unpacked.delete(name); // A Map keeps its order, so the longest unused comes first.
  unpacked.set(name, sheet);
  if (unpacked.size > MOST_SHEETS_KEPT) {
    const [oldest] = unpacked.keys();
    unpacked.delete(oldest);
    window.gatesynthSheets.delete(oldest);
  }
  return sheet;
}

/**
 * The server may hear only the last of several quick edits, or answer an old one late. So each
 * report has a serial number and all that is still unanswered, and a scene says which it has seen.
 */
class Host {
  constructor(parent) {
    Object.assign(this, { parent, unanswered: {}, serial: 0 });
  }

  report(edit) {
    this.serial = Math.max(this.serial + 1, Date.now());
    this.unanswered = { ...this.unanswered, ...edit };
    this.send("edit", { serial: this.serial, ...this.unanswered });
  }

  async receive(data) {
    this.latest = data;
    const sheetsOf = (panel) => Promise.all(panel.sheets.map(sheetNamed));
    const [Plotly, ...sheets] = await Promise.all([
      loadPlotly(data.plotly, this.send),
      ...data.scene.panels.map(sheetsOf),
    ]);
    if (this.latest !== data) return;
    const current = data.serial >= this.serial;
    if (current) this.unanswered = {};
    const Kind = { AllGates, LiveMap }[data.kind];
    this.live ??= new Kind(this.parent, Plotly, (edit) => this.report(edit));
    this.live.show(data.scene, sheets, current);
  }

  close() {
    this.latest = null;
    this.live?.close();
    delete this.parent.gatesynthHost;
  }
}

export default function render({ data: [data], parentElement, setStateValue }) {
  const host = (parentElement.gatesynthHost ??= new Host(parentElement));
  host.send = setStateValue;
  host.receive(data).catch((error) => parentElement.append(String(error)));
  return onceRemoved(parentElement, () => host.close());
}
