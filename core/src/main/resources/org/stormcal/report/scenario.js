// The chart of a scenario: one object's band in each model.

/**
 * @typedef {{name: string, tone: string, time: number[], lower: Values, median: Values,
 *   upper: Values}} ModelBand
 */

/** @param {{models: ModelBand[], axis: string, timeAxis: string}} data */
function scenarioBands({ models, axis, timeAxis: name }) {
  const { low, high } = extent(models.flatMap((model) => [...model.lower, ...model.upper]));
  const span = extent(models.flatMap((model) => model.time));
  return {
    grid: frame(),
    xAxis: timeAxis(name, { min: span.low, max: span.high, splitNumber: 4 }),
    yAxis: yAxis(axis, { scale: low > high / 2 }),
    tooltip: tooltip("axis", ({ axisValue }) => models.flatMap((one) => bandAt(one, axisValue))),
    series: models.flatMap(({ tone, time, lower, median, upper }) => [
      area([...points(time, upper), ...points(time, lower).reverse()], tone, 0.25),
      { ...line(points(time, median), tone), silent: false },
    ]),
  };
}

/** @param {ModelBand} model @param {number} millis */
function bandAt({ name, time, lower, median, upper }, millis) {
  const i = time.findIndex((one) => one >= millis);
  if (i < 0) return [];
  return [`${name}: ${rounded(median[i])} (${rounded(lower[i])} to ${rounded(upper[i])})`];
}
