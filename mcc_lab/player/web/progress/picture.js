// A run so far: each iteration's step, and the gap and the infeasibility. The run before is a ghost.

/** @import { Json } from "../document/types.js" */
/** @import { Pen } from "../drawing/pen.js" */
/** @import { Picture } from "../drawing/picture.js" */
import { length, number } from "../dom/words.js";
import { area, decadeTicks, iterationAxis, leftAxis, ticksAt } from "../drawing/axes.js";
import { exponentsOf, linear, logarithmic } from "../drawing/scales.js";

/** @type {Picture} */
export function drawProgress(pen, { fixed, view, ghost }) {
  const run = fixed.run;
  /** @type {Json | undefined} */
  const other = ghost?.run;
  const point = view.point;
  // At first the axes do not tell how the run will go.
  const ends = Math.max(run.gaps.length, other?.gaps.length ?? 0, fixed.room ?? 0, 3) - 1;
  const early = point < 2 && !other;
  const last = early ? 10 : ends;
  const tall = pen.height > 14 * pen.em;
  const frame = { run, other, point, last, tall, early };
  const boxes = [drawLengths(pen, frame), drawGaps(pen, frame, fixed.exponents)];
  return {
    caption: view.caption,
    figures: [
      `After iteration ${point}, the complementarity gap is ${number(run.gaps[point], 2)}.`,
    ],
    marks: { other },
    hit(x) {
      const { scale } = boxes[Number(x > boxes[0].box.right)];
      const at = Math.round(scale.from(x));
      if (at < 1 || at > point) return;
      const step = `step length ${length(run.lengths[at])}, gap ${number(run.gaps[at], 2)}`;
      const missed = `primal ${number(run.primal[at], 2)}, dual ${number(run.dual[at], 2)}`;
      return { tip: `<b>Iteration ${at}</b>: ${step}<br>infeasibility: ${missed}` };
    },
  };
}

/** @typedef {{run: Json, other?: Json, point: number, last: number, tall: boolean, early: boolean}} Frame */

/**
 * @param {Pen} pen
 * @param {Frame} frame
 */
function drawLengths(pen, { run, other, point, last, tall }) {
  const box = area(pen, [1.9, 0.3, 1.5, tall ? 2.7 : 1.4], [0, 0.46]);
  const scale = linear([0.3, last + 0.6], [box.left, box.right]);
  const y = linear([0, 1], [box.bottom, box.top]);
  const half = 0.4 * (scale.to(1) - scale.to(0));
  leftAxis(pen, box, ticksAt(y, [0, 0.5, 1]));
  iterationAxis(pen, box, scale, last, tall ? "iteration" : "", 1);
  pen.text("step length α", box.left, 0.6 * pen.em, { colour: run.method, bold: true });
  /** @type {(at: number, alpha: number, width: number, fill: string) => void} */
  const bar = (at, alpha, width, fill) => {
    const x = scale.to(at);
    pen.box({ ...box, left: x - width, right: x + width, top: y.to(alpha) }, { fill });
  };
  for (let at = 1; at < other?.lengths.length; at++) {
    bar(at, other?.lengths[at], half * 1.15, "ghost");
  }
  for (let at = 1; at <= point; at++) {
    bar(at, run.lengths[at], half * (other ? 0.6 : 1), run.method);
  }
  return { box, scale };
}

/**
 * @param {Pen} pen
 * @param {Frame} frame
 * @param {number[]} [shared] Exponents that a neighbour's axis has too.
 */
function drawGaps(pen, { run, other, point, last, tall, early }, shared) {
  const { em } = pen;
  const box = area(pen, [3, 0.7, 1.5, tall ? 2.7 : 1.4], [0.46, 1]);
  const scale = linear([0, last], [box.left, box.right]);
  const series = early
    ? [run.gaps.slice(0, 2), run.primal.slice(0, 2), [1e-6]]
    : [run.gaps, run.primal, other?.gaps ?? []];
  const exponents = shared ?? exponentsOf(series);
  exponents[0] = Math.max(exponents[0], Math.min(-9, exponents[1] - 1));
  const y = logarithmic(exponents, [box.bottom, box.top]);
  leftAxis(pen, box, decadeTicks(y, exponents, (box.bottom - box.top) / (1.7 * em)));
  iterationAxis(pen, box, scale, last, tall ? "iteration" : "");
  const width = pen.text("● gap", box.left - em, 0.6 * em, { colour: run.method, bold: true });
  pen.text("┅ infeasibility", box.left + width, 0.6 * em, { colour: "muted" });
  /** @type {(values: number[]) => number[]} */
  const points = (values) => values.flatMap((value, at) => [scale.to(at), y.to(value)]);
  if (other) pen.path(points(other.gaps), { stroke: "ghost", width: 0.36 * em });
  pen.path(points(run.primal.slice(0, point + 1)), { stroke: "muted", width: 1.8, dash: [4, 3] });
  const gaps = points(run.gaps.slice(0, point + 1));
  pen.path(gaps, { stroke: run.method, width: 0.16 * em });
  pen.markers("circle", gaps, (last > 40 ? 0.2 : 0.45) * em, { fill: run.method });
  return { box, scale };
}
