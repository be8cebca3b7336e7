// Lets products glide from one beat to the next. Plotly has already drawn the new beat; its
// markers are hidden for a moment behind a canvas, which is far cheaper to animate.

const GLIDE_MILLISECONDS = 420;

function stopGlide(panel) {
  cancelAnimationFrame(panel.glideRequest);
  panel.node.classList.remove("gliding");
}

function glide(panel, from, to) {
  if (from.stage !== to.stage || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const { xaxis, yaxis, width, height } = panel.plot._fullLayout;
  const pixels = (values, axis) => Array.from(values, (value) => axis._offset + axis.d2p(value));
  const [x0, x1] = [pixels(from.x, xaxis), pixels(to.x, xaxis)];
  const [y0, y1] = [pixels(from.y, yaxis), pixels(to.y, yaxis)];
  Object.assign(panel.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = panel.canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  panel.node.classList.add("gliding");

  const began = performance.now();
  const paint = () => {
    const elapsed = (performance.now() - began) / GLIDE_MILLISECONDS;
    if (elapsed >= 1) return stopGlide(panel);
    const share = elapsed * elapsed * (3 - 2 * elapsed);
    const sides = share < 0.7 ? from.sides : to.sides;
    pen.clearRect(0, 0, width, height);
    sides.forEach((side, i) => {
      const { color, size } = to.styles[side];
      pen.fillStyle = color;
      pen.beginPath();
      pen.arc(x0[i] + share * (x1[i] - x0[i]), y0[i] + share * (y1[i] - y0[i]), size * 0.45, 0, 2 * Math.PI);
      pen.fill();
    });
    panel.glideRequest = requestAnimationFrame(paint);
  };
  paint();
}
