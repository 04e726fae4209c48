import type { TableShape } from "../../core/counts/counts";
import { folderOf } from "../../core/paths";
import { escapeRegExp } from "../../core/text/strings";
import type { SidebarState } from "./state";

/** A block's own `scope:` would be about the note that it is pasted into, so a query names the sidebar's notes. */
function scopeAsQuery({ scope }: SidebarState, path: string): string {
  const literal = (text: string): string => escapeRegExp(text).replace(/\\?\//g, "\\/");
  if (scope === "note") return `path:/^${literal(path)}$/`;
  return scope === "folder" && folderOf(path) !== "" ? `path:/^${literal(`${folderOf(path)}/`)}/` : "";
}

/** The `inkmark` block that shows the sidebar's table in any note. */
export function tableBlock(state: SidebarState & TableShape, activePath: string, hidesDone: boolean): string {
  const [scope, query] = [scopeAsQuery(state, activePath), state.query.trim()];
  const lines = [
    "view: table",
    `group: ${state.rows}`,
    `columns: ${state.columns}`,
    hidesDone ? "done: hide" : "",
    scope,
    // Without brackets, its OR would reach past the scope, and its first word could close the block.
    query && (scope || query.startsWith("`")) ? `(${query})` : query,
  ];
  return ["```inkmark", ...lines.filter(Boolean), "```", ""].join("\n");
}
