// Words that the browser has laid out, written as SVG: it wraps the lines, and we copy the places.

import { escaped } from "../dom/words.js";

/** @type {(value: number) => string} */
const short = (value) => value.toFixed(1);

/**
 * Text, swatches and small drawings inside an element that is in the document.
 * @param {HTMLElement} root
 */
export function typeset(root) {
  const origin = root.getBoundingClientRect();
  /** @type {(node: Node) => string} */
  const written = (node) => {
    if (node instanceof Text) return textOf(node, origin);
    if (!(node instanceof Element) || !node.getClientRects().length) return "";
    if (node instanceof SVGElement) return drawingOf(node, origin);
    return boxOf(node, origin) + [...node.childNodes].map(written).join("");
  };
  return written(root);
}

/** @type {(node: Element, origin: DOMRect) => string} */
function placeOf(node, origin) {
  const { left, top, width, height } = node.getBoundingClientRect();
  return `x="${short(left - origin.left)}" y="${short(top - origin.top)}" ` +
    `width="${short(width)}" height="${short(height)}"`;
}

/** @type {(node: Element, origin: DOMRect) => string} */
function boxOf(node, origin) {
  const style = getComputedStyle(node);
  const [fill, line] = [style.backgroundColor, parseFloat(style.borderTopWidth)];
  if (fill === "rgba(0, 0, 0, 0)" && !line) return "";
  const dash = style.borderTopStyle === "solid" ? "" : ' stroke-dasharray="4 3"';
  const paint = `stroke="${style.borderTopColor}" stroke-width="${line}"${dash}`;
  const isRule = line && !parseFloat(style.borderBottomWidth);
  if (isRule) {
    const { left, top, width } = node.getBoundingClientRect();
    const from = `${short(left - origin.left)} ${short(top - origin.top + line / 2)}`;
    return `<path d="M${from}h${short(width)}" ${paint}/>`;
  }
  const round = style.borderTopLeftRadius === "0px" ? "" : ' rx="6"';
  return `<rect ${placeOf(node, origin)}${round} fill="${fill}" ${paint}/>`;
}

/** @type {(node: SVGElement, origin: DOMRect) => string} */
function drawingOf(node, origin) {
  const shapes = [...node.querySelectorAll(":not(:has(*))")].map((shape) => {
    const { fill, stroke, strokeWidth, strokeDasharray, opacity } = getComputedStyle(shape);
    const twin = /** @type {SVGElement} */ (shape.cloneNode(true));
    Object.assign(twin.style, { fill, stroke, strokeWidth, strokeDasharray, opacity });
    return new XMLSerializer().serializeToString(twin);
  });
  const view = node.hasAttribute("viewBox") ? ` viewBox="${node.getAttribute("viewBox")}"` : "";
  return `<svg ${placeOf(node, origin)}${view} overflow="visible">${shapes.join("")}</svg>`;
}

/** @type {(node: Text, origin: DOMRect) => string} */
function textOf(node, origin) {
  const { color, fontSize, fontWeight } = getComputedStyle(node.parentElement ?? document.body);
  const range = document.createRange();
  /** @type {{box: DOMRect, words: string[]}[]} */
  const lines = [];
  for (const { 0: word, index } of node.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const [box, line] = [range.getClientRects()[0], lines.at(-1)];
    if (!box) continue;
    if (line?.box.top !== box.top) lines.push({ box, words: [word] });
    else line.words.push(/\s/.test(node.data[index - 1]) ? ` ${word}` : word);
  }
  return lines.map(({ box, words }) =>
    `<text x="${short(box.left - origin.left)}" ` +
    `y="${short(box.top - origin.top + 0.81 * box.height)}" fill="${color}" ` +
    `font-size="${fontSize}" font-weight="${fontWeight}">${escaped(words.join(""))}</text>`
  ).join("");
}
