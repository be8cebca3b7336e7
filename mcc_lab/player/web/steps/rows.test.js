import assert from "node:assert/strict";
import { bundles } from "./fan.js";
import { rowsOf } from "./rows.js";

const rungs = [
  { name: "Predictor", alpha: 0.18, kept: true },
  { name: "Corrector 1", number: 1, before: 0.176, alpha: 0.284, kept: true },
  { name: "Corrector 2", number: 2, before: 0.284, alpha: 0.3, kept: false },
];
const ladder = { rungs, opening: ["Predictor"], allowed: 4, epsilon: 0.03, stop: "small_gain" };
const plain = (rows) => rows.map(({ why }) => why.replace(/<[^>]*>/g, ""));

Deno.test("each corrector says why it was kept, rejected or never computed", () => {
  const never = "not computed: last gain under εα";
  assert.deepEqual(
    plain(rowsOf(ladder, 3, false, true, 9)),
    ["", "✓ kept: +0.10", "✗ rejected: +0.02, under εα", never, never],
  );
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
