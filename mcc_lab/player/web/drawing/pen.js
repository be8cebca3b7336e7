// The one layer that pictures draw on. It writes to a canvas or, for saving, to an SVG surface.

/** @import { Look } from "../state/state.js" */
import { runsOf } from "./rich_text.js";

/**
 * Colours are the palette's names, or CSS colours. Lengths are pixels, and points [x, y, x, y, …].
 * @typedef {{stroke?: string, fill?: string, width?: number, dash?: number[],
 *   opacity?: number}} Style
 * @typedef {{colour?: string, size?: number, bold?: boolean, align?: number, halo?: boolean,
 *   upright?: boolean, opacity?: number}} TextStyle
 *   `size` is in em; `align` is 0 for left, 0.5 for centre, 1 for right; y is the text's middle.
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {Pick<CanvasRenderingContext2D, "beginPath" | "closePath" | "moveTo" | "lineTo" |
 *   "arc" | "rect" | "setLineDash" | "save" | "restore" | "translate" | "rotate" | "fillText" |
 *   "strokeText" | "measureText" | "fillStyle" | "strokeStyle" | "lineWidth" | "globalAlpha" |
 *   "font" | "lineJoin"> & {fill(): void, stroke(): void, clip(): void}} Surface
 */

const CROSS = [0, 1, 1, 2, 2, 1, 1, 0, 2, -1, 1, -2, 0, -1, -1, -2, -2, -1, -1, 0, -2, 1, -1, 2];
/** @type {Record<string, number[]>} Outlines for a size of 1. Any other symbol is a circle. */
const SYMBOLS = {
  up: [-0.58, 0.38, 0.58, 0.38, 0, -0.55],
  down: [-0.58, -0.38, 0.58, -0.38, 0, 0.55],
  diamond: [0.65, 0, 0, 0.65, -0.65, 0, 0, -0.65],
  square: [-0.45, -0.45, 0.45, -0.45, 0.45, 0.45, -0.45, 0.45],
  cross: CROSS.map((each) => 0.26 * each),
};

export class Pen {
  #surface;
  #look;

  /**
   * @param {Surface} surface
   * @param {number} width
   * @param {number} height
   * @param {Look} look
   */
  constructor(surface, width, height, look) {
    this.#surface = surface;
    this.#look = look;
    this.width = width;
    this.height = height;
    /** The size of ordinary type, which grows with the screen. */
    this.em = 14.5 * look.scale;
    this.dark = look.dark;
    surface.lineJoin = "round";
  }

  /** @param {string} name */
  colour(name) {
    return this.#look.colours[name] ?? name;
  }

  /**
   * Straight lines through the points. A NaN lifts the pen.
   * @param {ArrayLike<number>} points
   * @param {Style} style
   */
  path(points, style) {
    const surface = this.#styled(style);
    surface.beginPath();
    for (let i = 0, down = false; i < points.length; i += 2) {
      const [x, y] = [points[i], points[i + 1]];
      const drawable = Number.isFinite(x + y);
      if (drawable) surface[down ? "lineTo" : "moveTo"](x, y);
      down = drawable;
    }
    if (style.fill) surface.closePath();
    this.#finish(style);
  }

  /**
   * @param {Box} box
   * @param {Style} style
   */
  box({ left, top, right, bottom }, style) {
    const surface = this.#styled(style);
    surface.beginPath();
    surface.rect(left, top, right - left, bottom - top);
    this.#finish(style);
  }

  /**
   * @param {string} symbol circle, up, down, diamond, square or cross
   * @param {ArrayLike<number>} points
   * @param {number} size Across.
   * @param {Style} style
   */
  markers(symbol, points, size, style) {
    const [surface, outline] = [this.#styled(style), SYMBOLS[symbol]];
    for (let i = 0; i < points.length; i += 2) {
      const [x, y] = [points[i], points[i + 1]];
      surface.beginPath();
      if (outline) {
        for (let j = 0; j < outline.length; j += 2) {
          surface.lineTo(x + size * outline[j], y + size * outline[j + 1]);
        }
        surface.closePath();
      } else surface.arc(x, y, size / 2, 0, 2 * Math.PI);
      this.#finish(style);
    }
  }

  /**
   * Markup may hold <b>, <sub> and <sup>. Returns the text's width.
   * @param {string} markup
   * @param {number} x
   * @param {number} y
   * @param {TextStyle} style
   */
  text(markup, x, y, style = {}) {
    const { colour = "ink", align = 0, opacity } = style;
    const runs = this.#measured(markup, style);
    const width = runs.reduce((sum, run) => sum + run.width, 0);
    const paint = { fill: colour, stroke: "paper", width: 0.28 * this.em, opacity };
    const surface = this.#styled(paint);
    surface.save();
    surface.translate(x, y);
    if (style.upright) surface.rotate(-Math.PI / 2);
    for (const draw of style.halo ? [surface.strokeText, surface.fillText] : [surface.fillText]) {
      let left = -align * width;
      for (const run of runs) {
        surface.font = run.font;
        draw.call(surface, run.text, left, (0.33 + run.drop) * this.em * (style.size ?? 1));
        left += run.width;
      }
    }
    surface.restore();
    return width;
  }

  /**
   * @param {string} markup
   * @param {TextStyle} style
   */
  measure(markup, style = {}) {
    return this.#measured(markup, style).reduce((sum, run) => sum + run.width, 0);
  }

  /**
   * @param {Box} box
   * @param {() => void} draw
   */
  clipped({ left, top, right, bottom }, draw) {
    const surface = this.#surface;
    surface.save();
    surface.beginPath();
    // A clip between pixels is a mask, which slows everything that is drawn through it.
    const [x, y] = [Math.round(left), Math.round(top)];
    surface.rect(x, y, Math.round(right) - x, Math.round(bottom) - y);
    surface.clip();
    draw();
    surface.restore();
  }

  /**
   * @param {string} markup
   * @param {TextStyle} style
   */
  #measured(markup, { size = 1, bold }) {
    return runsOf(markup).map((run) => {
      const pixels = (this.em * size * (run.drop ? 0.76 : 1)).toFixed(1);
      const font = `${bold || run.bold ? 700 : 400} ${pixels}px ${this.#look.font}`;
      this.#surface.font = font;
      return { ...run, font, width: this.#surface.measureText(run.text).width };
    });
  }

  /** @param {Style} style */
  #styled({ stroke, fill, width = 1, dash = [], opacity = 1 }) {
    const surface = this.#surface;
    if (stroke) surface.strokeStyle = this.colour(stroke);
    if (fill) surface.fillStyle = this.colour(fill);
    surface.lineWidth = width;
    surface.globalAlpha = opacity;
    surface.setLineDash(dash);
    return surface;
  }

  /** @param {Style} style */
  #finish({ stroke, fill }) {
    if (fill) this.#surface.fill();
    if (stroke) this.#surface.stroke();
  }
}
