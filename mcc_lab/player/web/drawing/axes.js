// Axes, their ticks and their titles.

/** @import { Box, Pen, Style } from "./pen.js" */
/** @import { Scale } from "./scales.js" */
import { number, powerOfTen } from "../dom/words.js";
import { roundValues } from "./scales.js";

/** @typedef {{at: number, text: string}} AxisTick */

/**
 * The plotting area inside margins that are given in em.
 * @param {Pen} pen
 * @param {number[]} margins left, right, top, bottom
 * @param {number[]} [across] The share of the picture's width to take.
 * @returns {Box}
 */
export function area({ em, width, height }, [left, right, top, bottom], across = [0, 1]) {
  return {
    left: across[0] * width + left * em,
    right: across[1] * width - right * em,
    top: top * em,
    bottom: height - bottom * em,
  };
}

/** @type {(scale: Scale, values: number[], write?: (value: number) => string) => AxisTick[]} */
export const ticksAt = (scale, values, write = number) =>
  values.map((value) => ({ at: scale.to(value), text: write(value) }));

/** @type {(scale: Scale, exponents: number[], count: number) => AxisTick[]} */
export const decadeTicks = (scale, [low, high], count) =>
  roundValues(low, high, Math.min(count, high - low))
    .map((exponent) => ({ at: scale.to(10 ** exponent), text: powerOfTen(exponent) }));

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {AxisTick[]} ticks
 */
export function leftAxis(pen, box, ticks, title = "") {
  for (const { at, text } of ticks) {
    level(pen, box, at, { stroke: "rule" });
    pen.text(text, box.left - 0.35 * pen.em, at, { align: 1, colour: "muted" });
  }
  const style = { align: 0.5, upright: true, colour: "muted" };
  if (title) pen.text(title, 0.6 * pen.em, (box.top + box.bottom) / 2, style);
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {AxisTick[]} ticks
 */
export function bottomAxis(pen, box, ticks, title = "") {
  const style = { align: 0.5, colour: "muted" };
  level(pen, box, box.bottom, { stroke: "wire" });
  for (const { at, text } of ticks) pen.text(text, at, box.bottom + 0.85 * pen.em, style);
  if (title) pen.text(title, (box.left + box.right) / 2, box.bottom + 2 * pen.em, style);
}

/** @type {(pen: Pen, box: Box, y: number, style: Style) => void} */
export const level = (pen, box, y, style) => pen.path([box.left, y, box.right, y], style);

/** @type {(pen: Pen, box: Box, x: number, style: Style) => void} */
export const plumb = (pen, box, x, style) => pen.path([x, box.top, x, box.bottom], style);

/**
 * Whole numbers along the bottom, as many as there is room for.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Scale} scale
 * @param {number} last
 */
export function iterationAxis(pen, box, scale, last, title = "", first = 0) {
  const room = (box.right - box.left) / (2.6 * pen.em);
  bottomAxis(
    pen,
    box,
    ticksAt(scale, roundValues(first, last, Math.min(room, last - first))),
    title,
  );
}
