import assert from "node:assert/strict";
import { labelBoxes } from "./pointers.js";
import { runsOf } from "./rich_text.js";

Deno.test("labels of neighbours cover each other nowhere in the plot", () => {
  const bounds = { left: 0, right: 400, top: 0, bottom: 200 };
  for (let x = 0; x <= 400; x += 50) {
    for (let y = 0; y <= 200; y += 25) {
      const [one, other] = labelBoxes(
        [{ x, y, width: 60 }, { x: x + 3, y, width: 180 }],
        bounds,
        14,
      );
      assert.ok(
        one.bottom <= other.top || other.bottom <= one.top || one.right <= other.left ||
          other.right <= one.left,
      );
      assert.ok([one, other].every((box) => box.left >= 0 && box.right <= 400 && box.top >= 0));
    }
  }
});

Deno.test("escaped text stays text on a canvas", () => {
  const runs = runsOf("<b>δ</b><sub>α</sub> &lt;b&gt;");
  assert.deepEqual(runs.map(({ text, bold }) => [text, bold]), [["δ", true], ["α", false], [
    " <b>",
    false,
  ]]);
});
