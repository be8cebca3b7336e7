// From Python's Plotly dictionaries to what Plotly is given.

/** @import { Choices, Json } from "../document/types.js" */
/** @import { Look } from "../state/state.js" */

/** @type {(value: any) => boolean} */
const isRecord = (value) => value?.constructor === Object;

/** @type {(base: any, patch: any) => any} */
function merged(base, patch) {
  if (patch === undefined) return base;
  if (!isRecord(base) || !isRecord(patch)) return patch;
  const result = { ...base };
  for (const key in patch) result[key] = merged(base[key], patch[key]);
  return result;
}

/**
 * The figure with its chosen variant and its view laid over it.
 * @param {Json} figure
 * @param {Json} fixed
 * @param {Json} view
 * @param {Choices} choices
 * @returns {{data: Json[], layout: Json}}
 */
export function patched(figure, fixed, view, choices) {
  const patches = [fixed.variants?.[choices[fixed.variantOf]], view].filter(Boolean);
  return {
    data: figure.data.map((/** @type {Json} */ trace, /** @type {number} */ i) =>
      patches.reduce((result, patch) => merged(result, patch.data?.[i]), trace)
    ),
    layout: patches.reduce((result, patch) => merged(result, patch.layout), figure.layout),
  };
}

/**
 * A copy with "@name" colours filled in, and type, markers, lines and margins scaled.
 * @param {any} value
 * @param {Look} look
 * @returns {any}
 */
export function styled(value, look, key = "", parent = "") {
  if (typeof value === "string") return (value[0] === "@" && look.colours[value.slice(1)]) || value;
  if (typeof value === "number") {
    const grows = key === "size" || parent === "margin" || (key === "width" && parent === "line");
    return grows ? value * look.scale : value;
  }
  if (Array.isArray(value)) return value.map((item) => styled(item, look, key, parent));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [name, styled(each, look, name, key)]),
  );
}

/**
 * Every bar, point or cell that opens a run, with words for someone who cannot point at it.
 * @param {{data: Json[], layout: Json}} figure
 * @returns {{request: Choices, words: string, x: any, y: any}[]}
 */
export function openable({ data, layout }) {
  /** @type {(axis: Json | undefined, at: any) => string} */
  const named = (axis, at) => {
    const title = axis?.title?.text?.split(/[:,]/)[0] ?? "";
    return `${title} ${axis?.ticktext?.[axis.tickvals.indexOf(at)] ?? at}`.trim();
  };
  const seen = new Set();
  return data.flatMap((trace) =>
    (trace.customdata ?? []).flatMap((/** @type {any} */ entry, /** @type {number} */ i) => {
      if (Array.isArray(entry) && trace.z) {
        return entry.flatMap((request, x) => {
          const words = `${named(layout.xaxis, x)}, ${named(layout.yaxis, i)}`;
          const cell = { request, x, y: i, words: `${words}: ${trace.text?.[i][x] ?? ""}` };
          return trace.z[i][x] === null ? [] : [cell];
        });
      }
      const [x, y] = [trace.x?.[i] ?? (trace.x0 ?? 0) + i, trace.y?.[i]];
      const own = Array.isArray(trace.hovertext) && trace.hovertext[i];
      const words = own || `${named(layout.xaxis, x)}: ${trace.text?.[i] ?? y}`;
      return y === null ? [] : [{ request: entry, x, y, words }];
    })
  ).filter(({ request }) => {
    const key = JSON.stringify(request);
    return request?.page && !seen.has(key) && seen.add(key);
  });
}
