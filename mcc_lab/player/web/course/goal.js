// Whether the student has reached a card's goal: a condition that lessons/goals.py has parsed.

/** @import { Moment } from "../whatif/live.js" */
/** @import { State } from "../state/state.js" */
import { editFacts } from "../network/editing/session.js";
import { raceFacts } from "../race/facts.js";
import { liveOf } from "../whatif/live.js";
import { gapAfter, lengthOf } from "../whatif/correctors.js";
import { ABOVE, BELOW, NEGATIVE } from "../products/sides.js";
import { VIEWS } from "../whatif/views.js";

/** @type {Record<string, (...values: any[]) => any>} */
const OPERATIONS = {
  Add: (a, b) => a + b,
  Sub: (a, b) => a - b,
  Mult: (a, b) => a * b,
  Div: (a, b) => a / b,
  USub: (a) => -a,
  Not: (a) => !a,
  Lt: (a, b) => a < b,
  LtE: (a, b) => a <= b,
  Gt: (a, b) => a > b,
  GtE: (a, b) => a >= b,
  Eq: (a, b) => a === b,
  NotEq: (a, b) => a !== b,
  And: (...values) => values.every(Boolean),
  Or: (...values) => values.some(Boolean),
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  round: Math.round,
};

/**
 * A tree is a constant, ["live", name], or an operation and its operands.
 * @param {any} tree
 * @param {Record<string, unknown>} facts
 * @returns {any}
 */
export function evaluate(tree, facts) {
  if (!Array.isArray(tree)) return tree;
  const [name, ...operands] = tree;
  if (name === "live") return facts[operands[0]];
  return OPERATIONS[name](...operands.map((operand) => evaluate(operand, facts)));
}

/**
 * What a goal may read under `live.`, or nothing while it is not known.
 * @param {State} state
 */
export function liveFacts(state) {
  const live = liveOf(state);
  return live ? heldFacts(live.moment) : raceFacts(state) ?? editFacts(state);
}

/** @param {Moment} moment */
function heldFacts(moment) {
  const { held, tried, knobs, cursor } = moment;
  const { counts, targeted = 0 } = VIEWS.products(moment);
  return {
    K: knobs.count,
    delta: knobs.delta,
    epsilon: knobs.epsilon,
    alpha: lengthOf(tried.step),
    gap_left: gapAfter(held, tried.step) / held.gap,
    correctors: tried.correctors.length,
    rejected: tried.correctors.filter(({ kept }) => !kept).length,
    targets: targeted,
    at: cursor ?? 0,
    negative: counts[NEGATIVE],
    outside: counts[ABOVE] + counts[BELOW] + counts[NEGATIVE],
    predictor: lengthOf(tried.predictor),
  };
}
