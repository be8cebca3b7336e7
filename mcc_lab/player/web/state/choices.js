// Controls and sliders: what is chosen, and choosing.

/** @import { Choices, Control, Dial, Scene } from "../document/types.js" */
/** @import { PlayerStore, State } from "./state.js" */
import { remembered } from "./store.js";

/** @type {(scene: Scene) => (Control | Dial)[]} */
export const controlsOf = (scene) => [
  ...scene.controls,
  ...scene.dials,
  ...scene.panels.flatMap((panel) => panel.controls),
];

/** @type {(scene: Scene) => Choices} */
export const defaultsOf = remembered((/** @type {Scene} */ scene) => ({
  ...Object.fromEntries(controlsOf(scene).map((control) => [control.id, control.chosen])),
  ...scene.presets,
}));

const withDefaults = remembered((/** @type {Scene} */ scene, /** @type {Choices} */ choices) => ({
  ...defaultsOf(scene),
  ...choices,
}));

/** @type {(state: State) => Choices} */
export const choicesOf = ({ scene, choices }) => withDefaults(scene, choices);

/**
 * @param {PlayerStore} store
 * @param {string} id
 * @param {string} value
 */
export function choose(store, id, value) {
  const { scene, host, choices, targets } = store.state;
  if (controlsOf(scene).some((control) => control.id === id && control.asks_server)) {
    return host.request?.({ [id]: value });
  }
  store.set({
    choices: { ...choices, [id]: value },
    targets: id === "targets" ? new Map() : targets,
    gliding: false,
  });
}

/**
 * To the next choice of a control that the scene has.
 * @param {PlayerStore} store
 * @param {string} id
 */
export function cycle(store, id) {
  const control = controlsOf(store.state.scene).find((each) => each.id === id);
  if (!control || !("choices" in control)) return;
  const values = Object.keys(control.choices);
  choose(store, id, values[(values.indexOf(choicesOf(store.state)[id]) + 1) % values.length]);
}

/**
 * A slider's place, also while a rule such as "adaptive" stands in for its number.
 * @param {Dial} dial
 * @param {string} chosen
 */
export function placeOf(dial, chosen) {
  const value = parseFloat(chosen);
  return Number.isFinite(value) ? value : dial.resting;
}

/**
 * @param {PlayerStore} store
 * @param {string} name Such as "delta", for whichever slider of that name the scene has.
 * @param {number} by
 */
export function nudge(store, name, by) {
  const dial = store.state.scene.dials.find(({ id }) => id === name || id === `try-${name}`);
  if (!dial) return;
  // About twenty presses from end to end.
  const stride = dial.step * Math.max(Math.round((dial.highest - dial.lowest) / dial.step / 20), 1);
  const fine = name === "epsilon" ? 0.01 : stride;
  const moved = placeOf(dial, choicesOf(store.state)[dial.id]) + by * fine;
  const value = Math.min(Math.max(moved, dial.lowest), dial.highest);
  choose(store, dial.id, String(Number(value.toFixed(6))));
}
