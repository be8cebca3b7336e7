import assert from "node:assert/strict";
import { explained } from "./terms.js";
import { gain, length, number } from "./words.js";

Deno.test("numbers are short, and never a misleading 0 or 1", () => {
  assert.deepEqual([1234.5, -0.04567, 0].map((each) => number(each)), ["1,235", "−0.0457", "0"]);
  assert.deepEqual([0.99999, 1, 0.0004].map(length), ["0.999", "1", "4.0×10<sup>−4</sup>"]);
});

Deno.test("a gain adds up with its two lengths, and agrees with its verdict", () => {
  assert.equal(gain(0.176, 0.284, 0.03), "+0.10");
  assert.equal(gain(0.5, 0.5296, 0.03), "+0.0296");
  assert.equal(gain(0.5, 0.4999, 0.03), "−10<sup>−4</sup>");
});

Deno.test("a term is marked once, and never inside a tag, a button or a longer symbol", () => {
  const terms = [{ pattern: "δ<sub>α</sub>" }, { pattern: "α" }, { pattern: "gap" }];
  const marked = explained(
    '<p class="gap"><button>gap</button> δ<sub>α</sub> gaps gap gap</p>',
    terms,
  );
  assert.equal(
    marked.replace(/<span[^>]*>/g, "[").replaceAll("</span>", "]"),
    '<p class="gap"><button>gap</button> [δ<sub>α</sub>] gaps [gap] gap</p>',
  );
});
