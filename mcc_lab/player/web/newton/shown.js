// What the Newton system's panels show at one beat, on Step and on What if alike.

/** @import { Json, Scene } from "../document/types.js" */
/** @import { Shown, Solve, System } from "./types.js" */
import { shelfOf } from "./systems.js";

// Less than this is what rounding leaves of a residual that is zero.
export const NEGLIGIBLE = 1e-12;

/**
 * On What if, a view is the held iteration as the sliders have it.
 * @param {Json} fixed
 * @param {Json} view
 * @returns {{iteration: number, beat: string, number: number}}
 */
export function beatOf({ live, first }, view) {
  if (live) {
    const beat = view.byHand ? "corrector" : view.beat.kind;
    return { iteration: view.held.iteration, beat, number: view.beat.number };
  }
  const [, iteration, beat, number] = /^(\d+)-([a-z]+)(\d*)$/.exec(view.key) ?? [];
  return { iteration: Math.max(Number(iteration), first ?? 0), beat, number: Number(number) };
}

/**
 * Or, while there is nothing to show, a sentence that says why.
 * @param {Scene} scene
 * @param {Json} fixed
 * @param {Json} view
 * @returns {Shown | string}
 */
export function shownOf(scene, fixed, view) {
  const { iteration, beat, number } = beatOf(fixed, view);
  const { common, systems } = shelfOf(scene, fixed);
  const sent = systems[iteration];
  if (iteration > fixed.last) return "This run has no iteration, so it has no Newton system.";
  if (sent?.refusal) return sent.refusal;
  if (!sent || !common) {
    if (!fixed.carried) return "Fetching the Newton system…";
    return `Iteration ${iteration} was left out here to save space. The app's Step page has it.`;
  }
  const system = fixed.live ? withCorrectors(sent, view) : sent;
  return { common, system, iteration, beat, ...reached(system, beat, number) };
}

/**
 * @param {System} system
 * @param {string} beat
 * @param {number} number
 * @returns {Pick<Shown, "count" | "solve" | "step">}
 */
export function reached({ solves, taken }, beat, number) {
  if (beat === "update" || beat === "rivals") {
    return { count: solves.length, solve: undefined, step: taken };
  }
  const at = solves.findIndex((each) =>
    each.hasBeat && (number ? each.number === number : each.kind === beat)
  );
  const before = solves.slice(0, at).findLast(({ kept }) => kept);
  return { count: at + 1, solve: solves[at], step: beat === "trial" ? before : solves[at] };
}

/** @type {(sent: System, moment: Json) => System} */
function withCorrectors(sent, { tried, choices, knobs }) {
  const [predictor] = sent.solves;
  const residuals = predictor.residuals?.map((each) => each * (choices.infeasibility ?? 1));
  /** @type {(corrector: Json, i: number) => Solve} */
  const solveOf = ({ aim: { mu, alphas, products, targets }, step, kept }, i) => ({
    ...step,
    ...{ kind: "centrality", number: i + 1, mu, kept, hasBeat: true },
    ...{ trial: products, targets, trialAlphas: alphas },
    band: [knobs.betaMin * mu, knobs.betaMax * mu],
  });
  const solves = [
    { ...predictor, ...tried.predictor, residuals },
    ...tried.correctors.map(solveOf),
  ];
  return { ...sent, solves, taken: tried.step };
}

/**
 * A solve's right-hand side in the row of one limit's product.
 * @type {(system: System, solve: Solve, limit: number) => number}
 */
export const pullOf = ({ slacks, multipliers }, { targets, trial }, limit) =>
  targets ? targets[limit] - (trial?.[limit] ?? slacks[limit] * multipliers[limit]) : 0;

/**
 * The rows in which a right-hand side has anything, as a test of a row of H. Those that take a
 * residual all count, though a residual may happen to be zero.
 * @param {Shown} shown
 * @param {Solve} solve
 * @returns {(row: number) => boolean}
 */
export function rowsUsed({ common: { order, sizes }, system }, solve) {
  const count = order.length;
  if (solve.kind === "bend") return (row) => row >= count && row < 2 * count + sizes[4];
  if (solve.kind === "newton" || solve.kind === "predictor") return () => true;
  return (row) => row < count && pullOf(system, solve, order[row]) !== 0;
}

/** @type {(shown: Shown) => number} */
export const sizeOf = ({ common }) => common.sizes.reduce((sum, size) => sum + size);

/** @type {(shown: Shown, solve: Solve) => number} */
export function countUsed(shown, solve) {
  const isUsed = rowsUsed(shown, solve);
  let count = 0;
  for (let row = sizeOf(shown); row--;) count += Number(isUsed(row));
  return count;
}
