// The sliders: real inputs, unseen, over the picture of their bars.
//
// An input holds the setting itself, but its bars are not evenly spaced in value. So the pointer
// and the arrow keys choose among the bars, in place of the browser's own track.

/** @import { Json, Panel } from "../document/types.js" */
/** @import { PanelView } from "../panels/frame.js" */
/** @import { PlayerStore } from "../state/state.js" */
/** @import { Slider, Value } from "./types.js" */
import { element } from "../dom/elements.js";
import { clamp } from "../drawing/scales.js";
import { PicturePanel } from "../panels/picture_panel.js";
import { choicesOf } from "../state/choices.js";
import { nudge, release, slide } from "./actions.js";
import { drawBars } from "./bars.js";
import { raceOf } from "./race.js";

// A program may set a value and never say that it has finished.
const REST_MILLISECONDS = 250;
/** @type {Record<string, number>} */
const KEYS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, End: 99, Home: -99 };

/**
 * @param {PlayerStore} store
 * @param {Panel} panel
 * @returns {PanelView}
 */
export function slidersPanel(store, panel) {
  /** @type {Json} */
  let tracks = {};
  const picture = new PicturePanel(store, panel, (pen, context) => {
    const drawn = drawBars(pen, context);
    tracks = drawn.marks?.tracks ?? {};
    return drawn;
  });
  const trouble = element("p", { class: "trouble", role: "alert" });
  const layer = element("div", { class: "inputs" });
  const stage = picture.node.querySelector(".stage");
  stage?.setAttribute("role", "group");
  stage?.append(layer, trouble);
  /** @type {Map<string, HTMLInputElement>} */
  const inputs = new Map();
  /** @type {Json} */
  let placed = {};
  return {
    node: picture.node,
    release: () => picture.release(),
    draw(state, panel, look) {
      const race = raceOf(state.scene);
      if (!race) return;
      const before = tracks;
      picture.draw(state, panel, look);
      if (trouble.textContent !== race.trouble) trouble.textContent = race.trouble;
      // Saving draws the picture too, at another size.
      if (tracks !== before) placed = tracks;
      const names = race.sliders.map(({ name }) => name);
      if (String(names) !== String([...inputs.keys()])) {
        inputs.clear();
        for (const slider of race.sliders) inputs.set(slider.name, sliderInput(store, slider));
        layer.replaceChildren(...inputs.values());
      }
      const setting = race.setting(choicesOf(state));
      for (const [name, input] of inputs) {
        const value = setting[name];
        input.value = textOf(input, value);
        input.setAttribute("aria-valuetext", String(value));
        const box = placed[name];
        if (!box) continue;
        input.style.cssText = `left:${box.left}px;top:${box.top}px;` +
          `width:${box.right - box.left}px;height:${box.bottom - box.top}px`;
      }
    },
  };
}

/**
 * @param {PlayerStore} store
 * @param {Slider} slider
 */
function sliderInput(store, { name, label, meaning, lowest, highest, whole }) {
  let [isHeld, rest] = [false, 0];
  const letGo = () => {
    clearTimeout(rest);
    isHeld = false;
    release(store);
  };
  /** @param {PointerEvent} event */
  const follow = ({ clientX }) => {
    const race = raceOf(store.state.scene);
    if (!isHeld || !race) return;
    const values = race.bars(name, race.setting(choicesOf(store.state)));
    const { left, width } = input.getBoundingClientRect();
    const index = Math.floor((clientX - left) / width * values.length);
    const value = values[clamp(index, 0, values.length - 1)];
    input.value = textOf(input, value);
    slide(store, { [name]: value });
  };
  /** @param {Event} event */
  const read = ({ isTrusted }) => {
    const race = raceOf(store.state.scene);
    if (!race) return;
    const now = race.setting(choicesOf(store.state))[name];
    // Some browsers drag their own thumb too, and report on it until after the release.
    if (isHeld) input.value = textOf(input, now);
    else if (!isTrusted || input.value !== textOf(input, now)) {
      slide(store, { [name]: race.reachable(name, input.valueAsNumber) });
    }
  };
  const input = element("input", {
    type: "range",
    name,
    min: lowest,
    max: highest,
    step: whole ? 1 : "any",
    "aria-label": `${label.replace(/<sub>/g, " ").replace(/<[^>]*>/g, "")}: ${meaning}`,
    onpointerdown(/** @type {PointerEvent} */ event) {
      if (event.button) return;
      // The picture beneath would take the pointer for itself.
      event.stopPropagation();
      input.setPointerCapture(event.pointerId);
      input.focus({ preventScroll: true });
      input.classList.add("by-hand");
      clearTimeout(rest);
      isHeld = true;
      follow(event);
    },
    onpointermove: follow,
    onblur: () => input.classList.remove("by-hand"),
    onlostpointercapture: letGo,
    onmousedown: (/** @type {Event} */ event) => event.preventDefault(),
    ontouchstart: (/** @type {Event} */ event) => event.preventDefault(),
    onkeydown(/** @type {KeyboardEvent} */ event) {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      nudge(store, name, KEYS[event.key]);
    },
    oninput(/** @type {Event} */ event) {
      read(event);
      clearTimeout(rest);
      if (!isHeld) rest = setTimeout(letGo, REST_MILLISECONDS);
    },
    onchange(/** @type {Event} */ event) {
      read(event);
      if (!isHeld) letGo();
    },
  });
  return input;
}

/** @type {(input: HTMLInputElement, value: Value) => string} A rule stands at the far end. */
const textOf = (input, value) => typeof value === "number" ? String(value) : input.max;
