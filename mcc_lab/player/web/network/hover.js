// What lies under the pointer, what is said about it, and which limit a click selects.

/** @import { Context, Hit } from "../drawing/picture.js" */
/** @import { Sight } from "./types.js" */
import { number } from "../dom/words.js";
import { distanceTo } from "../drawing/room.js";
import { describeLimit } from "../limit/statement.js";
import { badgesOf } from "./elements.js";
import { megawatts, written } from "./readings.js";
import { nameOf } from "./words.js";

const REACH = 9;
const MOST_LINES = 6;

/**
 * The nearest part, and the limit too where it is that limit's badge. A branch yields to a node.
 * @param {Sight} sight
 * @param {number} x
 * @param {number} y
 * @returns {{part: number, limit?: number} | undefined}
 */
export function partAt(sight, x, y) {
  const { parts, geometry } = sight;
  let found, least = Math.max(1.3 * geometry.radius, REACH);
  for (const badge of badgesOf(sight).sort((a, b) => b.heat - a.heat)) {
    const distance = Math.hypot(badge.x - x, badge.y - y);
    if (distance < least) [found, least] = [badge, distance];
  }
  for (let part = 0; part < geometry.x.length; part++) {
    const segment = geometry.segments[part - parts.buses];
    const distance = segment
      ? distanceTo(segment, x, y) + geometry.radius + 1
      : Math.hypot(geometry.x[part] - x, geometry.y[part] - y);
    const bound = segment && !found ? REACH + geometry.radius : least;
    if (distance < bound) [found, least] = [{ part }, distance];
  }
  return found;
}

/**
 * @param {Sight} sight
 * @param {Context} context
 * @param {number} x
 * @param {number} y
 * @returns {Hit | undefined}
 */
export function hitAt(sight, { scene, view, selected }, x, y) {
  const { fixed: { limits, run: side }, parts } = sight, table = scene.limits;
  const found = partAt(sight, x, y);
  if (!found || !table) return;
  const run = table.runs[side] ?? table.runs[0];
  const point = Math.min(view.point, run.slacks.length - 1);
  /** @param {number} i */
  const ease = (i) =>
    limits.drawn[i] === found.limit ? -1 : run.slacks[point][i] / run.multipliers[point][i];
  // A bus also answers for what hangs from it, which may be too small to point at.
  const here = [...limits.drawn.keys()].filter((i) => {
    const part = parts.ofLimit[limits.drawn[i]];
    return part === found.part || parts.satellites[part - parts.firstSatellite]?.bus === found.part;
  }).sort((a, b) => ease(a) - ease(b));

  /** @param {number} i */
  const quantity = (i) => `${limits.kind[limits.drawn[i]]} ${limits.element[limits.drawn[i]]}`;
  const tightest = here.filter((i) => here.find((j) => quantity(j) === quantity(i)) === i);
  const lines = tightest.slice(0, MOST_LINES).map((i) => {
    const name = table.names[i].replace(/(,| at) (bus|branch) [\d–]+/, "");
    return `${name}: ${describeLimit(table, i, point, run).join("; ")}`;
  });
  const heading = `<b>${nameOf(sight, found.part)}</b>${stateOf(sight, found.part)}`;
  // Further clicks go through all of its limits.
  const limit = here[(here.indexOf(selected) + 1) % here.length];
  return { tip: [heading, ...lines].join("<br>"), limit };
}

/**
 * @param {Sight} sight
 * @param {number} part
 */
function stateOf({ fixed: { diagram, scales }, parts, values }, part) {
  if (part < parts.buses) {
    const price = `${written(values.price[part], scales.price)} ${scales.price.unit}`;
    return `: ${written(values.voltage[part], scales.voltage)} p.u., nodal price ${price}`;
  }
  const satellite = parts.satellites[part - parts.firstSatellite], branch = part - parts.buses;
  if (satellite) {
    return satellite.type === "generator" ? `: ${megawatts(values.output[satellite.element])}` : "";
  }
  const flow = values.flow[branch], loading = 100 * values.carried[branch] / diagram.rating[branch];
  const towards = diagram.numbers[(flow < 0 ? diagram.from : diagram.to)[branch]];
  const rated = Number.isNaN(loading) ? "no rating" : `${number(loading)}% of its rating`;
  return `: ${megawatts(Math.abs(flow))} towards bus ${towards}, ${rated}`;
}
