import { EditorView, type ViewUpdate } from "@codemirror/view";
import { editorInfoField, type SettingDefinitionItem } from "obsidian";
import { DEFAULT_TEMPLATE, PLACEHOLDERS, templateProblem } from "../../core/export/template";
import { outerEditorOf } from "../../render/cell-editor";
import { markPositionAt } from "../../render/editor-syntax";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { EXPORT_FORMATS, exportMarks, type ExportFormat } from "../../ui/actions/export";
import type { SidebarState } from "./state";
import { SIDEBAR, SidebarView } from "./view";

const FOLLOW_MS = 60;

class Sidebar extends Feature {
  /** As it was when the command closed it. */
  #lastState?: SidebarState;
  #followTimer = 0;

  override onload(): void {
    const { services } = this;
    services.plugin.registerView(SIDEBAR, (leaf) => new SidebarView(leaf, services));
    services.plugin.addRibbonIcon("message-square", "Toggle marks sidebar", () => void this.#toggle());
    this.addCommand({
      id: "show-sidebar",
      name: "Toggle sidebar",
      icon: "message-square",
      callback: () => void this.#toggle(),
    });
    this.addCommand({
      id: "search-marks",
      name: "Search marks",
      icon: "search",
      callback: async () => (await this.#reveal())?.focusSearch(),
    });
    for (const format of Object.keys(EXPORT_FORMATS) as ExportFormat[]) {
      const name = EXPORT_FORMATS[format];
      const id = name.toLowerCase();
      this.addCommand({
        id: `copy-marks-${id}`,
        name: `Copy listed marks as ${name}`,
        callback: () => void this.#export(format, "clipboard"),
      });
      this.addCommand({
        id: `export-marks-${id}`,
        name: `Export listed marks to a ${name} file`,
        callback: () => void this.#export(format, "file"),
      });
    }
    this.addEditorExtension(
      EditorView.updateListener.of((update) => update.selectionSet && !update.docChanged && this.#follow(update)),
    );
    this.register(() => window.clearTimeout(this.#followTimer));
  }

  /** A sidebar in a hidden tab is not loaded, and so not among them. */
  get #views(): SidebarView[] {
    const views = this.app.workspace.getLeavesOfType(SIDEBAR).map((leaf) => leaf.view);
    return views.filter((view) => view instanceof SidebarView);
  }

  async #toggle(): Promise<void> {
    const { leftSplit, rightSplit } = this.app.workspace;
    const isCollapsed = (view: SidebarView): boolean =>
      [leftSplit, rightSplit].some((side) => side.collapsed && view.leaf.getRoot() === side);
    const shown = this.#views.find((view) => view.containerEl.isShown() && !isCollapsed(view));
    if (!shown) return void (await this.#reveal());
    this.#lastState = shown.getState();
    shown.leaf.detach();
  }

  async #reveal(): Promise<SidebarView | null> {
    const { workspace } = this.app;
    const leaf =
      workspace.getLeavesOfType(SIDEBAR)[0] ??
      (await workspace.ensureSideLeaf(SIDEBAR, "right", { state: this.#lastState }));
    await workspace.revealLeaf(leaf);
    return leaf.view instanceof SidebarView ? leaf.view : null;
  }

  async #export(format: ExportFormat, to: "clipboard" | "file"): Promise<void> {
    const view = await this.#reveal();
    if (view) await exportMarks(this.services, () => view.list.model.root, format, to);
  }

  #follow({ view: editor }: ViewUpdate): void {
    window.clearTimeout(this.#followTimer);
    this.#followTimer = window.setTimeout(() => {
      const views = this.#views;
      const { state } = editor;
      const path = state.field(editorInfoField, false)?.file?.path;
      const isTableCell = outerEditorOf(editor) !== null;
      if (views.length === 0 || path === undefined || isTableCell || !editor.dom.isShown()) return;
      const at = markPositionAt(state, state.selection.main.from);
      const mark = at
        ? this.services.index.get(path)?.marks.find(({ line, column }) => line === at.line && column === at.column)
        : undefined;
      // The keyboard's place in a list is not taken away from it.
      for (const { list } of views) if (list.el.doc.activeElement !== list.el) list.activateMark(mark);
    }, FOLLOW_MS);
  }
}

const exportSettings: SettingDefinitionItem = {
  type: "page",
  name: "Export",
  desc: "How the listed marks are written as Markdown.",
  items: [
    {
      name: "Markdown template",
      desc: `Written once for each mark. A line with {{comment}} repeats for each comment, and a line whose placeholders are all empty is left out. Placeholders: ${PLACEHOLDERS.map((name) => `{{${name}}}`).join(" ")}`,
      control: {
        type: "textarea",
        key: "export.template",
        rows: 5,
        placeholder: DEFAULT_TEMPLATE,
        validate: templateProblem,
      },
    },
    {
      name: "List marks in exported notes",
      desc: "When off, an exported note gets the property inkmark-unlisted, so that its marks are not listed twice.",
      control: { type: "toggle", key: "export.listExportedNotes" },
    },
  ],
};

export const sidebar: FeatureDefinition = {
  create: (services) => new Sidebar(services),
  settings: () => [exportSettings],
};
