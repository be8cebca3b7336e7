// The row under the race: playing it, and choosing what it counts and shows.

/** @import { Control } from "../document/types.js" */
/** @import { PanelView } from "../panels/frame.js" */
/** @import { PlayerStore } from "../state/state.js" */
import { choiceButtons, element, icon, refill, setMarkup } from "../dom/elements.js";
import { choicesOf, choose } from "../state/choices.js";
import { standAt, togglePlay } from "./actions.js";
import { raceOf } from "./race.js";

/**
 * @param {PlayerStore} store
 * @returns {PanelView}
 */
export function controlsPanel(store) {
  const jump = element("button", {
    onclick: () => standAt(store, Number(raceOf(store.state.scene)?.share !== 1)),
  });
  const play = element("button", {
    class: "primary",
    title: "Play or pause the race (Space)",
    onclick: () => togglePlay(store),
  });
  const transport = element("div", { class: "choices" }, play, jump);
  const others = element("div", { class: "others" });
  let listed = "";
  return {
    node: element("section", { class: "race-controls" }, transport, others),
    draw(state, { controls }) {
      const [race, choices] = [raceOf(state.scene), choicesOf(state)];
      setMarkup(play, race?.playing ? `${icon("pause")}Pause` : `${icon("play")}Play`);
      setMarkup(jump, race?.share === 1 ? "To the start" : "To the finish");
      const offered = controls.filter(({ id }) => id !== "race");
      const wanted = offered.map(({ id }) => `${id}=${choices[id]}`).join();
      if (wanted === listed) return;
      listed = wanted;
      transport.hidden = choices.map === "yes";
      refill(
        others,
        ...offered.filter(({ id }) => id !== "measure" || !transport.hidden).map((control) =>
          (control.id === "measure" ? menu : choiceButtons)(
            control,
            choices[control.id],
            (value) => choose(store, control.id, value),
          )
        ),
      );
    },
  };
}

/**
 * @param {Control} control
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
function menu({ id, choices, label }, chosen, choose) {
  const select = element(
    "select",
    { name: id, "data-choice": id, onchange: () => choose(select.value) },
    ...Object.entries(choices).map(([value, text]) => element("option", { value }, text)),
  );
  select.value = chosen;
  return element("label", { class: "choices" }, label, select);
}
