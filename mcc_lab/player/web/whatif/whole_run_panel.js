// The two ways from one held step to a whole run, and how that run ended.

/** @import { PanelView } from "../panels/frame.js" */
/** @import { PlayerStore } from "../state/state.js" */
import { element, setMarkup } from "../dom/elements.js";
import { solveWholeRun } from "./actions.js";
import { liveOf } from "./live.js";
import { currentOutcome } from "./words.js";

/**
 * @param {PlayerStore} store
 * @returns {PanelView}
 */
export function wholeRunPanel(store) {
  const words = element("p", { role: "status" });
  /** @type {(text: string, key: string, onward: boolean) => HTMLElement} */
  const action = (text, key, onward) =>
    element(
      "button",
      { title: `${text} (${key})`, onclick: () => solveWholeRun(store, onward) },
      text,
    );
  const outcome = () => {
    const live = liveOf(store.state);
    return live && currentOutcome(live.moment);
  };
  const open = element("button", {
    onclick: () => store.state.host.request?.(outcome()?.opens),
  }, "Step through it");
  const actions = [
    action("Solve the whole run", "G", false),
    action("Continue from here", "H", true),
  ];
  const node = element("section", { class: "whole-run" }, words, open, ...actions);
  return {
    node,
    draw({ host }) {
      for (const button of actions) button.hidden = !host.request;
      open.hidden = !outcome()?.opens;
      const question = host.request
        ? "A longer step is not always a shorter run. With these settings:"
        : "A longer step is not always a shorter run. Whole runs need the app.";
      setMarkup(words, outcome()?.words ?? question);
    },
  };
}
