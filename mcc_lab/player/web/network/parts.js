// The network as one list of parts: buses, then branches, then what hangs from a bus.

/** @import { AllLimits, Diagram } from "./types.js" */

/**
 * @typedef {{type: "generator" | "shunt" | "load", bus: number, element: number}} Satellite
 * @typedef {ReturnType<typeof partsOf>} Parts
 */

/** @type {Record<string, string>} The part that each kind of limit belongs to. */
const OWNERS = {
  voltage: "bus",
  pg: "generator",
  qg: "generator",
  segment: "generator",
  shunt: "shunt",
  shed: "load",
};

/**
 * @param {Diagram} diagram
 * @param {AllLimits} limits
 */
export function partsOf(diagram, limits) {
  const buses = diagram.x.length, firstSatellite = buses + diagram.from.length;
  /** @type {Satellite[]} */
  const satellites = [];
  /** @type {Record<string, number[]>} */
  const known = { generator: [], shunt: [], load: [] };
  /** @type {(type: Satellite["type"], element: number) => number} */
  const satellite = (type, element) => {
    const bus = type === "generator" ? diagram.generatorBus[element] : element;
    return known[type][element] ??= firstSatellite + satellites.push({ type, bus, element }) - 1;
  };
  diagram.generatorBus.forEach((_, generator) => satellite("generator", generator));
  const ofLimit = limits.element.map((element, limit) => {
    const owner = OWNERS[limits.kinds[limits.kind[limit]].name];
    if (!owner) return buses + element;
    if (owner === "bus") return element;
    return satellite(/** @type {Satellite["type"]} */ (owner), element);
  });
  // These have no limit, and are drawn only where there is plenty of room.
  const firstPlainLoad = firstSatellite + satellites.length;
  diagram.hasLoad.forEach((has, bus) => has && satellite("load", bus));
  return { buses, firstSatellite, firstPlainLoad, satellites, ofLimit, lanes: lanesOf(diagram) };
}

/**
 * For each branch, how many lanes it lies to the left of its buses' line: parallel ones part.
 * @param {Diagram} diagram
 */
function lanesOf({ from, to, x }) {
  /** @type {Map<number, number[]>} */
  const corridors = new Map();
  from.forEach((start, branch) => {
    const key = Math.min(start, to[branch]) * x.length + Math.max(start, to[branch]);
    corridors.set(key, [...corridors.get(key) ?? [], branch]);
  });
  const lanes = new Float32Array(from.length);
  for (const branches of corridors.values()) {
    const apart = Math.min(1, 2 / Math.max(branches.length - 1, 1));
    branches.forEach((branch, i) => {
      lanes[branch] = (i - (branches.length - 1) / 2) * apart *
        (from[branch] < to[branch] ? 1 : -1);
    });
  }
  return lanes;
}
