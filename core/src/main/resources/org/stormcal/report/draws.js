// Charts of the parameters. Each function turns its data into an ECharts option.

const ENSEMBLE_COLOURS = [
  "#0f5ea8",
  "#d98a3d",
  "#3a9c8c",
  "#9467ad",
  "#c75665",
  "#7d8c3a",
  "#5c6b7a",
  "#56a9dc",
];

/**
 * @param {{from: number, width: number, density: number[], priorAt: number[], prior: Values,
 *   lower?: number, upper?: number, mode: number | null, axis: string}} data
 */
function marginal({ from, width, density, priorAt, prior, lower, upper, mode, axis }) {
  const outline = density.flatMap((height, i) => [
    [from + i * width, height],
    [from + (i + 1) * width, height],
  ]);
  const top = extent([...density, ...prior]).high;
  const { low, high } = extent([from, from + density.length * width, ...priorAt]);
  // The axis runs from bound to bound, unless the prior and the posterior fill little of that.
  const bounded = lower !== undefined && upper !== undefined && high - low > (upper - lower) / 3;
  const range = bounded
    ? { min: lower, max: upper, interval: (upper - lower) / 2 }
    : { splitNumber: 2 };
  return {
    grid: frame({ left: 16, top: 6, bottom: 38 }),
    xAxis: xAxis(axis, { ...range, nameGap: 23 }),
    yAxis: yAxis("", { show: false, min: 0, max: top }),
    series: [
      area(outline, "parameters"),
      line(points(priorAt, prior), "reference"),
      line(points([mode, mode], [0, top]), "observed", { width: 1, type: [4, 3] }),
    ],
  };
}

/** @param {{x: Values, y: Values}} data */
function pair({ x, y }) {
  const bare = { show: false, min: "dataMin", max: "dataMax" };
  return {
    grid: { left: 6, right: 6, top: 6, bottom: 6 },
    xAxis: bare,
    yAxis: bare,
    series: [
      { ...dots(points(x, y), "posterior", 2, 0.35), large: true, largeThreshold: 0, silent: true },
    ],
  };
}

/** @param {{axis: string, lines: {draws: number, values: Values}[]}} data */
function trace({ axis, lines }) {
  const longest = extent(lines.map(({ draws }) => draws)).high;
  return {
    grid: frame({ left: 52, top: 10, bottom: 38 }),
    xAxis: xAxis("draw", { min: 0, max: longest, interval: Math.ceil(longest / 2), nameGap: 23 }),
    yAxis: yAxis(axis, { splitNumber: 2, nameGap: 38 }),
    series: lines.map(({ draws, values }, ensemble) =>
      line(
        values.map((value, i) => [(i * draws) / values.length, value]),
        "posterior",
        { color: ENSEMBLE_COLOURS[ensemble], width: 0.7, opacity: 0.7 },
      ),
    ),
  };
}

/**
 * Categories are numbered and labelled by a function: ECharts would merge equal names, and read
 * braces in them as templates.
 * @param {string[]} names @param {Option} label
 */
function categories(names, label = {}) {
  const formatter = (/** @type {string} */ index) => names[Number(index)];
  return {
    type: "category",
    data: names.map((_, i) => String(i)),
    axisLabel: axisLabel({ formatter, ...label }),
  };
}

/** @param {{labels: string[], distance: Values, chance: Values}} data */
function crossMatch({ labels, distance, chance }) {
  const places = labels.map((_, i) => i);
  const floor = Math.floor(4 * extent([0, ...distance]).low) / 4;
  const limit = guide(points(places, chance));
  return {
    grid: frame({ left: 52 }),
    xAxis: xAxis("Iteration", { ...categories(labels), axisTick: { show: false } }),
    yAxis: yAxis("Cross-match distance", { min: floor, max: 1, interval: 0.25, nameGap: 38 }),
    series: [
      labels.length > 1
        ? limit
        : { ...dots(points(places, chance), "reference"), symbol: "rect", symbolSize: [60, 1] },
      line(points(places, distance), "posterior"),
      dots(points(places, distance), "posterior", 7, 1),
    ],
  };
}

/** @param {{names: string[], first: Values, total: Values}} data */
function sobol({ names, first, total }) {
  const bars = (/** @type {Values} */ data, /** @type {string} */ tone) => ({
    type: "bar",
    data,
    barWidth: 13,
    barGap: "-100%",
    itemStyle: { color: colour(tone) },
  });
  const percent = (/** @type {number | null} */ share) => `${rounded(100 * (share ?? 0), 2)}%`;
  const label = { show: true, position: "right", color: colour("muted"), fontSize: 11 };
  const formatter = (/** @type {{value: number}} */ { value }) =>
    value < 0.001 ? "< 0.1%" : percent(value);
  const nameLook = {
    color: colour("ink"),
    fontSize: 12,
    interval: 0,
    width: 170,
    overflow: "truncate",
  };
  return {
    height: 56 + 23 * names.length,
    grid: frame({ left: 16, right: 44, top: 4, bottom: 24, containLabel: true }),
    xAxis: xAxis("Share of the variance", {
      scale: false,
      axisLabel: axisLabel({ formatter: percent }),
    }),
    yAxis: yAxis("", { ...categories(names, nameLook), inverse: true, splitLine: { show: false } }),
    tooltip: tooltip("item", ({ dataIndex: i }) => [
      names[i],
      `First order: ${percent(first[i])}`,
      `Total: ${percent(total[i])}`,
    ]),
    series: [
      { ...bars(total, "parameters"), label: { ...label, formatter } },
      bars(first, "posterior"),
    ],
  };
}
