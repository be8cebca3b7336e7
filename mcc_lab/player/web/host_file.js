// The player in an exported file or a notebook, where there is no server to ask.

function unpack(id) {
  const packed = new Blob([fromBase64(document.getElementById(id).textContent)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

document.head.append(element("script", {}, await unpack("plotly")));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const player = new Player(window.Plotly);
document.body.append(player.root);
player.load(parseDocument(await unpack("document")), {
  isDark: () => darkScheme.matches,
  request() {},
});
darkScheme.addEventListener("change", () => player.redraw());
