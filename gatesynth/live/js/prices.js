// Every layer at any r or strength, from the sheets of a few anchors. methods/sheets.py has the
// mathematics, and the tests hold the two together.

import { boundBetween, gapOf, speedLimit } from "./proofs.js";
import { Grid, pulseAt } from "./sheets.js";

const OUTSIDE_GROUP = -1;
export const IMPOSSIBLE = "impossible with these controls";

/** The price less the penalty. */
function controlCost(fixed, coupled, power, q) {
  return power === 1 ? fixed + q * coupled : Math.sqrt(fixed + q * q * coupled);
}

const placeTables = new WeakMap();

/** For each point of the host's grid, its place in another sheet, or −1. */
function placesIn(host, sheet) {
  if (!placeTables.has(host)) placeTables.set(host, new WeakMap());
  const tables = placeTables.get(host);
  if (!tables.has(sheet)) {
    const columns = Array.from(host.x, (a) => sheet.x.indexOf(a));
    const rows = Array.from(host.y, (b) => sheet.y.indexOf(b));
    const places = rows.flatMap((j) =>
      columns.map((i) => (i < 0 || j < 0 ? -1 : j * sheet.x.length + i)),
    );
    tables.set(sheet, Int32Array.from(places));
  }
  return tables.get(sheet);
}

/** The cheapest of the sheets' pulses at each point, on the grid of the anchor nearest to q. */
export class Frame extends Grid {
  /**
   * @param {Sheet[]} sheets
   * @param {number} power
   * @param {number} q
   * @param {number} negligible A smaller cost is rounding.
   */
  constructor(sheets, power, q, negligible = 0) {
    const distance = (sheet) => Math.abs(Math.log(sheet.q / q));
    const host = sheets.reduce((best, sheet) => (distance(sheet) < distance(best) ? sheet : best));
    super(host);
    Object.assign(this, { sheets, power, q, negligible, onDevice: "shares" in host });
    this.source = host.source;
    this.greyMeans = host.source.includes(OUTSIDE_GROUP) ? IMPOSSIBLE : "";
    this.places = sheets.map((sheet) => placesIn(host, sheet));
    this.cost = new Float64Array(host.source.length).fill(Infinity);
    this.winner = new Int8Array(host.source.length).fill(sheets.indexOf(host));
    sheets.forEach(({ grids: { fixed, coupled, penalty } }, s) => {
      if (this.onDevice && sheets[s].q > q) return;
      const places = this.places[s];
      for (let point = 0; point < places.length; point++) {
        const at = places[point];
        if (at < 0) continue;
        const price = controlCost(fixed[at], coupled[at], power, q) + penalty[at];
        if (price < this.cost[point]) {
          this.cost[point] = price;
          this.winner[point] = s;
        }
      }
    });
  }

  /** Whether the point is proven to have no cost. */
  isGrey(point) {
    return this.source[point] === OUTSIDE_GROUP;
  }

  /** A layer at a point; NaN where it needs a pulse and there is none. */
  value(layer, point) {
    if (this.isGrey(point)) return NaN;
    const cost = this.cost[point] < Infinity ? this.cost[point] : NaN;
    if (layer === "cost") return cost;
    if (layer === "lower_bound") return this.proof(this.bounds(point)).bound;
    if (layer === "gap") return gapOf(cost, this.value("lower_bound", point), this.negligible);
    if (layer === "control_cost") return cost - this.value("penalty", point);
    if (layer === "penalty_share") return this.value("penalty", point) / Math.max(cost, 1e-9);
    const s = this.winner[point];
    return this.sheets[s].grids[layer][this.places[s][point]];
  }

  /**
   * All that is known of one gate, for its card.
   * @param {number} point Its place in the frame, or −1 if only the pin knows it.
   * @param {Pin | null} pin
   * @returns {Gate}
   */
  gate(point, { system }, pin = null, bounds = this.bounds(point)) {
    const impossible = this.isGrey(point) || Boolean(pin?.impossible);
    const own = point < 0 || impossible ? [] : this.candidates(point, system.controls.length);
    const best = this.cheapest([...(pin?.candidates ?? []), ...own]);
    const proof = this.proof(impossible ? [] : [...(pin?.bounds ?? []), ...bounds]);
    const [cost, penalty] = [best?.cost ?? NaN, best?.penalty ?? NaN];
    const values = { cost, penalty, lower_bound: impossible ? NaN : proof.bound };
    values.gap = gapOf(cost, proof.bound, this.negligible);
    const ignoringPhase = this.cheapest(pin?.ignoringPhase ?? []);
    return { status: "", checks: "", ...pin, impossible, best, proof, values, ignoringPhase };
  }

  /** @param {Candidate[]} candidates */
  cheapest(candidates) {
    const { power, q, negligible } = this;
    const cleaned = (value) => (value > negligible ? value : 0);
    const priced = candidates.filter(({ strength }) => strength <= q).map((each) => {
      const cost = controlCost(each.fixed, each.coupled, power, q) + each.penalty;
      return { ...each, cost: cleaned(cost), penalty: cleaned(each.penalty) };
    });
    return priced.sort((one, other) => one.cost - other.cost)[0];
  }

  /** @param {Bound[]} known */
  proof(known) {
    return (this.onDevice ? speedLimit : boundBetween)(known, this.q);
  }

  /** @returns {Bound[]} */
  bounds(point) {
    return this.sheets.flatMap((sheet, s) => {
      const at = this.places[s][point] ?? -1;
      return at < 0 ? [] : [[sheet.q, sheet.grids.lower_bound[at], sheet.grids.argument?.[at]]];
    });
  }

  /** @returns {Candidate[]} The winner at a point, if there is one. */
  candidates(point, controls) {
    if (this.cost[point] === Infinity) return [];
    const sheet = this.sheets[this.winner[point]];
    const at = this.places[this.winner[point]][point];
    const { fixed, coupled, penalty } = sheet.grids;
    const terms = { fixed: fixed[at], coupled: coupled[at], penalty: penalty[at] };
    return [{ ...terms, ...pulseAt(sheet, at, controls), strength: this.onDevice ? sheet.q : 0 }];
  }
}
