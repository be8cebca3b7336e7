/// <reference lib="deno.ns" />
import assert from "node:assert/strict";
import { boxAround, distanceTo, Room } from "./room.js";

const BOUNDS = { left: 0, top: 0, right: 300, bottom: 200 };
const WISH = { x: 150, y: 100, gap: 8, width: 30, height: 12 };

Deno.test("labels around one point never cover each other, and run out of room", () => {
  const room = new Room(BOUNDS);
  const places = Array.from({ length: 20 }, () => room.place(WISH)).flatMap((each) => each ?? []);
  assert(places.length >= 3 && places.length < 20);
  for (const [i, one] of places.entries()) {
    for (const other of places.slice(0, i)) {
      assert(Math.abs(one.x - other.x) > 27 || Math.abs(one.y - other.y) > 9);
    }
  }
});

Deno.test("a label avoids a line, even one whose ends are far outside", () => {
  const room = new Room(BOUNDS);
  room.cross([-1e9, 86, 1e9, 86]);
  const place = room.place(WISH);
  assert(place && !place.crossed && Math.abs(place.y - 86) > 5);
});

Deno.test("a label stays inside, and a copy is its own", () => {
  const room = new Room(BOUNDS), full = room.copy();
  full.take(boxAround(150, 100, 1000));
  assert.equal(full.place({ ...WISH, overLines: true }), undefined);
  const place = room.place({ ...WISH, x: 2, y: 2 });
  assert(place && place.x >= 15 && place.y >= 6);
});

Deno.test("the distance to a segment ends at its ends", () => {
  assert.equal(distanceTo([0, 0, 10, 0], 5, 3), 3);
  assert.equal(distanceTo([0, 0, 10, 0], 13, 4), 5);
});
