// Which parts of a picture are taken, so that labels can go where there is room.

/** @import { Box } from "./pen.js" */

const CELL = 3;
const [CROSSED, TAKEN] = [1, 1000];

export class Room {
  #bounds;
  #columns;
  #cells;

  /** @param {Box} bounds */
  constructor(bounds) {
    this.#bounds = bounds;
    this.#columns = Math.max(Math.ceil(bounds.right / CELL), 0) + 1;
    this.#cells = new Uint16Array(
      this.#columns * (Math.max(Math.ceil(bounds.bottom / CELL), 0) + 1),
    );
  }

  copy() {
    const twin = new Room(this.#bounds);
    twin.#cells.set(this.#cells);
    return twin;
  }

  /**
   * A label may lie over a line, but would rather not.
   * @param {ArrayLike<number>} points x, y, x, y, …
   */
  cross(points) {
    const { left, top, right, bottom } = this.#bounds;
    for (let i = 2; i < points.length; i += 2) {
      const [x, y] = [points[i - 2], points[i - 1]];
      const [dx, dy] = [points[i] - x, points[i + 1] - y];
      const [first, last] = within(x, dx, left, right, within(y, dy, top, bottom, [0, 1]));
      const stride = CELL / Math.hypot(dx, dy);
      for (let share = first; share <= last; share += stride) {
        const row = Math.floor((y + share * dy) / CELL);
        this.#cells[row * this.#columns + Math.floor((x + share * dx) / CELL)] ||= CROSSED;
      }
    }
  }

  /** @param {Box} box */
  take(box) {
    const [first, last, top, bottom] = this.#span(box);
    for (let row = top; row <= bottom && first <= last; row++) {
      this.#cells.fill(TAKEN, row * this.#columns + first, row * this.#columns + last + 1);
    }
  }

  /**
   * Takes the clearest place around a point, the first of equals. `crossed` tells of lines there.
   * @param {{x: number, y: number, gap: number, width: number, height: number, bearing?: number,
   *   overLines?: boolean}} wish `gap` is from the point to the label's edge.
   * @returns {{x: number, y: number, crossed: boolean} | undefined} The label's middle.
   */
  place({ x, y, gap, width, height, bearing = -Math.PI / 2, overLines = false }) {
    let [best, least] = [boxAround(x, y, 0, 0), overLines ? TAKEN : CROSSED];
    let found = false;
    for (const turn of [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]) {
      const angle = bearing + turn * Math.PI / 6;
      const [across, down] = [Math.cos(angle), Math.sin(angle)];
      const outward = 1 / Math.max(Math.abs(across), Math.abs(down));
      const box = boxAround(
        x + across * (gap + outward * width / 2),
        y + down * (gap + outward * height / 2),
        width,
        height,
      );
      const cost = this.#cost(box, least);
      if (cost < least) [best, least, found] = [box, cost, true];
      if (!least) break;
    }
    if (!found) return;
    this.take(best);
    return { x: best.left + width / 2, y: best.top + height / 2, crossed: least > 0 };
  }

  /**
   * @param {Box} box
   * @param {number} enough
   */
  #cost(box, enough) {
    const { left, top, right, bottom } = this.#bounds;
    if (!(box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom)) {
      return TAKEN;
    }
    const [first, last, highest, lowest] = this.#span(box);
    let cost = 0;
    for (let row = highest; row <= lowest && cost < enough; row++) {
      for (let column = first; column <= last; column++) {
        cost += this.#cells[row * this.#columns + column];
      }
    }
    return cost;
  }

  /**
   * The columns and rows of the cells whose middles lie in the box.
   * @param {Box} box
   */
  #span({ left, top, right, bottom }) {
    return [
      Math.max(Math.round(left / CELL), 0),
      Math.min(Math.round(right / CELL), this.#columns) - 1,
      Math.max(Math.round(top / CELL), 0),
      Math.round(Math.min(bottom, this.#bounds.bottom) / CELL) - 1,
    ];
  }
}

/** @type {(x: number, y: number, width: number, height?: number) => Box} */
export const boxAround = (x, y, width, height = width) => (
  { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 }
);

/** @type {(box: Box, x: number, y: number, margin?: number) => boolean} */
export const contains = ({ left, top, right, bottom }, x, y, margin = 0) =>
  x >= left - margin && x <= right + margin && y >= top - margin && y <= bottom + margin;

/**
 * The part of a range of shares in which start + share · change lies from `low` to `high`.
 * @param {number} start
 * @param {number} change
 * @param {number} low
 * @param {number} high
 * @param {number[]} shares
 */
export function within(start, change, low, high, [first, last]) {
  if (!change) return start >= low && start <= high ? [first, last] : [1, 0];
  const [one, other] = [(low - start) / change, (high - start) / change];
  return [Math.max(first, Math.min(one, other)), Math.min(last, Math.max(one, other))];
}

/**
 * @param {ArrayLike<number>} segment x, y, x, y
 * @param {number} x
 * @param {number} y
 */
export function distanceTo(segment, x, y) {
  const [dx, dy] = [segment[2] - segment[0], segment[3] - segment[1]];
  const along = ((x - segment[0]) * dx + (y - segment[1]) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(segment[0] + share * dx - x, segment[1] + share * dy - y);
}
