// The same products as slack against multiplier. The band is a diagonal strip.

/** @import { Pen } from "../drawing/pen.js" */
/** @import { Context } from "../drawing/picture.js" */
/** @import { Placed } from "./cloud.js" */
import { area, bottomAxis, decadeTicks, leftAxis } from "../drawing/axes.js";
import { exponentsOf, linear, logarithmic } from "../drawing/scales.js";

const SMALLEST = -11;

/**
 * Draws all but the dots themselves.
 * @param {Pen} pen
 * @param {Context} context
 * @returns {Placed}
 */
export function placePlane(pen, { fixed, view, scene, choices }) {
  const { em } = pen;
  const run = scene.limits?.runs[fixed.run];
  const outer = area(pen, [4, 0.6, 0.3, 2.7]);
  const box = { ...outer, left: outer.left + 1.2 * em, bottom: outer.bottom - 1.2 * em };
  const parts = [run?.slacks ?? [], run?.multipliers ?? []];
  const [across, up] = parts.map((history) => {
    const near = choices.scale === "fixed" ? history : history.slice(view.origin, view.origin + 2);
    const [low, high] = exponentsOf(near, 0.6);
    return [Math.min(Math.max(low, SMALLEST), high - 3), high];
  });
  const toX = logarithmic(across, [box.left, box.right]);
  const toY = logarithmic(up, [box.bottom, box.top]);

  const [rows, columns] = [(box.bottom - box.top) / (2.4 * em), (box.right - box.left) / (4 * em)];
  leftAxis(pen, outer, decadeTicks(toY, up, rows), "multiplier π: the price");
  bottomAxis(pen, outer, decadeTicks(toX, across, columns), "slack s: the room left");
  pen.box({ ...outer, right: box.left }, { fill: "danger" });
  pen.box({ ...outer, left: box.left, top: box.bottom }, { fill: "danger" });

  const slope = linear(up, [box.bottom, box.top]);
  const [low, mu, high] = view.band.map((/** @type {number} */ product) =>
    across.map((exponent) => slope.to(Math.log10(product) - exponent))
  );
  const { left, right } = box;
  pen.clipped(box, () => {
    pen.path([left, low[0], right, low[1], right, high[1], left, high[0]], { fill: "band" });
    pen.path([left, mu[0], right, mu[1]], { stroke: "good", width: 1.8, dash: [8, 6] });
  });
  const corner = { colour: "muted", halo: true, bold: true };
  pen.text("↑ these limits bind", left + 0.4 * em, (box.top + box.bottom) / 2, corner);
  pen.text("these limits do not bind →", (left + right) / 2, box.bottom - 0.8 * em, {
    ...corner,
    align: 0.7,
  });

  const strips = [outer.left + 0.6 * em, outer.bottom - 0.6 * em];
  const [x, y] = [toX, toY].map((scale, part) =>
    Float64Array.from(parts[part][view.origin], (value, i) => {
      const reached = value * (1 + (view.rates ? view.alphas[part] * view.rates[part][i] : 0));
      // Single precision can round a tiny factor to zero, so the product has the last word.
      return reached <= 0 && view.products[i] <= 0 ? strips[part] : scale.to(reached);
    })
  );
  return { box: outer, x, y };
}
