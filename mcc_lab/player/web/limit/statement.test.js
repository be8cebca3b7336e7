import assert from "node:assert/strict";
import { limitAhead, limitAt, whyRoomDiffers } from "./statement.js";

// A line rated 100 MVA on a base of 100, with an objective scaled by 1/1000.
function line(flow, slack) {
  const run = { values: [[flow]], slacks: [[slack]], multipliers: [[0.5]] };
  const table = { bounds: [100], signs: [-1], squared: [1], units: ["MVA"], priceFactors: [10] };
  return { ...table, objectiveFactor: 1000, runs: [run] };
}

Deno.test("room × price is the product in the objective's unit", () => {
  const { room, price, product } = limitAt(line(98, 0.02), 0, 0);
  assert.deepEqual([room, price, product], [2, 5, 0.02 * 0.5 * 1000]);
});

Deno.test("at a trial point the three are those of the dot, negative as it is", () => {
  const beat = { alphas: [0.5, 0.25], rates: [[-4], [4]], products: [-0.02 * 1] };
  const { room, price, product } = limitAhead(line(98, 0.02), 0, 0, beat);
  assert.deepEqual([room, price, product], [-2, 10, -20]);
});

Deno.test("a slack that is not the distance says why", () => {
  assert.equal(whyRoomDiffers(line(98, 0.02), 0, 0), "");
  assert.match(whyRoomDiffers(line(40, 0.42), 0, 0), /60 MVA inside.*squared/);
  assert.match(whyRoomDiffers(line(110, 0.05), 0, 0), /10 MVA beyond.*kept positive/);
});
