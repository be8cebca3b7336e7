// A limit at an iterate as a physical statement: room left × price = cost per hour.

/** @import { LimitHistory, Limits } from "../document/types.js" */
import { number } from "../dom/words.js";

// The slack and the true distance count as equal within this share of the larger.
const AGREEMENT = 0.05;

/**
 * All in engineering units. `distance` is negative where the limit is violated.
 * @param {Limits} limits
 * @param {number} limit
 * @param {number} point
 * @param {LimitHistory} run
 */
export function limitAt(limits, limit, point, run = limits.runs[limits.runs.length - 1]) {
  const at = Math.min(point, run.values.length - 1);
  const [value, bound] = [run.values[at][limit], limits.bounds[limit]];
  const price = run.multipliers[at][limit] * limits.priceFactors[limit];
  const room = run.slacks[at][limit] * limits.objectiveFactor / limits.priceFactors[limit];
  const unit = limits.units[limit].replace(" at 1 p.u.", "");
  const distance = limits.signs[limit] * (value - bound);
  return { value, bound, unit, price, room, product: room * price, distance };
}

/**
 * The same at the step lengths of a beat that looks ahead of the iterate, such as a trial point.
 * @param {Limits} limits
 * @param {number} limit
 * @param {number} point
 * @param {{products: ArrayLike<number>, rates: ArrayLike<number>[], alphas: number[]}} beat
 */
export function limitAhead(limits, limit, point, { products, rates, alphas }) {
  const now = limitAt(limits, limit, point);
  const [room, price] = [now.room, now.price]
    .map((value, part) => value * (1 + alphas[part] * rates[part][limit]));
  return { ...now, room, price, product: products[limit] * limits.objectiveFactor };
}

/**
 * Why the slack is not the distance to the limit; empty where it is.
 * @param {Limits} limits
 * @param {number} limit
 * @param {number} point
 * @param {LimitHistory} [run]
 */
export function whyRoomDiffers(limits, limit, point, run) {
  const { value, bound, unit, room, distance } = limitAt(limits, limit, point, run);
  /** @type {(other: number) => boolean} */
  const agrees = (other) =>
    Math.abs(room - other) <= AGREEMENT * Math.max(room, other) + 1e-4 * (Math.abs(bound) || 1);
  if (agrees(distance)) return "";
  const truth = `That is ${number(Math.abs(distance))} ${unit} ${
    distance < 0 ? "beyond" : "inside"
  } the limit`;
  if (limits.squared[limit] && agrees((bound ** 2 - value ** 2) / (2 * bound))) {
    return `${truth}. The slack differs, because the solver limits the flow squared.`;
  }
  return `${truth}. The slack is kept positive, so it differs until the point is feasible.`;
}
