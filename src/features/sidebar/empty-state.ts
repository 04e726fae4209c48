import { t } from "../../i18n";

const SYNTAX: [name: string, example: string][] = [
  [t("Highlight"), "==text=="],
  [t("Give it a colour"), "==🔴text=="],
  [t("Comment on it"), "==text==%%comment%%"],
  [t("Annotate"), "<=<idea/new>text=>"],
  [t("The same, in braces"), "{={idea/new}text=}"],
];

/** What an empty list shows: why it is empty and, unless a search is the reason, how to write a mark. */
export function renderEmptyState(el: HTMLElement, message: string, teach: boolean): void {
  el.empty();
  el.createDiv({ cls: "pane-empty", text: message });
  if (!teach) return;
  const list = el.createEl("dl", "inkmark-syntax");
  for (const [name, example] of SYNTAX) {
    list.createEl("dt", { text: name });
    list.createEl("dd").createEl("code", { text: example });
  }
}
