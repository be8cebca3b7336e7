// The step reached, or the gap left, against δ, with the slider's place on it.

/** @import { Picture } from "../drawing/picture.js" */
import { DELTA, length, percent, tinted } from "../dom/words.js";
import { area, bottomAxis, leftAxis, level, plumb, ticksAt } from "../drawing/axes.js";
import { clamp, linear, roundValues } from "../drawing/scales.js";

/** @type {Record<string, {title: string, axis: string, write: (value: number) => string}>} */
const MEASURES = {
  step: { title: "Step length: higher is better", axis: "step length α", write: length },
  gap: { title: "Gap left: lower is better", axis: "share of the gap left", write: percent },
};

/** @type {Picture} */
export function drawCurve(pen, { fixed: { measure }, view, memo }) {
  const { em } = pen;
  const { title, axis, write } = MEASURES[measure];
  const { now, own, rival, start } = view;
  const curves = view.curves();
  // While a card's question is open, the curve appears only where the hand has been.
  memo.low = Math.min(memo.low ?? 1, now.delta);
  memo.high = Math.max(memo.high ?? 0, now.delta);
  /** @type {Record<string, number>[]} */
  const all = curves.points;
  const points = all.filter(({ delta }) =>
    !view.hides || (delta >= memo.low && delta <= memo.high)
  );
  const box = area(pen, [4.2, 1.2, 1.4, 2.7]);
  // The axis depends on no slider, so that the curve is seen to move.
  const top = measure === "step" ? 1 : Math.min(1.7 * Math.max(own.gap, start.gap, rival.gap), 1);
  const x = linear([0, 1], [box.left, box.right]);
  const y = linear([0, top], [box.bottom, box.top]);
  /** @type {(point: Record<string, number>) => number} */
  const height = (point) => y.to(Math.min(point[measure], top));
  leftAxis(
    pen,
    box,
    ticksAt(y, roundValues(0, top, 5), measure === "gap" ? percent : undefined),
    axis,
  );
  bottomAxis(
    pen,
    box,
    ticksAt(x, roundValues(0, 1, 5)),
    `${DELTA}: how much further each corrector aims`,
  );

  const references = [[start, "predictor alone", "muted"], [rival, "PC", "pc"]]
    .slice(0, view.hidesRival ? 1 : 2)
    .sort(([one], [other]) => height(one) - height(other));
  references.forEach(([point, name, colour], i) => {
    level(pen, box, height(point), { stroke: colour, width: 2, dash: [7, 4] });
    const style = { colour, bold: true, halo: true, align: 1 };
    pen.text(
      `${name} ${write(point[measure])}`,
      box.right,
      height(point) + (i - 0.5) * 1.6 * em,
      style,
    );
  });
  const line = points.flatMap((point) => [x.to(point.delta), height(point)]);
  pen.path(line, { stroke: "mcc", width: 0.2 * em, opacity: curves.finished ? 1 : 0.45 });
  if (own.delta && !view.hidesOwn) {
    pen.markers("circle", [x.to(own.delta), height(own)], 1.3 * em, { stroke: "ghost", width: 4 });
  }
  if (now.delta) {
    const [atX, atY] = [x.to(now.delta), height(now)];
    plumb(pen, box, atX, { stroke: "ink", width: 1.2 });
    pen.markers("circle", [atX, atY], 1.05 * em, { fill: "mcc", stroke: "paper", width: 2 });
    const style = { colour: "mcc", bold: true, size: 1.25, align: 0.5 };
    pen.text(write(now[measure]), clamp(atX, box.left + em, box.right - em), 0.65 * em, style);
  } else level(pen, box, height(now), { stroke: "mcc", width: 2 });
  const key = now.delta
    ? `${tinted("●", "mcc")} your ${DELTA}`
    : `${tinted("─", "mcc")} adaptive ${DELTA}`;
  const ghost = own.delta && !view.hidesOwn
    ? `<span>${tinted("◯", "ghost")} original settings</span>`
    : "";
  return {
    title,
    figures: [
      `With ${now.delta ? `${DELTA} = ${now.delta}` : `adaptive ${DELTA}`}, the ${axis} is ${
        write(now[measure])
      }.`,
    ],
    caption: `<span>${tinted("━", "mcc")} MCC</span><span>${key}</span>${ghost}${
      curves.finished ? "" : "<span>still computing…</span>"
    }`,
    marks: { points, finished: curves.finished, box },
    holdsTouch: true,
    grab: () => (pixel) => ({
      choices: { "try-delta": String(Number(clamp(x.from(pixel), 0.01, 1).toFixed(2))) },
    }),
  };
}
