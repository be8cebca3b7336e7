// Labels that point at the blocking and the selected limit. They are plain elements over the plot,
// because moving a Plotly annotation costs as much as drawing the whole figure.

// `place` gives a limit's data coordinates.
function pointersOf(view, scene, selected, place) {
  const found = view.blockers.map(({ limit, text }, i) => ({
    ...place(limit),
    text,
    colour: i ? "muted" : "ink",
    rise: 1.3 + 1.7 * i,
  }));
  if (selected >= 0)
    found.push({
      ...place(selected),
      text: scene.limits.names[selected],
      colour: "accent",
      rise: 1.3 + 1.7 * found.length,
    });
  return found;
}

function pixelsOf({ xaxis, yaxis }, { x, y }) {
  return [xaxis._offset + xaxis.d2p(x), yaxis._offset + yaxis.d2p(y)];
}

// Each label leans towards the middle of the plot, or away from a close neighbour.
function drawPointers(layer, pointers, layout) {
  const places = pointers.map((pointer) => pixelsOf(layout, pointer));
  const nodes = pointers.map((pointer, index) => {
    const [left, top] = places[index];
    const close = places.findIndex(
      ([x, y], other) => other !== index && Math.hypot(x - left, y - top) < 6 * layout.font.size,
    );
    const isShort = pointer.colour !== "accent"; // A limit's name might run off the plot.
    const leftwards =
      close >= 0 && isShort
        ? left + index / 10 < places[close][0] + close / 10
        : left > layout.width / 2;
    const lean = `${leftwards ? "leftwards" : "rightwards"} ${top < layout.height * 0.4 ? "down" : "up"}`;
    const style = `left:${left}px;top:${top}px;color:var(--${pointer.colour});--rise:${pointer.rise}em`;
    const words = element("span");
    setMarkup(words, pointer.text);
    return element("div", { class: `pointer ${lean}`, style }, words);
  });
  layer.replaceChildren(...nodes.reverse());
}

// For a saved picture, which holds only what Plotly draws.
function asAnnotations(pointers, layout, look) {
  return pointers.map(({ x, y, text, colour, rise }) => {
    const [left, top] = pixelsOf(layout, { x, y });
    const [ink, size] = [look.colours[colour], layout.font.size];
    const lean = {
      ax: left > layout.width / 2 ? -3 * size : 3 * size,
      ay: (top < layout.height * 0.4 ? rise : -rise) * 1.3 * size,
    };
    const style = {
      font: { color: ink },
      arrowcolor: ink,
      bordercolor: ink,
      borderpad: 4,
      bgcolor: look.colours.paper,
    };
    return { x, y: layout.yaxis.type === "log" ? Math.log10(y) : y, text, ...lean, ...style };
  });
}
