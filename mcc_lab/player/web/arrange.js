// Fits the player to the window: its height, the size of its type, its colours and its grid.

const DESIGN_SIZE = { width: 1090, height: 705 };
const SHORTEST = 540;
const NARROW = 700;

// Returns the ids of the panels that are on screen.
function arrange(player) {
  const { root, board, scene, filling } = player;
  // On a page with more below it, the player takes only a share of the window's height.
  const { share } = player.host;
  const covering = player.presenting || Boolean(filling);
  root.classList.toggle("covering", covering);
  document.body.classList.toggle("mcc-covered", covering);
  root.classList.toggle("presenting", player.presenting);
  const narrow = innerWidth < NARROW || (!share && root.clientWidth < NARROW);
  root.classList.toggle("narrow", narrow && !filling);

  const top = root.getBoundingClientRect().top + scrolledAbove(root);
  const height = covering
    ? innerHeight
    : share
      ? share * innerHeight
      : Math.max(innerHeight - top - (player.host.footer?.() ?? 0) - 4, SHORTEST);
  root.style.height = narrow && !covering ? "" : `${height}px`;
  const [across, down] =
    share && !covering ? [0.8 * innerWidth, 0.92 * innerHeight] : [root.clientWidth, height];
  const fit = Math.min(across / DESIGN_SIZE.width, down / DESIGN_SIZE.height);
  const boost = filling ? 1.3 : player.presenting ? 1.12 : 1;
  setLook(player, narrow ? 0.95 : Math.round(20 * Math.max(fit * boost, 0.9)) / 20);

  const narration = player.visibleIds.filter((id) => id === "narration");
  const shown = filling ? [...narration, filling] : player.visibleIds;
  Object.assign(board.style, {
    gridTemplateAreas: (filling ? shown : player.areas).map((row) => `"${row}"`).join(" "),
    gridTemplateColumns: filling ? "1fr" : scene.grid.columns,
    gridTemplateRows: filling ? `${narration.length ? "auto " : ""}1fr` : scene.grid.rows,
  });
  for (const [id, { node }] of player.panels) {
    if (node.parentNode !== board) board.append(node);
    node.hidden = !shown.includes(id);
    node.style.order = scene.panels.findIndex((spec) => spec.id === id);
  }
  return shown;
}

function scrolledAbove(node) {
  return node.parentElement ? node.parentElement.scrollTop + scrolledAbove(node.parentElement) : 0;
}

function setLook(player, scale) {
  const { root, look } = player;
  const dark = player.host.isDark();
  if (look?.scale === scale && look.dark === dark) return;
  const colours = Object.fromEntries(
    Object.entries(player.palette).map(([name, pair]) => [name, pair[Number(dark)]]),
  );
  for (const name in colours) root.style.setProperty(`--${name}`, colours[name]);
  root.style.setProperty("--scale", scale);
  root.style.colorScheme = dark ? "dark" : "light";
  player.look = { scale, dark, colours, font: getComputedStyle(root).fontFamily };
}
