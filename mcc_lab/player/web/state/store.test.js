import assert from "node:assert/strict";
import { remembered, Store } from "./store.js";

function storeWithClock() {
  const due = [];
  return [
    new Store({ a: 0, b: 0 }, (draw) => due.push(draw)),
    () => due.splice(0).forEach((draw) => draw()),
  ];
}

Deno.test("many changes make one drawing, of the newest state", () => {
  const [store, refresh] = storeWithClock();
  const drawn = [];
  store.watch(["a"], ({ a }) => drawn.push(a));
  for (let a = 1; a <= 50; a++) store.set({ a });
  refresh();
  assert.deepEqual(drawn, [50]);
});

Deno.test("a view hears only of its own fields, and may ask to hear at once", () => {
  const [store, refresh] = storeWithClock();
  const heard = [];
  store.watch(["a"], ({ a }) => heard.push(a), true);
  for (const change of [{ a: 1 }, { b: 2 }, { a: 3 }]) store.set(change);
  assert.deepEqual(heard, [1, 3]);
  refresh();
  assert.deepEqual(heard, [1, 3]);
});

Deno.test("a remembered result lasts as long as its arguments", () => {
  const wrap = remembered((value) => ({ value }));
  const first = wrap(1);
  assert.equal(wrap(1), first);
  assert.deepEqual(wrap(2), { value: 2 });
});
