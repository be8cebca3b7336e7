// The rows above the plots: title, tabs, controls and buttons; then sliders, notices and hints.

/** @import { PlayerStore, State } from "../state/state.js" */
import { choiceButtons, element, iconButton, refill, setMarkup } from "../dom/elements.js";
import { explained } from "../dom/terms.js";
import { choicesOf, choose } from "../state/choices.js";
import { linkOf } from "../state/link.js";
import { showTab } from "../state/loading.js";
import { openWhatIf, whatIfOf } from "../whatif/actions.js";
import { ghostLine } from "./ghost.js";
import { toggleSheet } from "./sheets.js";
import { sliderRow } from "./sliders.js";

/**
 * @param {State} state
 * @returns {Promise<boolean>} Whether it reached the clipboard.
 */
export async function copyLink(state) {
  if (!state.host.query) return false;
  try {
    await navigator.clipboard.writeText(linkOf(state));
    return true;
  } catch {
    // A page served to a class over plain HTTP has no clipboard.
    prompt("Copy this link:", linkOf(state));
    return false;
  }
}

/** @param {PlayerStore} store */
export function createToolbar(store) {
  /** @type {(text: string, title: string, onclick: () => void, kind?: string) => HTMLElement} */
  const button = (text, title, onclick, kind = "") =>
    element("button", { class: kind, title, onclick }, text);
  const [title, ghost] = [element("h1"), element("p", { class: "change", role: "status" })];
  const [tabs, controls] = ["tabs", "controls"].map((kind) => element("div", { class: kind }));
  const whatIf = button("What if…", "Hold this point, and try other settings (W)", () => {
    openWhatIf(store);
  }, "primary");
  const contents = button("Contents", "All lessons", () => toggleSheet(store, "contents"));
  const link = button("Copy link", "Copy a link to this view (C)", async () => {
    if (!await copyLink(store.state)) return;
    link.textContent = "Copied ✓";
    setTimeout(() => (link.textContent = "Copy link"), 1500);
  });
  const glossary = button("Glossary", "What the terms mean", () => toggleSheet(store, "glossary"));
  const row = element(
    "div",
    { class: "toolbar" },
    ...[tabs, title, controls, whatIf, contents, link, glossary],
    button("Present", "Large type (P)", () => store.set({ presenting: true }), "wide-only"),
    button("Keys ?", "List the keys (?)", () => toggleSheet(store, "keys"), "wide-only"),
  );
  store.watch(["scene", "content", "host", "ghost"], (state) => {
    const { scene, content, host } = state;
    title.textContent = title.title = scene.title;
    const offered = content.tabs &&
      choiceButtons(content.tabs, scene.id, (id) => showTab(store, id));
    refill(tabs, ...offered ? [offered] : []);
    const line = state.ghost ? ghostLine(state.ghost.runs, scene.runs) : "";
    setMarkup(ghost, line && `${line} <span>Grey shows the run before.</span>`);
    whatIf.hidden = !whatIfOf(state);
    link.hidden = !host.query;
    glossary.hidden = Boolean(host.query);
    contents.hidden = !scene.card || Boolean(host.query);
  });
  let listed = "";
  store.watch(["scene", "choices"], (state) => {
    const choices = choicesOf(state);
    const wanted = JSON.stringify(state.scene.controls.map((each) => [each, choices[each.id]]));
    if (wanted === listed) return;
    listed = wanted;
    refill(
      controls,
      ...state.scene.controls.map((control) =>
        choiceButtons(control, choices[control.id], (value) => choose(store, control.id, value))
      ),
    );
  });

  // While presenting, these stand in for the sidebar's.
  const sliders = sliderRow(store);
  store.watch(["scene", "presenting"], (state) => {
    const { dials } = state.scene;
    const shown = state.presenting && Boolean(state.host.request) && dials[0]?.asks_server;
    sliders.draw(shown ? state : { ...state, scene: { ...state.scene, dials: [] } }, () => true);
  });
  return [row, sliders.node, ghost, hintLine(store), noticeList(store)];
}

/**
 * What a newcomer sees and should try first, or what a handout shows.
 * @param {PlayerStore} store
 */
function hintLine(store) {
  const words = element("span");
  const invitation = element("button", {
    onclick: () => store.state.host.request?.(store.state.host.invitation?.opens ?? {}),
  });
  let [about, dismissed] = ["", ""];
  const node = element(
    "p",
    { class: "hint" },
    words,
    invitation,
    iconButton("close", "Hide this line", () => {
      dismissed = about;
      node.hidden = true;
    }),
  );
  store.watch(["content", "host"], ({ content, host }) => {
    const { terms } = content;
    about = host.invitation?.about ?? content.about;
    node.hidden = !about || about === dismissed;
    setMarkup(words, explained(about, terms));
    invitation.hidden = !host.invitation;
    invitation.textContent = host.invitation?.text ?? "";
  });
  return node;
}

/** @param {PlayerStore} store */
function noticeList(store) {
  const node = element("div", { class: "notices", role: "status" });
  const dismissed = new Set();
  /** @param {string} text */
  const notice = (text) => {
    const line = element(
      "div",
      {},
      element("span", {}, text),
      iconButton("close", "Dismiss", () => {
        dismissed.add(text);
        line.remove();
      }),
    );
    return line;
  };
  store.watch(["notices"], ({ notices }) => {
    node.replaceChildren(...notices.filter((text) => !dismissed.has(text)).map(notice));
  });
  return node;
}
