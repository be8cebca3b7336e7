// The products' axis: logarithmic across the band, and ever more compressed beyond it.

/** @import { AxisTick } from "../drawing/axes.js" */
/** @import { Scale } from "../drawing/scales.js" */
import { powerOfTen } from "../dom/words.js";
import { clamp } from "../drawing/scales.js";

/**
 * Any positive value has a place, so nothing is cut off and no outlier squashes the band.
 * @param {number[]} core The exponents that get most of the height.
 * @param {number} bottom
 * @param {number} top
 * @returns {Scale}
 */
export function bandScale([low, high], bottom, top) {
  const share = clamp(0.58 + 0.04 * (high - low - 2), 0.58, 0.86);
  const slope = share / (high - low);
  const tail = (1 - share) / 2;
  /** @type {(decades: number) => number} It leaves the core at the core's own slope. */
  const squeezed = (decades) => tail * (1 - 1 / (1 + decades * slope / tail));
  /** @type {(height: number) => number} */
  const spread = (height) => (1 / (1 - Math.min(height / tail, 0.95)) - 1) * tail / slope;
  return {
    to(value) {
      const exponent = Math.log10(value);
      let height = tail + slope * (clamp(exponent, low, high) - low);
      if (exponent < low) height -= squeezed(low - exponent);
      if (exponent > high) height += squeezed(exponent - high);
      return bottom + (top - bottom) * height;
    },
    from(pixel) {
      const height = (pixel - bottom) / (top - bottom) - tail;
      if (height < 0) return 10 ** (low - spread(-height));
      return 10 ** (height > share ? high + spread(height - share) : low + height / slope);
    },
  };
}

/**
 * Powers of ten, from the core outwards, as long as their labels have room.
 * @param {Scale} scale
 * @param {number[]} core
 * @param {number} room
 */
export function bandTicks(scale, [low, high], room) {
  const middle = Math.round((low + high) / 2);
  /** @type {(exponent: number) => AxisTick} */
  const tick = (exponent) => ({ at: scale.to(10 ** exponent), text: powerOfTen(exponent) });
  const ticks = [tick(middle)];
  for (const way of [-1, 1]) {
    let last = ticks[0];
    for (let exponent = middle; exponent > low - 5 && exponent < high + 4; exponent += way) {
      if (Math.abs(tick(exponent).at - last.at) >= room) ticks.push(last = tick(exponent));
    }
  }
  return ticks;
}
