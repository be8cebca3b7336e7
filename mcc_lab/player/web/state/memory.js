// Small things that the browser remembers, where it is allowed to: a sandboxed frame is not.

/** @typedef {"localStorage" | "sessionStorage"} Place For good, or as long as the tab lasts. */

/**
 * @param {string} name
 * @param {Place} [place]
 */
export function recall(name, place = "localStorage") {
  try {
    return globalThis[place].getItem(`mcc-lab ${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 * @param {Place} [place]
 */
export function retain(name, value, place = "localStorage") {
  try {
    globalThis[place].setItem(`mcc-lab ${name}`, value);
  } catch {
    // Nothing depends on it but the next visit.
  }
}
