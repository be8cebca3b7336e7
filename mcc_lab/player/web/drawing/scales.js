// From data to pixels, and back.

/** @typedef {{to: (value: number) => number, from: (pixel: number) => number}} Scale */

/** @type {(value: number, lowest: number, highest: number) => number} */
export const clamp = (value, lowest, highest) => Math.min(Math.max(value, lowest), highest);

/**
 * @param {number[]} domain
 * @param {number[]} range
 * @returns {Scale}
 */
export function linear([low, high], [start, end]) {
  const slope = (end - start) / (high - low || 1);
  return {
    to: (value) => start + slope * (value - low),
    from: (pixel) => low + (pixel - start) / slope,
  };
}

/**
 * What lies beyond the domain, zero included, sits on its edge.
 * @param {number[]} exponents
 * @param {number[]} range
 * @returns {Scale}
 */
export function logarithmic([low, high], range) {
  const { to, from } = linear([low, high], range);
  return {
    to: (value) => to(clamp(Math.log10(Math.max(value, 0)), low, high)),
    from: (pixel) => 10 ** from(pixel),
  };
}

/**
 * Round values from `low` to `high`, at most about `count` of them.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 */
export function roundValues(low, high, count) {
  const rough = (high - low) / Math.max(count, 1) || 1;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const stride = decade * ([1, 2, 5].find((factor) => decade * factor >= rough) ?? 10);
  const first = Math.ceil(low / stride - 1e-9);
  const length = Math.floor(high / stride + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * stride).toPrecision(12)));
}

/**
 * The exponents between which the positive values lie.
 * @param {Iterable<ArrayLike<number>>} series
 */
export function exponentsOf(series, padding = 0.4) {
  let [low, high] = [Infinity, 0];
  for (const values of series) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
    }
  }
  return high ? [Math.log10(low) - padding, Math.log10(high) + padding] : [-1, 1];
}
