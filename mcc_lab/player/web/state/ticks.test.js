import assert from "node:assert/strict";
import { indexNear } from "./ticks.js";

const KEYS = [
  "0-start",
  "1-predictor",
  "1-trial1",
  "1-corrector1",
  "1-update",
  "2-predictor",
  "2-update",
];
const ticks = KEYS.map((key) => ({ key, iteration: parseInt(key) }));
const near = (key) => KEYS[indexNear(ticks, key, "1-trial1")];

Deno.test("a missing beat falls back to the last one before it", () => {
  assert.equal(near("1-corrector1"), "1-corrector1");
  assert.equal(near("1-trial3"), "1-corrector1");
  assert.equal(near("1-mehrotra"), "1-predictor");
  assert.equal(near("2-before"), "2-predictor");
  assert.equal(near("99-predictor"), "2-update");
});

Deno.test("an iteration alone means its end, and no iteration the opening", () => {
  assert.equal(near("1"), "1-update");
  assert.equal(near("soon"), "1-trial1");
});
