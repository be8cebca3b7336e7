// The player: one store, and the views that draw it.

/** @import { Content } from "./document/types.js" */
/** @import { Host, PlayerStore, State } from "./state/state.js" */
import { createBoard, fillingOf } from "./chrome/board.js";
import { fitter } from "./chrome/fit.js";
import { keyHelp, listenToKeys } from "./chrome/keys.js";
import { createSheets, definitions } from "./chrome/sheets.js";
import { createTimeline } from "./chrome/timeline.js";
import { createToolbar } from "./chrome/toolbar.js";
import { contentsList, notesOf } from "./course/card_panel.js";
import { element } from "./dom/elements.js";
import { dotFirstMentions, meaningBox } from "./dom/terms.js";
import { features } from "./features.js";
import { reportSheet } from "./report/sheet.js";
import { tickOf } from "./state/frames.js";
import { loaded } from "./state/loading.js";
import { freshState } from "./state/state.js";
import { remembered, Store } from "./state/store.js";

/** @type {(keyof State)[]} */
const LAYOUT = ["scene", "host", "presenting", "filling", "choices", "selected", "intro", "epoch"];

/**
 * @param {Content} content
 * @param {Host} host
 * @returns {{root: HTMLElement, store: PlayerStore, load: (content: Content, host: Host) => void}}
 */
export function createPlayer(content, host) {
  const scene = { ...content.scenes[0], subject: "" };
  /** @type {State} */
  const blank = { ...freshState(), content, scene, host: { ...host, place: undefined } };
  const store = new Store(blank, (draw) => requestAnimationFrame(draw));
  /** @type {(content: Content, host: Host) => void} */
  const load = (content, host) => store.set(loaded(store.state, content, host));
  load(content, host);

  const root = element("div", { class: "mcc-player", tabindex: -1 });
  const board = createBoard(store);
  root.append(
    ...createToolbar(store),
    board.node,
    createTimeline(store),
    createSheets(store, {
      keys: { title: "Help: the keys of this page", body: () => keyHelp(store) },
      report: { title: "Your report", body: () => reportSheet(store) },
      glossary: {
        title: "Glossary",
        body: (
          { content },
        ) => [definitions(content.terms.map((each) => [each.term, each.meaning]))],
      },
      notes: { title: "Notes for the lecturer", body: notesOf },
      contents: { title: "Contents", body: () => contentsList(store) },
    }),
    meaningBox(root, () => store.state.content.terms),
  );
  dotFirstMentions(root);
  for (const feature of features()) feature.start?.(store, root);

  const fit = fitter(root);
  // Fitting lays the page out, so a step or a slider draws first and checks the fit afterwards.
  const lookFor = remembered((/** @type {unknown[]} */ ..._causes) => fit(store.state));
  store.watch([...LAYOUT, "frame", "targets", "sheet", "revealed", "picked"], (state) => {
    if (!root.isConnected) return;
    root.dataset.scene = state.scene.card ? "card" : state.scene.id;
    const { host, scene, presenting, epoch } = state;
    board.draw(state, lookFor(host, scene, presenting, epoch, fillingOf(state)));
    fit(state);
    root.dataset.frame = tickOf(state)?.key ?? "";
    root.dataset.subject = state.scene.title;
  });
  listenToKeys(store, root);
  const refit = () => store.set({ epoch: store.state.epoch + 1 });
  addEventListener("resize", refit);
  document.fonts.addEventListener("loadingdone", refit);
  new ResizeObserver(refit).observe(root);
  return { root, store, load };
}
