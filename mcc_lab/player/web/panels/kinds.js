// Every kind of panel that Python may name.

/** @import { Panel } from "../document/types.js" */
/** @import { Picture } from "../drawing/picture.js" */
/** @import { PlayerStore } from "../state/state.js" */
/** @import { PanelView } from "./frame.js" */
import { cardPanel } from "../course/card_panel.js";
import { drawLimit } from "../limit/picture.js";
import { drawNetwork } from "../network/picture.js";
import { drawPath } from "../path/picture.js";
import { drawProducts } from "../products/picture.js";
import { drawProgress } from "../progress/picture.js";
import { drawSteps } from "../steps/picture.js";
import { drawCost } from "../whatif/cost_picture.js";
import { drawCurve } from "../whatif/curve_picture.js";
import { drawGapAccount } from "../whatif/gap_picture.js";
import { slidersPanel } from "../whatif/sliders_panel.js";
import { wholeRunPanel } from "../whatif/whole_run_panel.js";
import { FigurePanel } from "./figure_panel.js";
import { PicturePanel } from "./picture_panel.js";
import { narrationPanel, textPanel } from "./words_panels.js";

/** @type {Record<string, Picture>} */
const PICTURES = {
  products: drawProducts,
  steps: drawSteps,
  progress: drawProgress,
  history: drawLimit,
  network: drawNetwork,
  path: drawPath,
  curve: drawCurve,
  cost: drawCost,
  account: drawGapAccount,
};

/** @type {Record<string, (store: PlayerStore, panel: Panel) => PanelView>} */
const OTHERS = {
  narration: narrationPanel,
  text: textPanel,
  card: cardPanel,
  sliders: slidersPanel,
  "whole-run": wholeRunPanel,
  figure: (store, panel) => new FigurePanel(store, panel),
};

/** @type {(panel: Panel) => boolean} */
export const isPlot = ({ kind }) => kind in PICTURES || kind === "figure";

/** @type {(store: PlayerStore, panel: Panel) => PanelView} */
export const panelView = (store, panel) =>
  OTHERS[panel.kind]?.(store, panel) ?? new PicturePanel(store, panel, PICTURES[panel.kind]);
