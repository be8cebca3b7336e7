// While the axes stand still, a beat's products go on a canvas over the plot. That is fast enough
// to let them glide, and to keep up with a held key. Plotly takes the same picture over once the
// stepping pauses, and brings back hover and click.

const GLIDE_MILLISECONDS = 420;
const PAUSE_MILLISECONDS = 150;

// Plotly's marker symbols, for a size of 1.
const SYMBOLS = {
  "triangle-up": [
    [-0.58, 0.25],
    [0.58, 0.25],
    [0, -0.5],
  ],
  "triangle-down": [
    [-0.58, -0.25],
    [0.58, -0.25],
    [0, 0.5],
  ],
  diamond: [
    [0.65, 0],
    [0, 0.65],
    [-0.65, 0],
    [0, -0.65],
  ],
  x: [
    [0, 1],
    [1, 2],
    [2, 1],
    [1, 0],
    [2, -1],
    [1, -2],
    [0, -1],
    [-1, -2],
    [-2, -1],
    [-1, 0],
    [-2, 1],
    [-1, 2],
  ].map(([x, y]) => [0.28 * x, 0.28 * y]),
};

function stopGlide(panel) {
  cancelAnimationFrame(panel.glideRequest);
  clearTimeout(panel.handover);
  panel.node.classList.remove("gliding");
}

function glide(panel, from, to, moving, handOver) {
  const { xaxis, yaxis, width, height } = panel.plot._fullLayout;
  const pixels = (values, axis) => Array.from(values, (value) => axis._offset + axis.d2p(value));
  const [x0, x1] = [pixels(from.x, xaxis), pixels(to.x, xaxis)];
  const [y0, y1, targets] = [from.y, to.y, to.targets].map((values) => pixels(values, yaxis));
  Object.assign(panel.canvas, {
    width: width * devicePixelRatio,
    height: height * devicePixelRatio,
  });
  const pen = panel.canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  panel.node.classList.add("gliding");

  const still = !moving || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const began = performance.now();
  const paint = () => {
    const elapsed = still ? 1 : Math.min((performance.now() - began) / GLIDE_MILLISECONDS, 1);
    const share = elapsed * elapsed * (3 - 2 * elapsed);
    const at = (limit) => [
      x0[limit] + share * (x1[limit] - x0[limit]),
      y0[limit] + share * (y1[limit] - y0[limit]),
    ];
    const [pulls, target, ...bySide] = to.traces;
    pen.clearRect(0, 0, width, height);
    if (elapsed === 1) {
      paintPulls(
        pen,
        pulls,
        to.moved.map((limit, i) => [...at(limit), targets[i]]),
      );
      paintMarkers(
        pen,
        target.marker,
        to.moved.map((limit, i) => [x1[limit], targets[i]]),
      );
    }
    const members = share < 0.7 ? from.members : to.members;
    bySide.forEach((trace, side) => paintMarkers(pen, trace.marker, members[side].map(at)));
    if (elapsed < 1) panel.glideRequest = requestAnimationFrame(paint);
    else panel.handover = setTimeout(handOver, PAUSE_MILLISECONDS);
  };
  paint();
}

function paintPulls(pen, { line, opacity }, pulls) {
  Object.assign(pen, { strokeStyle: line.color, lineWidth: line.width, globalAlpha: opacity });
  for (const [x, from, to] of pulls) {
    pen.beginPath();
    pen.moveTo(x, from);
    pen.lineTo(x, to);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

function paintMarkers(pen, { symbol, size, color, line }, places) {
  Object.assign(pen, { fillStyle: color, strokeStyle: color, lineWidth: line.width });
  for (const [x, y] of places) {
    pen.beginPath();
    if (symbol in SYMBOLS)
      for (const [dx, dy] of SYMBOLS[symbol]) pen.lineTo(x + size * dx, y + size * dy);
    else pen.arc(x, y, size / 2, 0, 2 * Math.PI);
    if (symbol.endsWith("-open")) pen.stroke();
    else pen.fill();
  }
}
