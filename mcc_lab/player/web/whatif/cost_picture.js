// What the held iteration costs, beside what one more iteration would.

/** @import { Picture } from "../drawing/picture.js" */
import { number } from "../dom/words.js";
import { area, bottomAxis, ticksAt } from "../drawing/axes.js";
import { linear, roundValues } from "../drawing/scales.js";

/** @type {Picture} */
export function drawCost(pen, { view: { factorisation, kept } }) {
  const { em } = pen;
  const box = area(pen, [0.6, 0.9, 0.3, 2.7]);
  const most = factorisation + 1 + Math.max(kept.length, 8);
  const x = linear([0, most], [box.left, box.right]);
  bottomAxis(pen, box, ticksAt(x, roundValues(0, most, 7)), "work, counted in solves");
  const opening = [
    { size: factorisation, fill: "muted", name: "factorise" },
    { size: 1, fill: "mcc", name: "P", opacity: 0.55 },
  ];
  /** @type {(stays: boolean, i: number) => typeof opening[0]} */
  const corrector = (stays, i) => ({ size: 1, fill: stays ? "mcc" : "bad", name: String(i + 1) });
  /** @type {[string, typeof opening][]} */
  const rows = [
    ["This iteration", [...opening, ...kept.map(corrector)]],
    ["One more corrector", [{ size: 1, fill: "mcc", name: "+1" }]],
    ["The cheapest extra iteration", [...opening, corrector(true, 0)]],
  ];
  const pitch = (box.bottom - box.top) / rows.length;
  rows.forEach(([name, blocks], row) => {
    const top = box.top + row * pitch + 1.6 * em;
    const bottom = top + Math.min(pitch - 2 * em, 3 * em);
    let used = 0;
    for (const { size, fill, name, opacity } of blocks) {
      const [left, right] = [x.to(used), x.to(used += size)];
      pen.box({ left, right: right - 2, top, bottom }, { fill, opacity });
      const style = { colour: opacity ? "ink" : "paper", bold: true, align: 0.5 };
      pen.text(name, (left + right) / 2, (top + bottom) / 2, style);
    }
    pen.text(`${name}: <b>${number(used, 3)}</b>`, box.left, top - 0.75 * em, { size: 1.08 });
  });
  return {
    title: "What the work costs",
    caption: "<span>P is the predictor.</span><span>1, 2, … are the correctors.</span>",
    figures: [`This iteration costs as much as ${number(factorisation + 1 + kept.length)} solves.`],
  };
}
