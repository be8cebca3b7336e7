// Small helpers: the document's arrays, elements, numbers, and a figure's colours and sizes.

const ARRAY_TYPES = { f4: Float32Array, i4: Int32Array, u1: Uint8Array };

// The values that document.py's `pack` wrote, one after another.
function* unpack(bytes) {
  while (bytes.length) {
    const lengths = new DataView(bytes.buffer, bytes.byteOffset, 8);
    const textEnd = 8 + lengths.getUint32(0, true);
    const arrays = bytes.subarray(textEnd);
    const revive = (node) => {
      if (node.dtype) return new ARRAY_TYPES[node.dtype](arrays.slice(...node.bytes).buffer);
      for (const key of Array.isArray(node) ? node.keys() : Object.keys(node)) {
        if (node[key] && typeof node[key] === "object") node[key] = revive(node[key]);
      }
      return node;
    };
    yield revive(JSON.parse(new TextDecoder().decode(bytes.subarray(8, textEnd))));
    bytes = arrays.subarray(lengths.getUint32(4, true));
  }
}

// Strings among the children become text nodes, never markup.
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

// For markup from Python, which has escaped whatever came from a user's file.
function setMarkup(node, markup = "") {
  if (node.markup !== markup) node.innerHTML = node.markup = markup;
}

const ICONS = {
  first: "M5 4v12M15 4l-7 6 7 6z",
  back: "M13 4l-6 6 6 6",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  forward: "M7 4l6 6-6 6",
  last: "M15 4v12M5 4l7 6-7 6z",
  fill: "M12 3h5v5M17 3l-6 6M8 17H3v-5M3 17l6-6",
  save: "M10 3v10M6 9l4 4 4-4M4 17h12",
  close: "M5 5l10 10M15 5L5 15",
};

function icon(name) {
  return `<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
}

function iconButton(name, title, onclick) {
  const button = element("button", { class: "icon", title, "aria-label": title, onclick });
  setMarkup(button, icon(name));
  return button;
}

function choiceButtons(control, chosen, choose) {
  const buttons = Object.entries(control.choices).map(([value, text]) => {
    const button = element("button", {
      "aria-pressed": value === chosen,
      "data-choice": `${control.id}=${value}`,
      onclick: () => choose(value),
    });
    setMarkup(button, text);
    return button;
  });
  return element("div", { class: "choices", role: "group" }, control.label ?? "", ...buttons);
}

// Replaces a node's children, and hands the keyboard's focus to the same button among the new.
function refill(node, ...children) {
  const focused = node.contains(document.activeElement) && document.activeElement.dataset.choice;
  node.replaceChildren(...children);
  if (focused) node.querySelector(`[data-choice="${focused}"]`)?.focus();
}

function formatNumber(value, digits = 4) {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  return (plain ? String(Number(value.toPrecision(digits))) : value.toExponential(1)).replace(
    /-/g,
    "−",
  );
}

const isRecord = (value) => value?.constructor === Object;

function merged(base, patch) {
  if (patch === undefined) return base;
  if (!isRecord(base) || !isRecord(patch)) return patch;
  const result = { ...base };
  for (const key in patch) result[key] = merged(base[key], patch[key]);
  return result;
}

// A copy with "@name" colours filled in, and type, markers, lines and margins scaled.
function styled(value, look, key = "", parent = "") {
  if (typeof value === "string") return (value[0] === "@" && look.colours[value.slice(1)]) || value;
  if (typeof value === "number") {
    const grows = key === "size" || parent === "margin" || (key === "width" && parent === "line");
    return grows ? value * look.scale : value;
  }
  if (Array.isArray(value)) return value.map((item) => styled(item, look, key, parent));
  if (!isRecord(value)) return value;
  const result = {};
  for (const name in value) result[name] = styled(value[name], look, name, key);
  return result;
}

const gather = (values, places) => Array.from(places, (place) => values[place]);

function hasWebGl() {
  hasWebGl.known ??= Boolean(document.createElement("canvas").getContext("webgl"));
  return hasWebGl.known;
}

const asSvg = (trace) => (trace.type === "scattergl" ? { ...trace, type: "scatter" } : trace);
