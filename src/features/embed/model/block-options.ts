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
}

const CHOICES: Record<string, readonly string[]> = {
  scope: BLOCK_SCOPES,
  group: Object.keys(GROUPINGS),
  sort: Object.keys(SORTS),
  done: ["show", "hide"],
  context: ["show", "hide"],
};
const SYNONYMS = new Map([
  ["colour", "color"],
  ["id", "identifier"],
  ["nothing", "none"],
]);

/** Lines such as `group: note` are options; all others make up the query. Without a query, the scope is the block's own note. */
export function readBlock(source: string): BlockOptions | Refusal {
  const options: Record<string, string> = {};
  const query: string[] = [];
  for (const line of source.split(/\r\n?|\n/)) {
    const match = /^(scope|group|sort|done|context):(.*)$/.exec(line.trim().toLowerCase());
    if (!match) {
      query.push(line);
      continue;
    }
    const name = match[1]!;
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
  const { scope = text === "" ? "note" : "vault", group = "identifier", sort = "position" } = options;
  const block = { query: text, scope, grouping: group, sort } as BlockOptions;
  if (options.done === "hide") block.hidesDone = true;
  if (options.context === "show") block.inSentences = true;
  return block;
}
