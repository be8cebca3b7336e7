// The strip under the diagram: a scale in real units, or the key to the limits.

/** @import { Box, Pen } from "../drawing/pen.js" */
/** @import { ColourScale, Sight } from "./types.js" */
import { number } from "../dom/words.js";
import { linear, roundValues } from "../drawing/scales.js";
import { drawBadge } from "./elements.js";
import { ramp } from "./ramps.js";

/** @type {(colouring: string) => number} In em. */
export const legendHeight = (colouring) => colouring === "limits" ? 1.5 : 2.1;

/**
 * @param {Pen} pen
 * @param {Sight} sight
 */
export function drawLegend(pen, { fixed, colouring }) {
  if (colouring === "limits") drawKey(pen);
  else drawScale(pen, colouring, fixed.scales[colouring]);
}

/** @type {(pen: Pen, name: string, box: Box) => void} */
function drawRamp(pen, name, box) {
  const colours = ramp(pen, name), width = (box.right - box.left) / colours.length;
  colours.forEach((fill, i) => {
    const left = box.left + i * width;
    pen.box({ ...box, left, right: Math.min(left + width + 1, box.right) }, { fill });
  });
}

/** @type {(pen: Pen, name: string, scale: ColourScale) => void} */
function drawScale(pen, name, { low, high, unit }) {
  const { em, width, height } = pen, top = height - 1.85 * em;
  const words = pen.measure(unit) + 0.9 * em;
  const length = Math.min(width - words - 2.4 * em, 24 * em), left = (width - words - length) / 2;
  const box = { left, right: left + length, top, bottom: top + 0.7 * em };
  drawRamp(pen, name, box);
  pen.box(box, { stroke: "wire", width: 0.7 });
  pen.text(unit, box.right + 0.9 * em, top + 0.35 * em);
  const { to } = linear([low, high], [box.left, box.right]);
  const slack = 1e-4 * (high - low);
  for (const value of roundValues(low - slack, high + slack, length / (3.2 * em))) {
    pen.path([to(value), box.bottom - 0.25 * em, to(value), box.bottom + 2], { stroke: "muted" });
    pen.text(number(value, 4), to(value), height - 0.5 * em, { align: 0.5, size: 0.9 });
  }
}

/**
 * As many entries as fit.
 * @param {Pen} pen
 */
function drawKey(pen) {
  const { em } = pen, y = pen.height - 0.65 * em, style = { colour: "muted", size: 0.9 };
  const hollow = { stroke: "muted", fill: "paper" };
  /** @type {(isUpper: boolean) => (x: number) => void} */
  const badge = (isUpper) => (x) =>
    drawBadge(pen, { shape: "triangle", x, y, radius: 0.3 * em, isUpper, heat: 1 });
  /** @type {[string, number, (x: number) => void][]} */
  const entries = [
    ["upper", 1, badge(true)],
    ["lower limit", 1, badge(false)],
    ["nearing → binding", 2.4, (x) => {
      drawRamp(pen, "heat", { left: x - 1.2 * em, right: x + 1.2 * em, top: y - 3, bottom: y + 3 });
    }],
    ["generator", 0.9, (x) => pen.markers("circle", [x, y], 0.75 * em, hollow)],
    ["shunt", 0.9, (x) => pen.markers("square", [x, y], 0.75 * em, hollow)],
  ];
  let left = 0.2 * em;
  for (const [text, size, draw] of entries) {
    const start = left + (size + 0.3) * em;
    if (start + pen.measure(text, style) > pen.width) return;
    draw(left + size * em / 2);
    left = start + pen.text(text, start, y, style) + 0.8 * em;
  }
}
