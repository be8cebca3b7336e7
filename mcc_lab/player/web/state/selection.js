// The one limit that all views point at.

/** @import { PlayerStore } from "./state.js" */
import { selectedOf, viewOf } from "./frames.js";

/**
 * @param {PlayerStore} store
 * @param {number} limit −1 clears the selection.
 */
export function select(store, limit) {
  store.set({ selected: store.state.scene.limits?.keys[limit] ?? null, gliding: false });
}

/** @param {PlayerStore} store */
export function selectBlocker(store) {
  const panel = store.state.scene.panels.findLast(({ kind }) => kind === "products");
  if (panel) select(store, viewOf(store.state, panel).blockers[0]?.limit ?? -1);
}

/**
 * @param {PlayerStore} store
 * @param {number} by
 */
export function selectNeighbour(store, by) {
  const count = store.state.scene.limits?.keys.length;
  const from = Math.max(selectedOf(store.state), by < 0 ? 0 : -1);
  if (count) select(store, (from + by + count) % count);
}
