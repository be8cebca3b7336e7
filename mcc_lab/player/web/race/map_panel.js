// The second run's effort over δ_α × ε_α, as a Plotly heat map that fills in as its runs arrive.

/** @import { Choices, Json, Panel } from "../document/types.js" */
/** @import { PanelView } from "../panels/frame.js" */
/** @import { PlayerStore } from "../state/state.js" */
/** @import { Race } from "./race.js" */
import { tinted } from "../dom/words.js";
import { FigurePanel } from "../panels/figure_panel.js";
import { choicesOf } from "../state/choices.js";
import { remembered } from "../state/store.js";
import { release, slide } from "./actions.js";
import { raceOf } from "./race.js";
import { amountOf, figure, settingInWords, source } from "./words.js";

const NAMED = [
  { name: "the paper's setting", delta: 0.2, epsilon: 0.03, dash: "dash", border: "dashed" },
  {
    name: "Gondzio's setting, for linear programs",
    delta: 0.1,
    epsilon: 0.01,
    dash: "dot",
    border: "dotted",
  },
];

/**
 * @param {PlayerStore} store
 * @param {Panel} first
 * @returns {PanelView}
 */
export function mapPanel(store, first) {
  const chart = new FigurePanel(store, first);
  const filled = remembered((/** @type {Panel} */ panel, /** @type {string} */ view) => ({
    ...panel,
    views: [JSON.parse(view)],
  }));
  let isListening = false;
  return {
    node: chart.node,
    release: () => chart.release(),
    draw(state, panel, look) {
      const race = raceOf(state.scene);
      if (!race) return;
      const choices = choicesOf(state);
      const settings = source(state.scene, race, race.setting(choices));
      chart.draw(
        state,
        filled(panel, JSON.stringify({ ...mapView(race, choices), settings })),
        look,
      );
      /** @type {Json | null} */
      const plot = chart.node.querySelector(".js-plotly-plot");
      if (isListening || !plot?.on) return;
      isListening = true;
      plot.on("plotly_click", (/** @type {Json} */ { points: [{ customdata }] }) => {
        slide(store, customdata);
        release(store);
      });
    },
  };
}

/**
 * @param {Race} race
 * @param {Choices} choices
 */
export function mapView(race, choices) {
  const [first, second] = race.data.sides;
  const [setting, studies, { axis }] = [race.setting(choices), race.studies(choices), choices];
  const [deltas, epsilons] = ["delta", "epsilon"].map((name) => race.cells(name, setting));
  const places = epsilons.map((epsilon) => deltas.map((delta) => ({ delta, epsilon })));
  const tallies = places.map((row) =>
    row.map((place) => race.book.tally(studies, { ...setting, ...place }, axis))
  );
  const rival = race.book.tally(studies, undefined, axis)?.mean;
  const means = tallies.flat().map((tally) => tally?.mean ?? NaN).filter(Number.isFinite);
  /** @type {(fails: boolean) => Json} */
  const layer = (fails) => {
    const own = tallies.map((row) =>
      row.map((each) => (each?.mean === Infinity) === fails ? each : undefined)
    );
    /** @type {(write: (mean: number, failed: number) => string) => string[][]} */
    const texts = (write) =>
      own.map((row) => row.map((each) => each ? write(each.mean, each.failed) : ""));
    return {
      z: own.map((row) => row.map((each) => each ? fails ? 0 : each.mean : null)),
      text: texts((mean, failed) => fails ? "✗" : figure(mean) + (failed ? ` (${failed}✗)` : "")),
      hovertext: texts((mean) =>
        `${fails ? "Fails" : amountOf(mean, axis)}. Click to choose this setting.`
      ),
      customdata: places,
    };
  };
  // The colour says who wins the cell, and by how much.
  const middle = rival !== undefined && rival < Infinity ? rival : Math.max(...means, 0) + 1;
  const reach = Math.max(
    ...means.map((mean) => Math.min(Math.abs(mean - middle), middle)),
    0.2 * middle,
  );
  const colours = {
    zmin: middle - 2.2 * reach,
    zmax: middle + 2.2 * reach,
    colorscale: [[0, `@${second.colour}`], [0.5, "@paper"], [1, `@${first.colour}`]],
  };
  const frames = [...NAMED, { ...setting, name: "the sliders", dash: "solid", border: "solid" }]
    .map((/** @type {Json} */ each) => ({
      ...each,
      x: deltas.indexOf(each.delta),
      y: epsilons.indexOf(each.epsilon),
    }))
    .filter(({ x, y }) => x >= 0 && y >= 0);
  /** @type {(values: unknown[]) => Json} */
  const ticks = (values) => ({
    tickvals: [...values.keys()],
    ticktext: values.map(String),
    range: [-0.52, values.length - 0.48],
  });
  const key = frames.map((/** @type {Json} */ { name, border }) =>
    `<span style="padding:0 0.4em;border:2px ${border}">${name}</span>`
  );
  const against = rival === undefined
    ? "Solving…"
    : rival === Infinity
    ? `${first.name} fails.`
    : `${first.name} needs ${amountOf(rival, axis)}. A cell has the colour of the winner: ` +
      `${tinted(second.name, second.colour)} or ${tinted(first.name, first.colour)}.`;
  const what = `${studies[0] ? "Average " : ""}${axis}`.replace(
    /^./,
    (letter) => letter.toUpperCase(),
  );
  return {
    title: `${what} of ${second.name} with ${settingInWords(setting, ["K"])}`,
    caption: `<span class="row">${against}</span>${key.join("")}`,
    figures: means.length === tallies.flat().length
      ? [`From ${figure(Math.min(...means))} to ${amountOf(Math.max(...means), axis)}.`]
      : [],
    data: [{ ...layer(false), ...colours }, layer(true)],
    layout: {
      xaxis: ticks(deltas),
      yaxis: ticks(epsilons),
      shapes: frames.map((/** @type {Json} */ { x, y, dash }) => {
        const half = dash === "solid" ? 0.4 : 0.48;
        const line = { color: "@ink", width: 2.4, dash };
        return { type: "rect", line, x0: x - half, x1: x + half, y0: y - half, y1: y + half };
      }),
    },
  };
}
