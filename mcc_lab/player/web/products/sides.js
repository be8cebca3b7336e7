// Where a product lies against the band, and the mark for each side. As `Side` in runs/frames.py.

/** @import { Json } from "../document/types.js" */
/** @import { Pen } from "../drawing/pen.js" */
import { number, tinted } from "../dom/words.js";

export const [INSIDE, PULLED_IN, ABOVE, BELOW, NEGATIVE] = [0, 1, 2, 3, 4];
const FEW = 8, CROWD = 1000;
const MARKS = [
  { symbol: "circle", size: 0.8, colour: "inside" },
  { symbol: "diamond", size: 1, colour: "good" },
  { symbol: "up", size: 1.2, colour: "outlier" },
  { symbol: "down", size: 1.2, colour: "outlier" },
  { symbol: "cross", size: 1.35, colour: "bad" },
];

/**
 * @param {ArrayLike<number>} products
 * @param {number[]} band Its lower edge, μ, its upper edge.
 * @param {number} margin A product within this share of an edge is on it.
 */
export function sidesOf(products, [low, , high], margin) {
  const sides = new Uint8Array(products.length);
  for (let i = 0; i < sides.length; i++) {
    if (products[i] <= 0) sides[i] = NEGATIVE;
    else if (products[i] < low * (1 - margin)) sides[i] = BELOW;
    else if (products[i] > high * (1 + margin)) sides[i] = ABOVE;
  }
  return sides;
}

/** @type {(pen: Pen, count: number) => number} */
export const dotSize = ({ em, width }, count) =>
  em * Math.min(Math.max(1.5 * Math.sqrt(width / em / count), 0.36), 0.95);

/**
 * @param {Pen} pen
 * @param {ArrayLike<number>} x
 * @param {ArrayLike<number>} y
 * @param {ArrayLike<number>} sides
 * @param {ArrayLike<number>} [before] The sides at the trial point: a new outlier is hollow.
 */
export function drawDots(pen, x, y, sides, before) {
  const size = dotSize(pen, x.length);
  /** @type {number[][]} */
  const bySide = MARKS.map(() => []);
  const hollow = bySide.map((points) => [...points]);
  const taken = new Set();
  for (let i = 0; i < x.length; i++) {
    // In a crowd, a dot that another all but covers is left out, which saves painting it.
    if (x.length > CROWD && sides[i] === INSIDE) {
      const cell = (Math.round(2 * x[i] / size) << 14) + Math.round(4 * y[i] / size);
      if (taken.has(cell)) continue;
      taken.add(cell);
    }
    (sides[i] >= ABOVE && before?.[i] === INSIDE ? hollow : bySide)[sides[i]].push(x[i], y[i]);
  }
  MARKS.forEach((mark, side) => {
    // A lone outlier among hundreds is the one to be seen.
    const least = side >= BELOW && bySide[side].length <= 2 * FEW ? 0.7 * pen.em : 0;
    const across = Math.max(size, least) * mark.size;
    pen.markers(mark.symbol, hollow[side], across, { stroke: mark.colour, width: 1.2 });
    pen.markers(mark.symbol, bySide[side], across, { fill: mark.colour });
  });
}

/**
 * The legend, with exact counts.
 * @param {Json} view
 */
export function legend({ counts, targeted, newlyOutside }) {
  /** @type {[string, number, string, string][]} */
  const entries = [
    ["▲", counts[ABOVE], "above", "outlier"],
    ["●", counts[INSIDE] + counts[PULLED_IN], "in the band", "inside"],
    ["▼", counts[BELOW], "below", "outlier"],
  ];
  if (counts[NEGATIVE]) entries.push(["✖", counts[NEGATIVE], "negative", "bad"]);
  if (counts[PULLED_IN]) entries.push(["◆", counts[PULLED_IN], "came in", "good"]);
  if (newlyOutside) entries.push(["△", newlyOutside, "went out", "outlier"]);
  if (targeted) entries.push(["○", targeted, targeted === 1 ? "target" : "targets", "ink"]);
  return entries.map(([symbol, count, word, colour]) =>
    `<span>${tinted(`${symbol} ${number(count)}`, colour)} ${word}</span>`
  ).join("");
}

/** @param {Json} view */
export function census({ counts, when }) {
  const [inside, pulledIn, ...outside] = counts;
  const [above, below, negative] = outside.map((/** @type {number} */ count) => number(count));
  return `Products ${when}: ${number(inside + pulledIn)} in the band, ${above} above it, ` +
    `${below} below it and ${negative} negative.`;
}
