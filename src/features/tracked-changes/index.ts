// Tracked changes: drawing them, deciding them, previewing the outcome, and proposing one. Their cards are in cards/.
import { MarkdownView } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { ACCEPT, REJECT, type Verdict } from "../../ui/decisions";
import { syntaxOfView, walkOn } from "../../ui/change-walk";
import { editorPlace } from "../../ui/marking-place";
import { decideAll, decideHere, hasTrackedChanges, whenPossible, type Deed } from "./decide";
import { changeSpanSource } from "./model/change-spans";
import { DecidedPreview } from "./preview";
import { suggestChange } from "./suggest";

class TrackedChanges extends Feature<
  "composer" | "editorMenu" | "index" | "jumper" | "marking" | "spans" | "unwritten"
> {
  override onload(): void {
    const { services } = this;
    this.register(services.spans.add(changeSpanSource(services.index)));

    const suggest = { id: "suggest-change", name: t("Suggest a change (track changes)"), icon: "file-diff" };
    this.addCommand(services.marking.command(suggest, (place) => suggestChange(services, place)));
    this.register(
      services.editorMenu.offer((editor, info) => {
        const run = (): void => suggestChange(services, editorPlace(editor, info));
        return [{ place: "suggest", title: t("Suggest a change…"), icon: suggest.icon, run }];
      }),
    );

    const add = (id: string, name: string, icon: string, deedNow: () => Deed): void =>
      this.addCommand(whenPossible({ id, name, icon }, deedNow));
    add("accept-change", t("Accept change at cursor or in selection"), ACCEPT.icon, () => decideHere(services, ACCEPT));
    add("reject-change", t("Reject change at cursor or in selection"), REJECT.icon, () => decideHere(services, REJECT));
    add("accept-all-changes", t("Accept all changes in this note"), ACCEPT.icon, () => decideAll(services, ACCEPT));
    add("reject-all-changes", t("Reject all changes in this note"), REJECT.icon, () => decideAll(services, REJECT));
    add("next-change", t("Go to next change"), "arrow-down", () => this.#step(1));
    add("previous-change", t("Go to previous change"), "arrow-up", () => this.#step(-1));
    add("preview-accepted", t("Preview note with all changes accepted"), "eye", () => this.#preview(ACCEPT));
    add("preview-rejected", t("Preview note with all changes rejected"), "eye", () => this.#preview(REJECT));
  }

  #step(direction: 1 | -1): Deed {
    const { services } = this;
    const view = this.app.workspace.getActiveViewOfType(MarkdownView);
    if (!view) return null;
    const editor = view.getMode() === "source" ? view.editor : null;
    const unwritten = editor ? (services.unwritten?.in(editor, view.file) ?? []) : [];
    return unwritten.length > 0 || hasTrackedChanges(view) ? () => walkOn(services, view, direction) : null;
  }

  #preview(verdict: Verdict): Deed {
    const view = this.app.workspace.getActiveViewOfType(MarkdownView);
    const file = view?.file;
    if (!file || !hasTrackedChanges(view)) return null;
    return () => new DecidedPreview(this.app, file, syntaxOfView(view), verdict).open();
  }
}

export const trackedChanges: FeatureDefinition = { create: (services) => new TrackedChanges(services) };
