// Which key presses are the player's, and which belong to a widget.

/** @import { PlayerStore, State } from "../state/state.js" */
import { around, element } from "../dom/elements.js";
import { features } from "../features.js";
import { BINDINGS } from "./bindings.js";
import { definitions } from "./sheets.js";

const SLIDER = "input[type=range], [role=slider]:not(.strip), [data-testid=stSlider]";
const CHOICE = "input[type=radio], input[type=checkbox], [role=radio]";
const TYPING = "input, textarea, select, [contenteditable], [role=listbox], [role=menu], " +
  "[role=dialog]";
const TIMELINE_KEY =
  "Timeline: P predictor, M Mehrotra, 1 2 … a corrector aims, ✓ kept, ✗ rejected, → step taken.";

/**
 * @param {PlayerStore} store
 * @param {HTMLElement} root
 */
export function listenToKeys(store, root) {
  // A widget keeps the focus after the mouse has used it, but its job is done.
  /** @type {Element | null} */
  let usedByHand = null;
  document.addEventListener("pointerdown", (event) => {
    usedByHand = around(event, "[data-testid=stElementContainer]");
    if (around(event, ".mcc-player")) usedByHand = around(event, SLIDER);
  }, true);
  document.addEventListener("keydown", (event) => {
    if (!root.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Tab") usedByHand = null;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const binding = bindingsOf(store.state).find(({ keys }) => keys.includes(key));
    const finished = event.target instanceof Node && Boolean(usedByHand?.contains(event.target));
    if (!binding || belongsToWidget(key, event, finished)) return;
    event.preventDefault();
    event.stopPropagation();
    binding.run(store, binding.keys.indexOf(key), event);
  }, true);
  // After a mouse click on a button, Space should play and not press that button again.
  root.addEventListener("click", (event) => {
    if (event.detail && !around(event, "dfn, input")) root.focus({ preventScroll: true });
  });
}

/** @param {State} state */
function bindingsOf(state) {
  return [...features().flatMap(({ bindings }) => bindings ?? []), ...BINDINGS].filter(({ when }) =>
    !when || when(state)
  );
}

/**
 * @param {string} key
 * @param {KeyboardEvent} event
 * @param {boolean} finished
 */
function belongsToWidget(key, event, finished) {
  if (key === "PageUp" || key === "PageDown") return false;
  const moves = /^(Arrow|Home|End)/.test(key);
  if (around(event, ".routes, [role=tab]")) return moves || key === " ";
  if (around(event, SLIDER)) return moves && !finished;
  if (around(event, CHOICE)) return key === " " || (moves && !finished);
  const sideways = key === "ArrowLeft" || key === "ArrowRight";
  if (sideways && around(event, "[role=combobox][aria-expanded=false]")) return false;
  if (around(event, TYPING)) return true;
  return key === " " && Boolean(around(event, "button, summary"));
}

/** @param {State} state */
export function keyHelp(state) {
  const rows = bindingsOf(state).map(({ shown, does }) => [shown, does]);
  return [definitions(rows), element("p", {}, TIMELINE_KEY)];
}
