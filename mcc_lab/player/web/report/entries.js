// The pictures of the report. They are kept in the browser, and every tab sees the same.

/** @import { Kept } from "../state/shelf.js" */
import { shelf } from "../state/shelf.js";

/**
 * `title` and `figures` are markup; `study` and the student's `note` are text.
 * @typedef {Kept & {title: string, study: string, svg: string, figures: string[], link: string,
 *   note: string}} Entry
 */

const kept = shelf("report");
/** @type {Map<string, Kept>} What the browser would not keep, which lasts until the page closes. */
const unkept = new Map();

export const isAllKept = () => !unkept.size;

export async function entries() {
  const stored = await kept.all().catch(() => []);
  const all = [...stored.filter(({ key }) => !unkept.has(key)), ...unkept.values()];
  return /** @type {Entry[]} */ (all.sort((one, other) => one.time - other.time));
}

/** @param {Entry} entry */
export async function save(entry) {
  await kept.put(entry).catch(() => unkept.set(entry.key, entry));
}

/** @param {Entry} entry */
export async function remove({ key }) {
  unkept.delete(key);
  await kept.remove(key).catch(() => {});
}
