import { setIcon, setTooltip, type App, type HoverParent } from "obsidian";
import type { Group } from "../../core/groups/group-tree";
import type { GroupName } from "../../core/groups/grouping";
import type { IndexedMark } from "../../core/index/indexed-note";
import type { MarkSentence } from "../../core/index/sentence";
import { highlightLook, type StyleSheet } from "../../core/looks/identifier-styles";
import { markLook } from "../../core/looks/mark-looks";
import { noteName } from "../../core/paths";
import type { Query } from "../../core/query/query";
import { holdsChange } from "../../core/syntax/facts";
import { KIND_NAMES, MARK_KINDS } from "../../core/syntax/kinds";
import type { Range } from "../../core/text/ranges";
import { formatCount, t } from "../../i18n";
import { renderInline, renderLiteral, type InlineOptions } from "../../render/inline";
import { renderChange } from "../../render/inline/change";
import { applyLook } from "../../render/look";
import { isDecidable } from "../actions/decide-listed";
import { VERDICTS } from "../decisions";
import { drawPendingIcons, setPendingIcon } from "../pending-icons";
import { appendThread } from "./row-thread";
import type { Sentences } from "./sentences";
import { renderSignature } from "../../render/inline/comment";

/** About how many characters of a text a row shows. */
const EXCERPT = 300;
/** How much of its sentence stands before a mark, so that the mark stays within the lines that show. */
const LEAD_IN = 70;

export interface RowContext {
  app: App;
  hoverParent: HoverParent;
  sheet: StyleSheet;
  query: Query;
  /** Whether a row names its identifier, which it need not when its group does. */
  showsId: boolean;
  /** Whether it names its note, which it need not when its group or the list does. */
  showsNote: boolean;
  /** Given when each mark is shown in its sentence. */
  sentences: Sentences | null;
  /** Whether the list has a place for a reply to be written. */
  takesReplies: boolean;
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

/** Whether a mark has a thread that can be answered. */
export function takesReply({ kind, derived, thread }: IndexedMark): boolean {
  return thread.length > 0 && !derived && MARK_KINDS[kind].actions.includes("add-comment");
}

function quotationIn(row: HTMLElement, text: string, inline: InlineOptions): HTMLElement {
  const el = row.createDiv({ cls: "inkmark-row-quotation", attr: { dir: "auto" } });
  renderLiteral(el, text, inline);
  return el;
}

function leadIn(head: string): string {
  if (head.length <= LEAD_IN) return head;
  return `…${[...head]
    .slice(-LEAD_IN)
    .join("")
    .replace(/^\S{0,15}\s/, "")}`;
}

/** The sentence goes around the mark's text. A pin or a stand-alone comment has no text in it, and gets it below. */
function showSentence(row: HTMLElement, { text, from, to }: MarkSentence, inline: InlineOptions): void {
  const line = row.find(".inkmark-row-text");
  if (from === to) {
    if (text) line.after(quotationIn(row, text, inline));
    return;
  }
  line.addClass("mod-sentence");
  line.createSpan({ cls: "inkmark-row-context", text: leadIn(text.slice(0, from)), prepend: true });
  line.createSpan({ cls: "inkmark-row-context", text: text.slice(to) });
}

function appendText(row: HTMLElement, mark: IndexedMark, sheet: StyleSheet, inline: InlineOptions): void {
  if (mark.kind === "change")
    return renderChange(row.createDiv({ cls: "inkmark-row-text", attr: { dir: "auto" } }).createSpan(), mark, inline);
  const entry = mark.kind === "comment" ? mark.own : null;
  if (entry) renderSignature(row, entry, "row", inline);
  const text = row.createDiv({ cls: "inkmark-row-text", attr: { dir: "auto" } }).createSpan();
  const look = markLook(mark, sheet);
  if (look) applyLook(text, { ...look, classes: look.classes.map(classInRow) });
  if (entry && mark.wordsGone)
    row.createDiv({ cls: "inkmark-row-empty", text: t("Its words are gone"), prepend: true });
  if (mark.plain && holdsChange(mark)) renderLiteral(text, mark.plain, inline);
  else if (mark.plain) renderInline(text, entry?.text ?? mark.text, { ...inline, singleLine: true });
  else if (mark.wordsGone) text.createSpan({ cls: "inkmark-row-empty", text: t("Its words are gone") });
  else text.createSpan({ cls: "inkmark-row-empty", text: mark.text ? mark.text.slice(0, EXCERPT) : t("No text") });
}

function appendSource(row: HTMLElement, mark: IndexedMark, context: RowContext, inline: InlineOptions): void {
  const source = row.createDiv("inkmark-row-source");
  if (mark.state === "done") {
    const { author } = mark.thread.at(-1)!;
    nameIn(source, "inkmark-row-state").setText(author ? t("Done by {author}", { author }) : t("Done"));
  }
  if (context.showsId && mark.kind === "annotation") renderLiteral(nameIn(source, "inkmark-row-id"), mark.id, inline);
  if (context.showsNote) {
    const note = nameIn(source, "inkmark-row-note");
    note.setText(noteName(mark.note.path));
    setTooltip(note, mark.note.path);
  }
  source.createSpan({ cls: "inkmark-row-line", text: t("line {line}", { line: mark.line }) });
}

/** They are for the pointer. The keyboard has a key for each, and a screen reader has the menu. */
function appendButtons(row: HTMLElement, mark: IndexedMark, { takesReplies }: RowContext): void {
  const buttons = row.createDiv({ cls: "inkmark-row-buttons", attr: { "aria-hidden": "true" } });
  const add = (cls: string, icon: string, tooltip: string): void => {
    const button = buttons.createDiv(`${cls} clickable-icon`);
    setPendingIcon(button, icon);
    setTooltip(button, tooltip);
  };
  if (isDecidable(mark)) {
    row.addClass("has-thread-buttons");
    for (const { name, icon, title } of VERDICTS) add(`inkmark-row-${name}`, icon, title);
  } else if (takesReplies && takesReply(mark)) {
    row.addClass("has-thread-buttons");
    add("inkmark-row-reply", "reply", t("Reply"));
    if (mark.state === "done") add("inkmark-row-done", "rotate-ccw", t("Reopen"));
    else add("inkmark-row-done", "check", t("Mark as done"));
  }
  add("inkmark-row-more", "more-horizontal", t("More actions"));
  if (matchMedia("(hover: none)").matches) drawPendingIcons(buttons);
  else row.addEventListener("pointerover", () => drawPendingIcons(buttons), { once: true });
}

export function markRow(mark: IndexedMark, context: RowContext): HTMLElement {
  const { app, hoverParent, query, sheet } = context;
  const hits = (text: string): Range[] => query.hits(text);
  const inline: InlineOptions = { app, hoverParent, sourcePath: mark.note.path, hits, excerpt: EXCERPT };
  const row = createDiv({ cls: "inkmark-row tree-item-self is-clickable", attr: { "data-kind": mark.kind } });
  if (mark.state === "done") row.addClass("is-done");
  appendText(row, mark, sheet, inline);
  if (mark.quotation !== null) quotationIn(row, mark.quotation, inline);
  else context.sentences?.request({ mark, row, show: (sentence) => showSentence(row, sentence, inline) });
  appendThread(row, mark, inline);
  appendSource(row, mark, context, inline);
  appendButtons(row, mark, context);
  // The list is one stop for the Tab key.
  for (const link of row.findAll("a")) link.tabIndex = -1;
  return row;
}

/** A dot in the colour of the identifier or the highlight that a group stands for. */
export function addGroupDot(parent: HTMLElement, { id, color }: GroupName, sheet: StyleSheet): void {
  if (id !== undefined)
    applyLook(parent.createSpan(), { classes: ["inkmark-dot", "inkmark-styled"], css: sheet.css(id) });
  if (color !== undefined) {
    const { classes, css } = highlightLook(color);
    applyLook(parent.createSpan(), { classes: ["inkmark-dot", ...classes.slice(1)], css });
  }
}

export function groupRow({ name }: Group, { sheet }: RowContext): HTMLElement {
  const row = createDiv("inkmark-group tree-item-self is-clickable mod-collapsible");
  setIcon(row.createDiv("tree-item-icon collapse-icon"), "right-triangle");
  const inner = row.createDiv("tree-item-inner");
  addGroupDot(inner, name, sheet);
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
