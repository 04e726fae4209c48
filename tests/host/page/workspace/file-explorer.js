import { Keymap } from "../base/keymap.js";
import { cancelLater, later } from "../base/leaks.js";
import { setIcon } from "../ui/icons.js";
import { Menu } from "../ui/menu.js";
import { makeCopy, moveInto, promptRename } from "./file-actions.js";
import { View } from "./views.js";

const PAGE = 200;
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Draws only open folders, and a long one a page at a time. Alt-click adds to the selection, Shift-click extends it. */
export class FileExplorer extends View {
  icon = "folder-closed";
  /** Open folders, with how many children each shows. */
  #open = new Map();
  #selected = new Set();
  #rows = [];
  #last = null;
  #timer = null;
  #dragged = null;

  getViewType() {
    return "file-explorer";
  }
  getDisplayText() {
    return "Files";
  }
  async onOpen() {
    this.listEl = this.containerEl.createDiv("nav-files-container");
    const soon = () => {
      cancelLater(this.#timer);
      this.#timer = later(() => this.#render(), 20);
    };
    for (const name of ["create", "delete", "rename"]) this.registerEvent(this.app.vault.on(name, soon));
    this.registerEvent(this.app.workspace.on("file-open", () => this.#mark()));
    this.#render();
  }

  #render() {
    this.#rows = [];
    this.listEl.empty();
    this.#children(this.listEl, this.app.vault.getRoot());
    this.#mark();
  }
  #mark() {
    const active = this.app.workspace.getActiveFile();
    for (const { file, el } of this.#rows) {
      el.toggleClass("is-active", file === active);
      el.toggleClass("is-selected", this.#selected.has(file));
    }
  }
  #children(parent, folder) {
    const limit = this.#open.get(folder) ?? PAGE;
    const files = folder.children.toSorted(
      (a, b) => Boolean(b.children) - Boolean(a.children) || byName(a.name, b.name),
    );
    for (const file of files.slice(0, limit)) {
      const kind = file.children ? "nav-folder" : "nav-file";
      const item = parent.createDiv(`tree-item ${kind}`);
      const el = item.createDiv({ cls: `tree-item-self is-clickable ${kind}-title`, attr: { "data-path": file.path } });
      if (file.children)
        setIcon(
          el.createDiv(`tree-item-icon collapse-icon ${this.#open.has(file) ? "" : "is-collapsed"}`),
          "right-triangle",
        );
      el.createDiv({
        cls: `tree-item-inner ${kind}-title-content`,
        text: file.extension === "md" ? file.basename : file.name,
      });
      el.addEventListener("click", (event) => this.#click(file, event));
      el.addEventListener("contextmenu", (event) => this.#menu(file, event));
      this.#allowDragging(file, el);
      this.#rows.push({ file, el });
      if (this.#open.has(file)) this.#children(item.createDiv("tree-item-children"), file);
    }
    if (files.length <= limit) return;
    const more = parent.createDiv({ cls: "tree-item-self is-clickable", text: `${files.length - limit} more…` });
    more.addEventListener("click", () => {
      this.#open.set(folder, limit + PAGE);
      this.#render();
    });
  }
  /** A file can be dragged into a folder, or onto another file to join that one's. */
  #allowDragging(file, el) {
    el.draggable = !file.children;
    el.addEventListener("dragstart", () => (this.#dragged = file));
    el.addEventListener("dragend", () => (this.#dragged = null));
    el.addEventListener("dragover", (event) => this.#dragged && event.preventDefault());
    el.addEventListener("drop", () => moveInto(this.app, this.#dragged, file.children ? file : file.parent));
  }
  #click(file, event) {
    if (event.shiftKey) {
      const [from, to] = [this.#last ?? file, file]
        .map((end) => this.#rows.findIndex((row) => row.file === end))
        .sort((a, b) => a - b);
      for (const row of this.#rows.slice(from, to + 1)) this.#selected.add(row.file);
    } else if (event.altKey) {
      if (!this.#selected.delete(file)) this.#selected.add(file);
    } else {
      this.#selected.clear();
      if (!file.children) this.app.workspace.getLeaf(Keymap.isModEvent(event)).openFile(file, { active: true });
      else {
        if (!this.#open.delete(file)) this.#open.set(file, PAGE);
        this.#render();
      }
    }
    this.#last = file;
    this.#mark();
  }
  #menu(file, event) {
    event.preventDefault();
    const menu = new Menu();
    if (this.#selected.size > 1 && this.#selected.has(file))
      this.app.workspace.trigger("files-menu", menu, [...this.#selected], "file-explorer-context-menu");
    else {
      this.app.workspace.trigger("file-menu", menu, file, "file-explorer-context-menu");
      const add = (title, icon, action) =>
        menu.addItem((item) =>
          item
            .setTitle(title)
            .setIcon(icon)
            .onClick(() => action(this.app, file)),
        );
      if (!file.children) {
        add("Make a copy", "files", makeCopy);
        add("Rename...", "pen-line", promptRename);
      }
      menu.addItem((item) =>
        item
          .setTitle("Delete")
          .setIcon("trash-2")
          .setWarning(true)
          .onClick(() => this.app.fileManager.promptForDeletion(file)),
      );
    }
    menu.showAtMouseEvent(event);
  }
}
