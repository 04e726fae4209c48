import { TABLE_COLUMNS, TABLE_ROWS, type TableShape } from "../../../core/counts/counts";
import { GROUPINGS, type Grouping } from "../../../core/groups/grouping";
import { SORTS, type Sort } from "../../../core/groups/order";
import type { Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";

const BLOCK_SCOPES = ["note", "folder", "vault", "source"] as const;

/** What an `inkmark` code block asks for. */
export interface BlockOptions {
  query: string;
  /** `source` is the note that the block's note links to in its `inkmark-source` property. */
  scope: (typeof BLOCK_SCOPES)[number];
  grouping: Grouping;
  sort: Sort;
  /** Unless the block says otherwise, done threads are listed and marks stand without their sentences. */
  hidesDone?: boolean;
  inSentences?: boolean;
  /** For `view: table`. */
  table?: TableShape;
}

const CHOICES: Record<string, readonly string[]> = {
  view: ["list", "table"],
  columns: Object.keys(TABLE_COLUMNS),
  scope: BLOCK_SCOPES,
  group: Object.keys(GROUPINGS),
  sort: Object.keys(SORTS),
  done: ["show", "hide"],
  context: ["show", "hide"],
};
const SYNONYMS = new Map([
  ["rows", "group"],
  ["column", "columns"],
  ["colour", "color"],
  ["id", "identifier"],
  ["nothing", "none"],
  ["notes", "note"],
  ["folders", "folder"],
]);

/** Lines such as `group: note` are options; all others make up the query. Without a query, a list is of the block's own note. */
export function readBlock(source: string): BlockOptions | Refusal {
  const options: Record<string, string> = {};
  const query: string[] = [];
  for (const line of source.split(/\r\n?|\n/)) {
    const match = /^(view|rows|columns?|scope|group|sort|done|context):(.*)$/.exec(line.trim().toLowerCase());
    if (!match) {
      query.push(line);
      continue;
    }
    const name = SYNONYMS.get(match[1]!) ?? match[1]!;
    const typed = match[2]!.trim();
    const choices = CHOICES[name]!;
    const value = SYNONYMS.get(typed) ?? typed;
    if (!choices.includes(value))
      return {
        refused: t("“{name}:” takes one of {choices}, not “{value}”.", {
          name,
          choices: choices.join(", "),
          value: typed,
        }),
      };
    options[name] = value;
  }
  const text = query.join(" ").trim();
  const isTable = options.view === "table";
  const { scope = text === "" && !isTable ? "note" : "vault", group = "identifier", sort = "position" } = options;
  if (options.columns && !isTable) return { refused: t("“columns:” is for a table. Add the line “view: table”.") };
  if (isTable && !(group in TABLE_ROWS))
    return { refused: t("In a table, “group:” takes identifier or color, and “columns:” takes note or folder.") };
  const block = { query: text, scope, grouping: group, sort } as BlockOptions;
  if (isTable) block.table = { rows: group, columns: options.columns ?? "note" } as TableShape;
  if (options.done === "hide") block.hidesDone = true;
  if (options.context === "show") block.inSentences = true;
  return block;
}
