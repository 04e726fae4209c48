import { userLabelOf } from "../colors/palette";
import { withoutEscapes } from "../edits/comment-text";
import { type Group, marksIn } from "../groups/group-tree";
import type { IndexedMark } from "../index/indexed-note";
import { colorOf } from "../syntax/facts";
import { publicMark } from "../syntax/parse";
import { plainText } from "../syntax/plain-text";
import type { Mark } from "../syntax/types";
import { type ExportVault, MarkdownWriter } from "./markdown-writer";
import type { TemplateValues } from "./template";

/** A mark as the API, the command line and JSON exports give it. */
export interface VaultMark extends Mark {
  path: string;
  /** Only if the user has given its colour a label. */
  colorLabel?: string;
  /** Only if the mark is the label of a quotation. It is that quotation's plain text. */
  quotation?: string;
}

export function vaultMark(mark: IndexedMark): VaultMark {
  const result: VaultMark = { path: mark.note.path, ...publicMark(mark) };
  const colorLabel = userLabelOf(colorOf(mark));
  if (colorLabel !== null) result.colorLabel = colorLabel;
  if (mark.quotation !== null) result.quotation = mark.quotation;
  return result;
}

export function toJson(root: Group): string {
  return JSON.stringify(marksIn(root).map(vaultMark), null, 2) + "\n";
}

/** A spreadsheet runs a cell that starts with one of these signs, or with their full-width forms, as a formula. */
function csvCell(value: string): string {
  const inert = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(value) ? "'" + value : value;
  return `"${inert.replaceAll('"', '""')}"`;
}

export function csvOf(rows: readonly string[][]): string {
  return rows.map((row) => row.map(csvCell).join(",") + "\r\n").join("");
}

/** New columns go last, since spreadsheets refer to a column by its place. */
const CSV_COLUMNS: Record<string, (mark: VaultMark) => string | null | undefined> = {
  kind: ({ kind }) => kind,
  text: ({ plain }) => plain,
  comments: ({ comments }) => comments.map(withoutEscapes).join("\n"),
  identifier: ({ id }) => id,
  color: ({ color }) => color,
  heading: ({ heading }) => heading,
  path: ({ path }) => path,
  line: ({ line }) => String(line),
  thread: ({ thread }) =>
    thread.length > 0 ? JSON.stringify(thread.map((entry) => ({ ...entry, text: withoutEscapes(entry.text) }))) : null,
  done: ({ done }) => String(done),
  colorLabel: ({ colorLabel }) => colorLabel,
  quotation: ({ quotation }) => quotation,
  replacement: ({ replacement }) => replacement && plainText(replacement),
};

export function toCsv(root: Group): string {
  const header = Object.keys(CSV_COLUMNS);
  const cells = Object.values(CSV_COLUMNS);
  const rows = marksIn(root)
    .map(vaultMark)
    .map((mark) => cells.map((cell) => cell(mark) ?? ""));
  return csvOf([header, ...rows]);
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
