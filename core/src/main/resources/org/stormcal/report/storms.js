// The storms of one meter: measured against simulated values, and one storm's hydrograph.

/**
 * @typedef {Record<"observed" | "before" | "after", Values>
 *   & Record<"shares" | "offsets", number[]>
 *   & {event: string[], title: string[], axis: string}} StormPoints
 * @typedef {{storms: (Bands & {title: string})[], first: number}} StormCurves
 */

/** @param {StormPoints} data */
function stormPoints(data) {
  const { low, high } = extent([...data.observed, ...data.before, ...data.after]);
  const margin = Math.max((high - low) / 10, data.offsets[1]);
  const ends =
    data.offsets[1] > 0 ? [low - margin, high + margin] : [Math.min(0, low), Math.max(0, high)];
  const limits = data.shares.map((share, k) =>
    guide(ends.map((x) => [x, x * (1 + share) + data.offsets[k]])),
  );
  // Every series keeps a place for every storm, so that a mark's index is its storm.
  const marks = (/** @type {Values} */ values, /** @type {string} */ event) =>
    values.map((y, i) => [data.observed[i], data.event[i].startsWith(event) ? y : null]);
  return {
    height: 300,
    grid: frame({ left: 72 }),
    xAxis: xAxis(`Measured ${data.axis}`),
    yAxis: yAxis(`Simulated ${data.axis}`, { nameGap: 56 }),
    tooltip: tooltip("item", ({ dataIndex: i }) => [
      data.title[i],
      `Measured: ${rounded(data.observed[i])}`,
      `Calibrated: ${rounded(data.after[i])}`,
      `Before: ${rounded(data.before[i])}`,
    ]),
    series: [
      dots(marks(data.before, ""), "before", 6, 0.6),
      dots(marks(data.after, "calibration"), "posterior", 10, 0.9),
      { ...dots(marks(data.after, "validation"), "validation", 12, 0.9), symbol: "diamond" },
      line(points(ends, ends), "reference", { width: 1 }),
      ...limits,
    ],
  };
}

/** @param {StormCurves} data */
function storm({ storms, first }) {
  return hydrograph(storms[first]);
}

/**
 * Lets the points and the rows of one meter's figure choose the storm that it shows.
 * @param {Drawn[]} charts those of the figure, with the hydrograph last
 * @param {Element} figure
 */
function linkStorms(charts, figure) {
  const shown = charts[charts.length - 1];
  /** @type {StormCurves} */
  const { storms, first } = shown.data;
  const rows = Array.from(figure.querySelectorAll("tbody tr"));
  const choose = (/** @type {number} */ chosen) => {
    shown.draw(storm({ storms, first: chosen }));
    const caption = figure.querySelector("figcaption");
    if (caption) caption.textContent = storms[chosen].title;
    for (const [i, row] of rows.entries()) row.classList.toggle("chosen", i === chosen);
  };
  for (const [i, row] of rows.entries()) {
    row.setAttribute("data-title", storms[i].title);
    row.addEventListener("click", () => choose(i));
  }
  for (const { chart } of charts.slice(0, -1)) chart.on("click", (mark) => choose(mark.dataIndex));
  choose(first);
}
