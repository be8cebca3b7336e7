// Keeping a race supplied with runs, and in step with its scene and its choices.

/** @import { PlayerStore, State } from "../state/state.js" */
/** @import { Race } from "./race.js" */
import { choicesOf } from "../state/choices.js";
import { refresh, spelled, togglePlay } from "./actions.js";
import { NAMES, spent } from "./book.js";
import { raceOf } from "./race.js";
import { Supply } from "./supply.js";

/**
 * @param {PlayerStore} store
 * @param {HTMLElement} root
 */
export function watchRace(store, root) {
  const supply = new Supply(() => refresh(store));
  /** @type {{race: Race, state: State} | undefined} */
  let last;
  store.watch(["scene", "choices", "epoch"], (state) => {
    const [race, earlier] = [raceOf(state.scene), last];
    if (!race && !earlier) return;
    last = race && { race, state };
    if (race && race !== earlier?.race) enter(store, race, earlier);
    else if (race && earlier) followChoices(store, race, earlier.state);
    const choices = choicesOf(store.state);
    const missing = race?.missing(choices, race.hand in race.data.setting ? race.hand : "") ?? [];
    if (race && !missing.length) race.trouble = "";
    supply.want(race, missing, state.host);
    tellPrograms(root, race, store.state);
  }, true);
  store.set({});
}

/**
 * A new scene comes from the sidebar. The run before stays in grey, and the
 * scene's setting holds, unless the sliders have moved and the server has not heard of it.
 * @param {PlayerStore} store
 * @param {Race} race
 * @param {{race: Race, state: State} | undefined} earlier
 */
function enter(store, race, earlier) {
  const { scene, choices, host } = store.state;
  race.share = choicesOf(store.state).race === "start" ? 0 : 1;
  race.before = undefined;
  if (!earlier || !race.data.fingerprint || scene.subject !== earlier.state.scene.subject) return;
  const [, run] = earlier.race.runs(earlier.race.setting(choicesOf(earlier.state)));
  const differs = String(race.data.runs[1].worst) !== String(run?.worst);
  if (run && differs && race.data.topic === earlier.race.data.topic) race.before = { run };
  const unheard = NAMES.filter((name) =>
    name in choices && race.data.setting[name] === earlier.race.data.setting[name] &&
    choices[name] !== String(race.data.setting[name])
  );
  const others = Object.entries(choices).filter(([id]) =>
    !NAMES.includes(id) || unheard.includes(id)
  );
  store.set({ choices: Object.fromEntries(others) });
  if (unheard.length) host.keep?.(spelled(race.setting(choicesOf(store.state))));
}

/**
 * A card's answer plays the race that its question held at the start line, or moves its sliders.
 * @param {PlayerStore} store
 * @param {Race} race
 * @param {State} before
 */
function followChoices(store, race, before) {
  const [old, now] = [choicesOf(before), choicesOf(store.state)];
  const answered = store.state.revealed && !before.revealed;
  if (store.state.revealed !== before.revealed) {
    const [, run] = race.runs(race.setting(old));
    race.before = answered && run ? { run, setting: race.setting(old) } : undefined;
  }
  if (old.race === now.race) return;
  [race.share, race.playing] = [now.race === "start" ? 0 : 1, false];
  if (answered && race.share && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
    togglePlay(store);
  }
}

/**
 * The attributes that docs/race.md promises. They change at once, ahead of the picture.
 * @param {HTMLElement} root
 * @param {Race | undefined} race
 * @param {State} state
 */
function tellPrograms(root, race, state) {
  const choices = choicesOf(state);
  const setting = race?.setting(choices);
  const run = setting && race?.runs(setting)[1];
  const told = {
    ready: race && !race.missing(choices).length ? "true" : "",
    settings: setting ? JSON.stringify(setting) : "",
    iterations: run ? String(spent(run, "iterations")) : "",
  };
  for (const [name, value] of Object.entries(told)) {
    if (!value) delete root.dataset[name];
    else if (root.dataset[name] !== value) root.dataset[name] = value;
  }
}
