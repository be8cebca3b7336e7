// The network as one list of parts: buses, then branches, then what hangs from a bus.

/** @import { AllLimits, Diagram, Place, Table } from "./types.js" */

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
  diagram.load.forEach((load, bus) => load && satellite("load", bus));
  return { buses, firstSatellite, firstPlainLoad, satellites, ofLimit, lanes: lanesOf(diagram) };
}

/** @type {(kind: string) => Table} The table of the element that a kind of limit belongs to. */
export const ownerOf = (kind) =>
  !OWNERS[kind] ? "branch" : OWNERS[kind] === "generator" ? "gen" : "bus";

/** @type {(parts: Parts, place: Place) => number} */
export const partAtPlace = ({ buses, firstSatellite }, { element, row }) =>
  row + { bus: 0, branch: buses, gen: firstSatellite }[element];

/**
 * A shunt or a load belongs to its bus.
 * @param {Parts} parts
 * @param {number} part
 * @returns {Place}
 */
export function placeOfPart({ buses, firstSatellite, satellites }, part) {
  if (part < buses) return { element: "bus", row: part };
  if (part < firstSatellite) return { element: "branch", row: part - buses };
  const { type, element: row } = satellites[part - firstSatellite];
  return { element: type === "generator" ? "gen" : "bus", row };
}

/** @type {(diagram: Diagram, place: Place) => string} As an edit begins: "branch.3" or "bus.4". */
export const keyOf = ({ numbers }, { element, row }) =>
  `${element}.${element === "bus" ? numbers[row] : row + 1}`;

/**
 * The reverse of `keyOf`.
 * @param {Diagram} diagram
 * @returns {Place | undefined}
 */
export function placeNamed(diagram, key = "") {
  const [element, number] = /** @type {[Table, string]} */ (key.split("."));
  const row = element === "bus" ? diagram.numbers.indexOf(number) : Number(number) - 1;
  return diagram.live[element]?.[row] === undefined ? undefined : { element, row };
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
