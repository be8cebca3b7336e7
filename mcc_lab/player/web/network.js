// Puts an iterate's binding limits and hover texts on the diagram of figures/network.py.

const MOST_LETTERED = 14;

function drawNetwork({ figure, fixed, view, scene, selected, memo, only, filling }) {
  const stage = fixed.stages[view.point];
  const run = scene.limits.runs[0];
  const ease = (limit) => run.slacks[view.point][limit] / run.multipliers[view.point][limit];
  const tightestFirst = (site) =>
    Array.from(fixed.siteOf.keys())
      .filter((limit) => fixed.siteOf[limit] === site)
      .sort((a, b) => ease(a) - ease(b));

  // Within an iteration only the pointers move, and the same data spare Plotly a redraw.
  const key = `${view.point} ${only} ${filling}`;
  if (memo.key !== key) {
    const lettered = filling || stage.marked.length <= MOST_LETTERED;
    memo.key = key;
    memo.data = figure.data.map((trace) => {
      if (typeof trace.meta !== "number") return trace;
      const shown = only === null || only === trace.meta;
      return markTrace(trace, stage, fixed, shown, lettered);
    });
  }

  return {
    data: memo.data,
    layout: figure.layout,
    pointers: pointersOf(view, scene, selected, (limit) => ({
      x: fixed.x[limit],
      y: fixed.y[limit],
    })),
    title: stage.title,
    caption: stage.caption,
    hoverText(point) {
      const site = point.data.meta === "sites" ? point.customdata : fixed.siteOf[point.customdata];
      return siteText(site, tightestFirst(site), fixed, scene.limits, view.point);
    },
    // A mark is one limit. Further clicks on a bus or a branch go through all of its limits.
    limitAt(point) {
      if (point.data.meta !== "sites") return point.customdata;
      const here = tightestFirst(point.customdata);
      return here[(here.indexOf(selected) + 1) % here.length];
    },
  };
}

function siteText(site, here, fixed, limits, point) {
  const oneARow = here.filter(
    (limit, i) => here.findIndex((other) => fixed.rowOf[other] === fixed.rowOf[limit]) === i,
  );
  const lines = oneARow.slice(0, 6).map((limit) => {
    const name = limits.names[limit].replace(/(,| at) (bus|branch) [\d–]+/, "");
    return `${name}: ${describeLimit(limits, limit, point).join("; ")}`;
  });
  return [`<b>${fixed.siteNames[site]}</b>`, ...lines].join("<br>");
}

function markTrace(trace, stage, fixed, shown, lettered) {
  const own = Array.from(stage.marked.keys()).filter(
    (i) => shown && fixed.kindOf[stage.marked[i]] === trace.meta,
  );
  const limits = gather(stage.marked, own);
  return {
    ...trace,
    mode: lettered ? "markers+text" : "markers",
    x: gather(fixed.x, limits),
    y: gather(fixed.y, limits),
    customdata: limits,
    text: limits.map(() => trace.name),
    marker: {
      ...trace.marker,
      symbol: limits.map((limit) =>
        trace.marker.symbol.replace("up", fixed.isUpper[limit] ? "up" : "down"),
      ),
      size: own.map((i) => trace.marker.size * (0.55 + 0.45 * stage.strength[i])),
    },
  };
}
