import { Component, type App, type Editor, type MarkdownFileInfo, type Menu } from "obsidian";
import { addMenuItem } from "./menu";

/** Other plugins share the menu, so Inkmark takes no more of it than this. */
const MAX_ITEMS = 5;

/** In the order shown. */
const PLACES = ["highlight", "comment", "suggest", "annotate", "annotate-last", "mark", "ai"] as const;
type MenuPlace = (typeof PLACES)[number];

/** The first to go from a full menu comes first. Each is still a command. */
const GIVES_WAY: readonly MenuPlace[] = ["annotate-last", "annotate"];

export interface EditorMenuItem {
  place: MenuPlace;
  title: string;
  icon: string;
  run: () => unknown;
}

type MenuSource = (editor: Editor, info: MarkdownFileInfo) => EditorMenuItem[];

/** Inkmark's part of the editor's menu. Features offer items, and this keeps them few and together. */
export class EditorMenu extends Component {
  readonly #sources = new Set<MenuSource>();

  constructor(private readonly app: App) {
    super();
  }

  override onload(): void {
    // The editor that was clicked may hold only a table cell.
    this.registerEvent(
      this.app.workspace.on("editor-menu", (menu, clicked, info) => this.#fill(menu, info.editor ?? clicked, info)),
    );
  }

  /** Returns the function that takes the offer back. */
  offer(source: MenuSource): () => void {
    this.#sources.add(source);
    return () => this.#sources.delete(source);
  }

  #fill(menu: Menu, editor: Editor, info: MarkdownFileInfo): void {
    let items = [...this.#sources].flatMap((source) => source(editor, info));
    for (const spare of GIVES_WAY) if (items.length > MAX_ITEMS) items = items.filter(({ place }) => place !== spare);
    items.sort((a, b) => PLACES.indexOf(a.place) - PLACES.indexOf(b.place));
    for (const { title, icon, run } of items) addMenuItem(menu, "selection", title, icon, run);
  }
}
