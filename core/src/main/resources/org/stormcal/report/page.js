// Draws the charts on the page from the JSON inside them.

/**
 * @typedef {{setOption(option: Option, replace: boolean): void, resize(): void,
 *   getWidth(): number, getZr(): {flush(): void},
 *   on(event: string, listener: (mark: {dataIndex: number}) => void): void}} Chart
 * @typedef {{element: HTMLElement, chart: Chart, data: never, draw(option: Option): void}} Drawn
 * @typedef {{init(element: HTMLElement, theme: null, options: Option): Chart}} ECharts
 */

/** @type {Record<string, (data: never) => Option>} */
const KINDS = {
  autocorrelation,
  crossMatch,
  hydrograph,
  marginal,
  pair,
  peakErrors,
  peaks,
  quantiles,
  residuals,
  runErrors,
  scenarioBands,
  sobol,
  storm,
  stormPoints,
  trace,
};

/** @type {Drawn[]} */
const drawnCharts = [];

/** Says whether an element is neither another meter's nor folded away. @param {Element} element */
function isShown(element) {
  return element.closest("[hidden], details:not([open])") === null;
}

/** @param {HTMLElement} element @returns {Drawn} */
function drawChart(element) {
  /** @type {ECharts} */
  const library = Reflect.get(window, "echarts");
  const textStyle = { fontFamily: getComputedStyle(document.body).fontFamily };
  const kind = element.dataset.kind ?? "";
  const data = /** @type {never} */ (JSON.parse(element.textContent ?? ""));
  const { height, ...option } = KINDS[kind](data);
  if (height) element.style.height = `${height}px`;
  // SVG prints sharply. The pairs have too many points for it.
  const renderer =
    kind === "pair" ? { renderer: "canvas", devicePixelRatio: 2 } : { renderer: "svg" };
  const chart = library.init(element, null, renderer);
  // The times carry no zone. Read as UTC, they show the same on every computer.
  const draw = (/** @type {Option} */ next) =>
    chart.setOption({ animation: false, useUTC: true, textStyle, ...next }, true);
  draw(option);
  return { element, chart, data, draw };
}

/** Fits the charts in view to their boxes. */
function fitCharts() {
  for (const { element, chart } of drawnCharts) {
    if (isShown(element) && chart.getWidth() !== element.clientWidth) {
      chart.resize();
      chart.getZr().flush();
    }
  }
}

/** Draws the charts that have come into view. A survey has too many to draw them all. */
function drawShown() {
  fitCharts();
  const known = new Set(drawnCharts.map(({ element }) => element));
  const fresh = Array.from(document.querySelectorAll("div"))
    .filter((element) => element.dataset.kind && !known.has(element) && isShown(element))
    .map(drawChart);
  drawnCharts.push(...fresh);
  for (const figure of Array.from(document.querySelectorAll("figure.storms"))) {
    const own = fresh.filter(({ element }) => figure.contains(element));
    if (own.length > 0) linkStorms(own, figure);
  }
}

function startPage() {
  for (const figure of Array.from(document.querySelectorAll("figure.map"))) linkMap(figure);
  linkMeters(drawShown);
  drawShown();
  document.addEventListener("toggle", drawShown, true);
  new ResizeObserver(fitCharts).observe(document.body);
  // Scripts cannot run during printing, so the charts take the paper's layout just before.
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      document.body.classList.toggle("paper", event === "beforeprint");
      fitCharts();
    });
  }
}

startPage();
