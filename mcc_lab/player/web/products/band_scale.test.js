import assert from "node:assert/strict";
import { bandScale, bandTicks } from "./band_scale.js";
import { ABOVE, BELOW, drawDots, INSIDE, NEGATIVE, sidesOf } from "./sides.js";

const scale = bandScale([-5, -3], 100, 0);

Deno.test("the band has over half the height, and with its near outliers most of it", () => {
  assert.ok(scale.to(1e-5) - scale.to(1e-3) > 50);
  assert.ok(scale.to(1e-6) - scale.to(1e-2) > 80);
});

Deno.test("every positive product has a place, in order, and can be read back", () => {
  const values = [1e-30, 1e-9, 1e-6, 1e-5, 3e-4, 1e-3, 0.1, 1e9];
  const places = values.map(scale.to);
  assert.ok(places.every((y, i) => y > 0 && y < 100 && (!i || y < places[i - 1])));
  for (const value of values.slice(1, -1)) {
    assert.ok(Math.abs(scale.from(scale.to(value)) / value - 1) < 1e-9);
  }
});

Deno.test("ticks keep their distance", () => {
  const places = bandTicks(scale, [-5, -3], 6).map(({ at }) => at).sort((a, b) => a - b);
  assert.ok(places.length >= 5 && places.every((y, i) => !i || y - places[i - 1] >= 6));
});

Deno.test("a product within the margin of an edge is on it", () => {
  const sides = sidesOf([0.99, 0.9, 101, 110, 0, -1], [1, 10, 100], 0.02);
  assert.deepEqual([...sides], [INSIDE, BELOW, INSIDE, ABOVE, NEGATIVE, NEGATIVE]);
});

Deno.test("a crowd loses only dots in the band that another covers", () => {
  const drawn = (count, side, apart) => {
    let total = 0;
    const pen = { em: 14, width: 500, markers: (_, points) => total += points.length / 2 };
    const [x, y] = [(i) => i % 50, (i) => Math.floor(i / 50)].map((place) =>
      Array.from({ length: count }, (_, i) => apart * place(i))
    );
    drawDots(pen, x, y, new Uint8Array(count).fill(side));
    return total;
  };
  assert.equal(drawn(2000, INSIDE, 0), 1);
  assert.equal(drawn(2000, INSIDE, 3), 2000);
  assert.equal(drawn(2000, BELOW, 0), 2000);
  assert.equal(drawn(900, INSIDE, 0), 900);
});
