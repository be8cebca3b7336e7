import assert from "node:assert/strict";
import { winners } from "./words.js";

Deno.test("the longest step is the shorter of a method's two, and ties are all named", () => {
  const rows = [["PD", [1, 0.2], 0.1], ["PC", [0.5, 0.9], 0.4], ["MCC", [0.7, 0.5], 0.3]]
    .map(([label, alphas, gap]) => ({ label, method: "mcc", alphas, gap }));
  assert.match(
    winners(rows).replace(/<[^>]*>/g, ""),
    /longest for PC and MCC \(α = 0.50\).*smallest for PD \(10% of it is left\)/,
  );
});
