import assert from "node:assert/strict";
import { iterationByHand } from "./by_hand.js";
import { iterationOf, lessInfeasible, longestStep } from "./correctors.js";
import { Curves } from "./curves.js";

// One variable between two limits, small enough to solve on paper: the matrix is Σ π/s = 3.
const empty = { starts: [0, 0], indices: [], values: [] };
const held = {
  lower: empty,
  upper: empty,
  pivots: [3],
  rows: [0],
  columns: [0],
  limits: { starts: [0, 1, 2], indices: [0, 0], values: [1, -1] },
  slacks: Float64Array.of(1, 1),
  multipliers: Float64Array.of(1, 2),
  affine: [Float64Array.of(-4, 4), Float64Array.of(3, -10)],
  mu: 0.5,
  gap: 3,
  floor: 0,
  constants: { give: 0, fraction: 1, centring: 0.2 },
};
const knobs = { count: 4, delta: 0.2, epsilon: 0.03, betaMin: 0.1, betaMax: 10 };
const close = (found, wanted) =>
  assert.ok(wanted.every((value, i) => Math.abs(found[i] - value) < 1e-12), String(found));

Deno.test("the first line to reach zero sets each step, or both", () => {
  const { alphas, blockers } = longestStep(held, held.affine, false);
  assert.deepEqual([alphas, blockers], [[0.25, 0.2], [0, 1]]);
  assert.deepEqual(longestStep(held, held.affine, true).alphas, [0.2, 0.2]);
});

Deno.test("a corrector changes each product, to first order, by target minus trial value", () => {
  const [{ aim, before, step }] = iterationOf(held, knobs).correctors;
  const change = (part, i) => step.direction[part][i] - before.direction[part][i];
  close(
    [0, 1].map((i) => held.multipliers[i] * change(0, i) + held.slacks[i] * change(1, i)),
    [0, 1].map((i) => aim.targets[i] - aim.products[i]),
  );
  close([change(0, 0) + change(0, 1), change(1, 0) - change(1, 1)], [0, 0]);
});

Deno.test("by hand, no target changes nothing, and the band repeats the paper's corrector", () => {
  close(iterationByHand(held, knobs, "none", []).step.alphas, [0.25, 0.2]);
  const paper = iterationOf(held, { ...knobs, count: 1 }).step.alphas;
  close(iterationByHand(held, knobs, "band", []).step.alphas, paper);
  close(iterationByHand(held, knobs, "none", [[0, 0.05], [1, 0.05]]).step.alphas, paper);
});

Deno.test("without infeasibility the predictor only shrinks the products", () => {
  const { affine } = lessInfeasible(held, 0);
  close([...affine[0], ...affine[1]], [1 / 3, -1 / 3, -4 / 3, -4 / 3]);
  close(lessInfeasible(held, 1).affine[1], [3, -10]);
});

Deno.test("the curves reach every place of the slider, in order", () => {
  const curves = new Curves(held, knobs);
  while (!curves.finished) curves.advance(5);
  close(
    curves.points.map(({ delta }) => delta),
    Array.from({ length: 100 }, (_, i) => (i + 1) / 100),
  );
});

Deno.test("the reading either counts the step that gains more, and so may go on for longer", () => {
  const [{ before, step }] = iterationOf(held, knobs).correctors;
  const most = Math.max(...step.alphas.map((alpha, part) => alpha - before.alphas[part]));
  const ofTheShorter = Math.min(...step.alphas) - Math.min(...before.alphas);
  const between = { ...knobs, chained: true, epsilon: (most + ofTheShorter) / 2 };
  assert.equal(iterationOf(held, between).correctors.length, 1);
  assert.ok(iterationOf(held, { ...between, either: true }).correctors.length > 1);
});
