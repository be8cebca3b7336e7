import assert from "node:assert";
import { reportHtml } from "./document.js";

const entry = {
  key: "1",
  time: 1,
  title: 'Step "α"',
  svg: '<svg><text>"x"</text></svg>',
  figures: ["MCC takes <b>11</b> iterations."],
  link: "http://127.0.0.1/?case=a&K=2",
  note: "<script>mine</script>",
};

Deno.test("a report holds each picture with its figures, its note and its link", () => {
  const html = reportHtml([entry, { ...entry, note: "", link: "" }], "A & B", "today", {});
  assert.deepStrictEqual(html.match(/Figure \d/g), ["Figure 1", "Figure 2"]);
  assert.match(html, /<li>MCC takes <b>11<\/b> iterations/);
  assert.strictEqual(html.match(/Open this view/g).length, 1);
  assert.match(html, /href="http:\/\/127.0.0.1\/\?case=a&#38;K=2"/);
  assert.match(html, /A &#38; B · today/);
});

Deno.test("the student's own words stay text", () => {
  assert.doesNotMatch(reportHtml([entry], "<script>", "", {}), /<script|<svg/);
});
