// Zooming and panning. Places are shares of the picture, so a viewport outlasts a change of size.

import { clamp } from "../drawing/scales.js";

/** @typedef {{zoom: number, left: number, top: number}} Viewport Its corner, in the whole. */

/** @type {Viewport} */
export const WHOLE = { zoom: 1, left: 0, top: 0 };

/** @type {(zoom: number, left: number, top: number) => Viewport} */
const bounded = (zoom, left, top) => (
  { zoom, left: clamp(left, 0, 1 - 1 / zoom), top: clamp(top, 0, 1 - 1 / zoom) }
);

/**
 * What lies at (x, y) stays there.
 * @param {Viewport} viewport
 * @param {number} x
 * @param {number} y
 * @param {number} factor
 * @param {number} closest
 */
export function zoomed({ zoom, left, top }, x, y, factor, closest) {
  const wanted = zoom * factor < 1.01 && factor < 1 ? 1 : Math.min(zoom * factor, closest);
  return bounded(wanted, left + x / zoom - x / wanted, top + y / zoom - y / wanted);
}

/** @type {(viewport: Viewport, right: number, down: number) => Viewport} */
export const panned = ({ zoom, left, top }, right, down) =>
  bounded(zoom, left - right / zoom, top - down / zoom);
