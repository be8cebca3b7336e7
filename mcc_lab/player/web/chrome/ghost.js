// What a changed setting did to the whole run.

/** @import { RunSummary } from "../document/types.js" */
import { tinted } from "../dom/words.js";

/**
 * Such as "K 4 → 1: 11 → 15 iterations", for each run whose settings have changed.
 * @param {RunSummary[]} before
 * @param {RunSummary[]} now
 */
export function ghostLine(before, now) {
  return now.flatMap((run, i) => {
    const old = before[i];
    const changes = Object.entries(run.settings)
      .filter(([name, value]) => name in (old?.settings ?? {}) && old.settings[name] !== value)
      .map(([name, value]) => `${name} ${old.settings[name]} → ${value}`.trim());
    if (!changes.length) return [];
    /** @type {(each: RunSummary) => string} */
    const effort = ({ iterations, failure }) =>
      failure ? `${failure} at ${iterations}` : `${iterations}`;
    const result = tinted(`${effort(old)} → ${effort(run)} iterations`, run.method);
    return [`${run.side}${changes.slice(0, 2).join(", ")}: ${result}`];
  }).join(" · ");
}
