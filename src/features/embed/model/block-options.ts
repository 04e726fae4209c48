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
}

const CHOICES: Record<string, readonly string[]> = {
  scope: BLOCK_SCOPES,
  group: Object.keys(GROUPINGS),
  sort: Object.keys(SORTS),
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
    const match = /^(scope|group|sort):(.*)$/.exec(line.trim().toLowerCase());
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
  return { query: text, scope, grouping: group, sort } as BlockOptions;
}
