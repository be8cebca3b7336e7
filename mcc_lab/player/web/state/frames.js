// Where the player stands on a timeline, and moving along it.

/** @import { Json, Panel, Tick } from "../document/types.js" */
/** @import { PlayerStore, State } from "./state.js" */
import { holdIteration } from "../whatif/actions.js";
import { liveOf } from "../whatif/live.js";
import { indexNear } from "./ticks.js";

/** @type {(state: State) => Tick[]} */
export const ticksOf = (state) => liveOf(state)?.ticks ?? state.scene.timeline;

/** @type {(state: State) => number} */
export const indexOf = (state) =>
  liveOf(state)?.index ?? indexNear(state.scene.timeline, state.frame, state.scene.opening);

/** @type {(state: State) => Tick | undefined} */
export const tickOf = (state) => ticksOf(state)[indexOf(state)];

/** @type {(state: State) => number} */
export const selectedOf = ({ scene, selected }) =>
  selected === null ? -1 : scene.limits?.keys.indexOf(selected) ?? -1;

/**
 * What a panel shows now: sent by Python or, on What-if, worked out here.
 * @param {State} state
 * @param {Panel} panel
 * @returns {Json}
 */
export function viewOf(state, panel) {
  const live = panel.fixed.live && liveOf(state);
  if (live) return live.view(panel.fixed.live);
  const index = Math.max(indexOf(state), 0);
  return panel.views[Math.min(panel.at?.[index] ?? index, panel.views.length - 1)];
}

/**
 * @param {PlayerStore} store
 * @param {number} index
 * @param {Partial<State>} more
 */
export function goTo(store, index, more = {}) {
  const { state } = store;
  const ticks = ticksOf(state);
  const tick = ticks[Math.max(0, Math.min(index, ticks.length - 1))];
  if (!tick) return;
  const live = liveOf(state);
  if (live && tick.iteration !== live.iteration) return holdIteration(store, tick.iteration);
  const { alpha: _, ...choices } = state.choices;
  store.set({
    frame: tick.key,
    gliding: false,
    playing: false,
    choices: "alpha" in state.choices ? choices : state.choices,
    ...more,
  });
}

/**
 * A held iteration's beats go round, so that a clicker never leaves it.
 * @param {PlayerStore} store
 * @param {number} by
 * @param {Partial<State>} more
 */
export function step(store, by, more = { gliding: true }) {
  const wanted = indexOf(store.state) + by;
  const live = liveOf(store.state);
  if (!live) return goTo(store, wanted, more);
  const { first, count } = live;
  goTo(store, first + (wanted - first + count) % count, more);
}

/**
 * To the end of the next iteration, or of the one before.
 * @param {PlayerStore} store
 * @param {number} by
 */
export function stepIteration(store, by) {
  const ticks = ticksOf(store.state);
  const index = indexOf(store.state);
  const live = liveOf(store.state);
  if (live) {
    const beside = by < 0 ? live.first - 1 : live.first + live.count;
    return void (ticks[beside] && goTo(store, beside));
  }
  if (!ticks.length) return;
  const atEnd = ticks[index + 1]?.iteration !== ticks[index].iteration;
  const iteration = ticks[index].iteration + (by < 0 ? -1 : Number(atEnd));
  goTo(store, ticks.findLastIndex((tick) => tick.iteration <= iteration), { gliding: true });
}

/**
 * @param {PlayerStore} store
 * @param {boolean} last
 */
export function goToEnd(store, last) {
  const live = liveOf(store.state);
  const [first, count] = live ? [live.first, live.count] : [0, ticksOf(store.state).length];
  goTo(store, last ? first + count - 1 : first);
}
