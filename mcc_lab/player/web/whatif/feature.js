// What a held iteration adds to the player.

/** @import { Feature } from "../features.js" */
/** @import { State } from "../state/state.js" */
import { cycle, nudge } from "../state/choices.js";
import { openWhatIf, resetSliders, solveWholeRun, whatIfOf } from "./actions.js";
import { drawCost } from "./cost_picture.js";
import { drawCurve } from "./curve_picture.js";
import { drawGapAccount } from "./gap_picture.js";
import { slidersPanel } from "./sliders_panel.js";
import { markStep, workOnCurves } from "./watchers.js";
import { wholeRunPanel } from "./whole_run_panel.js";

/** @type {(state: State) => boolean} */
const holds = ({ scene }) => Boolean(scene.held);

/** @type {Feature} */
export const whatIf = {
  pictures: { curve: drawCurve, cost: drawCost, account: drawGapAccount },
  panels: { sliders: slidersPanel, "whole-run": wholeRunPanel },
  start(store, root) {
    markStep(store, root);
    workOnCurves(store);
  },
  bindings: [
    {
      keys: ["a", "i", "x"],
      shown: "A  I  X",
      does: "Likewise α on the fan, β<sub>min</sub> and β<sub>max</sub>",
      when: holds,
      run: (store, which, { shiftKey }) =>
        nudge(store, ["alpha", "beta-min", "beta-max"][which], shiftKey ? -1 : 1),
    },
    {
      keys: ["t"],
      shown: "T",
      does: "As the corrector: the next preset of targets",
      when: holds,
      run: (store) => cycle(store, "targets"),
    },
    {
      keys: ["r"],
      shown: "R",
      does: "Back to the run's own settings",
      when: holds,
      run: resetSliders,
    },
    {
      keys: ["g", "h"],
      shown: "G  H",
      does: "Solve the whole run so, or continue from here",
      when: (state) => holds(state) && !state.scene.card && state.host.request,
      run: (store, which) => solveWholeRun(store, which === 1),
    },
    { keys: ["w"], shown: "W", does: "What if: hold this point", when: whatIfOf, run: openWhatIf },
  ],
};
