// The selected limit over the run, as three plots that multiply out.

/** @import { Picture } from "../drawing/picture.js" */
import { number } from "../dom/words.js";
import { area, iterationAxis, level, plumb } from "../drawing/axes.js";
import { linear, roundValues } from "../drawing/scales.js";
import { describeLimit, limitAt, whyRoomDiffers } from "./statement.js";

/** @type {Picture} */
export function drawLimit(pen, { view, scene: { limits }, selected }) {
  if (!limits || selected < 0) return { title: "No limit is selected" };
  const { em } = pen;
  const histories = limits.runs.map((run) =>
    run.values.map((_, point) => limitAt(limits, selected, point, run))
  );
  const now = limitAt(limits, selected, view.point);
  const last = Math.max(...histories.map((history) => history.length), 2) - 1;
  const per = `per ${now.unit.replace(/s$/, "")}`;
  /** @type {["room" | "price" | "product", string, string, string][]} */
  const factors = [
    ["room", "", "room left", now.unit],
    ["price", "×", "price", per],
    ["product", "=", "product", limits.priceUnit],
  ];
  const tall = pen.height > 14 * em;
  const gauge = tall && limits.signs[selected] < 0 && now.bound > 0 && now.value >= 0 ? 4.6 : 0;
  if (gauge) drawGauge(pen, now);
  const size = Math.min(pen.width / (29 * em), tall ? 1.45 : 1);
  factors.forEach(([name, sign, word, unit], i) => {
    const box = area(pen, [0.9, 0.7, gauge + 2.8 * size, tall ? 2.7 : 1.4], [i / 3, (i + 1) / 3]);
    const middle = (box.left + box.right) / 2;
    const all = histories[histories.length - 1].map((each) => each[name]);
    const value = now[name] < 1e-5 * Math.max(...all) ? "≈ 0" : number(now[name]);
    pen.text(word, middle, (gauge + 0.55 * size) * em, { align: 0.5, colour: "muted", size });
    pen.text(`<b>${value}</b> ${unit}`, middle, (gauge + 1.7 * size) * em, { align: 0.5, size });
    pen.text(sign, box.left - 0.8 * em, (gauge + 1.2 * size) * em, {
      align: 0.5,
      size: 1.4 * size,
    });

    const x = linear([0, last], [box.left, box.right]);
    const y = linear([0, ceiling(all, now[name])], [box.bottom, box.top + 0.3 * em]);
    iterationAxis(pen, box, x, last, tall ? "iteration" : "");
    pen.text("0", box.left - 0.5 * em, box.bottom - 0.1 * em, { colour: "muted", align: 0.5 });
    plumb(pen, box, x.to(Math.min(view.point, last)), { stroke: "rule", width: 3 });
    const [, tick] = tall ? roundValues(0, y.from(box.top), 2.5) : [];
    if (tick) {
      level(pen, box, y.to(tick), { stroke: "rule" });
      pen.text(number(tick), box.right, y.to(tick) - 0.6 * em, { colour: "muted", align: 1 });
    }
    histories.forEach((history, run) => {
      const colour = limits.runs[run].method;
      const points = history.slice(0, view.point + 1)
        .flatMap((each, at) => [x.to(at), y.to(each[name])]);
      pen.clipped({ ...box, left: 0, right: pen.width, bottom: pen.height }, () => {
        const under = [box.left, box.bottom, ...points, points[points.length - 2], box.bottom];
        pen.path(under, { fill: colour, opacity: 0.15 });
        pen.path(points, { stroke: colour, width: 0.16 * em, dash: run ? [6, 3] : [] });
        pen.markers("circle", points.slice(-2), 0.75 * em, { fill: colour });
      });
    });
  });
  const owner = limits.runs.length > 1 ? `${limits.runs[1].label}: ` : "";
  const [value] = describeLimit(limits, selected, view.point);
  return {
    title: limits.names[selected],
    caption: `<p>${owner}<b>${value}.</b> ${whyRoomDiffers(limits, selected, view.point)}</p>`,
  };
}

/**
 * An early peak is cut off rather than let it flatten the rest of the run.
 * @param {number[]} values
 * @param {number} now
 */
function ceiling(values, now) {
  const later = values.slice(Math.floor(values.length / 4));
  return Math.min(Math.max(...values), Math.max(1.5 * Math.max(...later), now));
}

/**
 * The quantity as a bar that fills towards its upper limit.
 * @param {import("../drawing/pen.js").Pen} pen
 * @param {{value: number, bound: number, unit: string}} now
 */
function drawGauge(pen, { value, bound, unit }) {
  const { em } = pen;
  const bar = { left: 0.9 * em, right: pen.width - 0.7 * em, top: 1.6 * em, bottom: 3.6 * em };
  const x = linear([0, Math.max(1.04 * bound, value)], [bar.left, bar.right]);
  const [filled, limit] = [x.to(value), x.to(bound)];
  const full = value > 0.998 * bound;
  pen.box({ ...bar, right: limit }, { stroke: "ink" });
  pen.box({ ...bar, right: filled }, { fill: full ? "bad" : "inside" });
  plumb(pen, { ...bar, top: 1.3 * em, bottom: 3.9 * em }, limit, { stroke: "bad", width: 4 });
  pen.text(`limit ${number(bound, 4)}`, limit, 0.7 * em, { colour: "bad", bold: true, align: 1 });
  const used = `${number(value)} ${unit}${full ? ": no room" : ""}`;
  const inside = filled - bar.left > pen.measure(used, { bold: true }) + em;
  const style = { colour: inside ? "paper" : "ink", bold: true };
  pen.text(used, (inside ? bar.left : filled) + 0.4 * em, 2.6 * em, style);
  if (limit - filled > pen.measure("room")) {
    pen.text("room", (filled + limit) / 2, 2.6 * em, { align: 0.5 });
  }
}
