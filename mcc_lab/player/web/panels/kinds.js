// Every kind of panel that Python may name.

/** @import { Panel } from "../document/types.js" */
/** @import { Picture } from "../drawing/picture.js" */
/** @import { PlayerStore } from "../state/state.js" */
/** @import { PanelView } from "./frame.js" */
import { features } from "../features.js";
import { drawLimit } from "../limit/picture.js";
import { drawPath } from "../path/picture.js";
import { drawProducts } from "../products/picture.js";
import { drawProgress } from "../progress/picture.js";
import { drawSteps } from "../steps/picture.js";
import { FigurePanel } from "./figure_panel.js";
import { PicturePanel } from "./picture_panel.js";
import { narrationPanel, textPanel } from "./words_panels.js";

/** @type {import("../features.js").Feature} */
const COMMON = {
  pictures: {
    products: drawProducts,
    steps: drawSteps,
    progress: drawProgress,
    history: drawLimit,
    path: drawPath,
  },
  panels: {
    narration: narrationPanel,
    text: textPanel,
    figure: (store, panel) => new FigurePanel(store, panel),
  },
};

/** @type {(kind: string) => Picture | undefined} */
const pictureOf = (kind) =>
  [COMMON, ...features()].find(({ pictures }) => pictures?.[kind])?.pictures?.[kind];

/** @type {(panel: Panel) => boolean} */
export const isPlot = ({ kind }) => kind === "figure" || Boolean(pictureOf(kind));

/** @type {(store: PlayerStore, panel: Panel) => PanelView} */
export function panelView(store, panel) {
  const picture = pictureOf(panel.kind);
  if (picture) return new PicturePanel(store, panel, picture);
  const owner = [COMMON, ...features()].find(({ panels }) => panels?.[panel.kind]);
  if (!owner?.panels) throw new Error(`The player has no panel of the kind ${panel.kind}.`);
  return owner.panels[panel.kind](store, panel);
}
