// Sorts a frame's products into the traces that figures/products.py has styled.

function drawProducts({ figure, fixed, view, scene, selected, choices }) {
  const { products, sides } = view;
  const stage = fixed.stages[view.stage];
  const sorted = choices.order === "sorted";
  const x = sorted ? sortedPositions(products) : fixed.positions;
  const height = (product) => (product > 0 ? Math.max(product, stage.floor) : stage.strip);
  const y = Array.from(products, height);

  const [pulls, targets, ...bySide] = figure.data;
  const members = bySide.map(() => []);
  sides.forEach((side, limit) => members[side].push(limit));
  const moved = Array.from(view.moved ?? []);
  const targetY = Array.from(view.targets ?? [], height);
  const data = [
    {
      ...pulls,
      x: moved.flatMap((limit) => [x[limit], x[limit], null]),
      y: moved.flatMap((limit, i) => [y[limit], targetY[i], null]),
    },
    { ...targets, x: gather(x, moved), y: targetY },
    ...bySide.map((trace, side) => ({
      ...trace,
      x: gather(x, members[side]),
      y: gather(y, members[side]),
      text: gather(scene.limits.names, members[side]),
      customdata: gather(products, members[side]),
    })),
  ];

  const across = sorted ? fixed.sorted : fixed.byKind;
  const labels = fixed.labels && {
    ...fixed.labelAxis,
    tickvals: Array.from(x),
    ticktext: fixed.labels,
  };
  const layout = {
    ...figure.layout,
    xaxis: { ...across.xaxis, ...labels },
    yaxis: stage.yaxis,
    shapes: [...stage.shapes, ...across.shapes],
    annotations: stage.annotations,
  };
  return {
    data,
    layout,
    pointers: pointersOf(view, scene, selected, (limit) => ({ x: x[limit], y: y[limit] })),
    limitAt: (point) => members[point.curveNumber - 2]?.[point.pointNumber],
    dots: { x, y, members, moved, targets: targetY, stage, traces: figure.data },
  };
}

function sortedPositions(products) {
  const order = Array.from(products.keys()).sort((a, b) => products[a] - products[b]);
  const positions = new Float64Array(order.length);
  order.forEach((limit, rank) => (positions[limit] = (rank + 0.5) / order.length));
  return positions;
}
