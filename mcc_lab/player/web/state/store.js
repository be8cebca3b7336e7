// One state, changed through one function. A view names the fields that it draws.

/** @template {object} S */
export class Store {
  /** @type {{fields: (keyof S)[], listener: (state: S) => void, seen?: S, atOnce: boolean}[]} */
  #watchers = [];
  #scheduled = false;
  #schedule;
  #state;

  /**
   * @param {S} state
   * @param {(draw: () => void) => unknown} schedule
   */
  constructor(state, schedule) {
    this.#state = state;
    this.#schedule = schedule;
  }

  /** @returns {Readonly<S>} */
  get state() {
    return this.#state;
  }

  /**
   * However fast the changes come, only the newest state is drawn.
   * @param {Partial<S>} changes
   */
  set(changes) {
    this.#state = { ...this.#state, ...changes };
    this.#notify(true);
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#schedule(() => {
      this.#scheduled = false;
      this.#notify(false);
    });
  }

  /**
   * @param {(keyof S)[]} fields
   * @param {(state: S) => void} listener
   * @param {boolean} atOnce Without waiting for the next screen refresh.
   */
  watch(fields, listener, atOnce = false) {
    this.#watchers.push({ fields, listener, atOnce });
  }

  /** @param {boolean} atOnce */
  #notify(atOnce) {
    for (const watcher of this.#watchers) {
      const { seen, fields } = watcher;
      if (watcher.atOnce !== atOnce) continue;
      if (seen && fields.every((field) => seen[field] === this.#state[field])) continue;
      watcher.seen = this.#state;
      watcher.listener(this.#state);
    }
  }
}

/**
 * Remembers the last result for as long as the arguments stay the same objects.
 * @template {any[]} A, R
 * @param {(...args: A) => R} compute
 * @returns {(...args: A) => R}
 */
export function remembered(compute) {
  /** @type {{args: A, result: R} | undefined} */
  let last;
  return (...args) => {
    const before = last;
    if (before && args.every((each, i) => each === before.args[i])) return before.result;
    last = { args, result: compute(...args) };
    return last.result;
  };
}
