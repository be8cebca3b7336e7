import assert from "node:assert/strict";
import { freshState } from "../state/state.js";
import { Store } from "../state/store.js";
import { evaluate } from "./goal.js";
import { arrivalAt, turn } from "./stops.js";

const course = [["a/1", true, ""], ["a/2", false, ""], ["b/1", true, ""], ["talk/1", false, "talk"]]
  .map(([key, asks, track]) => ({ key, asks, track }));
const scenes = course.map(({ key, asks }) => ({ id: key, card: { asks } }));

function storeOf(sent, host = {}) {
  const state = {
    ...freshState(),
    content: { course, scenes: sent },
    scene: scenes[0],
    card: "a/1",
  };
  return new Store({ ...state, host }, () => {});
}

const walk = (store, by) =>
  Array.from({ length: 5 }, () => {
    turn(store, by);
    return store.state.card + (store.state.revealed ? "!" : "");
  });

Deno.test("forward goes question, answer, card, lesson; back undoes each; a playlist is apart", () => {
  const store = storeOf(scenes);
  assert.deepEqual(walk(store, 1), ["a/1!", "a/2", "b/1", "b/1!", "b/1!"]);
  assert.deepEqual(walk(store, -1), ["b/1", "a/2", "a/1!", "a/1", "a/1"]);
});

Deno.test("presses that outrun the server are not lost", () => {
  const asked = [];
  const store = storeOf(scenes.slice(0, 1), { request: (card) => asked.push(card) });
  walk(store, 1);
  assert.deepEqual(asked, [{ lesson: "a", card: "2" }, { lesson: "b", card: "1" }]);
  assert.deepEqual(arrivalAt(store.state, scenes[1]), {});
  assert.equal(arrivalAt(store.state, scenes[2]).revealed, true);
});

Deno.test("a goal is arithmetic on live facts", () => {
  const goal = ["And", ["Gt", ["live", "alpha"], ["Mult", 2, 0.2]], ["LtE", ["live", "K"], 2]];
  assert.deepEqual([2, 3].map((K) => evaluate(goal, { alpha: 0.5, K })), [true, false]);
});
