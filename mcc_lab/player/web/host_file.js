// The player in an exported file or a notebook, where there is no server to ask.

function inflate(id) {
  const binary = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

document.head.append(element("script", {}, await inflate("plotly").text()));
const [content] = unpack(new Uint8Array(await inflate("document").arrayBuffer()));
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const player = new Player(window.Plotly);
document.body.append(player.root);
player.load(content, {
  isDark: () => darkScheme.matches,
  request() {},
});
darkScheme.addEventListener("change", () => player.redraw());
