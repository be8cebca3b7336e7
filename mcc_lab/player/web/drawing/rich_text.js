// The little markup that a picture's labels use.

/** @type {Record<string, string>} */
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": " ", "&quot;": '"' };

/**
 * Stretches of one style. `drop` is how far a subscript sinks, in em. Other tags are passed over.
 * @param {string} markup
 */
export function runsOf(markup) {
  const runs = [];
  let [bold, drop] = [false, 0];
  for (const part of markup.split(/(<\/?[a-z][^>]*>)/)) {
    const [, closing, tag] = /^<(\/?)([a-z]+)/.exec(part) ?? [];
    if (tag === "b") bold = !closing;
    else if (tag === "sub" || tag === "sup") drop = closing ? 0 : tag === "sub" ? 0.22 : -0.38;
    else if (!tag && part) {
      runs.push({ text: part.replace(/&\w+;/g, (name) => ENTITIES[name] ?? name), bold, drop });
    }
  }
  return runs;
}
