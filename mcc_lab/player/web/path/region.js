// The feasible region, its edges and the curves of equal cost.

/** @import { Box, Pen } from "../drawing/pen.js" */
/** @import { Direction, Fixed, Sheet } from "./types.js" */
/** @import { Lens } from "./window.js" */
import { within } from "../drawing/room.js";
import { linear, roundValues } from "../drawing/scales.js";

const CONTOURS = 12, CONTOUR_POINTS = 24;

/**
 * The part of a segment that lies in the box, if any.
 * @param {number[]} segment
 * @param {Box} box
 */
export function visiblePart([x, y, toX, toY], { left, top, right, bottom }) {
  const shares = within(x, toX - x, left, right, within(y, toY - y, top, bottom, [0, 1]));
  if (!(shares[0] < shares[1])) return;
  return shares.flatMap((share) => [x + share * (toX - x), y + share * (toY - y)]);
}

/** @type {(fixed: Fixed, lens: Lens) => (number[] | undefined)[]} */
export const edgesOf = ({ corners }, lens) =>
  corners.map((corner, i) =>
    visiblePart([...lens.to(corner), ...lens.to(corners[(i + 1) % corners.length])], lens.box)
  );

/**
 * The corners go anticlockwise.
 * @type {(corners: number[][], point: number[]) => boolean}
 */
export const isInside = (corners, [x, y]) =>
  corners.every(([fromX, fromY], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    return (toX - fromX) * (y - fromY) > (toY - fromY) * (x - fromX);
  });

/**
 * Arcs of the cost's ellipses, evenly spaced over what is in view.
 * @param {Fixed["contours"]} contours
 * @param {number[][]} seen
 */
export function contoursIn({ centre, axes: [[a, b], [c, d]] }, [low, high]) {
  const samples = [0, 0.5, 1].flatMap((across) =>
    [0, 0.5, 1].map((up) => {
      const [x, y] = [across, up].map((share, i) =>
        low[i] + share * (high[i] - low[i]) - centre[i]
      );
      return [(d * x - b * y) / (a * d - b * c), (a * y - c * x) / (a * d - b * c)];
    })
  );
  const radii = samples.map(([x, y]) => Math.hypot(x, y));
  // Angles are measured from the side that faces the view, so that none wraps round.
  const facing = Math.atan2(samples[4][1], samples[4][0]);
  const angles = samples.map(([x, y]) =>
    (Math.atan2(y, x) - facing + 3 * Math.PI) % (2 * Math.PI) - Math.PI + facing
  );
  const turn = linear([0, CONTOUR_POINTS - 1], [Math.min(...angles), Math.max(...angles)]).to;
  return roundValues(Math.min(...radii), Math.max(...radii), CONTOURS).map((radius) =>
    Array.from({ length: CONTOUR_POINTS }, (_, i) => {
      const [x, y] = [radius * Math.cos(turn(i)), radius * Math.sin(turn(i))];
      return [centre[0] + a * x + b * y, centre[1] + c * x + d * y];
    })
  );
}

/**
 * @param {Sheet} sheet
 * @param {Fixed} fixed
 * @param {Direction | undefined} direction
 * @param {number} selected
 */
export function drawRegion({ pen, lens, room, labels }, fixed, direction, selected) {
  const { em } = pen;
  pen.path(fixed.corners.flatMap(lens.to), { fill: "muted", opacity: 0.11 });
  for (const arc of contoursIn(fixed.contours, lens.seen)) {
    pen.path(arc.flatMap(lens.to), { stroke: "wire", width: 0.7, opacity: 0.6 });
  }
  edgesOf(fixed, lens).forEach((edge, i) => {
    if (!edge) return;
    const blocks = direction?.blocker === i, isHit = blocks && direction.blockedBySlack;
    if (i === selected) pen.path(edge, { stroke: "accent", width: 0.8 * em, opacity: 0.55 });
    const dash = blocks && !isHit ? [0.6 * em, 0.3 * em] : [];
    pen.path(edge, { stroke: blocks ? "bad" : "muted", width: (blocks ? 0.28 : 0.14) * em, dash });
    room.cross(edge);
    const name = fixed.edgeNames[i], share = blocks ? 0.7 : 0.5;
    labels.push({
      text: blocks ? `<b>${name}</b>${isHit ? "" : ": its multiplier"} blocks` : name,
      at: [0, 1].map((axis) => edge[axis] + share * (edge[2 + axis] - edge[axis])),
      bearing: Math.atan2(edge[3] - edge[1], edge[2] - edge[0]) + Math.PI / 2,
      rank: blocks ? 2 : 5,
      style: { colour: blocks ? "bad" : i === selected ? "accent" : "muted" },
    });
  });
}

/**
 * The whole region in a corner, with a frame around what is in view.
 * @param {Pen} pen
 * @param {Fixed} fixed
 * @param {Lens} lens
 * @param {Box} box
 */
export function drawOverview(pen, { whole: [low, high], corners, path }, lens, box) {
  const x = linear([low[0], high[0]], [box.left, box.right]).to;
  const y = linear([low[1], high[1]], [box.bottom, box.top]).to;
  /** @param {number[]} point */
  const to = (point) => [x(point[0]), y(point[1])];
  pen.box(box, { fill: "paper", stroke: "rule" });
  pen.path(corners.flatMap(to), { fill: "card", stroke: "muted" });
  pen.path(path.flatMap(to), { stroke: "good", width: 1.5 });
  const [[left, bottom], [right, top]] = lens.seen.map(to);
  const frame = { left: left - 1.5, right: right + 1.5, top: top - 1.5, bottom: bottom + 1.5 };
  pen.clipped(box, () => pen.box(frame, { stroke: "ink", width: 1.5 }));
}
