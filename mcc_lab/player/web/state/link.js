// The address of what is on screen.

/** @import { State } from "./state.js" */
import { choicesOf, controlsOf, defaultsOf } from "./choices.js";
import { selectedOf, tickOf } from "./frames.js";

/**
 * @param {State} state
 * @returns {URLSearchParams}
 */
export function queryOf(state) {
  const { scene, host } = state;
  const query = new URLSearchParams(host.query);
  if (state.presenting) query.set("present", "yes");
  if (scene.card) {
    const [lesson, card] = state.card.split(/\/(?=\d+$)/);
    query.set("lesson", lesson);
    query.set("card", card);
    if (state.revealed) query.set("answer", "yes");
    return query;
  }
  const tick = tickOf(state);
  if (tick) query.set("frame", tick.key);
  if (selectedOf(state) >= 0) query.set("select", String(state.selected));
  const [chosen, usual] = [choicesOf(state), defaultsOf(scene)];
  for (const { id } of controlsOf(scene)) if (chosen[id] !== usual[id]) query.set(id, chosen[id]);
  return query;
}

/** @type {(state: State) => string} */
export const linkOf = (state) => `${location.origin}${location.pathname}?${queryOf(state)}`;

export const pageName = () => location.pathname.split("/").at(-1) || "step";
