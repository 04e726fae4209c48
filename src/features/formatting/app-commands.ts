// The commands that act on the file or the app and leave the text alone.
import { FileSystemAdapter, Notice, type App, type Command, type TFile } from "obsidian";
import { errorMessage } from "../../core/text/strings";
import { copyText } from "../../ui/clipboard";
import { flipEditorOption, type EditorOption } from "./private-api";

/** A later press starts from the first form again. */
const REPEAT_MS = 5000;

/** Obsidian takes a moment to show what it puts in a deleted note's place. */
const SETTLE_MS = 150;

type Copy = [what: string, text: string];

/** Copies the next form each time that it is repeated on the same file. */
function cycleCopies(formsOf: (file: TFile) => Copy[]): (file: TFile) => Promise<void> {
  let last = { path: "", index: 0, time: 0 };
  return (file) => {
    const forms = formsOf(file);
    const repeated = last.path === file.path && Date.now() - last.time < REPEAT_MS;
    last = { path: file.path, index: repeated ? (last.index + 1) % forms.length : 0, time: Date.now() };
    const [what, text] = forms[last.index]!;
    return copyText(text, `Copied the ${what}: ${text}`);
  };
}

function pathsOf({ vault: { adapter } }: App, file: TFile): Copy[] {
  const absolute: Copy[] =
    adapter instanceof FileSystemAdapter ? [["absolute path", adapter.getFullPath(file.path)]] : [];
  return [["path", file.path], ...absolute, ["folder's path", file.parent?.path ?? "/"]];
}

function namesOf(file: TFile): Copy[] {
  return [
    ["name", file.basename],
    ["name with its extension", file.name],
  ];
}

async function deleteAndGoBack({ workspace, vault, fileManager }: App, file: TFile): Promise<void> {
  const earlier = workspace.getLastOpenFiles();
  try {
    if (!(await fileManager.promptForDeletion(file))) return;
  } catch (error) {
    new Notice(`“${file.path}” could not be deleted: ${errorMessage(error)}`);
    return;
  }
  await sleep(SETTLE_MS);
  // Obsidian goes back by itself in a tab that has a history, and closes a tab that has neighbours.
  const leaf = workspace.getMostRecentLeaf();
  if (leaf?.view.getViewType() !== "empty") return;
  const previous = earlier.map((path) => vault.getFileByPath(path)).find((other) => other && other !== file);
  if (previous) await leaf.openFile(previous);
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
        new Notice("This version of Obsidian lets you change that only in its editor settings.");
    },
  });
  return [
    {
      id: "copy-path",
      name: "Copy path",
      icon: "clipboard-copy",
      ...onFile(cycleCopies((file) => pathsOf(app, file))),
    },
    { id: "copy-file-name", name: "Copy file name", icon: "clipboard-type", ...onFile(cycleCopies(namesOf)) },
    {
      id: "delete-note",
      name: "Delete current note and go back",
      icon: "trash-2",
      ...onFile((file) => deleteAndGoBack(app, file)),
    },
    {
      id: "toggle-readable-line-length",
      name: "Toggle readable line length",
      icon: "move-horizontal",
      ...flip("readableLineLength"),
    },
    { id: "toggle-line-numbers", name: "Toggle line numbers", icon: "list-ordered", ...flip("showLineNumber") },
  ];
}
