// Where the introduction stands. Python sends its stops, each with a frame and one picture.

/** @import { Json } from "../document/types.js" */
/** @import { PlayerStore, State } from "../state/state.js" */

/** @type {(state: State) => Json[]} */
export const stopsOf = ({ scene }) =>
  scene.panels.find(({ kind }) => kind === "intro")?.fixed.stops ?? [];

/** @type {(state: State) => Json | undefined} */
export const stopOf = (state) => stopsOf(state)[state.intro];

/**
 * Past the last stop the run is the visitor's own, from the frame that is on screen.
 * @param {PlayerStore} store
 * @param {number} index
 */
export function showStop(store, index) {
  const stop = stopsOf(store.state)[Math.max(index, 0)];
  if (!stop) return store.set({ intro: -1 });
  store.set({ intro: Math.max(index, 0), frame: stop.frame, gliding: true, playing: false });
}

/** @param {PlayerStore} store */
export function begin(store) {
  store.set({ sheet: null, selected: null, choices: {}, filling: null });
  showStop(store, 0);
}
