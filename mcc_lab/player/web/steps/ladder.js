// The ladder of step lengths: one bar for each solve of an iteration.

/** @import { Json } from "../document/types.js" */
/** @import { Box, Pen } from "../drawing/pen.js" */
/** @import { Picture } from "../drawing/picture.js" */
/** @import { Scale } from "../drawing/scales.js" */
/** @import { Row } from "./rows.js" */
import { EPSILON, length, tinted } from "../dom/words.js";
import { area, bottomAxis, plumb, ticksAt } from "../drawing/axes.js";
import { linear } from "../drawing/scales.js";
import { rowsOf } from "./rows.js";

const LONGEST = `not computed: last gain under ${EPSILON}`;
/** @type {Record<string, string>} */
const INKS = { kept: "good", rejected: "bad" };

/** @type {Picture} */
export function drawLadder(pen, { fixed, view }) {
  const { em } = pen;
  const { ladder, rival, own } = view;
  const room = Math.max(Math.floor(pen.height / (1.7 * em)) - 1, 5);
  const rows = rowsOf(ladder, view.landed, view.aiming, view.over, room)
    .slice(0, Math.max(room, view.landed + 1 - Number(view.over)));
  // The rows' height depends on K alone, so that nothing jumps while another slider moves.
  const possible = ladder.opening.length + ladder.allowed +
    Number(!ladder.plain && room > 7 && ladder.allowed < 6);
  const slots = Math.max(rows.length, Math.min(possible, room), fixed.slots ?? 0);
  // With height to spare the reasons go under the bars, and otherwise beside them.
  const roomy = (pen.height - 4 * em) / slots > 2.15 * em || pen.width < 26 * em;
  const reasons = roomy || !(ladder.allowed || fixed.slots)
    ? ""
    : ladder.plain
    ? "not computed"
    : LONGEST;
  const names = rows.some(({ name }) => name.length > 12) ? "Correctors 1–10" : "Corrector 10";
  const [left, right] = [names, reasons].map((text) =>
    pen.measure(text, { bold: text === names }) / em
  );
  const box = area(pen, [left + 0.5, right + 0.9, rival ? 1.5 : 0.1, roomy ? 2.7 : 1.4]);
  const scale = linear([0, 1], [box.left, box.right]);
  const pitch = Math.min((box.bottom - box.top) / slots, 9 * em);
  const size = Math.min(pitch / (1.08 * em), 1);

  for (const alpha of [0, 0.5, 1]) plumb(pen, box, scale.to(alpha), { stroke: "rule" });
  bottomAxis(
    pen,
    box,
    ticksAt(scale, [0, 0.5, 1]),
    roomy ? "step length α (1 is a full step)" : "",
  );
  if (rival) drawRival(pen, box, scale.to(rival.alpha), `PC ${length(rival.alpha)}`);
  rows.forEach((row, i) => {
    const thickness = roomy ? Math.min(0.4 * pitch, 3.2 * em) : 0.8 * Math.min(pitch, 1.9 * em);
    const top = box.top + i * pitch + (roomy ? 0.24 * pitch : (pitch - thickness) / 2);
    const bar = { ...box, top, bottom: top + thickness };
    const middle = top + thickness / 2;
    const absent = row.fate === "waiting" || row.fate === "never";
    const current = i === view.landed - Number(!view.aiming) && !view.over;
    const naming = { align: 1, size, bold: current, colour: absent ? "muted" : "ink" };
    pen.text(row.name, box.left - 0.4 * em, middle, naming);
    if (row.fate !== "never") pen.box(bar, { fill: "region" });
    if (own?.[i] !== undefined) {
      // Behind the bar, and a little taller.
      const [right, rim] = [scale.to(own[i]), (roomy ? 0.24 : 0.12) * em];
      pen.box({ ...bar, right, top: top - rim, bottom: bar.bottom + rim }, { fill: "ghost" });
    }
    drawBar(pen, bar, scale, row, {
      colour: fixed.colour,
      epsilon: ladder.plain ? undefined : ladder.epsilon,
      size,
      labelled: roomy && (i === 1 || pitch > 4.4 * em),
    });
    const reason = { colour: INKS[row.fate] ?? "muted", size, halo: true };
    if (roomy) {
      pen.text(row.why, box.left + 0.3 * em, absent ? middle : bar.bottom + 0.85 * em, reason);
    } else pen.text(row.why, box.right + 0.6 * em, middle, reason);
  });
  return {
    title: "Step length, solve by solve",
    caption: key(view),
    marks: { rows },
  };
}

/**
 * What a corrector adds to the step is solid, and what it started from is pale.
 * @param {Pen} pen
 * @param {Box} bar
 * @param {Scale} scale
 * @param {Row} row
 * @param {{colour: string, epsilon?: number, size: number, labelled: boolean}} style
 */
function drawBar(pen, bar, scale, { rung, fate }, { colour, epsilon, size, labelled }) {
  if (!rung) return;
  const { em } = pen;
  const { before = 0, aim } = rung;
  const alpha = fate === "aiming" ? before : rung.alpha;
  const [start, end] = [scale.to(Math.min(before, alpha)), scale.to(alpha)];
  const middle = (bar.top + bar.bottom) / 2;
  pen.box({ ...bar, right: start }, { fill: "paper" });
  pen.box({ ...bar, right: start }, { fill: fate === "rejected" ? "wire" : colour, opacity: 0.38 });
  pen.box({ ...bar, left: start, right: end }, { fill: fate === "rejected" ? "bad" : colour });
  if (aim !== undefined) {
    const outline = { stroke: "ink", width: 1.2, dash: [4, 3] };
    const clear = bar.bottom - bar.top > 1.3 * em ? 2.5 : 0;
    const around = { top: bar.top - clear, bottom: bar.bottom + clear };
    pen.box({ ...around, left: scale.to(before), right: scale.to(aim) }, outline);
    if (before < 1 && epsilon !== undefined) {
      const x = scale.to(Math.min(before + epsilon, 1));
      pen.path([x, bar.top - 0.2 * em, x, bar.bottom + 0.2 * em], { stroke: "paper", width: 5 });
      pen.path([x, bar.top - 0.2 * em, x, bar.bottom + 0.2 * em], { stroke: "good", width: 3 });
      if (labelled) {
        pen.text(EPSILON, Math.min(x + 0.25 * em, bar.right - 0.6 * em), bar.top - 0.85 * em, {
          colour: "good",
          bold: true,
          halo: true,
        });
      }
    }
  }
  const text = `<b>${length(alpha)}</b>`;
  const room = pen.measure(text) + 0.6 * em;
  const inPale = start - bar.left > room;
  if (inPale || (aim === undefined && end - bar.left > room)) {
    pen.text(text, bar.left + 0.3 * em, middle, { size, colour: inPale ? "ink" : "paper" });
  } else {
    pen.text(text, end + 0.3 * em, middle, { size, halo: true });
  }
}

/**
 * @param {Pen} pen
 * @param {Box} box
 * @param {number} x
 * @param {string} words
 */
function drawRival(pen, box, x, words) {
  plumb(pen, box, x, { stroke: "pc", width: 2.5, dash: [7, 4] });
  const align = x > box.right - 2 * pen.em ? 1 : 0.5;
  pen.text(words, x, box.top - 0.75 * pen.em, { colour: "pc", bold: true, align });
}

/** @param {Json} view */
function key({ ladder, own, ownName, alphas }) {
  const entries = alphas
    ? [`α<sub>p</sub> <b>${length(alphas[0])}</b>`, `α<sub>d</sub> <b>${length(alphas[1])}</b>`]
    : [];
  if (ladder.allowed) entries.push('<i class="aim"></i> aim');
  if (ladder.allowed && !ladder.plain) {
    entries.push(`${tinted("┃", "good")}needs ${EPSILON} = ${ladder.epsilon} more`);
  }
  if (own) entries.push(`<i class="ghost"></i> ${ownName}`);
  return entries.map((entry) => `<span>${entry}</span>`).join("");
}
