// The report as one HTML file, which needs nothing else and prints well.

/** @import { Choices } from "../document/types.js" */
/** @import { Entry } from "./entries.js" */
import { escaped } from "../dom/words.js";
import { addressOf } from "../panels/saving.js";

const STYLE = `
@page { margin: 18mm; }
body { max-width: 48em; margin: 2em auto; padding: 0 1em; font: 16px/1.45 Arial, sans-serif;
  color: var(--ink); background: white; }
section { margin-top: 2em; break-inside: avoid; }
h2 + p { margin-top: 0; }
h2 { margin-bottom: 0.3em; font-size: 1.15em; }
img { display: block; max-width: 100%; max-height: 150mm; border: 1px solid var(--rule); }
.note { padding-left: 0.7em; border-left: 0.25em solid var(--accent); white-space: pre-wrap; }
.link { font-size: 0.75em; overflow-wrap: anywhere; }
sub, sup { line-height: 0; }
button { display: none; }
@media print { body { margin: 0; padding: 0; font-size: 11pt; } }`;

/**
 * @param {Entry[]} entries
 * @param {string} author
 * @param {string} date
 * @param {Choices} colours By the names that the figures' markup uses.
 */
export function reportHtml(entries, author, date, colours) {
  const variables = Object.entries(colours).map(([name, colour]) => `--${name}:${colour}`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>MCC Lab report</title>
<link rel="icon" href="data:,">
<style>:root{${variables.join(";")}}${STYLE}</style>
<h1>MCC Lab report</h1>
<p>${[author, date].filter(Boolean).map(escaped).join(" · ")}</p>
${entries.map(sectionOf).join("\n")}
</html>
`;
}

/** @type {(entry: Entry, index: number) => string} */
function sectionOf({ title, study, svg, figures, link, note }, index) {
  const alt = escaped(title.replace(/<[^>]*>/g, ""));
  return [
    `<section><h2>Figure ${index + 1}. ${title}</h2>`,
    study && `<p>${escaped(study)}</p>`,
    `<img alt="${alt}" src="${addressOf(svg)}">`,
    figures.length && `<ul>${figures.map((each) => `<li>${each}</li>`).join("")}</ul>`,
    note && `<p class="note">${escaped(note)}</p>`,
    link && `<p class="link">Open this view: <a href="${escaped(link)}">${escaped(link)}</a></p>`,
    "</section>",
  ].filter(Boolean).join("");
}
