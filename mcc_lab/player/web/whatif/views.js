// A moment of the held iteration, in the shapes that Python gives the same pictures on Step.

/** @import { Json } from "../document/types.js" */
/** @import { Ladder } from "../steps/rows.js" */
/** @import { Iteration, Step } from "./correctors.js" */
/** @import { Moment } from "./live.js" */
import { length } from "../dom/words.js";
import { INSIDE, PULLED_IN, sidesOf } from "../products/sides.js";
import { gapAfter, lengthOf, longestStep, productsAt } from "./correctors.js";
import { narration, outcomeView } from "./words.js";

/**
 * The direction on show at this beat, and the step lengths at which its products are taken.
 * @param {Moment} moment
 * @returns {{step: Step, alphas: number[], mu: number}}
 */
function shownAt({ tried, beat: { kind, number }, cursor, held }) {
  const corrector = tried.correctors[number - 1];
  const { predictor } = tried;
  const step =
    { before: predictor, predictor, trial: corrector?.before, corrector: corrector?.step }[
      /** @type {"before"} */ (kind)
    ] ?? tried.step;
  const usual = kind === "before" ? [0, 0] : kind === "trial" ? corrector.aim.alphas : step.alphas;
  const last = kind === "update" ? tried.correctors.findLast(({ kept }) => kept) : corrector;
  const mu = last?.aim.mu ?? held.mu;
  return { step, alphas: cursor === undefined ? usual : [cursor, cursor], mu };
}

/** @type {(moment: Moment, all: ArrayLike<number>) => Float32Array} */
const drawnOf = ({ whole }, all) => new Float32Array(whole.drawn).map((limit) => all[limit]);

/** @type {(moment: Moment, step: Step) => Float32Array[]} */
const ratesOf = (moment, { direction }) =>
  [moment.held.slacks, moment.held.multipliers].map((positive, part) =>
    drawnOf(moment, positive.map((value, i) => direction[part][i] / value))
  );

/** @type {(moment: Moment, step: Step) => {part: number, limit: number} | undefined} */
function blockerOf({ whole }, { alphas, blockers }) {
  const part = Number(blockers[0] < 0 || alphas[1] < alphas[0]);
  return blockers[part] < 0 ? undefined : { part, limit: whole.drawn.indexOf(blockers[part]) };
}

/** @param {Moment} moment */
function products(moment) {
  const { held, whole, knobs, ownKnobs, beat, cursor, margin, tried, own } = moment;
  const { step, alphas, mu } = shownAt(moment);
  const all = productsAt(held, step.direction, alphas);
  const band = [knobs.betaMin * mu, mu, knobs.betaMax * mu];
  const sides = sidesOf(all, band, margin);
  const aim = cursor === undefined ? tried.correctors[beat.number - 1]?.aim : undefined;
  if (aim && beat.kind === "corrector") {
    sidesOf(aim.products, band, margin).forEach((side, i) => {
      if (side !== INSIDE && sides[i] === INSIDE) sides[i] = PULLED_IN;
    });
  }
  const counts = [0, 0, 0, 0, 0];
  for (const side of sides) counts[side]++;
  const blocker = blockerOf(moment, step);
  const reached = cursor === undefined
    ? !(moment.hides && beat.kind === "before")
    : cursor >= lengthOf(step);
  const text = beat.kind === "before" && cursor === undefined ? "will block" : "blocks";
  const lowest = knobs.chained ? own.correctors[own.correctors.length - 1].aim.mu : held.mu;
  /** @type {Json} */
  const view = {
    products: drawnOf(moment, all),
    sides: drawnOf(moment, sides),
    counts,
    band,
    core: [
      Math.log10(Math.min(lowest, held.mu) * Math.min(ownKnobs.betaMin, 0.1)),
      Math.log10(held.mu * Math.max(ownKnobs.betaMax, 10)),
    ],
    when: when(moment, alphas),
    blockers: blocker && (reached || beat.kind === "trial") ? [{ ...blocker, text }] : [],
    origin: held.iteration - 1 - whole.first,
    rates: moment.choices.order === "plane" ? ratesOf(moment, step) : undefined,
    alphas,
    byHand: moment.byHand,
  };
  if (aim && beat.kind === "trial") {
    /** @type {(i: number) => boolean} */
    const moves = (i) => Math.abs(aim.targets[i] - all[i]) > margin * Math.abs(aim.targets[i]);
    view.moved = Int32Array.from(whole.drawn.keys()).filter((place) => moves(whole.drawn[place]));
    view.targets = Float32Array.from(
      view.moved,
      (/** @type {number} */ place) => aim.targets[whole.drawn[place]],
    );
    view.targeted = all.filter((_, i) => moves(i)).length;
  }
  return view;
}

/**
 * @param {Moment} moment
 * @param {number[]} alphas
 */
function when({ beat: { kind, number }, cursor }, alphas) {
  if (cursor !== undefined) return `after a step of α = ${cursor.toFixed(2)}`;
  return {
    before: "before the step",
    predictor: "after the predictor",
    trial: `at the trial point, α = ${length(Math.min(...alphas))}`,
    corrector: `after corrector ${number}`,
    update: "after the step",
  }[kind];
}

/** @type {(moment: Moment, beat: Moment["beat"]) => Json} */
const productsOn = (moment, beat) => products({ ...moment, beat, cursor: undefined });

/** @type {(iteration: Iteration) => Ladder["rungs"]} */
const rungsOf = ({ predictor, correctors }) => [
  { name: "Predictor", alpha: lengthOf(predictor), kept: true },
  ...correctors.map(({ aim, before, step, kept }, i) => ({
    name: `Corrector ${i + 1}`,
    number: i + 1,
    alpha: lengthOf(step),
    before: lengthOf(before),
    aim: lengthOf(aim),
    kept,
  })),
];

/** @param {Moment} moment */
function ladder({ tried, own, knobs, beat: { kind, number }, differs, byHand, held, whole }) {
  const rungs = rungsOf(tried);
  const over = kind === "update" || byHand;
  if (byHand) rungs[1].name = "Your corrector";
  const [allowed, epsilon] = [byHand ? 1 : knobs.count, knobs.epsilon];
  const plain = byHand || whole.hidesThreshold;
  return {
    ladder: { rungs, opening: ["Predictor"], allowed, epsilon, stop: tried.stop, plain },
    landed: over ? rungs.length : kind === "before" ? 0 : number + Number(kind !== "trial"),
    aiming: kind === "trial" && !byHand,
    over,
    rival: whole.hidesRival ? undefined : held.rival,
    own: (differs || byHand) && !whole.hidesOwn
      ? rungsOf(own).map(({ alpha }, i) => i ? alpha : undefined)
      : undefined,
    ownName: byHand ? "the paper's corrector" : "the run's own settings",
  };
}

/** @param {Moment} moment */
function fan(moment) {
  const { tried, beat, cursor, held, hides } = moment;
  const { step } = shownAt(moment);
  const corrector = tried.correctors[beat.number - 1];
  const earlier = { corrector: corrector?.before, update: tried.predictor }[
    /** @type {"update"} */ (beat.kind)
  ];
  let crossed = 0;
  [held.slacks, held.multipliers].forEach((positive, part) => {
    for (let i = 0; cursor && i < positive.length; i++) {
      crossed += Number(positive[i] + cursor * step.direction[part][i] < 0);
    }
  });
  const hidesWall = hides && cursor !== undefined && !crossed;
  return {
    rates: ratesOf(moment, step),
    wall: lengthOf(step),
    blocker: hidesWall ? undefined : blockerOf(moment, step),
    earlier: earlier && { wall: lengthOf(earlier), blocker: blockerOf(moment, earlier) },
    aims: beat.kind === "trial" && corrector.aim.alphas,
    rival: moment.whole.hidesRival ? undefined : held.rival,
    draggable: true,
    hidesWall,
    cursor,
    crossed,
  };
}

/** @param {Moment} moment */
function rivalFan(moment) {
  const { held, knobs } = moment;
  const step = longestStep(held, held.rival.direction, knobs.common);
  return { rates: ratesOf(moment, step), wall: lengthOf(step), blocker: blockerOf(moment, step) };
}

/** @param {Moment} moment */
function curve({ held, tried, own, knobs, ownKnobs, curves, hides, whole }) {
  /** @type {(step: Step, delta?: number | string) => Json} */
  const point = (step, delta) => ({
    delta: Number(delta) || 0,
    step: lengthOf(step),
    gap: gapAfter(held, step) / held.gap,
  });
  return {
    now: point(tried.step, knobs.delta),
    own: point(own.step, ownKnobs.delta),
    start: point(tried.predictor),
    rival: { step: held.rival.alpha, gap: held.rival.gap },
    hides,
    hidesRival: whole.hidesRival,
    hidesOwn: whole.hidesOwn,
    curves,
    progress: () => curves().points.length,
  };
}

/** @type {Record<string, (moment: Moment) => Json>} */
export const VIEWS = {
  products,
  trial: (moment) => productsOn(moment, { kind: "trial", number: 1 }),
  landing: (moment) => productsOn({ ...moment, byHand: false }, { kind: "corrector", number: 1 }),
  ladder,
  fan,
  rivalFan,
  curve,
  cost: ({ whole, tried }) => ({
    factorisation: whole.factorisation,
    kept: tried.correctors.map(({ kept }) => kept),
  }),
  account: ({ held, tried: { predictor, step } }) => ({
    uncorrected: gapAfter(held, { ...predictor, alphas: step.alphas }) / held.gap,
    left: gapAfter(held, step) / held.gap,
  }),
  narration,
  outcome: outcomeView,
};
