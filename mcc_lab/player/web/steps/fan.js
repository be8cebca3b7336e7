// The fan: the share of each slack and multiplier that is left, along the step.

/** @import { Box, Pen } from "../drawing/pen.js" */
/** @import { Picture } from "../drawing/picture.js" */
/** @import { Scale } from "../drawing/scales.js" */
import { length, number, tinted } from "../dom/words.js";
import { area, bottomAxis, leftAxis, level, plumb, ticksAt } from "../drawing/axes.js";
import { clamp, linear } from "../drawing/scales.js";

const SHARES = [-0.55, 1.22];

/**
 * All lines leave one point, so those of nearly one slope are drawn once, and darker.
 * @param {ArrayLike<number>[]} rates
 * @param {number} fineness Bundles a radian.
 * @returns {Iterable<{rate: number, count: number}>}
 */
export function bundles(rates, fineness) {
  const found = new Map();
  for (const part of rates) {
    for (let i = 0; i < part.length; i++) {
      const key = 2 * Math.round(Math.atan(part[i]) * fineness) + Number(part[i] < -1);
      const bundle = found.get(key);
      if (bundle) bundle.count++;
      else found.set(key, { rate: part[i], count: 1 });
    }
  }
  return found.values();
}

/** @type {Picture} */
export function drawFan(pen, { fixed, view, scene, from, share }) {
  const { em } = pen;
  const tall = pen.height > 14 * em;
  const box = area(pen, [4.2, 1, tall ? 1.6 : 1.3, tall ? 2.7 : 1.4]);
  const x = linear([0, 1], [box.left, box.right]);
  const y = linear(SHARES, [box.bottom, box.top]);
  const title = "The first line to reach zero ends the step";
  const levels = ticksAt(y, tall ? [0, 0.5, 1] : [0, 1], (value) => `${100 * value}%`);
  leftAxis(pen, box, levels, tall ? "share left of each slack and multiplier" : "share left");
  const marks = ticksAt(x, tall ? [0, 0.25, 0.5, 0.75, 1] : [0, 1]);
  if (tall) bottomAxis(pen, box, marks, "step length α");
  else bottomAxis(pen, box, [...marks, { at: x.to(0.5), text: "step length α" }]);
  pen.box({ ...box, top: y.to(0) }, { fill: "danger" });
  level(pen, box, y.to(0), { stroke: "bad", width: 1.5 });
  if (!view.rates) return { title, caption: "<span>There is no step yet.</span>" };

  const before = share < 1 && from?.marks?.rates?.[0].length === view.rates[0].length &&
    from?.marks;
  /** @type {Float32Array[]} */
  const rates = before ? blended(before.rates, view.rates, share) : view.rates;
  const wall = before ? before.wall + share * (view.wall - before.wall) : view.wall;
  /** @type {(rate: number) => number[]} */
  const line = (rate) => {
    const end = Math.min(2 / Math.abs(rate), 1);
    return [box.left, y.to(1), x.to(end), y.to(1 + end * rate)];
  };
  const { blocker, earlier } = view;
  const few = rates[0].length < 60;
  pen.clipped(box, () => {
    for (const { rate, count } of bundles(rates, (box.bottom - box.top) / 3.6)) {
      const opacity = Math.min(
        (rate < -1 ? 0.45 : 0.2) + 0.25 * Number(few) + 0.1 * Math.log2(count),
        0.8,
      );
      pen.path(line(rate), { stroke: rate < -1 ? "bad" : "inside", opacity, width: few ? 1.6 : 1 });
    }
    if (earlier?.blocker?.limit >= 0) {
      const { part, limit } = earlier.blocker;
      pen.path(line(-1 / earlier.wall), { stroke: "ink", width: 2, dash: [3, 4] });
      // A line that leaves the plot at once would only be mistaken for the axis.
      if (rates[part][limit] < 2) {
        pen.path(line(rates[part][limit]), { stroke: "good", width: 0.22 * em });
      }
    }
    if (blocker) pen.path(line(-1 / wall), { stroke: "bad", width: 0.24 * em });
  });
  const warning = { colour: "bad", halo: true, align: Number(view.wall < 0.55) };
  pen.text(
    "negative: not allowed",
    x.to(0.01 + 0.98 * warning.align),
    box.bottom - 0.8 * em,
    warning,
  );
  if (earlier?.blocker?.limit >= 0 && tall) {
    drawLift(pen, x, y, earlier.wall, rates[earlier.blocker.part][earlier.blocker.limit]);
  }
  if (view.aims) drawAims(pen, box, x, y, view.aims, rates);
  if (view.rival && !view.hidesWall) {
    const foot = { ...box, top: y.to(0) };
    plumb(pen, foot, x.to(view.rival.alpha), { stroke: "pc", width: 2.5, dash: [7, 4] });
    const style = { colour: "pc", bold: true, halo: true, align: 1 };
    pen.text("PC", x.to(view.rival.alpha) - 0.3 * em, box.bottom - 2 * em, style);
  }
  if (!view.hidesWall) drawWall(pen, box, x.to(wall), y.to(0), view.wall, fixed.colour);
  if (view.cursor !== undefined) drawCursor(pen, box, x.to(view.cursor), view);

  const name = blocker && scene.limits?.names[blocker.limit];
  const blocking = name && `${blocker.part ? "multiplier" : "slack"} of ${name}`;
  const figure = blocking
    ? `The ${blocking} ends the step at α = ${length(view.wall)}.`
    : `The step has length α = ${length(view.wall)}.`;
  const entries = [
    blocking ? `${tinted("━", "bad")} ${blocking}` : "Each line is one slack or multiplier.",
    earlier?.blocker && `${tinted("━", "good")} the previous blocker`,
    view.aims && `${tinted("✖", "bad")} negative at the trial point`,
  ];
  const key = entries.map((entry) => entry ? `<span>${entry}</span>` : "").join("");
  /** @type {(pixel: number) => {choices: {alpha: string}}} */
  const drag = (pixel) => ({ choices: { alpha: clamp(x.from(pixel), 0, 1).toFixed(3) } });
  return {
    title,
    caption: pen.width < 35 * em ? `<div class="two-lines">${key}</div>` : key,
    figures: view.hidesWall ? [] : [figure],
    marks: { rates, wall, box },
    holdsTouch: view.draggable,
    grab: view.draggable ? () => drag : undefined,
  };
}

/**
 * Slacks and multipliers each have an aim of their own, so a line counts as negative only at its.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Scale} x
 * @param {Scale} y
 * @param {number[]} aims
 * @param {Float32Array[]} rates
 */
function drawAims(pen, box, x, y, aims, rates) {
  const { em } = pen;
  aims.forEach((aim, part) => {
    const at = x.to(aim);
    plumb(pen, box, at, { stroke: "ink", width: 1.4, dash: [5, 4] });
    const words = `${part ? "multipliers" : "slacks"} aim at ${length(aim)}`;
    const align = Number(at + pen.measure(words) + em > box.right);
    const height = box.top + (0.7 + 1.2 * part) * em;
    pen.text(words, at + (align ? -0.3 : 0.3) * em, height, { align, halo: true });
    const crosses = Array.from(rates[part]).filter((rate) => aim * rate < -1)
      .flatMap((rate) => [at, Math.min(y.to(1 + aim * rate), box.bottom - 0.4 * em)]);
    pen.markers("cross", crosses, (crosses.length > 24 ? 0.5 : 0.9) * em, { fill: "bad" });
  });
}

/**
 * An arrow from where the last blocker reached zero to where its line now runs.
 * @param {Pen} pen
 * @param {Scale} x
 * @param {Scale} y
 * @param {number} wall
 * @param {number} rate
 */
function drawLift(pen, x, y, wall, rate) {
  const { em } = pen;
  const [at, from, to] = [x.to(wall), y.to(0), y.to(clamp(1 + wall * rate, 0, SHARES[1] - 0.04))];
  pen.markers("circle", [at, from], 0.8 * em, { fill: "paper", stroke: "ink", width: 2 });
  if (from - to < 1.2 * em) return;
  pen.path([at, from - 0.5 * em, at, to + 0.6 * em], { stroke: "good", width: 0.2 * em });
  pen.markers("up", [at, to + 0.55 * em], em, { fill: "good" });
  pen.text("lifted", at + 0.4 * em, (from + to) / 2, { colour: "good", bold: true, halo: true });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {number} x
 * @param {number} zero
 * @param {number} alpha
 * @param {string} colour
 */
function drawWall(pen, box, x, zero, alpha, colour) {
  const { em } = pen;
  plumb(pen, box, x, { stroke: colour, width: 0.24 * em });
  if (alpha < 1) pen.markers("circle", [x, zero], 0.9 * em, { fill: "bad", stroke: "paper" });
  const words = alpha < 1 ? `blocked at α = ${length(alpha)}` : "full step";
  const half = pen.measure(words, { bold: true }) / 2;
  const middle = clamp(x, box.left + half, box.right - half);
  pen.text(words, middle, box.top - 0.7 * em, { colour, bold: true, align: 0.5 });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {number} x
 * @param {import("../document/types.js").Json} view
 */
function drawCursor(pen, box, x, { cursor, crossed }) {
  const { em } = pen;
  const y = box.top + 0.9 * em;
  plumb(pen, box, x, { stroke: "ink", width: 2 });
  pen.markers("circle", [x, y], 1.6 * em, { fill: "ink" });
  pen.text("↔", x, y - 0.05 * em, { colour: "paper", align: 0.5, bold: true });
  const words = `α = ${cursor.toFixed(2)}${crossed ? `: ${number(crossed)} below zero` : ""}`;
  const align = Number(x > (box.left + box.right) / 2);
  const style = { align, bold: true, halo: true, colour: crossed ? "bad" : "ink" };
  pen.text(words, x + (align ? -1.1 : 1.1) * em, y, style);
}

/** @type {(from: Float32Array[], to: Float32Array[], share: number) => Float32Array[]} */
const blended = (from, to, share) =>
  to.map((part, p) => part.map((rate, i) => from[p][i] + share * (rate - from[p][i])));
