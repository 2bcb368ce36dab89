// The index's table, sorted by the heading that is clicked and narrowed by the filters.
"use strict";

const ROWS_AT_A_TIME = 100;
const ALPHABET = new Intl.Collator("en", { numeric: true });

function sortKey(row, column) {
  const cell = row.cells[column];
  if (!cell || cell.colSpan > 1 || cell.dataset.order === "") return null;
  return cell.dataset.order === undefined ? cell.firstChild?.textContent ?? "" : Number(cell.dataset.order);
}

class WellTable {
  // `rows` keep the order in which the page lists them, and `matching` is in the order shown.
  constructor(onFilter) {
    this.body = document.querySelector("#wells tbody");
    this.rows = [...this.body.rows];
    this.sorted = [...this.rows];
    const words = (row) => [...row.querySelectorAll(".text")].map((cell) => cell.textContent).join(" ").toLowerCase();
    this.words = new Map(this.rows.map((row) => [row, words(row)]));
    this.headings = [...document.querySelectorAll("#wells thead th")];
    this.headings.forEach((heading, column) => (heading.onclick = () => this.sortBy(heading, column)));
    byId("filters").hidden = false;
    byId("filter-text").oninput = byId("filter-kind").onchange = () => (this.filter(), onFilter());
    this.box = this.body.closest(".scroll");
    // A browser takes seconds to lay out thousands of rows, so they are added as they are scrolled to.
    this.box.onscroll = () => this.box.scrollTop + 2 * this.box.clientHeight > this.box.scrollHeight && this.extend();
    addEventListener("beforeprint", () => this.extend(Infinity));
    this.filter();
  }

  // Blanks and failures stay last either way.
  sortBy(heading, column) {
    const state = heading.getAttribute("aria-sort");
    const ascending = state ? state === "descending" : heading.classList.contains("text");
    const keyed = this.sorted.map((row) => [sortKey(row, column), row]);
    keyed.sort(([a], [b]) => {
      if (a === null || b === null) return (a === null) - (b === null);
      return (ascending ? 1 : -1) * (typeof a === "number" ? a - b : ALPHABET.compare(a, b));
    });
    this.sorted = keyed.map(([, row]) => row);
    for (const other of this.headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    this.filter();
  }

  filter() {
    const wanted = byId("filter-text").value.toLowerCase().split(",").map((part) => part.trim()).filter(Boolean);
    const kind = byId("filter-kind").value;
    const isNamed = (row) => !wanted.length || wanted.some((part) => this.words.get(row).includes(part));
    this.matching = this.sorted.filter((row) => (!kind || row.dataset.kind === kind) && isNamed(row));
    byId("filter-count").textContent = `${this.matching.length.toLocaleString("en")} of ${this.rows.length.toLocaleString("en")}`;
    this.body.replaceChildren();
    this.box.scrollTop = 0;
    this.extend();
  }

  extend(count = ROWS_AT_A_TIME) {
    const shown = this.body.rows.length;
    for (const row of this.matching.slice(shown, shown + count)) this.body.append(row);
  }
}
