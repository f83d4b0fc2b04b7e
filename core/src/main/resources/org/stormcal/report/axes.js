// What all charts share: the colours of page.css, axes, and the kinds of mark.

/** @typedef {(number | null)[]} Values A missing value is null. */
/** @typedef {Record<string, unknown>} Option Part of an ECharts option. */

/** @param {string} name */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** @param {number | null} value */
function rounded(value, digits = 4) {
  if (value === null) return "–";
  const short =
    Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return String(short).replace("-", "−");
}

/** @param {Values} values */
function extent(values) {
  const known = values.filter((value) => value !== null);
  return {
    low: known.reduce((a, b) => Math.min(a, b), Infinity),
    high: known.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

/** @param {Values} xs @param {Values} ys */
function points(xs, ys) {
  return xs.map((x, i) => [x, ys[i]]).filter(([x, y]) => x !== null && y !== null);
}

/** @param {string} name @param {Option} more @returns {Option} */
function xAxis(name, more = {}) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 25,
    nameTextStyle: { color: colour("muted"), fontSize: 11 },
    scale: true,
    splitNumber: 4,
    axisLine: { show: true, onZero: false, lineStyle: { color: colour("reference") } },
    axisTick: { show: true, length: 3 },
    axisLabel: axisLabel(),
    splitLine: { show: false },
    ...more,
  };
}

/** @param {string} name @param {Option} more @returns {Option} */
function yAxis(name, more = {}) {
  return xAxis(name, {
    nameGap: 44,
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: colour("rule") } },
    ...more,
  });
}

/** @param {Option} more @returns {Option} */
function axisLabel(more = {}) {
  const formatter = (/** @type {number} */ value) => rounded(value, 7);
  return { color: colour("muted"), fontSize: 11, hideOverlap: true, formatter, ...more };
}

/** @param {string} name @param {Option} more */
function timeAxis(name, more = {}) {
  const clock = "{HH}:{mm}";
  const formatter = {
    year: "{yyyy}",
    month: "{MMM}",
    day: "{d} {MMM}",
    hour: clock,
    minute: clock,
  };
  return xAxis(name, {
    type: "time",
    splitNumber: 6,
    axisLabel: axisLabel({ formatter }),
    ...more,
  });
}

/** @param {Option} more */
function frame(more = {}) {
  return { left: 60, right: 16, top: 12, bottom: 42, ...more };
}

/** @param {Values[]} data @param {string} tone @param {Option} style @returns {Option} */
function line(data, tone, style = {}) {
  const lineStyle = { color: colour(tone), width: 1.5, ...style };
  return { type: "line", data, symbol: "none", silent: true, lineStyle };
}

/** A dashed line to compare with. @param {Values[]} data */
function guide(data) {
  return line(data, "reference", { width: 1, type: [4, 3] });
}

/** Fills the polygon through the points. @param {Values[]} data @param {string} tone */
function area(data, tone, opacity = 1) {
  return { ...line(data, tone, { width: 0 }), areaStyle: { color: colour(tone), opacity } };
}

/** @param {Values[]} data @param {string} tone @returns {Option} */
function dots(data, tone, size = 5, opacity = 0.7) {
  const itemStyle = { color: colour(tone), opacity };
  return { type: "scatter", data, symbolSize: size, itemStyle, progressive: 0, z: 5 };
}

/**
 * A tooltip built from text nodes, so that no name is ever read as HTML.
 * @param {"axis" | "item"} trigger
 * @param {(mark: {dataIndex: number, axisValue: number}) => string[]} describe
 */
function tooltip(trigger, describe) {
  /** @param {Parameters<typeof describe>[0] | Parameters<typeof describe>} marks */
  const formatter = (marks) => {
    const box = document.createElement("div");
    box.style.whiteSpace = "pre";
    box.textContent = describe(Array.isArray(marks) ? marks[0] : marks).join("\n");
    return box;
  };
  return { trigger, formatter, confine: true, textStyle: { color: colour("ink"), fontSize: 12 } };
}
