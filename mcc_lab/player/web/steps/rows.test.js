import assert from "node:assert/strict";
import { bundles } from "./fan.js";
import { lengthsNeeded, rowsOf } from "./rows.js";

const rungs = [
  { name: "Predictor", alphas: [0.176, 0.5], kept: true },
  { name: "Corrector 1", number: 1, before: [0.176, 0.5], alphas: [0.284, 0.7], kept: true },
  { name: "Corrector 2", number: 2, before: [0.284, 0.7], alphas: [0.3, 0.6], kept: false },
];
const ladder = { rungs, opening: ["Predictor"], allowed: 4, epsilon: 0.03, stop: "small_gain" };
const plain = (rows) => rows.map(({ why }) => why.replace(/<\/?(b|sub)>/g, ""));

Deno.test("each corrector says why it was kept, rejected or never computed", () => {
  const never = "not computed: the last gain was less than εα";
  assert.deepEqual(
    plain(rowsOf(ladder, 3, false, true, 9)),
    ["", "✓ kept: α gains 0.10", "✗ rejected: α gains 0.02, under εα", never, never],
  );
});

Deno.test("under the reading either, the step that gains more is named", () => {
  const last = { ...rungs[2], alphas: [0.2, 0.6] };
  assert.deepEqual(
    plain(
      rowsOf({ ...ladder, rungs: [...rungs.slice(0, 2), last], either: true }, 3, false, true, 9),
    ).slice(1, 3),
    ["✓ kept: αd gains 0.20", "✗ rejected: both steps shrink"],
  );
});

Deno.test("the green marks are each step's own only under the reading either", () => {
  assert.deepEqual(lengthsNeeded([0.25, 0.5], 0.125, true), [0.375, 0.625]);
  assert.deepEqual(lengthsNeeded([0.25, 0.5], 0.125, false), [0.375, 0.375]);
});

Deno.test("rows that are still to come give nothing away", () => {
  const rows = rowsOf(ladder, 1, true, false, 9);
  assert.deepEqual(rows.map(({ fate }) => fate), [
    "plain",
    "aiming",
    "waiting",
    "waiting",
    "waiting",
  ]);
  assert.deepEqual(new Set(plain(rows)), new Set([""]));
});

Deno.test("without room they are gathered", () => {
  const rows = rowsOf({ ...ladder, allowed: 10 }, 3, false, true, 5);
  assert.equal(rows.at(-1).name, "Correctors 4–10");
});

Deno.test("the fan bundles lines of one slope, but never one that blocks with one that does not", () => {
  const found = [...bundles([[-0.5, -0.5001, -0.9999], [-1.0001]], 100)];
  assert.deepEqual(found.map(({ count }) => count), [2, 1, 1]);
});
