// The ladder's rows: each solve of an iteration, with why it was kept, rejected or never computed.

import { EPSILON, gain } from "../dom/words.js";

export const ALPHAS = ["α<sub>p</sub>", "α<sub>d</sub>"];
export const STEP_NAMES = [`primal step ${ALPHAS[0]}`, `dual step ${ALPHAS[1]}`];

/**
 * @typedef {object} Rung A solve. Only a centrality corrector has a number, a start and aims.
 *   Each list holds the primal and the dual step length.
 * @property {string} name
 * @property {number[]} alphas
 * @property {boolean} kept
 * @property {number} [number]
 * @property {number[]} [before]
 * @property {number[]} [aims]
 *
 * @typedef {object} Ladder
 * @property {Rung[]} rungs
 * @property {string[]} opening The names of the solves that come before any centrality corrector.
 * @property {number} allowed
 * @property {number} epsilon
 * @property {boolean} either Whether the gain is that of the step that gains more.
 * @property {string | null} stop
 * @property {boolean} [plain] Gains only, where ε plays no part or has not been introduced.
 *
 * @typedef {object} Row
 * @property {string} name
 * @property {"plain" | "kept" | "rejected" | "aiming" | "waiting" | "never"} fate
 * @property {string} why
 * @property {Rung} [rung]
 * @property {number} [part] The step that `why` speaks of, if of one.
 */

/** @type {Record<string, string>} */
const NEVER = {
  full_step: "not computed: the step is already full",
  small_gain: `not computed: the last gain was less than ${EPSILON}`,
};

/**
 * Rows that have not happened yet are listed up to K, so that they give nothing away.
 * @param {Ladder} ladder
 * @param {number} landed How many rungs have been reached.
 * @param {boolean} aiming Whether the next is at its trial point.
 * @param {boolean} over Whether the iteration has ended.
 * @param {number} room For how many rows; those that did not happen are gathered to fit.
 * @returns {Row[]}
 */
export function rowsOf(
  { rungs, opening, allowed, epsilon, either, stop, plain },
  landed,
  aiming,
  over,
  room,
) {
  /** @type {Row[]} */
  const rows = rungs.slice(0, landed).map((rung) => ({
    name: rung.name,
    rung,
    fate: !rung.number ? "plain" : rung.kept ? "kept" : "rejected",
    why: rung.number ? verdict(rung, plain ? undefined : epsilon, either) : "",
    part: rung.before && rung.kept
      ? Math.max(lengthsCompared(rung.before, rung.alphas, either).part, 0)
      : 0,
  }));
  if (aiming) rows.push({ name: rungs[landed].name, rung: rungs[landed], fate: "aiming", why: "" });
  for (const name of opening.slice(rows.length)) rows.push({ name, fate: "waiting", why: "" });
  const next = rows.length - opening.length + 1;
  if (next <= allowed) {
    const why = over ? !plain && NEVER[stop ?? ""] || "not computed" : "";
    for (let number = next; number <= allowed; number++) {
      const gathers = number < allowed && rows.length >= room - 1;
      const name = gathers ? `Correctors ${number}–${allowed}` : `Corrector ${number}`;
      rows.push({ name, fate: over ? "never" : "waiting", why });
      if (gathers) break;
    }
  } else if (over && !plain && stop === "limit_reached") {
    rows.push({
      name: `Corrector ${next}`,
      fate: "never",
      why: `not computed: K = ${allowed} allows no more`,
    });
  }
  return rows;
}

/**
 * The two lengths whose difference is the gain. `part` is that step's, or −1 for the shorter.
 * @param {number[]} before
 * @param {number[]} after
 * @param {boolean} either
 */
export function lengthsCompared(before, after, either) {
  if (!either) return { part: -1, from: Math.min(...before), to: Math.min(...after) };
  const part = Number(after[1] - before[1] > after[0] - before[0]);
  return { part, from: before[part], to: after[part] };
}

/**
 * How far each step must get for a gain of ε. One must get there if `either`, and otherwise both.
 * @type {(before: number[], epsilon: number, either: boolean) => number[]}
 */
export const lengthsNeeded = (before, epsilon, either) =>
  before.map((own) => (either ? own : Math.min(...before)) + epsilon);

/**
 * @param {Rung} rung
 * @param {number | undefined} epsilon
 * @param {boolean} either
 */
function verdict({ before = [], alphas, kept, number }, epsilon, either) {
  const { part, from, to } = lengthsCompared(before, alphas, either);
  const amount = gain(from, to, epsilon ?? 0);
  let change = `${ALPHAS[part] ?? "α"} ${to > from ? "gains" : "loses"} ${amount.slice(1)}`;
  if (amount === "no gain") change = amount;
  else if (either && to < from) change = "both steps shrink";
  if (epsilon === undefined && kept) return change;
  const small = to > from && to - from < (epsilon ?? 0) && amount !== "no gain";
  if (small) change += `, under ${EPSILON}`;
  if (!kept) return `✗ <b>rejected</b>: ${change}`;
  return `✓ <b>kept</b>${number === 1 && to < from ? " as the first" : ""}: ${change}`;
}
