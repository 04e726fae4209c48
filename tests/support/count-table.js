/** Each row of a table of counts, as its cells' text with spaces between. */
export const rowsOfTable = (within) =>
  within
    .locator(".inkmark-table tr:visible")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent).join(" ")));
