// Zooms, moves and recolours a map that the page holds as SVG.

const MOST_ZOOM = 64;

/** @param {Element} figure */
function linkMap(figure) {
  const svg = figure.querySelector("svg");
  if (svg) moveMap(figure, svg);
  const themes = figure.querySelector("select");
  themes?.addEventListener("change", () => {
    for (const part of Array.from(figure.querySelectorAll(".part"))) {
      const colours = (part.getAttribute("data-colours") ?? "").split(" ");
      part.setAttribute("color", colours[themes.selectedIndex]);
    }
    for (const [i, legend] of Array.from(figure.querySelectorAll(".theme")).entries()) {
      legend.toggleAttribute("hidden", i !== themes.selectedIndex);
    }
  });
}

/** @param {Element} figure @param {SVGSVGElement} svg */
function moveMap(figure, svg) {
  const { width, height } = svg.viewBox.baseVal;
  const view = { x: 0, y: 0, zoom: 1 };
  const pixel = () => width / view.zoom / svg.clientWidth;
  const show = () => {
    view.x = Math.max(0, Math.min(view.x, width - width / view.zoom));
    view.y = Math.max(0, Math.min(view.y, height - height / view.zoom));
    svg.setAttribute("viewBox", `${view.x} ${view.y} ${width / view.zoom} ${height / view.zoom}`);
    svg.style.setProperty("--pixel", String(pixel()));
    svg.classList.toggle("zoomed", view.zoom > 1);
  };
  /** Keeps in place the point at the given shares of the width and the height. */
  const zoomBy = (/** @type {number} */ factor, across = 0.5, down = 0.5) => {
    const zoom = Math.max(1, Math.min(MOST_ZOOM, view.zoom * factor));
    view.x += across * width * (1 / view.zoom - 1 / zoom);
    view.y += down * height * (1 / view.zoom - 1 / zoom);
    view.zoom = zoom;
    show();
  };
  const zoomAt = (/** @type {number} */ factor, /** @type {MouseEvent} */ event) => {
    const box = svg.getBoundingClientRect();
    event.preventDefault();
    zoomBy(factor, (event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  };
  for (const button of Array.from(figure.querySelectorAll("button"))) {
    button.addEventListener("click", () => zoomBy(Number(button.dataset.zoom)));
  }
  svg.addEventListener("dblclick", (event) => zoomAt(2, event));
  // The wheel alone must go on scrolling the page.
  svg.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) zoomAt(event.deltaY < 0 ? 1.25 : 0.8, event);
  });
  svg.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1 || view.zoom === 1) return;
    view.x -= event.movementX * pixel();
    view.y -= event.movementY * pixel();
    show();
  });
  new ResizeObserver(show).observe(figure);
}
