// The transport buttons and the strip of iterations. The current iteration opens to show its beats.

/** @import { Tick } from "../document/types.js" */
/** @import { PlayerStore } from "../state/state.js" */
import { element, icon, iconButton, setMarkup } from "../dom/elements.js";
import { goTo, goToEnd, indexOf, step, ticksOf } from "../state/frames.js";

const SPEEDS = [0.5, 1, 2, 4];
const MILLISECONDS_A_BEAT = 1800;
/** By a tick's style: its mark, and what it stands for. */
const MEANINGS = {
  newton: ["N", "Newton direction"],
  predictor: ["P", "predictor"],
  mehrotra: ["M", "Mehrotra's corrector"],
  trial: ["1", "a corrector aims"],
  corrector: ["✓", "it is kept"],
  rejected: ["✗", "it is rejected"],
  update: ["→", "the step is taken"],
};

/** @param {PlayerStore} store */
export function togglePlay(store) {
  const { state } = store;
  if (!state.playing && indexOf(state) === ticksOf(state).length - 1) goToEnd(store, false);
  store.set({ playing: !state.playing && ticksOf(state).length > 0 });
}

/**
 * @param {PlayerStore} store
 * @param {number} by
 */
export function changeSpeed(store, by, wraps = false) {
  const next = SPEEDS.indexOf(store.state.speed) + by;
  store.set({ speed: SPEEDS[wraps ? next % SPEEDS.length : next] ?? store.state.speed });
}

/** @param {PlayerStore} store */
export function createTimeline(store) {
  const play = iconButton("play", "Play or pause (Space)", () => togglePlay(store));
  const speed = element("button", {
    class: "speed",
    title: "Speed (+ and −)",
    onclick: () => changeSpeed(store, 1, true),
  });
  const strip = element("div", {
    class: "strip",
    role: "slider",
    tabindex: 0,
    "aria-label": "Timeline",
    "aria-valuemin": 0,
  });
  const transport = element(
    "div",
    { class: "transport" },
    iconButton("back", "One stage back (←)", () => step(store, -1)),
    play,
    iconButton("forward", "One stage on (→)", () => step(store, 1)),
    speed,
  );
  const key = element("div", { class: "key" });
  const node = element("nav", { class: "timeline" }, transport, strip, key);

  let listed = "";
  store.watch(["scene", "frame", "choices", "targets"], (state) => {
    const [ticks, index] = [ticksOf(state), indexOf(state)];
    node.hidden = !ticks.length || state.scene.card?.timeline === false;
    const wanted = ticks.map(({ key, style }) => key + style).join();
    if (wanted !== listed) {
      list(store, strip, ticks);
      setMarkup(key, keyTo(ticks));
    }
    listed = wanted;
    const cell = strip.querySelectorAll(".tick")[index];
    if (!cell || cell.matches(".current")) return;
    for (const old of strip.querySelectorAll(".current")) old.classList.remove("current");
    for (const each of [cell, cell.closest(".iteration")]) each?.classList.add("current");
    strip.setAttribute("aria-valuenow", String(index));
    strip.setAttribute("aria-valuetext", cell.getAttribute("title") ?? "");
  });

  let timer = 0;
  const advance = () => {
    const { state } = store;
    const goesOn = indexOf(state) < ticksOf(state).length - 2 && node.isConnected;
    step(store, 1, { playing: goesOn, gliding: state.speed < 4 });
    if (goesOn) timer = setTimeout(advance, MILLISECONDS_A_BEAT / state.speed);
  };
  store.watch(["playing"], ({ playing }) => {
    clearTimeout(timer);
    speed.hidden = !playing;
    setMarkup(play, icon(playing ? "pause" : "play"));
    if (playing) timer = setTimeout(advance, 0);
  }, true);
  store.watch(["speed"], (state) => (speed.textContent = `${state.speed}×`));
  return node;
}

/** @param {Tick[]} ticks */
function keyTo(ticks) {
  const used = Object.entries(MEANINGS).filter(([name]) =>
    ticks.some(({ style }) => style === name)
  );
  const entries = used.map(([style, [mark, words]]) =>
    `<span><i class="${style}">${mark}</i> ${words}</span>`
  );
  return `<span>The numbers are iterations${used.length ? ". In each:" : "."}</span>${
    entries.join("")
  }`;
}

/**
 * @param {PlayerStore} store
 * @param {HTMLElement} strip
 * @param {Tick[]} ticks
 */
function list(store, strip, ticks) {
  /** @type {Map<number, HTMLElement[]>} */
  const groups = new Map();
  ticks.forEach(({ key, iteration, name, style, mark }, index) => {
    const cell = element("div", {
      class: `tick ${style}`,
      title: `Iteration ${iteration}: ${name}`,
      "data-frame": key,
      onclick: () => goTo(store, index),
    }, mark);
    groups.set(iteration, [...groups.get(iteration) ?? [], cell]);
  });
  const stride = Math.ceil(groups.size / 24);
  strip.classList.toggle("crowded", ticks.length > 160);
  strip.setAttribute("aria-valuemax", String(ticks.length - 1));
  strip.replaceChildren(...[...groups].map(([iteration, cells]) =>
    element(
      "div",
      {
        class: `iteration${iteration % stride ? " unnumbered" : ""}`,
        style: `--beats:${cells.length}`,
      },
      element("div", { class: "ticks" }, ...cells),
      element("span", { onclick: () => cells[0].click() }, String(iteration)),
    )
  ));
}
