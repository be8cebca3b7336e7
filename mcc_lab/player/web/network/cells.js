// The patch of ground around each bus: what lies nearer to it than to any other, up to a radius.

const CORNERS = 28;

/**
 * @param {ArrayLike<number>} x
 * @param {ArrayLike<number>} y
 * @param {number} radius
 * @returns {number[][]} For each point a polygon, as x, y, x, y, …
 */
export function cells(x, y, radius) {
  const indices = Array.from({ length: x.length }, (_, i) => i);
  /** @param {number} i @param {number} right @param {number} up */
  const square = (i, right = 0, up = 0) =>
    (Math.floor(x[i] / (2 * radius)) + right) * 100_003 + Math.floor(y[i] / (2 * radius)) + up;
  /** @type {Map<number, number[]>} */
  const residents = new Map(indices.map((i) => [square(i), []]));
  for (const i of indices) residents.get(square(i))?.push(i);
  return indices.map((i) => {
    let polygon = [];
    for (let k = 0; k < CORNERS; k++) {
      const angle = 2 * Math.PI * k / CORNERS;
      polygon.push(x[i] + radius * Math.cos(angle), y[i] + radius * Math.sin(angle));
    }
    for (let k = 0; k < 9; k++) {
      for (const j of residents.get(square(i, k % 3 - 1, Math.floor(k / 3) - 1)) ?? []) {
        if (j !== i) polygon = nearerHalf(polygon, x[i], y[i], x[j], y[j]);
      }
    }
    return polygon;
  });
}

/**
 * The part of a convex polygon that is no further from (x, y) than from the other point.
 * @param {number[]} polygon
 * @param {number} x @param {number} y @param {number} otherX @param {number} otherY
 */
function nearerHalf(polygon, x, y, otherX, otherY) {
  /** @param {number} at */
  const beyond = (at) =>
    (polygon[at] - (x + otherX) / 2) * (otherX - x) +
    (polygon[at + 1] - (y + otherY) / 2) * (otherY - y);
  const kept = [];
  for (let at = 0; at < polygon.length; at += 2) {
    const next = (at + 2) % polygon.length, here = beyond(at), there = beyond(next);
    if (here <= 0) kept.push(polygon[at], polygon[at + 1]);
    if (here * there < 0) {
      const share = here / (here - there);
      kept.push(
        polygon[at] + share * (polygon[next] - polygon[at]),
        polygon[at + 1] + share * (polygon[next + 1] - polygon[at + 1]),
      );
    }
  }
  return kept;
}
