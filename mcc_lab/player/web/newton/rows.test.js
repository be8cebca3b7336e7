import assert from "node:assert/strict";
import { columnsOf, csvOf, sorted } from "./rows.js";
import { countUsed, reached } from "./shown.js";
import { compact, costSentence, sideSentence, tableCaption } from "./words.js";

const common = {
  sizes: [1, 2, 1, 2, 1, 2],
  order: [1, 0, 2],
  names: ["a", 'b, "quoted"', "c"],
  fraction: 1,
  cost: 4,
  margin: 0.02,
};
const solve = (kind, number, more) => ({ kind, number, kept: true, hasBeat: true, ...more });
const predictor = solve("predictor", 0, {
  direction: [[-4, 1, -1], [0, -10, 1]],
  alphas: [0.25, 0.4],
  targets: [0, 0, 0],
});
const corrector = solve("centrality", 1, {
  direction: [[-2, 1, 1], [0, -5, 1]],
  alphas: [0.5, 0.8],
  trialAlphas: [0.45, 0.6],
  mu: 1,
  band: [0.1, 10],
  trial: [-0.1, 1 / 3, 20],
  targets: [0.1, 1 / 3, 10],
});
const system = {
  slacks: [1, 2, 3],
  multipliers: [2, 4, 1],
  solves: [predictor, corrector],
  taken: corrector,
  factorisations: 1,
};
const at = (beat, number = 0) => ({ common, system, beat, ...reached(system, beat, number) });
const row = (shown, limit) => columnsOf(shown).map((column) => column.at(limit));

Deno.test("a trial point shows the direction before its corrector, and the landing the sum", () => {
  assert.deepEqual(row(at("trial", 1), 0), [1, 2, 2, -0.1, 0.1, -4, 0, 0.25]);
  assert.deepEqual(row(at("corrector", 1), 1), [2, 4, 8, 1 / 3, 1 / 3, 1, -5, 0.8]);
  assert.equal(
    columnsOf(at("trial", 1)).map(({ heading }) => heading).join(),
    "s,π,Product,Trial product,Target,Δs,Δπ,Step allowed",
  );
  assert.equal(row(at("update"), 2)[3], 3.5 * 1.8);
  assert.deepEqual(row(at("start"), 2), [3, 1, 3]);
  assert.match(tableCaption(at("trial", 1)), /p<\/sub> = <b>0.25.*d<\/sub> = <b>0.4.*0.45 and 0.6/);
});

Deno.test("a rejected solve is no part of the next one's direction", () => {
  const dropped = solve("mehrotra", 0, { kept: false, hasBeat: false });
  assert.equal(reached({ solves: [predictor, dropped, corrector] }, "trial", 1).step, predictor);
});

Deno.test("the blocker sorts to the top, and limits that never block to the bottom", () => {
  assert.deepEqual(sorted(at("corrector", 1), { by: "step_allowed", falling: false }), [0, 1, 2]);
  assert.deepEqual(sorted(at("predictor"), { by: "pi", falling: true }), [1, 0, 2]);
  assert.deepEqual(sorted(at("start"), { by: "step_allowed", falling: false }), [1, 0, 2]);
});

Deno.test("the CSV has every digit", () => {
  const [head, line] = csvOf(at("corrector", 1), [1]).split("\r\n");
  assert.match(head, /^limit,s,pi,product,trial_product,target,delta_s,delta_pi,step_allowed,/);
  assert.equal(line, `"b, ""quoted""",2,4,8,${1 / 3},${1 / 3},1,-5,0.8,inf,0.8,0,1,1`);
});

Deno.test("the words count the rows that a right-hand side fills", () => {
  assert.equal(countUsed(at("predictor"), predictor), 9);
  assert.match(sideSentence(at("predictor")), /all <b>9<\/b> conditions\.$/);
  assert.match(sideSentence(at("trial", 1)), /only <b>2<\/b> of the 9 rows: one for each outlier/);
  const near = { ...corrector, trial: [-0.1, 1 / 3, 10.1] };
  assert.match(sideSentence({ ...at("trial", 1), solve: near }), /1 outlier and 1 product at the/);
  const feasible = { ...predictor, residuals: [0, 1e-17, 0, 0, 2, -1] };
  assert.match(sideSentence({ ...at("predictor"), solve: feasible }), /Here 4 of them hold/);
  assert.match(costSentence(at("update")), /factorised once.*<b>4 solves/);
});

Deno.test("a number keeps its sign and its size in a narrow column", () => {
  const written = [-0.00021464, 0.5, 123456, 0, NaN].map((each) => compact(each, 3));
  assert.deepEqual(written, ["−2.15e−4", "0.5", "1.23e5", "0", ""]);
});
