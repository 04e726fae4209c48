import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { SettingDefinitionPage } from "obsidian";
import { checkTemplate, DEFAULT_TEMPLATE, PLACEHOLDERS } from "../../core/export/template";
import { marksIn } from "../../core/groups/group-tree";
import { UNLISTED_PROPERTY } from "../../core/syntax/frontmatter";
import { t } from "../../i18n";
import { outerEditorOf } from "../../render/cell-editor";
import { editorPath } from "../../render/editor-path";
import { markPositionAt } from "../../render/editor-syntax";
import { HOVER_SOURCE } from "../../render/inline";
import { Feature, type FeatureDefinition } from "../../services/feature";
import { decideListed, isDecidable } from "../../ui/actions/decide-listed";
import { ACCEPT, REJECT, type Verdict } from "../../ui/decisions";
import { EXPORT_FORMATS, exportMarks, type ExportDestination, type ExportFormat } from "../../ui/actions/export";
import { HEADINGS } from "../../ui/settings/headings";
import type { SidebarState } from "./state";
import { SIDEBAR, SidebarView } from "./view";

const FOLLOW_MS = 60;
/** In local storage once Inkmark has run in this vault, on this device. */
const HAS_RUN = "inkmark-has-run";

class Sidebar extends Feature<
  | "index"
  | "indexer"
  | "jobs"
  | "jumper"
  | "noteIds"
  | "styleCopier"
  | "styleSheet"
  | "stylesChanged"
  | "tags"
  | "userEnabled"
> {
  /** The sidebar's state when the command last closed it. */
  #lastState?: SidebarState;
  #followTimer = 0;

  override onload(): void {
    const { services } = this;
    services.plugin.registerView(SIDEBAR, (leaf) => new SidebarView(leaf, services));
    services.plugin.registerHoverLinkSource(HOVER_SOURCE, { display: services.plugin.manifest.name, defaultMod: true });
    this.#openOnFirstUse();
    services.plugin.addRibbonIcon("message-square", t("Toggle marks sidebar"), () => void this.#toggle());
    this.addCommand({
      id: "show-sidebar",
      name: t("Toggle highlights and annotations sidebar"),
      icon: "message-square",
      callback: () => void this.#toggle(),
    });
    this.addCommand({
      id: "search-marks",
      name: t("Search marks: highlights, annotations and comments"),
      icon: "search",
      callback: async () => (await this.#reveal())?.focusSearch(),
    });
    const mayHaveMarks = (): boolean => services.indexer.progress !== null || services.index.size > 0;
    for (const format of Object.keys(EXPORT_FORMATS) as ExportFormat[]) {
      const name = EXPORT_FORMATS[format];
      const id = name.toLowerCase();
      const copy = { id: `copy-marks-${id}`, name: t("Copy listed marks as {format}", { format: name }) };
      const save = { id: `export-marks-${id}`, name: t("Export listed marks to a {format} file", { format: name }) };
      this.addCommandIf(mayHaveMarks, copy, () => this.#export(format, "clipboard"));
      this.addCommandIf(mayHaveMarks, save, () => this.#export(format, "file"));
    }
    this.#addDeciding("accept-listed-changes", t("Accept all changes listed in the sidebar"), ACCEPT);
    this.#addDeciding("reject-listed-changes", t("Reject all changes listed in the sidebar"), REJECT);
    this.addEditorExtension(
      EditorView.updateListener.of((update) => {
        if (update.selectionSet && !update.docChanged) this.#follow(update);
      }),
    );
    this.register(() => window.clearTimeout(this.#followTimer));
  }

  #addDeciding(id: string, name: string, verdict: Verdict): void {
    const checkCallback = (checking: boolean): boolean => {
      const view = this.#views.find(({ containerEl }) => containerEl.isShown());
      const listed = view ? marksIn(view.list.model.root) : [];
      if (!listed.some(isDecidable)) return false;
      if (!checking) void decideListed(this.services, verdict, listed);
      return true;
    };
    this.addCommand({ id, name, icon: verdict.icon, checkCallback });
  }

  /** Settings or a sidebar from earlier show that the user knows Inkmark, if only from another device. */
  #openOnFirstUse(): void {
    const { app, services } = this;
    if (app.loadLocalStorage(HAS_RUN)) return;
    app.saveLocalStorage(HAS_RUN, true);
    const open = (): void => {
      const isKnown = Object.keys(services.settings.stored).length > 0 || app.workspace.getLeavesOfType(SIDEBAR)[0];
      if (!isKnown) void this.#reveal();
    };
    this.register(services.userEnabled.on(() => this.onLayoutReady(open)));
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
    if (!shown) {
      await this.#reveal();
      return;
    }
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

  async #export(format: ExportFormat, to: ExportDestination): Promise<void> {
    const view = await this.#reveal();
    if (view) await exportMarks(this.services, () => view.list.model.root, format, to);
  }

  /** Makes the row of the mark at the editor's cursor the active one. */
  #follow({ view: editor }: ViewUpdate): void {
    window.clearTimeout(this.#followTimer);
    this.#followTimer = window.setTimeout(() => {
      const views = this.#views;
      const { state } = editor;
      const path = editorPath(state);
      const isTableCell = outerEditorOf(editor) !== null;
      if (views.length === 0 || path === "" || isTableCell || !editor.dom.isShown()) return;
      const at = markPositionAt(state, state.selection.main.from);
      const mark = at
        ? this.services.index.get(path)?.marks.find(({ line, column }) => line === at.line && column === at.column)
        : undefined;
      // A list that has the focus keeps its active row, which is the keyboard's.
      for (const { list } of views) if (list.el.doc.activeElement !== list.el) list.activateMark(mark);
    }, FOLLOW_MS);
  }
}

const exportSettings: SettingDefinitionPage = {
  type: "page",
  name: t("Exporting lists of marks"),
  desc: t("How the listed marks are written as Markdown."),
  items: [
    {
      type: "group",
      heading: t("Exported notes"),
      items: [
        {
          name: t("Markdown template"),
          desc: t(
            "Written once for each mark. A line with {comment} repeats for each comment, and a line whose placeholders are all empty is left out. Placeholders: {placeholders}",
            { comment: "{{comment}}", placeholders: PLACEHOLDERS.map((name) => `{{${name}}}`).join(" ") },
          ),
          control: {
            type: "textarea",
            key: "export.template",
            rows: 5,
            placeholder: DEFAULT_TEMPLATE,
            validate: (template: string) => checkTemplate(template)?.refused,
          },
        },
        {
          name: t("List marks in exported notes"),
          desc: t("When off, an exported note gets the property {property}, so that its marks are not listed twice.", {
            property: UNLISTED_PROPERTY,
          }),
          control: { type: "toggle", key: "export.listExportedNotes" },
        },
      ],
    },
  ],
};

export const sidebar: FeatureDefinition = {
  create: (services) => new Sidebar(services),
  settings: () => [{ type: "group", heading: HEADINGS.send, items: [exportSettings] }],
};
