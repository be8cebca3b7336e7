// Rings with labels, for the blocking and the selected limit. No label covers another.

/** @import { Box, Pen } from "./pen.js" */
import { clamp } from "./scales.js";

/** @typedef {{x: number, y: number, text: string, colour: string}} Pointer */

/** @type {(one: Box, other: Box) => boolean} */
const overlap = (one, other) =>
  one.left < other.right && other.left < one.right && one.top < other.bottom &&
  other.top < one.bottom;

/**
 * Each label takes the nearest free place, leaning towards the middle.
 * @param {(Pointer & {width: number})[]} pointers
 * @param {Box} bounds
 * @param {number} em
 */
export function labelBoxes(pointers, bounds, em) {
  const ring = 0.7 * em;
  const taken = pointers.map(({ x, y }) => (
    { left: x - ring, right: x + ring, top: y - ring, bottom: y + ring }
  ));
  return pointers.map(({ x, y, width }) => {
    const lean = x > (bounds.left + bounds.right) / 2 ? [1, 0] : [0, 1];
    const way = y < bounds.top + 0.35 * (bounds.bottom - bounds.top) ? 1 : -1;
    const places = [1, 2, -1, 3, -2, 4].flatMap((rise) =>
      lean.map((leftwards) => {
        const left = clamp(x - leftwards * width, bounds.left, bounds.right - width);
        const middle = y + way * (1.6 * rise + 0.3 * Math.sign(rise)) * em;
        return { left, right: left + width, top: middle - 0.7 * em, bottom: middle + 0.7 * em };
      })
    );
    const free = places.find((box) =>
      box.top >= bounds.top && box.bottom <= bounds.bottom &&
      !taken.some((other) => overlap(box, other))
    ) ?? places[0];
    taken.push(free);
    return free;
  });
}

/**
 * @param {Pen} pen
 * @param {Pointer[]} pointers
 * @param {Box} bounds
 */
export function drawPointers(pen, pointers, bounds) {
  const { em } = pen;
  const sized = pointers.map((each) => ({ ...each, width: pen.measure(each.text) + 0.7 * em }));
  const boxes = labelBoxes(sized, bounds, em);
  pointers.forEach(({ x, y, colour }, i) => {
    const style = { stroke: colour, width: 0.14 * em };
    pen.markers("circle", [x, y], 1.2 * em, style);
    pen.path([x, y + Math.sign(boxes[i].top - y) * 0.6 * em, x, boxes[i].top + 0.7 * em], style);
  });
  pointers.forEach(({ text, colour }, i) => {
    pen.box(boxes[i], { fill: "paper", stroke: colour });
    pen.text(text, boxes[i].left + 0.35 * em, boxes[i].top + 0.66 * em, { colour });
  });
}

/**
 * The view's blockers and the selected limit.
 * @param {import("./picture.js").Context} context
 * @param {(limit: number) => number[]} place
 * @returns {Pointer[]}
 */
export function pointersOf({ view, scene, selected }, place) {
  /** @type {{limit: number, text: string, colour?: string}[]} */
  const named = [...view.blockers ?? []];
  if (selected >= 0 && scene.limits) {
    named.push({ limit: selected, text: scene.limits.names[selected], colour: "accent" });
  }
  return named.filter(({ limit }) => limit >= 0).map(({ limit, text, colour = "ink" }) => {
    const [x, y] = place(limit);
    return { x, y, text, colour };
  });
}
