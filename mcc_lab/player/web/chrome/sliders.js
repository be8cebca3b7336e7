// A row of sliders. One that asks the server does so when it is let go; the others, as they move.

/** @import { Dial } from "../document/types.js" */
/** @import { PlayerStore, State } from "../state/state.js" */
import { element, setMarkup } from "../dom/elements.js";
import { explained } from "../dom/terms.js";
import { choicesOf, choose, placeOf } from "../state/choices.js";

/** @param {PlayerStore} store */
export function sliderRow(store) {
  const node = element("div", { class: "sliders" });
  /** @type {ReturnType<typeof slider>[]} */
  let sliders = [];
  let listed = "";
  return {
    node,
    /**
     * @param {State} state
     * @param {(dial: Dial) => boolean} isShown
     */
    draw(state, isShown) {
      const { dials } = state.scene;
      const wanted = dials.map(({ id, label }) => id + label).join();
      if (wanted !== listed) {
        sliders = dials.map((dial) => slider(store, dial));
        node.replaceChildren(...sliders.map((each) => each.node));
      }
      listed = wanted;
      node.classList.toggle("many", dials.filter(isShown).length > 4);
      dials.forEach((dial, i) => sliders[i].draw(dial, choicesOf(state)[dial.id], isShown(dial)));
    },
  };
}

/**
 * @param {PlayerStore} store
 * @param {Dial} first
 */
function slider(store, { id, label, meaning, step, word, asks_server }) {
  const value = element("output");
  const input = element("input", {
    type: "range",
    name: id,
    step,
    "aria-label": `${label.replace(/<sub>/g, " ").replace(/<[^>]*>/g, "")}: ${meaning}`,
    oninput: () => asks_server ? (value.textContent = input.value) : choose(store, id, input.value),
    onchange: () => asks_server && choose(store, id, input.value),
  });
  const name = setMarkup(element("b"), explained(label, store.state.content.terms));
  const rule = element("button", {
    class: "rule",
    onclick: () => choose(store, id, choicesOf(store.state)[id] === word ? input.value : word),
  }, word);
  const own = element("i", { class: "own", title: "The original setting" });
  const node = element(
    "div",
    { class: "slider" },
    element("div", {}, name, " = ", value, element("span", {}, meaning), word ? rule : ""),
    element("div", { class: "track" }, own, input),
  );
  let shown = "";
  return {
    node,
    /** @type {(dial: Dial, chosen: string, visible: boolean) => void} */
    draw(dial, chosen, visible) {
      node.hidden = !visible;
      if (`${chosen} ${dial.chosen}` === shown) return;
      shown = `${chosen} ${dial.chosen}`;
      const [place, usual] = [placeOf(dial, chosen), placeOf(dial, dial.chosen)];
      const highest = Math.max(dial.highest, place, usual, Number(input.max));
      Object.assign(input, { min: dial.lowest, max: highest });
      input.value = String(place);
      value.textContent = chosen || "not set";
      rule.setAttribute("aria-pressed", String(chosen === word));
      rule.classList.toggle("rare", dial.chosen !== word && chosen !== word);
      own.hidden = asks_server || !dial.chosen || Boolean(store.state.scene.card);
      own.style.setProperty("--at", String((usual - dial.lowest) / (highest - dial.lowest)));
    },
  };
}
