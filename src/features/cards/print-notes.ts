// Shows open threads in an exported PDF, as numbered notes after the text.
import type { App } from "obsidian";
import { t } from "../../i18n";
import { CHIP } from "./chip";
import { cardComments } from "./model/thread";
import { renderedThreadOf } from "./rendered-threads";
import { isDoneSign } from "../../core/syntax/thread";
import { renderComment } from "../../render/inline/comment";

/** Obsidian renders a note for export inside this. */
const PAGE = ".print";

function writeNotes(app: App, page: HTMLElement): void {
  page.querySelector(".inkmark-print-notes")?.remove();
  const notes = createDiv("inkmark-print-notes");
  notes.createDiv({ cls: "inkmark-print-heading", text: t("Comments") });
  const list = notes.createEl("ol");
  for (const chip of page.findAll(`${CHIP}:not(.is-done)`)) {
    const thread = renderedThreadOf(chip);
    if (!thread || cardComments(thread.mark).length === 0) continue;
    const item = list.createEl("li");
    chip.setAttr("data-number", list.childElementCount);
    for (const comment of cardComments(thread.mark).filter((each) => !isDoneSign(each)))
      renderComment(item.createDiv({ attr: { dir: "auto" } }), comment, "card", { app, sourcePath: thread.path });
  }
  if (list.childElementCount > 0) (page.querySelector(".markdown-preview-view") ?? page).append(notes);
}

/** Returns the function to call for each chip that is drawn. It numbers a page's chips once for all that come together. */
export function printNotes(app: App): (chip: HTMLElement) => void {
  const waiting: HTMLElement[] = [];
  const write = (): void => {
    const pages = new Set(waiting.splice(0).flatMap((chip) => chip.closest<HTMLElement>(PAGE) ?? []));
    for (const page of pages) writeNotes(app, page);
  };
  return (chip) => {
    if (waiting.push(chip) === 1) queueMicrotask(write);
  };
}
