// What lets a visit outlive a reload, a lost connection and the server itself: the address holds
// the view, and the browser holds the uploads. app/keeper.py is the other half.

/** @import { Choices, Json } from "../document/types.js" */
import { pageName } from "../state/link.js";
import { recall, retain } from "../state/memory.js";
import { shelf } from "../state/shelf.js";

/** @typedef {(question: string, details?: Json) => Promise<Response>} Ask */

const MOST_KEPT = 8;
const uploads = shelf("uploads");
/** The visit, and those of its needs, that have been seen to: no rerun repeats that. */
let [knownVisit, knownNeeds] = ["", ""];
let queue = Promise.resolve();
let resuming = { page: "", mark: "" };

/**
 * @param {Json} sent
 * @param {(message: Json) => void} tell
 * @param {Ask} ask
 */
export function keep(sent, tell, ask) {
  if (!knownVisit) resumeOnReconnecting();
  // No player is on screen to write the address while a file is missing.
  if (sent.wanted && !location.search) {
    history.replaceState(history.state, "", `?${new URLSearchParams(sent.query)}`);
  }
  const study = recall("study", "sessionStorage");
  if (sent.visit !== knownVisit && pageName() === "lessons" && study) {
    ask("keep", JSON.parse(study)).catch(() => {});
  }
  const needs = JSON.stringify([sent.visit, sent.held, sent.wanted, sent.forgotten]);
  if (needs !== knownNeeds) queue = queue.then(() => settle(sent, tell, ask));
  [knownVisit, knownNeeds] = [sent.visit, needs];
}

/**
 * Whether a scene was made from the old link, before the server had heard of the address.
 * @param {Json} sent
 */
export function isOutOfDate({ resumed }) {
  if (resumed === resuming.mark || pageName() !== resuming.page) resuming = { page: "", mark: "" };
  return Boolean(resuming.mark);
}

/** @param {Choices} query A lesson's address does not hold it, so the tab does. */
export const keepStudy = (query) => retain("study", JSON.stringify(query), "sessionStorage");

/** @type {(...parts: Parameters<typeof keep>) => Promise<void>} */
async function settle({ held, wanted, forgotten, listed }, tell, ask) {
  try {
    for (const { key, name } of await uploads.all()) {
      if (forgotten.includes(name)) await uploads.remove(key);
    }
    const before = await uploads.all();
    if (held && !before.some(({ key, columns }) => key === held.key && columns === held.columns)) {
      await uploads.put({ ...held, time: Date.now(), text: await (await ask("upload")).text() });
    }
    const all = await uploads.all();
    for (const { key } of all.slice(0, -MOST_KEPT)) await uploads.remove(key);
    const names = [...new Set(all.slice(-MOST_KEPT).map(({ name }) => name))];
    const found = wanted &&
      all.findLast(({ key, name }) => wanted.key ? key === wanted.key : name === wanted.name);
    if (wanted || names.some((name) => !listed.includes(name))) {
      tell({ names, wanted, text: found?.text });
    }
    document.body.dataset.keptUploads = names.join();
  } catch {
    if (held || wanted) tell({ names: [], wanted, failed: Boolean(held) });
  }
}

/**
 * After a lost connection Streamlit would go on from the link that the tab was opened with. A turn
 * of the history makes it read the address again, and `resume` tells the server to follow that.
 */
function resumeOnReconnecting() {
  const app = document.querySelector(".stApp");
  if (!app) return;
  const attribute = "data-test-connection-state";
  new MutationObserver(() => {
    if (app.getAttribute(attribute) !== "CONNECTED") return;
    const [address, marked] = [location.href, new URL(location.href)];
    resuming = { page: pageName(), mark: String(Date.now()) };
    marked.searchParams.set("resume", resuming.mark);
    history.replaceState(history.state, "", marked);
    dispatchEvent(new PopStateEvent("popstate", { state: history.state }));
    history.replaceState(history.state, "", address);
    knownNeeds = "";
  }).observe(app, { attributeFilter: [attribute] });
}
