// Where every part lies on screen, and how large it is drawn.

/** @import { Box } from "../drawing/pen.js" */
/** @import { Parts } from "./parts.js" */
/** @import { Diagram } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */
import { boxAround, contains, Room } from "../drawing/room.js";
import { clamp } from "../drawing/scales.js";

/** @typedef {ReturnType<typeof geometryOf>} Geometry */

// A diagram is no map, so it may be stretched this much to fill its panel.
const MOST_STRETCH = 1.9;

/** @type {(diagram: Diagram) => number[]} Its width and height; it begins at (0, 0). */
export const extentOf = ({ x, y }) => [x, y].map((all) => all.reduce((a, b) => Math.max(a, b)));

/**
 * @param {Diagram} diagram
 * @param {Parts} parts
 * @param {Box} box
 * @param {Viewport} viewport
 * @param {number} em
 */
export function geometryOf(diagram, parts, box, viewport, em) {
  const { buses, firstSatellite, satellites } = parts;
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const wholeSpacing = Math.sqrt(Math.max(width * height, 1) / buses);
  /** @param {number} spacing */
  const radiusAt = (spacing) => clamp(spacing / 9, 0.9, 0.9 * em);
  // A small network has room for longer stalks, and for words around its edge.
  /** @param {number} spacing */
  const spareAt = (spacing) => clamp((spacing - 10 * em) / 6, 0, 1.1 * em);
  const needed = 3.6 * radiusAt(wholeSpacing) + 0.45 * em + 1.7 * spareAt(wholeSpacing);
  const margin = Math.min(needed, width / 4, height / 5);
  const spans = extentOf(diagram);
  const fits = [
    (width - 2.6 * margin - 2 * spareAt(wholeSpacing)) / spans[0],
    (height - 2 * margin) / spans[1],
  ];
  const [scaleX, scaleY] = fits.map((fit) => Math.min(fit, MOST_STRETCH * Math.min(...fits), 1e5));
  /** @type {(x: number) => number} */
  const toX = (x) =>
    box.left + (width * (0.5 - viewport.left) + (x - spans[0] / 2) * scaleX) * viewport.zoom;
  /** @type {(y: number) => number} */
  const toY = (y) =>
    box.top + (height * (0.5 - viewport.top) - (y - spans[1] / 2) * scaleY) * viewport.zoom;

  const spacing = wholeSpacing * viewport.zoom, radius = radiusAt(spacing);
  const badge = Math.max(0.8 * radius, Math.min(0.17 * spacing, 0.48 * em), 2.5);
  const numbersInside = radius >= 0.62 * em &&
    diagram.numbers.every(({ length }) => 0.24 * length * em < radius);
  const drawnParts = numbersInside ? firstSatellite + satellites.length : parts.firstPlainLoad;
  const [x, y] = [new Float64Array(drawnParts), new Float64Array(drawnParts)];
  for (let bus = 0; bus < buses; bus++) {
    [x[bus], y[bus]] = [toX(diagram.x[bus]), toY(diagram.y[bus])];
  }

  /** @type {number[][]} The directions in which something leaves each bus. */
  const bearings = Array.from({ length: buses }, () => []);
  const segments = Array.from(diagram.from, (from, branch) => {
    const to = diagram.to[branch], angle = Math.atan2(y[to] - y[from], x[to] - x[from]);
    const aside = parts.lanes[branch] * Math.max(0.9 * radius, 2);
    const [dx, dy] = [aside * Math.sin(angle), -aside * Math.cos(angle)];
    bearings[from].push(angle);
    bearings[to].push(angle + Math.PI);
    x[buses + branch] = (x[from] + x[to]) / 2 + dx;
    y[buses + branch] = (y[from] + y[to]) / 2 + dy;
    return [x[from] + dx, y[from] + dy, x[to] + dx, y[to] + dy];
  });
  const stalk = radius + badge + Math.max(0.95 * radius, 2) + spareAt(spacing);
  const waiting = new Uint16Array(buses);
  for (const { bus } of satellites.slice(0, parts.firstPlainLoad - firstSatellite)) waiting[bus]++;
  for (let part = firstSatellite; part < drawnParts; part++) {
    const { bus } = satellites[part - firstSatellite];
    const angle = widestGap(bearings[bus], waiting[bus] ? waiting[bus]-- : 1);
    bearings[bus].push(angle);
    [x[part], y[part]] = [x[bus] + stalk * Math.cos(angle), y[bus] + stalk * Math.sin(angle)];
  }

  /** @type {Room | undefined} */
  let room;
  return {
    ...{ box, spacing, radius, badge, numbersInside, x, y, segments, toX, toY },
    /** @param {number} part */
    shows: (part) => contains(box, x[part], y[part], 2 * radius),
    /** @param {number} bus */
    freeBearing: (bus) => widestGap(bearings[bus]),
    /** A fresh record of what the parts cover. */
    room() {
      if (!room) {
        room = new Room(box);
        for (const segment of segments) room.cross(segment);
        for (let part = 0; part < drawnParts; part++) {
          if (part >= buses && part < firstSatellite) continue;
          room.take(boxAround(x[part], y[part], 2 * (part < buses ? radius : badge)));
        }
      }
      return room.copy();
    },
  };
}

/**
 * The first of `count` directions that divide the widest gap between these evenly.
 * @param {number[]} bearings
 */
export function widestGap(bearings, count = 1) {
  const turn = 2 * Math.PI;
  const sorted = bearings.map((angle) => (angle % turn + turn) % turn).sort((a, b) => a - b);
  let [middle, widest] = [-Math.PI / 2, 0];
  sorted.forEach((angle, i) => {
    const gap = (sorted[i + 1] ?? sorted[0] + turn) - angle;
    if (gap > widest) [middle, widest] = [angle + gap / (count + 1), gap];
  });
  return middle;
}
