import { Modal, Setting, type TFile } from "obsidian";
import { reidentify, renamed } from "../../core/edits/respell";
import { runawayIdentifier } from "../../core/guard/runaway-identifier";
import { identifierKey, isIdentifier } from "../../core/syntax/identifier";
import { listed, sentences, t } from "../../i18n";
import { IDENTIFIER_RULE, IdentifierPicker, renameRecentIdentifiers } from "../identifier-picker";
import { addButtons } from "../modal-buttons";
import { ignoreStrayClicks } from "../stray-clicks";
import type { NewId } from "./style-copier";
import {
  annotatedNotes,
  catchUp,
  countsOf,
  respellNotes,
  type AffectedNotes,
  type RewriteServices,
} from "./vault-wide";

/** The identifiers in use that a renaming would add annotations to. */
function mergedInto({ index }: RewriteServices, newId: NewId): string[] {
  const used = index.identifiers().map(({ id }) => id);
  const targets = new Set(used.flatMap((id) => newId(id) ?? []).map(identifierKey));
  return used.filter((id) => newId(id) === null && targets.has(identifierKey(id)));
}

/** Asks for the new name, showing how much would change, and renames the identifier in every note. */
export async function renameIdentifier(services: RewriteServices, from?: string): Promise<void> {
  if (!(await catchUp(services))) return;
  if (from === undefined) {
    const onChoose = (id: string): void => void renameIdentifier(services, id);
    return new IdentifierPicker(services, { placeholder: t("Identifier to rename…"), usedOnly: true, onChoose }).open();
  }
  const affected = (withChildren: boolean): AffectedNotes =>
    annotatedNotes(services, (id) => renamed(id, from, from, withChildren) !== null);
  const own = affected(false);
  const family = affected(true);
  let to = from;
  let withChildren = own.count === 0;

  const modal = new Modal(services.app).setTitle(t("Rename “{id}”", { id: from }));
  const start = (): void => {
    if (button.disabled) return;
    modal.close();
    void rename(services, (withChildren ? family : own).files, (id) => renamed(id, from, to, withChildren));
  };
  const refresh = (): void => {
    const merged = mergedInto(services, (id) => renamed(id, from, to, withChildren));
    const effect = sentences(
      t("This changes {annotations} in {notes}.", countsOf(withChildren ? family : own)),
      merged.length > 0
        ? t("They will merge with the existing {ids}. A passage that has both is then counted once.", {
            ids: listed(merged.map((id) => t("“{id}”", { id }))),
          })
        : "",
    );
    button.setButtonText(merged.length > 0 ? t("Merge") : t("Rename"));
    // The present name may be one to get away from, and is no fault of the user's input.
    const runaway = to === from ? undefined : runawayIdentifier(to)?.refused;
    const fault = isIdentifier(to) ? runaway : IDENTIFIER_RULE;
    hint.setText(fault ?? effect);
    hint.toggleClass("mod-error", fault !== undefined);
    button.setDisabled(fault !== undefined || to === from);
  };
  new Setting(modal.contentEl).setName(t("New identifier")).addText((text) => {
    text.setValue(from).onChange((value) => {
      to = value.trim();
      refresh();
    });
    text.inputEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      // Otherwise the same key press would reach the next dialog's Cancel button.
      event.preventDefault();
      start();
    });
  });
  if (family.count > own.count) {
    new Setting(modal.contentEl).setName(t("Also rename “{id}/…”", { id: from })).addToggle((toggle) =>
      toggle.setValue(withChildren).onChange((value) => {
        withChildren = value;
        refresh();
      }),
    );
  }
  const hint = modal.contentEl.createEl("p", { cls: "inkmark-hint", attr: { role: "status" } });
  const button = addButtons(modal, t("Rename"), start);
  ignoreStrayClicks(modal, () => to !== from);
  refresh();
  modal.open();
  modal.contentEl.querySelector("input")?.select();
}

async function rename(services: RewriteServices, files: readonly TFile[], newId: NewId): Promise<void> {
  const job = services.jobs.start(t("Rename identifier"));
  const skipped = await services.styleCopier?.copy(job, newId);
  await respellNotes(services, job, files, (syntax) => reidentify(syntax, (mark) => newId(mark.id)), skipped);
  renameRecentIdentifiers(services.app, newId);
}
