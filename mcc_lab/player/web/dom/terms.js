// Terms of the glossary give their meaning on hover or focus.

/** @import { Term } from "../document/types.js" */
import { remembered } from "../state/store.js";
import { around, element, setMarkup } from "./elements.js";

// Buttons keep their words, and no tag or entity is looked into.
const UNTOUCHED = "<button[^]*?</button>|&#?\\w+;";

const finderOf = remembered((/** @type {Term[]} */ terms) => {
  const groups = terms.map(({ pattern }) => `(${pattern})`).join("|");
  return new RegExp(`${UNTOUCHED}|(?<![\\p{L}\\d])(?:${groups})(?![\\p{L}\\d]|<sub)|<[^>]*>`, "gu");
});

/**
 * The markup with each term's first mention marked.
 * @param {string} markup
 * @param {Term[]} terms
 */
export function explained(markup, terms) {
  if (!terms.length) return markup;
  const seen = new Set();
  return markup.replace(finderOf(terms), (text, ...groups) => {
    const term = groups.slice(0, terms.length).findIndex((group) => group !== undefined);
    if (term < 0 || seen.has(term)) return text;
    seen.add(term);
    return `<span data-term="${term}">${text}</span>`;
  });
}

/**
 * Of all marked mentions of a term on screen, only the first is dotted and can be pointed at.
 * @param {HTMLElement} root
 */
export function dotFirstMentions(root) {
  const observer = new MutationObserver(() => {
    const seen = new Set();
    for (const mention of root.querySelectorAll("[data-term]")) {
      const term = mention.getAttribute("data-term");
      const isFirst = !seen.has(term) && !mention.closest("[hidden]");
      if (isFirst) seen.add(term);
      if (isFirst === mention.matches("dfn")) continue;
      const attributes = { "data-term": term, ...isFirst && { tabindex: 0 } };
      mention.replaceWith(element(isFirst ? "dfn" : "span", attributes, ...mention.childNodes));
    }
    observer.takeRecords();
  });
  observer.observe(root, { childList: true, subtree: true });
}

/**
 * The box that shows the meaning of whichever term inside `root` is pointed at.
 * @param {HTMLElement} root
 * @param {() => Term[]} terms
 */
export function meaningBox(root, terms) {
  const box = element("div", { class: "meaning", role: "tooltip", id: "mcc-meaning", hidden: "" });
  /** @param {Event} event */
  const show = (event) => {
    const word = around(event, "dfn[data-term]");
    box.hidden = !word;
    if (!word) return;
    const { term, meaning } = terms()[Number(word.dataset.term)];
    setMarkup(box, `<b>${term}.</b> ${meaning}`);
    word.setAttribute("aria-describedby", box.id);
    const { left, top, bottom } = word.getBoundingClientRect();
    const fitsBelow = bottom + box.offsetHeight + 8 < innerHeight;
    box.style.left = `${Math.max(Math.min(left, innerWidth - box.offsetWidth - 8), 4)}px`;
    box.style.top = `${fitsBelow ? bottom + 4 : top - box.offsetHeight - 4}px`;
  };
  root.addEventListener("pointerover", show);
  root.addEventListener("focusin", show);
  for (const name of ["focusout", "keydown", "mouseleave"]) {
    root.addEventListener(name, () => (box.hidden = true));
  }
  return box;
}
