// The gap's account: what the step closes, and what the correctors' lifting puts back.

/** @import { Picture } from "../drawing/picture.js" */
import { percent } from "../dom/words.js";
import { area, leftAxis, ticksAt } from "../drawing/axes.js";
import { linear } from "../drawing/scales.js";

/** @type {Picture} */
export function drawGapAccount(pen, { view: { uncorrected, left } }) {
  const { em } = pen;
  const box = area(pen, [4.4, 0.4, 1.6, 2.9]);
  const y = linear([Math.min(uncorrected, 0), Math.max(left, 1)], [box.bottom, box.top]);
  leftAxis(pen, box, ticksAt(y, [0, 0.5, 1], percent), "share of the gap");
  /** @type {[string, string, number, number, string][]} */
  const columns = [
    ["gap", "before", 0, 1, "inside"],
    ["the step", "closes", 1, uncorrected, "good"],
    ["correctors", left < uncorrected ? "close" : "add back", uncorrected, left, "bad"],
    ["gap", "left", 0, left, "mcc"],
  ];
  const pitch = (box.right - box.left) / columns.length;
  columns.forEach(([noun, verb, from, to, fill], i) => {
    const middle = box.left + (i + 0.5) * pitch;
    const [top, bottom] = [y.to(Math.max(from, to)), y.to(Math.min(from, to))];
    pen.box({ left: middle - 0.38 * pitch, right: middle + 0.38 * pitch, top, bottom }, { fill });
    if (i < 3) pen.path([middle, y.to(to), middle + pitch, y.to(to)], { stroke: "ink" });
    const sign = i === 1 || i === 2 ? (to < from ? "−" : "+") : "";
    const figure = { colour: fill, bold: true, size: 1.25, align: 0.5, halo: true };
    pen.text(sign + percent(Math.abs(to - from)), middle, top - 0.8 * em, figure);
    pen.text(noun, middle, box.bottom + 0.9 * em, { align: 0.5 });
    pen.text(verb, middle, box.bottom + 2.1 * em, { align: 0.5, bold: true });
  });
  return {
    title: "What happens to the gap",
    caption: "&nbsp;",
    figures: [`The step leaves ${percent(left)} of the gap.`],
  };
}
