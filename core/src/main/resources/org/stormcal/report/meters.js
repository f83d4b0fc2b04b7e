// Shows a survey's charts for one meter, which the lists, the map and the tables choose.

/** @param {() => void} draw draws the charts that have come into view */
function linkMeters(draw) {
  const lists = Array.from(document.querySelectorAll("select")).filter((list) =>
    list.matches(".meter"),
  );
  const choose = (/** @type {string} */ meter) => {
    for (const list of lists) list.value = meter;
    for (const part of Array.from(document.querySelectorAll("[data-meter]"))) {
      part.toggleAttribute("hidden", part.getAttribute("data-meter") !== meter);
    }
    draw();
  };
  for (const list of lists) {
    list.addEventListener("change", () => {
      // The sections above change in height too, and the list must stay under the pointer.
      const top = list.getBoundingClientRect().top;
      choose(list.value);
      scrollBy(0, list.getBoundingClientRect().top - top);
    });
  }
  document.addEventListener("click", ({ target }) => {
    const source = target instanceof Element ? target.closest("[data-choose]") : null;
    if (!source) return;
    choose(source.getAttribute("data-choose") ?? "");
    const storm = Array.from(document.querySelectorAll("tr")).find(
      (row) => row.dataset.title === (source.getAttribute("data-storm") ?? "") && isShown(row),
    );
    storm?.click();
    lists[0]?.closest("section")?.scrollIntoView();
  });
}
