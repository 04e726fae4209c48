import { Menu, type Modal, type TFile } from "obsidian";
import { t } from "../../i18n";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { HEADINGS } from "../../ui/settings/headings";
import { reviewActions, type Action, type EditorAction, type GlobalAction } from "./actions";
import { askingActions } from "./asking";
import { instructionSource } from "./model/instructions";
import { isInSuggestion } from "./navigation";
import { WHAT_IS_SENT } from "./offer";
import { isReviewable, isUnderWay, Pending } from "./pending";
import { asProposals } from "./proposals";
import { Requests } from "./requests";
import { reviewExtension } from "./review-editor";
import { suggestionSettings } from "./settings";

function addItem(menu: Menu, { name, icon }: Action, run: () => void): void {
  menu.addItem((item) => item.setSection("inkmark-suggestions").setTitle(name).setIcon(icon).onClick(run));
}

function addGlobalItems(menu: Menu, actions: readonly GlobalAction[], file: TFile | null): void {
  for (const action of actions) if (action.applies(file)) addItem(menu, action, () => action.run(file));
}

/** Turns an instruction in a note into a change that the writer reviews. */
class Suggestions extends Feature<"composer" | "editorMenu" | "indexer" | "jumper" | "unwritten"> {
  readonly #pending = new Pending(this.app, () => this.settings.marks.commentStyle);
  #dialog?: Modal;

  override onload(): void {
    const { app, services } = this;
    const pending = this.#pending;
    const { atCursor, anywhere } = reviewActions(app, pending);
    const asking = askingActions(services, new Requests(app, pending), (modal) => {
      this.#dialog = modal;
    });
    this.#addActions([...asking, ...atCursor], anywhere);
    this.#addMenuItem(asking);
    this.#addStatus(anywhere);
    services.unwritten = asProposals(pending);
    this.register(() => {
      services.unwritten = null;
    });
    this.addEditorExtension(reviewExtension(pending, services));
    this.register(services.indexer.addSource(instructionSource));
    this.registerEvent(app.vault.on("delete", (file) => pending.remove(pending.all.filter((it) => it.file === file))));
    // An editor comes into use with its note, or in place of Reading view.
    const redraw = (): void => {
      if (pending.all.length > 0) pending.changed.emit();
    };
    this.registerEvent(app.workspace.on("file-open", redraw));
    this.registerEvent(app.workspace.on("layout-change", redraw));
    // Plugins are not unloaded when the app quits, and a child process would outlive it.
    this.registerEvent(app.workspace.on("quit", () => pending.remove(pending.all)));
  }

  override onunload(): void {
    this.#dialog?.close();
    this.#pending.remove(this.#pending.all);
  }

  #addActions(inEditor: readonly EditorAction[], anywhere: readonly GlobalAction[]): void {
    const { workspace } = this.app;
    for (const action of inEditor) {
      const { id, name, icon } = action;
      this.addCommand({
        id,
        name,
        icon,
        editorCheckCallback(checking, editor, { file }) {
          if (!file) return false;
          const applies = action.applies(editor, file);
          if (applies && !checking) action.run(editor, file);
          return applies;
        },
      });
    }
    for (const action of anywhere) {
      const { id, name, icon } = action;
      this.addCommand({
        id,
        name,
        icon,
        checkCallback(checking) {
          const file = workspace.getActiveFile();
          const applies = action.applies(file);
          if (applies && !checking) action.run(file);
          return applies;
        },
      });
    }
  }

  /** One item, which opens the dialog. A suggestion under review has its own buttons. */
  #addMenuItem(actions: readonly EditorAction[]): void {
    this.register(
      this.services.editorMenu.offer((editor, { file }) => {
        if (!file || isInSuggestion(this.#pending, editor, file)) return [];
        const action = actions.find((it) => it.isInMenu?.(editor));
        if (!action) return [];
        return [
          { place: "ai", title: t("Ask AI for an edit…"), icon: action.icon, run: () => action.run(editor, file) },
        ];
      }),
    );
  }

  #addStatus(actions: readonly GlobalAction[]): void {
    const el = this.addStatusBarItem();
    el.addClasses(["inkmark-suggestion-status", "mod-clickable"]);
    el.setAttr("aria-live", "polite");
    const draw = (): void => {
      const asking = this.#pending.all.filter(isUnderWay).length;
      const ready = this.#pending.all.filter(isReviewable).length;
      const parts: string[] = [];
      if (asking > 0) parts.push(t("Asking for {count} suggestions…", { count: asking }));
      if (ready > 0) parts.push(t("{count} suggestions to review", { count: ready }));
      el.setText(parts.join(" · "));
      el.toggle(asking + ready > 0);
    };
    draw();
    this.register(this.#pending.changed.on(draw));
    this.registerDomEvent(el, "click", (event) => {
      const menu = new Menu();
      addGlobalItems(menu, actions, this.app.workspace.getActiveFile());
      menu.showAtMouseEvent(event);
    });
  }
}

export const suggestions: FeatureDefinition = {
  switch: "suggestions",
  label: {
    name: t("Suggested edits"),
    desc: t("Ask an AI model for changes that you then review."),
    heading: HEADINGS.suggest,
    switchName: t("Use AI suggestions"),
    switchDesc: WHAT_IS_SENT,
  },
  create: (services) => new Suggestions(services),
  settings: suggestionSettings,
};
