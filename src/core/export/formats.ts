import { marksIn, type Group } from "../groups/group-tree";
import type { IndexedMark } from "../index/indexed-note";
import { publicMark } from "../syntax/parse";
import type { Mark } from "../syntax/types";
import { MarkdownWriter, type ExportVault } from "./markdown-writer";
import type { TemplateValues } from "./template";

/** A mark as the API, the command line and JSON exports give it. */
export interface VaultMark extends Mark {
  path: string;
}

export function vaultMark(mark: IndexedMark): VaultMark {
  return { path: mark.note.path, ...publicMark(mark) };
}

export function toJson(root: Group): string {
  return JSON.stringify(marksIn(root).map(vaultMark), null, 2) + "\n";
}

/** A spreadsheet runs a cell that starts with one of these signs, or with their full-width forms, as a formula. */
function csvCell(value: string): string {
  const inert = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(value) ? "'" + value : value;
  return `"${inert.replaceAll('"', '""')}"`;
}

export function toCsv(root: Group): string {
  const header = ["kind", "text", "comments", "identifier", "color", "heading", "path", "line"];
  const rows = marksIn(root).map(({ kind, plain, comments, id, color, heading, note, line }) => [
    ...[kind, plain, comments.join("\n"), id ?? "", color ?? "", heading ?? ""],
    ...[note.path, String(line)],
  ]);
  return [header, ...rows].map((row) => row.map(csvCell).join(",") + "\r\n").join("");
}

/** Groups become headings. `links` supplies the placeholders that take the app to fill. */
export function toMarkdown(
  root: Group,
  template: string,
  links: (mark: IndexedMark) => TemplateValues,
  vault?: ExportVault,
): string {
  const writer = new MarkdownWriter(template, vault);
  // List items follow each other closely; anything else needs a blank line to stay apart.
  const separator = /^\s*(?:[-*+]|\d+[.)]) /.test(template) ? "\n" : "\n\n";
  const sections = (group: Group): string[] => [
    ...(group.depth > 0 ? [writer.heading(group.depth + 1, group.name.label)] : []),
    ...(group.marks.length > 0 ? [group.marks.map((mark) => writer.entry(mark, links(mark))).join(separator)] : []),
    ...group.children.flatMap(sections),
  ];
  const body = sections(root);
  return [...body, ...writer.footnotes()].join("\n\n") + "\n";
}
