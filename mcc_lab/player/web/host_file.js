// The player in an exported file or a notebook, where there is no server to ask.

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const player = new Player(window.Plotly);
document.body.append(player.root);
player.load(parseDocument(document.getElementById("document").textContent), {
  isDark: () => darkScheme.matches,
  request() {},
});
darkScheme.addEventListener("change", () => player.redraw());
