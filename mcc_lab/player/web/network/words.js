// The network's title and caption, and the names of its parts.

/** @import { Sight } from "./types.js" */
import { counted, escaped, number, tinted } from "../dom/words.js";
import { extremes, readingsOf, written } from "./readings.js";

/**
 * @param {Pick<Sight, "fixed" | "parts">} sight
 * @param {number} part
 * @returns {string}
 */
export function nameOf({ fixed, parts }, part) {
  const { numbers, names, from, to, isTransformer, generatorRow } = fixed.diagram;
  if (part < parts.buses) return `bus ${numbers[part]} ${escaped(names[part] ?? "")}`.trim();
  const branch = part - parts.buses, satellite = parts.satellites[part - parts.firstSatellite];
  if (!satellite) {
    return `${isTransformer[branch] ? "transformer" : "line"} ${numbers[from[branch]]}–${
      numbers[to[branch]]
    }`;
  }
  const row = satellite.type === "generator" ? ` ${generatorRow[satellite.element] + 1}` : "";
  return `${satellite.type}${row} at bus ${numbers[satellite.bus]}`;
}

/** @param {Sight} sight */
export function titleOf({ fixed, stage, colouring }) {
  if (colouring !== "limits") return fixed.scales[colouring].name;
  if (stage.solved) return `${counted(stage.marked, "limit")} binding`;
  return `${number(stage.marked)} nearly binding`;
}

/**
 * Counts by kind and side, each a button that shows that kind alone.
 * @param {Sight} sight
 * @param {string | undefined} only
 */
export function countsOf({ fixed: { limits }, stage }, only) {
  const counts = limits.kinds.map(() => [0, 0]), present = new Set(limits.kind);
  for (const limit of stage.warm.subarray(stage.warm.length - stage.marked)) {
    counts[limits.kind[limit]][1 - limits.isUpper[limit]]++;
  }
  return limits.kinds.map(({ name, symbol, quantity }, kind) => {
    if (!present.has(kind)) return "";
    const sides = counts[kind].map((count, side) => count ? `<i>${"▲▼"[side]}</i>${count}` : "");
    const told = sides.join(" ").trim();
    return `<button data-press="${name}" aria-pressed="${name === only}" ` +
      `title="Show only ${quantity} limits"><b>${symbol}</b> ${
        told ? tinted(told, "bad") : 0
      }</button>`;
  }).join("");
}

/** @param {Sight} sight */
export function rangeOf(sight) {
  const { fixed: { diagram, scales }, parts, values, colouring } = sight;
  const readings = readingsOf(diagram, values, colouring), scale = scales[colouring];
  const [lowest, highest] = extremes(readings);
  if (lowest === undefined) return "";
  /** @param {number} i */
  const value = (i) => `<b>${written(readings[i], scale)}</b>`;
  if (colouring === "loading") {
    const heaviest = nameOf(sight, parts.buses + highest);
    const remark = scale.unit === "MVA"
      ? " MVA; no branch has a rating"
      : diagram.ratingsApply
      ? ""
      : "; this problem ignores ratings";
    return `Most on ${heaviest}: ${value(highest)}${remark}`;
  }
  if (value(lowest) === value(highest)) return `${value(lowest)} at every bus`;
  const [low, high] = [lowest, highest].map((bus) =>
    `${value(bus)} at bus ${diagram.numbers[bus]}`
  );
  return `From ${low} to ${high}`;
}
