// What the release build changes in the source, for the sake of size and load time. `npm run dev` goes without it.
import { readFile } from "node:fs/promises";
import { normalize } from "node:path";
import { withLazyRegexes } from "./lazy-regexes.mjs";
import { numberedTable, numberer, readTable, TABLE } from "./numbered-strings.mjs";

/** A test may change each source file, and the table's columns, on their way into the build. */
export function rewritePlugin({ editSource = (text) => text, editColumns = (columns) => columns } = {}) {
  return {
    name: "rewrite-source",
    async setup(build) {
      const { messages, columns } = await readTable(build.initialOptions.absWorkingDir);
      const withNumbers = numberer(messages);
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        if (path.endsWith(normalize(TABLE))) return { contents: numberedTable(editColumns(columns, messages)) };
        const text = editSource(await readFile(path, "utf8"));
        return { contents: withLazyRegexes(withNumbers(text)), loader: "ts" };
      });
    },
  };
}
