// Edits as a link spells them, and as a map from a target such as "bus.4.pd" to its value.

/** @param {string} text */
export function parseEdits(text) {
  return new Map(
    text.split(",").filter(Boolean).map((edit) => {
      const [target, value] = edit.split("=");
      return [target, Number(value.replace("inf", "Infinity"))];
    }),
  );
}

/** @type {(edits: Map<string, number>) => string} */
export const spellEdits = (edits) =>
  [...edits].map(([target, value]) =>
    `${target}=${String(value).replace("Infinity", "inf").replace("+", "")}`
  ).join();

/**
 * The newest edit goes last. Going back to the file's value, or to none, undoes the edit.
 * @param {Map<string, number>} edits
 * @param {string} target
 * @param {number} [value]
 * @param {number} [inFile]
 */
export function withEdit(edits, target, value, inFile) {
  const next = new Map(edits);
  next.delete(target);
  return value === undefined || value === inFile ? next : next.set(target, value);
}
