// The iteration on screen as a file, for a student's own code.

/** @import { Panel } from "../document/types.js" */
/** @import { PanelView } from "../panels/frame.js" */
/** @import { PlayerStore } from "../state/state.js" */
import { download, element } from "../dom/elements.js";
import { choicesOf } from "../state/choices.js";
import { tickOf } from "../state/frames.js";

const FORMATS = { ".npz": "NumPy (.npz)", ".mat": "MATLAB (.mat)" };

/** @type {(store: PlayerStore, panel: Panel) => PanelView} */
export function filePanel(store, panel) {
  const iterationNow = () => Math.max(tickOf(store.state)?.iteration ?? 0, panel.fixed.first);
  const [words, trouble] = [element("span"), element("span", { role: "alert" })];

  /** @param {string} ending */
  async function save(ending) {
    const { fixed: { run, live } } = panel;
    const tried = Object.entries(choicesOf(store.state)).filter(([id]) => id.startsWith("try-"));
    const details = { iterations: [iterationNow()], held: Boolean(live), ending };
    const parameters = { ...run, ...Object.fromEntries(tried) };
    try {
      const response = await store.state.host.ask?.("newton", details, { parameters });
      if (response) download(await response.blob(), response.headers.get("X-Filename") ?? ending);
    } catch (error) {
      const isRefusal = error instanceof Error && !(error instanceof TypeError);
      trouble.textContent = isRefusal ? error.message : "The server did not answer.";
    }
  }

  const buttons = Object.entries(FORMATS)
    .map(([ending, name]) => element("button", { onclick: () => save(ending) }, name));
  return {
    node: element("section", { class: "newton-file actions" }, words, ...buttons, trouble),
    draw({ host, scene }, latest) {
      panel = latest;
      const canAsk = Boolean(host.ask) && !scene.card;
      for (const button of buttons) button.hidden = !canAsk;
      trouble.textContent = "";
      words.textContent = canAsk
        ? `To check your own code, download iteration ${iterationNow()}, with its matrix H and every solve:`
        : "The app offers each iteration as a file, to check your own code against.";
    },
  };
}
