// The report's sheet: the pictures collected so far, and all that can be handed in or handed out.

/** @import { PlayerStore, State } from "../state/state.js" */
/** @import { Entry } from "./entries.js" */
import { download, element, setMarkup } from "../dom/elements.js";
import { addressOf, lookForSaving } from "../panels/saving.js";
import { pageName, queryOf } from "../state/link.js";
import { recall, retain } from "../state/memory.js";
import { reportHtml } from "./document.js";
import { entries, isAllKept, remove, save } from "./entries.js";

const HOW =
  "Point at any picture and choose “Add to report”. The picture is collected here, with " +
  "its link, its key figures and a line of your own. The report stays in this browser.";
const NOT_KEPT = "This browser cannot keep the report, so download it before you close the page.";
const HANDOUT = ["page", "This page as an interactive handout"];
const LOG = ["log", "The iteration log (CSV)"];
/** @type {Record<string, string[][]>} By page. */
const OTHER_FILES = {
  step: [HANDOUT, LOG],
  "what-if": [HANDOUT],
  compare: [HANDOUT, LOG],
  lessons: [["page", "The whole course as an interactive handout"]],
};

/** @param {PlayerStore} store */
export function reportSheet(store) {
  const [list, status] = [element("ol"), element("p", { role: "status" })];
  const author = element("input", {
    type: "text",
    value: recall("author") ?? "",
    oninput: () => retain("author", author.value),
  });
  const write = async () => {
    const { colours } = lookForSaving(store.state, false);
    const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
    const html = reportHtml(await entries(), author.value, date, colours);
    download(new Blob([html], { type: "text/html" }), "mcc-lab-report.html");
  };
  const handIn = element(
    "div",
    { class: "actions", hidden: "" },
    element("label", {}, "Your name ", author),
    element("button", { class: "primary", onclick: write }, "Download the report (HTML)"),
  );
  entries().then((all) => {
    list.append(...all.map((entry) => entryRow(store, entry)));
    handIn.hidden = !all.length;
    status.textContent = !isAllKept() ? NOT_KEPT : all.length ? "" : HOW;
    const newest = [...list.querySelectorAll("textarea")].at(-1);
    if (newest && !newest.value) newest.focus();
  });
  return [list, status, handIn, otherFiles(store.state, status)];
}

/**
 * @param {PlayerStore} store
 * @param {Entry} entry
 */
function entryRow(store, entry) {
  const note = element("textarea", {
    rows: 2,
    placeholder: "What does this picture show? Write a line of your own, or paste your code.",
    "aria-label": "Your own line on this picture",
    oninput: () => save({ ...entry, note: note.value }),
  }, entry.note);
  const onclick = async () => {
    await remove(entry);
    store.set({ reported: store.state.reported + 1 });
  };
  return element(
    "li",
    {},
    element("img", { src: addressOf(entry.svg), alt: "" }),
    element(
      "div",
      {},
      element(
        "header",
        {},
        setMarkup(element("b"), entry.title),
        element("button", { onclick }, "Remove"),
      ),
      setMarkup(element("div", { class: "figures" }), entry.figures.join(" ")),
      note,
    ),
  );
}

/**
 * @param {State} state
 * @param {HTMLElement} status
 */
function otherFiles(state, status) {
  const { ask } = state.host;
  const buttons = (ask ? OTHER_FILES[pageName()] ?? [] : []).map(([kind, words]) => {
    const onclick = async () => {
      status.textContent = "The file is being made…";
      try {
        const parameters = Object.fromEntries(queryOf(state));
        const answer = await ask?.("handout", { page: pageName(), kind }, { parameters });
        if (answer) download(await answer.blob(), answer.headers.get("X-Filename") ?? "mcc-lab");
        status.textContent = "";
      } catch (error) {
        status.textContent = `The file could not be made. ${/** @type {Error} */ (error).message}`;
      }
    };
    return element("button", { onclick }, words);
  });
  const node = element("footer", { class: "actions" }, "Other files:", ...buttons);
  node.hidden = !buttons.length;
  return node;
}
