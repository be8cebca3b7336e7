// A picture as an SVG or PNG file, with its heading and caption.

/** @import { Look } from "../state/state.js" */
/** @import { Surface } from "../drawing/pen.js" */
import { element } from "../dom/elements.js";
import { Pen } from "../drawing/pen.js";
import { SvgSurface } from "../drawing/svg_surface.js";

const PNG_SCALE = 3;

/**
 * @param {(pen: Pen) => void} draw
 * @param {string[]} words The heading and the caption, as plain text.
 * @param {number[]} size
 * @param {Look} look
 * @param {string} filename
 */
export function savePicture(draw, words, [plotWidth, plotHeight], look, filename) {
  const canvas = element("canvas");
  const context = canvas.getContext("2d");
  if (!context) return;
  const [title, caption] = words.map((text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;"));
  const ruler = new Pen(context, 0, 0, look);
  const { em } = ruler;
  const needed = Math.max(ruler.measure(title, { bold: true }), ruler.measure(caption)) + em;
  const [width, height] = [Math.ceil(Math.max(plotWidth, needed)), Math.ceil(plotHeight + 3 * em)];
  /** @param {Surface} surface */
  const paint = (surface) => {
    const pen = new Pen(surface, width, plotHeight, look);
    pen.box({ left: 0, top: 0, right: width, bottom: height }, { fill: "paper" });
    pen.text(title, em / 2, 0.8 * em, { bold: true });
    pen.text(caption, em / 2, 2.1 * em);
    surface.translate(0, 3 * em);
    draw(pen);
  };
  /** @param {Blob | null} blob */
  const offer = (blob) => {
    if (!blob) return;
    const href = URL.createObjectURL(blob);
    element("a", { href, download: filename }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  if (filename.endsWith(".svg")) {
    const surface = new SvgSurface(context);
    paint(surface);
    return offer(new Blob([surface.document(width, height)], { type: "image/svg+xml" }));
  }
  [canvas.width, canvas.height] = [PNG_SCALE * width, PNG_SCALE * height];
  context.scale(PNG_SCALE, PNG_SCALE);
  paint(context);
  canvas.toBlob(offer);
}
