// Every key, with the words that the help shows for it.

const KEYS = [
  {
    keys: ["ArrowRight", "PageDown"],
    shown: "→  PageDown",
    does: "Next beat",
    run: (player, event) =>
      event.shiftKey ? player.stepIteration(1) : player.step(1, !event.repeat),
  },
  {
    keys: ["ArrowLeft", "PageUp"],
    shown: "←  PageUp",
    does: "Previous beat",
    run: (player, event) =>
      event.shiftKey ? player.stepIteration(-1) : player.step(-1, !event.repeat),
  },
  {
    keys: ["ArrowDown", "ArrowUp"],
    shown: "↓  ↑",
    does: "A whole iteration on, or back",
    run: (player, event) => player.stepIteration(event.key === "ArrowDown" ? 1 : -1),
  },
  {
    keys: ["Home", "End"],
    shown: "Home  End",
    does: "Start, or outcome",
    run: (player, event) => player.goTo(event.key === "End" ? Infinity : 0),
  },
  {
    keys: [" "],
    shown: "Space",
    does: "Play or pause",
    run: (player) => player.timeline.togglePlay(),
  },
  {
    keys: ["+", "=", "-"],
    shown: "+  −",
    does: "Faster, or slower",
    run: (player, event) => player.timeline.changeSpeed(event.key === "-" ? -1 : 1),
  },
  {
    keys: ["f"],
    shown: "F",
    does: "The formula of this beat",
    run: (player) => player.toggle("showsFormula"),
  },
  {
    keys: ["s"],
    shown: "S",
    does: "Sort the products, or group them",
    run: (player) =>
      player.choose({ id: "order" }, player.choices.order === "sorted" ? "kind" : "sorted"),
  },
  {
    keys: ["b"],
    shown: "B",
    does: "Select the limit that blocks the step",
    run: (player) => player.selectBlocker(),
  },
  {
    keys: ["[", "]"],
    shown: "[  ]",
    does: "Select the previous, or next, limit",
    run: (player, event) => player.selectNeighbour(event.key === "]" ? 1 : -1),
  },
  {
    keys: ["n", "m"],
    shown: "N  M",
    does: "In a lesson: next card, or the one before",
    always: true,
    run: (player, event) =>
      player.root.querySelector(`[data-key="${event.key.toLowerCase()}"]`)?.click(),
  },
  {
    keys: [..."123456789"],
    shown: "1 … 9",
    does: "Fill the screen with that plot",
    always: true,
    run: (player, event) => player.fill(player.plotIds[event.key - 1]),
  },
  {
    keys: ["p"],
    shown: "P",
    does: "Present: large type, no controls",
    always: true,
    run: (player) => player.toggle("presenting"),
  },
  {
    keys: ["c"],
    shown: "C",
    does: "Copy a link to this view",
    always: true,
    run: (player) => player.toolbar.copyLink(),
  },
  {
    keys: ["Escape"],
    shown: "Esc",
    does: "Close, or leave, whatever is open",
    always: true,
    run: (player) => player.escape(),
  },
  {
    keys: ["?"],
    shown: "?",
    does: "These keys",
    always: true,
    run: (player) => player.toggle("showsHelp"),
  },
];

const TIMELINE_KEY =
  "Timeline: P predictor, M Mehrotra, 1 2 … a corrector aims, ✓ kept, ✗ rejected, → step taken.";

function handleKey(player, event) {
  if (!player.root.isConnected || !player.scene || event.ctrlKey || event.metaKey || event.altKey)
    return;
  if (event.key === "Tab") player.clickedLast = false;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const binding = KEYS.find((each) => each.keys.includes(key));
  if (
    !binding ||
    !(binding.always || player.scene.timeline.length) ||
    belongsToWidget(key, event.target, player.clickedLast)
  )
    return;
  event.preventDefault();
  event.stopPropagation();
  binding.run(player, event);
}

// A slider keeps the focus after a drag, and a presenter's clicker must still step the run.
// A choice made with the mouse is finished, so there the arrows step the run too.
function belongsToWidget(key, target, clickedLast) {
  if (key === "PageUp" || key === "PageDown") return false;
  if (target.closest(".mcc-player")) return key === " " && target.matches("button, summary");
  const isChoice = target.closest(
    "input[type=radio], input[type=checkbox], [role=radio], [role=combobox][aria-expanded=false]",
  );
  if (clickedLast && isChoice && (key === "ArrowLeft" || key === "ArrowRight")) return false;
  if (
    target.closest(
      "input[type=range], input[type=radio], input[type=checkbox], [role=slider], [role=radio], [role=tab]",
    )
  ) {
    return (
      /^(Arrow|Home|End)/.test(key) ||
      (key === " " && !target.closest("input[type=range], [role=slider]"))
    );
  }
  if (
    target.closest(
      "input, textarea, select, canvas, [contenteditable], [role=listbox], [role=menu], [role=dialog]",
    )
  )
    return true;
  return key === " " && Boolean(target.closest("button, summary"));
}

function helpSheet(close) {
  const rows = KEYS.flatMap((each) => [
    element("dt", {}, each.shown),
    element("dd", {}, each.does),
  ]);
  const heading = element(
    "header",
    {},
    element("h2", {}, "Keys"),
    iconButton("close", "Close", close),
  );
  return element(
    "aside",
    { class: "help", "aria-label": "Keys" },
    heading,
    element("dl", {}, ...rows),
    element("p", {}, TIMELINE_KEY),
  );
}
