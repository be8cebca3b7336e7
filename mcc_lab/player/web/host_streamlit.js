// The player inside Streamlit. One player outlives reruns and pages, and so keeps its place.

function loadPlotly(url) {
  return new Promise((resolve, reject) => {
    // Keep our own reference: st.plotly_chart would overwrite window.Plotly.
    document.head.append(
      element("script", { src: url, onload: () => resolve(window.Plotly), onerror: reject }),
    );
  });
}

export default function ({ data, parentElement, setTriggerValue }) {
  const [host, content] = unpack(data);
  Object.assign(host, {
    request: (parameters) => setTriggerValue("request", parameters),
    footer: () => document.querySelector('[data-testid="stBottom"]')?.offsetHeight,
    isDark: () => getComputedStyle(document.querySelector(".stApp")).colorScheme === "dark",
  });
  window.mccPlayer ??= loadPlotly(new URL(host.plotlyPath, location.href).href).then(
    (plotly) => new Player(plotly),
  );
  window.mccPlayer.then((player) => {
    if (player.root.parentElement !== parentElement) parentElement.append(player.root);
    player.load(content, host);
  });
}
