// Fits the player to the window: its height, the size of its type, and its colours.

/** @import { Content } from "../document/types.js" */
/** @import { Look, State } from "../state/state.js" */
import { remembered } from "../state/store.js";
import { fillingOf } from "./board.js";

const DESIGN_SIZE = { width: 1090, height: 705 };
const SHORTEST = 480;
const NARROW = 700;

/** @type {(node: Element) => number} */
const scrolledAbove = ({ parentElement: parent }) =>
  parent ? parent.scrollTop + scrolledAbove(parent) : 0;

/** @param {HTMLElement} root */
export function fitter(root) {
  /** @type {Content["palette"]} */
  let palette = {};
  const lookOf = remembered((/** @type {number} */ scale, /** @type {boolean} */ dark, _fonts) => {
    const colours = Object.fromEntries(
      Object.entries(palette).map(([name, pair]) => [name, pair[Number(dark)]]),
    );
    for (const name in colours) root.style.setProperty(`--${name}`, colours[name]);
    root.style.setProperty("--scale", String(scale));
    root.style.colorScheme = dark ? "dark" : "light";
    return { scale, dark, colours, font: getComputedStyle(root).fontFamily };
  });
  // A canvas does not redraw its text when a font arrives.
  let fonts = 0;
  document.fonts.addEventListener("loadingdone", () => fonts++);

  /** @type {(state: State) => Look} */
  return (state) => {
    const { presenting } = state;
    const filling = Boolean(fillingOf(state));
    const covering = presenting || filling;
    root.classList.toggle("covering", covering);
    root.classList.toggle("presenting", presenting);
    document.body.classList.toggle("mcc-covered", covering);
    const narrow = Math.min(innerWidth, root.clientWidth) < NARROW;
    root.classList.toggle("narrow", narrow && !filling);

    const below = innerHeight - root.getBoundingClientRect().top - scrolledAbove(root) - 4;
    const height = covering ? innerHeight : Math.max(below, SHORTEST);
    root.style.height = narrow && !covering ? "" : `${height}px`;
    const fit = Math.min(root.clientWidth / DESIGN_SIZE.width, height / DESIGN_SIZE.height);
    const boost = filling ? 1.3 : presenting ? 1.12 : 1;
    palette = state.content.palette;
    const scale = narrow ? 0.95 : Math.round(20 * Math.max(fit * boost, 0.9)) / 20;
    return lookOf(scale, state.host.isDark(), fonts);
  };
}
