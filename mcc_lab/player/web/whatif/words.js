// What the What-if page says, from the numbers that it has just worked out.

/** @import { Json } from "../document/types.js" */
/** @import { Moment } from "./live.js" */
import { counted, EPSILON, gain, length, percent, tinted } from "../dom/words.js";
import { gapAfter, lengthOf } from "./correctors.js";

export const SLIDERS = ["try-K", "try-delta", "try-epsilon", "try-beta-min", "try-beta-max"];

/** @param {Moment} moment */
export function narration(moment) {
  const { held, whole } = moment;
  return {
    heading: `Iteration ${held.iteration}`,
    beat: whole.borrowed
      ? `MCC from ${whole.borrowed}'s point`
      : whole.chained
      ? "held still, chained"
      : "held still",
    colour: "mcc",
    html: moment.byHand || moment.beat.kind === "update" ? result(moment) : beatSentence(moment),
  };
}

/** @param {Moment} moment */
function result({ held, tried, own, differs, byHand, whole }) {
  /** @type {(alpha: number, gap: number) => string} */
  const pair = (alpha, gap) => `${length(alpha)} and ${percent(gap)}`;
  const [alpha, gap] = [lengthOf(tried.step), gapAfter(held, tried.step) / held.gap];
  const rejected = tried.correctors.some(({ kept }) => !kept) ? ", the last rejected" : "";
  const effort = `With ${counted(tried.correctors.length, "corrector")}${rejected}, MCC`;
  const who = byHand ? "Your corrector" : effort;
  const first = own.correctors[0].step;
  const [usual, name] = byHand
    ? [first, "The paper's targets"]
    : [own.step, "The run's own settings"];
  const ghost = `${name}: ${pair(lengthOf(usual), gapAfter(held, usual) / held.gap)}. `;
  const race = length(alpha) === length(held.rival.alpha)
    ? "The two steps are <b>level</b>"
    : `PC's step is <b>${alpha > held.rival.alpha ? "beaten" : "longer"}</b>`;
  const floor = held.mu > held.floor ? "" : " Here μ is at its floor, so the gap need not close.";
  return `${who} ${whole.borrowed ? "would step" : "steps"} ${
    tinted(`α = ${length(alpha)}`, "mcc")
  } ` +
    `and ${whole.borrowed ? "leave" : "leaves"} ${
      tinted(percent(gap), "mcc")
    } of the gap.${floor}<br>` +
    `${differs || byHand ? ghost : ""}${tinted("PC", "pc")} from here: ` +
    `${pair(held.rival.alpha, held.rival.gap)}. ${race}.`;
}

/** @param {Moment} moment */
function beatSentence({ tried, beat: { kind, number }, knobs }) {
  if (kind === "before") {
    return "This point is held. Whatever the sliders say, the step starts here.";
  }
  if (kind === "predictor") {
    return `The predictor reaches <b>α = ${length(lengthOf(tried.predictor))}</b>. No slider ` +
      "changes that: they act on the correctors that follow.";
  }
  const { aim, before, step, kept } = tried.correctors[number - 1];
  const [from, to] = [lengthOf(before), lengthOf(step)];
  if (kind === "trial") {
    const negative = aim.products.filter((product) => product <= 0).length;
    return `Corrector ${number} aims at <b>α = ${length(lengthOf(aim))}</b>, where ` +
      `${counted(negative, "product")} would be negative. Each outlier gets a target on the band.`;
  }
  const fate = kept ? tinted("kept", "good") : tinted("rejected", "bad");
  return `Corrector ${number} takes the step from ${length(from)} to <b>α = ${length(to)}</b> ` +
    `(${gain(from, to, knobs.epsilon)}, against ${EPSILON} = ${knobs.epsilon}), and is ${fate}.`;
}

/**
 * The server's answer, for as long as the sliders stand where they stood when it was asked.
 * @param {Moment} moment
 * @returns {Json | undefined}
 */
export function currentOutcome({ outcome, choices, held }) {
  const same = SLIDERS.every((id) => outcome?.asked[id] === choices[id]);
  return same && outcome?.asked.frame === String(held.iteration) ? outcome : undefined;
}

/** @param {Moment} moment */
export function outcomeView(moment) {
  const outcome = currentOutcome(moment);
  const original = moment.whole.run;
  if (!outcome) {
    const caption = "<span>Your sliders' run is not solved yet: use a button below.</span>";
    return { run: original, title: "The original run", caption };
  }
  return {
    run: outcome.run,
    ghost: original,
    title: outcome.title,
    caption: `<span><i class="ghost"></i> the original run</span>`,
  };
}
