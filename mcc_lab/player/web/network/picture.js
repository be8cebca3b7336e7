// The network, coloured by its binding limits, or by price, voltage or loading.

/** @import { Pen } from "../drawing/pen.js" */
/** @import { Context, Picture } from "../drawing/picture.js" */
/** @import { Fixed, Sight } from "./types.js" */
import { remembered } from "../state/store.js";
import { drawBranches, limitsFlow } from "./branches.js";
import { calloutsOf, drawCallouts, drawSpotlights } from "./callouts.js";
import { drawElements } from "./elements.js";
import { drawField } from "./field.js";
import { geometryOf } from "./geometry.js";
import { hitAt } from "./hover.js";
import { drawLabels } from "./labels.js";
import { drawLegend, legendHeight } from "./legend.js";
import { partsOf } from "./parts.js";
import { panned, WHOLE, zoomed } from "./viewport.js";
import { countsOf, rangeOf, titleOf } from "./words.js";

const DOUBLE_CLICK_ZOOM = 3;

/** @type {Picture} */
export function drawNetwork(pen, context) {
  const { memo, view } = context, viewport = memo.viewport ??= WHOLE;
  const { sight, valuesFrom } = sightOf(pen, context);
  const { colouring, geometry: { box, x, y }, parts } = sight;
  const callouts = calloutsOf(pen, sight, context);
  /** @type {string[]} */
  let labels = [];
  pen.clipped(box, () => {
    if (sight.isMap) drawField(pen, sight);
    drawSpotlights(pen, sight, callouts);
    drawBranches(pen, sight);
    drawElements(pen, sight);
    labels = drawLabels(pen, sight, callouts);
    drawCallouts(pen, callouts);
  });
  drawLegend(pen, sight);

  const remark = valuesFrom < view.point
    ? `, at iteration ${valuesFrom}`
    : sight.stage.solved
    ? ""
    : ", not converged";
  /** @type {import("../drawing/picture.js").Drawn & {labels: string[], places: object}} */
  const drawn = {
    title: titleOf(sight),
    caption: colouring === "limits"
      ? countsOf(sight, memo.only)
      : `<span class="row">${rangeOf(sight)}${remark}</span>`,
    hit: (x, y) => y < box.bottom ? hitAt(sight, context, x, y) : undefined,
    press: (kind) => void (memo.only = memo.only === kind ? undefined : kind),
    zoom(x, y, factor) {
      const closest = Math.max(Math.sqrt(parts.buses), DOUBLE_CLICK_ZOOM);
      const by = factor || (memo.viewport.zoom > 1 ? 0 : DOUBLE_CLICK_ZOOM);
      memo.viewport = zoomed(memo.viewport, x / box.right, y / box.bottom, by, closest);
    },
    grab(fromX, fromY) {
      if (viewport.zoom === 1) return;
      return (x, y) => {
        memo.viewport = panned(viewport, (x - fromX) / box.right, (y - fromY) / box.bottom);
      };
    },
    holdsTouch: viewport.zoom > 1,
    labels,
    places: { x, y, zoom: viewport.zoom, callouts },
  };
  return drawn;
}

/**
 * A very large run sends values for some iterates only, so they may be from an earlier one.
 * @param {Pen} pen
 * @param {Context} context
 * @returns {{sight: Sight, valuesFrom: number}}
 */
function sightOf(pen, { memo, view, choices, ...context }) {
  const fixed = /** @type {Fixed} */ (context.fixed), { diagram, limits, stages } = fixed;
  const colouring = choices.colour in fixed.scales ? choices.colour : "limits";
  memo.partsOf ??= remembered(partsOf);
  memo.geometryOf ??= remembered((diagram, parts, right, bottom, viewport, em) =>
    geometryOf(diagram, parts, { left: 0, top: 0, right, bottom }, viewport, em)
  );
  const parts = memo.partsOf(diagram, limits);
  const bottom = Math.max(pen.height - legendHeight(colouring) * pen.em, 1);
  const geometry = memo.geometryOf(diagram, parts, pen.width, bottom, memo.viewport, pen.em);

  const stage = stages[view.point];
  let valuesFrom = view.point, values = stage.values;
  while (!values) values = stages[--valuesFrom].values;
  const warm = Array.from(stage.warm, (limit, i) => (
    { limit, heat: stage.heat[i] / 255, marked: i >= stage.warm.length - stage.marked }
  )).filter(({ limit }) => isShown(limits.kinds[limits.kind[limit]].name, colouring, memo.only));
  const isMap = colouring === "price" || colouring === "voltage";
  return { sight: { fixed, parts, geometry, colouring, isMap, stage, values, warm }, valuesFrom };
}

/**
 * Other colourings keep the limits that explain them. Every generator lies on some segment of
 * its cost, so those are shown only when asked for.
 * @param {string} kind
 * @param {string} colouring
 * @param {string | undefined} only
 */
function isShown(kind, colouring, only) {
  if (colouring === "limits") return only ? kind === only : kind !== "segment";
  return colouring === "voltage" ? kind === "voltage" : limitsFlow(kind);
}
