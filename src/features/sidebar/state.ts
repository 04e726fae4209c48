import * as v from "valibot";
import { TABLE_COLUMNS, TABLE_ROWS } from "../../core/counts/counts";
import { GROUPINGS } from "../../core/groups/grouping";
import { SORTS } from "../../core/groups/order";
import { checkSettings } from "../../settings/check";
import { SCOPES } from "../../ui/list/scope";

const keysOf = <T extends object>(options: T): (keyof T & string)[] => Object.keys(options) as (keyof T & string)[];

const schema = v.object({
  query: v.optional(v.string(), ""),
  scope: v.optional(v.picklist(keysOf(SCOPES)), "vault"),
  grouping: v.optional(v.picklist(keysOf(GROUPINGS)), "identifier"),
  sort: v.optional(v.picklist(keysOf(SORTS)), "position"),
  showTable: v.optional(v.boolean(), false),
  rows: v.optional(v.picklist(keysOf(TABLE_ROWS)), "identifier"),
  columns: v.optional(v.picklist(keysOf(TABLE_COLUMNS)), "note"),
  showComments: v.optional(v.boolean(), false),
  showDone: v.optional(v.boolean(), false),
  showSentences: v.optional(v.boolean(), false),
  folds: v.object({ allCollapsed: v.optional(v.boolean(), false), exceptions: v.optional(v.array(v.string()), []) }),
  topRow: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)), 0),
});

/** Kept in Obsidian's workspace layout. */
export type SidebarState = v.InferOutput<typeof schema>;

export function readState(stored: unknown): SidebarState {
  return checkSettings(schema, stored, []);
}
