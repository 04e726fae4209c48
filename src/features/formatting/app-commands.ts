// The commands that act on the file or the app and leave the text alone.
import { FileSystemAdapter, Notice, type App, type Command, type TFile } from "obsidian";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { copyText } from "../../ui/clipboard";
import { openNote } from "../../ui/open-note";
import { flipEditorOption, type EditorOption } from "./private-api";

/** A later press starts from the first form again. */
const REPEAT_MS = 5000;

/** Obsidian takes a moment to show what it puts in a deleted note's place. */
const SETTLE_MS = 150;

interface Copy {
  text: string;
  notice: string;
}

/** Copies the next form each time that it is repeated on the same file. */
function cycleCopies(formsOf: (file: TFile) => Copy[]): (file: TFile) => Promise<void> {
  let last = { path: "", index: 0, time: 0 };
  return (file) => {
    const forms = formsOf(file);
    const repeated = last.path === file.path && Date.now() - last.time < REPEAT_MS;
    last = { path: file.path, index: repeated ? (last.index + 1) % forms.length : 0, time: Date.now() };
    const { text, notice } = forms[last.index]!;
    return copyText(text, notice);
  };
}

function pathsOf({ vault: { adapter } }: App, file: TFile): Copy[] {
  const folder = file.parent?.path ?? "/";
  const copies = [{ text: file.path, notice: t("Copied the path: {text}", { text: file.path }) }];
  if (adapter instanceof FileSystemAdapter) {
    const text = adapter.getFullPath(file.path);
    copies.push({ text, notice: t("Copied the absolute path: {text}", { text }) });
  }
  return [...copies, { text: folder, notice: t("Copied the folder's path: {text}", { text: folder }) }];
}

function namesOf({ basename, name }: TFile): Copy[] {
  return [
    { text: basename, notice: t("Copied the name: {text}", { text: basename }) },
    { text: name, notice: t("Copied the name with its extension: {text}", { text: name }) },
  ];
}

async function deleteAndGoBack(app: App, file: TFile): Promise<void> {
  const { workspace, vault, fileManager } = app;
  const earlier = workspace.getLastOpenFiles();
  try {
    if (!(await fileManager.promptForDeletion(file))) return;
  } catch (error) {
    new Notice(t("“{path}” could not be deleted: {reason}", { path: file.path, reason: errorMessage(error) }));
    return;
  }
  await sleep(SETTLE_MS);
  // Obsidian goes back by itself in a tab that has a history, and closes a tab that has neighbours.
  const leaf = workspace.getMostRecentLeaf();
  if (leaf?.view.getViewType() !== "empty") return;
  const previous = earlier.map((path) => vault.getFileByPath(path)).find((other) => other && other !== file);
  if (previous) await openNote(app, previous, { leaf });
}

export function appCommands(app: App): Command[] {
  const onFile = (run: (file: TFile) => Promise<void>): Pick<Command, "checkCallback"> => ({
    checkCallback(checking) {
      const file = app.workspace.getActiveFile();
      if (file && !checking) void run(file);
      return file !== null;
    },
  });
  const flip = (option: EditorOption): Pick<Command, "callback"> => ({
    callback() {
      if (!flipEditorOption(app, option))
        new Notice(t("This version of Obsidian lets you change that only in its editor settings."));
    },
  });
  return [
    {
      id: "copy-path",
      name: t("Copy path"),
      icon: "clipboard-copy",
      ...onFile(cycleCopies((file) => pathsOf(app, file))),
    },
    { id: "copy-file-name", name: t("Copy file name"), icon: "clipboard-type", ...onFile(cycleCopies(namesOf)) },
    {
      id: "delete-note",
      name: t("Delete current note and go back"),
      icon: "trash-2",
      ...onFile((file) => deleteAndGoBack(app, file)),
    },
    {
      id: "toggle-readable-line-length",
      name: t("Toggle readable line length"),
      icon: "move-horizontal",
      ...flip("readableLineLength"),
    },
    { id: "toggle-line-numbers", name: t("Toggle line numbers"), icon: "list-ordered", ...flip("showLineNumber") },
  ];
}
