import assert from "node:assert/strict";
import { ABOVE, census, drawDots, INSIDE, legend } from "./sides.js";

const view = { counts: [10, 2, 3, 4, 5], newlyOutside: 6, when: "after the step" };

Deno.test("the legend and the report give each count its own word", () => {
  assert.equal(
    legend(view).replaceAll("</span>", ";").replace(/<[^>]*>/g, ""),
    "▲ 3 above;● 12 in the band;▼ 4 below;✖ 5 negative;◆ 2 came in;△ 6 went out;",
  );
  assert.match(census(view), /12 in the band, 3 above it, 4 below it and 5 negative/);
});

Deno.test("only an outlier that was in the band at the trial point is hollow", () => {
  const hollow = [];
  const markers = (_, points, __, { fill }) => fill || hollow.push(...points);
  const [sides, before] = [[ABOVE, ABOVE, INSIDE], [ABOVE, INSIDE, INSIDE]];
  drawDots({ em: 14, width: 500, markers }, [1, 2, 3], [4, 5, 6], sides, before);
  assert.deepEqual(hollow, [2, 5]);
});
