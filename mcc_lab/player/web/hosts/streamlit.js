// The player inside Streamlit. One player outlives reruns and pages, and so keeps its place.

/** @import { Host, PlayerStore } from "../state/state.js" */
import { goToStop } from "../course/stops.js";
import { unpack } from "../document/unpack.js";
import { element } from "../dom/elements.js";
import { createPlayer } from "../player.js";
import { linkOf, queryOf } from "../state/link.js";
import { isOutOfDate, keep, keepStudy } from "./keeper.js";

const ADDRESS_DELAY = 200;

/** @type {ReturnType<typeof createPlayer> | undefined} */
let player;
/** @type {Promise<unknown> | undefined} */
let plotly;
/** @type {Promise<unknown> | undefined} */
let styles;
/** @type {(name: string, value: unknown) => void} */
let send;
let sending = "";

/**
 * The keeper comes this way too, with no content.
 * @param {{data: Uint8Array, parentElement: HTMLElement, setTriggerValue: typeof send}} component
 * @param {string} href Of the style sheet.
 */
export async function mount({ data, parentElement, setTriggerValue }, href) {
  const [sent, content] = unpack(data);
  if (!content) {
    return keep(
      sent,
      (message) => setTriggerValue("message", message),
      (question, details = {}) => ask(question, { visit: sent.visit, parameters: {}, details }),
    );
  }
  await (styles ??= added("link", { rel: "stylesheet", href }));
  send = setTriggerValue;
  if (isOutOfDate(sent)) return;
  /** @type {Host} */
  const host = {
    ...sent,
    request: (parameters) =>
      send("request", "page" in parameters ? { ...parameters, leaving: leaving() } : parameters),
    ask: (question, details = {}, { parameters, signal } = {}) => {
      const query = { ...player?.store.state.host.query ?? sent.query, ...parameters };
      return ask(question, { visit: sent.visit, parameters: query, details }, signal);
    },
    keep(parameters) {
      const { store } = player ?? {};
      store?.set({
        host: { ...store.state.host, query: { ...store.state.host.query, ...parameters } },
      });
      // Without a server they are still in the address, from which the visit is resumed.
      host.ask?.("keep", parameters).catch(() => {});
    },
    plotly: () =>
      plotly ??= added("script", { src: new URL(sent.plotlyPath, location.href) }).then(() =>
        Reflect.get(globalThis, "Plotly")
      ),
    isDark: () => getComputedStyle(app()).colorScheme === "dark",
  };
  // A change of theme mounts the same data again, which would undo what has been kept since.
  if (player && sent.sending !== sending) player.load(content, host);
  sending = sent.sending;
  if (!player) {
    const { store, root } = player = createPlayer(content, host);
    keepAddress(store, root);
    // Streamlit changes its theme by changing this element's class.
    new MutationObserver(() => store.set({ epoch: store.state.epoch + 1 }))
      .observe(app(), { attributeFilter: ["class"] });
  }
  if (player.root.parentElement !== parentElement) parentElement.append(player.root);
}

/**
 * @param {string} question
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
async function ask(question, body, signal) {
  const address = new URL(`answer/${question}`, location.href);
  const response = await fetch(address, { method: "POST", body: JSON.stringify(body), signal });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** The query of the page that is left, brought up to date for the browser's Back. */
function leaving() {
  if (player) history.replaceState(history.state, "", linkOf(player.store.state));
  return location.search.slice(1);
}

const app = () => document.querySelector(".stApp") ?? document.body;

/**
 * @param {"script" | "link"} tag
 * @param {Record<string, unknown>} attributes
 */
function added(tag, attributes) {
  return new Promise((onload, fail) => {
    const onerror = () => fail(new Error(`${attributes.src ?? attributes.href} is missing`));
    document.head.append(element(tag, { ...attributes, onload, onerror }));
  });
}

/**
 * The address follows the view. In a lesson each turn is an entry, which the browser's Back undoes.
 * @param {PlayerStore} store
 * @param {HTMLElement} root
 */
function keepAddress(store, root) {
  /** @type {(query: URLSearchParams) => string} */
  const stopIn = (query) => ["lesson", "card", "answer"].map((name) => query.get(name)).join();
  let timer = 0;
  const inLesson = () => Boolean(store.state.scene.card) && location.pathname.endsWith("/lessons");
  store.watch(
    ["host", "frame", "selected", "choices", "presenting", "card", "revealed"],
    (state) => {
      clearTimeout(timer);
      if (state.awaited) return; // After Back, the address is ahead of the card on screen.
      const [page, now] = [location.pathname, new URLSearchParams(location.search)];
      const write = () => {
        if (location.pathname === page && location.href !== linkOf(state)) {
          history.replaceState(history.state, "", linkOf(state));
        }
      };
      if (!inLesson()) timer = setTimeout(() => root.isConnected && write(), ADDRESS_DELAY);
      else if (now.has("card") && stopIn(now) !== stopIn(queryOf(state))) {
        history.pushState(history.state, "", linkOf(state));
      } else write();
    },
    true,
  );
  store.watch(["host"], ({ host: { query } }) => query?.case && keepStudy(query), true);
  store.set({});
  addEventListener("popstate", (event) => {
    const query = new URLSearchParams(location.search);
    if (!inLesson() || !root.isConnected || !query.has("card") || query.has("resume")) return;
    // Streamlit would run the page again for the card that is being left.
    event.stopImmediatePropagation();
    goToStop(store, `${query.get("lesson")}/${query.get("card")}`, query.has("answer"));
  }, true);
}
