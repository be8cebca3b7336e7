// What follows the held iteration without drawing it.

/** @import { PlayerStore } from "../state/state.js" */
import { liveOf } from "./live.js";

const SLICE_MILLISECONDS = 8;
const SLICES_A_REDRAW = 6;

/**
 * The step that the iteration would take, for programs to read.
 * @param {PlayerStore} store
 * @param {HTMLElement} root
 */
export function markStep(store, root) {
  store.watch(["scene", "frame", "choices", "targets"], (state) => {
    const alphas = liveOf(state)?.moment.tried.step.alphas;
    ["data-alpha-primal", "data-alpha-dual"].forEach((name, part) =>
      alphas ? root.setAttribute(name, String(alphas[part])) : root.removeAttribute(name)
    );
  }, true);
  store.set({});
}

/**
 * Refines the curves over δ in slices, between which the hand's events get through.
 * @param {PlayerStore} store
 */
export function workOnCurves(store) {
  let timer = 0;
  /** @param {number} slice */
  const work = (slice) => {
    const live = liveOf(store.state);
    if (live?.moment.choices.show !== "curves" || live.moment.curves().finished) return;
    const curves = live.moment.curves();
    curves.advance(SLICE_MILLISECONDS);
    if (curves.finished || slice % SLICES_A_REDRAW === 0) {
      store.set({ epoch: store.state.epoch + 1 });
    }
    timer = setTimeout(() => work(slice + 1), 0);
  };
  store.watch(["scene", "frame", "choices"], () => {
    clearTimeout(timer);
    timer = setTimeout(() => work(1), 20);
  });
}
