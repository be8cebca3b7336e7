// The step lengths, as the ladder or as the fan.

/** @import { Picture } from "../drawing/picture.js" */
import { drawFan } from "./fan.js";
import { drawLadder } from "./ladder.js";

/** @type {Picture} */
export function drawSteps(pen, context) {
  const { fixed, view, choices, ghost } = context;
  if ((fixed.shape ?? choices.lengths) === "fan") return drawFan(pen, context);
  const ladder = view.ladder ?? fixed.ladders[view.iteration];
  /** @type {{alphas: number[]}[] | undefined} */
  const before = ghost?.ladders[view.iteration]?.rungs;
  const haunted = before && { own: before.map(({ alphas }) => alphas), ownName: "the run before" };
  return drawLadder(pen, { ...context, view: { ...view, ladder, ...haunted } });
}
