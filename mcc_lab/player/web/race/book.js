// The runs that have arrived, and what they add up to.

/** @import { Entry, Run, Setting, Value } from "./types.js" */

export const NAMES = ["K", "delta", "epsilon"];

/**
 * The effort on one study, or on several. The mean and the range leave out the failures.
 * @typedef {{mean: number, least: number, most: number, failed: number, count: number,
 *   efforts: number[]}} Tally
 */

/** @type {(study: number, setting?: Setting) => Entry} */
export const entryOf = (study, setting) => [study, ...setting ? NAMES.map((n) => setting[n]) : []];

/** @type {(run: Run, axis: string) => number} */
export const spent = ({ work }, axis) => axis === "work" ? work[work.length - 1] : work.length - 1;

/** @type {(run: Run, axis: string) => number} */
export const effort = (run, axis) => run.failure ? Infinity : spent(run, axis);

/** @type {(text: string) => Value} */
export const valueOf = (text) => Number.isNaN(Number(text)) ? text : Number(text);

/**
 * Each once: the numbers in order, and then any rule.
 * @param {Value[]} values
 */
export function inOrder(values) {
  /** @type {(value: Value) => number} */
  const place = (value) => typeof value === "number" ? value : Number.MAX_VALUE;
  return [...new Set(values)].sort((one, other) => place(one) - place(other));
}

export class Book {
  /** @type {Map<string, Run>} */
  #runs = new Map();

  /** @param {Run} run */
  add(run) {
    this.#runs.set(String(run.entry), run);
  }

  /** @param {Entry} entry */
  get(entry) {
    return this.#runs.get(String(entry));
  }

  /**
   * Nothing until every one of the studies is solved, since a part would pass for the whole.
   * @param {number[]} studies
   * @param {Setting | undefined} setting Of the second run. Without it, the first run's tally.
   * @param {string} axis
   * @returns {Tally | undefined}
   */
  tally(studies, setting, axis) {
    const efforts = [];
    for (const study of studies) {
      const run = this.get(entryOf(study, setting));
      if (!run) return;
      efforts.push(effort(run, axis));
    }
    const finished = efforts.filter(Number.isFinite);
    return {
      mean: finished.length
        ? finished.reduce((sum, each) => sum + each) / finished.length
        : Infinity,
      least: Math.min(...finished),
      most: Math.max(...finished),
      failed: efforts.length - finished.length,
      count: efforts.length,
      efforts,
    };
  }
}
