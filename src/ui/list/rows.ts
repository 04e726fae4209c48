import { setIcon, setTooltip } from "obsidian";
import type { Group } from "../../core/groups/group-tree";
import type { IndexedMark } from "../../core/index/indexed-note";
import { highlightLook, type StyleSheet } from "../../core/looks/identifier-styles";
import { markLook } from "../../core/looks/mark-looks";
import { noteName } from "../../core/paths";
import type { Query } from "../../core/query/query";
import { KIND_NAMES } from "../../core/syntax/kinds";
import { plainText } from "../../core/syntax/plain-text";
import { formatCount, t } from "../../i18n";
import { applyLook } from "../../render/look";

/** About how many characters of a text a row shows. */
const EXCERPT = 300;
/** If the first hit lies further into the text than this, the excerpt starts `LEAD_IN` characters before it. */
const HIT_IN_VIEW = 80;
const LEAD_IN = 30;
const MAX_COMMENTS = 8;

export interface RowContext {
  sheet: StyleSheet;
  query: Query;
  /** Whether a row names its identifier, which it need not when its group does. */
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
    el.createSpan({ cls: "search-result-file-matched-text inkmark-hit", text: text.slice(from, to) });
    at = to;
  }
  const shownTo = Math.max(at, end);
  el.appendText(text.slice(at, shownTo) + (text.length > shownTo ? "…" : ""));
}

/** A long name is cut at its own end, whichever way it runs. The separator before it keeps the row's direction. */
function nameIn(source: HTMLElement, cls: string): HTMLElement {
  return source.createSpan(cls).createSpan({ attr: { dir: "auto" } });
}

/** Users' snippets and scripts select marks in a note by their kind's class, so a row gets another. */
function classInRow(name: string): string {
  const kind = KIND_NAMES.find((each) => name === `inkmark-${each}`);
  return kind ? `inkmark-row-${kind}` : name;
}

export function markRow(mark: IndexedMark, { sheet, query, showsId }: RowContext): HTMLElement {
  const row = createDiv({ cls: "inkmark-row tree-item-self is-clickable", attr: { "data-kind": mark.kind } });
  const text = row.createDiv({ cls: "inkmark-row-text", attr: { dir: "auto" } }).createSpan();
  const look = markLook(mark, sheet);
  if (look) applyLook(text, { ...look, classes: look.classes.map(classInRow) });
  if (mark.plain) writeText(text, mark.plain, query);
  else text.createSpan({ cls: "inkmark-row-empty", text: mark.text ? mark.text.slice(0, EXCERPT) : t("No text") });

  for (const comment of mark.comments.slice(0, MAX_COMMENTS)) {
    writeText(row.createDiv({ cls: "inkmark-row-comment", attr: { dir: "auto" } }), plainText(comment), query);
  }
  if (mark.comments.length > MAX_COMMENTS) {
    row.createDiv({
      cls: "inkmark-row-comment",
      text: t("…and {number} more", { number: mark.comments.length - MAX_COMMENTS }),
    });
  }

  const source = row.createDiv("inkmark-row-source");
  if (showsId && mark.id !== null) writeText(nameIn(source, "inkmark-row-id"), mark.id, query);
  const note = nameIn(source, "inkmark-row-note");
  note.setText(noteName(mark.note.path));
  setTooltip(note, mark.note.path);
  source.createSpan({ cls: "inkmark-row-line", text: t("line {line}", { line: mark.line }) });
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
  const count = formatCount(group.count);
  const flair = row.find(".tree-item-flair");
  if (flair.textContent !== count) flair.setText(count);
  row.find(".collapse-icon").toggleClass("is-collapsed", collapsed);
  row.setAttr("aria-expanded", String(!collapsed));
}
