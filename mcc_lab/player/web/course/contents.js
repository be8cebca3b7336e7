// The list of lessons, and what is done of each, which the browser keeps.
// It imports nothing, because the app's sidebar runs this file on its own.

/**
 * @typedef {{key: string, lesson: string, asks: boolean, track: string, scored?: boolean}} Stop
 * @typedef {Record<string, "done" | "right" | "wrong">} Marks By card.
 */

const CHANGED = "mcc-lab-marks";
export const OPEN_CARD = "mcc-lab-open-card";
const storageName = () => `mcc-lab done ${location.pathname}`;
/** @type {Marks} For a page that may keep nothing, as in a sandboxed frame. */
let unkept = {};
/** @type {AbortController | undefined} */
let listening;

/** @returns {Marks} */
export function marks() {
  try {
    return { ...unkept, ...JSON.parse(localStorage.getItem(storageName()) ?? "{}") };
  } catch {
    return unkept;
  }
}

/** @param {Marks} all */
export function keepMarks(all) {
  try {
    localStorage.setItem(storageName(), JSON.stringify(all));
    unkept = {};
  } catch {
    unkept = all;
  }
  dispatchEvent(new Event(CHANGED));
}

/** @type {(key: string) => {lesson: string, card: string}} */
export function parametersOf(key) {
  const [lesson, card] = key.split(/\/(?=\d+$)/);
  return { lesson, card };
}

/**
 * A row for each lesson. One that is begun opens on its first card that is not done.
 * @param {Stop[]} course
 * @param {Marks} done
 */
export function standings(course, done) {
  const names = new Set(course.map(({ key }) => parametersOf(key).lesson));
  return [...names].map((name) => {
    const cards = course.filter(({ key }) => parametersOf(key).lesson === name);
    const left = cards.filter(({ key }) => !done[key]);
    const scored = cards.filter((card) => card.scored);
    const right = scored.filter(({ key }) => done[key] === "right").length;
    const [seen, finished] = [cards.length - left.length, !left.length];
    const score = scored.length ? `${right}/${scored.length} ` : "";
    const words = `${seen} of ${cards.length} cards done`;
    return {
      name,
      title: cards[0].lesson,
      opens: (cards[0].track ? cards[0] : left[0] ?? cards[0]).key,
      finished,
      mark: finished ? `${score}✓` : seen ? `${seen}/${cards.length}` : "",
      words: finished && score ? `${right} of ${scored.length} answers right` : words,
    };
  });
}

/**
 * @param {Stop[]} course
 * @param {Record<string, string>} pages Further entries without cards, by name.
 * @param {string} current
 * @param {(key: string) => void} open With a card's key, or a page's name.
 */
export function lessonList(course, pages, current, open) {
  const others = Object.entries(pages)
    .map(([name, title]) => ({ name, title, opens: name, finished: false, mark: "", words: "" }));
  const list = Object.assign(document.createElement("nav"), { className: "lesson-list" });
  list.ariaLabel = "Lessons";
  for (const row of [...standings(course, marks()), ...others]) {
    const button = list.appendChild(document.createElement("button"));
    Object.assign(button, { title: row.words, onclick: () => open(row.opens) });
    button.dataset.lesson = row.name;
    button.toggleAttribute("data-done", row.finished);
    button.ariaCurrent = String(row.name === current);
    for (const textContent of [row.title, row.mark]) {
      button.append(Object.assign(document.createElement("span"), { textContent }));
    }
  }
  return list;
}

/**
 * The list in Streamlit's sidebar.
 * @param {{data: Uint8Array, parentElement: HTMLElement,
 *   setTriggerValue: (name: string, value: unknown) => void}} component
 */
export default function ({ data, parentElement, setTriggerValue }) {
  /** @type {{course: Stop[], pages: Record<string, string>, current: string}} */
  const { course, pages, current } = JSON.parse(new TextDecoder().decode(data));
  /** @param {string} key */
  const open = (key) => {
    // A player that is on screen takes this over, and says that the card is being solved.
    const wish = new CustomEvent(OPEN_CARD, { detail: key, cancelable: true });
    if (!(key in pages) && !dispatchEvent(wish)) return;
    const wanted = key in pages ? { lesson: key } : parametersOf(key);
    history.pushState(history.state, "", `?${new URLSearchParams(wanted)}`);
    setTriggerValue("open", wanted);
  };
  // Between two cards the player follows the browser's Back. A page without cards has no player.
  /** @param {Event} event */
  const follow = (event) => {
    const wanted = Object.fromEntries(new URLSearchParams(location.search));
    const isOwn = wanted.lesson && !wanted.resume && location.pathname.endsWith("/lessons");
    if (!isOwn || !(wanted.lesson in pages || current in pages)) return;
    event.stopImmediatePropagation();
    setTriggerValue("open", wanted);
  };
  const draw = () => {
    parentElement.querySelector(".lesson-list")?.remove();
    parentElement.append(lessonList(course, pages, current, open));
  };
  draw();
  // A rerun calls this again without cleaning up after the last call.
  listening?.abort();
  const own = listening = new AbortController();
  addEventListener(CHANGED, draw, { signal: own.signal });
  addEventListener("popstate", follow, { signal: own.signal, capture: true });
  return () => own.abort();
}
