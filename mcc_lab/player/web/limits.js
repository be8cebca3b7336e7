// The table of limits that links all views, and the panel that follows one limit over the run.

// Value, bound and multiplier at an iterate, in engineering units.
function describeLimit(limits, limit, point, run = limits.runs.at(-1)) {
  const at = Math.min(point, run.values.length - 1);
  const unit = limits.units[limit];
  const price = run.multipliers[at][limit] * limits.priceFactors[limit];
  return [
    `${formatNumber(run.values[at][limit])} ${unit}, limit ${formatNumber(limits.bounds[limit])}`,
    `multiplier as a price: ${formatNumber(price, 3)} ${limits.priceUnit} per ${unit.replace(/s$/, "")}`,
  ];
}

function drawHistory({ figure, view, scene, selected }) {
  const { limits } = scene;
  const series = limits.runs.flatMap((run) => [run.slacks, run.multipliers]);
  const [value, price] = describeLimit(limits, selected, view.point);
  const owner = limits.runs.length > 1 ? `${limits.runs.at(-1).label}: ` : "";
  return {
    data: figure.data.map((trace, i) => ({ ...trace, y: series[i].map((all) => all[selected]) })),
    layout: merged(figure.layout, view.layout),
    title: limits.names[selected],
    caption: `<span>${owner}${value}</span><span class="row">${price}</span>`,
  };
}
