/// <reference lib="deno.ns" />
import assert from "node:assert/strict";
import { arrowhead } from "./branches.js";
import { cells } from "./cells.js";
import { geometryOf, widestGap } from "./geometry.js";
import { partsOf } from "./parts.js";
import { shadeOf, SHADES } from "./ramps.js";
import { extremes, written } from "./readings.js";
import { panned, WHOLE, zoomed } from "./viewport.js";
import { nameOf } from "./words.js";

/** @type {any} Two buses in a row, joined by two lines that are written in opposite senses. */
const DIAGRAM = {
  x: Float32Array.of(0, 1),
  y: Float32Array.of(0, 0),
  numbers: ["7", "9"],
  names: ["<img src=x>", ""],
  hasLoad: Uint8Array.of(0, 1),
  from: Int32Array.of(0, 1),
  to: Int32Array.of(1, 0),
  isTransformer: Uint8Array.of(0, 0),
  generatorBus: Int32Array.of(0),
  generatorRow: Int32Array.of(2),
};
/** @type {any} */
const LIMITS = {
  kinds: ["pg", "current", "voltage", "shunt"].map((name) => ({ name })),
  kind: Uint8Array.of(0, 1, 2, 3),
  element: Int32Array.of(0, 1, 1, 1),
};
const PARTS = partsOf(DIAGRAM, LIMITS);

Deno.test("each limit belongs to its own part, and a file's names stay text", () => {
  /** @type {any} */
  const sight = { fixed: { diagram: DIAGRAM }, parts: PARTS };
  assert.deepEqual(
    Array.from(PARTS.ofLimit, (part) => nameOf(sight, part)),
    ["generator 3 at bus 7", "line 9–7", "bus 9", "shunt at bus 9"],
  );
  assert.equal(nameOf(sight, 0), "bus 7 &#60;img src=x&#62;");
});

Deno.test("a flat diagram fits its box, and parallel lines lie apart", () => {
  const box = { left: 0, top: 0, right: 400, bottom: 300 };
  const { x, y, segments } = geometryOf(DIAGRAM, PARTS, box, WHOLE, 14);
  assert(x.every((each) => each > 0 && each < 400) && y.every((each) => each > 0 && each < 300));
  assert(Math.abs(segments[0][1] - segments[1][1]) > 5);
});

Deno.test("a satellite goes where no branch leaves", () => {
  assert(Math.abs(widestGap([-0.5, 0.5]) - Math.PI) < 1e-9);
});

Deno.test("zooming keeps the point under the hand, and panning stops at the edge", () => {
  const near = zoomed(zoomed(WHOLE, 0.25, 0.5, 2, 10), 0.25, 0.5, 2, 10);
  assert.deepEqual([near.left + 0.25 / near.zoom, near.top + 0.5 / near.zoom], [0.25, 0.5]);
  assert.deepEqual(panned(near, 9, -9), { zoom: 4, left: 0, top: 0.75 });
  assert.deepEqual(zoomed(near, 0.9, 0.9, 0, 10), WHOLE);
  assert.equal(zoomed(near, 0, 0, 100, 10).zoom, 10);
});

Deno.test("every corner of a cell is nearest to its own point", () => {
  const [x, y] = [0.618, 0.755].map((by) => Array.from({ length: 60 }, (_, i) => i * by % 1));
  cells(x, y, 0.12).forEach((polygon, own) => {
    assert(polygon.length >= 6);
    for (let at = 0; at < polygon.length; at += 2) {
      const distances = x.map((_, i) => Math.hypot(polygon[at] - x[i], polygon[at + 1] - y[i]));
      assert(distances[own] <= Math.min(...distances, 0.12) + 1e-9);
    }
  });
});

Deno.test("an arrow points the way of the flow", () => {
  const tips = [0.1, -0.1].map((size) => arrowhead([0, 0, 100, 0], 0.5, size)[0]);
  assert(tips[0] > 50 && tips[1] < 50);
});

Deno.test("values are written as finely as the scale needs, and never as minus zero", () => {
  const scale = { name: "", unit: "p.u.", low: 0.95, high: 1.05 };
  assert.equal(written(1.02, scale), "1.020");
  assert.equal(written(-1e-9, scale), "0.000");
  assert.equal(written(34.36, { ...scale, low: 19, high: 43 }), "34.4");
  assert.deepEqual([0, 9, NaN].map((value) => shadeOf(value, scale)), [0, SHADES - 1, 0]);
  assert.deepEqual(extremes(Float32Array.of(NaN, 3, 1, 2)), [2, 1]);
});
