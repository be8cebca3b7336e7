// Finding a frame by its name in links, such as 3-trial2.

/** @import { Tick } from "../document/types.js" */

/** @type {Record<string, number>} */
const RANKS = { before: -1, newton: 0, predictor: 0, mehrotra: 1, update: 99 };

/**
 * Orders the beats of any method within an iteration. An iteration alone means its end.
 * @param {string} key
 */
function rankOf(key) {
  const [, beat = "update", number = ""] = /^\d+-([a-z]+)(\d*)$/.exec(key) ?? [];
  return number ? 2 * Number(number) + Number(beat === "corrector") : RANKS[beat] ?? 0;
}

/**
 * The same beat if the run has it; or else the last one before it in that iteration.
 * @param {Tick[]} ticks
 * @param {string} key
 * @param {string} fallback For a key that names no iteration.
 */
export function indexNear(ticks, key, fallback) {
  const wanted = /^\d/.test(key) ? key : fallback;
  const exact = ticks.findIndex((tick) => tick.key === wanted);
  if (exact >= 0) return exact;
  const [iteration, rank] = [parseInt(wanted, 10), rankOf(wanted)];
  const before = ticks.findLastIndex((tick) =>
    tick.iteration < iteration || (tick.iteration === iteration && rankOf(tick.key) <= rank)
  );
  return Math.max(before, ticks.findIndex((tick) => tick.iteration === iteration), 0);
}
