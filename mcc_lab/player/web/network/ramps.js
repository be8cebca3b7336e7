// Continuous colour scales. Red is kept for a limit that is hit, so only heat and loading reach it.

/** @import { Pen } from "../drawing/pen.js" */
/** @import { ColourScale } from "./types.js" */
import { clamp } from "../drawing/scales.js";

export const SHADES = 32;

/** @type {Record<string, [string[], string[]]>} Evenly spaced stops, in light and in dark. */
const STOPS = {
  heat: [["#f3dccb", "#f5b184", "#ec7a4a", "bad"], ["#4a352e", "#8f5236", "#d06a3e", "bad"]],
  price: [["#fff6bf", "#e6d3d8", "#b79ce6", "#8a63dc"], [
    "#26262b",
    "#3a3262",
    "#5d44b0",
    "#8f68f0",
  ]],
  voltage: [["#c79a52", "#f2efe9", "#8497e3"], ["#94692a", "#23262d", "#4f62c4"]],
  loading: [
    ["#cfd5de", "#a9b0bc", "#8d8f98", "#d9a066", "#ee8142", "bad"],
    ["#394252", "#556073", "#7d8492", "#b58a5a", "#e58a48", "bad"],
  ],
};

/** @type {Map<string, string[]>} */
const made = new Map();

/**
 * The ramp's colours, from its low end.
 * @param {Pick<Pen, "dark" | "colour">} pen
 * @param {string} name
 */
export function ramp(pen, name) {
  const key = `${name} ${pen.dark}`;
  let colours = made.get(key);
  if (!colours) {
    const stops = STOPS[name][Number(pen.dark)].map((stop) => channels(pen.colour(stop)));
    colours = Array.from({ length: SHADES }, (_, shade) => {
      const place = shade / (SHADES - 1) * (stops.length - 1);
      const first = Math.min(Math.floor(place), stops.length - 2);
      const mixed = stops[first].map((low, i) =>
        Math.round(low + (place - first) * (stops[first + 1][i] - low))
      );
      return `rgb(${mixed})`;
    });
    made.set(key, colours);
  }
  return colours;
}

/** @type {(hex: string) => number[]} */
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** @type {(value: number, scale: Pick<ColourScale, "low" | "high">) => number} */
export const shadeOf = (value, { low, high }) =>
  Math.round(clamp((value - low) / (high - low) || 0, 0, 1) * (SHADES - 1));
