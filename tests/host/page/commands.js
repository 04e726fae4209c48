import { matchesHotkey } from "./base/keymap.js";
import { allFolds } from "./editor/folding.js";
import { openFind } from "./editor/find.js";
import { FuzzySuggestModal } from "./ui/suggest.js";
import { makeCopy, promptRename } from "./workspace/file-actions.js";

/** `app.commands`. An editor command is unavailable in Reading view. */
export class Commands {
  commands = {};
  constructor(app) {
    this.app = app;
    app.scope.register(null, null, (event) => {
      const command = Object.values(this.commands).find(({ hotkeys }) =>
        hotkeys?.some((hotkey) => matchesHotkey(event, hotkey)),
      );
      if (command && this.executeCommand(command)) return false;
    });
  }
  addCommand(command) {
    this.commands[command.id] = command;
  }
  removeCommand(id) {
    delete this.commands[id];
  }
  findCommand(id) {
    return this.commands[id];
  }
  listCommands() {
    return Object.values(this.commands).filter((command) => this.#call(command, true));
  }
  executeCommandById(id) {
    return id in this.commands && this.executeCommand(this.commands[id]);
  }
  executeCommand(command) {
    if (!this.#call(command, true)) return false;
    this.#call(command, false);
    return true;
  }
  #call(command, checking) {
    if (command.editorCallback || command.editorCheckCallback) {
      const view = this.app.workspace.activeEditor;
      if (view?.getMode() !== "source") return false;
      if (command.editorCheckCallback) return command.editorCheckCallback(checking, view.editor, view);
      return checking || command.editorCallback(view.editor, view);
    }
    return command.checkCallback ? command.checkCallback(checking) : checking || command.callback();
  }
}

class Picker extends FuzzySuggestModal {
  constructor(app, placeholder, items, getItemText, onChooseItem) {
    super(app);
    Object.assign(this, { getItems: () => items, getItemText, onChooseItem });
    this.setPlaceholder(placeholder);
    this.setInstructions([
      { command: "↑↓", purpose: "to navigate" },
      { command: "↵", purpose: "to use" },
      { command: "esc", purpose: "to dismiss" },
    ]);
  }
}

export function addCoreCommands(app) {
  const { commands, workspace, vault } = app;
  const add = (id, name, callback, key) =>
    commands.addCommand({ id, name, callback, hotkeys: key && [{ modifiers: ["Mod"], key }] });
  const note = () => workspace.activeEditor;
  const flip = (key) => () => vault.setConfig(key, !vault.getConfig(key));
  add(
    "command-palette:open",
    "Open command palette",
    () =>
      new Picker(
        app,
        "Select a command...",
        commands.listCommands(),
        ({ name }) => name,
        (command) => commands.executeCommand(command),
      ).open(),
    "P",
  );
  add(
    "switcher:open",
    "Open quick switcher",
    () =>
      new Picker(
        app,
        "Find a note...",
        vault.getMarkdownFiles(),
        ({ path }) => path,
        (file) => workspace.getLeaf(false).openFile(file, { active: true }),
      ).open(),
    "O",
  );
  add(
    "markdown:toggle-preview",
    "Toggle reading view",
    () => note()?._switch({ mode: note().getMode() === "source" ? "preview" : "source" }),
    "E",
  );
  add("editor:toggle-source", "Toggle Live Preview/Source mode", () =>
    note()?._switch({ mode: "source", source: !note().getState().source }),
  );
  const fold = (pick) => () => note()?.currentMode.applyFoldInfo({ folds: pick(note().editMode.cm.state.doc) });
  add("editor:fold-all", "Fold all headings and lists", fold(allFolds));
  add(
    "editor:unfold-all",
    "Unfold all headings and lists",
    fold(() => []),
  );
  add(
    "editor:open-search",
    "Search current file",
    () => note()?.getMode() === "source" && openFind(note().editMode),
    "F",
  );
  const onFile = (action) => () => workspace.getActiveFile() && action(app, workspace.getActiveFile());
  add("workspace:edit-file-title", "Rename file", onFile(promptRename));
  add("file-explorer:duplicate-file", "Make a copy of the current file", onFile(makeCopy));
  add("editor:save-file", "Save current file", () => note()?.save(), "S");
  add("editor:toggle-readable-line-length", "Toggle readable line length", flip("readableLineLength"));
  add("editor:toggle-line-numbers", "Toggle line numbers", flip("showLineNumber"));
  add("file-explorer:new-file", "Create new note", () => {
    let name = "Untitled";
    for (let n = 1; vault.getFileByPath(`${name}.md`); n++) name = `Untitled ${n}`;
    workspace.openLinkText(name, "", "tab");
  });
  add(
    "app:open-settings",
    "Open settings",
    () => {
      app.setting.open();
      app.setting.openTabById(app.setting.pluginTabs[0]?.id);
    },
    ",",
  );
  add("app:go-back", "Navigate back", () => workspace.getMostRecentLeaf().history.back());
  add("app:go-forward", "Navigate forward", () => workspace.getMostRecentLeaf().history.forward());
  add("app:toggle-left-sidebar", "Toggle left sidebar", () => workspace.leftSplit.toggle());
  add("app:toggle-right-sidebar", "Toggle right sidebar", () => workspace.rightSplit.toggle());
  add("workspace:close", "Close current tab", () => workspace.activeLeaf.detach());
  add("workspace:split-vertical", "Split right", () => {
    const state = workspace.getMostRecentLeaf().getViewState();
    workspace.getLeaf("split").setViewState(state);
  });
  add("workspace:move-to-new-window", "Move current tab to new window", () =>
    workspace.moveLeafToPopout(workspace.activeLeaf),
  );
  add("theme:switch", "Toggle light/dark mode", () => app.setTheme(app.isDarkMode() ? "light" : "dark"));
}
