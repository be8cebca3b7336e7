// One forward key: question, answer, next card, next lesson. The back key undoes it.

/** @import { Json, Scene } from "../document/types.js" */
/** @import { PlayerStore, State } from "../state/state.js" */

/** @type {(state: State) => boolean} */
export const isAsking = ({ scene, revealed }) => Boolean(scene.card?.asks) && !revealed;

/**
 * The cards that the forward key leads through from here: the course, or one lecture.
 * @param {State} state
 */
export function trackOf({ content: { course }, card }) {
  const here = course.find(({ key }) => key === card);
  return course.filter(({ track }) => track === here?.track);
}

/**
 * A card as it opens, or as its answer leaves it.
 * @param {Scene} scene
 * @param {boolean} revealed
 * @returns {Partial<State>}
 */
function staged(scene, revealed) {
  const shown = revealed && scene.card?.asks;
  return {
    scene,
    card: scene.id,
    revealed: Boolean(shown),
    frame: shown ? scene.card?.answerFrame : "",
    choices: shown ? scene.card?.answerChoices : {},
    selected: scene.selection,
    targets: new Map(),
    ghost: null,
    picked: -1,
    playing: false,
    gliding: false,
  };
}

/**
 * A card that the server has sent. A quick hand may already have asked for a later one.
 * @param {State} before
 * @param {Scene} scene
 * @param {Json} [place]
 * @returns {Partial<State>}
 */
export function arrivalAt(before, scene, place) {
  if (place) return staged(scene, Boolean(place.answer ?? place.choices?.answer));
  const awaited = Boolean(before.scene.card) && before.card !== before.scene.id;
  if (awaited && scene.id !== before.card) return {};
  if (!awaited && scene.id === before.scene.id) return { scene };
  return staged(scene, awaited && before.revealed);
}

/**
 * @param {PlayerStore} store
 * @param {string} key
 * @param {boolean} revealed
 */
export function goToStop(store, key, revealed) {
  const { content, host, scene: now, card: asked } = store.state;
  const scene = key === now.id ? now : content.scenes.find(({ id }) => id === key);
  if (scene) store.set({ ...staged(scene, revealed), gliding: scene === now });
  else if (host.request) store.set({ card: key, revealed, picked: -1 });
  if (key === asked) return;
  const [lesson, card] = key.split(/\/(?=\d+$)/);
  host.request?.({ lesson, card });
}

/**
 * To the neighbouring card, past any answer.
 * @param {PlayerStore} store
 * @param {number} by
 */
export function turnCard(store, by) {
  const track = trackOf(store.state);
  const next = track[track.findIndex(({ key }) => key === store.state.card) + by];
  if (next) goToStop(store, next.key, by < 0 && next.asks);
}

/**
 * @param {PlayerStore} store
 * @param {number} by
 */
export function turn(store, by) {
  const { content, card, revealed } = store.state;
  const asks = content.course.find(({ key }) => key === card)?.asks;
  if (asks && revealed === by < 0) goToStop(store, card, !revealed);
  else turnCard(store, by);
}

/**
 * @param {PlayerStore} store
 * @param {number} choice
 */
export function pick(store, choice) {
  const { scene, card } = store.state;
  if (choice >= scene.card?.choices.length || card !== scene.id) return;
  goToStop(store, card, true);
  store.set({ picked: choice });
}
