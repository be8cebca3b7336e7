// Puts an iterate's binding limits and hover texts on the diagram of figures/network.py.

const MOST_LETTERED = 14;

function drawNetwork({ figure, fixed, view, scene, selected, memo, only, filling }) {
  const stage = fixed.stages[view.point];
  memo.atSite ??= limitsBySite(fixed.siteOf);
  const run = scene.limits.runs[0];
  const ease = (limit) => run.slacks[view.point][limit] / run.multipliers[view.point][limit];
  const tightestFirst = (site) => [...(memo.atSite.get(site) ?? [])].sort((a, b) => ease(a) - ease(b));

  // The same arrays again tell Plotly that only the pointers have moved.
  const key = `${view.point} ${only} ${filling}`;
  if (memo.key !== key) {
    const hover = (site) => siteText(site, tightestFirst(site), fixed, scene.limits, view.point);
    const lettered = filling || stage.marked.length <= MOST_LETTERED;
    memo.key = key;
    memo.data = figure.data.map((trace) => {
      if (trace.meta === "sites") return { ...trace, hovertext: Array.from(trace.customdata, hover) };
      if (trace.meta === undefined) return trace;
      const shown = only === null || only === trace.meta;
      return markTrace(trace, stage, fixed, hover, shown, lettered);
    });
  }

  const { xaxis, yaxis } = figure.layout;
  const share = (value, [low, high]) => (value - low) / (high - low);
  const place = (limit) => {
    const [x, y] = [fixed.x[limit], fixed.y[limit]];
    return { x, y, along: share(x, xaxis.range), height: share(y, yaxis.range) };
  };
  return {
    data: memo.data,
    layout: { ...figure.layout, annotations: pointers(fixed, view, scene, selected, place) },
    title: stage.title,
    caption: stage.caption,
    // A mark is one limit. Further clicks on a bus or a branch go through all of its limits.
    limitAt(point) {
      if (point.data.meta !== "sites") return point.customdata;
      const here = tightestFirst(point.customdata);
      return here[(here.indexOf(selected) + 1) % here.length];
    },
  };
}

function limitsBySite(siteOf) {
  const atSite = new Map();
  siteOf.forEach((site, limit) => atSite.set(site, [...(atSite.get(site) ?? []), limit]));
  return atSite;
}

function siteText(site, here, fixed, limits, point) {
  const oneARow = here.filter((limit, i) => here.findIndex((other) => fixed.rowOf[other] === fixed.rowOf[limit]) === i);
  const lines = oneARow.slice(0, 6).map((limit) => {
    const name = limits.names[limit].replace(/(,| at) (bus|branch) [\d–]+/, "");
    return `${name}: ${describeLimit(limits, limit, point).join("<br>    ")}`;
  });
  return [`<b>${fixed.siteNames[site]}</b>`, ...lines].join("<br>");
}

function markTrace(trace, stage, fixed, hover, shown, lettered) {
  const own = Array.from(stage.marked.keys()).filter((i) => shown && fixed.kindOf[stage.marked[i]] === trace.meta);
  const limits = gather(stage.marked, own);
  return {
    ...trace,
    mode: lettered ? "markers+text" : "markers",
    x: gather(fixed.x, limits),
    y: gather(fixed.y, limits),
    customdata: limits,
    text: limits.map(() => trace.name),
    hovertext: limits.map((limit) => hover(fixed.siteOf[limit])),
    marker: {
      ...trace.marker,
      symbol: limits.map((limit) => trace.marker.symbol.replace("up", fixed.isUpper[limit] ? "up" : "down")),
      size: own.map((i) => trace.marker.size * (0.55 + 0.45 * stage.strength[i])),
    },
  };
}
