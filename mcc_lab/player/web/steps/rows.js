// The ladder's rows: each solve of an iteration, with why it was kept, rejected or never computed.

import { EPSILON, gain } from "../dom/words.js";

/**
 * @typedef {object} Rung A solve. Only a centrality corrector has a number, a start and an aim.
 * @property {string} name
 * @property {number} alpha
 * @property {boolean} kept
 * @property {number} [number]
 * @property {number} [before]
 * @property {number} [aim]
 *
 * @typedef {object} Ladder
 * @property {Rung[]} rungs
 * @property {string[]} opening The names of the solves that come before any centrality corrector.
 * @property {number} allowed
 * @property {number} epsilon
 * @property {string | null} stop
 * @property {boolean} [plain] Gains only, where ε plays no part or has not been introduced.
 *
 * @typedef {object} Row
 * @property {string} name
 * @property {"plain" | "kept" | "rejected" | "aiming" | "waiting" | "never"} fate
 * @property {string} why
 * @property {Rung} [rung]
 */

/** @type {Record<string, string>} */
const NEVER = {
  full_step: "not computed: the step is full",
  small_gain: `not computed: last gain under ${EPSILON}`,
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
  { rungs, opening, allowed, epsilon, stop, plain },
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
    why: !rung.number ? "" : plain ? gain(rung.before ?? 0, rung.alpha, 0) : verdict(rung, epsilon),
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
    rows.push({ name: `Corrector ${next}`, fate: "never", why: `not computed: K = ${allowed}` });
  }
  return rows;
}

/**
 * @param {Rung} rung
 * @param {number} epsilon
 */
function verdict({ before = 0, alpha, kept, number }, epsilon) {
  const gained = gain(before, alpha, epsilon);
  if (alpha - before >= epsilon) return `✓ <b>kept</b>: ${gained}`;
  const short = alpha < before ? gained : `${gained}, under ${EPSILON}`;
  if (!kept) return `✗ <b>rejected</b>: ${short}`;
  return number === 1 ? `✓ <b>kept</b> as the first: ${gained}` : `✓ <b>kept</b>: ${short}`;
}
