// What every plot has around it: a heading with its controls, a caption, and saving.

/** @import { Panel } from "../document/types.js" */
/** @import { PlayerStore, State } from "../state/state.js" */
import { choiceButtons, element, icon, iconButton, refill, setMarkup } from "../dom/elements.js";
import { explained } from "../dom/terms.js";
import { choicesOf, choose } from "../state/choices.js";
import { tickOf } from "../state/frames.js";
import { select } from "../state/selection.js";

/**
 * @typedef {import("../state/state.js").Look} Look
 * @typedef {object} PanelView
 * @property {HTMLElement} node
 * @property {(state: State, panel: Panel, look: Look) => void} draw
 * @property {() => void} [release]
 */

/**
 * @param {PlayerStore} store
 * @param {string} id
 */
export function fill(store, id) {
  store.set({ filling: store.state.filling === id ? null : id, gliding: false });
}

export class PlotFrame {
  title = element("h2");
  caption = element("div", { class: "caption" });
  stage = element("div", { class: "stage" });
  tools = element("div", { class: "tools" });
  #controls = element("div", { class: "controls" });
  #foot = element("div", { class: "foot" });
  #chosen = "";
  #store;

  /**
   * @param {PlayerStore} store
   * @param {Panel} panel
   * @param {(format: string, filename: string) => void} save
   */
  constructor(store, { id, kind }, save) {
    this.#store = store;
    const formats = ["svg", "png"].map((format) => {
      const onclick = () => {
        menu.open = false;
        save(format, ["mcc-lab", id, tickOf(store.state)?.key].filter(Boolean).join("-"));
      };
      return element("button", { onclick }, format.toUpperCase());
    });
    const words = { title: "Save this plot", "aria-label": "Save this plot" };
    const summary = setMarkup(element("summary", { class: "icon", ...words }), icon("save"));
    const menu = element("details", {}, summary, element("div", { class: "menu" }, ...formats));
    this.tools.append(
      menu,
      iconButton("fill", "Fill the screen, or go back", () => fill(store, id)),
    );
    if (kind === "history") {
      this.tools.append(iconButton("close", "Clear the selection", () => select(store, -1)));
    }
    const heading = element("header", {}, this.title, this.#controls, this.tools);
    this.node = element(
      "section",
      { class: "panel" },
      heading,
      this.caption,
      this.stage,
      this.#foot,
    );
    this.observer = new ResizeObserver(() => store.set({ epoch: store.state.epoch + 1 }));
    this.observer.observe(this.stage);
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  /**
   * @param {State} state
   * @param {Panel} panel
   * @param {{title?: string, caption?: string, foot?: string}} words
   */
  write(state, panel, { title, caption, foot }) {
    const { terms } = state.content;
    setMarkup(this.title, explained(panel.fixed.heading ?? title ?? panel.title, terms));
    setMarkup(this.caption, explained(caption ?? "", terms));
    const notes = [foot ?? panel.fixed.key, panel.note && `<b>${panel.note}</b>`];
    setMarkup(this.#foot, notes.filter(Boolean).join(" · "));
    this.stage.setAttribute("aria-label", `${this.title.textContent}. ${this.caption.textContent}`);

    // Once a target has been dragged, no preset describes them any more.
    const choices = state.targets.size ? { ...choicesOf(state), targets: "" } : choicesOf(state);
    const chosen = panel.controls.map(({ id }) => `${id}=${choices[id]}`).join();
    if (chosen === this.#chosen) return;
    this.#chosen = chosen;
    refill(
      this.#controls,
      ...panel.controls.map((control) =>
        choiceButtons(
          control,
          choices[control.id],
          (value) => choose(this.#store, control.id, value),
        )
      ),
    );
  }
}
