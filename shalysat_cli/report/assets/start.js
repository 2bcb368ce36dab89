// Draws the plots, and draws them again for another width or for paper.
"use strict";

const MOST_TABLES_UNFOLDED = 10;

function prepareToPrint(redraw) {
  const tables = [...document.querySelectorAll("section > details")];
  let unfolded = [];
  addEventListener("beforeprint", () => {
    unfolded = tables.length <= MOST_TABLES_UNFOLDED ? tables.filter((table) => !table.open) : [];
    for (const table of unfolded) table.open = true;
    document.body.classList.add("paper");
    redraw();
  });
  addEventListener("afterprint", () => {
    for (const table of unfolded) table.open = false;
    document.body.classList.remove("paper");
    redraw();
  });
}

function followWindow(redraw) {
  // A phone's height changes at every scroll, as its address bar slides; the log's own size does not.
  const size = () => [document.body.clientWidth, byId("tracks").clientHeight].join();
  let [drawn, timer] = [size(), 0];
  addEventListener("resize", () => {
    clearTimeout(timer);
    timer = setTimeout(() => drawn !== (drawn = size()) && redraw(), 150);
  });
}

unpack(byId("plot-data").textContent).then((data) => {
  const plots = [new LogViewer(data), new Crossplots(data)];
  const redraw = () => plots.forEach((plot) => plot.draw());
  for (const link of document.querySelectorAll("a[data-top]")) {
    const [top, base] = [link.dataset.top, link.dataset.base].map(Number);
    const margin = Math.max((base - top) / 4, 20 * data.log.step);
    link.onclick = () => plots[0].show(top - margin, base + margin);
  }
  prepareToPrint(redraw);
  followWindow(redraw);
  byId("undrawn").hidden = true;
});
