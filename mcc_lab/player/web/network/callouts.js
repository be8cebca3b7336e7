// The blocking and the selected limit: a ring that cannot be missed, and a label.

/** @import { Pen } from "../drawing/pen.js" */
/** @import { Context } from "../drawing/picture.js" */
/** @import { Sight } from "./types.js" */
import { labelBoxes } from "../drawing/pointers.js";
import { boxAround, contains } from "../drawing/room.js";
import { clamp } from "../drawing/scales.js";
import { hotWidth, limitsFlow } from "./branches.js";
import { badgesOf } from "./elements.js";
import { shortName } from "./labels.js";

/**
 * @param {Pen} pen
 * @param {Sight} sight
 * @param {Context} context
 */
export function calloutsOf(pen, sight, { view, selected, scene }) {
  const { fixed: { limits }, parts, geometry } = sight, badges = badgesOf(sight);
  /** @type {{limit: number, text: string}[]} */
  const blockers = view.blockers;
  const named = blockers.map(({ limit, text }) => {
    const own = limits.drawn[limit];
    return { limit: own, text: `<b>${shortName(sight, own)}</b> ${text}`, colour: "ink" };
  });
  if (selected >= 0 && scene.limits) {
    const text = scene.limits.names[selected];
    named.push({ limit: limits.drawn[selected], text, colour: "accent" });
  }
  const placed = named.map((each) => {
    const part = parts.ofLimit[each.limit];
    const { x, y } = badges.find(({ limit }) => limit === each.limit) ??
      { x: geometry.x[part], y: geometry.y[part] };
    return { ...each, part, x, y, width: pen.measure(each.text) + 0.7 * pen.em };
  }).filter(({ x, y }) => contains(geometry.box, x, y));
  const ring = Math.max(1.55 * geometry.radius, 0.75 * pen.em);
  const room = geometry.room(), height = 1.4 * pen.em;
  const fallbacks = labelBoxes(placed, geometry.box, pen.em);
  for (const { x, y } of placed) room.take(boxAround(x, y, 1.5 * ring));
  return placed.map((each, i) => {
    const { x, y, width } = each;
    const isLine = limitsFlow(limits.kinds[limits.kind[each.limit]].name);
    const segment = isLine ? geometry.segments[each.part - parts.buses] : undefined;
    // Where it hides no bus, if there is such a place nearby.
    let spot;
    for (let gap = ring + 0.3 * pen.em; !spot && gap < ring + 4 * pen.em; gap += pen.em) {
      spot = room.place({ x, y, width, height, gap, overLines: true });
    }
    const label = spot ? boxAround(spot.x, spot.y, width, height) : fallbacks[i];
    room.take(label);
    return { ...each, ring, segment, label, around: boxAround(x, y, 2 * ring) };
  });
}

/** @typedef {ReturnType<typeof calloutsOf>} Callouts */

/**
 * Under the network, so that the element keeps its own colour.
 * @param {Pen} pen
 * @param {Sight} sight
 * @param {Callouts} callouts
 */
export function drawSpotlights(pen, sight, callouts) {
  for (const { x, y, ring, segment, colour } of callouts) {
    pen.markers("circle", [x, y], 3.4 * ring, { fill: colour, opacity: 0.13 });
    if (!segment) continue;
    const width = hotWidth(sight, pen.em);
    pen.path(segment, { stroke: colour, width: width + 0.45 * pen.em });
    pen.path(segment, { stroke: "paper", width: width + 0.15 * pen.em });
  }
}

/**
 * @param {Pen} pen
 * @param {Callouts} callouts
 */
export function drawCallouts(pen, callouts) {
  const { em } = pen;
  callouts.forEach(({ x, y, ring, label, colour }, i) => {
    const style = { stroke: colour, width: 0.2 * em };
    const isSecond = i > 0 && callouts[0].x === x && callouts[0].y === y;
    pen.markers("circle", [x, y], 2 * ring + Number(isSecond) * 0.5 * em, style);
    const [toX, toY] = [clamp(x, label.left + 3, label.right - 3), label.top + 0.7 * em];
    const share = ring / Math.hypot(toX - x, toY - y);
    pen.path([x + share * (toX - x), y + share * (toY - y), toX, toY], style);
  });
  for (const { text, label, colour } of callouts) {
    pen.box(label, { fill: colour });
    pen.text(text, label.left + 0.35 * em, label.top + 0.66 * em, { colour: "paper" });
  }
}
