// Sorts the index's table by the heading that is clicked. Blanks and failures stay last either way.
"use strict";

const headings = [...document.querySelectorAll("#wells thead th")];
const body = document.querySelector("#wells tbody");
const alphabet = new Intl.Collator("en", { numeric: true });

function sortKey(row, column) {
  const cell = row.cells[column];
  if (!cell || cell.colSpan > 1 || cell.dataset.order === "") return null;
  return cell.dataset.order === undefined ? cell.firstChild?.textContent ?? "" : Number(cell.dataset.order);
}

function sortBy(heading, column) {
  const state = heading.getAttribute("aria-sort");
  const ascending = state ? state === "descending" : heading.classList.contains("text");
  const keyed = [...body.rows].map((row) => [sortKey(row, column), row]);
  keyed.sort(([a], [b]) => {
    if (a === null || b === null) return (a === null) - (b === null);
    return (ascending ? 1 : -1) * (typeof a === "number" ? a - b : alphabet.compare(a, b));
  });
  body.replaceChildren();
  for (const [, row] of keyed) body.append(row);
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sortBy(heading, column)));
