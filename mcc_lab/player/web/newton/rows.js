// The table of one beat: a row for each limit. It can be sorted, and written as CSV.

/** @import { Scene } from "../document/types.js" */
/** @import { Common, Shown } from "./types.js" */
import { remembered } from "../state/store.js";
import { pullOf } from "./shown.js";

/**
 * @typedef {object} Column
 * @property {string} id Also its heading in the CSV.
 * @property {string} heading
 * @property {(limit: number) => number} at NaN where this beat has no such number.
 */

/** For each limit, its place among those that the other pictures draw, or −1. */
export const placesOf = remembered((/** @type {Scene} */ scene, /** @type {Common} */ common) => {
  const places = new Map(scene.limits?.keys.map((key, place) => [key, place]));
  return Int32Array.from(common.keys, (key) => places.get(key) ?? -1);
});

/**
 * The step at which a limit's slack (part 0) or multiplier (part 1) has all but reached zero.
 * @type {(shown: Shown, part: number, limit: number) => number}
 */
export function allowed({ common, system, step }, part, limit) {
  if (!step) return NaN;
  const rate = step.direction[part][limit] / (part ? system.multipliers : system.slacks)[limit];
  return rate < 0 ? common.fraction / -rate : Infinity;
}

/** @type {(shown: Shown) => Column[]} */
export function columnsOf(shown) {
  const { system: { slacks, multipliers }, solve, step, beat } = shown;
  /** @type {(values: Float64Array | undefined) => Column["at"]} */
  const from = (values) => (limit) => values?.[limit] ?? NaN;
  /** @type {Column[]} */
  const ofThePoint = [
    { id: "s", heading: "s", at: from(slacks) },
    { id: "pi", heading: "π", at: from(multipliers) },
    { id: "product", heading: "Product", at: (i) => slacks[i] * multipliers[i] },
  ];
  if (!step) return ofThePoint;
  /** @type {Column["at"]} */
  const newProduct = (i) =>
    (slacks[i] + step.alphas[0] * step.direction[0][i]) *
    (multipliers[i] + step.alphas[1] * step.direction[1][i]);
  return [
    ...ofThePoint,
    beat === "update"
      ? { id: "new_product", heading: "New product", at: newProduct }
      : { id: "trial_product", heading: "Trial product", at: from(solve?.trial) },
    { id: "target", heading: "Target", at: from(solve?.targets) },
    { id: "delta_s", heading: "Δs", at: from(step.direction[0]) },
    { id: "delta_pi", heading: "Δπ", at: from(step.direction[1]) },
    {
      id: "step_allowed",
      heading: "Step allowed",
      at: (i) => Math.min(allowed(shown, 0, i), allowed(shown, 1, i)),
    },
  ];
}

/**
 * The limits by a column, or else in the order of H's rows.
 * @param {Shown} shown
 * @param {{by: string, falling: boolean}} sorting
 */
export function sorted(shown, { by, falling }) {
  const limits = Array.from(shown.common.order);
  const column = columnsOf(shown).find(({ id }) => id === by);
  const values = Float64Array.from(limits, (_, limit) => column?.at(limit) ?? NaN);
  limits.sort((one, other) => values[one] - values[other] || 0);
  return falling ? limits.reverse() : limits;
}

/**
 * With every digit, and with what the screen has no room for.
 * @type {(shown: Shown, limits: number[]) => string}
 */
export function csvOf(shown, limits) {
  const { common: { names, order }, system, solve } = shown;
  const rows = new Int32Array(order.length);
  order.forEach((limit, row) => rows[limit] = row + 1);
  /** @type {Omit<Column, "heading">[]} */
  const columns = [
    ...columnsOf(shown),
    { id: "primal_step_allowed", at: (i) => allowed(shown, 0, i) },
    { id: "dual_step_allowed", at: (i) => allowed(shown, 1, i) },
    { id: "rhs", at: (i) => solve ? pullOf(system, solve, i) : NaN },
    { id: "mu", at: () => solve?.mu ?? NaN },
    { id: "row_of_H", at: (i) => rows[i] },
  ];
  /** @type {(value: number) => string} */
  const digits = (value) => Number.isNaN(value) ? "" : String(value).replace("Infinity", "inf");
  const lines = limits.map((limit) => [
    `"${names[limit].replaceAll('"', '""')}"`,
    ...columns.map(({ at }) => digits(at(limit))),
  ]);
  return [["limit", ...columns.map(({ id }) => id)], ...lines, []].join("\r\n");
}
