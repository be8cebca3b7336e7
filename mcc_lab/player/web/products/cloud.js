// One dot for each product, against the band.

/** @import { Box, Pen } from "../drawing/pen.js" */
/** @import { Context, Drawn } from "../drawing/picture.js" */
/** @import { Scale } from "../drawing/scales.js" */
import { number } from "../dom/words.js";
import { area, leftAxis, level, plumb } from "../drawing/axes.js";
import { nearest } from "../drawing/picture.js";
import { bandScale, bandTicks } from "./band_scale.js";
import { dotSize } from "./sides.js";

const MOST_LEVEL_LABELS = 8;

/**
 * @typedef {object} Placed Where a view of the products puts them.
 * @property {Box} box
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {Drawn["grab"]} [grab]
 * @property {number} [mean] The height of the mean product, where μ is chosen from it.
 * @property {number[]} [bandHeights] From which the band glides.
 */

/**
 * Draws all but the dots themselves.
 * @param {Pen} pen
 * @param {Context} context
 * @returns {Placed}
 */
export function placeCloud(pen, { fixed, view, choices, from, share }) {
  const { em } = pen;
  const labels = pen.width > 1.05 * em * (view.products.length + 8) && fixed.labels;
  const upright = labels && labels.length > MOST_LEVEL_LABELS;
  const under = upright ? 0.6 + widest(pen, labels) / em : 2.6;
  const box = area(pen, [
    1.5 + pen.measure("10<sup>−10</sup>") / em,
    0.4 + pen.measure("negative") / em,
    0.2,
    under,
  ]);
  const floor = box.bottom -
    Math.max((fixed.deep ? 0.45 : 0.075) * (box.bottom - box.top), 1.2 * em);
  const core = choices.scale === "fixed" ? fixed.whole : view.core;
  const scale = bandScale(core, floor, box.top);
  /** @type {(product: number) => number} */
  const height = (product) => {
    if (product > 0) return scale.to(product);
    // A deep strip shows how negative, on an axis that is linear at first and never ends.
    const depth = fixed.deep ? 0.06 + 0.9 * -product / (4 * view.band[1] - product) : 0.5;
    return floor + depth * (box.bottom - floor);
  };

  const ticks = bandTicks(scale, core, 1.25 * em).filter(({ at }) => at < floor - 0.3 * em);
  const title = box.bottom - box.top > 13 * em ? "product s·π (log scale)" : "product s·π";
  leftAxis(pen, box, ticks.filter(({ at }) => at > 0.6 * em), title);
  drawBreaks(pen, { ...box, bottom: floor }, scale, core);
  /** @type {number[]} */
  const band = view.band.map((/** @type {number} */ edge, /** @type {number} */ i) =>
    share * scale.to(edge) + (1 - share) * (from?.marks?.bandHeights?.[i] ?? scale.to(edge))
  );
  drawBand(pen, box, band, view.band);
  if (view.muBefore) {
    const before = view.band.map((/** @type {number} */ edge) =>
      edge * view.muBefore / view.band[1]
    );
    drawEarlierBand(pen, box, before.map(scale.to), band);
  }
  pen.box({ ...box, top: floor }, { fill: "danger" });
  level(pen, box, floor, { stroke: "bad", width: 1.5 });
  pen.text("≤ 0", box.left - 0.35 * em, height(0), { align: 1, colour: "bad" });
  pen.text("negative", box.right + 0.3 * em, height(0), { colour: "bad" });

  const sorted = choices.order === "sorted";
  /** @type {(place: number) => number} */
  const across = (place) => box.left + (0.01 + 0.98 * place) * (box.right - box.left);
  const x = new Float64Array(sorted ? ranks(view.products) : fixed.positions).map(across);
  const y = new Float64Array(view.products).map(height);
  if (labels) drawLabels(pen, box, labels, x, upright);
  else if (sorted) {
    const words = "the limits, from the smallest product to the largest";
    pen.text(words, across(0.5), box.bottom + 0.9 * em, { align: 0.5, colour: "muted" });
  } else drawKinds(pen, box, fixed.groups, across);

  const targets = Float64Array.from(view.targets ?? [], height);
  if (share === 1 && view.moved) {
    drawTargets(pen, view.moved, x, y, targets, fixed.deep ? "bad" : "wire");
  }

  /** @type {Drawn["grab"]} */
  const grab = (fromX, fromY) => {
    const aims = y.slice();
    view.moved?.forEach((/** @type {number} */ limit, /** @type {number} */ i) => {
      aims[limit] = targets[i];
    });
    const found = [aims, y].map((ys) => nearest(x, ys, fromX, fromY, 1.4 * em));
    const limit = found[0] >= 0 ? found[0] : found[1];
    if (limit < 0) return;
    return (_, toY) => ({ target: [limit, scale.from(Math.min(toY, floor))] });
  };
  const mean = view.mean && height(view.mean);
  return { box, x, y, grab: view.byHand ? grab : undefined, mean, bandHeights: band };
}

/**
 * Beyond the two breaks the axis is compressed, and says so.
 * @type {(pen: Pen, box: Box, scale: Scale, core: number[]) => void}
 */
function drawBreaks(pen, box, scale, core) {
  const { em } = pen;
  [box.bottom, box.top].forEach((end, side) => {
    const y = scale.to(10 ** core[side]), way = Math.sign(end - y) * 0.2 * em;
    pen.box({ ...box, top: Math.min(y, end), bottom: Math.max(y, end) }, { fill: "region" });
    const zigzag = [0, 1, -1, 1, -1, 0].flatMap((x, i) => [box.left + x * 0.2 * em, y + i * way]);
    pen.path(zigzag, { stroke: "muted" });
  });
  const style = { colour: "muted", size: 0.88, align: 1 };
  pen.text("grey: the scale is compressed", box.right - 0.3 * em, box.top + 0.55 * em, style);
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {number[]} heights Of the lower edge, μ and the upper edge.
 * @param {number[]} values Likewise.
 */
function drawBand(pen, box, [bottom, middle, top], [low, mu, high]) {
  const { em } = pen;
  const left = box.right + 0.3 * em;
  pen.box({ ...box, top, bottom }, { fill: "band" });
  for (const edge of [top, bottom]) level(pen, box, edge, { stroke: "good" });
  level(pen, box, middle, { stroke: "good", width: 1.8, dash: [8, 6] });
  pen.text("μ", left, middle, { colour: "good", bold: true });
  pen.text(`${number(high / mu)} μ`, left, Math.min(top, middle - 1.1 * em), { colour: "good" });
  pen.text(`${number(low / mu)} μ`, left, Math.max(bottom, middle + 1.1 * em), { colour: "good" });
}

/**
 * Where the band stood before μ was estimated again, with an arrow to where it stands.
 * @type {(pen: Pen, box: Box, before: number[], now: number[]) => void}
 */
function drawEarlierBand(pen, box, [bottom, , top], now) {
  const { em } = pen, moved = now[2] - top;
  if (Math.abs(moved) < 1.5) return;
  pen.box({ ...box, top, bottom }, { stroke: "muted", width: 1.6, dash: [2, 3] });
  const x = box.right - 0.7 * em, style = { colour: "muted", bold: true, halo: true, align: 1 };
  pen.text("the band before", x - 0.6 * em, Math.min(top, now[2]) - 0.65 * em, style);
  for (const edge of [top, bottom]) {
    const tip = edge === top ? now[2] : now[0], back = Math.sign(moved) * 0.4 * em;
    pen.path([x, edge, x, tip - back], { stroke: "good", width: 0.18 * em });
    pen.markers(moved > 0 ? "down" : "up", [x, tip - back], 0.8 * em, { fill: "good" });
  }
}

/**
 * A kind with no room for its name gets its symbol, which the axis's title then explains.
 * @param {Pen} pen
 * @param {Box} box
 * @param {{name: string, quantity: string, from: number, to: number}[]} groups
 * @param {(place: number) => number} across
 */
function drawKinds(pen, box, groups, across) {
  const explained = groups.flatMap(({ name, quantity, from, to }) => {
    if (from > 0) plumb(pen, box, across(from), { stroke: "wire", opacity: 0.6 });
    const words = `${quantity} <b>${name}</b>`;
    const fits = pen.measure(words) < across(to) - across(from) - 4;
    const x = across((from + to) / 2);
    pen.text(fits ? words : `<b>${name}</b>`, x, box.bottom + 0.8 * pen.em, { align: 0.5 });
    return fits || !quantity ? [] : [`${name}: ${quantity}`];
  }).join(", ");
  const whole = `one dot for each limit${explained && ` (${explained})`}`;
  const title = pen.measure(whole, { size: 0.9 }) < pen.width ? whole : explained;
  const size = Math.min(pen.width / (pen.measure(title) + 4), 1);
  pen.text(title, pen.width / 2, box.bottom + 2 * pen.em, { align: 0.5, colour: "muted", size });
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {string[]} labels
 * @param {Float64Array} x
 * @param {boolean} upright
 */
function drawLabels(pen, { bottom }, labels, x, upright) {
  labels.forEach((label, i) => {
    if (upright) return pen.text(label, x[i], bottom + 0.3 * pen.em, { upright, align: 1 });
    label.split(" ").forEach((word, row) =>
      pen.text(word, x[i], bottom + (0.8 + 1.1 * row) * pen.em, { align: 0.5 })
    );
  });
}

/**
 * @param {Pen} pen
 * @param {Int32Array} moved
 * @param {Float64Array} x
 * @param {Float64Array} y
 * @param {Float64Array} targets
 * @param {string} fill Of the stems.
 */
function drawTargets(pen, moved, x, y, targets, fill) {
  const few = moved.length < 30;
  /** @type {number[]} */
  const rings = [];
  moved.forEach((limit, i) => {
    const half = few ? 1 : 0.5;
    const stem = {
      left: x[limit] - half,
      right: x[limit] + half,
      top: y[limit],
      bottom: targets[i],
    };
    pen.box(stem, { fill, opacity: few ? 1 : 0.45 });
    rings.push(x[limit], targets[i]);
  });
  const size = dotSize(pen, x.length) * (few ? 1.3 : 1);
  pen.markers("circle", rings, size, { stroke: "ink", width: few ? 2 : 1 });
}

/** @param {ArrayLike<number>} products */
function ranks(products) {
  const order = Uint32Array.from(products, (_, i) => i).sort((a, b) => products[a] - products[b]);
  const places = new Float64Array(order.length);
  order.forEach((limit, rank) => (places[limit] = (rank + 0.5) / order.length));
  return places;
}

/** @type {(pen: Pen, labels: string[]) => number} */
const widest = (pen, labels) => Math.max(...labels.map((label) => pen.measure(label)));
