// What PD, PC, MCC and the hybrid would do from the held point: a row of bars for each.

/** @import { Json } from "../document/types.js" */
/** @import { Picture } from "../drawing/picture.js" */
import { counted, length, percent } from "../dom/words.js";
import { area, bottomAxis, plumb, ticksAt } from "../drawing/axes.js";
import { linear } from "../drawing/scales.js";
import { ALPHAS, STEP_NAMES } from "../steps/rows.js";

/**
 * @type {{name: string, better: string, end: number, read: (row: Json) => number,
 *   write: (value: number) => string}[]}
 */
const COLUMNS = [
  ...STEP_NAMES.map((name, part) => (
    {
      name,
      better: "longer is better",
      end: 1,
      read: (/** @type {Json} */ row) => row.alphas[part],
      write: length,
    }
  )),
  { name: "gap left", better: "less is better", end: 1, read: (row) => row.gap, write: percent },
  {
    name: "solves used",
    better: "fewer is cheaper",
    end: 12,
    read: (row) => row.solves,
    write: String,
  },
];

/** @type {Picture} */
export function drawMethods(pen, { view }) {
  const { em } = pen;
  /** @type {Json[]} */
  const rows = view.rows;
  const narrow = pen.width < 40 * em, size = narrow ? 0.75 : 1.15;
  const box = area(pen, [4.2 * size, 0, 1.8, 2.7]);
  const [width, pitch] = [
    (box.right - box.left) / COLUMNS.length,
    (box.bottom - box.top) / rows.length,
  ];
  /** @type {(row: number) => number} */
  const middleOf = (row) => box.top + (row + 0.5) * pitch;
  rows.forEach(({ method, label, count }, i) => {
    const style = { align: 1, size, colour: method, bold: true };
    pen.text(label, box.left - 0.6 * em, middleOf(i) - (count ? 0.6 * em : 0), style);
    if (count) {
      pen.text(`K = ${count}`, box.left - 0.6 * em, middleOf(i) + 0.6 * em, {
        align: 1,
        colour: "muted",
        size: Math.min(size, 1),
      });
    }
  });
  COLUMNS.forEach(({ name, better, end, read, write }, place) => {
    const left = box.left + place * width, column = { ...box, left, right: left + 0.87 * width };
    const x = linear([0, end], [left, column.right]);
    pen.text(name, x.to(end / 2), 0.8 * em, { align: 0.5, bold: true, size });
    bottomAxis(pen, column, ticksAt(x, narrow ? [] : [0, end], write), narrow ? "" : better);
    plumb(pen, column, left, { stroke: "wire" });
    rows.forEach((row, i) => {
      const [y, half] = [middleOf(i), Math.min(0.3 * pitch, 1.8 * em)];
      const bar = { ...column, top: y - half, bottom: y + half };
      const right = x.to(Math.min(read(row), end)), words = write(read(row));
      pen.box(bar, { fill: "region" });
      pen.box({ ...bar, right }, { fill: row.method });
      const inside = right - left > pen.measure(words, { bold: true, size }) + 0.8 * em;
      const style = { bold: true, size, align: Number(inside), colour: inside ? "paper" : "ink" };
      pen.text(words, right + (inside ? -0.4 : 0.4) * em, y, style);
    });
  });
  return {
    title: "One step of each method, from the same point",
    caption:
      "<span>Only MCC follows the sliders.</span><span>The hybrid is our extension of PC and MCC.</span>",
    figures: rows.map(({ label, alphas, gap, solves }) =>
      `${label} reaches ${ALPHAS[0]} = ${length(alphas[0])} and ${ALPHAS[1]} = ` +
      `${length(alphas[1])} with ${counted(solves, "solve")}, and leaves ${
        percent(gap)
      } of the gap.`
    ),
    marks: { rows },
  };
}
