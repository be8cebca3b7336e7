// Getting to the What-if page, and what can be asked for there.

/** @import { PlayerStore, State } from "../state/state.js" */
import { choicesOf } from "../state/choices.js";
import { indexNear } from "../state/ticks.js";
import { SLIDERS } from "./words.js";

/**
 * The run that would be held: the last one of the scene that has correctors, or else its last.
 * @param {State} state
 */
export function whatIfOf({ scene, host }) {
  if (!host.request || scene.card) return;
  return (scene.runs.findLast(({ method }) => method === "mcc") ?? scene.runs.at(-1))?.what_if;
}

/** @param {PlayerStore} store */
export function openWhatIf(store) {
  const { scene, frame, host } = store.state;
  const tick = scene.timeline[indexNear(scene.timeline, frame, scene.opening)];
  const held = tick && { frame: String(Math.max(tick.iteration, 1)) };
  host.request?.({ ...whatIfOf(store.state), ...held });
}

/**
 * An exported file has the factors of many iterations; the app is sent one at a time.
 * @param {PlayerStore} store
 * @param {number} iteration
 */
export function holdIteration(store, iteration) {
  const { scene, host, choices } = store.state;
  const frame = String(iteration);
  if (iteration in scene.held?.iterations) store.set({ frame, targets: new Map(), gliding: false });
  else host.request?.({ page: "what-if", frame, ...choices });
}

/** @param {PlayerStore} store */
export function resetSliders(store) {
  const kept = Object.entries(store.state.choices)
    .filter(([id]) => !SLIDERS.includes(id) && id !== "alpha");
  store.set({ choices: Object.fromEntries(kept), targets: new Map(), gliding: false });
}

/** @param {PlayerStore} store */
export function openRace({ state }) {
  const choices = choicesOf(state);
  const settings = Object.fromEntries(SLIDERS.map((id) => [id.replace("try-", ""), choices[id]]));
  const sides = { "left-method": "pc", "right-method": "mcc" };
  state.host.request?.({ page: "compare", view: "race", ...sides, ...settings });
}
