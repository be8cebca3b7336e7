// What a card's goal may read of a race.

/** @import { State } from "../state/state.js" */
import { choicesOf } from "../state/choices.js";
import { raceOf } from "./race.js";

/**
 * A run that fails takes infinitely long. Averaged, the efforts are the means that the bars show.
 * @param {State} state
 */
export function raceFacts(state) {
  const race = raceOf(state.scene);
  if (!race) return undefined;
  const choices = choicesOf(state);
  const setting = race.setting(choices);
  const [[iterations, work], [rival_iterations, rival_work]] = [setting, undefined].map((own) =>
    ["iterations", "work"].map((axis) => race.book.tally(race.studies(choices), own, axis)?.mean)
  );
  const converged = Number.isFinite(iterations);
  return { ...setting, converged, iterations, work, rival_iterations, rival_work };
}
