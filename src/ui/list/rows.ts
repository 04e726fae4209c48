import { setIcon, setTooltip } from "obsidian";
import type { Group } from "../../core/groups/group-tree";
import type { IndexedMark } from "../../core/index/indexed-note";
import { highlightLook, type StyleSheet } from "../../core/looks/identifier-styles";
import { annotationLook } from "../../core/looks/mark-spans";
import { noteName } from "../../core/paths";
import type { Query } from "../../core/query/query";
import { plainText } from "../../core/syntax/plain-text";
import { applyLook } from "../../render/look";

/** A row shows about this much of a text, starting just before the first hit if that lies further on. */
const EXCERPT = 300;
const LEAD_IN = 30;
const HIT_IN_VIEW = 80;
const MAX_COMMENTS = 8;

export interface RowContext {
  sheet: StyleSheet;
  query: Query;
  /** Whether the groups leave the identifier unsaid. */
  showsId: boolean;
}

function writeText(el: HTMLElement, text: string, query: Query): void {
  const hits = query.hits(text);
  const start = hits[0] && hits[0].from > HIT_IN_VIEW ? hits[0].from - LEAD_IN : 0;
  const end = start + EXCERPT;
  let at = start;
  if (start > 0) el.appendText("…");
  for (const { from, to } of hits) {
    if (from >= end) break;
    el.appendText(text.slice(at, from));
    el.createSpan({ cls: "search-result-file-matched-text inkmark-hit", text: text.slice(from, (at = to)) });
  }
  el.appendText(text.slice(at, Math.max(at, end)) + (text.length > Math.max(at, end) ? "…" : ""));
}

/** A long name is cut at its own end, whichever way it runs. The separator before it keeps the row's direction. */
function nameIn(source: HTMLElement, cls: string): HTMLElement {
  return source.createSpan(cls).createSpan({ attr: { dir: "auto" } });
}

export function markRow(mark: IndexedMark, { sheet, query, showsId }: RowContext): HTMLElement {
  const row = createDiv({ cls: "inkmark-row tree-item-self is-clickable", attr: { "data-kind": mark.kind } });
  const text = row.createDiv({ cls: "inkmark-row-text", attr: { dir: "auto" } }).createSpan();
  // Not the classes of marks in a note, which users' snippets and scripts select.
  const look = mark.id === null ? highlightLook(mark.color) : annotationLook(mark.id, { sheet, styleText: true });
  const classes = look.classes.map((name) => name.replace(/^inkmark-(annotation|highlight)$/, "inkmark-row-$1"));
  if (mark.kind !== "comment") applyLook(text, { ...look, classes });
  if (mark.plain) writeText(text, mark.plain, query);
  else text.createSpan({ cls: "inkmark-row-empty", text: mark.text ? mark.text.slice(0, EXCERPT) : "No text" });

  for (const comment of mark.comments.slice(0, MAX_COMMENTS)) {
    writeText(row.createDiv({ cls: "inkmark-row-comment", attr: { dir: "auto" } }), plainText(comment), query);
  }
  if (mark.comments.length > MAX_COMMENTS) {
    row.createDiv({ cls: "inkmark-row-comment", text: `…and ${mark.comments.length - MAX_COMMENTS} more` });
  }

  const source = row.createDiv("inkmark-row-source");
  if (showsId && mark.id !== null) writeText(nameIn(source, "inkmark-row-id"), mark.id, query);
  const note = nameIn(source, "inkmark-row-note");
  note.setText(noteName(mark.note.path));
  setTooltip(note, mark.note.path);
  source.createSpan({ cls: "inkmark-row-line", text: `line ${mark.line}` });
  const more = row.createDiv({ cls: "inkmark-row-more clickable-icon", attr: { "aria-hidden": "true" } });
  setIcon(more, "more-horizontal");
  return row;
}

export function groupRow({ name }: Group, { sheet }: RowContext): HTMLElement {
  const row = createDiv("inkmark-group tree-item-self is-clickable mod-collapsible");
  setIcon(row.createDiv("tree-item-icon collapse-icon"), "right-triangle");
  const inner = row.createDiv("tree-item-inner");
  if (name.id !== undefined)
    applyLook(inner.createSpan(), { classes: ["inkmark-dot", "inkmark-styled"], css: sheet.css(name.id) });
  if (name.color !== undefined) {
    const { classes, css } = highlightLook(name.color);
    applyLook(inner.createSpan(), { classes: ["inkmark-dot", ...classes.slice(1)], css });
  }
  inner.createSpan({ cls: "inkmark-group-label", text: name.label, attr: { dir: "auto" } });
  if (name.path) setTooltip(inner, name.path);
  row.createDiv("tree-item-flair-outer").createSpan("tree-item-flair");
  return row;
}

export function updateGroupRow(row: HTMLElement, group: Group, collapsed: boolean): void {
  const count = group.count.toLocaleString();
  const flair = row.find(".tree-item-flair");
  if (flair.textContent !== count) flair.setText(count);
  row.find(".collapse-icon").toggleClass("is-collapsed", collapsed);
  row.setAttr("aria-expanded", String(!collapsed));
}
