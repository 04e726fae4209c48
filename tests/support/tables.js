/** A note's text without the padding that the app adds to a table's column when a cell is edited. */
export const unpadded = (text) => text.replace(/(?<=[^\s|]) {2,}\|/g, " |").replace(/-{4,}(?= ?\|)/g, "---");
