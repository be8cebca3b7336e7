// As much of a canvas as the pen uses, written down as SVG.

/** @import { Surface } from "./pen.js" */
import { escaped } from "../dom/words.js";

/** @type {(value: number) => number} */
const short = (value) => Number(value.toFixed(2));

/** @implements {Surface} */
export class SvgSurface {
  fillStyle = "";
  strokeStyle = "";
  lineWidth = 1;
  globalAlpha = 1;
  font = "";
  /** @type {CanvasLineJoin} */
  lineJoin = "round";
  #path = "";
  #dash = "";
  /** @type {string[]} */
  #parts = [];
  /** For each save, the groups opened since. */
  #groups = [0];
  #ruler;

  /** @param {Pick<Surface, "font" | "measureText">} ruler */
  constructor(ruler) {
    this.#ruler = ruler;
  }

  /** @type {(width: number, height: number) => string} */
  document = (width, height) =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" ` +
    `height="${height}" stroke-linejoin="round">${this.#parts.join("")}` +
    `${"</g>".repeat(this.#groups[0])}</svg>`;

  beginPath = () => void (this.#path = "");
  closePath = () => void (this.#path += "Z");
  /** @type {Surface["moveTo"]} */
  moveTo = (x, y) => void (this.#path += `M${short(x)} ${short(y)}`);
  /** @type {Surface["lineTo"]} */
  lineTo = (x, y) => void (this.#path += `${this.#path ? "L" : "M"}${short(x)} ${short(y)}`);
  /** @type {Surface["rect"]} */
  rect = (x, y, width, height) => {
    this.moveTo(x, y);
    this.#path += `h${short(width)}v${short(height)}h${short(-width)}Z`;
  };
  /** @type {Surface["arc"]} Always a whole circle. */
  arc = (x, y, radius) => {
    const half = `a${short(radius)} ${short(radius)} 0 1 0`;
    this.moveTo(x - radius, y);
    this.#path += `${half} ${2 * short(radius)} 0${half} ${-2 * short(radius)} 0Z`;
  };
  /** @type {(dash: Iterable<number>) => void} */
  setLineDash = (dash) => void (this.#dash = [...dash].join(" "));

  fill = () => void this.#parts.push(`<path d="${this.#path}" ${this.#filled()}/>`);
  stroke = () => void this.#parts.push(`<path d="${this.#path}" ${this.#stroked()}/>`);
  /** @type {Surface["fillText"]} */
  fillText = (text, x, y) => this.#write(text, x, y, this.#filled());
  /** @type {Surface["strokeText"]} */
  strokeText = (text, x, y) => this.#write(text, x, y, this.#stroked());
  /** @type {Surface["measureText"]} */
  measureText = (text) => {
    this.#ruler.font = this.font;
    return this.#ruler.measureText(text);
  };

  save = () => void this.#groups.push(0);
  restore = () => void this.#parts.push("</g>".repeat(this.#groups.pop() ?? 0));
  /** @type {Surface["translate"]} */
  translate = (x, y) => this.#open(`transform="translate(${short(x)} ${short(y)})"`);
  /** @type {Surface["rotate"]} */
  rotate = (angle) => this.#open(`transform="rotate(${short(angle * 180 / Math.PI)})"`);
  clip = () => {
    const id = `clip${this.#parts.length}`;
    this.#parts.push(`<clipPath id="${id}"><path d="${this.#path}"/></clipPath>`);
    this.#open(`clip-path="url(#${id})"`);
  };

  /** @param {string} attribute */
  #open(attribute) {
    this.#parts.push(`<g ${attribute}>`);
    this.#groups[this.#groups.length - 1]++;
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} paint
   */
  #write(text, x, y, paint) {
    const place = `x="${short(x)}" y="${short(y)}" style="white-space:pre;font:${
      escaped(this.font)
    }"`;
    this.#parts.push(`<text ${place} ${paint}>${escaped(text)}</text>`);
  }

  #filled() {
    return `fill="${this.fillStyle}" opacity="${this.globalAlpha}"`;
  }

  #stroked() {
    const dash = this.#dash && ` stroke-dasharray="${this.#dash}"`;
    return `fill="none" stroke="${this.strokeStyle}" stroke-width="${short(this.lineWidth)}" ` +
      `opacity="${this.globalAlpha}"${dash}`;
  }
}
