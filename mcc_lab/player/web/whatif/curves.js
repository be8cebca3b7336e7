// The step and the gap for every δ, worked out a little at a time so that dragging never waits.

/** @import { Held, Knobs } from "./correctors.js" */
import { gapAfter, iterationOf, lengthOf } from "./correctors.js";

/** Every place of the slider: first coarsely, then the places between. */
const HUNDREDTHS = [
  ...new Set([
    1,
    100,
    ...[20, 10, 5, 1].flatMap((stride) =>
      Array.from({ length: 100 / stride }, (_, i) => stride * (i + 1))
    ),
  ]),
];

export class Curves {
  /** @type {{delta: number, step: number, gap: number}[]} In order of δ. */
  points = [];
  #held;
  #knobs;

  /**
   * @param {Held} held
   * @param {Knobs} knobs
   */
  constructor(held, knobs) {
    this.#held = held;
    this.#knobs = knobs;
  }

  get finished() {
    return this.points.length === HUNDREDTHS.length;
  }

  /** @param {number} milliseconds */
  advance(milliseconds) {
    const deadline = performance.now() + milliseconds;
    while (!this.finished && performance.now() < deadline) {
      const delta = HUNDREDTHS[this.points.length] / 100;
      const { step } = iterationOf(this.#held, { ...this.#knobs, delta });
      const gap = gapAfter(this.#held, step) / this.#held.gap;
      this.points.push({ delta, step: lengthOf(step), gap });
    }
    this.points.sort((one, other) => one.delta - other.delta);
  }
}
