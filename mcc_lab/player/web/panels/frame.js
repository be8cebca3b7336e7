// What every plot has around it: a heading with its controls, a caption, and saving.

/** @import { Panel } from "../document/types.js" */
/** @import { PlayerStore, State } from "../state/state.js" */
/** @import { Plot, Sheet, Words } from "./saving.js" */
import { choiceButtons, element, icon, iconButton, refill, setMarkup } from "../dom/elements.js";
import { explained } from "../dom/terms.js";
import { addToReportButton } from "../report/adding.js";
import { choicesOf, choose } from "../state/choices.js";
import { select } from "../state/selection.js";
import { lookForSaving, saveSheet, standingAlone } from "./saving.js";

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
  /** @type {Words} */
  #words = {};
  #chosen = "";
  #store;

  /**
   * @param {PlayerStore} store
   * @param {Panel} panel
   * @param {(look: Look) => Promise<Plot | undefined>} plot The plot alone, as it is now.
   */
  constructor(store, { id, kind, fixed }, plot) {
    this.#store = store;
    /** @type {(look: Look) => Promise<Sheet | undefined>} */
    const sheet = async (look) => {
      const drawn = await plot(look);
      return drawn && standingAlone(drawn, { ...this.#words, id }, store.state, look);
    };
    const formats = ["svg", "png"].map((format) => {
      const onclick = async () => {
        menu.open = false;
        const made = await sheet(lookForSaving(store.state, store.state.host.isDark()));
        if (made) await saveSheet(made, format);
      };
      return element("button", { onclick }, format.toUpperCase());
    });
    const words = { title: "Save this plot", "aria-label": "Save this plot" };
    const summary = setMarkup(element("summary", { class: "icon", ...words }), icon("save"));
    const menu = element("details", {}, summary, element("div", { class: "menu" }, ...formats));
    this.tools.append(
      addToReportButton(store, () => sheet(lookForSaving(store.state, false))),
      menu,
      iconButton("fill", "Fill the screen, or go back", () => fill(store, id)),
    );
    if (kind === "history") {
      this.tools.append(iconButton("close", "Clear the selection", () => select(store, -1)));
    }
    // A card shows only the switch that it is about, so there it stays in sight.
    const inSight = fixed.controlsInSight || store.state.scene.card;
    const waiting = element("div", { class: "waiting" }, inSight ? "" : this.#controls, this.tools);
    const heading = element("header", {}, this.title, inSight ? this.#controls : "", waiting);
    this.node = element(
      "section",
      { class: "panel", tabindex: 0, onpointerdown: this.#markTouched },
      heading,
      this.caption,
      this.stage,
      this.#foot,
    );
    this.observer = new ResizeObserver(() => store.set({ epoch: store.state.epoch + 1 }));
    this.observer.observe(this.stage);
  }

  /** @param {PointerEvent} event A finger cannot hover, so a touch shows the plot's switches. */
  #markTouched = ({ pointerType }) => {
    this.node.parentElement?.querySelector(".touched")?.classList.remove("touched");
    this.node.classList.toggle("touched", pointerType !== "mouse");
  };

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  /**
   * @param {State} state
   * @param {Panel} panel
   * @param {Words} words
   */
  write(state, panel, { title: own, caption, foot: key, figures, settings }) {
    const { terms } = state.content;
    const title = panel.fixed.heading ?? own ?? panel.title;
    const notes = [key ?? panel.fixed.key, panel.note && `<b>${panel.note}</b>`];
    const foot = notes.filter(Boolean).join(" · ");
    this.#words = { title, caption, foot, figures, settings, kind: panel.kind };
    setMarkup(this.title, explained(title, terms));
    setMarkup(this.caption, explained(caption ?? "", terms));
    setMarkup(this.#foot, foot);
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
