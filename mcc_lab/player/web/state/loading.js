// Taking a new scene: what carries over from the old one, and what a link asks for.

/** @import { Content, Json, Scene } from "../document/types.js" */
/** @import { Host, PlayerStore, State } from "./state.js" */
import { arrivalAt } from "../course/stops.js";
import { controlsOf } from "./choices.js";
import { tickOf } from "./frames.js";

/**
 * @param {State} before
 * @param {Content} content
 * @param {Host} host
 * @returns {Partial<State>}
 */
export function loaded(before, content, host) {
  const place = host.place?.stamp !== before.host.place?.stamp ? host.place : undefined;
  const named = place?.card ?? content.tabs?.chosen;
  const scene = content.scenes.find((each) => each.id === named) ?? content.scenes[0];
  const changes = { content, host, ...entered(before, scene, place) };
  const lost = place ? notFound({ ...before, ...changes }, place) : [];
  // The report lies over the plots, so it gives way to new ones.
  if (
    before.sheet === "report" && scene.title + scene.id !== before.scene.title + before.scene.id
  ) {
    changes.sheet = null;
  }
  return { ...changes, notices: [...host.notices ?? [], ...lost] };
}

/**
 * A tab whose scene has not been sent is asked of the server.
 * @param {PlayerStore} store
 * @param {string} id
 */
export function showTab(store, id) {
  const { content, host } = store.state;
  const scene = content.scenes.find((each) => each.id === id);
  if (scene) store.set(entered(store.state, scene));
  else host.request?.({ [content.tabs?.id ?? "view"]: id });
}

/**
 * While the subject stays the same and no link says otherwise, the place is kept.
 * @param {State} before
 * @param {Scene} scene
 * @param {Json} [place]
 * @returns {Partial<State>}
 */
function entered(before, scene, place) {
  const presenting = before.presenting || place?.choices?.present === "yes";
  if (scene.card) return { ...arrivalAt(before, scene, place), presenting };
  const sameKind = Boolean(scene.held) === Boolean(before.scene.held);
  if (!place && scene.subject === before.scene.subject && sameKind) {
    const frame = before.frame || (tickOf(before)?.key ?? "");
    return { scene, frame, ghost: ghostFor(before, scene), card: "", gliding: false };
  }
  const asked = { ...place, ...place?.choices };
  const own = controlsOf(scene).filter(({ id, asks_server }) => id in asked && !asks_server);
  return {
    scene,
    presenting,
    ghost: null,
    frame: place?.frame ?? "",
    selected: place?.select ?? scene.selection,
    choices: Object.fromEntries(own.map(({ id }) => [id, String(asked[id])])),
    targets: new Map(),
    sheet: null,
    playing: false,
    gliding: false,
    card: "",
  };
}

/**
 * @param {State} before
 * @param {Scene} scene
 */
function ghostFor({ scene: old, ghost }, scene) {
  if (old.id !== scene.id || !scene.runs.length) return null;
  /** @type {(each: Scene) => string} */
  const settings = (each) => JSON.stringify(each.runs.map((run) => run.settings));
  return settings(old) === settings(scene) ? ghost : old;
}

/**
 * @param {State} state
 * @param {Json} place
 */
function notFound(state, { frame, select }) {
  const tick = tickOf(state);
  // On What-if the sliders decide which beats there are, so only the iteration must exist.
  const found = state.scene.held ? tick?.iteration === parseInt(frame, 10) : tick?.key === frame;
  const lost = [];
  if (frame && tick && !found) {
    lost.push(`This run has no frame “${frame}”, so a near one is shown.`);
  }
  if (select && state.scene.limits && !state.scene.limits.keys.includes(select)) {
    lost.push(`This study has no limit “${select}”, so none is selected.`);
  }
  return lost;
}
