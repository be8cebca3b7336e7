// Be the corrector: one corrector, whose targets come from a preset and from the hand.

/** @import { Held, Iteration, Knobs } from "./correctors.js" */
import { aimFrom, corrected, longestStep } from "./correctors.js";

/**
 * @param {Held} held
 * @param {Knobs} knobs
 * @param {string} preset none, blocker, negative, band or mu
 * @param {Iterable<[number, number]>} placed Targets by limit.
 * @returns {Iteration}
 */
export function iterationByHand(held, knobs, preset, placed) {
  const predictor = longestStep(held, held.affine, knobs.common);
  const usual = aimFrom(held, predictor, held.mu, knobs);
  const { alphas, blockers } = predictor;
  const blocker = blockers[Number(alphas[1] < alphas[0])];
  const targets = usual.products.map((product, i) => {
    if (preset === "mu") return held.mu;
    const chosen = preset === "band" || (preset === "negative" && product <= 0) ||
      (preset === "blocker" && i === blocker);
    return chosen ? usual.targets[i] : product;
  });
  for (const [limit, target] of placed) targets[limit] = target;
  const aim = { ...usual, targets };
  const step = corrected(held, predictor, aim, knobs.common);
  return { predictor, correctors: [{ aim, before: predictor, step, kept: true }], step, stop: "" };
}
