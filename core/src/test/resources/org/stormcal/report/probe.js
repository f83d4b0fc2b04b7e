// Runs before a page's own scripts, and once it has loaded replaces it with what was seen.

const faults = [];
addEventListener("error", (event) => faults.push(`error: ${event.message}`), true);
addEventListener("securitypolicyviolation", (event) => faults.push(`blocked: ${event.blockedURI}`));

/** Counts painted pixels, or the segments of paths in a colour that no axis has. */
function ink(chart) {
  const canvas = chart.querySelector("canvas");
  if (canvas) {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, i) => i % 4 === 3 && value > 0).length;
  }
  const marks = ["#0f5ea8", "#93c0e9"].map((tone) => `path[fill="${tone}"],path[stroke="${tone}"]`);
  return [...chart.querySelectorAll(marks.join())]
    .map((path) => path.getAttribute("d").split(/[LlA]/).length - 1)
    .reduce((a, b) => a + b, 0);
}

function visible(selector) {
  return [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
}

function click(element) {
  element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
}

function select(list, index) {
  list.selectedIndex = index;
  list.dispatchEvent(new Event("change"));
}

/** Uses each control of a survey once, and says what then shows. */
function useSurvey() {
  const shown = () => visible("[data-meter] h3").map((heading) => heading.textContent);
  const lines = [`first ${shown()[0]}`];
  lines.push(`early ${document.querySelectorAll(".chart :is(svg, canvas)").length}`);
  const map = document.querySelector(".map svg");
  if (map) {
    click(map.querySelector(".mark path"));
    lines.push(`marked ${shown()[0]}`);
    const themes = document.querySelector(".map select");
    select(themes, themes.length - 1);
    for (const part of map.querySelectorAll(".areas")) {
      lines.push(
        `zone ${part.parentNode.textContent.split("\n")[0]} ${getComputedStyle(part).fill}`,
      );
    }
    const size = (selector) => map.querySelector(selector).getBoundingClientRect().width;
    const before = [size(".areas"), size(".mark path")];
    click(document.querySelector("[data-zoom='2']"));
    const growth = [size(".areas") / before[0], size(".mark path") / before[1]];
    lines.push(`zoomed ${growth.map((ratio) => ratio.toFixed(1)).join(" ")}`);
  }
  select(document.querySelector("select.meter"), 1);
  for (const heading of shown()) lines.push(`listed ${heading}`);
  const cell = [...document.querySelectorAll("[data-storm]")].at(-2);
  if (cell) {
    click(cell);
    lines.push(`cell ${shown()[0]}: ${visible(".storms figcaption")[0].textContent}`);
  }
  const fold = document.querySelector("#parameters details");
  if (fold) {
    fold.open = true;
    fold.dispatchEvent(new Event("toggle"));
  }
  return lines;
}

function inspect() {
  const lines = document.querySelector("select.meter") ? useSurvey() : [];
  for (const chart of visible(".chart")) {
    const drawn = chart.clientWidth > 50 && chart.clientHeight > 50 && ink(chart) > 0;
    lines.push(`${drawn ? "drawn" : "blank"} ${chart.dataset.kind}`);
    if (chart.innerHTML.includes("NaN")) faults.push(`NaN in ${chart.dataset.kind}`);
    for (const label of chart.querySelectorAll("text")) lines.push(`label ${label.textContent}`);
    const tip = { type: "showTip", seriesIndex: 0, dataIndex: 0 };
    const centre = { type: "showTip", x: chart.clientWidth / 2, y: chart.clientHeight / 2 };
    echarts
      .getInstanceByDom(chart)
      .dispatchAction(chart.dataset.kind === "hydrograph" ? centre : tip);
    const shown = chart.querySelector("div[style*='white-space: pre']");
    if (shown) lines.push(`tooltip ${shown.textContent.replaceAll("\n", " | ")}`);
  }
  for (const heading of document.querySelectorAll("h1, h2, h3, figcaption")) {
    lines.push(`${heading.localName} ${heading.textContent}`);
  }
  for (const figure of visible("figure.storms")) {
    figure.querySelector("tbody tr:last-child").click();
    const axis = echarts.getInstanceByDom(figure.querySelector("[data-kind=storm]")).getOption()
      .xAxis[0];
    lines.push(
      `clicked ${figure.querySelector("figcaption").textContent} from ${new Date(axis.min).toISOString()}`,
    );
  }
  for (const entry of performance.getEntriesByType("resource")) faults.push(`loaded ${entry.name}`);
  if (document.querySelector("img, u")) faults.push("a name became an element");
  if (document.documentElement.scrollWidth > innerWidth) faults.push("wider than the window");
  const outline = () => visible(".chart")[0]?.querySelector("path")?.getAttribute("d");
  const onScreen = outline();
  dispatchEvent(new Event("beforeprint"));
  if (outline() === onScreen) faults.push("not redrawn for paper");
  const seen = [...lines, ...faults.map((fault) => `fault ${fault}`)].join("\n");
  document.documentElement.textContent = `seen:${encodeURIComponent(seen)}:end`;
}

addEventListener("load", inspect);
