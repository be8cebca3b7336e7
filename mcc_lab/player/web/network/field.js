// Prices or voltages as a map: the ground around each bus takes its colour.

/** @import { Pen } from "../drawing/pen.js" */
/** @import { Diagram, Sight } from "./types.js" */
import { contains } from "../drawing/room.js";
import { cells } from "./cells.js";
import { ramp, shadeOf } from "./ramps.js";
import { readingsOf } from "./readings.js";

/** @type {WeakMap<Diagram, {reach: number, polygons: number[][]}>} */
const grounds = new WeakMap();

/** @param {Diagram} diagram */
function groundOf(diagram) {
  let ground = grounds.get(diagram);
  if (!ground) {
    const [width, height] = [diagram.x, diagram.y].map((all) =>
      all.reduce((a, b) => Math.max(a, b))
    );
    const reach = Math.min(0.9 * Math.sqrt(Math.max(width * height, 0.1) / diagram.x.length), 0.17);
    grounds.set(diagram, ground = { reach, polygons: cells(diagram.x, diagram.y, reach) });
  }
  return ground;
}

/**
 * @param {Pen} pen
 * @param {Sight} sight
 */
export function drawField(pen, { fixed, geometry, values, colouring }) {
  const { box, x, y, toX, toY } = geometry, { reach, polygons } = groundOf(fixed.diagram);
  const readings = readingsOf(fixed.diagram, values, colouring), colours = ramp(pen, colouring);
  const margin = Math.max(toX(reach) - toX(0), toY(0) - toY(reach));
  polygons.forEach((polygon, bus) => {
    if (!contains(box, x[bus], y[bus], margin)) return;
    // Each reaches a little under its neighbours, or hairlines of paper would show between them.
    const points = polygon.map((value, i) => {
      const [pixel, middle] = i % 2 ? [toY(value), y[bus]] : [toX(value), x[bus]];
      return pixel + 0.5 * Math.sign(pixel - middle);
    });
    pen.path(points, { fill: colours[shadeOf(readings[bus], fixed.scales[colouring])] });
  });
}
